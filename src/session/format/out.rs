//! JSON on its way out, a piece at a time.

use std::io::{self, Write};

use serde::Serialize;

use super::census::Parts;
use super::seal::Sealer;
use crate::core::{Budget, Element, Kind, Letter, StateSet, Syllable};
use crate::lang::dialect::Surroundings;
use crate::notation::spell_exactly;
use crate::session::frozen::{Frozen, GAP, Part};

const BUFFER: usize = 1 << 16;
/// A long word is spelt this many syllables at a time.
const SYLLABLES: usize = 1 << 12;

pub enum Numbers {
    /// For a file, whose parts are all known.
    Final(Parts),
    /// For a [`Frozen`] value, which leaves gaps.
    Deferred(Vec<Part>),
}

/// A spent budget is an error that holds the [`Error`](crate::core::Error).
pub struct Out<'a> {
    buffer: Vec<u8>,
    target: &'a mut dyn Write,
    pub budget: &'a Budget,
    pub numbering: Numbers,
    pub sealer: Sealer,
    /// `None` for a [`Frozen`] value, which is never printed again.
    pub surroundings: Option<&'a Surroundings>,
}

impl Write for Out<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.buffer.len() >= BUFFER {
            self.flush()?;
        }
        let count = bytes.len().min(BUFFER);
        self.buffer.extend_from_slice(&bytes[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.budget.check().map_err(io::Error::other)?;
        self.target.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

impl<'a> Out<'a> {
    pub fn new(target: &'a mut dyn Write, numbering: Numbers, budget: &'a Budget) -> Self {
        Self {
            buffer: Vec::new(),
            target,
            budget,
            numbering,
            sealer: Sealer::default(),
            surroundings: None,
        }
    }

    pub fn text(&mut self, text: &str) -> io::Result<()> {
        self.write_all(text.as_bytes())
    }

    pub fn put(&mut self, value: &(impl Serialize + ?Sized)) -> io::Result<()> {
        Ok(serde_json::to_writer(self, value)?)
    }

    /// Writes `text`, which ends in a key, and then the value.
    pub fn after(&mut self, text: &str, value: &(impl Serialize + ?Sized)) -> io::Result<()> {
        self.text(text)?;
        self.put(value)
    }

    pub fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.lines("", items, write)
    }

    /// An array with each item after `line_start`, and its end two columns further out.
    pub fn lines<T>(
        &mut self,
        line_start: &str,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut is_empty = true;
        for item in items {
            self.text(if std::mem::take(&mut is_empty) {
                "["
            } else {
                ","
            })?;
            self.text(line_start)?;
            write(self, item)?;
        }
        self.text(if is_empty {
            "["
        } else {
            line_start.strip_suffix("  ").unwrap_or_default()
        })?;
        self.text("]")
    }

    pub fn letters(&mut self, letters: impl IntoIterator<Item = Letter>) -> io::Result<()> {
        self.array(letters, |out, letter| out.put(&(letter.index() + 1)))
    }

    /// Writes `text`, which ends in a key, and then the part's number.
    pub fn part(&mut self, text: &str, part: Part) -> io::Result<()> {
        self.text(text)?;
        match &mut self.numbering {
            Numbers::Final(parts) => {
                let number = parts.number(&part);
                self.put(&number)
            }
            Numbers::Deferred(parts) => {
                parts.push(part);
                self.write_all(&[GAP])
            }
        }
    }

    pub fn frozen(&mut self, frozen: &Frozen) -> io::Result<()> {
        let mut parts = frozen.parts.iter();
        for piece in frozen.json.split(|&byte| byte == GAP) {
            self.write_all(piece)?;
            parts
                .next()
                .map_or(Ok(()), |part| self.part("", part.clone()))?;
        }
        Ok(())
    }

    pub fn word(&mut self, states: &StateSet, word: &[Syllable]) -> io::Result<()> {
        let number = |syllable: &Syllable| { syllable.state }.index() + 1;
        let is_anonymous = states.kind() == Kind::Mealy && states.given_names().is_none();
        let powers = |out: &mut Self| {
            out.array(word, |out, syllable| {
                out.put(&(number(syllable), syllable.exponent))
            })
        };
        match word {
            _ if is_long(states, word) => {
                self.after(r#"{"length":"#, &word.len())?;
                self.text(r#","powers":"#)?;
                powers(self)?;
                self.text("}")
            }
            _ if states.has_distinct_names() && !is_anonymous => self.spelt(states, word),
            [only] if *only == Syllable::of(only.state) => self.put(&number(only)),
            _ => powers(self),
        }
    }

    fn spelt(&mut self, states: &StateSet, word: &[Syllable]) -> io::Result<()> {
        self.text("\"")?;
        for (index, piece) in word.chunks(SYLLABLES).enumerate() {
            let quoted = serde_json::to_string(&spell_exactly(states, piece))?;
            self.text(if index == 0 { "" } else { "*" })?;
            self.text(&quoted[1..quoted.len() - 1])?;
        }
        self.text("\"")
    }

    pub fn element(&mut self, element: &Element) -> io::Result<()> {
        self.part(r#"{"machine":"#, Part::Machine(element.machine().clone()))?;
        self.text(r#","word":"#)?;
        self.word(element.machine().state_set(), element.word())?;
        self.text("}")
    }
}

/// A reader holds the text of a word twice, which for this one would be too much.
fn is_long(states: &StateSet, word: &[Syllable]) -> bool {
    const LONGEST_TEXT: usize = 4 << 20;
    let name_length = |syllable: &Syllable| match states.given_names() {
        Some(names) => names[{ syllable.state }.index()].len(),
        None => 2,
    };
    word.iter()
        .map(|syllable| name_length(syllable) + 2)
        .sum::<usize>()
        > LONGEST_TEXT
}

pub fn kind_name(kind: Kind) -> String {
    kind.name().to_lowercase()
}
