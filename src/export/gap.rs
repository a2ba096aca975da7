//! A script for GAP with FR. It runs in frex too.
//!
//! Free groups and machines are made first, as components of one record, so that the values that
//! share one in frex share it in GAP. The variables are bound last, so none can hide a function that
//! the script needs. Which names GAP allows depends on its version and packages, so the script asks it.

use std::fmt::{Display, Write};

use rustc_hash::FxHashMap;

use super::Spool;
use crate::core::machine::MachineId;
use crate::core::{
    Budget, Element, Kind, Letter, Machine, PointMap, Result, Semigroup, StateSet, Syllable,
};

/// GAP multiplies from left to right, which is quadratic in a long word unless it is bracketed.
const FACTORS_IN_A_BRACKET: usize = 32;
/// GAP takes 1,023 characters. The rest is room for what makes a name distinct.
const LONGEST_NAME: usize = 1000;

/// `PARTS` stands for the record's name.
const BINDER: &str = r#"# In GAP a name that is a keyword or read-only gets a _ in front, and one that GAP cannot spell gets its
# stand-in. In frex every name stays as it is.
CallFuncList(function(variables, assign)
  local taken, variable, name;
  if PARTS.inGap then
    taken := Set(variables, variable -> variable.name);
    for variable in variables do
      name := variable.name;
      if IsBound(variable.standIn) then name := variable.standIn; fi;
      while not IsValidIdentifier(name) or IsReadOnlyGlobal(name) or IsConstantGlobal(name)
          or (name <> variable.name and name in taken) do
        name := Concatenation("_", name);
      od;
      if name <> variable.name then
        AddSet(taken, name);
        Print("frex: ", variable.name, " cannot be assigned in GAP, so it is ", name, " here\n");
      fi;
      variable.name := name;
    od;
  fi;
  Unbind(PARTS);
  for variable in variables do assign(variable.name, variable.value); od;
end, [PARTS.variables, ASS_GVAR]);
"#;

/// Each method for a value writes an expression. The parts that it needs must have been written
/// before, which a [rehearsal](GapScript::rehearse) sees to.
pub struct GapScript<'a, 'f> {
    out: &'a mut Spool<'f>,
    /// Whether only parts are written, and expressions are not.
    is_rehearsal: bool,
    parts: String,
    free: FxHashMap<usize, String>,
    machines: FxHashMap<MachineId, String>,
    budget: &'a Budget,
}

/// The name as GAP can spell it, if it cannot as it is.
fn stand_in(name: &str) -> Option<String> {
    let spell = |c: char| {
        if c.is_ascii_alphanumeric() || c == '_' {
            c.into()
        } else {
            format!("_{:x}", u32::from(c))
        }
    };
    let mut plain: String = name.chars().map(spell).collect();
    if plain.len() > LONGEST_NAME + 23 {
        plain.truncate(LONGEST_NAME);
    }
    (plain != name).then_some(plain)
}

impl<'a, 'f> GapScript<'a, 'f> {
    pub fn begin(
        out: &'a mut Spool<'f>,
        is_taken: impl Fn(&str) -> bool,
        budget: &'a Budget,
    ) -> Self {
        let mut parts = String::from("frexParts");
        while is_taken(&parts) {
            parts.push('_');
        }
        _ = writeln!(
            out,
            "LoadPackage(\"fr\");;\n{parts} := rec(variables := [], inGap := IsBound(KERNEL_INFO));;"
        );
        _ = writeln!(
            out,
            "{parts}.either := function(frex, gap) if {parts}.inGap then return gap; fi; return frex; end;;"
        );
        Self {
            out,
            is_rehearsal: false,
            parts,
            free: FxHashMap::default(),
            machines: FxHashMap::default(),
            budget,
        }
    }

    pub fn finish(self) {
        self.out.push_str(&BINDER.replace("PARTS", &self.parts));
    }

    pub fn put(&mut self, text: impl Display) {
        if !self.is_rehearsal {
            _ = write!(self.out, "{text}");
        }
    }

