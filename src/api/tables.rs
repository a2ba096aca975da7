//! Machines as tables, and elements as words.

use crate::core::{
    Element, Kind, Letter, Limit, Machine, Result, StateId, StateSet, Syllable, Table, Word,
    invalid,
};

/// A factor of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Power {
    /// The number of a state, from 0.
    pub state: usize,
    /// It is negative for a power of the inverse.
    pub exponent: i64,
}

/// What a state does with one letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The word that acts below the letter.
    pub transition: Vec<Power>,
    /// The image of the letter.
    pub output: Letter,
}

fn word(powers: &[Power], states: usize) -> Result<Word> {
    let mut word = Word::default();
    for &Power { state, exponent } in powers {
        if state >= states || exponent == i64::MIN {
            invalid!("there is no power {exponent} of state {state} among {states} states");
        }
        word.append((exponent != 0).then(|| Syllable {
            state: StateId::from_index(state),
            exponent,
        }))?;
    }
    Ok(word)
}

fn powers(word: &[Syllable]) -> Vec<Power> {
    let power = |&Syllable { state, exponent }: &Syllable| Power {
        state: state.index(),
        exponent,
    };
    word.iter().map(power).collect()
}

impl Machine {
    /// The machine with a name and a row for each state. A row has a cell for each letter.
    ///
    /// ```
    /// use frex::{Cell, Kind, Letter, Machine, Power};
    ///
    /// let cell = |transition, output| Cell { transition, output: Letter::from_index(output) };
    /// let t = Power { state: 0, exponent: 1 };
    /// let table = [vec![cell(vec![], 1), cell(vec![t], 0)]];
    /// let machine = Machine::from_table(Kind::Group, &["t"], &table)?;
    /// assert_eq!(machine.to_string(), "t = <1,t>(1,2)");
    /// assert_eq!(machine.table(), table);
    /// assert_eq!(machine.word("t^-3")?.powers(), [Power { exponent: -3, ..t }]);
    /// # Ok::<(), frex::Error>(())
    /// ```
    pub fn from_table(kind: Kind, names: &[impl AsRef<str>], rows: &[Vec<Cell>]) -> Result<Self> {
        let degree = Limit::LETTERS.check(rows.first().map_or(0, Vec::len))?;
        if degree == 0 || names.len() != rows.len() {
            invalid!("a machine needs a state and a letter, and one name for each row");
        }
        Limit::STATES.check(degree.saturating_mul(rows.len()))?;
        let mut table = Table::new(degree);
        for (name, row) in names.iter().map(AsRef::as_ref).zip(rows) {
            if row.len() != degree || row.iter().any(|cell| cell.output.index() >= degree) {
                invalid!(
                    "state {name}: a row has {degree} cells, each with a letter as its output"
                );
            }
            for cell in row {
                table.push(&word(&cell.transition, rows.len())?, cell.output);
            }
        }
        let names = names.iter().map(|name| name.as_ref().to_owned());
        Self::new(StateSet::named(kind, names.collect()), table)
    }

    /// The names of the states, in their order.
    pub fn state_names(&self) -> Vec<String> {
        self.state_set().names()
    }

    /// The rows, as [`Machine::from_table`] takes them.
    pub fn table(&self) -> Vec<Vec<Cell>> {
        let cell = |(transition, output)| Cell {
            transition: powers(transition),
            output,
        };
        self.states()
            .map(|state| self.row(state).map(cell).collect())
            .collect()
    }

    /// The element that is this product of powers of the states.
    pub fn product(&self, powers: &[Power]) -> Result<Element> {
        Element::new(self.clone(), word(powers, self.state_count())?)
    }
}

impl Element {
    /// Its word in the states of [its machine](Element::machine).
    pub fn powers(&self) -> Vec<Power> {
        powers(self.word())
    }
}
