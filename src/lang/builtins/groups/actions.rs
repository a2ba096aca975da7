//! Orbits, cycles and stabilisers, under any action that is given as a function.

use super::points::{Acting, KnownPoint, Points};
use crate::core::perm::PermGroup;
use crate::core::{Letter, PointMap, map};
use crate::lang::builtins::read;
use crate::lang::ops::ValueIndex;
use crate::lang::value::{CHUNK, List, Sort, Structure};
use crate::lang::{Args, Builtin, Interpreter, Result, Value, bail};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "OnPoints(x, g)",
        "x^g.",
        "OnPoints(1, (1,2));",
        |it, args| it.power(&args[0], &args[1]),
    ),
    Builtin::function(
        "OnRight(x, g)",
        "x*g.",
        "OnRight((1,2), (2,3));",
        |it, args| it.multiply(&args[0], &args[1]),
    ),
    Builtin::function(
        "OnLeftInverse(x, g)",
        "g^-1*x.",
        "OnLeftInverse((1,2), (1,2,3));",
        |it, args| {
            let inverse = it.required_inverse(&args[1])?;
            it.multiply(&inverse, &args[0])
        },
    ),
    Builtin::function(
        "OnTuples(list, g)",
        "The list of x^g for its entries x.",
        "OnTuples([1, 2], (1,3));",
        |it, args| nested(it, args, &[TUPLE]),
    )
    .also(&["OnPairs"]),
    Builtin::function(
        "OnSets(set, g)",
        "The set of x^g for its members x.",
        "OnSets([1, 2], (1,3));",
        |it, args| nested(it, args, &[SET]),
    ),
    Builtin::function(
        "OnSetsSets(sets, g)",
        "The action on a set of sets.",
        "OnSetsSets([[1, 2], [3]], (1,3));",
        |it, args| nested(it, args, &[SET, SET]),
    )
    .also(&["OnSetsDisjointSets"]),
    Builtin::function(
        "OnSetsTuples(tuples, g)",
        "The action on a set of tuples.",
        "OnSetsTuples([[1, 2], [3]], (1,3));",
        |it, args| nested(it, args, &[SET, TUPLE]),
    ),
    Builtin::function(
        "OnTuplesSets(sets, g)",
        "The action on a tuple of sets.",
        "OnTuplesSets([[1, 2], [3]], (1,3));",
        |it, args| nested(it, args, &[TUPLE, SET]),
    ),
    Builtin::function(
        "OnTuplesTuples(tuples, g)",
        "The action on a tuple of tuples.",
        "OnTuplesTuples([[1, 2], [3]], (1,3));",
        |it, args| nested(it, args, &[TUPLE, TUPLE]),
    ),
    Builtin::function(
        "Orbit(G, x) | Orbit(G, x, action) | Orbit(G, domain, x) | \
         Orbit(G, domain, x, action)",
        "The images of x, nearest first. The action is OnPoints unless one is given.",
        "Orbit(GrigorchukGroup, [1, 1]);",
        |it, args| orbit(it, args, read::generators).map(Value::list),
    ),
    Builtin::function(
        "OrbitLength(G, x) | OrbitLength(G, x, action) | OrbitLength(G, domain, x) | \
         OrbitLength(G, domain, x, action)",
        "The length of the orbit of x.",
        "OrbitLength(SymmetricGroup(4), [1, 2], OnSets);",
        |it, args| Ok(orbit(it, args, read::generators)?.len().into()),
    ),
    Builtin::function(
        "Orbits(P) | Orbits(G, points) | Orbits(G, points, action)",
        "The orbits of the points, or of the moved points.",
        "Orbits(Group((1,3), (4,5)), [1..5]);",
        |it, args| Ok(orbits(it, args)?.into_iter().collect()),
    )
    .also(&["OrbitsDomain"]),
    Builtin::function(
        "OrbitLengths(P) | OrbitLengths(G, points) | OrbitLengths(G, points, action)",
        "The lengths of those orbits.",
        "OrbitLengths(Group((1,3), (4,5)), [1..5]);",
        |it, args| Ok(orbits(it, args)?.iter().map(Vec::len).collect()),
    )
    .also(&["OrbitLengthsDomain"]),
    Builtin::function(
        "OrbitsPerms(perms, points)",
        "The orbits of the points under what some permutations generate.",
        "OrbitsPerms([(1,3), (4,5)], [1..5]);",
        |it, args| {
            let (perms, mut seeds) = (
                permutations(it, args, 0)?,
                args.each(1, "a point", it.budget(), Value::as_letter)?,
            );
            if !perms.is_empty() {
                seeds.sort_unstable();
            }
            let seeds = seeds.into_iter().map(Value::from).collect();
            Ok(Points::new(perms, Acting::OnPoints)
                .partition(it, seeds)?
                .into_iter()
                .collect())
        },
    ),
    Builtin::function(
        "OrbitPerms(perms, point)",
        "One such orbit.",
        "OrbitPerms([(1,3), (3,5)], 5);",
        |it, args| {
            args.position(1)
                .and_then(|_| orbit(it, args, permutations))
                .map(Value::list)
        },
    ),
    Builtin::function(
        "IsTransitive(P) | IsTransitive(G, domain) | IsTransitive(G, domain, action)",
        "Whether the domain, or the set of moved points, is one orbit.",
        "IsTransitive(PermGroup(BasilicaGroup, 3), [1..8]);",
        |it, args| {
            let size = domain(it, args)?.values.len();
            let orbits = orbits(it, args)?;
            Ok(orbits
                .first()
                .is_none_or(|first| orbits.len() == 1 && first.len() == size)
                .into())
        },
    ),
    Builtin::function(
        "Cycle(g, x) | Cycle(g, x, action) | Cycle(g, domain, x) | \
         Cycle(g, domain, x, action)",
        "The cycle of a permutation or an FR element that starts at x.",
        "Cycle(AddingElement(2), [1, 1]);",
        |it, args| orbit(it, args, one_permutation).map(Value::list),
    ),
    Builtin::function(
        "CycleLength(g, x) | CycleLength(g, x, action) | CycleLength(g, domain, x) | \
         CycleLength(g, domain, x, action)",
        "The length of the cycle through x.",
        "CycleLength((1,2,3), 2);",
        |it, args| Ok(orbit(it, args, one_permutation)?.len().into()),
    ),
    Builtin::function(
        "Cycles(g, points) | Cycles(g, points, action)",
        "The cycles through the points.",
        "Cycles((1,2,3)(4,5), [1..6]);",
        |it, args| Ok(cycles(it, args)?.into_iter().collect()),
    ),
    Builtin::function(
        "CycleLengths(g, points) | CycleLengths(g, points, action)",
        "The lengths of the cycles through the points.",
        "CycleLengths(BasilicaGroup.1, Tuples([1, 2], 3));",
        |it, args| Ok(cycles(it, args)?.iter().map(Vec::len).collect()),
    ),
    Builtin::function(
        "Permutation(g, domain) | Permutation(g, domain, action)",
        "How g permutes the positions in the domain, or fail if it leaves the domain.",
        "Permutation(AddingElement(2), Tuples([1, 2], 2));",
        |it, args| {
            let domain = domain(it, args)?;
            Ok(permutation(it, &args[0], &domain, Acting::last_of(args).0)?
                .map(Value::perm)
                .into())
        },
    ),
    Builtin::function(
        "Action(G, domain) | Action(G, domain, action)",
        "The group by which G permutes the positions in the domain.",
        "Action(SymmetricGroup(3), [[1, 2], [1, 3], [2, 3]], OnSets);",
        |it, args| Ok(PermGroup::new(induced(it, args)?).into()),
    ),
    Builtin::function(
        "ActionHomomorphism(P, domain) | ActionHomomorphism(P, domain, action)",
        "The homomorphism from P to the symmetric group on the positions in the domain.",
        "Size(Kernel(ActionHomomorphism(SymmetricGroup(3), [[1, 2], [1, 3], [2, 3]], OnSets)));",
        |it, args| {
            let generators = read::perm_group(args, 0)?.generators(it.budget())?.to_vec();
            let range = PermGroup::symmetric(Letter::all(domain(it, args)?.values.len()).collect());
            let perms = generators
                .into_iter()
                .chain(induced(it, args)?)
                .map(Value::perm);
            let parts = [args[0].clone(), range.into()].into_iter().chain(perms);
            Ok(Structure::assemble(Sort::MapByImages, parts.collect()).into())
        },
    ),
    Builtin::function(
        "Stabilizer(G, x) | Stabilizer(G, x, action) | Stabilizer(G, domain, x) | \
         Stabilizer(G, domain, x, action)",
        "The subgroup that fixes x. For FR elements, x is a vertex or anything with a finite \
         orbit.",
        "Size(Stabilizer(SymmetricGroup(5), [1, 2], OnSets));",
        stabiliser,
    )
    .also(&["Stabiliser"])
    .giving_subgroup(),
];

