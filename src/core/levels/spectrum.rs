//! The spectrum of the Markov operator on a level.
//!
//! The functions on a level split into those that come from the level above, and those whose sum
//! over the children of each vertex is 0. Tree automorphisms keep both parts, so each level adds
//! one block, and the largest has only `(d - 1) / d` of the vertices.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use nalgebra::DMatrix;

use crate::core::{Budget, Error, Limit, Result, SchreierGraph, invalid};

pub const SPECTRUM_VERTICES: Limit = Limit::new(1 << 13, "vertices for a spectrum");

/// A block of this size takes a few milliseconds.
const LARGEST_AT_ONCE: usize = 200;

/// Entry `letter` of the vector with this `index` in Helmert's orthonormal basis of the sums 0.
fn helmert(index: usize, letter: usize) -> f64 {
    let entry = match letter.cmp(&(index + 1)) {
        std::cmp::Ordering::Less => 1.0,
        std::cmp::Ordering::Equal => -(letter as f64),
        std::cmp::Ordering::Greater => 0.0,
    };
    entry / (((index + 1) * (index + 2)) as f64).sqrt()
}

/// What the graph's level adds to the operator on the level above.
fn block(graph: &SchreierGraph, budget: &Budget) -> Result<DMatrix<f64>> {
    let (degree, width) = (graph.degree(), graph.degree() - 1);
    let size = graph.size() / degree * width;
    budget.reserve::<[f64; 2]>(size * size)?;
    let mut matrix = DMatrix::zeros(size, size);
    let weight = 0.5 / graph.generators() as f64;
    for generator in 0..graph.generators() {
        for from in 0..graph.size() {
            let to = graph.image(generator, from);
            budget.tick(width * width)?;
            for (left, right) in
                (0..width).flat_map(|left| (0..width).map(move |right| (left, right)))
            {
                let entry = weight * helmert(left, from % degree) * helmert(right, to % degree);
                let (row, column) = (from / degree * width + left, to / degree * width + right);
                matrix[(row, column)] += entry;
                matrix[(column, row)] += entry;
            }
        }
    }
    Ok(matrix)
}

/// The solver cannot be stopped, so a large block gets a thread, which a spent budget leaves to end alone.
fn eigenvalues(matrix: DMatrix<f64>, budget: &Budget) -> Result<Vec<f64>> {
    let is_small = matrix.nrows() <= LARGEST_AT_ONCE;
    let solve = move || matrix.symmetric_eigenvalues().as_slice().to_vec();
    if is_small {
        return Ok(solve());
    }
    let (sender, answer) = channel();
    let started = std::thread::Builder::new()
        .name("eigenvalues".into())
        .spawn(move || sender.send(solve()));
    started.map_err(|why| Error::Limit(format!("no thread could be started: {why}")))?;
    loop {
        match answer.recv_timeout(Duration::from_millis(5)) {
            Ok(values) => return Ok(values),
            Err(RecvTimeoutError::Timeout) => budget.check()?,
            Err(RecvTimeoutError::Disconnected) => invalid!("the eigenvalues could not be found"),
        }
    }
}

impl SchreierGraph {
    /// The eigenvalues of the mean of the generators and their inverses, ascending and with multiplicity.
    pub fn spectrum(&self, budget: &Budget) -> Result<Vec<f64>> {
        SPECTRUM_VERTICES.check(self.size())?;
        if !self.is_invertible() {
            invalid!("a spectrum needs generators that permute the level");
        }
        let mut values = vec![1.0];
        for level in (1..=self.level()).take_while(|_| self.degree() > 1) {
            budget.report(values.len(), "eigenvalues");
            values.extend(eigenvalues(block(&self.above(level), budget)?, budget)?);
        }
        // Rounding errors must not push an eigenvalue past the operator's norm.
        values
            .iter_mut()
            .for_each(|value| *value = value.clamp(-1.0, 1.0));
        values.sort_by(f64::total_cmp);
        Ok(values)
    }
}
