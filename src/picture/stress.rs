//! Places the vertices of a Schreier graph so that distances in the plane follow those in the graph.
//!
//! Each level starts from the one above: a vertex begins where its word without the first letter
//! lay. Stress majorisation then moves it towards where its nearest vertices, and some pivots that
//! stand for all the others, would have it.

use super::shapes::Point;
use crate::core::{APART, Adjacency, Budget, Result, SchreierGraph};

/// Up to so many vertices, all pairs count.
const ALL_PAIRS: usize = 256;
const NEAREST: usize = 16;
const PIVOTS: usize = 64;
/// Up to so many vertices, random starts compete with that from the level above.
const FEW: usize = 64;

#[derive(Clone, Copy)]
struct Spring {
    other: u32,
    length: f32,
    weight: f32,
}

/// The springs at each vertex of one orbit, in the order of its members.
struct Springs<'a> {
    members: &'a [usize],
    all: Vec<Vec<Spring>>,
}

impl<'a> Springs<'a> {
    /// `distances` is all `APART`, before and after.
    fn new(
        graph: &Adjacency,
        members: &'a [usize],
        distances: &mut [u32],
        budget: &Budget,
    ) -> Result<Self> {
        let spring = |other: usize, distance: u32, count: usize| Spring {
            other: other as u32,
            length: distance as f32,
            weight: count as f32 / (distance as f32).powi(2),
        };
        let nearest = if members.len() <= ALL_PAIRS {
            usize::MAX
        } else {
            NEAREST
        };
        budget.reserve::<Spring>(members.len() * ALL_PAIRS / 2)?;
        let mut all: Vec<Vec<Spring>> = Vec::new();
        for &vertex in members {
            let found = graph.search(vertex, nearest, distances);
            budget.tick(4 * found.len())?;
            all.push(
                found[1..]
                    .iter()
                    .map(|&other| spring(other, distances[other], 1))
                    .collect(),
            );
            found.iter().for_each(|&other| distances[other] = APART);
        }
        if members.len() <= ALL_PAIRS {
            return Ok(Self { members, all });
        }
        // Each pivot is as far as can be from those before it, and stands for the vertices nearest to it.
        let (mut rows, mut closest) = (Vec::new(), vec![(APART, 0); members.len()]);
        for pivot in 0..PIVOTS {
            budget.tick(8 * members.len())?;
            let farthest = (0..members.len())
                .max_by_key(|&place| closest[place].0)
                .unwrap_or(0);
            graph.search(members[farthest], usize::MAX, distances);
            let row: Vec<u32> = members
                .iter()
                .map(|&vertex| std::mem::replace(&mut distances[vertex], APART))
                .collect();
            closest
                .iter_mut()
                .zip(&row)
                .for_each(|(best, &distance)| *best = (*best).min((distance, pivot)));
            rows.push((members[farthest], row));
        }
        for (pivot, (vertex, row)) in rows.into_iter().enumerate() {
            let mut region: Vec<u32> = closest
                .iter()
                .filter(|best| best.1 == pivot)
                .map(|best| best.0)
                .collect();
            region.sort_unstable();
            for (springs, distance) in all
                .iter_mut()
                .zip(row)
                .filter(|&(_, distance)| distance > 0)
            {
                springs.push(spring(
                    vertex,
                    distance,
                    region.partition_point(|&near| 2 * near <= distance),
                ));
            }
        }
        Ok(Self { members, all })
    }

    fn lengths<'p>(&'p self, places: &'p [Point]) -> impl Iterator<Item = (Spring, f32)> + 'p {
        let of_vertex = move |(&vertex, springs): (&usize, &'p Vec<Spring>)| {
            springs.iter().map(move |&spring| {
                (
                    spring,
                    (places[vertex] - places[spring.other as usize]).length(),
                )
            })
        };
        self.members.iter().zip(&self.all).flat_map(of_vertex)
    }

    /// Scales and then relaxes the places, and gives the stress that is left.
    fn relax(&self, places: &mut [Point], rounds: usize, budget: &Budget) -> Result<f32> {
        let (wanted, found) =
            self.lengths(places)
                .fold((0.0, 1e-9), |(wanted, found), (spring, length)| {
                    (
                        wanted + f64::from(spring.weight * spring.length * length),
                        found + f64::from(spring.weight * length * length),
                    )
                });
        self.members
            .iter()
            .for_each(|&vertex| places[vertex] = places[vertex] * (wanted / found) as f32);
        for _ in 0..rounds {
            for (&vertex, springs) in self.members.iter().zip(&self.all) {
                budget.tick(springs.len())?;
                let (own, mut pull, mut weight) = (places[vertex], Point::default(), 1e-9);
                for spring in springs {
                    let apart = places[spring.other as usize] - own;
                    pull = pull
                        + apart
                            * (spring.weight * (1.0 - spring.length / apart.length().max(1e-4)));
                    weight += spring.weight;
                }
                // Overshooting makes up for the slow spread of a change through the graph.
                places[vertex] = own + pull * (1.6 / weight);
            }
        }
        Ok(self
            .lengths(places)
            .map(|(spring, length)| spring.weight * (length - spring.length).powi(2))
            .sum())
    }
}

/// The place of each vertex within its own orbit, and the orbits.
pub fn lay_out(graph: &SchreierGraph, budget: &Budget) -> Result<(Vec<Point>, Vec<Vec<usize>>)> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut scatter = |size: f32| Point::new(random.f32() - 0.5, random.f32() - 0.5) * size;
    let (mut places, mut orbits) = (vec![Point::default()], vec![vec![0]]);
    for level in (1..=graph.level()).take_while(|_| graph.degree() > 1) {
        let adjacency = Adjacency::of(&graph.above(level), budget)?;
        let size = adjacency.size();
        budget.report(size, "vertices placed");
        places = (0..size)
            .map(|vertex| places[vertex % places.len()] + scatter(0.3))
            .collect();
        let mut distances = vec![APART; size];
        orbits = Vec::new();
        for vertex in 0..size {
            if distances[vertex] == APART {
                orbits.push(adjacency.search(vertex, usize::MAX, &mut distances));
            }
        }
        distances.fill(APART);
        for members in &orbits {
            let springs = Springs::new(&adjacency, members, &mut distances, budget)?;
            let rounds = if size <= 1024 { 60 } else { 30 };
            let mut least = springs.relax(&mut places, rounds, budget)?;
            for _ in 0..if size <= FEW { 8 } else { 0 } {
                let mut trial = places.clone();
                members
                    .iter()
                    .for_each(|&vertex| trial[vertex] = scatter(1.0));
                let stress = springs.relax(&mut trial, 2 * rounds, budget)?;
                if stress < 0.98 * least {
                    (places, least) = (trial, stress);
                }
            }
        }
    }
    Ok((places, orbits))
}
