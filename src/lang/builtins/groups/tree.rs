//! Groups of FR elements within their tree: stabilisers, closures, branching and short words.

use super::maps::from_free;
use super::read::tree_group;
use crate::core::perm::PermGroup;
use crate::core::{Claim, Filter, FullGroup, Letter, Semigroup};
use crate::lang::builtins::fr::read::{self};
use crate::lang::ops::Mapping;
use crate::lang::value::{Sort, Structure};
use crate::lang::{Answer, Args, Builtin, Interpreter, Result, Value};

/// A question about one group, which a method of the engine answers.
macro_rules! question {
    ($name:literal, $summary:literal, $example:literal, $method:ident, $claim:ident) => {
        Builtin::question(concat!($name, "(G)"), $summary, $example, |it, args| {
            let group = args.group(0)?;
            Ok(Answer::of(it.engine.$method(group)?)
                .because(Claim::$claim(Semigroup::clone(group))))
        })
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "LevelStabilizer(G, n)",
        "The elements of G that fix every vertex of level n.",
        "LevelStabilizer(GrigorchukGroup, 2);",
        |it, args| {
            Ok(it
                .engine
                .level_stabiliser(tree_group(args, 0)?, args.count(1)?)?
                .into())
        },
    )
    .also(&["StabilizerOfLevel"]),
    Builtin::function(
        "StabilizerImage(G, v)",
        "The states at the vertex v of the elements of G that fix it.",
        "StabilizerImage(GrigorchukGroup, 1) = GrigorchukGroup;",
        |it, args| {
            let vertex = read::vertex(args, 1, it.budget())?;
            Ok(it
                .engine
                .stabiliser_image(tree_group(args, 0)?, &vertex)?
                .into())
        },
    )
    .also(&["ProjStab"]),
    Builtin::function(
        "StateClosure(G)",
        "What the generators and all their states generate.",
        "StateClosure(Group(GrigorchukGroup.2));",
        |it, args| Ok(it.engine.state_closure(args.group(0)?)?.into()),
    ),
    question!(
        "IsStateClosed",
        "Whether every state of a member is a member.",
        "IsStateClosed(BasilicaGroup);",
        is_state_closed,
        StateClosed
    )
    .also(&["IsSelfSimilar"]),
    question!(
        "IsRecurrentFRSemigroup",
        "Whether G is state-closed, and is the image of its stabiliser of each letter.",
        "IsRecurrentFRSemigroup(BasilicaGroup);",
        is_recurrent,
        Recurrent
    ),
    question!(
        "IsBranchingSubgroup",
        "Whether G holds a copy of itself below each letter.",
        "IsBranchingSubgroup(GrigorchukGroup);",
        is_branching,
        Branching
    ),
    question!(
        "IsBranched",
        "Whether G has a branching subgroup of finite index.",
        "IsBranched(GrigorchukGroup);",
        is_branched,
        Branched
    ),
    question!(
        "BranchingSubgroup",
        "A branching subgroup of finite index, or fail if there is none.",
        "Index(GrigorchukGroup, BranchingSubgroup(GrigorchukGroup));",
        branching_subgroup,
        Branched
    ),
    Builtin::question(
        "HausdorffDimension(G)",
        "The limit of log|G_n| / log|W_n|, where W is the iterated wreath product of \
         VertexTransformations(G). It is a float only if it is irrational.",
        "HausdorffDimension(GrigorchukGroup);",
        |it, args| {
            let group = tree_group(args, 0)?;
            let dimension = it.engine.hausdorff_dimension(group)?;
            let value = match dimension.fraction() {
                Some(fraction) => {
                    it.divide(&(*fraction.numer()).into(), &(*fraction.denom()).into())?
                }
                None => dimension.approximately().into(),
            };
            Ok(Answer::of(value).because(Claim::Dimension(group.clone())))
        },
    ),
    Builtin::function(
        "ShortGroupRelations(G, n)",
        "A map from a free group onto G, and then relators from which all those of length up to \
         2n follow.",
        "ShortGroupRelations(GrigorchukGroup, 4);",
        |it, args| {
            let relators = it
                .engine
                .short_relators(tree_group(args, 0)?, args.count(1)?)?;
            with_map(it, args, relators)
        },
    ),
    Builtin::function(
        "ShortGroupWordInSet(G, set, n)",
        "A map from a free group onto G, and then a shortest word of length up to n in the set, \
         if there is one. The set is an element, a list, a group or a test.",
        "ShortGroupWordInSet(GrigorchukGroup, g -> Order(g) = 8, 4);",
        word_in_set,
    )
    .also(&["ShortMonoidWordInSet", "ShortSemigroupWordInSet"]),
    Builtin::function(
        "FullSCGroup(alphabet, ...)",
        "The group of all automorphisms of the tree. A group of permutations, a depth or a filter \
         such as IsFinitaryFRSemigroup cuts it down.",
        "Size(FullSCGroup([1, 2], 3));",
        full_group,
    ),
    Builtin::constant(
        "FullBinaryGroup",
        "The group of all automorphisms of the binary tree.",
        "AddingElement(2) in FullBinaryGroup;",
        |_| {
            Ok(full(FullGroup {
                degree: 2,
                vertex_group: PermGroup::symmetric(Letter::all(2).collect()),
                depth: None,
                filter: Filter::Any,
            }))
        },
    ),
];

