//! Fractions and floats.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, Zero};

use super::{Args, Builtin};
use crate::lang::ops::number::{fraction, terms, to_float};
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
            number if exact(args, 0)?.0.is_negative() => it.negate(number),
            number => Ok(number.clone()),
        },
    )
    .also(&["AbsInt"]),
    Builtin::function(
        "SignInt(x)",
        "The sign: -1, 0 or 1.",
        "SignInt(-4);",
        |_, args| Ok(exact(args, 0)?.0.signum().into()),
    ),
    Builtin::function(
        "NumeratorRat(x)",
        "The numerator in lowest terms.",
        "NumeratorRat(6/4);",
        |_, args| Ok(exact(args, 0)?.0.into()),
    ),
    Builtin::function(
        "DenominatorRat(x)",
        "The positive denominator in lowest terms.",
        "DenominatorRat(6/4);",
        |_, args| Ok(exact(args, 0)?.1.into()),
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

fn exact(args: Args, at: usize) -> Result<(BigInt, BigInt)> {
    args.read(at, "an integer or a fraction", terms)
}

fn integer_in(it: &Interpreter, text: &str) -> Result<Option<BigInt>> {
    let (sign, digits) = text
        .strip_prefix('-')
        .map_or((1_i8, text), |digits| (-1, digits));
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(None);
    }
    it.budget().tick((digits.len() / 16).pow(2))?;
    Ok(Some(crate::lang::syntax::parse_integer(digits)? * sign))
}

fn whole_part(it: &mut Interpreter, args: Args) -> Result<Value> {
    match (&args[0], args[0].as_string()) {
        (Value::Int(_), _) => Ok(args[0].clone()),
        (Value::Float(float), _) => Ok(BigInt::from_f64(float.get())
            .ok_or_else(|| args.error("the float is not finite"))?
            .into()),
        (_, Some(text)) => integer_in(it, &text).map(Value::from),
        _ => args
            .read(0, "a number or a string", terms)
            .map(|(a, b)| (a / b).into()),
    }
}

fn rational(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (numerator, denominator) = match (&args[0], args[0].as_string()) {
        (Value::Float(float), _) => {
            convergent(float.get()).ok_or_else(|| args.error("the float is not finite"))?
        }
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
        _ => args.read(0, "a number or a string", terms)?,
    };
    fraction(&numerator, &denominator, it.budget())
}

/// The first convergent of the continued fraction that rounds to the float.
fn convergent(number: f64) -> Option<(BigInt, BigInt)> {
    let mut rest = BigRational::from_float(number)?;
    let (mut this, mut last) = (
        (BigInt::one(), BigInt::zero()),
        (BigInt::zero(), BigInt::one()),
    );
    loop {
        let whole = rest.floor().to_integer();
        let next = (&whole * &this.0 + &last.0, &whole * &this.1 + &last.1);
        last = std::mem::replace(&mut this, next);
        let value = BigRational::new_raw(this.0.clone(), this.1.clone());
        if num_traits::ToPrimitive::to_f64(&value) == Some(number) {
            return Some(this);
        }
        rest = (rest - whole).recip();
    }
}

fn square_root(it: &mut Interpreter, args: Args) -> Result<Value> {
    if let Value::Float(float) = args[0] {
        return Ok(float.get().sqrt().into());
    }
    let (numerator, denominator) = args.read(0, "a number", terms)?;
    let root = |n: &BigInt| Some(n.abs().sqrt()).filter(|root| root * root == *n);
    match root(&numerator).zip(root(&denominator)) {
        Some((numerator, denominator)) => fraction(&numerator, &denominator, it.budget()),
        None => Err(Error::outside_subset("exact roots that are not fractions")
            .with_help("Sqrt(Float(x)) gives a float")),
    }
}
