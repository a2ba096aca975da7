//! Questions about elements.

use super::claim::{Proved, Query};
use crate::core::automaton::Growth;
use crate::core::{Element, Engine, Order, Result, Vertex};

pub fn is_one(engine: &mut Engine, element: &Element) -> Result<Proved<bool>> {
    Ok(Query::Triviality
        .of([element])
        .proves(engine.is_one(element)?))
}

/// `None` if they are equal.
pub fn first_difference(
    engine: &mut Engine,
    left: &Element,
    right: &Element,
) -> Result<Proved<Option<Vertex>>> {
    let vertex = engine.first_difference(left, right)?;
    Ok(Query::Comparison.of([left, right]).proves(vertex))
}

pub fn order(engine: &mut Engine, element: &Element) -> Result<Proved<Order>> {
    Ok(Query::Order.of([element]).proves(engine.order(element)?))
}

pub fn is_level_transitive(engine: &mut Engine, element: &Element) -> Result<Proved<bool>> {
    let holds = engine.is_level_transitive(element)?;
    Ok(Query::Transitivity.of([element]).proves(holds))
}

pub fn is_finite_state(engine: &mut Engine, elements: &[Element]) -> Result<Proved<bool>> {
    let holds = engine.is_finite_state(elements)?;
    Ok(Query::FiniteState.of(elements).proves(holds))
}

/// The fastest growth of activity among some finite-state elements.
pub fn growth(engine: &mut Engine, elements: &[Element]) -> Result<Proved<Growth>> {
    Ok(Query::Growth
        .of(elements)
        .proves(engine.fastest_growth(elements)?))
}

/// The first level on which all their states are trivial. It is also that of their products.
pub fn depth(engine: &mut Engine, elements: &[Element]) -> Result<Proved<Option<usize>>> {
    let is_finite_state = is_finite_state(engine, elements)?;
    if !is_finite_state.value {
        return Ok(is_finite_state.map(|_| None));
    }
    Ok(growth(engine, elements)?.map(|growth| match growth {
        Growth::Finitary { depth } => Some(depth),
        _ => None,
    }))
}