/// The map from a free group, and then the words in that group.
fn with_map(it: &mut Interpreter, args: Args, words: Vec<crate::core::Word>) -> Result<Value> {
    let map = from_free(it, args, "f")?;
    let Some(Value::Free(free)) = Mapping::of(&map).map(|mapping| mapping.source().clone()) else {
        return Err(args.wrong(0, "a group"));
    };
    let words = words
        .into_iter()
        .map(|word| Value::word(free.clone(), word));
    Ok(std::iter::once(map).chain(words).collect())
}

fn word_in_set(it: &mut Interpreter, args: Args) -> Result<Value> {
    let group: &Semigroup = args.group(0)?;
    let most = if matches!(args[2], Value::Infinity) {
        usize::MAX
    } else {
        args.count(2)?
    };
    if let Some(element) = args[1].as_element() {
        let word = it.engine.shortest_word(group, element, most)?;
        return with_map(it, args, word.into_iter().collect());
    }
    for radius in usize::from(group.kind == crate::core::Kind::Semigroup)..=most {
        let Some(sphere) = it.engine.sphere_words(group, radius)? else {
            break;
        };
        for (word, element) in sphere {
            let is_wanted = match &args[1] {
                Value::List(_) | Value::Semigroup(_) | Value::Structure(_) => {
                    it.contains(&args[1], &element.into())?
                }
                test => matches!(it.apply(test, element.into())?, Value::True),
            };
            if is_wanted {
                return with_map(it, args, vec![word]);
            }
        }
    }
    with_map(it, args, Vec::new())
}

fn full(group: FullGroup) -> Value {
    Structure {
        sort: Sort::FullGroup,
        held: Vec::new(),
        shape: crate::lang::value::Shape::Full(group),
    }
    .into()
}

fn full_group(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (mut degree, mut vertex_group, mut depth, mut filter) = (None, None, None, Filter::Any);
    for (at, argument) in args.iter().enumerate() {
        match (
            argument,
            argument.as_perm_group(),
            read::filter_name(argument),
        ) {
            (Value::List(_), ..) => degree = Some(read::alphabet(args, at)?),
            (Value::Int(_), ..) => depth = Some(args.count(at)?),
            (Value::Infinity, ..) | (.., Some("IsFRObject" | "IsFRElement" | "IsMealyElement")) => {
            }
            (_, Some(group), _) => vertex_group = Some(group.clone()),
            (.., Some("IsFinitaryFRElement" | "IsFinitaryFRSemigroup")) => {
                filter = Filter::Finitary
            }
            (.., Some("IsBoundedFRElement" | "IsBoundedFRSemigroup")) => filter = Filter::Bounded,
            (.., Some("IsPolynomialGrowthFRElement" | "IsPolynomialGrowthFRSemigroup")) => {
                filter = Filter::Polynomial
            }
            (.., Some("IsFiniteStateFRElement" | "IsFiniteStateFRSemigroup")) => {
                filter = Filter::FiniteState
            }
            _ => {
                return Err(args.wrong(
                    at,
                    "an alphabet, a group of permutations, a depth or a filter",
                ));
            }
        }
    }
    let moved = vertex_group
        .as_ref()
        .map(|group| group.degree(it.budget()))
        .transpose()?;
    let degree = degree
        .or(moved)
        .filter(|&degree| degree > 0)
        .ok_or_else(|| args.error("it needs an alphabet"))?;
    if moved > Some(degree) {
        return Err(args.error("the group of permutations moves a point outside the alphabet"));
    }
    let vertex_group =
        vertex_group.unwrap_or_else(|| PermGroup::symmetric(Letter::all(degree).collect()));
    Ok(full(FullGroup {
        degree,
        vertex_group,
        depth,
        filter,
    }))
}
