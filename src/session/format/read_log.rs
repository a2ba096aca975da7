//! Reads the entries of the log, and the view.

use serde::de::MapAccess;

use super::check::{Checked, each, letters};
use super::read_values::Standing;
use super::reader::{Each, KeyList, Keyed, Seed, SessionReader};
use super::scope::Loaded;
use super::write::freeze;
use super::{schema, version_1};
use crate::core::{Kind, Limit};
use crate::lang::{Meaning, Value};
use crate::session::log::{for_each_element, growth_in};
use crate::session::{Entry, Pick, SavedView};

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

#[derive(Clone, Copy)]
pub struct EntryKeys;

impl Keyed for EntryKeys {
    type Built = Entry;
    const EXPECTED: &str = "an entry of the log";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<Entry, A::Error> {
        let outer = std::mem::take(&mut reader.scope);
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
        let mut scope = std::mem::replace(&mut reader.scope, outer);
        reader.checked(scope.finish())?;
        let value = scope.value(&value);
        if value.is_nothing() || !reader.keeps {
            return Ok(entry);
        }
        for_each_element(&value, |element, _| entry.elements.push(element.clone()));
        if reader.version == 1 {
            entry.meaning = version_1::meaning(&entry.input);
            entry.picks = version_1::picks(&entry);
        } else {
            entry.picks = reader.checked(checked_picks(picks, &entry))?;
        }
        entry.growth = growth_in(&value, entry.meaning);
        entry.value = freeze(&value);
        Ok(entry)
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

fn checked_picks(picks: Vec<[usize; 3]>, entry: &Entry) -> Checked<Vec<Pick>> {
    let mut end = 0;
    each("pick", picks, |[first, last, number]| {
        let (text, element) = (first.wrapping_sub(1)..last, number.wrapping_sub(1));
        let is_in_order = text.start >= std::mem::replace(&mut end, last);
        if !is_in_order
            || entry.output.get(text.clone()).is_none()
            || element >= entry.elements.len()
        {
            return Err("it does not fit the output and the value".into());
        }
        Ok(Pick { text, element })
    })
}

pub fn view(view: schema::View) -> Checked<SavedView> {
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
