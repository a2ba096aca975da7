//! Questions whose arguments use inverses.

use super::claim::{Claim, Proved, Query};
use crate::core::group::all_hold;
use crate::core::group::verdicts::{Branched, Conjugacy, Orbits};
use crate::core::{
    Ambient, Collection, Dimension, Element, Engine, Group, Order, Result, Semigroup,
};

/// Whether there is one orbit on every level.
pub fn is_transitive(engine: &mut Engine, group: &Group) -> Result<Proved<bool>> {
    let fails = matches!(engine.group_transitivity(group)?, Orbits::FailsOnLevel(_));
    Ok(Query::Transitivity.about([group]).proves(!fails))
}

pub fn is_normal(engine: &mut Engine, group: &Group, other: &Group) -> Result<Proved<bool>> {
    let holds = all_hold(&engine.normality(group, other)?);
    Ok(Query::Normality.about([group, other]).proves(holds))
}

pub fn index(engine: &mut Engine, group: &Group, subgroup: &Group) -> Result<Proved<Order>> {
    let index = engine.index(group, subgroup)?;
    Ok(Query::Index.about([group, subgroup]).proves(index))
}

pub fn is_branched(engine: &mut Engine, group: &Group) -> Result<Proved<bool>> {
    let fails = matches!(engine.branched(group)?, Branched::InfiniteAbelian(_));
    Ok(Query::Branched.about([group]).proves(!fails))
}

pub fn branching_subgroup(engine: &mut Engine, group: &Group) -> Result<Proved<Option<Group>>> {
    Ok(Query::Branched
        .about([group])
        .proves(engine.branching_subgroup(group)?))
}

pub fn hausdorff_dimension(engine: &mut Engine, group: &Group) -> Result<Proved<Dimension>> {
    Ok(Query::Dimension
        .about([group])
        .proves(engine.hausdorff_dimension(group)?))
}

/// It is `true` or undecided.
pub fn is_amenable(engine: &mut Engine, group: &Group) -> Result<Proved<bool>> {
    engine.amenability(group)?;
    Ok(Query::Amenability.about([group]).proves(true))
}

pub fn level_transitive_element(
    engine: &mut Engine,
    group: &Group,
) -> Result<Proved<Option<Element>>> {
    let element = engine.level_transitive_element(group)?;
    Ok(Query::TransitiveElement.about([group]).proves(element))
}

/// The first level that only the identity fixes, if there is one up to `most`.
pub fn faithful_level(
    engine: &mut Engine,
    semigroup: &Semigroup,
    most: usize,
) -> Result<Proved<Option<usize>>> {
    let claim = Query::Faithfulness.about([semigroup]);
    if let Order::Finite(size) = engine.size(semigroup)? {
        // A finite semigroup of invertible elements is its own hull.
        let group = &semigroup.hull()?;
        for level in 1..=most {
            if engine
                .level_quotient(group, level)?
                .order(engine.budget())?
                == size
            {
                return Ok(claim.proves(Some(level)));
            }
        }
    }
    Ok(claim.proves(None))
}

fn conjugacy_claim(within: &Ambient, couple: [&Element; 2]) -> Claim {
    let within = match within.clone() {
        Ambient::Generated(group) => Collection::Generated(group.into()),
        Ambient::Full(full) => Collection::Full(full),
    };
    Query::Conjugacy.among([within], couple)
}

pub fn is_conjugate(
    engine: &mut Engine,
    within: &Ambient,
    from: &Element,
    to: &Element,
) -> Result<Proved<bool>> {
    let verdict = engine.conjugacy(within, from, to, false)?;
    let holds = matches!(verdict, Conjugacy::By(_) | Conjugacy::BothTransitive);
    Ok(conjugacy_claim(within, [from, to]).proves(holds))
}

/// An element `c` with `from^c = to`, or `None` if there is none.
pub fn conjugator(
    engine: &mut Engine,
    within: &Ambient,
    from: &Element,
    to: &Element,
) -> Result<Proved<Option<Element>>> {
    let conjugator = match engine.conjugacy(within, from, to, true)? {
        Conjugacy::By(conjugator) => Some(conjugator),
        _ => None,
    };
    Ok(conjugacy_claim(within, [from, to]).proves(conjugator))
}
