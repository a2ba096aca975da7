//! The trees that a group preserves, and the iterated wreath product that it therefore lies in.
//!
//! The moved points are put in *places*, so that the points below any vertex are consecutive.
//! Children are numbered alike at all vertices of an orbit, so that the vertex group is the
//! stabiliser's own and no larger.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::blocks::{BlockTier, tiers};
use super::dense::{Dense, orbit, prime_factors};
use super::local::{LocalReading, LocalStep, VertexGroup};
use crate::core::{Budget, Letter, PointMap, Result};

/// One orbit of inner vertices.
#[derive(Debug)]
pub(super) struct Stage {
    pub places: Range<usize>,
    /// The number of places below a vertex, and below each of its children.
    pub block: usize,
    pub child_block: usize,
    pub arity: usize,
    pub group: VertexGroup,
    pub steps: Vec<LocalStep>,
}

impl Stage {
    pub fn vertices(&self) -> usize {
        self.places.len() / self.block
    }

    /// The first place below a vertex.
    #[inline]
    pub fn start_of(&self, vertex: usize) -> usize {
        self.places.start + vertex * self.block
    }

    /// The vertex above a place, or the nearest end of the stage.
    #[inline]
    pub fn vertex_at(&self, place: usize) -> usize {
        (place.clamp(self.places.start, self.places.end) - self.places.start) / self.block
    }
}

#[derive(Debug)]
pub(super) struct TreeFrame {
    points: Vec<Letter>,
    /// The place of each point, or `UNMOVED`.
    places: Vec<u32>,
    /// By falling block size, so the kernel of the action down to any stage is normal.
    pub stages: Vec<Stage>,
}

const UNMOVED: u32 = u32::MAX;

impl TreeFrame {
    pub fn around(generators: &[PointMap], budget: &Budget) -> Result<Self> {
        Self::with_tiers(generators, budget, |action| tiers(action, budget))
    }

    /// A frame that looks for no blocks: a group in it has the plain stabiliser chain.
    #[cfg(test)]
    pub fn flat(generators: &[PointMap], budget: &Budget) -> Result<Self> {
        let mut frame = Self::with_tiers(generators, budget, |_| Ok(Vec::new()))?;
        let size = frame.size();
        frame.stages.extend((size > 0).then(|| Stage {
            places: 0..size,
            block: size,
            child_block: 1,
            arity: size,
            group: VertexGroup::Symmetric,
            steps: vec![LocalStep::Rest { cosets: usize::MAX }],
        }));
        Ok(frame)
    }

    fn with_tiers(
        generators: &[PointMap],
        budget: &Budget,
        find_tiers: impl Fn(Vec<Dense>) -> Result<Vec<BlockTier>>,
    ) -> Result<Self> {
        let degree = generators.iter().map(PointMap::degree).max().unwrap_or(0);
        budget.reserve::<u32>(degree.saturating_mul(4 * generators.len() + 16))?;
        let generators: Vec<Dense> = generators
            .iter()
            .map(|generator| Dense::from_map(generator, degree))
            .collect();
        let mut frame = Self {
            points: Vec::new(),
            places: vec![UNMOVED; degree],
            stages: Vec::new(),
        };
        let mut is_seen = vec![false; degree];
        let mut numbers = vec![0; degree];
        for start in 0..degree {
            budget.tick(generators.len())?;
            if is_seen[start] || generators.iter().all(|g| g.image(start) == start) {
                continue;
            }
            let mut points = orbit(start, &generators, &mut is_seen);
            points.sort_unstable();
            for (number, &point) in points.iter().enumerate() {
                numbers[point] = number;
            }
            let action = generators
                .iter()
                .map(|g| Dense::from_images(points.iter().map(|&point| numbers[g.image(point)])))
                .filter(|action| !action.is_identity())
                .collect();
            frame.add_orbit(&points, &find_tiers(action)?, budget)?;
        }
        frame.stages.sort_by_key(|stage| usize::MAX - stage.block);
        Ok(frame)
    }

    fn add_orbit(&mut self, points: &[usize], tiers: &[BlockTier], budget: &Budget) -> Result<()> {
        let places = self.size()..self.size() + points.len();
        // The vertices of the current level, in the order of their places.
        let mut level: Vec<usize> = (0..if tiers.is_empty() { points.len() } else { 1 }).collect();
        for tier in tiers.iter().rev() {
            budget.tick(tier.parents.len() * tier.generators.len())?;
            let arity = tier.parents.len() / level.len();
            let (children, group, steps) = number_children(tier, arity);
            let block = points.len() / level.len();
            self.stages.push(Stage {
                places: places.clone(),
                block,
                child_block: block / arity,
                arity,
                group,
                steps,
            });
            let children_of = |&vertex: &usize| &children[vertex * arity..][..arity];
            level = level.iter().flat_map(children_of).copied().collect();
        }
        for number in level {
            self.places[points[number]] = self.size() as u32;
            self.points.push(Letter::from_index(points[number]));
        }
        Ok(())
    }

    /// The number of places.
    pub fn size(&self) -> usize {
        self.points.len()
    }

