//! Equality, order and sorting.

use std::cmp::Ordering;

use super::{Engine, Searcher};
use crate::core::rewrite::{Difference, Symbol, Unfolding, WordId};
use crate::core::sort::stable_sort;
use crate::core::{Element, Interner, Letter, Result, Word};

/// Sorting first orders by this many cells of each portrait, then ties by the next number.
const KEY_CELLS: [usize; 3] = [30, 126, 510];
/// The unfolding behind the keys starts afresh when it has this many words.
const MOST_UNFOLDED: usize = 1 << 18;

impl Engine {
    pub fn is_one(&mut self, element: &Element) -> Result<bool> {
        self.equal(element, &element.machine().element(Word::default()))
    }

    /// Elements over different alphabets are not equal.
    pub fn equal(&mut self, left: &Element, right: &Element) -> Result<bool> {
        if left.degree() != right.degree() || self.differ_on_probes(left, right)? {
            return Ok(false);
        }
        self.on_pair(left, right, |context, left, right| {
            context.system.equal(left, right, context.budget)
        })
    }

    /// The manual's order. An element over a smaller alphabet comes first.
    pub fn compare(&mut self, left: &Element, right: &Element) -> Result<Ordering> {
        if left.degree() != right.degree() {
            return Ok(left.degree().cmp(&right.degree()));
        }
        Ok(Difference::ordering(self.difference(left, right)?.as_ref()))
    }

    /// The shortlex-first vertex at which the outputs differ.
    pub fn first_difference(
        &mut self,
        left: &Element,
        right: &Element,
    ) -> Result<Option<Vec<Letter>>> {
        Ok(self
            .difference(left, right)?
            .map(|difference| difference.vertex))
    }

    pub(in crate::core) fn difference(
        &mut self,
        left: &Element,
        right: &Element,
    ) -> Result<Option<Difference>> {
        self.on_pair(left, right, |context, left, right| {
            context.system.first_difference(left, right, context.budget)
        })
    }

    fn on_pair<T>(
        &mut self,
        left: &Element,
        right: &Element,
        search: impl Fn(&mut Searcher, &[Symbol], &[Symbol]) -> Result<T>,
    ) -> Result<T> {
        self.on_best_form(&[left, right], |context, words| {
            let left = context.system.reduce(words[0], context.budget)?;
            let right = context.system.reduce(words[1], context.budget)?;
            search(context, &left, &right)
        })
    }

    /// The positions of the elements in classes of equal ones. Classes ascend, and so do the positions in each.
    pub fn sort(&mut self, elements: &[Element]) -> Result<Vec<Vec<usize>>> {
        let mut positions: Vec<usize> = (0..elements.len()).collect();
        positions.sort_by_key(|&position| elements[position].degree());
        let mut classes = Vec::new();
        for alike in positions.chunk_by(|&a, &b| elements[a].degree() == elements[b].degree()) {
            let part: Vec<&Element> = alike.iter().map(|&position| &elements[position]).collect();
            let mut sorted = self.on_best_form(&part, sort_words)?;
            sorted
                .iter_mut()
                .flatten()
                .for_each(|position| *position = alike[*position]);
            classes.append(&mut sorted);
        }
        Ok(classes)
    }

    /// The distinct elements in ascending order, each in the form in which it came first.
    pub fn set(&mut self, elements: &[Element]) -> Result<Vec<Element>> {
        Ok(self
            .sort(elements)?
            .into_iter()
            .map(|class| elements[class[0]].clone())
            .collect())
    }
}

