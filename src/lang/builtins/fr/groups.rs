//! Groups, monoids and semigroups of elements.

use super::read::{self, named};
use crate::core::machine::plain_name;
use crate::core::{Claim, Element, Group, Kind, Syllable};
use crate::lang::builtins::{Args, Builtin};
use crate::lang::value::{Sort, Structure};
use crate::lang::{Answer, Interpreter, Result, Value, is_identifier};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "FRGroup(definition, ...)",
        "The group that a recursion defines, with one string for each generator.",
        r#"FRGroup("a=<,b>(1,2)", "b=<,a>");"#,
        |it, args| defined(it, args, Kind::Group),
    ),
    Builtin::function(
        "FRMonoid(definition, ...)",
        "The monoid that a recursion defines. An output may be a list of images.",
        r#"FRMonoid("s=(1,2)", "f=<s,f>[1,1]");"#,
        |it, args| defined(it, args, Kind::Monoid),
    ),
    Builtin::function(
        "FRSemigroup(definition, ...)",
        "The semigroup that a recursion defines.",
        r#"FRSemigroup("p=<p,q>[1,1]", "q=<q,p>(1,2)");"#,
        |it, args| defined(it, args, Kind::Semigroup),
    ),
    Builtin::function(
        "AutomatonGroup(text) | AutomatonGroup(text, bind)",
        "The group that a recursion in AutomGrp's notation defines. It binds the generators' names unless bind is false.",
        r#"AutomatonGroup("a=(1,b)(1,2), b=(1,a)");; a*b;"#,
        |it, args| defined_and_bound(it, args, Kind::Group),
    )
    .also(&["SelfSimilarGroup"]),
    Builtin::function(
        "AutomatonSemigroup(text) | AutomatonSemigroup(text, bind)",
        "As AutomatonGroup, for a semigroup.",
        r#"AutomatonSemigroup("p=(p,p)(1,2), q=(q,p)[2,2]");; q^3 = q;"#,
        |it, args| defined_and_bound(it, args, Kind::Semigroup),
    )
    .also(&["SelfSimilarSemigroup"]),
    Builtin::function("SCGroup(m)", "The group that the states of a machine generate.", "SCGroup(AleshinMachine);", |it, args| {
        of_machine(it, args, Kind::Group)
    })
    .also(&["SCGroupNC"]),
    Builtin::function("SCMonoid(m)", "The monoid that the states of a machine generate.", "SCMonoid(I2Machine);", |it, args| {
        of_machine(it, args, Kind::Monoid)
    })
    .also(&["SCMonoidNC"]),
    Builtin::function(
        "SCSemigroup(m)",
        "The semigroup that the states of a machine generate.",
        "SCSemigroup(I2Machine);",
        |it, args| of_machine(it, args, Kind::Semigroup),
    )
    .also(&["SCSemigroupNC"]),
    Builtin::function(
        "Group(x, ...) | Group(list) | Group(list, one)", "The group that some permutations or invertible FR elements generate.",
        "Group(GrigorchukGroup.1, GrigorchukGroup.4);",
        |it, args| generated(it, args, Kind::Group)).also(&["GroupByGenerators", "GroupWithGenerators"]),
    Builtin::function(
        "Monoid(e, ...) | Monoid(elements)",
        "The monoid that some transformations or FR elements generate.",
        "Monoid(AddingElement(2));",
        |it, args| generated(it, args, Kind::Monoid),
    ),
    Builtin::function(
        "Semigroup(e, ...) | Semigroup(elements)",
        "The semigroup that some FR elements generate.",
        "Semigroup(AddingElement(2));",
        |it, args| generated(it, args, Kind::Semigroup),
    ),
    Builtin::function(
        "AssignGeneratorVariables(G)",
        "Binds the name of each generator of a group, monoid or semigroup, free or not.",
        "AssignGeneratorVariables(GrigorchukGroup); b*c = d;",
        |it, args| {
            if let Value::Free(free) = &args[0] {
                let words = crate::core::StateId::all(free.len()).map(|state| (free.name(state).into_owned(), Value::word(free.clone(), state.into())));
                return bind(it, args, words.map(Some).collect());
            }
            bind(it, args, named_generators(args.group(0)?))
        },
    ),
    Builtin::question(
        "IsFinite(G)",
        "Whether a group, monoid or semigroup of FR elements is finite.",
        "IsFinite(Group(GrigorchukGroup.1, GrigorchukGroup.4));",
        |it, args| {
            if let Some(crate::lang::value::Shape::Full(full)) = args[0].as_shape() {
                return Ok(Answer::of(full.depth.is_some() || full.vertex_group.is_trivial(it.budget())?));
            }
            if args[0].as_list().is_some() || (args[0].as_shape().is_some() && args[0].is_collection()) {
                return Ok(Answer::of(true));
            }
            let size = size(it, args.group(0)?)?;
            Ok(Answer { value: (!matches!(size.value, Value::Infinity)).into(), ..size })
        },
    ),
    Builtin::function("Ball(G, radius)",
        "The set of the elements of at most this length, as shortest words.",
        "Ball(BasilicaGroup, 1);",
        |it, args| shell(it, args, 0),
    ),
    Builtin::function(
        "Sphere(G, radius)",
        "The set of the elements of exactly this length, as shortest words.",
        "Sphere(GrigorchukGroup, 2);",
        |it, args| shell(it, args, args.count(1)?),
    ),
];