const SET: bool = true;
const TUPLE: bool = false;

/// The action on lists of lists. `layout` says for each depth whether the images are sorted.
fn nested(it: &mut Interpreter, args: Args, layout: &[bool]) -> Result<Value> {
    let (&is_set, inner) = layout
        .split_first()
        .expect("a layout has an outermost list");
    let entries = args.values(0, it.budget())?;
    let mut images = List::buffer(entries.len(), it.budget())?;
    if let (Some(map), []) = (args[1].as_map(), inner) {
        let points = entries.iter().take(64 * CHUNK).map_while(Value::as_letter);
        images.extend(points.map(|point| Value::from(map.image(point))));
        it.budget().tick(images.len())?;
    }
    it.inside(|it| {
        for entry in &entries[images.len()..] {
            it.budget().tick(2)?;
            let image = match inner {
                [] => it.power(entry, &args[1])?,
                _ => {
                    let all = [entry.share(), args[1].share()];
                    nested(it, Args::of(&all), inner)?
                }
            };
            image.push_to(&mut images);
        }
        Ok(())
    })?;
    Ok(List::dense(if is_set { it.set_of(&images)? } else { images }).into())
}

/// The second argument as a list, or else the moved points.
fn points(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    if args.len() == 1 {
        let moved = read::perm_group(args, 0)?.moved_points(it.budget())?;
        return Ok(moved.into_iter().map(Value::from).collect());
    }
    let all = [args[0].clone(), it.elements(&args[1])?];
    Args::of(&all).bound(1, it.budget())
}

