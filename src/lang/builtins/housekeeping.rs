//! Operators as functions, names, and the small calls that scripts begin with.

use crate::lang::syntax::Operator;
use crate::lang::value::{Sort, Structure};
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

macro_rules! operator {
    ($sign:literal, $operator:ident) => {
        Builtin::function(
            concat!("\\", $sign, "(x, y)"),
            concat!("The value of `x ", $sign, " y`."),
            concat!("\\", $sign, "(6, 2);"),
            |it, args| it.operate(Operator::$operator, &args[0], &args[1]),
        )
    };
}

pub static BUILTINS: &[Builtin] = &[
    operator!("+", Add),
    operator!("-", Subtract),
    operator!("*", Multiply),
    operator!("/", Divide),
    operator!("^", Power),
    operator!("mod", Modulo),
    operator!("=", Equal),
    operator!("<", Less),
    Builtin::function(
        "\\in(x, list)",
        "The value of `x in list`.",
        "\\in(2, [1, 2]);",
        |it, args| it.operate(Operator::In, &args[0], &args[1]),
    ),
    Builtin::function(
        "ListX(list, ..., f)",
        "The values of f on all tuples. An argument may be a function of the earlier entries that \
         gives a list, or says whether to go on.",
        "ListX([1, 2], [3], \\*);",
        |it, args| over_tuples(it, args).map(Value::list),
    ),
    Builtin::function(
        "SetX(list, ..., f)",
        "As ListX, as a set.",
        "SetX([1, 2], [2, 4], \\*);",
        |it, args| {
            let all = over_tuples(it, args)?;
            it.set_of(&all).map(Value::list)
        },
    ),
    Builtin::function(
        "SumX(list, ..., f)",
        "The sum of what ListX gives.",
        "SumX([1, 2], [2, 4], \\*);",
        |it, args| {
            let mut terms = over_tuples(it, args)?.into_iter();
            let first = terms.next().unwrap_or(Value::Int(0));
            terms.try_fold(first, |sum, term| it.add(&sum, &term))
        },
    ),
    Builtin::function(
        "Domain(list)",
        "The entries as a read-only set, which serves as an alphabet.",
        "Domain([2, 1]);",
        |it, args| {
            let all = [it.elements(&args[0])?];
            let set = super::sets::set(it, Args::of(&all))?;
            set.as_list().inspect(|list| list.make_read_only());
            Ok(set)
        },
    ),
    Builtin::constant(
        "PositiveIntegers",
        "1, 2, 3 and so on, for First and `for`.",
        "First(PositiveIntegers, n -> n^2 > 50);",
        |_| Ok(Structure::assemble(Sort::PositiveIntegers, Vec::new()).into()),
    ),
    Builtin::function(
        "SetName(x, name)",
        "Has x print as the name from now on, unless it has been given one.",
        "G := Group((1,2));; SetName(G, \"Flip\"); G;",
        |it, args| {
            let named = (!matches!(args[0], Value::List(_) | Value::Record(_)))
                .then_some(args.string(1)?)
                .and_then(|name| it.dialect.set_name(&args[0], name));
            named
                .map(|()| Value::Nothing)
                .ok_or_else(|| args.wrong(0, "a group, a machine or an element"))
        },
    ),
    Builtin::function(
        "Name(x)",
        "The name that x has been given.",
        "Name(BasilicaGroup);",
        |it, args| {
            name(it, args)
                .map(|name| name.as_str().into())
                .ok_or_else(|| args.error("it has no name"))
        },
    ),
    Builtin::function(
        "HasName(x)",
        "Whether x has been given a name.",
        "HasName(Group((1,2)));",
        |it, args| Ok(name(it, args).is_some().into()),
    ),
    Builtin::function(
        "IsBoundGlobal(name)",
        "Whether a variable or a builtin has this name.",
        "IsBoundGlobal(\"HanoiGroup\");",
        |it, args| {
            args.string(0)
                .map(|name| (it.global(&name).is_some() || it.library.find(&name).is_some()).into())
        },
    ),
    Builtin::function(
        "DeclareInfoClass(name)",
        "Binds the name to a new class of messages.",
        "DeclareInfoClass(\"InfoMine\"); InfoLevel(InfoMine);",
        |it, args| {
            let name = args.read(0, "a name", |name| {
                name.as_string().filter(|name| !name.is_empty())
            })?;
            it.set_global(&name, super::system::label(&name));
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "SetAssertionLevel(level)",
        "Assert tests the conditions up to this level.",
        "SetAssertionLevel(1); AssertionLevel();",
        |it, args| {
            args.count(0)
                .map(|level| it.assertion_level = level)
                .map(|()| Value::Nothing)
        },
    ),
    Builtin::function(
        "AssertionLevel()",
        "The level up to which Assert tests.",
        "AssertionLevel();",
        |it, _| Ok(it.assertion_level.into()),
    ),
    Builtin::constant(
        "time",
        "The milliseconds that the last statement took.",
        "IsInt(time);",
        |it| Ok(it.last_milliseconds.into()),
    ),
    Builtin::function(
        "GASMAN(...)",
        "Has no effect. Nor have its other names, which steer GAP's memory, its screen or \
         AutomGrp's algorithms.",
        "GASMAN(\"collect\");",
        |_, _| Ok(Value::Nothing),
    )
    .also(&[
        "SetRecursionTrapInterval",
        "SetUserPreference",
        "ColorPrompt",
        "MakeReadWriteGlobal",
        "MakeReadOnlyGlobal",
        "AG_UseRewritingSystem",
        "AG_AddRelators",
        "AG_UpdateRewritingSystem",
        "UseContraction",
        "DoNotUseContraction",
    ]),
];

fn name(it: &Interpreter, args: Args) -> Option<String> {
    match (it.dialect.name(&args[0]), &args[0]) {
        (None, Value::Semigroup(group)) => group.name.clone(),
        (given, _) => given,
    }
}

fn over_tuples(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    let (function, mut tuples) = (args.function(args.len() - 1)?, vec![Vec::new()]);
    for (at, source) in args[..args.len() - 1].iter().enumerate() {
        for tuple in std::mem::take(&mut tuples) {
            let choices = if source.is_function() {
                it.call_for_value(source, &tuple)?
            } else {
                source.clone()
            };
            match it.elements(&choices)? {
                Value::True => tuples.push(tuple),
                Value::False => {}
                Value::List(list) => {
                    let size =
                        crate::lang::limits::LIST_LENGTH.check(list.len())? * (tuple.len() + 4);
                    it.budget().reserve::<Value>(size)?;
                    it.budget().tick(size)?;
                    tuples.extend(
                        list.entries()
                            .map(|(_, entry)| [&tuple[..], &[entry]].concat()),
                    );
                }
                _ => {
                    return Err(args.wrong(
                        at,
                        "a list, or a function that gives a list or a truth value",
                    ));
                }
            }
        }
    }
    tuples
        .iter()
        .map(|tuple| it.call_for_value(function, tuple))
        .collect()
}
