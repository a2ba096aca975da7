//! The parts of an element, and its action on levels and vertices.

use crate::core::{Element, Letter, Limit, PointMap, checked_level, map, vertex_at};
use crate::lang::builtins::fr::read::{self};
use crate::lang::dialect::AutomGrpForm;
use crate::lang::print::Style;
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "DegreeOfTree(x)",
        "The number of letters.",
        "DegreeOfTree(HanoiGroup(3));",
        |it, args| {
            it.call_named("AlphabetOfFRObject", &args)
                .and_then(|letters| it.call_named("Length", &[letters]))
        },
    )
    .also(&["TopDegreeOfTree", "SizeOfAlphabet"]),
    Builtin::function(
        "Perm(e) | Perm(e, level)",
        "The permutation of the first level, or of another.",
        "Perm(BasilicaGroup.1);",
        |it, args| it.call_named("PermOnLevel", &[args[0].clone(), level(args)?.into()]),
    ),
    Builtin::function(
        "TransformationOnFirstLevel(e)",
        "The map of the letters.",
        "TransformationOnFirstLevel(I2Monoid.2);",
        |it, args| it.call_named("TransformationOnLevel", &[args[0].clone(), Value::Int(1)]),
    ),
    Builtin::function(
        "PermOnLevelAsMatrix(e, level)",
        "The matrix with a 1 from each vertex to its image.",
        "PermOnLevelAsMatrix(BasilicaGroup.1, 1);",
        |it, args| {
            let element = args.element(0)?;
            let size = matrix_size(it, args, element.degree())?;
            let row = |image: Letter| {
                (0..size)
                    .map(|column| Value::from(usize::from(column == image.index())))
                    .collect::<Value>()
            };
            Ok(it
                .engine
                .activity(element, args.count(1)?)?
                .into_iter()
                .map(row)
                .collect())
        },
    )
    .also(&["TransformationOnLevelAsMatrix"]),
    Builtin::function(
        "Sections(e) | Sections(e, level)",
        "The states on a level.",
        "Sections(BasilicaGroup.1);",
        |it, args| {
            read::list(
                it.engine
                    .states_on_level(args.element(0)?, level(args)?)?
                    .into_iter(),
                it.budget(),
            )
        },
    ),
    Builtin::function(
        "Word(e)",
        "The element's word, in the free group of its machine.",
        "Length(Word(FRGroup(\"a=<,a>(1,2)\").1^3));",
        |_, args| {
            args.element(0).map(|element| {
                Value::word(
                    element.machine().state_set().clone(),
                    element.word().clone(),
                )
            })
        },
    ),
    Builtin::function(
        "Decompose(e) | Decompose(e, level)",
        "The same element, which prints as its states on a level and its action there.",
        "Decompose(BasilicaGroup.1);",
        |it, args| {
            let element = args.element(0)?;
            let (text, states, images) = (
                it.decomposition_text(element, level(args)?)?,
                it.engine.short_states(element)?,
                it.engine.output(element)?,
            );
            composed(it, &states, &images, text)
        },
    ),
    Builtin::function(
        "TreeAutomorphism(states, perm)",
        "The element with these states and this action on the letters.",
        "TreeAutomorphism([BasilicaGroup.1, BasilicaGroup.2], (1,2));",
        |it, args| {
            let given = args.values(0, it.budget())?.to_vec();
            let one = it.one(
                given
                    .iter()
                    .find(|state| state.as_element().is_some())
                    .ok_or_else(|| args.wrong(0, "a list of FR elements"))?,
            )?;
            let states = args.each(0, "an FR element or 1", it.budget(), |state| {
                if matches!(state, Value::Int(1)) {
                    &one
                } else {
                    state
                }
                .as_element()
                .cloned()
            })?;
            let images = read::output(&args[1], states.len(), it.budget())?;
            let shown = given
                .iter()
                .map(|state| it.text(state, Style::View))
                .collect::<Result<Vec<_>>>()?;
            let top = it.engine.compose(&states, &images)?;
            let text = format!("({}){}", shown.join(", "), it.output_text(&top, 1)?);
            composed(it, &states, &images, text)
        },
    )
    .also(&["TreeHomomorphism"]),
    Builtin::function(
        "FixesLevel(x, level)",
        "Whether an element, or each generator of a group, fixes every vertex of the level.",
        "FixesLevel(BasilicaGroup.2, 1);",
        |it, args| Ok(actions(it, args)?.iter().all(PointMap::is_identity).into()),
    ),
    Builtin::function(
        "FixesVertex(x, vertex)",
        "Whether an element, or each generator of a group, fixes the vertex.",
        "FixesVertex(BasilicaGroup.2, [1, 2]);",
        |it, args| {
            let vertex = read::vertex(args, 1, it.budget())?;
            let images = read::elements(args, 0, it.budget())?
                .iter()
                .map(|element| Ok(it.engine.image(element, &vertex)?))
                .collect::<Result<Vec<_>>>()?;
            Ok(images.iter().all(|image| *image == vertex).into())
        },
    ),
    Builtin::function(
        "IsTransitiveOnLevel(x, level)",
        "Whether an element or a group has one orbit on the level.",
        "IsTransitiveOnLevel(BasilicaGroup, 4);",
        |it, args| {
            let (actions, degree) = (
                actions(it, args)?,
                read::elements(args, 0, it.budget())?[0].degree(),
            );
            if !actions.iter().all(PointMap::is_bijective) {
                return Err(args.wrong(0, "invertible"));
            }
            Ok((map::orbit_firsts(&actions, degree.pow(args.count(1)? as u32)).len() == 1).into())
        },
    ),
    Builtin::function(
        "OrbitOfVertex(vertex, e) | OrbitOfVertex(vertex, e, most)",
        "The images of the vertex under the powers of e.",
        "OrbitOfVertex([1, 1], AddingElement(2));",
        |it, args| {
            let digit = |value: &Value| {
                if let Value::Char(sign) = value {
                    sign.byte()
                        .checked_sub(b'1')
                        .map(|letter| Letter(letter.into()))
                } else {
                    value.as_letter()
                }
            };
            let (start, most) = (
                args.each(0, "a letter", it.budget(), digit)?,
                args.optional(2, Args::count)?.unwrap_or(usize::MAX),
            );
            let (mut orbit, mut seen, mut next) =
                (Vec::new(), rustc_hash::FxHashSet::default(), start);
            while orbit.len() < most && seen.insert(next.clone()) {
                it.budget().tick(4 * next.len())?;
                orbit.push(Value::from_iter(next.iter().copied()));
                next = it.engine.image(args.element(1)?, &next)?;
            }
            Ok(Value::list(orbit))
        },
    ),
    Builtin::function(
        "PermActionOnLevel(perm, level, above, letters)",
        "The action on a level above, of a permutation of a level.",
        "PermActionOnLevel((1,3,2,4), 2, 1, 2);",
        |_, args| {
            let (perm, degree) = (args.perm(0)?, args.position(3)? + 1);
            let [deep, shallow] = [args.count(1)?, args.count(2)?]
                .map(|level| checked_level(degree, level, Limit::GRAPH));
            let (deep, shallow) = (deep?, shallow?);
            let below = (deep / shallow).max(1);
            let above = PointMap::new(
                (0..shallow)
                    .map(|vertex| {
                        Letter::from_index(
                            perm.image(Letter::from_index(vertex * below)).index() / below,
                        )
                    })
                    .collect(),
            );
            (shallow <= deep && perm.degree() <= deep && above.is_bijective())
                .then(|| Value::perm(above))
                .ok_or_else(|| args.wrong(0, "the action of a tree automorphism on a level below"))
        },
    ),
    Builtin::function(
        "NumberOfVertex(vertex, letters)",
        "The place of the vertex on its level.",
        "NumberOfVertex([2, 1, 2], 2);",
        |it, args| {
            let degree = args.count(1)?;
            let letters = args.each(0, "a letter", it.budget(), |value| {
                value.as_letter().filter(|letter| letter.index() < degree)
            })?;
            it.budget().tick(letters.len() * (1 + letters.len() / 64))?;
            Ok((letters
                .iter()
                .fold(num_bigint::BigInt::ZERO, |number, letter| {
                    number * degree + letter.index()
                })
                + 1u8)
                .into())
        },
    ),
    Builtin::function(
        "VertexNumber(place, level, letters)",
        "The vertex at this place on the level.",
        "VertexNumber(6, 3, 2);",
        |_, args| {
            let (place, level, degree) = (
                args.position(0)?,
                Limit::DEPTH.check(args.count(1)?)?,
                Limit::LETTERS.check(args.position(2)? + 1)?,
            );
            let fits = degree
                .checked_pow(level as u32)
                .is_none_or(|size| place < size);
            fits.then(|| vertex_at(place, degree, level).into_iter().collect())
                .ok_or_else(|| args.wrong(0, "a place on the level"))
        },
    ),
    Builtin::function(
        "AutomPortrait(e)",
        "The permutations down to where the states lie in GeneratingSetWithNucleus of the machine's group.",
        "AutomPortrait(GrigorchukGroup.1 * GrigorchukGroup.2);",
        |it, args| portrait(it, args).map(|found| found.0),
    ),
    Builtin::function(
        "AutomPortraitDepth(e)",
        "The depth of AutomPortrait.",
        "AutomPortraitDepth((GrigorchukGroup.1 * GrigorchukGroup.2)^4);",
        |it, args| {
            portrait(it, args)
                .map(|found| found.1.iter().map(|leaf| leaf.0).max().unwrap_or(0).into())
        },
    ),
    Builtin::function(
        "AutomPortraitBoundary(e)",
        "The leaves of AutomPortrait, each with its level.",
        "AutomPortraitBoundary(GrigorchukGroup.1 * GrigorchukGroup.2);",
        |it, args| {
            Ok(portrait(it, args)?
                .1
                .into_iter()
                .map(|(level, state)| Value::list(vec![level.into(), state]))
                .collect())
        },
    ),
    Builtin::function(
        "PrintOrbitOfVertex(vertex, e) | PrintOrbitOfVertex(vertex, e, most)",
        "Prints OrbitOfVertex, one vertex on each line. Two letters are a space and an x.",
        "PrintOrbitOfVertex([1, 2], AddingElement(2));",
        print_orbit,
    ),
];