/// The number of elements, or infinity.
pub fn size(it: &mut Interpreter, group: &Group) -> Result<Answer> {
    let size = it.engine.size(group)?;
    Ok(Answer::of(size).because(Claim::Size(group.clone())))
}

fn state_closed(args: Args, kind: Kind, generators: Vec<Element>) -> Result<Group> {
    Ok(Group {
        state_closed: true,
        ..named(args, Group::new(kind, generators))?
    })
}

/// A semigroup's recursion may use the identity. The state that is added for it is not a generator.
fn parsed(it: &mut Interpreter, args: Args, text: &str, kind: Kind) -> Result<Group> {
    let mut parse = |kind| read::machine_text(it, args, text, Some(kind), None);
    let mut generators = parse(kind)?.generators();
    if kind == Kind::Semigroup {
        generators.truncate(parse(Kind::Monoid)?.state_count());
    }
    state_closed(args, kind, generators)
}

fn defined(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let lines = match &args[..] {
        [only] if only.as_string().is_none() => {
            args.each(0, "a string", it.budget(), Value::as_string)?
        }
        _ => (0..args.len())
            .map(|at| args.string(at))
            .collect::<Result<_>>()?,
    };
    Ok(parsed(it, args, &lines.join("\n"), kind)?.into())
}

fn defined_and_bound(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let group = parsed(it, args, &args.string(0)?, kind)?;
    if args.len() == 1 || args.boolean(1)? {
        bind(it, args, named_generators(&group))?;
    }
    Ok(group.into())
}

fn of_machine(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let generators = read::machine(it, args, 0)?.generators();
    Ok(state_closed(args, kind, generators)?.into())
}

fn generated(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let (given, one) = match args.all {
        [Value::List(_)] => (args.bound(0, it.budget())?, None),
        [Value::List(_), one] => (args.bound(0, it.budget())?, Some(one)),
        all => (all.to_vec(), None),
    };
    let sort = match (kind, given.first().or(one)) {
        (Kind::Group, Some(Value::Perm(_))) => Some((Sort::PermutationGroup, "permutations")),
        (Kind::Monoid, Some(Value::Transformation(_))) => {
            Some((Sort::TransformationMonoid, "transformations"))
        }
        _ => None,
    };
    if let Some((sort, members)) = sort {
        return Structure::assemble(sort, given)
            .ok_or_else(|| args.error(format_args!("the generators must all be {members}")));
    }
    let generators = match &args[..] {
        [Value::List(_), _] if given.is_empty() => vec![args.element(1)?.clone()],
        [Value::List(_)] | [Value::List(_), _] => read::elements(args, 0, it.budget())?,
        _ => (0..args.len())
            .map(|at| args.element(at).cloned())
            .collect::<Result<_>>()?,
    };
    Ok(named(args, Group::new(kind, generators))?.into())
}

/// Each generator with its name, if it is a single named state.
fn named_generators(group: &Group) -> Vec<Option<(String, Value)>> {
    let name = |generator: &Element| match generator.word()[..] {
        [only]
            if only == Syllable::of(only.state) && !generator.machine().has_anonymous_states() =>
        {
            Some(plain_name(&generator.to_string()).into_owned())
        }
        _ => None,
    };
    group
        .generators
        .iter()
        .map(|generator| Some((name(generator)?, generator.clone().into())))
        .collect()
}

fn bind(
    it: &mut Interpreter,
    args: Args,
    generators: Vec<Option<(String, Value)>>,
) -> Result<Value> {
    if let Some(place) = generators.iter().position(|generator| {
        generator
            .as_ref()
            .is_none_or(|(name, _)| !is_identifier(name))
    }) {
        return Err(args.error(format_args!(
            "generator {} has no name that a variable can have",
            place + 1
        )));
    }
    generators
        .into_iter()
        .flatten()
        .for_each(|(name, value)| it.bind_unnamed(&name, value));
    Ok(Value::Nothing)
}

fn shell(it: &mut Interpreter, args: Args, least: usize) -> Result<Value> {
    let elements = named(
        args,
        it.engine.shell(args.group(0)?, least..=args.count(1)?),
    )?;
    read::list(elements.into_iter(), it.budget())
}
