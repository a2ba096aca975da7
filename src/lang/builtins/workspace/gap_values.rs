//! Values as expressions of a GAP script.

use crate::lang::value::{Items, Range, unpacked};
use crate::lang::{Bindings, ErrorKind, Interpreter, Result, Value, bail, is_identifier};
use crate::text::export::gap::{self, GapScript};

/// A script cannot say that a list holds itself, and this is how such a list is noticed.
const DEEPEST: usize = 200;

/// Read-only in GAP, and likely names in frex.
const TAKEN_IN_GAP: [&str; 3] = ["E", "X", "Z"];

/// A script that binds these names. With `skipping`, a value that cannot be written leaves a comment.
pub fn script(it: &Interpreter, bindings: &Bindings, skipping: bool) -> Result<String> {
    let mut script = GapScript::new(it.budget());
    for (name, value) in bindings {
        match expression(it, &mut script, value, 0) {
            Ok(expression) => {
                let assigned = name_in_gap(it, name, bindings);
                if assigned != **name {
                    script.comment(&format!("{name} cannot be assigned in GAP, so it is {assigned} here"));
                }
                script.assign(&assigned, &expression);
            }
            Err(error) if skipping && error.kind() == ErrorKind::Failed => {
                script.comment(&format!("{name} is left out: {error}"))
            }
            Err(error) => return Err(error),
        }
    }
    Ok(script.finish())
}

fn name_in_gap(it: &Interpreter, name: &str, bindings: &Bindings) -> String {
    let is_free = |name: &str| is_identifier(name) && !TAKEN_IN_GAP.contains(&name) && it.library.find(name).is_none();
    let code = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c.into() } else { format!("_{:x}", u32::from(c)) };
    let mut assigned: String = name.chars().map(code).collect();
    while !is_free(&assigned) || (assigned != name && bindings.iter().any(|other| *other.0 == assigned)) {
        assigned.insert(0, '_');
    }
    assigned
}

fn expression(it: &Interpreter, script: &mut GapScript, value: &Value, depth: usize) -> Result<String> {
    it.budget().tick(16)?;
    if depth > DEEPEST {
        bail!("it holds itself, or is nested more than {DEEPEST} deep");
    }
    let mut list = |values: &[Value]| -> Result<String> {
        Ok(gap::list(values.iter().map(|entry| expression(it, script, entry, depth + 1)).collect::<Result<Vec<_>>>()?))
    };
    Ok(match value {
        Value::Nothing => String::new(),
        Value::Int(small) => small.to_string(),
        Value::Big(big) => big.to_string(),
        Value::True => "true".into(),
        Value::False => "false".into(),
        Value::Fail => "fail".into(),
        Value::Infinity => "infinity".into(),
        Value::MinusInfinity => "-infinity".into(),
        Value::Char(character) => format!("'\\{:03o}'", character.byte()),
        Value::List(entries) => match &*entries.items() {
            Items::Plain { values, .. } => list(values)?,
            Items::Packed(numbers) => list(&unpacked(numbers).collect::<Vec<_>>())?,
            Items::Text(bytes) => gap::string(bytes),
            Items::Range(range) => self::range(*range),
        },
        Value::Periodic(periodic) => {
            format!("PeriodicList({}, {})", list(&periodic.preperiod)?, list(&periodic.period)?)
        }
        Value::Record(record) => {
            let mut fields = Vec::new();
            for (name, value) in record.fields() {
                let is_plain = name.is_ascii() && is_identifier(&name);
                let name = if is_plain { name.to_string() } else { format!("({})", gap::string(name.as_bytes())) };
                fields.push(format!("{name} := {}", expression(it, script, &value, depth + 1)?));
            }
            format!("rec({})", fields.join(", "))
        }
        Value::Perm(map) => format!("PermList({})", gap::images(map)),
        Value::Transformation(map) => format!("Transformation({})", gap::images(map)),
        Value::Free(free) => script.free(free),
        Value::Word(word) => script.word(&word.free, &word.word)?,
        Value::Machine(machine) => script.machine(machine)?,
        Value::Element(element) => script.element(element)?,
        Value::Group(group) => script.group(group)?,
        Value::Family(family) => {
            format!("FR{}Family([1 .. {}])", if family.of_elements { 'E' } else { 'M' }, family.degree)
        }
        Value::Builtin(_) | Value::Closure(_) | Value::Homomorphism(_) => {
            bail!("{} is not exported", value.type_name())
        }
    })
}

fn range(range: Range) -> String {
    match range.len {
        0 | 1 => gap::list((0..range.len).map(|index| range.at(index).to_string())),
        len => format!("[{}, {} .. {}]", range.first, range.at(1), range.at(len - 1)),
    }
}
