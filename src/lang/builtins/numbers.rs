//! Fractions and floats.

use dashu_base::{Signed, SquareRoot, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Args, Builtin};
use crate::lang::ops::integer::sign;
use crate::lang::ops::number::{self, ratio, to_float};
use crate::lang::value::Record;
use crate::lang::{Error, Interpreter, Result, Value};

macro_rules! on_floats {
    ($name:literal, $summary:literal, $example:literal, $function:expr) => {
        Builtin::function(
            concat!($name, "(x)"),
            $summary,
            concat!($name, "(", $example, ");"),
            |_, args| Ok($function(float(args, 0)?).into()),
        )
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "AbsoluteValue(x)",
        "The absolute value.",
        "AbsoluteValue(-1/2);",
        |it, args| match &args[0] {
            Value::Float(float) => Ok(float.get().abs().into()),
            &Value::Int(small) if small > i64::MIN => Ok(Value::Int(small.abs())),
            number if exact(args, 0)?.numerator().is_negative() => it.negate(number),
            number => Ok(number.clone()),
        },
    )
    .also(&["AbsInt"]),
    Builtin::function(
        "SignInt(x)",
        "The sign: -1, 0 or 1.",
        "SignInt(-4);",
        |_, args| match args[0] {
            Value::Int(small) => Ok(Value::Int(small.signum())),
            _ => Ok(sign(exact(args, 0)?.numerator()).into()),
        },
    ),
    Builtin::function(
        "NumeratorRat(x)",
        "The numerator in lowest terms.",
        "NumeratorRat(6/4);",
        |_, args| Ok(exact(args, 0)?.numerator().clone().into()),
    ),
    Builtin::function(
        "DenominatorRat(x)",
        "The positive denominator in lowest terms.",
        "DenominatorRat(6/4);",
        |_, args| Ok(exact(args, 0)?.denominator().as_ibig().clone().into()),
    ),
    Builtin::function(
        "Int(x) | Int(string)",
        "A number rounded towards zero, or the integer that a string spells, or fail.",
        r#"[Int(-7/2), Int("-12")];"#,
        whole_part,
    ),
    Builtin::function(
        "Rat(x) | Rat(string)",
        "A simple fraction that rounds to a float, or the fraction that a string spells, or fail.",
        r#"[Rat(0.1), Rat("3/4")];"#,
        rational,
    ),
    Builtin::function(
        "Float(x) | Float(string)",
        "The nearest float.",
        "Float(1/3);",
        |_, args| match args[0].as_string() {
            Some(text) => Ok(text.trim().parse::<f64>().ok().into()),
            None => args
                .read(0, "a number or a string", to_float)
                .map(Value::from),
        },
    ),
    Builtin::function(
        "Sqrt(x)",
        "The square root of a float, or of the square of a fraction.",
        "[Sqrt(2.), Sqrt(9/4)];",
        square_root,
    ),
    Builtin::function(
        "Log(x) | Log(n, base)",
        "The natural logarithm of a float. With a base, as LogInt.",
        "Log(2.);",
        |it, args| match args.len() {
            1 => Ok(float(args, 0)?.ln().into()),
            _ => super::integers::logarithm(it, args),
        },
    ),
    on_floats!(
        "Log2",
        "The logarithm of a float to base 2.",
        "8.",
        f64::log2
    ),
    on_floats!(
        "Log10",
        "The logarithm of a float to base 10.",
        "100.",
        f64::log10
    ),
    on_floats!("Exp", "The exponential of a float.", "1.", f64::exp),
    on_floats!(
        "Floor",
        "A float rounded down, as a float.",
        "2.5",
        f64::floor
    ),
    on_floats!("Ceil", "A float rounded up, as a float.", "2.5", f64::ceil),
    on_floats!(
        "Round",
        "A float rounded to the nearest whole one, or in a tie to the even one.",
        "2.5",
        f64::round_ties_even
    ),
    on_floats!(
        "Trunc",
        "A float rounded towards zero, as a float.",
        "-2.5",
        f64::trunc
    ),
    on_floats!("Sin", "The sine of a float.", "1.", f64::sin),
    on_floats!("Cos", "The cosine of a float.", "1.", f64::cos),
    on_floats!("Tan", "The tangent of a float.", "1.", f64::tan),
    on_floats!("Asin", "The inverse sine of a float.", "1.", f64::asin),
    on_floats!("Acos", "The inverse cosine of a float.", "0.", f64::acos),
    on_floats!("Atan", "The inverse tangent of a float.", "1.", f64::atan),
    Builtin::constant(
        "FLOAT",
        "A record with the floats PI, E and EPSILON.",
        "FLOAT.PI;",
        |_| {
            let numbers = [
                ("PI", std::f64::consts::PI),
                ("E", std::f64::consts::E),
                ("EPSILON", f64::EPSILON),
            ];
            Ok(Record::from_iter(numbers.map(|(name, number)| (name, number.into()))).into())
        },
    ),
];

