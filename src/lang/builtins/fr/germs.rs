//! What an element does far down along rays.

use std::sync::Arc;

use super::read::{self};
use crate::core::{Automaton, Element};
use crate::lang::value::Periodic;
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Germs(e)",
        "Each ray on which the states never become trivial, with their numbers. It is fail unless \
         e is bounded.",
        "Germs(GrigorchukGroup.2);",
        germs,
    ),
    Builtin::function(
        "NormOfBoundedFRElement(e)",
        "The number of germs, or infinity unless e is bounded.",
        "NormOfBoundedFRElement(BasilicaGroup.1^4);",
        |it, args| match bounded(it, args.element(0)?)? {
            Some(automaton) => Ok(automaton.germ_count(it.budget())?.into()),
            None => Ok(Value::Infinity),
        },
    ),
    Builtin::function(
        "IsWeaklyFinitaryFRElement(e)",
        "Whether e is bounded, and every ray agrees with its image from some place on.",
        "IsWeaklyFinitaryFRElement(GuptaSidkiGroup.2);",
        is_weakly_finitary,
    )
    .also(&["IsWeaklyFinitaryFRSemigroup"]),
    Builtin::function(
        "HasOpenSetConditionFRElement(e)",
        "Whether a finite-state element fixes a neighbourhood of each ray that it fixes.",
        "HasOpenSetConditionFRElement(GrigorchukGroup.2);",
        |it, args| {
            let automaton = it.engine.automaton(args.element(0)?)?;
            Ok(automaton.has_open_set_condition(it.budget())?.into())
        },
    ),
];

fn bounded(it: &mut Interpreter, element: &Element) -> Result<Option<Arc<Automaton>>> {
    let automaton = it.engine.automaton(element)?;
    let is_bounded = automaton.growth(it.budget())?.is_bounded();
    Ok(is_bounded.then_some(automaton))
}

fn germs(it: &mut Interpreter, args: Args) -> Result<Value> {
    fn periodic<T>(parts: [Vec<T>; 2], value: impl Fn(T) -> Value) -> Value {
        let [preperiod, period] = parts.map(|part| part.into_iter().map(&value).collect());
        Periodic { preperiod, period }.into()
    }
    let Some(automaton) = bounded(it, args.element(0)?)? else {
        return Ok(Value::Fail);
    };
    let pairs = automaton.germs(it.budget())?.into_iter().map(|germ| {
        vec![
            periodic(germ.letters, Value::from),
            periodic(germ.states, |state| (state.index() + 1).into()),
        ]
    });
    read::list(pairs, it.budget())
}

fn is_weakly_finitary(it: &mut Interpreter, args: Args) -> Result<Value> {
    for element in read::elements(args, 0, it.budget())? {
        match bounded(it, &element)? {
            Some(automaton) if automaton.keeps_confinality(it.budget())? => {}
            _ => return Ok(Value::False),
        }
    }
    Ok(Value::True)
}
