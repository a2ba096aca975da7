//! The eigenvalues of a real symmetric matrix of norm at most 1, under a budget.
//!
//! Householder reflections make the matrix tridiagonal, and QR steps with Wilkinson's shift make that
//! diagonal. The crates that do this cannot be stopped halfway, and a large matrix takes a minute.

use std::array::from_fn;

use crate::core::{Budget, Result};

/// An entry this small is rounding error. Dropping it also keeps slow, subnormal numbers away.
const NEGLIGIBLE: f64 = f64::EPSILON / 4.0;
/// Sums are kept in so many parts, which the compiler turns into vector registers.
const LANES: usize = 4;

/// The lower triangle, row by row.
pub struct Symmetric {
    rows: Vec<Vec<f64>>,
}

/// What a reflection takes from a matrix: `normal * shear' + shear * normal'`.
struct Update {
    normal: Vec<f64>,
    shear: Vec<f64>,
}

impl Symmetric {
    pub fn zeros(size: usize, budget: &Budget) -> Result<Self> {
        budget.reserve::<f64>(size * (size + 1) / 2)?;
        let rows = (1..=size).map(|length| budget.tick(length).map(|()| vec![0.0; length]));
        Ok(Self {
            rows: rows.collect::<Result<_>>()?,
        })
    }

    /// Adds to an entry and to its mirror image, so twice on the diagonal.
    pub fn add_with_mirror(&mut self, row: usize, column: usize, entry: f64) {
        let times = if row == column { 2.0 } else { 1.0 };
        self.rows[row.max(column)][row.min(column)] += times * entry;
    }

    /// In no order.
    pub fn eigenvalues(self, budget: &Budget) -> Result<Vec<f64>> {
        let (mut diagonal, mut beside) = self.tridiagonal(budget)?;
        let mut end = diagonal.len();
        while end > 1 {
            // No step can shrink an entry that is lost in rounding its neighbours.
            let is_cut = |&at: &usize| {
                let neighbours = diagonal[at].abs() + diagonal[at + 1].abs();
                beside[at].abs() <= NEGLIGIBLE + f64::EPSILON * neighbours
            };
            let cut = (0..end - 1).rfind(is_cut);
            let start = cut.map_or(0, |at| at + 1);
            budget.tick(16 * (end - start))?;
            if start + 1 == end {
                end = start;
            } else {
                qr_step(&mut diagonal[start..end], &mut beside[start..end - 1]);
            }
        }
        Ok(diagonal)
    }

    /// The diagonal of a similar tridiagonal matrix, and the entries beside it.
    ///
    /// Each reflection clears the last row. Its update waits for the next one's pass over the matrix.
    fn tridiagonal(mut self, budget: &Budget) -> Result<(Vec<f64>, Vec<f64>)> {
        let size = self.rows.len();
        let (mut diagonal, mut beside) = (vec![0.0; size], vec![0.0; size.saturating_sub(1)]);
        let mut waiting = Update {
            normal: vec![0.0; size],
            shear: vec![0.0; size],
        };
        while let Some(mut last) = self.rows.pop() {
            let index = self.rows.len();
            budget.tick(index)?;
            for (column, entry) in last.iter_mut().enumerate() {
                *entry -= waiting.entry(index, column);
            }
            diagonal[index] = last[index];
            last.truncate(index);
            let length = dot(&last, &last).sqrt();
            if length <= NEGLIGIBLE {
                continue;
            }
            let kept = -length.copysign(last[index - 1]);
            beside[index - 1] = kept;
            last[index - 1] -= kept;
            let scale = (length * last[index - 1].abs()).sqrt().recip();
            last.iter_mut().for_each(|entry| *entry *= scale);
            waiting = self.reflect(&waiting, last, budget)?;
        }
        Ok((diagonal, beside))
    }

    /// Applies `waiting`, and returns the update for the reflection `1 - normal * normal'`.
    fn reflect(&mut self, waiting: &Update, normal: Vec<f64>, budget: &Budget) -> Result<Update> {
        let mut product = vec![0.0; normal.len()];
        for row in &mut self.rows {
            budget.tick(row.len() / LANES + 1)?;
            update_and_multiply(row, waiting, &normal, &mut product);
        }
        let along = dot(&product, &normal) / 2.0;
        for (entry, part) in product.iter_mut().zip(&normal) {
            *entry -= along * part;
        }
        Ok(Update {
            normal,
            shear: product,
        })
    }
}

impl Update {
    fn entry(&self, row: usize, column: usize) -> f64 {
        self.normal[row] * self.shear[column] + self.shear[row] * self.normal[column]
    }
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}

