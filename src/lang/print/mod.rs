//! Values as text, in GAP's three styles. Lines are never wrapped.
//!
//! Import order: self, algebra, automgrp, containers, structures, survey.

mod algebra;
mod automgrp;
mod containers;
mod structures;
mod survey;

use std::io::Write;
use std::ops::Range;
use std::rc::Rc;

pub use survey::{ENTRY, ERRORS, survey_title};

use super::{Error, Interpreter, Result, Value};
use crate::notation::abbreviate;
use crate::os::guard::guarded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// As the prompt shows a result.
    View,
    /// As `Print` writes it: a string without quotes, a function in full, points padded to one width.
    Print,
    /// As `String` gives it: like `Print`, without the padding.
    String,
}

/// The prompt's text for a value, perhaps cut short, and what went into it.
#[derive(Default)]
pub struct Brief {
    pub text: String,
    pub is_cut: bool,
    /// The internal error that cut it short, if one did.
    pub bug: Option<Error>,
    /// Where each element stands in the text, with its [address](Value::address).
    pub elements: Vec<(Range<usize>, usize)>,
    /// The addresses of the lists and records that were read. A change to any other leaves the text true.
    pub containers: Vec<usize>,
}

struct Printer<'a> {
    /// Filled in on the way, if the text is to be a [`Brief`].
    brief: Option<Brief>,
    it: &'a mut Interpreter,
    style: Style,
    text: Vec<u8>,
    /// Printing stops once the text is longer than this.
    most: usize,
    /// The lists and records that are being printed, outermost first.
    path: Vec<Enclosing>,
}

impl Interpreter {
    /// The text of a value. Strings are bytes, so it need not be UTF-8.
    pub fn text_bytes(&mut self, value: &Value, style: Style) -> Result<Vec<u8>> {
        if let Value::Int(small) = value {
            return Ok(itoa::Buffer::new().format(*small).into());
        }
        let bare = value
            .as_list()
            .filter(|list| style != Style::View && (list.is_text() || !list.is_empty()));
        if let Some(bytes) = bare.and_then(|list| list.to_bytes()) {
            self.budget().tick(bytes.len() / 8)?;
            return Ok(bytes);
        }
        let mut printer = Printer {
            brief: None,
            it: self,
            style,
            text: Vec::new(),
            most: usize::MAX,
            path: Vec::new(),
        };
        printer.guarded_value(value)??;
        Ok(printer.text)
    }

    pub fn text(&mut self, value: &Value, style: Style) -> Result<String> {
        let bytes = self.text_bytes(value, style)?;
        Ok(String::from_utf8(bytes)
            .unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into_owned()))
    }

    /// The prompt's text for a value, cut short with `...` at `most` bytes or where the budget runs out.
    pub fn brief(&mut self, value: &Value, most: usize) -> Brief {
        let brief = Some(Brief::default());
        let mut printer = Printer {
            brief,
            it: self,
            style: Style::View,
            text: Vec::new(),
            most,
            path: Vec::new(),
        };
        let outcome = printer.guarded_value(value);
        let is_cut = !matches!(outcome, Ok(Ok(())));
        if is_cut {
            printer.text.extend_from_slice(b"...");
        }
        let mut brief = Brief {
            is_cut,
            bug: outcome.err(),
            ..printer.brief.unwrap_or_default()
        };
        brief.text = abbreviate(&String::from_utf8_lossy(&printer.text), most);
        // Past a cut or a mended byte, places in the text are not what they were.
        let kept = brief
            .text
            .bytes()
            .zip(&printer.text)
            .take_while(|(new, old)| new == *old)
            .count();
        brief.elements.retain(|(place, _)| place.end <= kept);
        brief
    }

    /// Writes a value as the prompt shows it, on a line.
    pub fn show(&mut self, value: &Value) -> Result<()> {
        let mut line = self.text_bytes(value, Style::View)?;
        line.push(b'\n');
        self.write(line)
    }
}

