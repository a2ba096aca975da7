//! The log: statements and what came of them.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::frozen::Frozen;
use crate::core::{Element, Vertex};
use crate::lang::value::{Items, Sort};
use crate::lang::{Meaning, Value};

/// How a statement ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    #[default]
    Value,
    Error,
    Undecided,
    /// Text with no statement, such as what to try in a bundled session.
    Note,
}

/// One statement and what came of it.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub input: String,
    /// What it printed and the text of its value, or the error.
    pub output: String,
    pub outcome: Outcome,
    pub meaning: Meaning,
    /// A few words beside the result: "4 states".
    pub label: String,
    /// Why the answer is what it is.
    pub reason: String,
    /// The element and the vertex that show it.
    pub witness: Option<(Element, Vertex)>,
    /// The result as it was then, unless it is very large.
    pub value: Option<Frozen>,
    /// The elements in the result.
    pub elements: Vec<Element>,
    /// Those that the output shows, from left to right.
    pub picks: Vec<Pick>,
    /// The sizes of the spheres, if the result is a growth series.
    pub growth: Vec<u64>,
}

/// An element that can be picked out of an entry's output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pick {
    pub text: Range<usize>,
    /// Its position among the entry's elements.
    pub element: usize,
}

/// Visits the elements in a value, through lists, records, dictionaries and groups, in the order in which they
/// print. Sessions number them in this order, so it cannot change.
/// Each comes with its [address](Value::address), unless it is a generator.
pub fn for_each_element(value: &Value, mut visit: impl FnMut(&Element, Option<usize>)) {
    let mut seen = FxHashSet::default();
    let mut waiting = vec![value.clone()];
    while let Some(value) = waiting.pop() {
        let start = waiting.len();
        let is_counted = |value: &&Value| value.holders() > 0;
        match &value {
            Value::Element(element) => visit(element, value.address()),
            Value::Semigroup(group) => group
                .generators
                .iter()
                .for_each(|generator| visit(generator, None)),
            // One reference is ours, and one is its container's.
            _ if value.holders() > 2 && !seen.insert(value.address()) => {}
            Value::List(list) => {
                if let Items::Plain { values, .. } = &*list.items() {
                    waiting.extend(values.iter().filter(is_counted).cloned());
                }
            }
            Value::Record(record) => {
                waiting.extend(record.components().values().filter(is_counted).cloned())
            }
            Value::Periodic(list) => {
                waiting.extend(list.preperiod.iter().chain(&list.period).cloned())
            }
            _ => waiting.extend_from_slice(value.parts_as(Sort::Dictionary).unwrap_or_default()),
        }
        waiting[start..].reverse();
    }
}

/// The series, if that is what the value means.
pub fn growth_in(value: &Value, meaning: Meaning) -> Vec<u64> {
    let Some(list) = value.as_list().filter(|_| meaning == Meaning::Growth) else {
        return Vec::new();
    };
    let sizes = list
        .entries()
        .map(|(_, size)| size.as_count().map(|size| size as u64));
    sizes.collect::<Option<_>>().unwrap_or_default()
}

const CHUNK: usize = 512;

/// Entries in shared chunks, so that a clone or a push costs little however long the log is.
#[derive(Clone, Debug, Default)]
pub struct Log {
    chunks: Vec<Arc<Vec<Arc<Entry>>>>,
}

impl Log {
    pub fn push(&mut self, entry: impl Into<Arc<Entry>>) {
        match self.chunks.last_mut().filter(|chunk| chunk.len() < CHUNK) {
            Some(chunk) => Arc::make_mut(chunk).push(entry.into()),
            None => self.chunks.push(Arc::new(vec![entry.into()])),
        }
    }

    pub fn len(&self) -> usize {
        self.chunks
            .last()
            .map_or(0, |last| (self.chunks.len() - 1) * CHUNK + last.len())
    }

    pub fn is_empty(&self) -> bool {
        self.chunks.is_empty()
    }

    pub fn get(&self, index: usize) -> Option<&Arc<Entry>> {
        self.chunks.get(index / CHUNK)?.get(index % CHUNK)
    }

    pub fn last(&self) -> Option<&Arc<Entry>> {
        self.chunks.last()?.last()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Arc<Entry>> {
        self.chunks.iter().flat_map(|chunk| chunk.iter())
    }
}

/// A log only grows, so two that end in the very same entry are the same.
impl PartialEq for Log {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.last().map(Arc::as_ptr) == other.last().map(Arc::as_ptr)
    }
}

impl FromIterator<Arc<Entry>> for Log {
    fn from_iter<I: IntoIterator<Item = Arc<Entry>>>(entries: I) -> Self {
        let mut log = Self::default();
        entries.into_iter().for_each(|entry| log.push(entry));
        log
    }
}
