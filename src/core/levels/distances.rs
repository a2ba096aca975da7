//! Distances in a Schreier graph, whose edges count in both directions.

use crate::core::{Budget, Result, SchreierGraph};

/// The distance to a vertex in another component.
pub const APART: u32 = u32::MAX;

/// The other vertices that one edge leads to from each vertex.
pub struct Adjacency {
    bounds: Vec<usize>,
    targets: Vec<u32>,
}

impl Adjacency {
    pub fn of(graph: &SchreierGraph, budget: &Budget) -> Result<Self> {
        budget.reserve::<[u32; 6]>(graph.size() * graph.generators())?;
        let mut edges = Vec::new();
        for generator in 0..graph.generators() {
            budget.tick(8 * graph.size())?;
            let moves =
                (0..graph.size()).map(|from| (from as u32, graph.image(generator, from) as u32));
            edges.extend(
                moves
                    .filter(|(from, to)| from != to)
                    .flat_map(|(from, to)| [(from, to), (to, from)]),
            );
        }
        edges.sort_unstable();
        edges.dedup();
        let bounds =
            (0..=graph.size() as u32).map(|vertex| edges.partition_point(|edge| edge.0 < vertex));
        Ok(Self {
            bounds: bounds.collect(),
            targets: edges.into_iter().map(|edge| edge.1).collect(),
        })
    }

    pub fn size(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> + '_ {
        self.targets[self.bounds[vertex]..self.bounds[vertex + 1]]
            .iter()
            .map(|&target| target as usize)
    }

    /// The nearest vertices in order, at most so many. Their distances are written where `APART` stood.
    pub fn search(&self, start: usize, most: usize, distances: &mut [u32]) -> Vec<usize> {
        let mut found = vec![start];
        distances[start] = 0;
        let mut next = 0;
        while let Some(&vertex) = found.get(next) {
            next += 1;
            for neighbour in self.neighbours(vertex) {
                if found.len() == most {
                    return found;
                }
                if distances[neighbour] == APART {
                    distances[neighbour] = distances[vertex] + 1;
                    found.push(neighbour);
                }
            }
        }
        found
    }

    /// The greatest distance, or `None` if the graph is not connected. Each search bounds the
    /// eccentricities of all vertices, so few are searched from.
    pub fn diameter(&self, budget: &Budget) -> Result<Option<usize>> {
        let (mut lower, mut upper) = (vec![0; self.size()], vec![APART; self.size()]);
        let (mut diameter, mut open): (u32, Vec<usize>) = (0, (0..self.size()).collect());
        for round in 0.. {
            // In turn a vertex that may be far out, and one that may be central.
            let start = match round % 2 {
                0 => open.iter().max_by_key(|&&vertex| upper[vertex]),
                _ => open.iter().min_by_key(|&&vertex| lower[vertex]),
            };
            let Some(&start) = start else { break };
            budget.report(self.size() - open.len(), "vertices ruled out");
            budget.tick(self.targets.len() + self.size())?;
            let mut distances = vec![APART; self.size()];
            let found = self.search(start, usize::MAX, &mut distances);
            if found.len() < self.size() {
                return Ok(None);
            }
            let eccentricity = distances[found[found.len() - 1]];
            diameter = diameter.max(eccentricity);
            open.retain(|&vertex| {
                lower[vertex] = lower[vertex]
                    .max(distances[vertex])
                    .max(eccentricity - distances[vertex]);
                upper[vertex] = upper[vertex].min(eccentricity + distances[vertex]);
                upper[vertex] > diameter
            });
        }
        Ok(Some(diameter as usize))
    }
}
