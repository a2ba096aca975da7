//! The spectrum of the Markov operator on a level.
//!
//! The functions on a level split into those that come from the level above, and those whose sum
//! over the children of each vertex is 0. Tree automorphisms keep both parts, so each level adds
//! one block, and the largest has only `(d - 1) / d` of the vertices.
//!
//! Import order: symmetric, self.

mod symmetric;

use self::symmetric::Symmetric;
use crate::core::{Budget, Limit, Result, SchreierGraph, invalid};

pub const SPECTRUM_VERTICES: Limit = Limit::new(1 << 13, "vertices for a spectrum");

const ROUNDING_ERROR: f64 = 1e-14;

/// Helmert's orthonormal basis of the sums 0: vector `k - 1` is `k` ones and then `-k`, times this.
fn helmert_scale(ones: usize) -> f64 {
    ((ones * (ones + 1)) as f64).sqrt().recip()
}

/// What the graph's level adds to the operator on the level above.
fn block(graph: &SchreierGraph, budget: &Budget) -> Result<Symmetric> {
    let (degree, width) = (graph.degree(), graph.degree() - 1);
    let parents = graph.size() / degree;
    let mut matrix = Symmetric::zeros(parents * width, budget)?;
    let weight = 0.5 / graph.generators() as f64;
    let scales: Vec<f64> = (1..degree).map(helmert_scale).collect();
    // The image of one vector of the basis, unscaled.
    let mut moved = vec![0.0; degree];
    for generator in 0..graph.generators() {
        for parent in 0..parents {
            let image = |letter| graph.image(generator, parent * degree + letter);
            let target = image(0) / degree;
            moved.fill(0.0);
            for left in 0..width {
                budget.tick(4 * degree)?;
                moved[image(left) % degree] = 1.0;
                moved[image(left + 1) % degree] = -((left + 1) as f64);
                let mut sum = 0.0;
                for right in 0..width {
                    sum += moved[right];
                    let product = sum - (right + 1) as f64 * moved[right + 1];
                    let entry = weight * scales[left] * scales[right] * product;
                    matrix.add_with_mirror(parent * width + left, target * width + right, entry);
                }
            }
        }
    }
    Ok(matrix)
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
            values.extend(block(&self.above(level), budget)?.eigenvalues(budget)?);
        }
        // Rounding errors must not push an eigenvalue past the operator's norm, nor be all that it shows.
        for value in &mut values {
            let is_noise = value.abs() < ROUNDING_ERROR;
            *value = if is_noise {
                0.0
            } else {
                value.clamp(-1.0, 1.0)
            };
        }
        values.sort_by(f64::total_cmp);
        Ok(values)
    }
}

#[cfg(test)]
mod tests {
    use crate::core::{Engine, Kind, Letter, Machine, SchreierGraph, Semigroup};
    use crate::core::{StateId, StateSet, Syllable, Table};

    fn random_group(random: &mut fastrand::Rng) -> Semigroup {
        let (degree, states) = (random.usize(2..6), random.usize(1..4));
        let mut table = Table::new(degree);
        for _ in 0..states {
            let mut images: Vec<Letter> = Letter::all(degree).collect();
            random.shuffle(&mut images);
            for image in images {
                let next = StateId::from_index(random.usize(..states));
                table.push(&[Syllable::of(next)], image);
            }
        }
        let machine = Machine::new(StateSet::numbered(Kind::Mealy, states), table).unwrap();
        Semigroup::new(Kind::Group, machine.generators()).unwrap()
    }

    /// The trace of a power of the operator: the chances of a walk to be back where it began.
    fn returns(graph: &SchreierGraph, length: i32) -> f64 {
        let share = 0.5 / graph.generators() as f64;
        let back_at = |start: usize| {
            let mut chances = vec![0.0; graph.size()];
            chances[start] = 1.0;
            for _ in 0..length {
                let mut next = vec![0.0; graph.size()];
                for generator in 0..graph.generators() {
                    for from in 0..graph.size() {
                        let to = graph.image(generator, from);
                        next[to] += share * chances[from];
                        next[from] += share * chances[to];
                    }
                }
                chances = next;
            }
            chances[start]
        };
        (0..graph.size()).map(back_at).sum()
    }

    #[test]
    fn the_moments_of_a_spectrum_count_closed_walks() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..40 {
            let (group, mut engine) = (random_group(&mut random), Engine::new(Default::default()));
            let level = random.usize(..4);
            let graph = engine.schreier_graph(&group.generators, level).unwrap();
            let spectrum = graph.spectrum(engine.budget()).unwrap();
            for length in 0..7 {
                let moment: f64 = spectrum.iter().map(|value| value.powi(length)).sum();
                assert!((moment - returns(&graph, length)).abs() < 1e-10);
            }
        }
    }
}