fn domain(it: &mut Interpreter, args: Args) -> Result<ValueIndex> {
    let mut domain = ValueIndex::default();
    for point in points(it, args)? {
        if !domain.insert(it, point)?.1 {
            return Err(args.error("the domain has a point twice"));
        }
    }
    Ok(domain)
}

fn is_invertible(value: &Value) -> bool {
    match value {
        Value::Element(element) => element.is_invertible(),
        Value::Transformation(map) => map.is_bijective(),
        other => matches!(other, Value::Perm(_) | Value::Word(_)),
    }
}

fn permutations(it: &mut Interpreter, args: Args, at: usize) -> Result<Vec<Value>> {
    args.each(at, "a permutation", it.budget(), |perm| {
        matches!(perm, Value::Perm(_)).then(|| perm.clone())
    })
}

fn one_permutation(_: &mut Interpreter, args: Args, at: usize) -> Result<Vec<Value>> {
    let wanted = "a permutation or an invertible FR element";
    args.read(at, wanted, |value| {
        is_invertible(value).then(|| vec![value.clone()])
    })
}

fn orbit(
    it: &mut Interpreter,
    args: Args,
    generators: fn(&mut Interpreter, Args, usize) -> Result<Vec<Value>>,
) -> Result<Vec<Value>> {
    let (acting, [start]) = Acting::with_points(it, args)?;
    let mut points = Points::new(generators(it, args, 0)?, acting);
    points.orbit(it, start.clone())?;
    Ok(points.index.values)
}

