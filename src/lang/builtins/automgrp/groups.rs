//! Searches through a group by word length, its nucleus, and its properties.

use super::elements::matrix_size;
use crate::core::{Claim, Element, Kind, Order, Semigroup};
use crate::lang::builtins::fr::read::{self};
use crate::lang::print::Style;
use crate::lang::{Answer, Args, Builtin, Interpreter, Meaning, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "IsTreeAutomorphismGroup(x)",
        "Whether x is a group of FR elements.",
        "IsTreeAutomorphismGroup(BasilicaGroup);",
        |_, args| {
            Ok(matches!(&args[0], Value::Semigroup(group) if group.kind == Kind::Group).into())
        },
    )
    .also(&["IsFRGroup"]),
    Builtin::question(
        "GroupNucleus(G)",
        "The nucleus in AutomGrp's order, or fail if there is none.",
        "GroupNucleus(BasilicaGroup);",
        |it, args| {
            let Value::Semigroup(group) = &args[0] else {
                return it.call_named("Nucleus", &args).map(Answer::of);
            };
            let nucleus = it
                .engine
                .nucleus_as_in_automgrp(group)?
                .map(|[nucleus, _]| Value::from_iter(nucleus));
            Ok(Answer::of(nucleus)
                .meaning(Meaning::Nucleus(group.kind))
                .because(Claim::Contraction(Semigroup::clone(group))))
        },
    ),
    Builtin::function(
        "GeneratingSetWithNucleus(G)",
        "The identity, the generators, their inverses and the rest of the nucleus, or fail.",
        "GeneratingSetWithNucleus(GrigorchukGroup);",
        |it, args| {
            Ok(it
                .engine
                .nucleus_as_in_automgrp(args.group(0)?)?
                .map(|[_, all]| Value::from_iter(all))
                .into())
        },
    ),
    Builtin::function(
        "FindNucleus(G) | FindNucleus(G, most) | FindNucleus(G, most, print)",
        "GroupNucleus, GeneratingSetWithNucleus and the automaton of the latter, or fail if there \
         is no nucleus of at most this size.",
        "Length(FindNucleus(BasilicaGroup)[1]);",
        |it, args| {
            let most = args.get(1).and_then(Value::as_count).unwrap_or(usize::MAX);
            let found = it
                .engine
                .nucleus_as_in_automgrp(args.group(0)?)?
                .filter(|[nucleus, _]| nucleus.len() <= most);
            let Some([nucleus, all]) = found.map(|lists| lists.map(Value::from_iter)) else {
                return Ok(Value::Fail);
            };
            Ok(Value::list(vec![
                nucleus,
                all.clone(),
                it.call_named("MealyAutomaton", &[all])?,
            ]))
        },
    ),
    Builtin::question(
        "IsNoncontracting(G) | IsNoncontracting(G, length, depth)",
        "Whether G is not contracting. The bounds have no effect.",
        "IsNoncontracting(AG_Groups.Lamplighter);",
        |it, args| {
            Ok(Answer::of(it.engine.nucleus(args.group(0)?)?.is_none())
                .because(Claim::Contraction(Semigroup::clone(args.group(0)?))))
        },
    ),
    Builtin::function(
        "IsFractal(G)",
        "Whether G is transitive on the letters, and the image of a letter's stabiliser holds G.",
        "IsFractal(BasilicaGroup);",
        |it, args| {
            let (group, first) = (args.group(0)?, [args[0].clone(), Value::Int(1)]);
            let image = it
                .engine
                .stabiliser_image(group, &[crate::core::Letter(0)])?;
            Ok(
                (matches!(it.call_named("IsTransitiveOnLevel", &first)?, Value::True)
                    && it.engine.has_subgroup(&image, group)?)
                .into(),
            )
        },
    ),
    Builtin::function(
        "StabilizerOfFirstLevel(G)",
        "LevelStabilizer(G, 1).",
        "StabilizerOfFirstLevel(BasilicaGroup);",
        |it, args| it.call_named("LevelStabilizer", &[args[0].clone(), Value::Int(1)]),
    ),
    Builtin::function(
        "StabilizerOfVertex(G, vertex)",
        "The elements that fix the vertex.",
        "StabilizerOfVertex(BasilicaGroup, [1, 2]);",
        |it, args| {
            Ok(it
                .engine
                .vertex_stabiliser(args.group(0)?, &read::vertex(args, 1, it.budget())?)?
                .into())
        },
    ),
    Builtin::function(
        "Projection(G, vertex)",
        "The group of the states at a vertex that G fixes.",
        "Projection(Group(BasilicaGroup.2), 2);",
        |it, args| match it.call_named("FixesVertex", &args)? {
            Value::True => it.call_named("StabilizerImage", &args),
            _ => Err(args.error("the group does not fix the vertex")),
        },
    )
    .also(&["ProjectionNC"]),
    Builtin::function(
        "Growth(G, length)",
        "The sizes of the balls of radius 0 up to this one.",
        "Growth(GrigorchukGroup, 3);",
        |it, args| {
            let spheres = it.engine.sphere_sizes(args.group(0)?, args.count(1)?)?;
            Ok(spheres
                .iter()
                .scan(0, |ball, sphere| {
                    Some(Value::from(
                        std::mem::replace(ball, *ball + sphere) + sphere,
                    ))
                })
                .collect())
        },
    ),
    Builtin::function(
        "ListOfElements(G, length)",
        "The elements up to this length, shortest first.",
        "ListOfElements(BasilicaGroup, 1);",
        |it, args| search(it, args, 1, usize::MAX, |_, _| Ok(true)).map(Value::list),
    ),
    Builtin::function(
        "FindElement(G, f, value, length)",
        "The first element up to this length on which f has the value, or fail.",
        "FindElement(GrigorchukGroup, Order, 8, 3);",
        |it, args| search(it, args, 3, 1, has_value(args)).map(|mut found| found.pop().into()),
    ),
    Builtin::function(
        "FindElements(G, f, value, length)",
        "All such elements.",
        "FindElements(GrigorchukGroup, Order, 4, 2);",
        |it, args| search(it, args, 3, usize::MAX, has_value(args)).map(Value::list),
    ),
    Builtin::function(
        "FindElementOfInfiniteOrder(G, length, depth)",
        "The first element of infinite order up to this length, or fail. The depth has no effect.",
        "FindElementOfInfiniteOrder(BasilicaGroup, 2, 4);",
        |it, args| search(it, args, 1, 1, is_of_infinite_order).map(|mut found| found.pop().into()),
    ),
    Builtin::function(
        "FindElementsOfInfiniteOrder(G, length, depth)",
        "All such elements.",
        "FindElementsOfInfiniteOrder(BasilicaGroup, 1, 4);",
        |it, args| search(it, args, 1, usize::MAX, is_of_infinite_order).map(Value::list),
    ),
    Builtin::function(
        "FindGroupRelations(G, length) | FindGroupRelations(G, length, most)",
        "Prints and gives relators from which those of up to twice this length follow.",
        "FindGroupRelations(AG_Groups.InfiniteDihedral, 2);;",
        |it, args| {
            let (group, mut relators) = (args.group(0)?, Vec::new());
            let words = it.engine.short_relators(group, args.count(1)?)?;
            for word in words
                .iter()
                .take(args.get(2).and_then(Value::as_count).unwrap_or(usize::MAX))
            {
                let relator = Value::from(it.engine.evaluate(word, &group.generators)?);
                let line = it.text(&relator, Style::View)? + "\n";
                it.write(line)?;
                relators.push(relator);
            }
            Ok(Value::list(relators))
        },
    ),
    Builtin::function(
        "LevelOfFaithfulAction(G) | LevelOfFaithfulAction(G, most)",
        "The first level that only the identity fixes, or fail if there is none up to this one.",
        "LevelOfFaithfulAction(Group(GrigorchukGroup.1, GrigorchukGroup.4));",
        level_of_faithful_action,
    ),
    Builtin::function(
        "MarkovOperator(G, level) | MarkovOperator(G, level, weights)",
        "The matrix of the mean of the generators and their inverses on a level. Weights are for \
         the generators, and then their inverses.",
        "MarkovOperator(BasilicaGroup, 1);",
        |it, args| {
            let group = args.group(0)?;
            let size = matrix_size(it, args, group.degree)?;
            let mut actions = it.engine.actions_on(group, args.count(1)?)?;
            if group.kind == Kind::Group {
                actions.extend(actions.clone().iter().map(crate::core::PointMap::inverse));
            }
            let weights = match args.get(2) {
                Some(_) => Some(args.values(2, it.budget())?.to_vec())
                    .filter(|weights| weights.len() == actions.len())
                    .ok_or_else(|| {
                        args.error(format_args!("there must be {} weights", actions.len()))
                    })?,
                None => vec![it.divide(&Value::Int(1), &actions.len().into())?; actions.len()],
            };
            let mut rows = vec![vec![Value::Int(0); size]; size];
            for (action, weight) in actions.iter().zip(&weights) {
                for (row, image) in rows.iter_mut().zip(action.images(size)) {
                    row[image.index()] = it.add(&row[image.index()], weight)?;
                }
            }
            Ok(rows.into_iter().map(Value::list).collect())
        },
    ),
    Builtin::function(
        "GeneratingSetWithNucleusAutom(G)",
        "The automaton of GeneratingSetWithNucleus, or fail.",
        "AutomatonList(GeneratingSetWithNucleusAutom(BasilicaGroup));",
        |it, args| match it.engine.nucleus_as_in_automgrp(args.group(0)?)? {
            Some([_, all]) => it.call_named("MealyAutomaton", &[Value::from_iter(all)]),
            None => Ok(Value::Fail),
        },
    ),
    Builtin::function(
        "ContractingLevel(G)",
        "The first level on which products of two of GeneratingSetWithNucleus have their states \
         in it, or fail.",
        "ContractingLevel(BasilicaGroup);",
        |it, args| match it.engine.nucleus_as_in_automgrp(args.group(0)?)? {
            Some([_, all]) => Ok(it.engine.contracting_level(&all)?.into()),
            None => Ok(Value::Fail),
        },
    ),
    Builtin::function(
        "SphericallyTransitiveElement(G)",
        "A level-transitive element of a group on two letters, or fail if it has none.",
        "SphericallyTransitiveElement(BasilicaGroup);",
        |it, args| Ok(it.engine.level_transitive_element(args.group(0)?)?.into()),
    ),
    Builtin::function(
        "ContainsSphericallyTransitiveElement(G)",
        "Whether a group on two letters has such an element.",
        "ContainsSphericallyTransitiveElement(GrigorchukGroup);",
        |it, args| {
            let element = it.engine.level_transitive_element(args.group(0)?)?;
            Ok(element.is_some().into())
        },
    ),
    Builtin::function(
        "IsAmenable(G)",
        "It is true for a group that is abelian, finite or generated by bounded automata, and \
         otherwise undecided.",
        "IsAmenable(BasilicaGroup);",
        |it, args| Ok(it.engine.is_amenable(args.group(0)?)?.into()),
    )
    .also(&["IsAmenableGroup"]),
    Builtin::function(
        "IsomorphismPermGroup(G) | IsomorphismPermGroup(G, most)",
        "The map from a finite group onto its quotient on LevelOfFaithfulAction, or fail if there \
         is no such level.",
        "Image(IsomorphismPermGroup(Group(GrigorchukGroup.1, GrigorchukGroup.4)));",
        |it, args| match level_of_faithful_action(it, args)? {
            Value::Fail => Ok(Value::Fail),
            level => it.call_named("EpimorphismPermGroup", &[args[0].clone(), level]),
        },
    ),
];

