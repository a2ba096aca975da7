//! Values as JSON. One that is held once is written where it is held.

use std::io;

use super::census::{Object, Objects};
use super::out::{Out, kind_name};
use super::seal::ancestry;
use crate::core::Semigroup;
use crate::lang::Value;
use crate::lang::value::{Closure, Items, List, Record, Sort, Variable};
use crate::session::frozen::Part;

/// A longer string is written in pieces, since a reader holds each piece twice.
const LONGEST_PIECE: usize = 1 << 20;

impl Objects {
    pub fn write_object(&self, out: &mut Out, object: &Object) -> io::Result<()> {
        match object {
            Object::Value(value) => self.in_full(out, value),
            Object::Variable(variable) => self.variable(out, variable),
        }
    }

    pub fn write(&self, out: &mut Out, value: &Value) -> io::Result<()> {
        match value.address().and_then(|address| self.number(address)) {
            Some(number) => tagged(out, "object", |out| out.put(&number)),
            None => self.in_full(out, value),
        }
    }

    fn all_of(&self, out: &mut Out, values: &[Value]) -> io::Result<()> {
        out.array(values, |out, value| self.write(out, value))
    }

    fn variable(&self, out: &mut Out, variable: &Variable) -> io::Result<()> {
        tagged(out, "variable", |out| self.write(out, &variable.get()))
    }

