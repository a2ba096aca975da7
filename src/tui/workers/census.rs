//! What a small budget proves about the selected group.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use super::latest::Latest;
use crate::core::perm::spell_as_product;
use crate::core::{
    Budget, Collection, Engine, Kind, Order, Result, Semigroup, counted, questions,
    relative_dimension,
};

/// Every line gets each ration before any gets the next.
const RATIONS: [Duration; 3] = [
    Duration::from_millis(10),
    Duration::from_millis(150),
    Duration::from_millis(1000),
];
const MOST_VERTICES: usize = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Size,
    Contraction,
    Transitivity,
    Recurrence,
    Branching,
    Dimension,
    Level(usize),
}

impl Trait {
    pub fn of(group: &Semigroup) -> Vec<Self> {
        let mut traits = vec![Self::Size, Self::Contraction];
        if group.kind == Kind::Group {
            traits.extend([
                Self::Transitivity,
                Self::Recurrence,
                Self::Branching,
                Self::Dimension,
            ]);
            traits.extend(
                (1..=MOST_VERTICES.ilog(group.degree.max(2)).max(1) as usize).map(Self::Level),
            );
        }
        traits
    }

    /// The answer in words, with a column for each part of a level's.
    fn find(self, group: &Semigroup, engine: &mut Engine) -> Result<Vec<String>> {
        let yes_or_no = |holds: bool| String::from(if holds { "yes" } else { "no" });
        Ok(vec![match self {
            Self::Size => {
                match questions::size(engine, &Collection::Generated(group.clone()))?.value {
                    Order::Finite(size) => format!("yes, of order {size}"),
                    Order::Infinite => yes_or_no(false),
                }
            }
            Self::Contraction => {
                let verdict = questions::nucleus(engine, group)?
                    .value
                    .map_or(yes_or_no(false), |nucleus| {
                        format!("yes, nucleus of {}", counted(nucleus.len(), "element"))
                    });
                if engine.is_seen_state_closed(group)? {
                    verdict
                } else {
                    format!("{verdict} (state closure)")
                }
            }
            Self::Transitivity => {
                yes_or_no(questions::is_transitive(engine, &group.hull()?)?.value)
            }
            Self::Recurrence => yes_or_no(questions::is_recurrent(engine, group)?.value),
            Self::Branching => yes_or_no(questions::is_branched(engine, &group.hull()?)?.value),
            Self::Dimension => {
                let dimension = questions::hausdorff_dimension(engine, &group.hull()?)?.value;
                dimension.fraction().map_or_else(
                    || format!("{:.6}", dimension.approximately()),
                    |fraction| fraction.to_string(),
                )
            }
            Self::Level(level) => {
                let group = &group.hull()?;
                let orbits = engine.count_orbits_on(group, level)?;
                let order = engine
                    .level_quotient(group, level)?
                    .factored_order(engine.budget())?;
                let dimension = relative_dimension(
                    &order,
                    &engine.vertex_group_order(group)?,
                    group.degree,
                    level,
                );
                return Ok(vec![
                    orbits.to_string(),
                    dimension.map_or("-".into(), |ratio| format!("{ratio:.4}")),
                    spell_as_product(&order),
                ]);
            }
        }])
    }
}

/// The group, a line, and its answer. `None` says that the line stays open.
pub type CensusReport = (Arc<Semigroup>, Trait, Option<Vec<String>>);

pub fn spawn(
    budget: &Budget,
    tell: impl Fn(CensusReport) + Clone + Send + 'static,
) -> io::Result<Latest<Arc<Semigroup>>> {
    Latest::spawn("summary", budget, move |budget| {
        crate::os::background::give_way();
        let tell = tell.clone();
        move |group| _ = answer(&group, &mut Engine::new(budget.clone()), &tell)
    })
}

fn answer(group: &Arc<Semigroup>, engine: &mut Engine, tell: &impl Fn(CensusReport)) -> Result<()> {
    let mut open = Trait::of(group);
    for time in RATIONS {
        let mut is_too_deep = false;
        for line in std::mem::take(&mut open) {
            let is_level = matches!(line, Trait::Level(_));
            let found = if is_level && is_too_deep {
                None
            } else {
                engine.rationed(time, |engine| line.find(group, engine))?
            };
            is_too_deep |= is_level && found.is_none();
            match found {
                None if time < RATIONS[RATIONS.len() - 1] => open.push(line),
                found => tell((group.clone(), line, found)),
            }
        }
    }
    Ok(())
}
