//! Groups of FR elements within their tree: stabilisers, recurrence and branching.

use super::maps::level_map;
use crate::core::{Proved, questions};
use crate::lang::builtins::elements::vertices::fixes_vertex;
use crate::lang::builtins::read;
use crate::lang::builtins::read::ask;
use crate::lang::value::Record;
use crate::lang::{Args, Builtin, Interpreter, Result, Value, bail};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "LevelStabilizer(G, n)",
        "The elements of G that fix every vertex of level n.",
        "LevelStabilizer(GrigorchukGroup, 2);",
        |it, args| level_stabiliser(it, args, args.count(1)?),
    )
    .also(&["StabilizerOfLevel"])
    .giving_subgroup(),
    Builtin::function(
        "StabilizerOfFirstLevel(G)",
        "LevelStabilizer(G, 1).",
        "StabilizerOfFirstLevel(BasilicaGroup);",
        |it, args| level_stabiliser(it, args, 1),
    )
    .giving_subgroup(),
    Builtin::function(
        "StabilizerOfVertex(G, vertex)",
        "The elements that fix the vertex.",
        "StabilizerOfVertex(BasilicaGroup, [1, 2]);",
        |it, args| {
            let (group, vertex) = (
                read::group(it, args, 0)?,
                read::vertex(args, 1, it.budget())?,
            );
            Ok(it.engine.vertex_stabiliser(&group, &vertex)?.into())
        },
    )
    .giving_subgroup(),
    Builtin::function(
        "StabilizerImage(G, v)",
        "The states at the vertex v of the elements of G that fix it.",
        "StabilizerImage(GrigorchukGroup, 1) = GrigorchukGroup;",
        stabiliser_image,
    )
    .also(&["ProjStab"]),
    Builtin::function(
        "StateClosure(G)",
        "What the generators and all their states generate.",
        "StateClosure(Group(GrigorchukGroup.2));",
        |it, args| {
            let semigroup = read::semigroup(it, args, 0)?;
            Ok(it.engine.state_closure(&semigroup)?.into())
        },
    ),
    Builtin::question(
        "IsStateClosed(G)",
        "Whether every state of a member is a member.",
        "IsStateClosed(BasilicaGroup);",
        |it, args| ask(it, args, read::semigroup, questions::is_state_closed),
    )
    .also(&["IsSelfSimilar"]),
    Builtin::question(
        "IsRecurrentFRSemigroup(G)",
        "Whether G is state-closed, and is the image of its stabiliser of each letter.",
        "IsRecurrentFRSemigroup(BasilicaGroup);",
        |it, args| ask(it, args, read::semigroup, questions::is_recurrent),
    ),
    Builtin::question(
        "IsFractal(G)",
        "Whether G is transitive on the letters, and the image of a letter's stabiliser holds G.",
        "IsFractal(BasilicaGroup);",
        |it, args| ask(it, args, read::semigroup, questions::is_fractal),
    ),
    Builtin::question(
        "IsBranchingSubgroup(G)",
        "Whether G holds a copy of itself below each letter.",
        "IsBranchingSubgroup(GrigorchukGroup);",
        |it, args| ask(it, args, read::semigroup, questions::is_branching),
    ),
    Builtin::question(
        "IsBranched(G)",
        "Whether G has a branching subgroup of finite index.",
        "IsBranched(GrigorchukGroup);",
        |it, args| ask(it, args, read::group, questions::is_branched),
    ),
    Builtin::question(
        "BranchingSubgroup(G)",
        "A branching subgroup of finite index, or fail if there is none.",
        "Index(GrigorchukGroup, BranchingSubgroup(GrigorchukGroup));",
        |it, args| ask(it, args, read::group, questions::branching_subgroup),
    ),
    Builtin::question(
        "HausdorffDimension(G)",
        "The limit of log|G_n| / log|W_n|, where W is the iterated wreath product of \
         VertexTransformations(G). It is a float only if it is irrational.",
        "HausdorffDimension(GrigorchukGroup);",
        |it, args| {
            let group = read::group(it, args, 0)?;
            let dimension = questions::hausdorff_dimension(&mut it.engine, &group)?;
            let value = match dimension.value.fraction() {
                Some(fraction) => {
                    it.divide(&(*fraction.numer()).into(), &(*fraction.denom()).into())?
                }
                None => dimension.value.approximately().into(),
            };
            Ok(dimension.map(|_| value).into())
        },
    ),
    Builtin::question(
        "SphericallyTransitiveElement(G)",
        "A level-transitive element of a group on two letters, or fail if it has none.",
        "SphericallyTransitiveElement(BasilicaGroup);",
        |it, args| ask(it, args, read::group, questions::level_transitive_element),
    ),
    Builtin::question(
        "ContainsSphericallyTransitiveElement(G)",
        "Whether a group on two letters has such an element.",
        "ContainsSphericallyTransitiveElement(GrigorchukGroup);",
        |it, args| {
            let group = read::group(it, args, 0)?;
            let element = questions::level_transitive_element(&mut it.engine, &group)?;
            Ok(element.map(|element| element.is_some()).into())
        },
    ),
    Builtin::question(
        "IsAmenable(G)",
        "It is true for a group that is abelian, finite or generated by bounded automata, and \
         otherwise undecided.",
        "IsAmenable(BasilicaGroup);",
        |it, args| ask(it, args, read::group, questions::is_amenable),
    )
    .also(&["IsAmenableGroup"]),
    Builtin::question(
        "LevelOfFaithfulAction(G) | LevelOfFaithfulAction(G, most)",
        "The first level that only the identity fixes, or fail if there is none up to this one.",
        "LevelOfFaithfulAction(Group(GrigorchukGroup.1, GrigorchukGroup.4));",
        |it, args| Ok(faithful_level(it, args)?.into()),
    ),
    Builtin::question(
        "IsomorphismPermGroup(G) | IsomorphismPermGroup(G, most)",
        "The map from a finite group onto its quotient on LevelOfFaithfulAction, or fail if there \
         is no such level.",
        "Image(IsomorphismPermGroup(Group(GrigorchukGroup.1, GrigorchukGroup.4)));",
        |it, args| {
            let level = faithful_level(it, args)?;
            let map = level
                .value
                .map(|level| {
                    read::hull(it, args, 0).and_then(|group| level_map(it, args, group, level))
                })
                .transpose()?;
            Ok(level.map(|_| map).into())
        },
    ),
    Builtin::function(
        "IsActingOnRegularTree(x)",
        "True: all vertices of frex's trees have the same number of children.",
        "IsActingOnRegularTree(BasilicaGroup);",
        |_, args| read::degree(args, 0).map(|_| Value::True),
    ),
    Builtin::function(
        "IsActingOnBinaryTree(x)",
        "Whether there are two letters.",
        "IsActingOnBinaryTree(GuptaSidkiGroup);",
        |_, args| Ok((read::degree(args, 0)? == 2).into()),
    ),
    Builtin::function(
        "SphericalIndex(x)",
        "The number of children on each level, as a start and a period.",
        "SphericalIndex(GuptaSidkiGroup);",
        |_, args| {
            let period = vec![Value::from(read::degree(args, 0)?)];
            Ok(Record::from_iter([
                ("start", Value::list(Vec::new())),
                ("period", period.into()),
            ])
            .into())
        },
    ),
];

fn level_stabiliser(it: &mut Interpreter, args: Args, level: usize) -> Result<Value> {
    let group = read::group(it, args, 0)?;
    Ok(it.engine.level_stabiliser(&group, level)?.into())
}

fn stabiliser_image(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (group, vertex) = (
        read::group(it, args, 0)?,
        read::vertex(args, 1, it.budget())?,
    );
    Ok(it.engine.stabiliser_image(&group, &vertex)?.into())
}

fn faithful_level(it: &mut Interpreter, args: Args) -> Result<Proved<Option<usize>>> {
    let semigroup = read::semigroup(it, args, 0)?;
    Ok(questions::faithful_level(
        &mut it.engine,
        &semigroup,
        args.bound_at(1)?,
    )?)
}

/// The states at a vertex that the group fixes.
pub fn projection(it: &mut Interpreter, args: Args) -> Result<Value> {
    if !fixes_vertex(it, args)? {
        bail!("the group does not fix the vertex");
    }
    stabiliser_image(it, args)
}