fn orbits(it: &mut Interpreter, args: Args) -> Result<Vec<Vec<Value>>> {
    let (acting, mut seeds) = (Acting::last_of(args).0, points(it, args)?);
    let are_points = seeds.iter().all(|seed| seed.as_int().is_some());
    if are_points && matches!(acting, Acting::OnPoints) && args[0].as_perm_group().is_some() {
        seeds.sort_by_key(Value::as_int);
    }
    let generators = read::generators(it, args, 0)?;
    if !generators.iter().all(is_invertible) {
        bail!("a generator is not invertible, so the orbits need not be disjoint");
    }
    Points::new(generators, acting).partition(it, seeds)
}

fn cycles(it: &mut Interpreter, args: Args) -> Result<Vec<Vec<Value>>> {
    let seeds = points(it, args)?;
    Points::new(one_permutation(it, args, 0)?, Acting::last_of(args).0).partition(it, seeds)
}

fn permutation(
    it: &mut Interpreter,
    by: &Value,
    domain: &ValueIndex,
    action: Acting,
) -> Result<Option<PointMap>> {
    let mut images = Vec::new();
    for point in &domain.values {
        let image = action.image(it, point, by)?;
        match domain.position(it, &image)? {
            Some(position) => images.push(Letter::from_index(position)),
            None => return Ok(None),
        }
    }
    Ok(map::is_bijection(&images).then(|| PointMap::new(images)))
}

/// How each generator permutes the domain.
fn induced(it: &mut Interpreter, args: Args) -> Result<Vec<PointMap>> {
    let (domain, action) = (domain(it, args)?, Acting::last_of(args).0);
    let generators = read::generators(it, args, 0)?;
    let induced = |generator| {
        permutation(it, generator, &domain, action)?.ok_or_else(|| {
            args.error("the group does not permute the domain")
                .with_help("to act on cosets, give RightCosets(G, H) and OnRight")
        })
    };
    generators.iter().map(induced).collect()
}

fn stabiliser(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (acting, [point]) = Acting::with_points(it, args)?;
    if args[0].as_collection().is_some() {
        let group = read::group(it, args, 0)?;
        if let (Acting::OnPoints, Value::Int(_) | Value::List(_)) = (acting, point) {
            let vertex = read::vertex(args, Acting::last_of(args).1.len() - 1, it.budget())?;
            return Ok(it.engine.vertex_stabiliser(&group, &vertex)?.into());
        }
        let generators = group.generators.iter().cloned().map(Value::from);
        let orbit = Points::new(generators.collect(), acting).orbit(it, point.clone())?;
        return Ok(it
            .engine
            .stabiliser_in(&group, &orbit.permutations()?)?
            .into());
    }
    let group = args.read(0, "a group", Value::as_perm_group)?;
    if let (Acting::OnPoints, Some(subgroup)) = (acting, point.as_perm_group()) {
        return Ok(group.normaliser(subgroup, it.budget())?.into());
    }
    let stabiliser = match acting.recognise(it, point)? {
        KnownPoint::Tuple(points) => group.tuple_stabiliser(&points, it.budget())?,
        KnownPoint::Set(points) => group.set_stabiliser(&points, it.budget())?,
        KnownPoint::Perm(perm) => group.centraliser(std::slice::from_ref(perm), it.budget())?,
        KnownPoint::Other => Points::stabiliser(it, group, point, acting)?,
    };
    Ok(stabiliser.into())
}
