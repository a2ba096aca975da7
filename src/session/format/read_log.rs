//! Reads the log, the verdict and the view. A fault in one entry of these costs only that entry.

use std::fmt;

use serde::de::{self, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::check::{Checked, each, letters};
use super::read_values::Standing;
use super::reader::{Each, KeyList, Keyed, Piece, Seed, SessionReader, whole};
use super::scope::Loaded;
use super::write::freeze;
use super::{schema, version_1, version_2, wording};
use crate::core::{Kind, Limit};
use crate::lang::{Meaning, Value};
use crate::session::log::{for_each_element, growth_in};
use crate::session::{Entry, Log, Pick, SavedView};

pub fn objects<'de, A: MapAccess<'de>>(
    reader: &mut SessionReader,
    keys: &mut A,
) -> Result<(), A::Error> {
    keys.next_value_seed(Each::new(
        reader,
        "object",
        Standing::Object,
        |reader, object| {
            let is_needless = !reader.keeps && matches!(object, Loaded::Value(_));
            reader.scope.objects.push(if is_needless {
                Loaded::Value(Value::Fail)
            } else {
                object
            });
            Ok(())
        },
    ))
}

/// Reads a piece that has objects of its own. `None` if it is at fault, which is noted as a loss.
/// It is read in full even in a file that is only being checked, since it is of bounded size.
fn dispensable<P: Piece, T, E: de::Error>(
    reader: &mut SessionReader,
    place: impl fmt::Display,
    json: &RawValue,
    piece: P,
    finish: impl FnOnce(P::Output) -> Checked<T>,
) -> Result<Option<T>, E> {
    let scope = std::mem::take(&mut reader.scope);
    let keeps = std::mem::replace(&mut reader.keeps, true);
    let outcome = piece.read(reader, &mut serde_json::Deserializer::from_str(json.get()));
    (reader.scope, reader.keeps) = (scope, keeps);
    if reader.stop.is_some() {
        return Err(E::custom(""));
    }
    let cause = |error| match reader.fault.take() {
        Some(fault) => fault,
        None if json.get() == "null" => "it is not a well-formed JSON object".into(),
        None => wording::cause(&error),
    };
    let outcome = outcome.map_err(cause).and_then(finish);
    let note = |cause| reader.losses.push(format!("{place}: {cause}"));
    Ok(outcome.map_err(note).ok())
}

pub fn view<E: de::Error>(reader: &mut SessionReader, json: &RawValue) -> Result<SavedView, E> {
    dispensable(reader, "view", json, whole(), checked_view).map(Option::unwrap_or_default)
}

/// It is written as an entry of the log that has nothing but a result.
pub fn verdict<E: de::Error>(
    reader: &mut SessionReader,
    json: &RawValue,
) -> Result<Option<Value>, E> {
    dispensable(reader, "verdict", json, EntryKeys, |(_, value)| Ok(value))
}

#[derive(Clone, Copy)]
pub struct WholeLog;

impl Piece for WholeLog {
    type Output = Log;

    fn read<'de, D: Deserializer<'de>>(
        self,
        reader: &mut SessionReader,
        json: D,
    ) -> Result<Log, D::Error> {
        json.deserialize_any(LogVisitor(reader))
    }
}

struct LogVisitor<'r, 'a>(&'r mut SessionReader<'a>);

/// Whatever else stands for the log is the loss of all of it.
macro_rules! no_array {
    ($($visit:ident($($found:ty)?)),*) => {$(
        fn $visit<E: de::Error>(self $(, _: $found)?) -> Result<Log, E> {
            self.0.losses.push("log: it is not an array".into());
            Ok(Log::default())
        }
    )*};
}

impl<'de> Visitor<'de> for LogVisitor<'_, '_> {
    type Value = Log;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Log, A::Error> {
        let (mut log, mut number) = (Log::default(), 0);
        while let Some(json) = entries.next_element::<Box<RawValue>>()? {
            number += 1;
            let place = format_args!("log entry {number}");
            let entry = dispensable(self.0, place, &json, EntryKeys, |(entry, _)| Ok(entry))?;
            if let Some(entry) = entry.filter(|_| self.0.keeps) {
                log.push(entry);
            }
        }
        Ok(log)
    }

    fn visit_map<A: MapAccess<'de>>(self, keys: A) -> Result<Log, A::Error> {
        IgnoredAny.visit_map(keys)?;
        self.visit_unit()
    }

    no_array!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );
}

