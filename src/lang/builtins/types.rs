//! Tests of what a value is. They accept anything.

use super::Builtin;
use crate::core::Kind;
use crate::lang::value::{Items, Range};
use crate::lang::{Interpreter, Result, Value};

/// Declares `Name(x)`, which says whether x is `$what`.
macro_rules! type_test {
    ($name:literal, $what:literal, $example:literal, $test:expr) => {
        Builtin::function(
            concat!($name, "(x)"),
            concat!("Whether x is ", $what, "."),
            concat!($name, "(", $example, ");"),
            |_, args| {
                let test: fn(&Value) -> bool = $test;
                Ok(test(&args[0]).into())
            },
        )
    };
}

pub static BUILTINS: &[Builtin] = &[
    type_test!("IsInt", "an integer", "2^70", Value::is_integer),
    type_test!("IsPosInt", "a positive integer", "0", |x| x
        .as_long()
        .is_some_and(|n| *n > dashu_int::IBig::ZERO)),
    type_test!("IsRat", "an integer or a fraction", "1/2", |x| x
        .is_integer()
        || matches!(x, Value::Fraction(_))),
    type_test!("IsFloat", "a float", "2.", |x| matches!(x, Value::Float(_))),
    Builtin::function(
        "IsZero(x)",
        "Whether x is 0 or 0., or a list of only such at all depths.",
        "IsZero([[0, 0], [0, 0]]);",
        |it, args| is_zero(it, &args[0]).map(Value::from),
    ),
    type_test!("IsPermGroup", "a permutation group", "Group((1,2))", |x| x
        .as_perm_group()
        .is_some()),
    type_test!("IsInfinity", "infinity", "infinity + 1", |x| matches!(
        x,
        Value::Infinity
    )),
    type_test!("IsBool", "true, false or fail", "fail", |x| matches!(
        x,
        Value::True | Value::False | Value::Fail
    )),
    type_test!("IsChar", "a character", "'a'", |x| matches!(
        x,
        Value::Char(_)
    )),
    type_test!("IsString", "a list of characters", "['a', 'b']", |x| x
        .as_list()
        .is_some_and(|list| list.is_text() || list.to_bytes().is_some())),
    type_test!(
        "IsList",
        "a list, a string or a periodic list",
        "[1..3]",
        |x| matches!(x, Value::List(_) | Value::Periodic(_))
    ),
    type_test!("IsDenseList", "a list without holes", "[1, , 3]", |x| x
        .as_list()
        .map_or(matches!(x, Value::Periodic(_)), |list| !list.has_holes())),
    type_test!(
        "IsRange",
        "an arithmetic progression",
        "[1, 3, 5]",
        is_range
    ),
    type_test!(
        "IsPeriodicList",
        "a periodic list",
        "PeriodicList([], [1])",
        |x| matches!(x, Value::Periodic(_))
    ),
    type_test!("IsRecord", "a record", "rec()", |x| matches!(
        x,
        Value::Record(_)
    )),
    type_test!(
        "IsMutable",
        "a list, a record or a dictionary that can be changed",
        "[1]",
        Value::is_mutable
    ),
    type_test!("IsFunction", "a function", "x -> x", Value::is_function),
    type_test!("IsPerm", "a permutation", "(1,2)", |x| matches!(
        x,
        Value::Perm(_)
    )),
    type_test!(
        "IsTransformation",
        "a transformation",
        "(1,2)",
        |x| matches!(x, Value::Transformation(_))
    ),
    type_test!("IsAssocWord", "a word", "FreeGroup(1).1", |x| matches!(
        x,
        Value::Word(_)
    ))
    .also(&["IsWord"]),
    type_test!("IsGroup", "a group", "FreeMonoid(1)", |x| is_structure(
        x,
        Kind::Group
    )),
    type_test!("IsMonoid", "a monoid or a group", "FreeGroup(1)", |x| {
        is_structure(x, Kind::Monoid)
    }),
    type_test!(
        "IsSemigroup",
        "a semigroup, a monoid or a group",
        "GrigorchukGroup",
        |x| is_structure(x, Kind::Semigroup)
    ),
    Builtin::function(
        "IsIdenticalObj(x, y)",
        "Whether the two are one object, and not merely equal.",
        "IsIdenticalObj([1], [1]);",
        |_, args| Ok(args[0].is_identical(&args[1]).into()),
    ),
];

fn is_zero(it: &mut Interpreter, value: &Value) -> Result<bool> {
    match value {
        Value::Float(float) => Ok(float.get() == 0.0),
        Value::List(list) if !list.is_text() => it.inside(|it| {
            for (_, entry) in list.entries() {
                it.budget().tick(1)?;
                if !is_zero(it, &entry)? {
                    return Ok(false);
                }
            }
            Ok(true)
        }),
        _ => Ok(value.as_int() == Some(0)),
    }
}

fn is_range(value: &Value) -> bool {
    value.as_list().is_some_and(|list| match &*list.items() {
        Items::Plain { values, .. } => values.is_empty() || Range::of(values).is_some(),
        Items::Packed(numbers) => {
            Range::of_numbers(numbers.iter().map(|&number| Some(number.into()))).is_some()
        }
        Items::Range(_) => true,
        Items::Bits(_) => false,
        Items::Text(bytes) => bytes.is_empty(),
    })
}

fn is_structure(value: &Value, wanted: Kind) -> bool {
    value.kind().is_some_and(|kind| kind.is_also(wanted))
}
