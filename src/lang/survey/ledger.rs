//! A survey as the values that hold it: its rows, and a record about them, which `docs/sessions.md` describes.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::core::Budget;
use crate::lang::print::{ENTRY, ERRORS};
use crate::lang::value::{List, Record};
use crate::lang::{Error, Result, Value};

/// One of so many parts of a family. It has the entries whose places, from 0, leave the remainder `first`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub first: usize,
    pub parts: usize,
}

impl Share {
    pub const WHOLE: Self = Self { first: 0, parts: 1 };

    /// From `[k, n]`.
    pub fn of(value: &Value) -> Option<Self> {
        let pair = value.as_list().filter(|pair| pair.len() == 2)?;
        let (part, parts) = (pair.get(0)?.as_count()?, pair.get(1)?.as_count()?);
        let first = part.checked_sub(1)?;
        (first < parts).then_some(Self { first, parts })
    }

    /// The place of a row's entry in the whole family.
    pub fn place(self, row: usize) -> usize {
        row.saturating_mul(self.parts).saturating_add(self.first)
    }

    pub fn row(self, place: usize) -> Option<usize> {
        (place % self.parts == self.first).then_some(place / self.parts)
    }

    pub fn select<T: Clone>(self, family: &[T]) -> Vec<T> {
        let own = family.iter().skip(self.first).step_by(self.parts);
        own.cloned().collect()
    }
}

/// The digests of all that the answers depend on. The parts of a survey have the same.
#[derive(Clone, PartialEq, Eq)]
pub struct Premises {
    pub family: String,
    pub questions: String,
    pub variables: BTreeMap<String, String>,
}

impl Premises {
    /// What is not as it was, in words.
    pub fn difference(&self, old: &Self) -> Option<String> {
        let mut names = self.variables.keys().chain(old.variables.keys());
        if self.questions != old.questions {
            Some("the questions".into())
        } else if self.family != old.family {
            Some("the family".into())
        } else {
            let name = names.find(|&name| self.variables.get(name) != old.variables.get(name));
            name.map(|name| format!("the value of {name}"))
        }
    }
}

/// All about a survey but its cells.
#[derive(Clone)]
pub struct Heading {
    /// A read-only record.
    pub questions: Rc<Record>,
    pub premises: Premises,
    /// The digest of this part's entries.
    pub entries: String,
    pub share: Share,
    /// The most that a cell gets.
    pub milliseconds: u64,
}

/// Cells are numbered row by row. Only the call that makes a survey writes to it.
pub struct Ledger {
    pub value: Value,
    pub heading: Heading,
    /// Those of the questions, ascending.
    pub names: Vec<Rc<str>>,
    pub rows: Vec<Rc<Record>>,
    /// For each cell, the longest time in which it has stayed open.
    tried: Rc<List>,
}

fn read_only<Name: Into<Rc<str>> + AsRef<str>>(
    fields: impl IntoIterator<Item = (Name, Value)>,
) -> Rc<Record> {
    let record = Record::from_iter(fields);
    record.make_read_only();
    Rc::new(record)
}

fn fixed_text(text: &str) -> Value {
    let text = Value::from(text);
    text.freeze();
    text
}

impl Heading {
    fn about(&self, tried: &Rc<List>) -> Value {
        let Premises {
            family,
            questions,
            variables,
        } = &self.premises;
        let variables = variables
            .iter()
            .map(|(name, it)| (&**name, Value::from(&**it)));
        let digests = Record::from_iter([
            ("entries", Value::from(&*self.entries)),
            ("family", Value::from(&**family)),
            ("questions", Value::from(&**questions)),
            ("variables", Record::from_iter(variables).into()),
        ]);
        Value::from(Record::from_iter([
            ("digests", digests.into()),
            ("milliseconds", Value::Int(self.milliseconds as i64)),
            (
                "part",
                Value::from_iter([self.share.first + 1, self.share.parts]),
            ),
            ("questions", Value::Record(self.questions.clone())),
            ("tried", Value::List(tried.clone())),
        ]))
    }

    fn read(about: &Record) -> Option<Self> {
        let digests = about.get("digests")?.as_record()?.clone();
        let digest = |name| digests.get(name)?.as_string();
        let variables = digests.get("variables")?.as_record()?.fields().into_iter();
        let variables = variables.map(|(name, it)| Some((name.to_string(), it.as_string()?)));
        Some(Self {
            questions: about.get("questions")?.as_record()?.clone(),
            premises: Premises {
                family: digest("family")?,
                questions: digest("questions")?,
                variables: variables.collect::<Option<_>>()?,
            },
            entries: digest("entries")?,
            share: Share::of(&about.get("part")?)?,
            milliseconds: about.get("milliseconds")?.as_count()? as u64,
        })
    }

    /// `None` unless it is a survey, and one that no edit of its file has damaged.
    pub fn of(survey: &Value) -> Option<Self> {
        Self::read(survey.about_survey()?.as_record()?)
    }

