//! Orbits, cycles and stabilisers, under any action that is given as a function.

use super::read::perm_group;
use crate::core::perm::PermGroup;
use crate::core::{Letter, PointMap, map};
use crate::lang::builtins::fr::read::vertex;
use crate::lang::builtins::{Args, Builtin};
use crate::lang::ops::ValueIndex;
use crate::lang::value::{Sort, Structure};
use crate::lang::{Error, Interpreter, Result, Value};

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
        "Orbit(G, x) | Orbit(G, x, action) | Orbit(G, domain, x, action)",
        "The images of x, nearest first. The action is OnPoints unless one is given.",
        "Orbit(GrigorchukGroup, [1, 1]);",
        |it, args| {
            let (action, rest) = Acting::last_of(args);
            Ok(Value::list(
                Orbit::of(it, args, &rest[rest.len() - 1], action)?
                    .points
                    .values,
            ))
        },
    ),
    Builtin::function(
        "OrbitLength(G, x) | OrbitLength(G, x, action) | OrbitLength(G, domain, x, action)",
        "The length of the orbit of x.",
        "OrbitLength(SymmetricGroup(4), [1, 2], OnSets);",
        |it, args| {
            let (action, rest) = Acting::last_of(args);
            Ok(Orbit::of(it, args, &rest[rest.len() - 1], action)?
                .points
                .values
                .len()
                .into())
        },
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
        "IsTransitive(P) | IsTransitive(G, domain) | IsTransitive(G, domain, action)",
        "Whether the domain, or the set of moved points, is one orbit.",
        "IsTransitive(PermGroup(BasilicaGroup, 3), [1..8]);",
        |it, args| {
            let domain = domain(it, args)?;
            let Some(first) = domain.values.first() else {
                return Ok(Value::True);
            };
            let orbit = Orbit::of(it, args, first, Acting::last_of(args).0)?
                .points
                .values;
            let mut is_domain = orbit.len() == domain.values.len();
            for point in &orbit {
                is_domain = is_domain && domain.position(it, point)?.is_some();
            }
            Ok(is_domain.into())
        },
    ),
    Builtin::function(
        "Cycle(g, x) | Cycle(g, x, action) | Cycle(g, domain, x, action)",
        "The cycle of a permutation or an FR element that starts at x.",
        "Cycle(AddingElement(2), [1, 1]);",
        |it, args| cycle_at(it, args).map(Value::list),
    ),
    Builtin::function(
        "CycleLength(g, x) | CycleLength(g, x, action) | CycleLength(g, domain, x, action)",
        "The length of the cycle through x.",
        "CycleLength((1,2,3), 2);",
        |it, args| Ok(cycle_at(it, args)?.len().into()),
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
            let generators = perm_group(args, 0)?.generators(it.budget())?.to_vec();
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
        "Stabilizer(G, x) | Stabilizer(G, x, action) | Stabilizer(G, domain, x, action)",
        "The subgroup that fixes x. For FR elements, x is a vertex or anything with a finite \
         orbit.",
        "Size(Stabilizer(SymmetricGroup(5), [1, 2], OnSets));",
        stabiliser,
    )
    .also(&["Stabiliser"]),
];

const SET: bool = true;
const TUPLE: bool = false;

/// The action on lists of lists. `layout` says for each depth whether the images are sorted.
fn nested(it: &mut Interpreter, args: Args, layout: &[bool]) -> Result<Value> {
    let Some((&is_set, inner)) = layout.split_first() else {
        return it.inside(|it| it.power(&args[0], &args[1]));
    };
    let mut images = Vec::new();
    for entry in args.values(0, it.budget())?.iter() {
        let all = [entry.clone(), args[1].clone()];
        images.push(nested(it, Args { all: &all, ..args }, inner)?);
    }
    Ok(Value::list(if is_set {
        it.set_of(&images)?
    } else {
        images
    }))
}

/// The function that gives the image of a point under an element. `None` stands for `^`.
#[derive(Clone, Copy)]
pub struct Acting<'a>(Option<&'a Value>);

/// A point of an action for which a permutation group has a method of its own.
pub enum KnownPoint<'a> {
    Tuple(Vec<Letter>),
    Set(Vec<Letter>),
    Perm(&'a PointMap),
    Other,
}