    pub fn place_of(&self, point: Letter) -> Option<usize> {
        let place = *self.places.get(point.index())?;
        (place != UNMOVED).then_some(place as usize)
    }

    /// The action on the places of a permutation that is known to lie in the frame.
    pub fn enter(&self, perm: &PointMap) -> Dense {
        let images = self.points.iter().map(|&point| perm.image(point));
        Dense::from_images(images.map(|image| self.places[image.index()] as usize))
    }

    /// The action on the places, if the permutation lies in the frame's wreath product.
    pub fn admit(&self, perm: &PointMap) -> Option<Dense> {
        let is_at_home = |point| perm.image(point) == point || self.place_of(point).is_some();
        let dense = Letter::all(perm.degree())
            .all(is_at_home)
            .then(|| self.enter(perm))?;
        let preserves = |stage: &Stage| {
            (0..stage.vertices()).all(|vertex| {
                let start = stage.start_of(vertex);
                let target = stage.start_of(stage.vertex_at(dense.image(start)));
                let below = target..(target + stage.block).min(stage.places.end);
                let action = (0..stage.arity).map(|child| {
                    (dense.image(start + child * stage.child_block) - target) / stage.child_block
                });
                // With the blocks of the next stage kept too, the action is a permutation.
                (start..start + stage.block).all(|place| below.contains(&dense.image(place)))
                    && stage.group.contains(action)
            })
        };
        self.stages.iter().rev().all(preserves).then_some(dense)
    }

    pub fn leave(&self, dense: &Dense) -> PointMap {
        let mut images: Vec<Letter> = Letter::all(self.places.len()).collect();
        for (point, image) in self.points.iter().zip(dense.images()) {
            images[point.index()] = self.points[image];
        }
        PointMap::new(images)
    }

    /// The prime p, if every vertex rotates p children: then the wreath product is a p-group.
    pub fn prime(&self) -> Option<usize> {
        let prime = self.stages.first()?.arity;
        let rotates =
            |stage: &Stage| matches!(stage.group, VertexGroup::Rotations) && stage.arity == prime;
        self.stages.iter().all(rotates).then_some(prime)
    }

    pub fn is_solvable(&self) -> bool {
        let mut steps = self.stages.iter().flat_map(|stage| &stage.steps);
        steps.all(|step| matches!(step, LocalStep::Abelian { .. }))
    }
}

/// The children of each vertex in order, and the group of their permutations under that order.
fn number_children(tier: &BlockTier, arity: usize) -> (Vec<usize>, VertexGroup, Vec<LocalStep>) {
    let parents = &tier.parents;
    // The first vertex's order is carried to each other vertex along the edges that reach it first.
    let mut children = vec![usize::MAX; parents.len()];
    let first = (0..parents.len()).filter(|&child| parents[child] == 0);
    for (slot, child) in children.iter_mut().zip(first) {
        *slot = child;
    }
    let mut pending = vec![0];
    while let Some(vertex) = pending.pop() {
        for generator in &tier.generators {
            let target = parents[generator.image(children[vertex * arity])];
            if children[target * arity] == usize::MAX {
                for at in 0..arity {
                    children[target * arity + at] = generator.image(children[vertex * arity + at]);
                }
                pending.push(target);
            }
        }
    }
    let actions = distinct_actions(tier, &children, arity);
    let cycle = &actions[0];
    let is_prime = prime_factors(arity).len() == 1;
    // A transitive abelian group of prime degree is generated by any of its elements but one.
    if is_prime && actions.iter().all(|action| action.commutes_with(cycle)) {
        let along_cycle = orbit(0, std::slice::from_ref(cycle), &mut vec![false; arity]);
        let reordered = children
            .chunks(arity)
            .flat_map(|siblings| along_cycle.iter().map(|&at| siblings[at]));
        let step = LocalStep::Abelian {
            prime: arity,
            rank: 1,
            reading: LocalReading::Rotation,
        };
        return (reordered.collect(), VertexGroup::Rotations, vec![step]);
    }
    let (group, steps) = VertexGroup::around(&actions);
    (children, group, steps)
}

/// The nontrivial permutations of children that the generators make. They generate the action of
/// a vertex's stabiliser (Schreier's lemma), which is transitive, so there is at least one.
fn distinct_actions(tier: &BlockTier, children: &[usize], arity: usize) -> Vec<Dense> {
    let mut numbers = vec![0; children.len()];
    for (at, &child) in children.iter().enumerate() {
        numbers[child] = at % arity;
    }
    let mut actions = FxHashSet::<Vec<usize>>::default();
    let mut action = Vec::new();
    for generator in &tier.generators {
        for siblings in children.chunks(arity) {
            action.clear();
            action.extend(siblings.iter().map(|&c| numbers[generator.image(c)]));
            if !action.is_sorted() && !actions.contains(&action) {
                actions.insert(action.clone());
            }
        }
    }
    let mut actions: Vec<Dense> = actions.into_iter().map(Dense::from_images).collect();
    actions.sort_unstable();
    actions
}
