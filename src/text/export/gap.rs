//! A script for GAP with FR. It runs in frex too.
//!
//! Free groups and machines are made first, as components of one record, so that the values that
//! share one in frex share it in GAP. The record is unbound at the end.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::core::machine::MachineId;
use crate::core::{Budget, Element, Group, Kind, Letter, Machine, PointMap, Result, StateSet, Syllable};

const PARTS: &str = "frexParts";

/// GAP multiplies from left to right, which is quadratic in a long word unless it is bracketed.
const FACTORS_IN_A_BRACKET: usize = 32;

/// A string literal. Bytes that are not printable ASCII are written in octal.
pub fn string(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b'\n' => "\\n".into(),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", bytes.iter().map(escape).collect::<String>())
}

pub fn list(entries: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", entries.into_iter().collect::<Vec<_>>().join(", "))
}

pub fn images(map: &PointMap) -> String {
    letters(map.images(map.degree()))
}

fn letters(letters: impl Iterator<Item = Letter>) -> String {
    list(letters.map(|letter| letter.to_string()))
}

fn product(word: &[Syllable], generator: &impl Fn(usize) -> String) -> String {
    let factors: Vec<_> = match *word {
        [Syllable { state, exponent: 1 }] => return generator(state.index() + 1),
        [Syllable { state, exponent }] => return format!("{}^{exponent}", generator(state.index() + 1)),
        _ if word.len() <= FACTORS_IN_A_BRACKET => word.chunks(1).map(|factor| product(factor, generator)).collect(),
        _ => {
            let size = word.len().div_ceil(FACTORS_IN_A_BRACKET).max(FACTORS_IN_A_BRACKET);
            word.chunks(size).map(|part| format!("({})\n  ", product(part, generator))).collect()
        }
    };
    factors.join("*")
}

/// The methods for values give an expression, and first add to the script whatever it needs.
pub struct GapScript<'a> {
    text: String,
    free: FxHashMap<usize, String>,
    machines: FxHashMap<MachineId, String>,
    budget: &'a Budget,
}

impl<'a> GapScript<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let text = format!("LoadPackage(\"fr\");;\n{PARTS} := rec();;\n");
        Self { text, free: FxHashMap::default(), machines: FxHashMap::default(), budget }
    }

    pub fn assign(&mut self, name: &str, expression: &str) {
        _ = writeln!(self.text, "{name} := {expression};;");
    }

    pub fn comment(&mut self, remark: &str) {
        _ = writeln!(self.text, "# {}", remark.replace(|c: char| c.is_control() || c == '\\', " "));
    }

    pub fn finish(self) -> String {
        format!("{}Unbind({PARTS});\n", self.text)
    }

    pub fn free(&mut self, states: &StateSet) -> String {
        if let Some(name) = self.free.get(&states.address()) {
            return name.clone();
        }
        let constructor = match states.kind() {
            Kind::Monoid => "FreeMonoid",
            Kind::Semigroup => "FreeSemigroup",
            _ => "FreeGroup",
        };
        let generators = match states.given_names() {
            Some(names) if !names.is_empty() => list(names.iter().map(|name| string(name.as_bytes()))),
            _ => states.len().to_string(),
        };
        let name = format!("{PARTS}.f{}", self.free.len() + 1);
        self.assign(&name, &format!("{constructor}({generators})"));
        self.free.insert(states.address(), name.clone());
        name
    }

    pub fn word(&mut self, states: &StateSet, word: &[Syllable]) -> Result<String> {
        self.budget.tick(16 + 16 * word.len())?;
        let free = self.free(states);
        Ok(if word.is_empty() { format!("One({free})") } else { product(word, &|number| format!("{free}.{number}")) })
    }

    pub fn machine(&mut self, machine: &Machine) -> Result<String> {
        if let Some(name) = self.machines.get(&machine.id()) {
            return Ok(name.clone());
        }
        let is_mealy = machine.kind() == Kind::Mealy;
        let (mut transitions, mut outputs) = (Vec::new(), Vec::new());
        for state in machine.states() {
            self.budget.tick(16 * machine.degree())?;
            let row = machine.row(state).map(|(word, _)| match is_mealy {
                true => Ok(product(word, &|number| number.to_string())),
                false => self.word(machine.state_set(), word),
            });
            transitions.push(list(row.collect::<Result<Vec<_>>>()?));
            outputs.push(letters(machine.output(state).iter().copied()));
        }
        let tables = format!("\n  [{}],\n  [{}]", transitions.join(",\n   "), outputs.join(",\n   "));
        let expression = match is_mealy {
            true => format!("MealyMachine({tables})"),
            false => format!("FRMachine({},{tables})", self.free(machine.state_set())),
        };
        let name = format!("{PARTS}.m{}", self.machines.len() + 1);
        self.assign(&name, &expression);
        self.machines.insert(machine.id(), name.clone());
        Ok(name)
    }

    pub fn element(&mut self, element: &Element) -> Result<String> {
        let machine = self.machine(element.machine())?;
        self.budget.tick(16 * element.word().len())?;
        Ok(match element.kind() {
            Kind::Mealy if element.word().is_empty() => identity(element.degree()),
            Kind::Mealy => product(element.word(), &|number| format!("FRElement({machine}, {number})")),
            _ => format!("FRElement({machine}, {})", self.word(element.machine().state_set(), element.word())?),
        })
    }

    pub fn group(&mut self, group: &Group) -> Result<String> {
        let generators =
            group.generators.iter().map(|generator| self.element(generator)).collect::<Result<Vec<_>>>()?;
        let constructor = match group.kind {
            Kind::Group => "Group",
            Kind::Monoid => "Monoid",
            _ => "Semigroup",
        };
        Ok(format!("{constructor}({})", list(generators)))
    }
}

fn identity(degree: usize) -> String {
    format!("MealyElement([{}], [{}], 1)", list(vec!["1".into(); degree]), letters(Letter::all(degree)))
}
