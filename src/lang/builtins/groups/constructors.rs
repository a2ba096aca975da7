//! Making groups, monoids and semigroups.

use crate::core::machine::{Naming, plain_name};
use crate::core::perm::PermGroup;
use crate::core::{
    Element, Filter, FullGroup, Keeping, Kind, Letter, Semigroup, StateId, StateSet, Syllable, Word,
};
use crate::lang::builtins::machines::constructors::{first_strings, parsed};
use crate::lang::builtins::{read, tables};
use crate::lang::dialect::AutomGrpForm;
use crate::lang::value::{Sort, Structure};
use crate::lang::{Args, Builtin, Interpreter, Result, Value, bail, is_identifier};

pub static BUILTINS: &[Builtin] = &[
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
        "FRGroup(definition, ...)",
        "The group that a recursion defines, with one string for each generator. With \
         IsMealyElement last, they are Mealy elements.",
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
        "AutomatonGroup(text) | AutomatonGroup(text, bind) | \
         AutomatonGroup(table, names) | AutomatonGroup(table, names, bind)",
        "The group that a recursion in AutomGrp's notation, a table or an automaton defines. \
         Trivial and repeated states are no generators. It binds the states' names unless bind is \
         false.",
        r#"AutomatonGroup("a=(1,b)(1,2), b=(1,a)");; a*b;"#,
        |it, args| of_recursion(it, args, Kind::Group, Keeping::DistinctNotTrivial),
    ),
    Builtin::function(
        "SelfSimilarGroup(text) | SelfSimilarGroup(text, bind) | \
         SelfSimilarGroup(table, names) | SelfSimilarGroup(table, names, bind)",
        "As AutomatonGroup, but a state is dropped only if its own row shows it to be trivial.",
        r#"SelfSimilarGroup("a=(a*b,1)(1,2), b=(a^-1,b)");; Section(a, 1);"#,
        |it, args| of_recursion(it, args, Kind::Group, Keeping::NotTrivial),
    ),
    Builtin::function(
        "AutomatonSemigroup(text) | AutomatonSemigroup(text, bind) | \
         AutomatonSemigroup(table, names) | AutomatonSemigroup(table, names, bind)",
        "As AutomatonGroup, for a semigroup. A trivial state is its first generator.",
        r#"AutomatonSemigroup("p=(p,p)(1,2), q=(q,p)[2,2]");; q^3 = q;"#,
        |it, args| of_recursion(it, args, Kind::Semigroup, Keeping::IdentityFirst),
    ),
    Builtin::function(
        "SelfSimilarSemigroup(text) | SelfSimilarSemigroup(text, bind) | \
         SelfSimilarSemigroup(table, names) | SelfSimilarSemigroup(table, names, bind)",
        "As SelfSimilarGroup, for a semigroup.",
        r#"Size(SelfSimilarSemigroup("p=(1,1)[2,2]"));"#,
        |it, args| of_recursion(it, args, Kind::Semigroup, Keeping::NotTrivial),
    ),
    Builtin::function(
        "FullSCGroup(alphabet, ...)",
        "The group of all automorphisms of the tree. A group of permutations, a depth or a filter \
         such as IsFinitaryFRSemigroup cuts it down.",
        "Size(FullSCGroup([1, 2], 3));",
        full_group,
    ),
    Builtin::function(
        "AssignGeneratorVariables(G)",
        "Binds the name of each generator of a group, monoid or semigroup, free or not.",
        "AssignGeneratorVariables(GrigorchukGroup); b*c = d;",
        |it, args| {
            if let Value::Free(free) = &args[0] {
                let words = StateId::all(free.len()).map(|state| {
                    (
                        free.name(state).into_owned(),
                        Value::word(free.clone(), state.into()),
                    )
                });
                return bind(it, args, words.map(Some).collect());
            }
            bind(it, args, named_generators(args.semigroup(0)?))
        },
    ),
];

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
        [Value::List(_)] | [Value::List(_), _] => read::elements(it, args, 0)?,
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

fn defined(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let filter = read::filter_name(&args[args.len() - 1]).filter(|_| args.len() > 1);
    let lines = match &args[..args.len() - usize::from(filter.is_some())] {
        [only] if only.as_string().is_none() => {
            args.each(0, "a string", it.budget(), Value::as_string)?
        }
        all => first_strings(args, all.len())?,
    };
    let generators = parsed(it, args, &lines.join("\n"), kind)?;
    let is_mealy = match filter {
        None | Some("IsFRElement" | "IsFRMealyElement" | "IsFRObject") => false,
        Some("IsMealyElement") => true,
        Some(_) => {
            return Err(args.wrong(args.len() - 1, "a string, IsFRElement or IsMealyElement"));
        }
    };
    state_closed(it, kind, generators, is_mealy).map(Value::from)
}