impl<'a> Acting<'a> {
    /// The action that ends the arguments, if one does, and the arguments before it.
    pub fn last_of(args: Args<'a>) -> (Self, &'a [Value]) {
        match args.all {
            [rest @ .., last] if last.is_function() && rest.len() > 1 => (Self(Some(last)), rest),
            all => (Self(None), all),
        }
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            None => "OnPoints",
            Some(Value::Builtin(builtin)) => builtin.main_name(),
            Some(_) => "",
        }
    }

    pub fn image(self, it: &mut Interpreter, point: &Value, by: &Value) -> Result<Value> {
        it.budget().tick(4)?;
        match self.0 {
            None => it.power(point, by),
            Some(function) => it.call_for_value(function, &[point.clone(), by.clone()]),
        }
    }

    pub fn recognise<'v>(self, it: &Interpreter, point: &'v Value) -> Result<KnownPoint<'v>> {
        let points: Option<Vec<Letter>> = match point {
            Value::List(list) => list
                .values(it.budget())?
                .iter()
                .map(Value::as_letter)
                .collect(),
            _ => None,
        };
        Ok(match (self.name(), point, points) {
            ("OnPoints", Value::Perm(perm), _) => KnownPoint::Perm(perm),
            ("OnPoints", _, _) => point
                .as_letter()
                .map_or(KnownPoint::Other, |point| KnownPoint::Tuple(vec![point])),
            ("OnTuples", _, Some(points)) => KnownPoint::Tuple(points),
            ("OnSets", _, Some(points)) if points.is_sorted_by(|a, b| a < b) => {
                KnownPoint::Set(points)
            }
            ("OnSets", _, Some(_)) => {
                return Err(Error::new(
                    "OnSets acts on sets, which are ascending and without repeats",
                ));
            }
            _ => KnownPoint::Other,
        })
    }
}

/// An orbit with the tree by which it was found.
pub struct Orbit {
    pub points: ValueIndex,
    generators: Vec<Value>,
    /// For each point but the first, the earlier point and the generator that led to it.
    origins: Vec<(usize, usize)>,
    /// The position of the image of each point under each generator.
    images: Vec<usize>,
}

impl Orbit {
    /// The orbit under the first argument.
    pub fn of(it: &mut Interpreter, args: Args, start: &Value, action: Acting) -> Result<Self> {
        Self::until(it, args, start, action, None)
    }

    /// The search stops when it has found `goal`.
    pub fn until(
        it: &mut Interpreter,
        args: Args,
        start: &Value,
        action: Acting,
        goal: Option<&Value>,
    ) -> Result<Self> {
        let mut orbit = Self {
            points: ValueIndex::default(),
            generators: generators(it, args)?,
            origins: Vec::new(),
            images: Vec::new(),
        };
        orbit.points.insert(it, start.clone())?;
        let mut next = 0;
        while let Some(point) = orbit.points.values.get(next).cloned() {
            if goal.map(|goal| it.equal(goal, &point)).transpose()? == Some(true) {
                break;
            }
            for (number, generator) in orbit.generators.iter().enumerate() {
                let image = action.image(it, &point, generator)?;
                it.budget()
                    .report(orbit.points.values.len(), "points of the orbit");
                let (position, is_new) = orbit.points.insert(it, image)?;
                orbit.origins.extend(is_new.then_some((next, number)));
                orbit.images.push(position);
            }
            next += 1;
        }
        Ok(orbit)
    }

    /// An element that takes the first point to the one at this position.
    pub fn carrier(
        &self,
        it: &mut Interpreter,
        group: &Value,
        mut position: usize,
    ) -> Result<Value> {
        let mut factors = Vec::new();
        while let Some(&(earlier, generator)) = position.checked_sub(1).map(|at| &self.origins[at])
        {
            factors.push(self.generators[generator].clone());
            position = earlier;
        }
        factors.reverse();
        if factors.is_empty() {
            it.one(group)
        } else {
            it.product(&factors)
        }
    }

    /// How the generators permute the positions.
    fn permutations(&self, args: Args) -> Result<Vec<PointMap>> {
        let permutation = |generator| {
            let images = self
                .images
                .iter()
                .skip(generator)
                .step_by(self.generators.len());
            let images: Vec<Letter> = images.map(|&at| Letter::from_index(at)).collect();
            map::is_bijection(&images).then(|| PointMap::new(images))
        };
        let permutations: Option<_> = (0..self.generators.len()).map(permutation).collect();
        permutations.ok_or_else(|| args.error(NO_ACTION))
    }
}

const NO_ACTION: &str = "the function is not an action of the group";

fn generators(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    it.generators_of(&args[0])?
        .ok_or_else(|| args.wrong(0, "a group"))
}

