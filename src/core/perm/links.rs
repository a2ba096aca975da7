//! A layer that is not abelian, kept as a stabiliser chain with the children of its vertices as base.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::echelon::child_image;
use super::frame::Stage;
use super::shifts::{ShiftRow, Workpiece};
use crate::core::{Budget, Result};

/// A point of the base: a child of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct BasePoint {
    pub vertex: usize,
    pub child: usize,
}

/// The orbit of a base point under the stabiliser of those before it.
#[derive(Clone, Debug)]
pub(super) struct Link {
    /// The other children in the orbit, in the order in which they were found.
    pub orbit: Vec<usize>,
    /// For each of those children, an element that takes it to the base point.
    back: Vec<Option<Arc<ShiftRow>>>,
}

impl Link {
    pub fn back(&self, child: usize) -> Option<&ShiftRow> {
        self.back[child].as_deref()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Links {
    /// The strong generators in the order in which they were found, with the first point each moves.
    pub generators: Vec<(BasePoint, Arc<ShiftRow>)>,
    /// For each vertex, the indices of its strong generators and the links of its children.
    pub vertices: Vec<(Vec<usize>, BTreeMap<usize, Link>)>,
    /// How many coset representatives the whole product of vertex groups would have more.
    missing: usize,
}

impl Links {
    pub fn new(cosets: usize, stage: &Stage) -> Self {
        Self {
            generators: Vec::new(),
            vertices: vec![Default::default(); stage.vertices()],
            missing: cosets * stage.vertices(),
        }
    }

    pub fn is_full(&self) -> bool {
        self.missing == 0
    }

    /// The links in the order of the base.
    pub fn links(&self) -> impl DoubleEndedIterator<Item = &Link> {
        self.vertices.iter().flat_map(|(_, links)| links.values())
    }

    /// Makes the workpiece fix the base as far as the chain can, and gives the first point it moves.
    pub fn reduce(&self, work: &mut Workpiece, stage: &Stage) -> Option<BasePoint> {
        let mut vertex = stage.vertex_at(work.support().start);
        while stage.start_of(vertex) < work.support().end.min(stage.places.end) {
            for child in 0..stage.arity - 1 {
                let image = child_image(work, stage, stage.start_of(vertex), child);
                if image != child {
                    let link = self.vertices[vertex].1.get(&child);
                    match link.and_then(|link| link.back(image)) {
                        Some(back) => work.times(back),
                        None => return Some(BasePoint { vertex, child }),
                    }
                }
            }
            vertex += 1;
        }
        None
    }

    /// Adds the workpiece, which `reduce` has left at this point, and lets the orbits grow.
    pub fn insert(
        &mut self,
        work: &mut Workpiece,
        point: BasePoint,
        stage: &Stage,
        budget: &Budget,
    ) -> Result<()> {
        let (own, links) = &mut self.vertices[point.vertex];
        own.push(self.generators.len());
        self.generators
            .push((point, Arc::new(work.stored_row(stage.block))));
        links.entry(point.child).or_insert_with(|| Link {
            orbit: Vec::new(),
            back: vec![None; stage.arity],
        });
        let start = stage.start_of(point.vertex);
        for (&base, link) in links.range_mut(..=point.child) {
            // The old orbit is closed under the old generators.
            let known = link.orbit.len();
            let mut next = 0;
            while next <= link.orbit.len() && base + link.orbit.len() + 1 < stage.arity {
                let from = next.checked_sub(1).map_or(base, |at| link.orbit[at]);
                let untried = if next <= known { own.len() - 1 } else { 0 };
                next += 1;
                for (first, row) in own[untried..].iter().map(|&at| &self.generators[at]) {
                    let place = row.image(start + from * stage.child_block);
                    let to = (place - start) / stage.child_block;
                    if first.child < base || to == base || link.back[to].is_some() {
                        continue;
                    }
                    work.load_inverse(row);
                    link.back(from).inspect(|back| work.times(back));
                    link.back[to] = Some(Arc::new(work.stored_row(stage.block)));
                    link.orbit.push(to);
                    self.missing -= 1;
                    budget.tick(std::mem::take(&mut work.effort))?;
                }
            }
        }
        Ok(())
    }
}