/// What all the states of a recursion generate.
pub fn state_closed(
    it: &mut Interpreter,
    kind: Kind,
    states: Vec<Element>,
    is_mealy: bool,
) -> Result<Semigroup> {
    let generators = if is_mealy {
        it.engine.as_named_mealy(&states)?
    } else {
        states
    };
    Ok(Semigroup {
        state_closed: true,
        ..Semigroup::new(kind, generators)?
    })
}

fn of_machine(it: &mut Interpreter, args: Args, kind: Kind, keeping: Keeping) -> Result<Value> {
    let machine = read::machine(it, args, 0)?;
    Ok(it.engine.group_of_states(&machine, kind, keeping)?.into())
}

fn of_recursion(it: &mut Interpreter, args: Args, kind: Kind, keeping: Keeping) -> Result<Value> {
    let machine = match (&args[0], args[0].as_string()) {
        (_, Some(text)) => read::machine_text(it, args, &text, Some(kind), None)?,
        (Value::Machine(machine), _)
            if machine.kind() == Kind::Mealy
                && (machine.is_invertible() || kind != Kind::Group) =>
        {
            machine.relabelled(StateSet::named(kind, machine.state_set().names()))?
        }
        (Value::Machine(machine), _) if machine.is_invertible() || kind != Kind::Group => {
            machine.converted(kind, Naming::Kept, it.budget())?.machine
        }
        _ => tables::from_table(it, args, kind)?,
    };
    let mut group = it.engine.group_of_states(&machine, kind, keeping)?;
    if (kind, keeping) == (Kind::Semigroup, Keeping::NotTrivial) {
        // A semigroup's machine gets a last state for `1`, which is not among those given.
        let added = Word::from(StateId::from_index(states_given(it, args)?));
        group.generators.retain(|state| *state.word() != added);
    }
    it.dialect.adopt(&machine, AutomGrpForm::Words);
    let last = args.len() - 1;
    if last == 0 || args[last].as_list().is_some() || args.boolean(last)? {
        // The identity needs no name.
        let mut states = named_generators(&Semigroup::new(kind, machine.generators())?);
        let mut is_trivial = machine
            .states()
            .map(|state| machine.is_plainly_trivial(state));
        states.retain(|state| {
            !is_trivial.next().unwrap_or(false)
                || state
                    .as_ref()
                    .is_some_and(|(name, _)| crate::lang::is_identifier(name) && name != "id")
        });
        bind(it, args, states)?;
    }
    Ok(group.into())
}

/// The number of rows in the recursion that is the first argument.
fn states_given(it: &mut Interpreter, args: Args) -> Result<usize> {
    Ok(match (&args[0], args[0].as_string()) {
        (_, Some(text)) => {
            read::machine_text(it, args, &text, Some(Kind::Monoid), None)?.state_count()
        }
        (Value::Machine(machine), _) => machine.state_count(),
        _ => args.list(0)?.len(),
    })
}

/// Each argument cuts the group down further.
fn full_group(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (mut degree, mut vertex_group) = (None, None::<PermGroup>);
    let (mut depth, mut filter) = (None::<usize>, Filter::Any);
    for (at, argument) in args.iter().enumerate() {
        match (
            argument,
            argument.as_perm_group(),
            read::filter_name(argument).and_then(filter_of),
        ) {
            (Value::List(_), ..) => {
                let letters = read::alphabet(args, at)?;
                if *degree.get_or_insert(letters) != letters {
                    bail!("there are two alphabets");
                }
            }
            (Value::Int(_), ..) => depth = Some(args.count(at)?.min(depth.unwrap_or(usize::MAX))),
            (Value::Infinity, ..) => {}
            (_, Some(group), _) => {
                let common = vertex_group.map(|earlier| earlier.intersection(group, it.budget()));
                vertex_group = Some(common.transpose()?.unwrap_or_else(|| group.clone()));
            }
            (.., Some(given)) => filter = filter.min(given),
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
    let Some(degree) = degree.or(moved).filter(|&degree| degree > 0) else {
        bail!("it needs an alphabet")
    };
    if moved > Some(degree) {
        bail!("the group of permutations moves a point outside the alphabet");
    }
    it.budget().reserve::<[Letter; 4]>(degree)?;
    let all = FullGroup::new(degree, filter);
    Ok(FullGroup {
        vertex_group: vertex_group.unwrap_or(all.vertex_group),
        depth,
        ..all
    }
    .into())
}

fn filter_of(name: &str) -> Option<Filter> {
    Some(match name {
        "IsFinitaryFRElement" => Filter::Finitary,
        "IsBoundedFRElement" => Filter::Bounded,
        "IsPolynomialGrowthFRElement" => Filter::Polynomial,
        "IsFiniteStateFRElement" | "IsMealyElement" => Filter::FiniteState,
        "IsFRObject" | "IsFRElement" => Filter::Any,
        _ => return None,
    })
}