fn float(args: Args, at: usize) -> Result<f64> {
    let float = args.read(at, "a float", |value| match value {
        Value::Float(float) => Some(float.get()),
        _ => None,
    });
    float.map_err(|error| error.with_help("Float(x) makes one of any number"))
}

fn exact(args: Args<'_>, at: usize) -> Result<std::borrow::Cow<'_, RBig>> {
    args.read(at, "an integer or a fraction", number::exact)
}

fn integer_in(it: &Interpreter, text: &str) -> Result<Option<IBig>> {
    let (sign, digits) = text
        .strip_prefix('-')
        .map_or((1_i8, text), |digits| (-1, digits));
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(None);
    }
    if let Ok(small) = text.parse::<i64>() {
        return Ok(Some(small.into()));
    }
    it.budget().tick((digits.len() / 16).pow(2))?;
    Ok(Some(crate::lang::syntax::parse_integer(digits)? * sign))
}

fn finite(args: Args, float: f64) -> Result<RBig> {
    RBig::try_from(float).map_err(|_| args.error("the float is not finite"))
}

fn whole_part(it: &mut Interpreter, args: Args) -> Result<Value> {
    match (&args[0], args[0].as_string()) {
        (Value::Int(_), _) => Ok(args[0].clone()),
        (Value::Float(float), _) => Ok(finite(args, float.get())?.trunc().into()),
        (_, Some(text)) => integer_in(it, &text).map(Value::from),
        _ => args
            .read(0, "a number or a string", number::exact)
            .map(|number| number.trunc().into()),
    }
}

fn rational(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (numerator, denominator) = match (&args[0], args[0].as_string()) {
        (Value::Float(float), _) => return Ok(convergent(finite(args, float.get())?).into()),
        (_, Some(text)) => {
            let (top, bottom) = match (text.split_once('/'), text.split_once('.')) {
                (Some((top, bottom)), _) => (top.to_string(), bottom.to_string()),
                (_, Some((whole, part))) => (
                    format!("{whole}{part}"),
                    format!("1{}", "0".repeat(part.len())),
                ),
                _ => (text, "1".into()),
            };
            match integer_in(it, &top)?.zip(integer_in(it, &bottom)?) {
                Some(terms) => terms,
                None => return Ok(Value::Fail),
            }
        }
        _ => {
            let number = args.read(0, "a number or a string", number::exact)?;
            return Ok(number.into_owned().into());
        }
    };
    ratio(numerator, denominator, it.budget())
}

/// The first convergent of the continued fraction that rounds to the same float.
fn convergent(mut rest: RBig) -> RBig {
    let float = rest.to_f64().value();
    let (mut this, mut last) = ((IBig::ONE, IBig::ZERO), (IBig::ZERO, IBig::ONE));
    loop {
        let whole = rest.floor();
        let next = (&whole * &this.0 + &last.0, &whole * &this.1 + &last.1);
        last = std::mem::replace(&mut this, next);
        let value = RBig::from_parts_signed(this.0.clone(), this.1.clone());
        rest -= RBig::from(whole);
        if rest.is_zero() || value.to_f64().value() == float {
            return value;
        }
        rest = RBig::ONE / rest;
    }
}

fn square_root(it: &mut Interpreter, args: Args) -> Result<Value> {
    if let Value::Float(float) = args[0] {
        return Ok(float.get().sqrt().into());
    }
    let number = args.read(0, "a number", number::exact)?;
    let root =
        |n: &IBig| Some(IBig::from(n.unsigned_abs().sqrt())).filter(|root| root * root == *n);
    match root(number.numerator()).zip(root(number.denominator().as_ibig())) {
        Some((numerator, denominator)) => ratio(numerator, denominator, it.budget()),
        None => Err(Error::outside_subset("exact roots that are not fractions")
            .with_help("Sqrt(Float(x)) gives a float")),
    }
}
