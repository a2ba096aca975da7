//! Sets of elements that are closed under products, however they are given, and which holds which.

use super::Semigroup;
use super::full::{Filter, FullGroup};
use super::verdicts::Inclusion;
use crate::core::basics::undecided::Cause;
use crate::core::{Element, Engine, Error, Kind, Result};

#[derive(Clone, Debug)]
pub enum Collection {
    Generated(Semigroup),
    Full(FullGroup),
}

impl Engine {
    /// What some elements generate as this kind of thing. The identity stands in if there are none.
    pub(crate) fn generated_within(
        &mut self,
        parent: &Collection,
        kind: Kind,
        mut generators: Vec<Element>,
    ) -> Result<Semigroup> {
        match parent {
            _ if !generators.is_empty() => {}
            Collection::Generated(parent) => generators.push(self.one(&parent.generators[0])?),
            Collection::Full(full) => {
                generators.clone_from(&self.full_group_to(full, 0)?.generators)
            }
        }
        Semigroup::new(kind, generators)
    }

    /// The collection with generators, unless it is an infinite full group.
    pub(crate) fn with_generators(&mut self, collection: &Collection) -> Result<Option<Semigroup>> {
        Ok(match collection {
            Collection::Generated(semigroup) => Some(semigroup.clone()),
            Collection::Full(full) => match full.finite_depth(self.budget())? {
                Some(depth) => Some(self.full_group_to(full, depth)?.into()),
                None => None,
            },
        })
    }

    pub(in crate::core) fn collection_inclusion(
        &mut self,
        whole: &Collection,
        part: &Collection,
    ) -> Result<Inclusion> {
        use Collection::{Full, Generated};
        Ok(match (whole, part) {
            (Generated(whole), Generated(part)) => {
                Inclusion::Members(whole.clone(), self.inclusion(whole, part)?)
            }
            (Generated(whole), Full(part)) => self.full_inclusion(whole, part)?,
            (Full(whole), Full(part)) => Inclusion::Bounds(whole.holds(part, self.budget())?),
            // A full group is a group, so it holds all that its members generate.
            (Full(whole), Generated(part)) => {
                for generator in &part.generators {
                    if let Some(cut) = self.cut_from(whole, generator)? {
                        return Ok(Inclusion::Cuts(Some((generator.clone(), cut))));
                    }
                }
                Inclusion::Cuts(None)
            }
        })
    }

    /// Tries the finitary elements of the full group, down to its depth or until one is missing.
    fn full_inclusion(&mut self, whole: &Semigroup, part: &FullGroup) -> Result<Inclusion> {
        let depth = part.finite_depth(self.budget())?;
        if depth.is_none() && part.filter == Filter::Any {
            return Ok(Inclusion::Uncountable);
        }
        for level in usize::from(depth != Some(0)).. {
            let finitary = match self.full_group_to(part, level) {
                Err(Error::Limit(_)) => break,
                finitary => finitary?,
            };
            let verdict = Inclusion::Members(whole.clone(), self.inclusion(whole, &finitary)?);
            if !verdict.holds() || depth == Some(level) {
                return Ok(verdict);
            }
        }
        let learnt = "it holds the full group's finitary elements as far as they were tried";
        Err(self
            .budget()
            .undecided(Cause::NoArgument)
            .knowing(learnt.into()))
    }

    /// Whether the right lies in the left, and the other way round. One is left out if the other fails.
    pub(in crate::core) fn collection_equality(
        &mut self,
        left: &Collection,
        right: &Collection,
    ) -> Result<[Option<Inclusion>; 2]> {
        let mut sides = [None, None];
        let mut steps = 1 << 17;
        while sides.iter().any(Option::is_none) && sides.iter().flatten().all(Inclusion::holds) {
            for (side, (whole, part)) in sides.iter_mut().zip([(left, right), (right, left)]) {
                if side.is_none() {
                    *side =
                        self.attempt(steps, |engine| engine.collection_inclusion(whole, part))?;
                }
            }
            steps = super::more(steps, 8);
        }
        Ok(sides)
    }
}
