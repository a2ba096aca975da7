//! Making groups and monoids of maps: from levels of the tree, and by name.

use crate::core::perm::{MapMonoid, PermGroup};
use crate::core::{Kind, Letter, Machine, PointMap, Semigroup};
use crate::lang::builtins::read;
use crate::lang::limits::POINTS;
use crate::lang::value::{Shape, Sort};
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "PermGroup(G, n)",
        "The group by which G permutes the vertices of level n, which are numbered in \
         lexicographic order.",
        "PermGroup(GrigorchukGroup, 2);",
        |it, args| on_level(it, args).map(Value::from),
    )
    .also(&["PermGroupOnLevel"])
    .taking_normal(),
    Builtin::function(
        "PcGroup(G, n)",
        "As PermGroup, for a quotient that is solvable. In frex it stays a group of permutations.",
        "Size(PcGroup(GrigorchukGroup, 5));",
        |it, args| {
            let group = on_level(it, args)?;
            Ok(group.is_solvable(it.budget())?.then_some(group).into())
        },
    ),
    Builtin::function(
        "RigidStabilizer(Q, vertex) | RigidStabilizer(P, vertex, letters, level)",
        "The elements of a level quotient, or of a subgroup of one, that move only points below \
         the vertex. Any other group of permutations must be told its tree.",
        "Size(RigidStabilizer(PermGroup(GrigorchukGroup, 5), [1, 2]));",
        rigid_stabiliser,
    )
    .also(&["RigidStabiliser"])
    .giving_subgroup(),
    Builtin::function(
        "TransformationMonoid(M, n)",
        "The monoid by which M acts on the vertices of level n.",
        "Size(TransformationMonoid(I4Monoid, 3));",
        |it, args| Ok(monoid(actions_on(it, args, args.count(1)?)?)),
    ),
    Builtin::function(
        "TransformationSemigroup(S, n)",
        "The semigroup by which S acts on the vertices of level n.",
        "Size(TransformationSemigroup(SCSemigroup(I2Machine), 3));",
        |it, args| {
            let actions = actions_on(it, args, args.count(1)?)?;
            // As in GAP, it is a monoid if the identity is among its generators.
            if args[0].kind() != Some(Kind::Semigroup) || actions.iter().any(PointMap::is_identity)
            {
                return Ok(monoid(actions));
            }
            Ok(MapMonoid::semigroup(actions).into())
        },
    )
    .also(&["TransformationSemigroupOnLevel"]),
    Builtin::function(
        "TopVertexTransformations(G)",
        "The group or monoid by which G acts on the letters.",
        "TopVertexTransformations(HanoiGroup(3));",
        |it, args| Ok(generated_by(args[0].kind(), actions_on(it, args, 1)?)),
    ),
    Builtin::function(
        "VertexTransformations(G)",
        "The group or monoid that the actions of G at all vertices generate.",
        "Size(VertexTransformations(Group(GrigorchukGroup.2)));",
        |it, args| {
            let semigroup = read::semigroup(it, args, 0)?;
            Ok(generated_by(
                args[0].kind(),
                it.engine.vertex_actions(&semigroup)?,
            ))
        },
    ),
    Builtin::function(
        "VertexTransformationsFRMachine(m)",
        "The group or monoid that the outputs of all states generate.",
        "VertexTransformationsFRMachine(GrigorchukMachine);",
        |_, args| Ok(generated_by_outputs(args.machine(0)?)),
    ),
    Builtin::function(
        "VertexTransformationsFRElement(e)",
        "The same for the machine of e.",
        "VertexTransformationsFRElement(GrigorchukGroup.2);",
        |it, args| {
            Ok(generated_by_outputs(
                read::visible(it, args.element(0)?)?.machine(),
            ))
        },
    ),
    Builtin::function(
        "SymmetricGroup(n) | SymmetricGroup(points) | SymmetricGroup(IsPermGroup, n)",
        "All permutations of 1 to n, or of the points.",
        "SymmetricGroup(4);",
        |it, args| Ok(PermGroup::symmetric(points(it, args)?).into()),
    ),
    Builtin::function(
        "AlternatingGroup(n) | AlternatingGroup(points) | AlternatingGroup(IsPermGroup, n)",
        "The even permutations of 1 to n, or of the points.",
        "AlternatingGroup(5);",
        |it, args| Ok(PermGroup::alternating(points(it, args)?).into()),
    ),
    Builtin::function(
        "CyclicGroup(IsPermGroup, n) | CyclicGroup(n)",
        "The group of one n-cycle. Without the filter GAP gives a pc group, which frex refuses.",
        "CyclicGroup(IsPermGroup, 6);",
        |it, args| Ok(PermGroup::cyclic(order(it, args)?)?.into()),
    ),
    Builtin::function(
        "DihedralGroup(IsPermGroup, n) | DihedralGroup(n)",
        "The dihedral group of order n. It needs the filter, as CyclicGroup does.",
        "DihedralGroup(IsPermGroup, 10);",
        |it, args| match order(it, args)? {
            order if order % 2 == 1 => Err(args.wrong(1, "even")),
            order => Ok(PermGroup::dihedral(order / 2)?.into()),
        },
    ),
];

