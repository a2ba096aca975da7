//! Spheres and balls, in a group or in an orbit.

use crate::lang::builtins::fr::read::{self};
use crate::lang::ops::ValueIndex;
use crate::lang::{Answer, Args, Builtin, Interpreter, Meaning, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::question(
        "WordGrowth(G, radius) | WordGrowth(G, options) | WordGrowth(G)",
        "The sizes of the spheres of radius 0 up to this one. In a group, words may hold \
         inverses. The options are limit, point, and one of spheresizes, ballsizes, spheres, \
         balls, sphere and ball.",
        "WordGrowth(GrigorchukGroup, 6);",
        |it, args| {
            let options = GrowthOptions::read(args)?;
            growth(it, args, &options)
        },
    ),
    Builtin::question(
        "OrbitGrowth(G, point) | OrbitGrowth(G, point, radius)",
        "The number of points of an orbit at each distance.",
        "OrbitGrowth(GrigorchukGroup, [1, 1, 1]);",
        |it, args| {
            let radius = args
                .get(2)
                .map(|_| radius(args, &args[2]))
                .transpose()?
                .flatten();
            growth(
                it,
                args,
                &GrowthOptions {
                    shown: Measure::SphereSizes,
                    radius,
                    point: Some(args[1].clone()),
                },
            )
        },
    ),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Measure {
    SphereSizes,
    BallSizes,
    Spheres,
    Balls,
    Sphere,
    Ball,
}

struct GrowthOptions {
    shown: Measure,
    /// Without one, the spheres go on until they run out.
    radius: Option<usize>,
    point: Option<Value>,
}

fn radius(args: Args, value: &Value) -> Result<Option<usize>> {
    match value {
        Value::Infinity | Value::True => Ok(None),
        _ => value.as_count().map(Some).ok_or_else(|| {
            args.error(format_args!(
                "a radius is a whole number or infinity, not {}",
                value.describe()
            ))
        }),
    }
}

impl GrowthOptions {
    fn read(args: Args) -> Result<Self> {
        let mut options = Self {
            shown: Measure::SphereSizes,
            radius: None,
            point: None,
        };
        let record = match args.get(1) {
            None | Some(Value::Infinity) => return Ok(options),
            Some(Value::Record(record)) => record,
            Some(_) => {
                return Ok(Self {
                    radius: Some(args.count(1)?),
                    ..options
                });
            }
        };
        for (name, value) in record.fields() {
            options.shown = match &*name {
                "point" => {
                    options.point = Some(value);
                    continue;
                }
                "limit" => options.shown,
                "spheresizes" => Measure::SphereSizes,
                "ballsizes" => Measure::BallSizes,
                "spheres" => Measure::Spheres,
                "balls" => Measure::Balls,
                "sphere" => Measure::Sphere,
                "ball" => Measure::Ball,
                _ => return Err(args.error(format_args!("frex does not have the option `{name}`"))),
            };
            options.radius = radius(args, &value)?.or(options.radius);
        }
        Ok(options)
    }
}

/// The points at each distance, as far as there are any.
fn orbit_spheres(
    it: &mut Interpreter,
    args: Args,
    start: &Value,
    radius: usize,
) -> Result<Vec<Vec<Value>>> {
    let mut letters = it
        .generators_of(&args[0])?
        .ok_or_else(|| args.wrong(0, "a group"))?;
    if !matches!(&args[0], Value::Semigroup(group) if group.kind != crate::core::Kind::Group) {
        let inverses = letters
            .iter()
            .map(|letter| it.power(letter, &Value::Int(-1)));
        letters.extend(inverses.collect::<Result<Vec<_>>>()?);
    }
    let mut seen = ValueIndex::default();
    seen.insert(it, start.clone())?;
    let mut spheres = vec![vec![start.clone()]];
    while spheres.len() <= radius {
        let mut next = Vec::new();
        for point in &spheres[spheres.len() - 1] {
            for letter in &letters {
                let image = it.power(point, letter)?;
                next.extend(seen.insert(it, image.clone())?.1.then_some(image));
            }
        }
        if next.is_empty() {
            break;
        }
        it.budget().report(spheres.len(), "spheres");
        spheres.push(next);
    }
    Ok(spheres)
}

fn group_spheres(it: &mut Interpreter, args: Args, radius: usize) -> Result<Vec<Vec<Value>>> {
    let mut spheres = Vec::new();
    for distance in 0..=radius {
        let sphere = it.engine.shell(args.group(0)?, distance..=distance)?;
        if sphere.is_empty() && distance > 0 {
            break;
        }
        spheres.push(sphere.into_iter().map(Value::from).collect());
    }
    Ok(spheres)
}

fn growth(it: &mut Interpreter, args: Args, options: &GrowthOptions) -> Result<Answer> {
    let wants_sizes = matches!(options.shown, Measure::SphereSizes | Measure::BallSizes);
    let radius = options
        .radius
        .map(|radius| crate::core::RADIUS.check(radius))
        .transpose()?;
    let mut spheres = match (&options.point, &args[0]) {
        (None, Value::Semigroup(group)) if wants_sizes => {
            return sizes(it.engine.sphere_sizes_until(group, radius)?, options, it);
        }
        (None, Value::Semigroup(_)) => group_spheres(it, args, radius.unwrap_or(usize::MAX))?,
        (Some(point), _) => orbit_spheres(it, args, point, radius.unwrap_or(usize::MAX))?,
        (None, group) => {
            return Err(args.error(format_args!(
                "without a point it needs a group of FR elements, not {}",
                group.describe()
            )));
        }
    };
    spheres.resize(
        radius.map_or(spheres.len(), |radius| radius + 1),
        Vec::new(),
    );
    let mut set = |spheres: &[Vec<Value>]| it.set_of(&spheres.concat()).map(Value::list);
    Ok(Answer::of(match options.shown {
        Measure::Sphere => set(&spheres[spheres.len() - 1..])?,
        Measure::Ball => set(&spheres)?,
        Measure::Spheres => spheres.chunks(1).map(set).collect::<Result<Value>>()?,
        Measure::Balls => (0..spheres.len())
            .map(|last| set(&spheres[..=last]))
            .collect::<Result<Value>>()?,
        Measure::SphereSizes | Measure::BallSizes => {
            return sizes(spheres.iter().map(Vec::len).collect(), options, it);
        }
    }))
}

fn sizes(mut sizes: Vec<usize>, options: &GrowthOptions, it: &Interpreter) -> Result<Answer> {
    if options.shown == Measure::SphereSizes {
        return Ok(Answer::of(read::list(sizes.into_iter(), it.budget())?).meaning(Meaning::Growth));
    }
    (1..sizes.len()).for_each(|at| sizes[at] += sizes[at - 1]);
    read::list(sizes.into_iter(), it.budget()).map(Answer::of)
}
