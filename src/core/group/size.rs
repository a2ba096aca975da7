//! The number of elements: listing them, in turn with two proofs that there is no end.

use super::Group;
use crate::core::order::{self, Settled, Transitivity};
use crate::core::witness::InfiniteOrder;
use crate::core::{Element, Engine, Order, Result};

pub enum Size {
    Finite(usize),
    HoldsInfiniteOrder(Box<InfiniteOrder>),
    /// Each level, however large, is one orbit.
    LevelTransitive,
}

impl Engine {
    pub fn size(&mut self, group: &Group) -> Result<Order> {
        Ok(if let Size::Finite(size) = self.proved_size(group)? {
            Order::Finite(size.into())
        } else {
            Order::Infinite
        })
    }

    pub(in crate::core) fn proved_size(&mut self, group: &Group) -> Result<Size> {
        let mut may_be_transitive =
            group.degree > 1 && group.generators.iter().all(Element::is_invertible);
        let mut steps = 1 << 14;
        loop {
            if let Some(size) = self.attempt(4 * steps, |engine| engine.count_all(group))? {
                return Ok(Size::Finite(size));
            }
            if let Some(order) = self
                .attempt(steps, |engine| {
                    engine.find_infinite_order(group, steps / 16)
                })?
                .flatten()
            {
                return Ok(Size::HoldsInfiniteOrder(Box::new(order)));
            }
            if may_be_transitive
                && let Some(answer) =
                    self.attempt(steps, |engine| engine.group_transitivity(group))?
            {
                if answer == Transitivity::OnEveryLevel {
                    return Ok(Size::LevelTransitive);
                }
                may_be_transitive = false;
            }
            steps = steps.saturating_mul(4);
        }
    }

    /// Gives each element `steps`, the shortest first.
    fn find_infinite_order(&mut self, group: &Group, steps: u64) -> Result<Option<InfiniteOrder>> {
        for radius in 1.. {
            let sphere = self.shell(group, radius..=radius)?;
            if sphere.is_empty() {
                break;
            }
            for element in sphere {
                let found = self.on_element(&element, |context, word| {
                    match order::attempt(
                        context.system,
                        context.orders,
                        word,
                        steps,
                        context.budget,
                    )? {
                        Some(Settled::Infinite(proof)) => proof
                            .witness(context.system, word, context.budget)
                            .map(Some),
                        _ => Ok(None),
                    }
                })?;
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }
}