    /// Goes through an expression, and writes only the parts that it needs.
    pub fn rehearse<T>(&mut self, expression: impl FnOnce(&mut Self) -> T) -> T {
        self.with_rehearsal(true, expression)
    }

    fn with_rehearsal<T>(&mut self, is_rehearsal: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_rehearsal, is_rehearsal);
        let outcome = work(self);
        self.is_rehearsal = outer;
        outcome
    }

    pub fn variable<E: From<crate::core::Error>>(
        &mut self,
        name: &str,
        expression: impl FnOnce(&mut Self) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.put(format!("Add({}.variables, rec(name := ", self.parts));
        self.string(name.as_bytes())?;
        if let Some(plain) = stand_in(name) {
            self.put(format_args!(", standIn := \"{plain}\""));
        }
        self.put(", value := ");
        expression(self)?;
        self.put("));\n");
        Ok(())
    }

    /// In brackets and quotes a component may have any name, even a keyword's, unless it is too long.
    pub fn component(&mut self, name: &str, position: usize) -> Result<()> {
        let is_too_long = name.len() > LONGEST_NAME + 23;
        self.put(if is_too_long {
            format!("({}.either(", self.parts)
        } else {
            "(".into()
        });
        self.string(name.as_bytes())?;
        if is_too_long {
            self.put(", ");
            self.string(
                &[
                    &name.as_bytes()[..LONGEST_NAME],
                    format!("_{position}").as_bytes(),
                ]
                .concat(),
            )?;
            self.put(")");
        }
        self.put(") := ");
        Ok(())
    }

    pub fn comment(&mut self, remark: &str) {
        _ = writeln!(
            self.out,
            "# {}",
            remark.replace(|c: char| c.is_control() || c == '\\', " ")
        );
    }

    /// A string literal. Bytes that are not printable ASCII are written in octal.
    pub fn string(&mut self, bytes: &[u8]) -> Result<()> {
        self.put('"');
        for &byte in if self.is_rehearsal { &[] } else { bytes } {
            self.budget.tick(4)?;
            match byte {
                b'"' | b'\\' => self.put(format_args!("\\{}", char::from(byte))),
                b'\n' => self.put("\\n"),
                b' '..=b'~' => self.put(char::from(byte)),
                _ => self.put(format_args!("\\{byte:03o}")),
            }
        }
        self.put('"');
        Ok(())
    }

    pub fn joined<T, E: From<crate::core::Error>>(
        &mut self,
        [open, separator, close]: [&str; 3],
        entries: impl IntoIterator<Item = T>,
        mut entry: impl FnMut(&mut Self, T) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.put(open);
        for (index, next) in entries.into_iter().enumerate() {
            self.budget.tick(16)?;
            self.put(if index == 0 { "" } else { separator });
            entry(self, next)?;
        }
        self.put(close);
        Ok(())
    }

    pub fn numbers(&mut self, numbers: impl IntoIterator<Item = impl Display>) -> Result<()> {
        if self.is_rehearsal {
            return Ok(());
        }
        self.joined(LIST, numbers, |script, number| {
            script.put(number);
            Ok(())
        })
    }

    /// `function` is `PermList` or `Transformation`.
    pub fn map(&mut self, function: &str, map: &PointMap) -> Result<()> {
        self.joined([function, "", ")"], [map], |script, map| {
            script.put("(");
            script.numbers(map.images(map.degree()))
        })
    }

    fn product(&mut self, word: &[Syllable], generator: &impl Fn(usize) -> String) -> Result<()> {
        match *word {
            _ if self.is_rehearsal => {}
            [Syllable { state, exponent: 1 }] => self.put(generator(state.index() + 1)),
            [Syllable { state, exponent }] => {
                self.put(format_args!("{}^{exponent}", generator(state.index() + 1)))
            }
            _ if word.len() <= FACTORS_IN_A_BRACKET => {
                self.joined(["", "*", ""], word.chunks(1), |script, factor| {
                    script.product(factor, generator)
                })?;
            }
            _ => {
                let size = word
                    .len()
                    .div_ceil(FACTORS_IN_A_BRACKET)
                    .max(FACTORS_IN_A_BRACKET);
                self.joined(["(", ")\n  *(", ")"], word.chunks(size), |script, part| {
                    script.product(part, generator)
                })?;
            }
        }
        Ok(())
    }

    /// The name of the part.
    pub fn free(&mut self, states: &StateSet) -> Result<String> {
        if let Some(name) = self.free.get(&states.address()) {
            return Ok(name.clone());
        }
        let name = format!("{}.f{}", self.parts, self.free.len() + 1);
        self.with_rehearsal(false, |script| {
            script.put(format_args!(
                "{name} := Free{}(",
                constructor(states.kind())
            ));
            match states.given_names() {
                Some(names) if !names.is_empty() => {
                    script.joined(LIST, names, |script, name| script.string(name.as_bytes()))?
                }
                _ => script.put(states.len()),
            }
            script.put(");;\n");
            Result::Ok(())
        })?;
        self.free.insert(states.address(), name.clone());
        Ok(name)
    }

    pub fn word(&mut self, states: &StateSet, word: &[Syllable]) -> Result<()> {
        let free = self.free(states)?;
        if word.is_empty() {
            self.put(format_args!("One({free})"));
            return Ok(());
        }
        self.product(word, &|number| format!("{free}.{number}"))
    }

    /// The name of the part.
    pub fn machine(&mut self, machine: &Machine) -> Result<String> {
        if let Some(name) = self.machines.get(&machine.id()) {
            return Ok(name.clone());
        }
        let is_mealy = machine.kind() == Kind::Mealy;
        let call = if is_mealy {
            "MealyMachine(".into()
        } else {
            format!("FRMachine({},", self.free(machine.state_set())?)
        };
        let name = format!("{}.m{}", self.parts, self.machines.len() + 1);
        let cell = |script: &mut Self, (word, _)| match is_mealy {
            true => script.product(word, &|number| number.to_string()),
            false => script.word(machine.state_set(), word),
        };
        self.with_rehearsal(false, |script| {
            script.put(format_args!("{name} := {call}"));
            script.joined(
                ["\n  [", ",\n   ", "],"],
                machine.states(),
                |script, state| script.joined(LIST, machine.row(state), cell),
            )?;
            script.joined(
                ["\n  [", ",\n   ", "]);;\n"],
                machine.states(),
                |script, state| script.numbers(machine.output(state)),
            )
        })?;
        self.machines.insert(machine.id(), name.clone());
        Ok(name)
    }

    pub fn element(&mut self, element: &Element) -> Result<()> {
        let machine = self.machine(element.machine())?;
        match element.kind() {
            Kind::Mealy if element.word().is_empty() => {
                self.put("MealyElement([");
                self.numbers(std::iter::repeat_n(1, element.degree()))?;
                self.put("], [");
                self.numbers(Letter::all(element.degree()))?;
                self.put("], 1)");
            }
            Kind::Mealy => self.product(element.word(), &|number| {
                format!("FRElement({machine}, {number})")
            })?,
            _ => {
                self.put(format_args!("FRElement({machine}, "));
                self.word(element.machine().state_set(), element.word())?;
                self.put(")");
            }
        }
        Ok(())
    }

    pub fn group(&mut self, group: &Semigroup) -> Result<()> {
        self.put(constructor(group.kind));
        self.joined(["([", ", ", "])"], &group.generators, Self::element)
    }
}

pub const LIST: [&str; 3] = ["[", ", ", "]"];

fn constructor(kind: Kind) -> &'static str {
    match kind {
        Kind::Monoid => "Monoid",
        Kind::Semigroup => "Semigroup",
        _ => "Group",
    }
}

impl GapScript<'_, '_> {
    pub fn budget(&self) -> &Budget {
        self.budget
    }
}
