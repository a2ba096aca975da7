//! Equality and order of two words, by the manual's method.
//!
//! Pairs of states are visited breadth first. Once a pair's outputs agree, it is assumed equal,
//! and the assumption rewrites later pairs. If no difference turns up, all assumptions hold, by
//! induction on the level. An assumption made at one vertex is true on all levels that matter to a
//! later vertex, so the first difference found is the shortlex-first one.

use std::cmp::Ordering;

use super::{Symbol, System};
use crate::core::{Budget, Error, Interner, Letter, Limit, Result};

/// Where words cannot grow, there are finitely many pairs and rules only speed things up. They are
/// not worth their cost for a comparison that ends within this many pairs.
const PAIRS_WITHOUT_RULES: usize = 24;
/// The longest left side of a rule, where words cannot grow and where they can.
const LONGEST_RULE: [usize; 2] = [12, 512];
/// Where words cannot grow, longer ones than this are not rewritten.
const LONGEST_REWRITTEN: usize = 64;
/// Bounds the rules that one comparison assumes, and so the time it takes to take them back.
const MOST_NEW_RULES: usize = 1 << 12;
const MOST_KEPT_RULES: usize = 1 << 14;
/// Where words grow, a comparison that takes these steps pauses to look for relations among so many words.
const LESSONS: [(u64, usize); 3] = [(1 << 16, 1 << 5), (1 << 19, 1 << 8), (1 << 22, 1 << 11)];

/// The first vertex at which the outputs of two elements differ, and the first letter there.
#[derive(Clone, Debug)]
pub struct Difference {
    pub vertex: Vec<Letter>,
    pub letter: Letter,
    pub images: [Letter; 2],
}

