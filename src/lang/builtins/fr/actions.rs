//! What an element does on letters and levels: outputs, activities and portraits.

use super::read::{self};
use crate::core::{Letter, PointMap, StateId, map};
use crate::lang::builtins::{Args, Builtin};
use crate::lang::value::List;
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Output(e) | Output(m, state) | Output(m, state, letter) | Output(m)",
        "The list of the images of the letters, or the image of one, or those lists for all \
         states of a machine.",
        "Output(AddingElement(3));",
        output,
    ),
    Builtin::function(
        "Activity(e) | Activity(e, level) | Activity(m, state) | Activity(m, state, level)",
        "The action on a level (by default the first), with its vertices numbered in \
         lexicographic order: a permutation if it is one, else a transformation.",
        "Activity(AddingElement(2), 3);",
        |it, args| activity(it, args, PortraitLabel::Natural),
    ),
    Builtin::function(
        "ActivityPerm(e) | ActivityPerm(e, level) | ActivityPerm(m, state, level)",
        "The action on a level as a permutation, or fail.",
        "ActivityPerm(AddingElement(2), 2);",
        |it, args| activity(it, args, PortraitLabel::Permutation),
    )
    .also(&["PermOnLevel"]),
    Builtin::function(
        "ActivityTransformation(e) | ActivityTransformation(e, level) | ActivityTransformation(m, \
         state, level)",
        "The action on a level as a transformation.",
        "ActivityTransformation(AddingElement(2), 2);",
        |it, args| activity(it, args, PortraitLabel::Transformation),
    )
    .also(&["TransformationOnLevel"]),
    Builtin::function(
        "ActivityInt(e) | ActivityInt(e, level) | ActivityInt(m, state, level)",
        "The number that e adds to each vertex of a level, read with its least digit first; or \
         fail.",
        "ActivityInt(AddingElement(2)^-1, 80);",
        |it, args| {
            let (element, level) = element_and_level(it, args, 0)?;
            Ok(it.engine.activity_int(&element, level)?.into())
        },
    ),
    Builtin::function(
        "Portrait(e, level) | Portrait(m, state, level)",
        "For each level down to this one, the outputs at its vertices as a nested list. The inner \
         lists are read-only.",
        "Portrait(AddingElement(2), 2);",
        |it, args| portrait(it, args, PortraitLabel::Natural),
    ),
    Builtin::function(
        "PortraitPerm(e, level) | PortraitPerm(m, state, level)",
        "The portrait with permutations, and fail where an output is none.",
        "PortraitPerm(I2Monoid.2, 1);",
        |it, args| portrait(it, args, PortraitLabel::Permutation),
    ),
    Builtin::function(
        "PortraitTransformation(e, level) | PortraitTransformation(m, state, level)",
        "The portrait with transformations.",
        "PortraitTransformation(AddingElement(2), 0);",
        |it, args| portrait(it, args, PortraitLabel::Transformation),
    ),
    Builtin::function(
        "PortraitInt(e, level) | PortraitInt(m, state, level)",
        "The portrait with powers of the cycle (1,2,...,d), and fail where an output is none.",
        "PortraitInt(AddingElement(2), 2);",
        |it, args| portrait(it, args, PortraitLabel::Integer),
    ),
];

/// How a map of letters or vertices is shown.
#[derive(Clone, Copy)]
enum PortraitLabel {
    Natural,
    Permutation,
    Transformation,
    Integer,
}

impl PortraitLabel {
    fn of(self, images: Vec<Letter>, is_known_bijection: bool) -> Value {
        match self {
            Self::Integer => map::rotation(&images).into(),
            Self::Natural | Self::Permutation
                if is_known_bijection || map::is_bijection(&images) =>
            {
                Value::perm(PointMap::new(images))
            }
            Self::Permutation => Value::Fail,
            Self::Natural | Self::Transformation => Value::transformation(PointMap::new(images)),
        }
    }
}

fn output(it: &mut Interpreter, args: Args) -> Result<Value> {
    if let [Value::Machine(machine)] = &args[..] {
        return read::list(
            machine
                .states()
                .map(|state| machine.output(state).iter().copied().collect::<Value>()),
            it.budget(),
        );
    }
    let (element, next) = read::subject(it, args, [0, 1])?;
    if next == args.len() {
        return Ok(it.engine.output(&element)?.into_iter().collect());
    }
    let letter = args.read(next, "a letter", Value::as_letter)?;
    Ok(it.engine.image(&element, &[letter])?[0].into())
}

/// The level is 1 if it may be left out and is.
fn element_and_level(
    it: &Interpreter,
    args: Args,
    least: usize,
) -> Result<(crate::core::Element, usize)> {
    let (element, next) = read::subject(it, args, [least, 1])?;
    Ok((
        element,
        if next < args.len() {
            args.count(next)?
        } else {
            1
        },
    ))
}

fn activity(it: &mut Interpreter, args: Args, label: PortraitLabel) -> Result<Value> {
    let (element, level) = element_and_level(it, args, 0)?;
    Ok(label.of(
        it.engine.activity(&element, level)?,
        element.is_invertible(),
    ))
}

/// The part of a level below a state is the same wherever the state is, so it is built once and shared.
fn portrait(it: &mut Interpreter, args: Args, label: PortraitLabel) -> Result<Value> {
    let (element, level) = element_and_level(it, args, 1)?;
    let portrait = it.engine.portrait(&element, level)?;
    let mut below = Vec::new();
    let mut levels = Vec::new();
    for (height, &count) in portrait.reached.iter().rev().enumerate() {
        let part = |state: StateId| -> Result<Value> {
            it.budget().tick(16 + element.degree())?;
            if height == 0 {
                return Ok(label.of(portrait.states.output(state).to_vec(), false));
            }
            let list = List::new(
                portrait
                    .states
                    .children(state)
                    .iter()
                    .map(|child| Value::clone(&below[child.index()]))
                    .collect(),
            );
            list.make_read_only();
            Ok(list.into())
        };
        below = StateId::all(count)
            .map(part)
            .collect::<Result<Vec<Value>>>()?;
        levels.push(below[0].clone());
    }
    Ok(Value::list(levels))
}