fn level(args: Args) -> Result<usize> {
    Ok(args.optional(1, Args::count)?.unwrap_or(1))
}

/// The number of vertices on the level that is the second argument, if a matrix on them can be made.
pub fn matrix_size(it: &Interpreter, args: Args, degree: usize) -> Result<usize> {
    let size = checked_level(
        degree,
        args.count(1)?,
        Limit::new(1 << 13, "rows in a matrix"),
    )?;
    it.budget().reserve::<Value>(size * size)?;
    Ok(size)
}

fn actions(it: &mut Interpreter, args: Args) -> Result<Vec<PointMap>> {
    let group = crate::core::Semigroup::new(
        crate::core::Kind::Monoid,
        read::elements(args, 0, it.budget())?,
    )?;
    Ok(it.engine.actions_on(&group, args.count(1)?)?)
}

fn composed(
    it: &mut Interpreter,
    states: &[Element],
    images: &[Letter],
    text: String,
) -> Result<Value> {
    let element = it.engine.compose(states, images)?;
    it.dialect
        .adopt(element.machine(), AutomGrpForm::Decomposed(text));
    Ok(element.into())
}

type Leaves = Vec<(usize, Value)>;

fn portrait(it: &mut Interpreter, args: Args) -> Result<(Value, Leaves)> {
    fn below(
        it: &mut Interpreter,
        element: Element,
        level: usize,
        nucleus: &Value,
        leaves: &mut Leaves,
    ) -> Result<Value> {
        let value = Value::from(element.clone());
        if let Some(state) = it
            .find(nucleus, &value, 0)?
            .and_then(|place| nucleus.as_list()?.get(place))
        {
            leaves.push((level, state.clone()));
            return Ok(Value::list(vec![state]));
        }
        let mut parts = vec![Value::perm(it.engine.action_on(&element, 1)?)];
        for state in it.engine.short_states(&element)? {
            parts.push(it.inside(|it| below(it, state, level + 1, nucleus, leaves))?);
        }
        Ok(Value::list(parts))
    }
    let element = args.element(0)?;
    let group =
        crate::core::Semigroup::new(crate::core::Kind::Group, element.machine().generators())?;
    // AutomGrp stops at the generators too, though its manual names only the nucleus.
    let Some([_, nucleus]) = it.engine.nucleus_as_in_automgrp(&group)? else {
        return Err(args.error("the machine's group is not contracting"));
    };
    let mut leaves = Vec::new();
    Ok((
        below(
            it,
            element.clone(),
            0,
            &nucleus.into_iter().collect(),
            &mut leaves,
        )?,
        leaves,
    ))
}

fn print_orbit(it: &mut Interpreter, args: Args) -> Result<Value> {
    let is_binary = args.element(1)?.degree() == 2;
    let orbit = it.call_named("OrbitOfVertex", &args);
    let orbit = orbit?;
    let sign = |(_, letter): (usize, Value)| match letter {
        Value::Int(1) if is_binary => " ".into(),
        _ if is_binary => "x".into(),
        _ => letter.describe(),
    };
    for (_, vertex) in orbit.as_list().into_iter().flat_map(|list| list.entries()) {
        let letters = vertex.as_list().into_iter().flat_map(|list| list.entries());
        it.write(letters.map(sign).collect::<String>() + "\n")?;
    }
    Ok(Value::Nothing)
}
