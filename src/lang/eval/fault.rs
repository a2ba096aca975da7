//! The errors of running code, and their places.

use crate::lang::code::{CallFrame, Callee, CodeIndex, Register};
use crate::lang::{Error, Interpreter, KEYWORDS, Value};

/// The names in the indexes of the manuals of GAP, FR, AutomGrp and IO.
const GAP_NAMES: &str = include_str!("../gap_names.txt");

#[cold]
pub fn no_value() -> Error {
    Error::new("the function gave no value, but one is needed here")
}

#[cold]
pub fn not_a_function(Callee { name, span }: &Callee, value: &Value) -> Error {
    Error::new(format!("{name} is {}, not a function", value.type_name())).at(*span)
}

#[cold]
pub fn not_a_truth(frame: &CallFrame, condition: Register) -> Error {
    let found = frame.take(condition).describe();
    Error::new(format!("expected true or false, found {found}"))
}

impl Interpreter {
    /// The error of an instruction, with its place. An unbound variable that comes earlier in the text goes first.
    #[cold]
    pub(super) fn fault(&self, frame: &CallFrame, at: CodeIndex, error: Error) -> Error {
        let mut readings = frame.code.readings.iter();
        let unbound = readings.find(|reading| {
            (reading.since..=reading.until).contains(&at)
                && frame.slot(reading.operand).peek(Value::is_nothing)
        });
        // A function that was called may have unbound it since.
        match unbound.filter(|reading| error.location().is_none() || reading.until != at) {
            Some(reading)
                if (Register::STATIC..Register::CAPTURED).contains(&reading.operand.0) =>
            {
                self.unknown_name(&reading.name).at(reading.span)
            }
            Some(reading) => {
                Error::new(format!("{} has no value yet", reading.name)).at(reading.span)
            }
            None => error.at(frame.code.spans[at as usize]),
        }
    }

    pub(super) fn unknown_name(&self, name: &str) -> Error {
        if GAP_NAMES
            .split_ascii_whitespace()
            .any(|known| known == name)
        {
            return Error::new(format!(
                "{name} is a name of GAP, FR or AutomGrp, but frex does not have this"
            ))
            .with_help("`?` lists the functions that it has");
        }
        let error = Error::new(format!("{name} is not defined"));
        if let Some(way) = self.way_to_bind(name) {
            return error.with_help(way);
        }
        let bound: Vec<_> = self
            .globals
            .bound()
            .into_iter()
            .map(|id| self.globals.name(id))
            .collect();
        let fixed = self
            .library
            .all()
            .flat_map(|builtin| builtin.names())
            .chain(KEYWORDS.iter().copied());
        let known = bound
            .iter()
            .map(|name| &**name)
            .chain(fixed.map(|name| -> &str { name }));
        match closest(name, known) {
            Some(near) => error.with_help(format!("did you mean {near}?")),
            None if name.len() > 3 && name.starts_with(char::is_uppercase) => error.with_help(
                "if it is one of GAP's functions, it is outside the subset that frex has",
            ),
            None => error,
        }
    }
}

/// The known name that is most likely to have been meant, if any is close.
fn closest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let (name, allowed) = (name.to_lowercase(), (name.len() / 4).min(3));
    let distances = known
        .filter(|other| other.len().abs_diff(name.len()) <= allowed && other.len() < 100)
        .map(|other| (strsim::osa_distance(&name, &other.to_lowercase()), other));
    distances
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|near| near.1)
}