/// Updates one row, and adds to `product` what the row and its mirror image make of `vector`.
fn update_and_multiply(row: &mut [f64], update: &Update, vector: &[f64], product: &mut [f64]) {
    let index = row.len() - 1;
    let (normal, shear, factor) = (update.normal[index], update.shear[index], vector[index]);
    let in_lanes = index - index % LANES;
    let mut sums = [0.0; LANES];
    let entries = row[..in_lanes].as_chunks_mut::<LANES>().0.iter_mut();
    let products = product.as_chunks_mut::<LANES>().0.iter_mut();
    let [normals, shears, factors] =
        [&update.normal, &update.shear, vector].map(|all| all.as_chunks::<LANES>().0);
    let given = normals.iter().zip(shears).zip(factors);
    for ((entries, products), ((normals, shears), factors)) in entries.zip(products).zip(given) {
        let updated: [f64; LANES] =
            from_fn(|lane| entries[lane] - (normal * shears[lane] + shear * normals[lane]));
        sums = from_fn(|lane| sums[lane] + updated[lane] * factors[lane]);
        *products = from_fn(|lane| products[lane] + updated[lane] * factor);
        *entries = updated;
    }
    let mut sum: f64 = sums.iter().sum();
    for column in in_lanes..index {
        row[column] -= update.entry(index, column);
        sum += row[column] * vector[column];
        product[column] += row[column] * factor;
    }
    row[index] -= update.entry(index, index);
    product[index] += sum + row[index] * factor;
}

/// One implicit step on a block with nothing negligible beside its diagonal: rotations chase a bulge down it.
fn qr_step(diagonal: &mut [f64], beside: &mut [f64]) {
    let last = beside.len();
    let (half_gap, link) = (
        (diagonal[last - 1] - diagonal[last]) / 2.0,
        beside[last - 1],
    );
    let shift = diagonal[last] - link * link / (half_gap + half_gap.hypot(link).copysign(half_gap));
    let (mut kept, mut bulge) = (diagonal[0] - shift, beside[0]);
    for at in 0..last {
        let length = kept.hypot(bulge);
        if length == 0.0 {
            return;
        }
        let (cos, sin) = (kept / length, bulge / length);
        if at > 0 {
            beside[at - 1] = length;
        }
        let mixed = sin * (diagonal[at + 1] - diagonal[at]) + 2.0 * cos * beside[at];
        diagonal[at] += sin * mixed;
        diagonal[at + 1] -= sin * mixed;
        beside[at] = cos * mixed - beside[at];
        kept = beside[at];
        if let Some(next) = beside.get_mut(at + 1) {
            bulge = sin * *next;
            *next *= cos;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A full matrix with these eigenvalues: random rotations applied to a diagonal one.
    fn with_eigenvalues(values: &[f64], random: &mut fastrand::Rng) -> Symmetric {
        let size = values.len();
        let mut full = vec![vec![0.0; size]; size];
        (0..size).for_each(|at| full[at][at] = values[at]);
        for _ in 0..random.usize(..=8 * size) {
            let (first, second) = (random.usize(..size), random.usize(..size));
            let (sin, cos) = (7.0 * random.f64()).sin_cos();
            for _side in (0..2).filter(|_| first != second) {
                for row in &mut full {
                    let (x, y) = (row[first], row[second]);
                    (row[first], row[second]) = (cos * x - sin * y, sin * x + cos * y);
                }
                let column = |at: usize| full.iter().map(|row| row[at]).collect();
                full = (0..size).map(column).collect();
            }
        }
        let rows = (1..).zip(full).map(|(end, row)| row[..end].to_vec());
        Symmetric {
            rows: rows.collect(),
        }
    }

    #[test]
    fn it_finds_the_eigenvalues_that_were_put_in() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            // Few steps give many equal eigenvalues, as levels have.
            let steps = [1, 3, 1 << 30][random.usize(..3)];
            let mut values: Vec<f64> = (0..random.usize(1..30))
                .map(|_| f64::from(random.i32(-steps..=steps)) / f64::from(steps))
                .collect();
            let matrix = with_eigenvalues(&values, &mut random);
            let mut found = matrix.eigenvalues(&Budget::default()).unwrap();
            found.sort_by(f64::total_cmp);
            values.sort_by(f64::total_cmp);
            assert_eq!(found.len(), values.len());
            for (found, wanted) in found.iter().zip(values) {
                assert!((found - wanted).abs() < 1e-13, "{found} for {wanted}");
            }
        }
    }

    #[test]
    fn it_stops_within_a_row_of_its_budget() {
        let matrix = with_eigenvalues(
            &[0.5, -0.25, 1.0].repeat(20),
            &mut fastrand::Rng::with_seed(2),
        );
        let budget = Budget::default();
        let outcome = budget.attempt(100, || matrix.eigenvalues(&budget));
        assert!(outcome.unwrap().is_none());
        assert!(budget.spent() < 200);
    }
}
