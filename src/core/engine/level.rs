//! The action on a whole level, and portraits. Each distinct state is worked out once.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Engine, Searcher};
use crate::core::basics::limits::level_size;
use crate::core::rewrite::{Symbol, Unfolding, WordId};
use crate::core::{
    Automaton, Budget, Element, Letter, Limit, Machine, Result, StateId, Syllable, map,
};

/// Subtrees with fewer leaves are quicker to fill than to look up.
const SMALLEST_COPIED_BLOCK: usize = 4;
/// Unfolding keeps every word that it meets, so it gives way to composition after about this many steps.
const MOST_UNFOLDING_STEPS: u64 = 1 << 23;

/// The states of an element down to some level.
pub struct Portrait {
    /// Numbered breadth first from the element. States on the last level lead outside it.
    pub states: Automaton,
    /// For each level, how many states occur on it or above it.
    pub reached: Vec<usize>,
}

impl Engine {
    /// The image of each vertex of a level, with the vertices numbered in lexicographic order.
    pub fn activity(&mut self, element: &Element, level: usize) -> Result<Vec<Letter>> {
        let size = level_size(element.degree(), level)?;
        if size == 1 {
            return Ok(vec![Letter(0)]);
        }
        self.on_element(element, |context, word| {
            let budget = context.budget;
            budget.reserve::<Letter>(size)?;
            let machine = element.machine();
            let composing = (element.word().len() + machine.size()).saturating_mul(size) as u64;
            let can_compose = machine.state_count().saturating_mul(size) <= 1 << 28;
            // Where words contract, each level costs about the length of the word.
            let contracting = (16 * (word.len() + 16) * level * machine.degree() + size) as u64;
            let steps = if can_compose {
                contracting + (composing / 8).min(MOST_UNFOLDING_STEPS)
            } else {
                u64::MAX
            };
            match budget.attempt(steps, || unfold_level(context, word, size))? {
                Some(images) => Ok(images),
                None => compose_level(machine, element.word(), level, budget),
            }
        })
    }

