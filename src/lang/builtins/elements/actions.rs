//! What an element does on letters and levels: outputs, activities and portraits.

use crate::core::{
    Element, Group, Letter, Limit, MATRIX_ROWS, PointMap, StateId, action_above, checked_level,
    map, markov_operator, questions,
};
use crate::lang::builtins::read;
use crate::lang::value::List;
use crate::lang::{Args, Builtin, Interpreter, Result, Value, bail};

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
    .also(&["PermOnLevel", "Perm"]),
    Builtin::function(
        "ActivityTransformation(e) | ActivityTransformation(e, level) | ActivityTransformation(m, \
         state, level)",
        "The action on a level as a transformation.",
        "ActivityTransformation(AddingElement(2), 2);",
        |it, args| activity(it, args, PortraitLabel::Transformation),
    )
    .also(&["TransformationOnLevel"]),
    Builtin::function(
        "TransformationOnFirstLevel(e)",
        "The map of the letters.",
        "TransformationOnFirstLevel(I2Monoid.2);",
        |it, args| activity(it, args, PortraitLabel::Transformation),
    ),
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
        "PermOnLevelAsMatrix(e, level)",
        "The matrix with a 1 from each vertex to its image.",
        "PermOnLevelAsMatrix(BasilicaGroup.1, 1);",
        |it, args| {
            let (element, level) = (args.element(0)?, args.count(1)?);
            let size = checked_level(element.degree(), level, MATRIX_ROWS)?;
            let action = it.engine.action_on(element, level)?;
            matrix(it, &[action], &[Value::Int(1)], size)
        },
    )
    .also(&["TransformationOnLevelAsMatrix"]),
    Builtin::function(
        "PermActionOnLevel(perm, level, above, letters)",
        "The action on a level above, of a permutation of a level.",
        "PermActionOnLevel((1,3,2,4), 2, 1, 2);",
        |it, args| {
            let (perm, degree) = (args.perm(0)?, args.position(3)? + 1);
            let deep = checked_level(degree, args.count(1)?, Limit::GRAPH)?;
            let shallow = checked_level(degree, args.count(2)?, Limit::GRAPH)?;
            it.budget().tick(deep)?;
            let above = action_above(perm, deep, shallow).map(Value::perm);
            above.ok_or_else(|| args.wrong(0, "the action of a tree automorphism on a level below"))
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
    Builtin::function(
        "AutomPortrait(e)",
        "The permutations down to where the states lie in GeneratingSetWithNucleus of the machine's group.",
        "AutomPortrait(GrigorchukGroup.1 * GrigorchukGroup.2);",
        |it, args| pruned_portrait(it, args).map(|found| found.0),
    ),
    Builtin::function(
        "AutomPortraitDepth(e)",
        "The depth of AutomPortrait.",
        "AutomPortraitDepth((GrigorchukGroup.1 * GrigorchukGroup.2)^4);",
        |it, args| {
            let (_, leaves) = pruned_portrait(it, args)?;
            Ok(leaves.iter().map(|leaf| leaf.0).max().unwrap_or(0).into())
        },
    ),
    Builtin::function(
        "AutomPortraitBoundary(e)",
        "The leaves of AutomPortrait, each with its level.",
        "AutomPortraitBoundary(GrigorchukGroup.1 * GrigorchukGroup.2);",
        |it, args| {
            let (_, leaves) = pruned_portrait(it, args)?;
            Ok(leaves
                .into_iter()
                .map(|(level, state)| vec![level.into(), state])
                .collect())
        },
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
fn element_and_level(it: &Interpreter, args: Args, least: usize) -> Result<(Element, usize)> {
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

/// The sum of the matrices of some maps of `size` points, each times its weight.
pub fn matrix(
    it: &mut Interpreter,
    maps: &[PointMap],
    weights: &[Value],
    size: usize,
) -> Result<Value> {
    it.budget()
        .reserve::<Value>(MATRIX_ROWS.check(size)? * size)?;
    let rows = markov_operator(maps, weights, size, Value::Int(0), |sum, weight| {
        it.add(sum, weight)
    })?;
    Ok(rows.into_iter().collect())
}

type Leaves = Vec<(usize, Value)>;

/// The portrait down to where the states lie in the nucleus, and those states with their levels.
fn pruned_portrait(it: &mut Interpreter, args: Args) -> Result<(Value, Leaves)> {
    let element = args.element(0)?;
    let group = Group::new(element.machine().generators())?;
    // AutomGrp stops at the generators too, though its manual names only the nucleus.
    let Some([_, stops]) = questions::nucleus_as_in_automgrp(&mut it.engine, &group)?.value else {
        bail!("the machine's group is not contracting");
    };
    let mut leaves = Vec::new();
    let portrait = pruned_below(
        it,
        element.clone(),
        0,
        &stops.into_iter().collect(),
        &mut leaves,
    )?;
    Ok((portrait, leaves))
}

fn pruned_below(
    it: &mut Interpreter,
    element: Element,
    level: usize,
    stops: &Value,
    leaves: &mut Leaves,
) -> Result<Value> {
    let place = it.find(stops, &element.clone().into(), 0)?;
    if let Some(state) = place.and_then(|place| stops.as_list()?.get(place)) {
        leaves.push((level, state.clone()));
        return Ok(Value::list(vec![state]));
    }
    let mut parts = vec![Value::perm(it.engine.action_on(&element, 1)?)];
    for state in it.engine.short_states(&element)? {
        parts.push(it.inside(|it| pruned_below(it, state, level + 1, stops, leaves))?);
    }
    Ok(Value::list(parts))
}
