//! Reads a machine cell by cell into its table, so that a long row takes no memory of its own.

use serde::de::{self, MapAccess};
use serde_json::value::RawValue;

use super::check::{degree, position};
use super::reader::{Each, KeyList, Keyed, Piece, Seed, SessionReader, required, whole};
use super::wording::cause;
use crate::core::{Kind, Letter, StateId, Syllable, Table, counted};

#[derive(Clone, Copy)]
pub struct MachineKeys;

/// The machine that is being read.
pub struct Growing {
    state_set: usize,
    table: Table,
}

impl Keyed for MachineKeys {
    type Built = ();
    const EXPECTED: &str = "a machine";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<(), A::Error> {
        let (mut state_set, mut letters, mut form, mut machine) = (None, None, None, None);
        // Rows wait here if they come before what is needed to read them.
        let mut early_rows = None::<Box<RawValue>>;
        let mut allowed = KeyList::of(&["state_set", "letters", "automgrp", "rows"]);
        while let Some(key) = allowed.next(&mut keys)? {
            match (key, state_set, letters) {
                ("state_set", ..) => {
                    let number = keys.next_value()?;
                    state_set = Some(reader.checked(reader.tables.states(number).map(|_| number))?);
                }
                ("letters", ..) => letters = Some(reader.checked(degree(keys.next_value()?))?),
                ("automgrp", ..) => form = keys.next_value()?,
                (_, Some(state_set), Some(letters)) => {
                    machine = Some(keys.next_value_seed(Seed(reader, Rows(state_set, letters)))?)
                }
                _ => early_rows = Some(keys.next_value()?),
            }
        }
        let rows = Rows(
            required("state_set", state_set)?,
            required("letters", letters)?,
        );
        if let Some(json) = early_rows {
            let read = rows.read(reader, &mut serde_json::Deserializer::from_str(json.get()));
            machine = Some(read.map_err(|error| de::Error::custom(cause(&error)))?);
        }
        let Growing { state_set, table } = required("rows", machine)?;
        let added = reader.tables.add_machine(state_set, table);
        let id = reader.checked(added)?.id();
        reader
            .surroundings
            .forms
            .extend(form.map(|form| (id, form)));
        Ok(())
    }
}

/// With the number of the set of states, and the number of letters.
#[derive(Clone, Copy)]
struct Rows(usize, usize);

impl Piece for Rows {
    type Output = Growing;

    fn read<'de, D: de::Deserializer<'de>>(
        self,
        reader: &mut SessionReader,
        json: D,
    ) -> Result<Growing, D::Error> {
        let Self(state_set, letters) = self;
        let states = reader.tables.states(state_set).map(|all| all.set.clone());
        let states = reader.checked(states)?;
        // A cell takes four bytes of the file at least, so a false count costs little.
        let cells = (states.len().saturating_mul(letters)).min(reader.tables.file_size / 4);
        let syllables = if states.kind() == Kind::Mealy {
            cells
        } else {
            0
        };
        let mut table = Table::new(letters);
        reader.afford(table.make_room(cells, syllables, reader.budget))?;
        let growing = std::cell::RefCell::new(Growing { state_set, table });
        json.deserialize_seq(Each::new(reader, "row", RowKeys(&growing), |_, ()| Ok(())))?;
        Ok(growing.into_inner())
    }
}

#[derive(Clone, Copy)]
struct RowKeys<'a>(&'a std::cell::RefCell<Growing>);

impl Keyed for RowKeys<'_> {
    type Built = ();
    const EXPECTED: &'static str = "a row";

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        mut keys: A,
    ) -> Result<(), A::Error> {
        let Growing { state_set, table } = &mut *self.0.borrow_mut();
        let (degree, expected) = (table.degree(), StateId::from_index(table.rows()));
        let word = |reader: &SessionReader, word| reader.tables.states(*state_set)?.word(word);
        let (mut state, mut words, mut outputs) = (None, None, None);
        let mut allowed = KeyList::of(&["state", "to", "output"]);
        while let Some(key) = allowed.next(&mut keys)? {
            match key {
                "state" => state = Some(reader.checked(word(reader, keys.next_value()?))?),
                "to" => {
                    let count = words.insert(0);
                    keys.next_value_seed(Each::new(reader, "", whole(), |reader, written| {
                        let word = word(reader, written)?;
                        let room = table.make_room(0, word.len(), reader.budget);
                        if reader.afford::<_, de::value::Error>(room).is_err() {
                            return Err(reader.fault.take().unwrap_or_default());
                        }
                        table.push_transition(&word);
                        *count += 1;
                        Ok(())
                    }))?
                }
                _ => {
                    let count = outputs.insert(0);
                    keys.next_value_seed(Each::new(reader, "", whole(), |_, number| {
                        table.push_image(Letter::from_index(position("letter", number, degree)?));
                        *count += 1;
                        Ok(())
                    }))?
                }
            }
        }
        if *required("state", state)? != [Syllable::of(expected)] {
            return reader.refuse("the rows must be in the order of the states");
        }
        let (words, outputs) = (required("to", words)?, required("output", outputs)?);
        if (words, outputs) != (degree, degree) {
            return reader.refuse(format!(
                "it has {} and {} for {}",
                counted(words, "transition"),
                counted(outputs, "output"),
                counted(degree, "letter")
            ));
        }
        Ok(())
    }
}