fn sort_words(context: &mut Searcher, words: &[&Word]) -> Result<Vec<Vec<usize>>> {
    let mut reduced = Interner::default();
    let mut numbers = Vec::with_capacity(words.len());
    for word in words {
        numbers.push(
            reduced
                .intern(&context.system.reduce(word, context.budget)?)
                .0,
        );
    }
    let mut order: Vec<usize> = (0..reduced.len()).collect();
    let ties = sort_by_portraits(context, &reduced, &mut order)?;

    // Equal keys prove nothing, so each tie is settled by comparisons.
    let mut place_of = vec![0; reduced.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &word)| place_of[word] = place);
    for tie in ties {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for &word in &order[tie.clone()] {
            insert_in_order(context, &reduced, word, &mut classes)?;
        }
        for (place, class) in tie.zip(classes) {
            class.into_iter().for_each(|word| place_of[word] = place);
        }
    }
    let mut classes = vec![Vec::new(); reduced.len()];
    numbers
        .into_iter()
        .enumerate()
        .for_each(|(position, word)| classes[place_of[word]].push(position));
    classes.retain(|class| !class.is_empty());
    Ok(classes)
}

/// Orders words by the tops of their portraits, and returns the ranges that are still tied.
fn sort_by_portraits(
    context: &mut Searcher,
    reduced: &Interner<Symbol>,
    order: &mut [usize],
) -> Result<Vec<std::ops::Range<usize>>> {
    let budget = context.budget;
    let mut unfolding = Unfolding::new(context.system, budget);
    let mut ties = vec![0..order.len(); 1];
    let (mut keys, mut queue) = (Vec::new(), Vec::new());
    for cells in KEY_CELLS {
        // A short tie is more likely a run of equal elements, which no key can part.
        for tie in ties.extract_if(.., |tie| tie.len() > 2).collect::<Vec<_>>() {
            keys.clear();
            budget.reserve::<Letter>(tie.len() * cells)?;
            for &word in &order[tie.clone()] {
                if unfolding.len() > MOST_UNFOLDED {
                    unfolding = Unfolding::new(unfolding.system, budget);
                }
                let root = unfolding.add(reduced.get(word))?;
                write_key(&mut unfolding, root, cells, &mut keys, &mut queue)?;
            }
            let mut keyed: Vec<(&[Letter], usize)> = keys
                .chunks(cells)
                .zip(order[tie.clone()].iter().copied())
                .collect();
            stable_sort(&mut keyed, |a, b| budget.tick(4).map(|()| a.0.cmp(b.0)))?;
            order[tie.clone()]
                .iter_mut()
                .zip(&keyed)
                .for_each(|(slot, &(_, word))| *slot = word);
            let mut start = tie.start;
            for run in keyed.chunk_by(|a, b| a.0 == b.0) {
                ties.extend((run.len() > 1).then_some(start..start + run.len()));
                start += run.len();
            }
        }
    }
    Ok(ties)
}

/// Adds the first images of a portrait, in the order in which `<` reads them.
fn write_key(
    unfolding: &mut Unfolding,
    root: WordId,
    cells: usize,
    key: &mut Vec<Letter>,
    queue: &mut Vec<WordId>,
) -> Result<()> {
    unfolding.budget.tick(cells)?;
    queue.clear();
    queue.push(root);
    for head in 0.. {
        for letter in unfolding.letters() {
            if queue.len() > cells {
                return Ok(());
            }
            let (image, child) = unfolding.step(queue[head], letter)?;
            key.push(image);
            queue.push(child);
        }
    }
    Ok(())
}

fn insert_in_order(
    context: &mut Searcher,
    reduced: &Interner<Symbol>,
    word: usize,
    classes: &mut Vec<Vec<usize>>,
) -> Result<()> {
    let (mut low, mut high) = (0, classes.len());
    while low < high {
        let middle = (low + high) / 2;
        let difference = context.system.first_difference(
            reduced.get(word),
            reduced.get(classes[middle][0]),
            context.budget,
        )?;
        match Difference::ordering(difference.as_ref()) {
            Ordering::Less => high = middle,
            Ordering::Greater => low = middle + 1,
            Ordering::Equal => {
                classes[middle].push(word);
                return Ok(());
            }
        }
    }
    classes.insert(low, vec![word]);
    context.budget.tick(classes.len() - low)
}