/// A group that acts on the level as the first argument does.
fn acting_alike(it: &mut Interpreter, args: Args, level: usize) -> Result<Semigroup> {
    match args[0].as_shape() {
        Some(Shape::Full(full)) => Ok(it.engine.full_group_to(full, level)?.into()),
        _ => read::semigroup(it, args, 0),
    }
}

fn actions_on(it: &mut Interpreter, args: Args, level: usize) -> Result<Vec<PointMap>> {
    let semigroup = acting_alike(it, args, level)?;
    Ok(it.engine.actions_on(&semigroup, level)?)
}

fn on_level(it: &mut Interpreter, args: Args) -> Result<PermGroup> {
    let level = args.count(1)?;
    if let Some(normal) = args[0].as_normal() {
        return Ok(it.engine.normal_on_level(normal, level)?);
    }
    let group = acting_alike(it, args, level)?.hull()?;
    Ok(it.engine.level_quotient(&group, level)?)
}

fn rigid_stabiliser(it: &mut Interpreter, args: Args) -> Result<Value> {
    let wanted = "a group of permutations, such as PermGroup(G, n)";
    let group = args.read(0, wanted, Value::as_perm_group)?;
    let vertex = read::vertex(args, 1, it.budget())?;
    let tree = match args.len() {
        2 => tree_of(&args[0]).ok_or_else(|| {
            let help = format!("write {}(P, vertex, letters, level)", it.called);
            let error = args.error("the group was not made on a level, so its tree is not known");
            error.with_help(help)
        })?,
        _ => (args.position(2)? + 1, args.count(3)?),
    };
    Ok(group.rigid_stabiliser(tree, &vertex, it.budget())?.into())
}

/// That of the group, or of the nearest that it was made as a subgroup of.
fn tree_of(group: &Value) -> Option<(usize, usize)> {
    let mut lineage =
        std::iter::successors(Some(group), |group| group.parts_as(Sort::Subgroup)?.first());
    lineage.find_map(|group| group.as_perm_group()?.tree())
}

/// As in GAP, the identity is no generator of a monoid unless it is the only one.
pub fn monoid(mut generators: Vec<PointMap>) -> Value {
    generators.retain(|generator| !generator.is_identity());
    generators.resize(generators.len().max(1), PointMap::default());
    MapMonoid::new(generators).into()
}

fn generated_by(kind: Option<Kind>, generators: Vec<PointMap>) -> Value {
    match kind {
        Some(Kind::Group) => PermGroup::new(generators).into(),
        _ => monoid(generators),
    }
}

fn generated_by_outputs(machine: &Machine) -> Value {
    let output = |state| PointMap::new(machine.output(state).to_vec());
    let outputs: Vec<_> = machine.states().map(output).collect();
    let are_permutations = outputs.iter().all(PointMap::is_bijective);
    generated_by(are_permutations.then_some(Kind::Group), outputs)
}

fn require_filter(it: &Interpreter, args: Args) -> Result<()> {
    match &args[..] {
        [Value::Builtin(filter), _] if filter.name == "IsPermGroup" => Ok(()),
        _ => Err(args
            .error("frex has this group as permutations only")
            .with_help(format!("write {}(IsPermGroup, n)", it.called))),
    }
}

fn order(it: &Interpreter, args: Args) -> Result<usize> {
    require_filter(it, args)?;
    Ok(args.position(1)? + 1)
}

fn points(it: &mut Interpreter, args: Args) -> Result<Vec<Letter>> {
    let at = args.len() - 1;
    if at > 0 {
        require_filter(it, args)?;
    }
    if args[at].as_list().is_none() {
        let count = args.count(at)?;
        return it
            .charge_for_map(count)
            .map(|()| Letter::all(count).collect());
    }
    let mut points = args.each(at, "a positive integer", it.budget(), Value::as_letter)?;
    points.sort_unstable();
    points.dedup();
    POINTS.check(points.last().map_or(0, |point| point.index() + 1))?;
    Ok(points)
}
