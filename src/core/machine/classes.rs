//! Which states and inverses of states are equal by the shape of the table alone.
//!
//! The classes are the coarsest partition in which related letters have the same output and, at
//! each input, transitions that spell the same reduced word of classes. By induction on the level,
//! related letters are equal. The converse holds if no transition has more than one letter.

use super::Machine;
use crate::core::automaton::Partition;
use crate::core::{Automaton, Budget, Interner, Letter, Result, StateId, Syllable, Word};

/// A partition of the list `a, a^-1, b, b^-1, ..., identity`.
pub struct StateClasses {
    partition: Partition,
}

impl StateClasses {
    pub fn new(machine: &Machine, budget: &Budget) -> Result<Self> {
        let partition = if machine.is_growing() {
            refine_by_words(machine, budget)?
        } else {
            machine.signed_automaton(budget)?.classes(budget)?
        };
        Ok(Self { partition })
    }

    pub fn count(&self) -> usize {
        self.partition.count()
    }

    /// The class of a syllable's letter.
    pub fn of(&self, letter: Syllable) -> usize {
        self.partition.class_of(letter.signed_index())
    }

    pub fn identity(&self) -> usize {
        self.partition.class_of(self.partition.len() - 1)
    }
}

impl Machine {
    /// The rows of `a, a^-1, b, b^-1, ...`. Where there is no inverse, the state's own row stands in.
    fn signed_rows(&self) -> impl Iterator<Item = Vec<(Word, Letter)>> {
        (0..2 * self.state_count())
            .map(Syllable::from_signed_index)
            .map(|letter| {
                self.signed_row(if self.is_invertible_state(letter.state) {
                    letter
                } else {
                    Syllable::of(letter.state)
                })
            })
    }

    /// For a machine that is not growing, the automaton on `a, a^-1, b, b^-1, ..., identity`.
    pub(crate) fn signed_automaton(&self, budget: &Budget) -> Result<Automaton> {
        budget.reserve::<[u64; 2]>(self.size())?;
        let identity = StateId::from_index(2 * self.state_count());
        let mut automaton = Automaton::new(self.degree());
        for (transition, image) in self.signed_rows().flatten() {
            budget.tick(8)?;
            automaton.push(
                image,
                transition
                    .first()
                    .map_or(identity, |next| StateId::from_index(next.signed_index())),
            );
        }
        self.letters()
            .for_each(|letter| automaton.push(letter, identity));
        Ok(automaton)
    }
}

fn refine_by_words(machine: &Machine, budget: &Budget) -> Result<Partition> {
    budget.reserve::<[Word; 4]>(machine.size())?;
    let mut rows: Vec<_> = machine.signed_rows().collect();
    rows.push(
        machine
            .letters()
            .map(|letter| (Word::default(), letter))
            .collect(),
    );
    let mut class = vec![0; rows.len()];
    let mut count = 1;
    // Deep machines would need a round for each level, and gain little from being refined.
    for _ in 0..(1 << 22) / (machine.size() + 1) + 8 {
        let mut signatures = Interner::<i128>::default();
        let mut signature = Vec::new();
        let mut refined = Vec::with_capacity(rows.len());
        for (row, &own_class) in rows.iter().zip(&class) {
            signature.clear();
            signature.push(own_class as i128);
            for (transition, image) in row {
                budget.tick(8 * transition.len() + 8)?;
                let runs = class_runs(machine, transition, &class);
                signature.extend([image.index() as i128, runs.len() as i128]);
                signature.extend(
                    runs.into_iter()
                        .flat_map(|(class, count)| [class as i128, count]),
                );
            }
            refined.push(signatures.intern(&signature).0);
        }
        class = refined;
        if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
            return Ok(Partition::from_labels(
                class.into_iter().map(|class| class as u64),
            ));
        }
    }
    Ok(Partition::from_labels(0..rows.len() as u64))
}

/// The word as reduced runs of classes. A class and its inverse share a name and differ in sign.
fn class_runs(machine: &Machine, word: &Word, class: &[usize]) -> Vec<(usize, i128)> {
    let identity = class[class.len() - 1];
    let mut runs: Vec<(usize, i128)> = Vec::new();
    for syllable in word
        .iter()
        .filter(|syllable| class[syllable.signed_index()] != identity)
    {
        let (own, opposite) = (
            class[syllable.signed_index()],
            class[syllable.signed_index() ^ 1],
        );
        let is_involution = own == opposite && machine.is_invertible_state(syllable.state);
        let name = own.min(opposite);
        let mut count = i128::from(syllable.count()) * if own == name { 1 } else { -1 };
        count += runs
            .pop_if(|(last, _)| *last == name)
            .map_or(0, |(_, count)| count);
        count %= if is_involution { 2 } else { i128::MAX };
        if count != 0 {
            runs.push((name, count));
        }
    }
    runs
}