#[derive(Clone, Copy)]
struct EntryKeys;

impl Keyed for EntryKeys {
    /// With the result itself.
    type Built = (Entry, Value);
    const EXPECTED: &str = "an entry of the log";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<Self::Built, A::Error> {
        let (mut entry, mut value, mut picks) =
            (Entry::default(), Loaded::Value(Value::Nothing), Vec::new());
        let mut allowed = KeyList::of(&[
            "input", "outcome", "output", "label", "reason", "witness", "meaning", "objects",
            "value", "picks",
        ]);
        while let Some(key) = allowed.next(&mut keys)? {
            match key {
                "input" => entry.input = keys.next_value()?,
                "outcome" => entry.outcome = keys.next_value()?,
                "output" => entry.output = keys.next_value()?,
                "label" => entry.label = keys.next_value()?,
                "reason" => entry.reason = keys.next_value()?,
                "witness" => {
                    let witness = keys
                        .next_value::<Option<_>>()?
                        .map(|witness| reader.tables.witness(witness));
                    entry.witness = reader.checked(
                        witness
                            .transpose()
                            .map_err(|cause| format!("witness: {cause}")),
                    )?;
                }
                "meaning" => entry.meaning = meaning(keys.next_value()?),
                "objects" => objects(reader, &mut keys)?,
                "value" => value = keys.next_value_seed(Seed(reader, Standing::Slot))?,
                _ => picks = keys.next_value()?,
            }
        }
        let mut scope = std::mem::take(&mut reader.scope);
        reader.checked(scope.finish())?;
        let value = scope.value(&value);
        if value.is_nothing() {
            return Ok((entry, value));
        }
        for_each_element(&value, |element, _| entry.elements.push(element.clone()));
        if reader.version == 1 {
            entry.meaning = version_1::meaning(&entry.input);
            entry.picks = version_1::picks(&entry);
        } else {
            entry.picks = reader.checked(checked_picks(picks, &entry.output))?;
        }
        if reader.version == 2 {
            version_2::mend_picks(&mut entry);
        }
        if let Some(at) = (entry.picks.iter()).position(|pick| pick.element >= entry.elements.len())
        {
            return reader.refuse(format!("pick {}: the value has no such element", at + 1));
        }
        entry.growth = growth_in(&value, entry.meaning);
        entry.value = freeze(&value);
        Ok((entry, value))
    }
}

fn meaning(meaning: schema::Meaning) -> Meaning {
    match meaning {
        schema::Meaning::States => Meaning::States,
        schema::Meaning::GroupNucleus => Meaning::Nucleus(Kind::Group),
        schema::Meaning::MonoidNucleus => Meaning::Nucleus(Kind::Monoid),
        schema::Meaning::SemigroupNucleus => Meaning::Nucleus(Kind::Semigroup),
        schema::Meaning::Growth => Meaning::Growth,
    }
}

fn checked_picks(picks: Vec<[usize; 3]>, output: &str) -> Checked<Vec<Pick>> {
    let mut end = 0;
    each("pick", picks, |[first, last, number]| {
        let (text, element) = (first.wrapping_sub(1)..last, number.wrapping_sub(1));
        let is_in_order = text.start >= std::mem::replace(&mut end, last);
        if !is_in_order || output.get(text.clone()).is_none() {
            return Err("it does not fit the output".into());
        }
        Ok(Pick { text, element })
    })
}

fn checked_view(view: schema::View) -> Checked<SavedView> {
    let vertex = |numbers: Vec<usize>| letters(&numbers, Limit::LETTERS.most as usize);
    let unfolded = |open: schema::Unfolded| {
        Ok((
            vertex(open.vertex)?,
            open.levels.min(Limit::DEPTH.most as usize),
        ))
    };
    if view.pane > 4 {
        return Err(format!("there is no pane {}", view.pane));
    }
    Ok(SavedView {
        selected: view.selected,
        pane: view.pane,
        level: view.level,
        shown_as: if view.portrait {
            "portrait".into()
        } else {
            view.shown_as
        },
        sizes: view.sizes.unwrap_or_default(),
        labels: view.labels,
        cursor: vertex(view.cursor)?,
        roots: each("root", view.roots, vertex)?,
        unfolded: each("unfolded vertex", view.unfolded, unfolded)?,
        folded: each("folded vertex", view.folded, vertex)?,
    })
}
