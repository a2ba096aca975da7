//! Vertices and rays, and what elements do to them.

use crate::core::{Kind, Letter, Limit, PointMap, Semigroup, vertex_at, vertex_number};
use crate::lang::builtins::read;
use crate::lang::ops::ValueIndex;
use crate::lang::value::Periodic;
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "FixesLevel(x, level)",
        "Whether an element, or each generator of a group, fixes every vertex of the level.",
        "FixesLevel(BasilicaGroup.2, 1);",
        |it, args| {
            let moving = generated(it, args)?;
            let actions = it.engine.actions_on(&moving, args.count(1)?)?;
            Ok(actions.iter().all(PointMap::is_identity).into())
        },
    ),
    Builtin::function(
        "FixesVertex(x, vertex)",
        "Whether an element, or each generator of a group, fixes the vertex.",
        "FixesVertex(BasilicaGroup.2, [1, 2]);",
        |it, args| fixes_vertex(it, args).map(Value::from),
    ),
    Builtin::function(
        "IsTransitiveOnLevel(x, level)",
        "Whether an element or a group has one orbit on the level.",
        "IsTransitiveOnLevel(BasilicaGroup, 4);",
        |it, args| {
            let group = generated(it, args)?.hull()?;
            Ok((it.engine.count_orbits_on(&group, args.count(1)?)? == 1).into())
        },
    ),
    Builtin::function(
        "OrbitOfVertex(vertex, e) | OrbitOfVertex(vertex, e, most)",
        "The images of the vertex under the powers of e.",
        "OrbitOfVertex([1, 1], AddingElement(2));",
        |it, args| Ok(orbit(it, args)?.into_iter().map(Value::from_iter).collect()),
    ),
    Builtin::function(
        "PrintOrbitOfVertex(vertex, e) | PrintOrbitOfVertex(vertex, e, most)",
        "Prints OrbitOfVertex, one vertex on each line. Two letters are a space and an x.",
        "PrintOrbitOfVertex([1, 2], AddingElement(2));",
        |it, args| {
            let is_binary = args.element(1)?.degree() == 2;
            let sign = |letter: Letter| match letter {
                _ if !is_binary => letter.to_string(),
                Letter(0) => " ".into(),
                _ => "x".into(),
            };
            for vertex in orbit(it, args)? {
                it.write(vertex.into_iter().map(sign).collect::<String>() + "\n")?;
            }
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "NumberOfVertex(vertex, letters)",
        "The place of the vertex on its level.",
        "NumberOfVertex([2, 1, 2], 2);",
        |it, args| {
            let degree = args.count(1)?;
            let letters = args.each(0, "a letter", it.budget(), |value| {
                digit(value).filter(|letter| letter.index() < degree)
            })?;
            it.budget().tick(letters.len() * (1 + letters.len() / 64))?;
            Ok((vertex_number(&letters, degree) + 1u8).into())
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
        "FixedRay(e)",
        "The least ray that a finite-state element fixes, or fail.",
        "FixedRay(GrigorchukGroup.2);",
        |it, args| {
            let ray = it.engine.fixed_ray(args.element(0)?)?.map(|ray| {
                [ray.preperiod, ray.period].map(|part| part.into_iter().map(Value::from).collect())
            });
            Ok(ray
                .map(|[preperiod, period]| Value::from(Periodic { preperiod, period }))
                .into())
        },
    ),
    Builtin::function(
        "ConfinalityClass(ray)",
        "The ray without a preperiod that agrees with this one from some place on.",
        "ConfinalityClass(PeriodicList([1], [2, 1]));",
        |it, args| tail(it, args, 0),
    ),
    Builtin::function(
        "IsConfinal(ray, other)",
        "Whether two rays agree from some place on.",
        "IsConfinal(PeriodicList([1], [2]), PeriodicList([], [2]));",
        |it, args| {
            let (one, other) = (tail(it, args, 0)?, tail(it, args, 1)?);
            it.equal(&one, &other).map(Value::from)
        },
    ),
];

fn generated(it: &mut Interpreter, args: Args) -> Result<Semigroup> {
    Ok(Semigroup::new(Kind::Monoid, read::elements(it, args, 0)?)?)
}

pub fn fixes_vertex(it: &mut Interpreter, args: Args) -> Result<bool> {
    let vertex = read::vertex(args, 1, it.budget())?;
    for element in read::elements(it, args, 0)? {
        if it.engine.image(&element, &vertex)? != vertex {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A letter, which in a string is a digit.
fn digit(value: &Value) -> Option<Letter> {
    match value {
        Value::Char(sign) => sign
            .byte()
            .checked_sub(b'1')
            .map(|letter| Letter(letter.into())),
        _ => value.as_letter(),
    }
}

fn orbit(it: &mut Interpreter, args: Args) -> Result<Vec<Vec<Letter>>> {
    let start = args.each(0, "a letter", it.budget(), digit)?;
    Ok(it
        .engine
        .vertex_orbit(args.element(1)?, start, args.bound_at(2)?)?)
}

/// The ray without a preperiod that ends as this one does.
fn tail(it: &mut Interpreter, args: Args, at: usize) -> Result<Value> {
    let ray = args.read(at, "a ray", |value| match value {
        Value::Periodic(ray) if !ray.period.is_empty() => Some(ray),
        _ => None,
    })?;
    let mut period = ray.period.clone();
    period.rotate_right(ray.preperiod.len() % ray.period.len());
    let (mut entries, mut numbers) = (ValueIndex::default(), Vec::new());
    for entry in &period {
        numbers.push(entries.insert(it, entry.clone())?.0);
    }
    crate::core::ray::compress(&mut Vec::new(), &mut numbers);
    period.truncate(numbers.len());
    Ok(Periodic {
        preperiod: Vec::new(),
        period,
    }
    .into())
}