impl Difference {
    pub fn ordering(difference: Option<&Self>) -> Ordering {
        difference.map_or(Ordering::Equal, |difference| {
            difference.images[0].cmp(&difference.images[1])
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// The vertex matters, so pairs may not be conjugated.
    FirstDifference,
    Equality,
}

impl System {
    pub fn equal(&mut self, left: &[Symbol], right: &[Symbol], budget: &Budget) -> Result<bool> {
        while let Some(&(steps, words)) = LESSONS.get(self.lessons).filter(|_| self.is_growing) {
            let ration = steps + 64 * ((left.len() + right.len()) * self.degree) as u64;
            let search = || self.equal_by_rules(left, right, budget);
            if let Some(are_equal) = budget.attempt(ration, search)? {
                return Ok(are_equal);
            }
            let lesson = || budget.aside(|| self.learn_relations(words, budget));
            // A lesson only helps, so one that meets a limit is just left out.
            match budget.attempt(2 * steps, lesson) {
                Ok(_) | Err(Error::Limit(_)) => self.lessons += 1,
                Err(error) => return Err(error),
            }
        }
        self.equal_by_rules(left, right, budget)
    }

    /// [`System::equal`], with no look for new relations.
    pub(super) fn equal_by_rules(
        &mut self,
        left: &[Symbol],
        right: &[Symbol],
        budget: &Budget,
    ) -> Result<bool> {
        Ok(self.search(left, right, Goal::Equality, budget)?.is_none())
    }

    pub fn first_difference(
        &mut self,
        left: &[Symbol],
        right: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Difference>> {
        // Most differences lie near the root. Equality is much cheaper to prove when it may cancel.
        let steps = 64 * (left.len() + right.len() + 16) * self.degree;
        if let Some(found) = budget.attempt(steps as u64, || {
            self.search(left, right, Goal::FirstDifference, budget)
        })? {
            return Ok(found);
        }
        if self.equal(left, right, budget)? {
            Ok(None)
        } else {
            self.search(left, right, Goal::FirstDifference, budget)
        }
    }

    fn search(
        &mut self,
        left: &[Symbol],
        right: &[Symbol],
        goal: Goal,
        budget: &Budget,
    ) -> Result<Option<Difference>> {
        if left == right {
            return Ok(None);
        }
        let mark = self.rules.mark();
        let outcome = self.visit_pairs([left.to_vec(), right.to_vec()], goal, budget);
        if !matches!(outcome, Ok(None)) || self.rules.len() > MOST_KEPT_RULES {
            self.rules.take_back(mark);
        }
        outcome
    }

    fn visit_pairs(
        &mut self,
        mut pair: [Vec<Symbol>; 2],
        goal: Goal,
        budget: &Budget,
    ) -> Result<Option<Difference>> {
        // The queue and the set of pairs seen are one table. A pair is its words with `NONE` between.
        let mut queue = Interner::default();
        let mut parents: Vec<(u32, Letter)> = Vec::new();
        let mut sections = [Vec::new(), Vec::new()];
        let most_rules = self.rules.len() + MOST_NEW_RULES;
        for head in 0.. {
            if head > queue.len() {
                break;
            }
            if let Some(joined) = head.checked_sub(1).map(|index| queue.get(index)) {
                for (word, part) in pair
                    .iter_mut()
                    .zip(joined.splitn(2, |&symbol| symbol == Symbol::NONE))
                {
                    word.clear();
                    word.extend_from_slice(part);
                }
            }
            let uses_rules = self.is_growing || head >= PAIRS_WITHOUT_RULES;
            if uses_rules {
                for word in pair
                    .iter_mut()
                    .filter(|word| self.is_growing || word.len() <= LONGEST_REWRITTEN)
                {
                    self.rewrite(word, budget)?;
                }
            }
            if uses_rules || head == 0 {
                self.cancel(&mut pair, goal);
            }
            if pair[0] == pair[1] {
                continue;
            }
            for letter in Letter::all(self.degree) {
                let [left, right] = &mut sections;
                let images = [
                    self.section(&pair[0], letter, left, budget)?,
                    self.section(&pair[1], letter, right, budget)?,
                ];
                if images[0] != images[1] {
                    return Ok(Some(Difference {
                        vertex: vertex_of(head, &parents),
                        letter,
                        images,
                    }));
                }
                self.cancel(&mut sections, goal);
                let [left, right] = &mut sections;
                if left != right {
                    budget.tick(left.len() + right.len() + 16)?;
                    left.push(Symbol::NONE);
                    left.extend_from_slice(right);
                    if queue.intern(left).1 {
                        parents.push((Limit::TABLE.check(head)? as u32, letter));
                    }
                }
            }
            if uses_rules && self.rules.len() < most_rules {
                self.assume(&pair, budget)?;
            }
            if head >= 1000 {
                budget.report(head, "pairs of states that agree");
            }
        }
        Ok(None)
    }

    /// Where only equality is asked, turns a pair into one cyclically reduced word and the identity.
    fn cancel(&self, [left, right]: &mut [Vec<Symbol>; 2], goal: Goal) {
        if goal == Goal::Equality && self.is_invertible(left) && self.is_invertible(right) {
            self.append_inverse(left, right);
            right.clear();
            self.reduce_cyclically(left, |_| ());
        }
    }

    pub(super) fn assume(
        &mut self,
        [left, right]: &[Vec<Symbol>; 2],
        budget: &Budget,
    ) -> Result<()> {
        if left.len().max(right.len()) > LONGEST_RULE[usize::from(self.is_growing)] {
            return Ok(());
        }
        budget.tick(24 * (left.len() + right.len()))?;
        self.rules.add(left, right);
        if self.is_invertible(left) && self.is_invertible(right) {
            let inverses = [self.inverse(left), self.inverse(right)];
            self.rules.add(&inverses[0], &inverses[1]);
            if right.is_empty() {
                // A relator also lets its longer half be replaced by the inverse of the rest.
                for relator in [left, &inverses[0]] {
                    let (long, short) = relator.split_at(relator.len() / 2 + 1);
                    let short = self.inverse(short);
                    self.rules.add(long, &short);
                }
            }
        }
        Ok(())
    }
}

/// The path to the pair that was visited at `head`. Pair `n` is entry `n - 1` of `parents`.
fn vertex_of(mut head: usize, parents: &[(u32, Letter)]) -> Vec<Letter> {
    let mut vertex = Vec::new();
    while let Some(&(parent, letter)) = head.checked_sub(1).map(|index| &parents[index]) {
        vertex.push(letter);
        head = parent as usize;
    }
    vertex.reverse();
    vertex
}