    fn in_full(&self, out: &mut Out, value: &Value) -> io::Result<()> {
        match value {
            Value::Nothing => out.text("null"),
            Value::Int(small) => out.put(small),
            Value::True => out.text("true"),
            Value::False => out.text("false"),
            Value::Fail | Value::Infinity | Value::MinusInfinity => {
                tagged(out, "constant", |out| out.put(value.type_name()))
            }
            Value::Char(character) => tagged(out, "character", |out| out.put(&character.byte())),
            Value::Big(big) => tagged(out, "integer", |out| out.put(&big.to_string())),
            Value::Fraction(fraction) => {
                tagged(out, "fraction", |out| out.put(&fraction.to_string()))
            }
            // Rust writes the shortest digits that read back as the same float.
            Value::Float(float) => {
                tagged(out, "float", |out| out.put(&format!("{:?}", float.get())))
            }
            Value::Structure(structure) => tagged(out, "structure", |out| {
                let parts = structure.parts(out.budget).map_err(io::Error::other)?;
                out.after(r#"{"sort":"#, &structure.sort)?;
                out.text(r#","parts":"#)?;
                out.array(&parts, |out, part| {
                    // A part that was made only to be written is never printed as it is.
                    let is_passing = matches!(part, Value::Structure(_)) && part.holders() == 1;
                    let surroundings = out.surroundings;
                    out.surroundings = surroundings.filter(|_| !is_passing);
                    let written = self.write(out, part);
                    out.surroundings = surroundings;
                    written
                })?;
                let knows_size = value.as_perm_group().is_some_and(|group| {
                    group.natural().is_none() && group.known_order().is_some()
                });
                if (out.surroundings).is_some_and(|all| knows_size || all.shows_size(structure)) {
                    out.after(r#","shows_size":"#, &true)?;
                }
                out.text("}")
            }),
            Value::List(list) if list.is_read_only() => {
                let rows = |out: &mut Out| tagged(out, "read_only", |out| self.list(out, list));
                let Some(about) = value.about_survey() else {
                    return rows(out);
                };
                tagged(out, "structure", |out| {
                    out.after(r#"{"sort":"#, &Sort::Survey)?;
                    out.text(r#","parts":["#)?;
                    rows(out)?;
                    out.text(",")?;
                    self.in_full(out, &about)?;
                    out.text("]}")
                })
            }
            Value::List(list) => self.list(out, list),
            Value::Record(record) if record.is_read_only() => {
                tagged(out, "read_only", |out| self.record(out, record))
            }
            Value::Record(record) => self.record(out, record),
            Value::Builtin(builtin) => tagged(out, "builtin", |out| out.put(builtin.name)),
            Value::Closure(closure) => tagged(out, "function", |out| self.closure(out, closure)),
            Value::Perm(map) => tagged(out, "permutation", |out| {
                out.letters(map.images(map.degree()))
            }),
            Value::Transformation(map) => tagged(out, "transformation", |out| {
                out.letters(map.images(map.degree()))
            }),
            Value::Periodic(list) => tagged(out, "periodic", |out| {
                out.text(r#"{"preperiod":"#)?;
                self.all_of(out, &list.preperiod)?;
                out.text(r#","period":"#)?;
                self.all_of(out, &list.period)?;
                out.text("}")
            }),
            Value::Free(free) => {
                tagged(out, "free", |out| out.part("", Part::States(free.clone())))
            }
            Value::Word(word) => tagged(out, "word", |out| {
                out.part(r#"{"state_set":"#, Part::States(word.free.clone()))?;
                out.text(r#","word":"#)?;
                out.word(&word.free, &word.word)?;
                out.text("}")
            }),
            Value::Homomorphism(map) => tagged(out, "homomorphism", |out| {
                out.part(r#"{"source":"#, Part::States(map.source.clone()))?;
                out.part(r#","target":"#, Part::States(map.target.clone()))?;
                out.text(r#","images":"#)?;
                out.array(&map.images, |out, image| out.word(&map.target, image))?;
                out.text("}")
            }),
            Value::Machine(machine) => tagged(out, "machine", |out| {
                out.part("", Part::Machine(machine.clone()))
            }),
            Value::Element(element) => tagged(out, "element", |out| out.element(element)),
            Value::Semigroup(generated) => tagged(out, "group", |out| group(out, generated)),
            Value::Family(family) => tagged(out, "family", |out| {
                out.after(r#"{"of_elements":"#, &family.of_elements)?;
                out.after(r#","letters":"#, &family.degree)?;
                out.text("}")
            }),
        }
    }

    fn record(&self, out: &mut Out, record: &Record) -> io::Result<()> {
        let components = record.components();
        let components = components.iter().map(|(name, value)| (&**name, value));
        tagged(out, "record", |out| {
            named(out, components, |out, value| self.write(out, value))
        })
    }

    fn list(&self, out: &mut Out, list: &List) -> io::Result<()> {
        match &*list.items() {
            Items::Plain { values, .. } => self.all_of(out, values),
            Items::Packed(numbers) => out.put(numbers),
            Items::Bits(bits) => out.array(bits.iter(), |out, truth| out.put(&truth)),
            Items::Range(range) => tagged(out, "range", |out| {
                out.after(r#"{"first":"#, &range.first)?;
                out.after(r#","step":"#, &range.step)?;
                out.after(r#","length":"#, &range.len)?;
                out.text("}")
            }),
            Items::Text(bytes) => match std::str::from_utf8(bytes) {
                Ok(text) if text.len() <= LONGEST_PIECE => out.put(text),
                Ok(text) => tagged(out, "pieces", |out| out.array(pieces(text), Out::put)),
                Err(_) => tagged(out, "bytes", |out| out.put(bytes)),
            },
        }
    }

    fn closure(&self, out: &mut Out, closure: &Closure) -> io::Result<()> {
        out.after(r#"{"source":"#, closure.source())?;
        let captured = closure.captured_by_name();
        if !captured.is_empty() {
            out.text(r#","captured":"#)?;
            named(out, captured, |out, variable| {
                match self.number(variable.address()) {
                    Some(number) => tagged(out, "object", |out| out.put(&number)),
                    None => self.variable(out, variable),
                }
            })?;
        }
        out.text("}")
    }
}

fn tagged<'a>(
    out: &mut Out<'a>,
    tag: &str,
    contents: impl FnOnce(&mut Out<'a>) -> io::Result<()>,
) -> io::Result<()> {
    ["{\"", tag, "\":"]
        .into_iter()
        .try_for_each(|text| out.text(text))?;
    contents(out)?;
    out.text("}")
}

fn named<'n, T>(
    out: &mut Out,
    items: impl IntoIterator<Item = (&'n str, T)>,
    write: impl Fn(&mut Out, T) -> io::Result<()>,
) -> io::Result<()> {
    out.text("{")?;
    for (index, (name, item)) in items.into_iter().enumerate() {
        out.after(if index == 0 { "" } else { "," }, name)?;
        out.text(":")?;
        write(out, item)?;
    }
    out.text("}")
}

fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = (1..=text.len().min(LONGEST_PIECE)).rfind(|&end| text.is_char_boundary(end))?;
        let piece;
        (piece, text) = text.split_at(end);
        Some(piece)
    })
}

pub fn group(out: &mut Out, group: &Semigroup) -> io::Result<()> {
    begin_group(out, group)?;
    if let Some(parent) = &group.parent {
        out.part(r#","parent":"#, Part::Parent(parent.clone()))?;
    }
    if !group.cover.is_empty() {
        out.text(r#","cover":"#)?;
        out.array(&group.cover, |out, (letter, image)| {
            out.after(r#"{"letter":"#, letter)?;
            out.text(r#","image":"#)?;
            out.element(image)?;
            out.text("}")
        })?;
    }
    if let Some((whole, level)) = ancestry(group) {
        out.text(r#","made_as":{"parent":"#)?;
        begin_group(out, whole)?;
        out.after(r#"},"level":"#, &level)?;
        let seal = out.sealer.seal(group, whole, level);
        out.after(r#","seal":"#, &seal)?;
        out.text("}")?;
    }
    out.text("}")
}

/// All that does not speak of another group, without the closing brace.
fn begin_group(out: &mut Out, group: &Semigroup) -> io::Result<()> {
    out.after(r#"{"kind":"#, &kind_name(group.kind))?;
    out.text(r#","generators":"#)?;
    out.array(&group.generators, Out::element)?;
    if let Some((_, name)) = crate::core::Keeping::ALL
        .iter()
        .find(|rule| Some(rule.0) == group.keeping)
    {
        out.after(r#","keeping":"#, name)?;
    }
    if group.state_closed {
        out.after(r#","state_closed":"#, &true)?;
    }
    if let Some(name) = &group.name {
        out.after(r#","name":"#, name)?;
    }
    Ok(())
}
