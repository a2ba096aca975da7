//! A machine's table while it is being read or edited, when it need not yet obey its kind.

use crate::core::{Kind, Letter, Machine, Result, StateId, StateSet, Table, Word, map};

/// A transition and an output letter.
pub type Cell = (Word, Letter);

/// Named rows of cells.
#[derive(Clone, Debug)]
pub struct Draft {
    pub kind: Kind,
    pub degree: usize,
    pub names: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Draft {
    pub fn of(machine: &Machine) -> Self {
        let row = |state| {
            machine
                .row(state)
                .map(|(word, image)| (word.into(), image))
                .collect()
        };
        let (names, rows) = (
            machine.state_set().names(),
            machine.states().map(row).collect(),
        );
        Self {
            kind: machine.kind(),
            degree: machine.degree(),
            names,
            rows,
        }
    }

    /// Adds a state that acts as the identity.
    pub fn add_identity_state(&mut self, name: String) -> StateId {
        let state = StateId::from_index(self.rows.len());
        let word = if self.has_empty_word() {
            Word::default()
        } else {
            state.into()
        };
        self.names.push(name);
        self.rows.push(
            Letter::all(self.degree)
                .map(|letter| (word.clone(), letter))
                .collect(),
        );
        state
    }

    /// Takes out a state that no other row uses.
    pub fn remove_state(&mut self, removed: StateId) {
        self.names.remove(removed.index());
        self.rows.remove(removed.index());
        for (word, _) in self.rows.iter_mut().flatten() {
            *word = Word::renumbered(word, |state| {
                StateId::from_index(state.index() - usize::from(state > removed))
            });
        }
    }

    /// The first cell outside the state's own row whose transition has the state.
    pub fn first_use(&self, used: StateId) -> Option<(StateId, Letter)> {
        StateId::all(self.rows.len())
            .zip(&self.rows)
            .filter(|&(state, _)| state != used)
            .find_map(|(state, row)| {
                let letter = row
                    .iter()
                    .position(|(word, _)| word.iter().any(|syllable| { syllable.state } == used))?;
                Some((state, Letter::from_index(letter)))
            })
    }

    pub fn has_empty_word(&self) -> bool {
        matches!(self.kind, Kind::Group | Kind::Monoid)
    }

    pub fn permutes_letters(row: &[Cell]) -> bool {
        map::is_bijection(&row.iter().map(|cell| cell.1).collect::<Vec<_>>())
    }

    /// A state that is plainly the identity. One is added if there is none.
    pub fn identity_state(&mut self) -> StateId {
        let is_identity = |&state: &StateId| {
            let mut row = Letter::all(self.degree).zip(&self.rows[state.index()]);
            row.all(|(letter, (word, image))| {
                letter == *image && word.iter().all(|used| { used.state } == state)
            })
        };
        StateId::all(self.rows.len())
            .find(is_identity)
            .unwrap_or_else(|| {
                let mut names = ["e", "id"]
                    .map(String::from)
                    .into_iter()
                    .chain((1..).map(|number| format!("id{number}")));
                let name = names.find(|name| !self.names.contains(name));
                self.add_identity_state(name.unwrap_or_default())
            })
    }

    /// Where the kind has no empty word, writes a state for each identity in the table.
    pub fn name_the_identity(&mut self) {
        if !self.has_empty_word() && self.rows.iter().flatten().any(|cell| cell.0.is_empty()) {
            let identity = self.identity_state();
            self.rows
                .iter_mut()
                .flatten()
                .filter(|cell| cell.0.is_empty())
                .for_each(|cell| cell.0 = identity.into());
        }
    }

    /// The states with FR's default names, if those are the names that the rows have.
    pub fn numbered_states(&self) -> Option<StateSet> {
        let states = StateSet::numbered(self.kind, self.names.len());
        StateId::all(states.len())
            .zip(&self.names)
            .all(|(state, name)| states.name(state) == *name)
            .then_some(states)
    }

    pub fn named_states(&self) -> StateSet {
        StateSet::named(self.kind, self.names.clone())
    }

    /// Checks the table against its kind.
    pub fn machine_on(&self, states: StateSet) -> Result<Machine> {
        let mut table = Table::new(self.degree);
        self.rows
            .iter()
            .flatten()
            .for_each(|(word, image)| table.push(word, *image));
        Machine::new(states, table)
    }
}
