//! Whether a group has one orbit on every level.
//!
//! It has if it is transitive on the letters, and the states below letter 1 of that letter's
//! stabiliser generate a level-transitive group. Schreier's lemma gives their generators. The step
//! is monotone, so once a group in the sequence holds an earlier one, no later one can fail.

use rustc_hash::FxHashSet;

use super::Group;
use crate::core::engine::Searcher;
use crate::core::order::Transitivity;
use crate::core::rewrite::{ClassId, Distinct, Symbol, Unfolding};
use crate::core::{Element, Engine, Kind, Letter, Result, invalid};

const IDENTITY: ClassId = ClassId(0);

impl Engine {
    pub fn is_transitive_group(&mut self, group: &Group) -> Result<bool> {
        Ok(self.group_transitivity(group)? == Transitivity::OnEveryLevel)
    }

    pub(in crate::core) fn group_transitivity(&mut self, group: &Group) -> Result<Transitivity> {
        if !group.generators.iter().all(Element::is_invertible) {
            invalid!("orbits are defined for invertible generators only");
        }
        let letters = self.letters_of(&Group {
            kind: Kind::Monoid,
            ..group.clone()
        })?;
        let mut steps = 1 << 14;
        loop {
            // One transitive generator is enough, and it has criteria of its own.
            for letter in &letters {
                match self.attempt(steps / letters.len() as u64, |engine| {
                    engine.transitivity(letter)
                })? {
                    Some(answer) if answer == Transitivity::OnEveryLevel || letters.len() == 1 => {
                        return Ok(answer);
                    }
                    _ => {}
                }
            }
            let search = |context: &mut Searcher| {
                context
                    .budget
                    .attempt(8 * steps, || descend(context, &letters, steps / 8))
            };
            if let Some(answer) = self.on_machine(letters[0].machine(), search)? {
                return Ok(answer);
            }
            steps = steps.saturating_mul(4);
        }
    }
}

struct Elements<'a> {
    words: Unfolding<'a>,
    distinct: Distinct,
}

/// `steps` are spent on each test of whether one group holds an earlier one.
fn descend(context: &mut Searcher, letters: &[Element], steps: u64) -> Result<Transitivity> {
    let budget = context.budget;
    let words = letters
        .iter()
        .map(|letter| context.reduce(letter))
        .collect::<Result<Vec<_>>>()?;
    let mut elements = Elements {
        words: Unfolding::new(context.system, budget),
        distinct: Distinct::default(),
    };
    elements.class(&[])?;
    let mut earlier = vec![elements.classes(words)?];
    loop {
        budget.report(earlier.len() - 1, "levels with a single orbit");
        let Some(next) = elements.stabiliser_states(&earlier[earlier.len() - 1])? else {
            return Ok(Transitivity::FailsOnLevel(earlier.len()));
        };
        if budget.attempt(steps, || elements.generates_any(&next, &earlier))? == Some(true) {
            return Ok(Transitivity::OnEveryLevel);
        }
        earlier.push(next);
    }
}

impl Elements<'_> {
    fn class(&mut self, word: &[Symbol]) -> Result<ClassId> {
        let word = self.words.add(word)?;
        self.distinct.classify(word, &mut self.words)
    }

    fn word(&self, class: ClassId) -> Vec<Symbol> {
        self.words
            .word(self.distinct.representative(class))
            .to_vec()
    }

    /// The distinct non-trivial elements among some words and their inverses.
    fn classes(&mut self, words: Vec<Vec<Symbol>>) -> Result<Vec<ClassId>> {
        let mut classes = Vec::new();
        for word in words {
            classes.extend([
                self.class(&word)?,
                self.class(&self.words.system.inverse(&word))?,
            ]);
        }
        classes.sort_unstable();
        classes.dedup();
        classes.retain(|&class| class != IDENTITY);
        Ok(classes)
    }

    /// The next group's generators, or `None` if this one is not transitive on the letters.
    fn stabiliser_states(&mut self, generators: &[ClassId]) -> Result<Option<Vec<ClassId>>> {
        // For each letter, the state below letter 1 of an element that takes 1 to it.
        let mut transversal = vec![None; self.words.system.degree()];
        transversal[0] = Some(Vec::new());
        let mut orbit = vec![(Letter(0), Vec::new())];
        let mut states = Vec::new();
        let mut head = 0;
        while let Some((letter, start)) = orbit.get(head).cloned() {
            for &generator in generators {
                let (image, state) = self
                    .words
                    .step(self.distinct.representative(generator), letter)?;
                let mut word = start.clone();
                self.words.system.append(&mut word, self.words.word(state));
                self.words.budget.tick(word.len() + 8)?;
                if let Some(back) = &transversal[image.index()] {
                    self.words.system.append_inverse(&mut word, back);
                    states.push(word);
                } else {
                    transversal[image.index()] = Some(word.clone());
                    orbit.push((image, word));
                }
            }
            head += 1;
        }
        (orbit.len() == transversal.len())
            .then(|| self.classes(states))
            .transpose()
    }

    /// Lists the group until it has shown all the generators of one of the `others`.
    fn generates_any(&mut self, generators: &[ClassId], others: &[Vec<ClassId>]) -> Result<bool> {
        let mut found = FxHashSet::from_iter([IDENTITY]);
        let mut sphere = vec![IDENTITY];
        while !others
            .iter()
            .any(|other| other.iter().all(|class| found.contains(class)))
        {
            if sphere.is_empty() {
                return Ok(false);
            }
            for element in std::mem::take(&mut sphere) {
                for &generator in generators {
                    let mut product = self.word(element);
                    self.words
                        .system
                        .append(&mut product, &self.word(generator));
                    let product = self.class(&product)?;
                    sphere.extend(found.insert(product).then_some(product));
                }
            }
        }
        Ok(true)
    }
}