/// The second argument as a list, or else the moved points.
fn points(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    if args.len() == 1 {
        let moved = perm_group(args, 0)?.moved_points(it.budget())?;
        return Ok(moved.into_iter().map(Value::from).collect());
    }
    let all = [args[0].clone(), it.elements(&args[1])?];
    Args { all: &all, ..args }.bound(1, it.budget())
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

fn orbits(it: &mut Interpreter, args: Args) -> Result<Vec<Vec<Value>>> {
    let (action, mut seeds) = (Acting::last_of(args).0, points(it, args)?);
    let are_points = seeds.iter().all(|seed| seed.as_int().is_some());
    if are_points && action.name() == "OnPoints" && args[0].as_perm_group().is_some() {
        seeds.sort_by_key(Value::as_int);
    }
    let generators = generators(it, args)?;
    partition(it, seeds, |it, point, images| {
        for generator in &generators {
            images.push(action.image(it, point, generator)?);
        }
        Ok(())
    })
}

/// What can be reached from each seed, and not from an earlier one.
fn partition(
    it: &mut Interpreter,
    seeds: Vec<Value>,
    step: impl Fn(&mut Interpreter, &Value, &mut Vec<Value>) -> Result<()>,
) -> Result<Vec<Vec<Value>>> {
    let (mut seen, mut parts, mut images) = (ValueIndex::default(), Vec::new(), Vec::new());
    for seed in seeds {
        let (first, true) = seen.insert(it, seed)? else {
            continue;
        };
        let mut next = first;
        while let Some(point) = seen.values.get(next).cloned() {
            step(it, &point, &mut images)?;
            it.budget().report(seen.values.len(), "points");
            for image in images.drain(..) {
                seen.insert(it, image)?;
            }
            next += 1;
        }
        parts.push(seen.values[first..].to_vec());
    }
    Ok(parts)
}

fn cycles_through(it: &mut Interpreter, args: Args, seeds: Vec<Value>) -> Result<Vec<Vec<Value>>> {
    let is_invertible = match &args[0] {
        Value::Element(element) => element.is_invertible(),
        other => matches!(other, Value::Perm(_) | Value::Word(_)),
    };
    if !is_invertible {
        return Err(args.wrong(0, "a permutation or an invertible FR element"));
    }
    let action = Acting::last_of(args).0;
    partition(it, seeds, |it, point, images| {
        action
            .image(it, point, &args[0])
            .map(|image| images.push(image))
    })
}

fn cycles(it: &mut Interpreter, args: Args) -> Result<Vec<Vec<Value>>> {
    let seeds = points(it, args)?;
    cycles_through(it, args, seeds)
}

fn cycle_at(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    let rest = Acting::last_of(args).1;
    Ok(cycles_through(it, args, rest[rest.len() - 1..].to_vec())?.swap_remove(0))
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
    let generators = generators(it, args)?;
    let induced = |generator| {
        permutation(it, generator, &domain, action)?.ok_or_else(|| {
            args.error("the group does not permute the domain")
                .with_help("to act on cosets, give RightCosets(G, H) and OnRight")
        })
    };
    generators.iter().map(induced).collect()
}

fn stabiliser(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (action, rest) = Acting::last_of(args);
    let point = &rest[rest.len() - 1];
    if let Value::Semigroup(_) = args[0] {
        let group = super::read::tree_group(args, 0)?;
        if action.name() == "OnPoints" && matches!(point, Value::Int(_) | Value::List(_)) {
            let vertex = vertex(args, rest.len() - 1, it.budget())?;
            return Ok(it.engine.vertex_stabiliser(group, &vertex)?.into());
        }
        let permutations = Orbit::of(it, args, point, action)?.permutations(args)?;
        return Ok(it.engine.stabiliser_in(group, &permutations)?.into());
    }
    let group = args.read(0, "a group", Value::as_perm_group)?;
    let stabiliser = match action.recognise(it, point)? {
        KnownPoint::Tuple(points) => group.tuple_stabiliser(&points, it.budget())?,
        KnownPoint::Set(points) => group.set_stabiliser(&points, it.budget())?,
        KnownPoint::Perm(perm) => group.centraliser(std::slice::from_ref(perm), it.budget())?,
        KnownPoint::Other => return stabiliser_by_orbit(it, args, point, action),
    };
    Ok(stabiliser.into())
}

/// Random elements, corrected to fix the point, are added until the index is the orbit's length.
pub fn stabiliser_by_orbit(
    it: &mut Interpreter,
    args: Args,
    point: &Value,
    action: Acting,
) -> Result<Value> {
    let (group, orbit) = (perm_group(args, 0)?, Orbit::of(it, args, point, action)?);
    let (order, length) = (group.order(it.budget())?, orbit.points.values.len());
    let mut random = fastrand::Rng::with_seed(0);
    let mut stabiliser = PermGroup::new(Vec::new());
    while stabiliser.order(it.budget())? * length < order {
        let element = Value::perm(group.random(&mut random, it.budget())?);
        let image = action.image(it, point, &element)?;
        let position = orbit
            .points
            .position(it, &image)?
            .ok_or_else(|| args.error(NO_ACTION))?;
        let carrier = orbit.carrier(it, &args[0], position)?;
        let fixing = it.divide(&element, &carrier)?;
        stabiliser = stabiliser.closure(fixing.as_map().cloned().as_slice(), it.budget())?;
    }
    if stabiliser.order(it.budget())? * length != order {
        return Err(args.error(NO_ACTION));
    }
    Ok(stabiliser.into())
}
