//! Groups, monoids and semigroups of elements.

use super::read::{self};
use crate::core::Keeping;
use crate::core::machine::plain_name;
use crate::core::{Claim, Element, Kind, Semigroup, Syllable};
use crate::lang::builtins::{Args, Builtin};
use crate::lang::value::{Sort, Structure};
use crate::lang::{Answer, Interpreter, Result, Value, is_identifier};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "FRGroup(definition, ...)",
        "The group that a recursion defines, with one string for each generator. With \
         IsMealyElement last, they are Mealy elements.",
        r#"FRGroup("a=<,b>(1,2)", "b=<,a>");"#,
        |it, args| defined(it, args, Kind::Group),
    ),
    Builtin::function(
        "NewGroupFRMachine(definition, ...)",
        "The machine of a recursion, given as for FRGroup.",
        r#"NewGroupFRMachine("a=(1,2)", "b=<a,b>");"#,
        |it, args| defined_machine(it, args, Kind::Group),
    ),
    Builtin::function(
        "NewMonoidFRMachine(definition, ...)",
        "The machine of a recursion, given as for FRMonoid.",
        r#"NewMonoidFRMachine("a=(1,2)", "b=<a,b>[1,1]");"#,
        |it, args| defined_machine(it, args, Kind::Monoid),
    ),
    Builtin::function(
        "NewSemigroupFRMachine(definition, ...)",
        "The machine of a recursion, given as for FRSemigroup.",
        r#"NewSemigroupFRMachine("p=<p,q>[1,1]", "q=<q,p>(1,2)");"#,
        |it, args| defined_machine(it, args, Kind::Semigroup),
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
        "SCGroup(m)",
        "The group that the states of a machine generate. Trivial, equal and mutually inverse \
         states are dropped.",
        "SCGroup(AleshinMachine);",
        |it, args| of_machine(it, args, Kind::Group, Keeping::UpToInverses),
    ),
    Builtin::function(
        "SCMonoid(m)",
        "The monoid that they generate. Trivial and equal states are dropped.",
        "SCMonoid(I2Machine);",
        |it, args| of_machine(it, args, Kind::Monoid, Keeping::DistinctNotTrivial),
    ),
    Builtin::function(
        "SCSemigroup(m)",
        "The semigroup that they generate. Equal states are dropped.",
        "SCSemigroup(I2Machine);",
        |it, args| of_machine(it, args, Kind::Semigroup, Keeping::Distinct),
    ),
    Builtin::function(
        "SCGroupNC(m)",
        "As SCGroup, with every state as a generator.",
        "SCGroupNC(GrigorchukMachine);",
        |it, args| of_machine(it, args, Kind::Group, Keeping::All),
    ),
    Builtin::function(
        "SCMonoidNC(m)",
        "As SCMonoid, with every state as a generator.",
        "SCMonoidNC(I4Machine);",
        |it, args| of_machine(it, args, Kind::Monoid, Keeping::All),
    ),
    Builtin::function(
        "SCSemigroupNC(m)",
        "As SCSemigroup, with every state as a generator.",
        "SCSemigroupNC(I4Machine);",
        |it, args| of_machine(it, args, Kind::Semigroup, Keeping::All),
    ),
    Builtin::function(
        "Group(x, ...) | Group(list) | Group(list, one)",
        "The group that some permutations or invertible FR elements generate.",
        "Group(GrigorchukGroup.1, GrigorchukGroup.4);",
        |it, args| generated(it, args, Kind::Group),
    )
    .also(&["GroupByGenerators", "GroupWithGenerators"]),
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
                let words = crate::core::StateId::all(free.len()).map(|state| {
                    (
                        free.name(state).into_owned(),
                        Value::word(free.clone(), state.into()),
                    )
                });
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
                return Ok(Answer::of(
                    full.depth.is_some() || full.vertex_group.is_trivial(it.budget())?,
                ));
            }
            if args[0].as_list().is_some()
                || (args[0].as_shape().is_some() && args[0].is_collection())
            {
                return Ok(Answer::of(true));
            }
            let size = size(it, args.group(0)?)?;
            Ok(Answer {
                value: (!matches!(size.value, Value::Infinity)).into(),
                ..size
            })
        },
    ),
    Builtin::function(
        "Ball(G, radius)",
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
pub fn size(it: &mut Interpreter, group: &Semigroup) -> Result<Answer> {
    let size = it.engine.size(group)?;
    Ok(Answer::of(size).because(Claim::Size(group.clone())))
}

fn state_closed(kind: Kind, generators: Vec<Element>) -> Result<Semigroup> {
    Ok(Semigroup {
        state_closed: true,
        ..Semigroup::new(kind, generators)?
    })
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
        (Kind::Semigroup, Some(Value::Transformation(_))) => {
            Some((Sort::TransformationSemigroup, "transformations"))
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
    Ok(Semigroup::new(kind, generators)?.into())
}

/// Each generator with its name, if it is a single named state.
pub fn named_generators(group: &Semigroup) -> Vec<Option<(String, Value)>> {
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

pub fn bind(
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
    let elements = it.engine.shell(args.group(0)?, least..=args.count(1)?)?;
    read::list(elements.into_iter(), it.budget())
}

/// A semigroup's recursion may use the identity. The state that is added for it is not a generator.
fn first_strings(args: Args, count: usize) -> Result<Vec<String>> {
    (0..count).map(|at| args.string(at)).collect()
}

fn defined_machine(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let text = first_strings(args, args.len())?.join("\n");
    let generators = parsed(it, args, &text, kind)?;
    Ok(generators
        .first()
        .map(|first| first.machine().clone())
        .into())
}

fn parsed(it: &mut Interpreter, args: Args, text: &str, kind: Kind) -> Result<Vec<Element>> {
    let mut parse = |kind| {
        read::machine_text(it, args, text, Some(kind), None)
            .or_else(|error| crate::notation::read_as_fr(text, kind).or(Err(error)))
    };
    let mut generators = parse(kind)?.generators();
    if kind == Kind::Semigroup {
        generators.truncate(parse(Kind::Monoid)?.state_count());
    }
    Ok(generators)
}

fn defined(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let filter = read::filter_name(&args[args.len() - 1]).filter(|_| args.len() > 1);
    let lines = match &args[..args.len() - usize::from(filter.is_some())] {
        [only] if only.as_string().is_none() => {
            args.each(0, "a string", it.budget(), Value::as_string)?
        }
        all => first_strings(args, all.len())?,
    };
    let generators = parsed(it, args, &lines.join("\n"), kind)?;
    let generators = match filter {
        None | Some("IsFRElement" | "IsFRMealyElement" | "IsFRObject") => generators,
        Some("IsMealyElement") => it.engine.as_named_mealy(&generators)?,
        Some(_) => {
            return Err(args.wrong(args.len() - 1, "a string, IsFRElement or IsMealyElement"));
        }
    };
    Ok(state_closed(kind, generators)?.into())
}

fn of_machine(it: &mut Interpreter, args: Args, kind: Kind, keeping: Keeping) -> Result<Value> {
    let machine = read::machine(it, args, 0)?;
    Ok(it.engine.group_of_states(&machine, kind, keeping)?.into())
}