impl Printer<'_> {
    /// The outer error is a panic, which may have left a cache half written.
    fn guarded_value(&mut self, value: &Value) -> Result<Result<()>> {
        guarded(|| self.value(value)).map_err(|why| {
            self.it.engine.drop_caches();
            Error::new(why)
        })
    }

    fn put(&mut self, text: impl std::fmt::Display) -> Result<()> {
        let before = self.text.len();
        _ = write!(self.text, "{text}");
        self.account(self.text.len() - before)
    }

    /// Checks the budget and the cap after `bytes` were written.
    fn account(&mut self, bytes: usize) -> Result<()> {
        self.it.budget().tick(1 + bytes)?;
        if self.text.len() > self.most {
            Err(Error::new("the text is too long"))
        } else {
            Ok(())
        }
    }

    /// `[ a, b ]`.
    fn bracketed<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        item: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.put("[ ")?;
        self.joined(items, item)?;
        self.put(" ]")
    }

    fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for (place, next) in items.into_iter().enumerate() {
            if place > 0 {
                self.text.extend_from_slice(b", ");
            }
            item(self, next)?;
        }
        Ok(())
    }

    fn value(&mut self, value: &Value) -> Result<()> {
        if let Some(text) = self.special_text(value)? {
            return self.put(text);
        }
        match value {
            Value::Nothing => Ok(()),
            Value::Int(small) => self.put(small),
            Value::Big(big) => self.put(big),
            Value::Fraction(fraction) => self.put(fraction),
            Value::Float(float) => self.put(float.spelt(match self.style {
                Style::View => 6,
                Style::Print => 16,
                Style::String => 17,
            })),
            Value::Structure(structure) => self.structure(structure),
            Value::True => self.put("true"),
            Value::False => self.put("false"),
            Value::Fail | Value::Infinity | Value::MinusInfinity => self.put(value.type_name()),
            Value::Char(c) => self.quoted(&[c.byte()], b'\''),
            Value::List(_) if self.style == Style::View && value.is_survey() => self.survey(value),
            Value::List(_) | Value::Record(_) | Value::Periodic(_) => {
                self.brief
                    .iter_mut()
                    .for_each(|brief| brief.containers.extend(value.address()));
                self.container(value)
            }
            Value::Builtin(builtin) => {
                self.put(format_args!("<Operation \"{}\">", builtin.main_name()))
            }
            Value::Closure(closure) if self.style != Style::View => self.put(closure.source()),
            Value::Closure(closure) => {
                let dots = if closure.function.variadic { "..." } else { "" };
                self.put(format_args!(
                    "function( {}{dots} ) ... end",
                    closure.function.parameters.join(", ")
                ))
            }
            Value::Perm(map) => self.permutation(map),
            Value::Transformation(map) => self.transformation(map),
            Value::Free(free) => self.free(free),
            Value::Word(word) => self.word(&word.free, &word.word, "<identity ...>"),
            Value::Homomorphism(map) => self.homomorphism(map),
            Value::Machine(machine) => self.machine(machine),
            Value::Element(element) => {
                let start = self.text.len();
                self.element(element)?;
                let place = (start..self.text.len(), Rc::as_ptr(element).addr());
                self.brief
                    .iter_mut()
                    .for_each(|brief| brief.elements.push(place.clone()));
                Ok(())
            }
            Value::Semigroup(group) => self.group(group),
            Value::Family(family) => {
                let members = if family.of_elements {
                    "FRElement"
                } else {
                    "FRMachine"
                };
                self.put(format_args!(
                    "<Family: \"{members}({})\">",
                    alphabet(family.degree)
                ))
            }
        }
    }

    fn quoted(&mut self, bytes: &[u8], quote: u8) -> Result<()> {
        self.text.push(quote);
        for &byte in bytes {
            match byte {
                b'\n' => self.put("\\n")?,
                b'\t' => self.put("\\t")?,
                b'\r' => self.put("\\r")?,
                1 => self.put("\\>")?,
                2 => self.put("\\<")?,
                3 => self.put("\\c")?,
                8 => self.put("\\b")?,
                b'"' | b'\\' => self.put(format_args!("\\{}", char::from(byte)))?,
                _ if byte.is_ascii_control() || (quote == b'\'' && !byte.is_ascii()) => {
                    self.put(format_args!("\\{byte:03o}"))?;
                }
                _ => {
                    self.text.push(byte);
                    self.account(1)?;
                }
            }
        }
        self.put(char::from(quote))
    }
}

/// A container that is being printed, and the entry that printing is at.
struct Enclosing {
    address: Option<usize>,
    entry: Selector,
}

enum Selector {
    Position(usize),
    Component(Rc<str>),
}

fn alphabet(degree: usize) -> String {
    if degree == 1 {
        "[ 1 ]".into()
    } else {
        format!("[ 1 .. {degree} ]")
    }
}

impl Interpreter {
    /// What `Print` or `View` writes for the values.
    pub fn printed(&mut self, values: &[Value], style: Style) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        for value in values {
            text.append(&mut self.text_bytes(value, style)?);
        }
        // In GAP these bytes steer indentation and flushing, and are never written.
        text.retain(|byte| !(1..=3).contains(byte));
        Ok(text)
    }
}