    /// The number that the element adds to the vertices of a level, read as numbers with the least
    /// digit first, if it adds one number to all.
    pub fn activity_int(&mut self, element: &Element, level: usize) -> Result<Option<BigUint>> {
        Limit::new(1 << 16, "levels for an integer activity").check(level)?;
        self.on_element(element, |context, word| {
            let degree = element.degree();
            let mut words = Unfolding::new(context.system, context.budget);
            // The states on a level, each with the carry that reaches it. The leftmost has none.
            let mut states = vec![(words.add(word)?, 0)];
            let (mut sum, mut weight) = (BigUint::ZERO, BigUint::from(1u8));
            for _ in 0..level {
                let digit = words.step(states[0].0, Letter(0))?.0.index();
                let (mut below, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
                for (state, carry) in states {
                    context.budget.tick(4 * degree)?;
                    for letter in words.letters() {
                        let (total, (image, child)) =
                            (letter.index() + digit + carry, words.step(state, letter)?);
                        if image.index() != total % degree {
                            return Ok(None);
                        }
                        below.extend(
                            seen.insert((child, total / degree))
                                .then_some((child, total / degree)),
                        );
                    }
                }
                states = below;
                context.budget.tick(weight.bits() as usize / 32)?;
                sum += &weight * digit;
                weight *= degree;
            }
            Ok(Some(sum))
        })
    }

    pub fn portrait(&mut self, element: &Element, level: usize) -> Result<Portrait> {
        level_size(element.degree(), level)?;
        self.on_element(element, |context, word| {
            let mut words = Unfolding::new(context.system, context.budget);
            words.add(word)?;
            let mut portrait = Portrait {
                states: Automaton::new(element.degree()),
                reached: Vec::new(),
            };
            for _ in 0..=level {
                portrait.reached.push(words.len());
                for state in portrait.states.len()..words.len() {
                    context.budget.report(state, "states");
                    words.write_row(WordId::from_index(state), &mut portrait.states)?;
                }
            }
            Ok(portrait)
        })
    }
}

/// Walks the tree depth first. A state met again on a level copies the block that it filled before.
fn unfold_level(context: &mut Searcher, word: &[Symbol], size: usize) -> Result<Vec<Letter>> {
    let (degree, budget) = (context.system.degree(), context.budget);
    let mut words = Unfolding::new(context.system, budget);
    let mut images: Vec<Letter> = Vec::with_capacity(size);
    let mut filled = FxHashMap::default();
    // A state, the number of leaves below it, and the first leaf of its vertex's image.
    let mut pending = vec![(words.add(word)?, size, 0u32)];
    while let Some((state, leaves, base)) = pending.pop() {
        if leaves >= SMALLEST_COPIED_BLOCK {
            let start = images.len();
            let (first, first_base) = *filled.entry((state, leaves)).or_insert((start, base));
            if first < start {
                // Copying is bounded by the size of the level, and counts for little against the attempt.
                budget.tick(leaves / 16 + 1)?;
                images.extend_from_within(first..first + leaves);
                images[start..]
                    .iter_mut()
                    .for_each(|image| image.0 = image.0 - first_base + base);
                continue;
            }
        }
        budget.tick(degree)?;
        let block = leaves / degree;
        if block == 1 {
            for letter in words.letters() {
                images.push(Letter(base + words.step(state, letter)?.0.0));
            }
            continue;
        }
        for letter in words.letters().rev() {
            let (image, child) = words.step(state, letter)?;
            pending.push((child, block, base + image.0 * block as u32));
        }
    }
    Ok(images)
}

/// The plain way: the action of every state on each level in turn, then the word's as a composition.
pub(in crate::core) fn compose_level(
    machine: &Machine,
    word: &[Syllable],
    level: usize,
    budget: &Budget,
) -> Result<Vec<Letter>> {
    let mut actions = vec![vec![Letter(0)]; machine.state_count()];
    let mut size = 1;
    for _ in 0..level {
        budget.reserve::<Letter>((machine.state_count() * machine.degree() + 2) * size)?;
        let deeper = machine.states().map(|state: StateId| {
            let mut images = Vec::with_capacity(size * machine.degree());
            for (transition, image) in machine.row(state) {
                let below = compose(&actions, transition, size, budget)?;
                images.extend(
                    below
                        .into_iter()
                        .map(|point| Letter(image.0 * size as u32 + point.0)),
                );
            }
            Ok(images)
        });
        actions = deeper.collect::<Result<_>>()?;
        size *= machine.degree();
    }
    compose(&actions, word, size, budget)
}

fn compose(
    actions: &[Vec<Letter>],
    word: &[Syllable],
    size: usize,
    budget: &Budget,
) -> Result<Vec<Letter>> {
    let apply = |points: &mut [Letter], images: &[Letter]| {
        points.chunks_mut(1 << 16).try_for_each(|piece| {
            piece
                .iter_mut()
                .for_each(|point| *point = images[point.index()]);
            budget.tick(piece.len())
        })
    };
    let mut points: Vec<Letter> = Letter::all(size).collect();
    let mut inverses = FxHashMap::default();
    for &syllable in word {
        let mut action = &actions[{ syllable.state }.index()];
        if syllable.is_inverse() {
            action = inverses
                .entry(syllable.signed_index())
                .or_insert_with(|| map::inverted(action));
        }
        if syllable.count() <= 4 {
            (0..syllable.count()).try_for_each(|_| apply(&mut points, action))?;
            continue;
        }
        let power = map::power_by_squaring(
            Letter::all(size).collect(),
            action,
            &syllable.count().into(),
            |left, right| {
                let mut product = left.clone();
                apply(&mut product, right).map(|()| product)
            },
        )?;
        apply(&mut points, &power)?;
    }
    Ok(points)
}
