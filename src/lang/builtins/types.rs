//! Tests of what a value is. They accept anything.

use num_traits::Signed;

use super::Builtin;
use crate::core::Kind;
use crate::lang::Value;
use crate::lang::value::{Items, Range, Shape};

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
    type_test!("IsInt", "an integer", "2^70", |x| x.as_integer().is_some()),
    type_test!("IsPosInt", "a positive integer", "0", |x| x
        .as_integer()
        .is_some_and(|n| n.is_positive())),
    type_test!("IsRat", "an integer or a fraction", "1/2", |x| x
        .as_integer()
        .is_some()
        || matches!(x, Value::Fraction(_))),
    type_test!("IsFloat", "a float", "2.", |x| matches!(x, Value::Float(_))),
    type_test!("IsZero", "0 or 0.", "3 - 3", |x| matches!(x, Value::Int(0))
        || matches!(x, Value::Float(float) if float.get() == 0.0)),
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
        "a record, or a list that can be changed",
        "[1]",
        |x| x
            .as_list()
            .map_or(matches!(x, Value::Record(_)), |list| !list.is_read_only())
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

fn is_range(value: &Value) -> bool {
    value.as_list().is_some_and(|list| match &*list.items() {
        Items::Plain { values, .. } => values.is_empty() || Range::of(values).is_some(),
        Items::Packed(numbers) => {
            Range::of_numbers(numbers.iter().map(|&number| Some(number.into()))).is_some()
        }
        Items::Range(_) => true,
        Items::Text(bytes) => bytes.is_empty(),
    })
}

pub fn is_structure(value: &Value, wanted: Kind) -> bool {
    kind_of(value).is_some_and(|kind| is_also(kind, wanted))
}

pub fn kind_of(value: &Value) -> Option<Kind> {
    match (value, value.as_shape()) {
        (Value::Free(free), _) => Some(free.kind()),
        (Value::Semigroup(group), _) => Some(group.kind),
        (_, Some(Shape::Group(_) | Shape::Full(_))) => Some(Kind::Group),
        (_, Some(Shape::Monoid(maps))) if maps.is_semigroup() => Some(Kind::Semigroup),
        (_, Some(Shape::Monoid(_))) => Some(Kind::Monoid),
        _ => None,
    }
}

/// Every group is a monoid, and every monoid a semigroup.
pub fn is_also(kind: Kind, wanted: Kind) -> bool {
    kind == wanted
        || matches!(
            (kind, wanted),
            (Kind::Group, _) | (Kind::Monoid, Kind::Semigroup)
        )
}