    pub fn names(&self) -> Vec<Rc<str>> {
        let fields = self.questions.fields().into_iter();
        fields.map(|(name, _)| name).collect()
    }
}

impl Ledger {
    /// A survey without answers. The entries must be read-only.
    pub fn blank(heading: Heading, entries: Vec<Value>, budget: &Budget) -> Result<Self> {
        let (names, key) = (heading.names(), crate::lang::value::interned(ENTRY));
        let cells = entries.len().saturating_mul(names.len());
        let mut tried = List::buffer(cells, budget)?;
        tried.resize(cells, Value::Int(0));
        let tried = Rc::new(List::new(tried));
        let row = |entry| budget.tick(16).map(|()| read_only([(key.clone(), entry)]));
        let rows = entries.into_iter().map(row);
        let rows = rows.collect::<crate::core::Result<Vec<_>>>()?;
        let list = List::new(rows.iter().cloned().map(Value::Record).collect());
        list.make_read_only();
        Ok(Self {
            value: Value::survey(Rc::new(list), heading.about(&tried), false),
            heading,
            names,
            rows,
            tried,
        })
    }

    pub fn of(survey: &Value) -> Result<Self> {
        Self::read(survey).ok_or_else(|| Error::new("the survey was damaged in its session file"))
    }

    fn read(survey: &Value) -> Option<Self> {
        let (heading, list) = (Heading::of(survey)?, survey.as_list()?);
        let tried = survey.about_survey()?.as_record()?.get("tried")?;
        let row = |index| {
            let row = list.get(index)?.as_record()?.clone();
            row.get(ENTRY).map(|_| row)
        };
        let ledger = Self {
            value: survey.clone(),
            names: heading.names(),
            heading,
            rows: (0..list.len()).map(row).collect::<Option<_>>()?,
            tried: tried.as_list()?.clone(),
        };
        let is_question = |name: &Rc<str>| ![ENTRY, ERRORS].contains(&&**name);
        (ledger.tried.len() == ledger.cells() && ledger.names.iter().all(is_question))
            .then_some(ledger)
    }

    pub fn entries(&self) -> Vec<Value> {
        self.rows.iter().filter_map(|row| row.get(ENTRY)).collect()
    }

    pub fn cells(&self) -> usize {
        self.rows.len() * self.names.len()
    }

    fn locate(&self, cell: usize) -> (&Rc<Record>, &Rc<str>) {
        let width = self.names.len();
        (&self.rows[cell / width], &self.names[cell % width])
    }

    pub fn answer(&self, cell: usize) -> Option<Value> {
        let (row, name) = self.locate(cell);
        row.get(name)
    }

    pub fn error(&self, cell: usize) -> Option<String> {
        let (row, name) = self.locate(cell);
        row.get(ERRORS)?.as_record()?.get(name)?.as_string()
    }

    pub fn tried(&self, cell: usize) -> u64 {
        self.tried
            .get(cell)
            .and_then(|it| it.as_count())
            .unwrap_or(0) as u64
    }

    /// The answer must be read-only.
    pub fn set_answer(&self, cell: usize, answer: Value) {
        let (row, name) = self.locate(cell);
        row.set(name.clone(), answer);
        self.set_error(cell, None);
        if self.tried(cell) > 0 {
            self.tried.swap_entry(cell, &mut Value::Int(0));
        }
    }

    pub fn set_error(&self, cell: usize, message: Option<&str>) {
        let (row, name) = self.locate(cell);
        let old = row.get(ERRORS);
        if old.is_none() && message.is_none() {
            return;
        }
        let old = old.iter().filter_map(Value::as_record);
        let mut errors = Vec::from_iter(old.flat_map(|errors| errors.fields()));
        errors.retain(|(other, _)| other != name);
        errors.extend(message.map(|message| (name.clone(), fixed_text(message))));
        let errors = (!errors.is_empty()).then(|| Value::Record(read_only(errors)));
        row.set(ERRORS, errors.unwrap_or_default());
    }

    pub fn set_tried(&self, cell: usize, milliseconds: u64) {
        if milliseconds > self.tried(cell) {
            self.tried
                .swap_entry(cell, &mut Value::Int(milliseconds as i64));
        }
    }

    /// Takes what another survey with the same premises knows about the entries that both have.
    pub fn learn_from(&self, other: &Self, budget: &Budget) -> Result<()> {
        if other.names != self.names {
            return Ok(());
        }
        let width = self.names.len();
        for source in 0..other.cells() {
            budget.tick(16)?;
            let row = self
                .heading
                .share
                .row(other.heading.share.place(source / width));
            let Some(row) = row.filter(|&row| row < self.rows.len()) else {
                continue;
            };
            let cell = row * width + source % width;
            match (self.answer(cell), other.answer(source), other.error(source)) {
                (Some(_), ..) => {}
                (None, Some(answer), _) => self.set_answer(cell, answer),
                (None, None, Some(error)) => self.set_error(cell, Some(&error)),
                (None, None, None) => self.set_tried(cell, other.tried(source)),
            }
        }
        Ok(())
    }
}