fn has_value(args: Args) -> impl Fn(&mut Interpreter, &Element) -> Result<bool> {
    move |it, element| {
        it.apply(args.function(1)?, element.clone().into())
            .and_then(|found| it.equal(&found, &args[2]))
    }
}

fn is_of_infinite_order(it: &mut Interpreter, element: &Element) -> Result<bool> {
    Ok(it.engine.order(element)? == Order::Infinite)
}

/// The first elements that pass a test, up to the length in the argument `at`. Words are in
/// shortlex order, with the inverses after all the generators.
fn search(
    it: &mut Interpreter,
    args: Args,
    at: usize,
    most: usize,
    test: impl Fn(&mut Interpreter, &Element) -> Result<bool>,
) -> Result<Vec<Value>> {
    let given = args.group(0)?;
    let mut letters = given.generators.clone();
    for generator in given
        .generators
        .iter()
        .filter(|_| given.kind == Kind::Group)
    {
        letters.extend(it.engine.inverse(generator)?);
    }
    let monoid = Semigroup::new(
        if given.kind == Kind::Semigroup {
            Kind::Semigroup
        } else {
            Kind::Monoid
        },
        letters,
    )?;
    let (longest, mut found) = (
        if matches!(args[at], Value::Infinity) {
            usize::MAX
        } else {
            args.count(at)?
        },
        Vec::new(),
    );
    for length in usize::from(monoid.kind == Kind::Semigroup)..=longest {
        let Some(sphere) = it.engine.sphere_words(&monoid, length)? else {
            break;
        };
        for (_, element) in sphere {
            found.extend(test(it, &element)?.then(|| element.into()));
            if found.len() == most {
                return Ok(found);
            }
        }
    }
    Ok(found)
}

fn level_of_faithful_action(it: &mut Interpreter, args: Args) -> Result<Value> {
    let group = args.group(0)?;
    let Order::Finite(size) = it.engine.size(group)? else {
        return Ok(Value::Fail);
    };
    for level in 1..=args.get(1).and_then(Value::as_count).unwrap_or(usize::MAX) {
        if it.engine.level_quotient(group, level)?.order(it.budget())? == size {
            return Ok(level.into());
        }
    }
    Ok(Value::Fail)
}
