//! Backtrack search through a stabiliser chain, for groups that are not p-groups.

use std::ops::Range;

use super::chain::Chain;
use super::dense::{Dense, orbit};
use crate::core::{Budget, Result};

/// What is searched for. An element has it if each stretch of the base in turn is allowed.
pub(super) trait Wanted {
    /// What is handed from one stretch to the next.
    type State: Clone;

    /// The state after base points that are all fixed.
    fn start(&self) -> Self::State;

    /// Whether a wanted element may agree with this one up to the end of `stretch`.
    fn allows(&self, element: &Dense, stretch: Range<usize>, state: &mut Self::State) -> bool;
}

/// Elements that carry one colouring to another, and conjugate one permutation to another.
pub(super) struct Matching<'a> {
    /// The base, which runs along the cycles of the first permutation.
    pub base: &'a [usize],
    pub colours: [&'a [u64]; 2],
    pub perms: [&'a Dense; 2],
    /// Decides for a whole element, since colours may collide.
    pub holds: &'a dyn Fn(&Dense) -> bool,
}

impl Wanted for Matching<'_> {
    type State = ();

    fn start(&self) {}

    fn allows(&self, element: &Dense, stretch: Range<usize>, (): &mut ()) -> bool {
        let [from, to] = self.perms;
        let fits = |at: usize| {
            let (point, before) = (self.base[at], self.base[at.saturating_sub(1)]);
            let image = element.image(point);
            self.colours[0][point] == self.colours[1][image]
                && (from.image(before) != point || to.image(element.image(before)) == image)
        };
        stretch.clone().all(fits) && (stretch.end < self.base.len() || (self.holds)(element))
    }
}

/// The elements of another group, whose chain has the same base.
impl Wanted for Chain {
    /// The inverse of an element of this group that agrees so far.
    type State = Dense;

    fn start(&self) -> Dense {
        Dense::identity(self.base.len())
    }

    fn allows(&self, element: &Dense, mut stretch: Range<usize>, inverse: &mut Dense) -> bool {
        stretch.all(|at| {
            let image = inverse.image(element.image(self.base[at]));
            let back = self.orbits[at].back(image);
            back.inspect(|back| inverse.append(back)).is_some() || image == self.base[at]
        })
    }
}

pub(super) struct Backtrack<'a> {
    chain: &'a Chain,
    /// The depths with a nontrivial orbit, and then the length of the base.
    forks: Vec<usize>,
    /// For a point, an earlier one that the known subgroup takes to it while it fixes all before.
    /// Each coset of that subgroup has an element under which the earlier has the smaller image.
    follows: Vec<Option<usize>>,
}

impl<'a> Backtrack<'a> {
    pub fn new(chain: &'a Chain) -> Self {
        let size = chain.base.len();
        let forks = (0..size).filter(|&at| !chain.orbits[at].others.is_empty());
        Self {
            chain,
            forks: forks.chain([size]).collect(),
            follows: vec![None; size],
        }
    }

    /// Generators of the wanted elements, which must form a group. From then on, only one element
    /// of each right coset of that group is tried.
    pub fn subgroup(&mut self, wanted: &impl Wanted, budget: &Budget) -> Result<Vec<Dense>> {
        let size = self.chain.base.len();
        let mut found = Vec::new();
        for fork in (0..self.forks.len() - 1).rev() {
            budget.report(found.len(), "generators found by backtracking");
            let depth = self.forks[fork];
            let base = self.chain.base[depth];
            let mut is_settled = vec![false; size];
            let mut reached = orbit(base, &found, &mut is_settled);
            for (point, back) in &self.chain.orbits[depth].others {
                if is_settled[*point] {
                    continue;
                }
                match self.search(wanted, back.inverse(), fork + 1, budget)? {
                    Some(element) => {
                        found.push(element);
                        reached = orbit(base, &found, &mut vec![false; size]);
                        reached.iter().for_each(|&point| is_settled[point] = true);
                    }
                    None => _ = orbit(*point, &found, &mut is_settled),
                }
            }
            for &point in &reached[1..] {
                self.follows[point].get_or_insert(base);
            }
        }
        Ok(found)
    }

    pub fn element(&self, wanted: &impl Wanted, budget: &Budget) -> Result<Option<Dense>> {
        self.search(wanted, Dense::identity(self.chain.base.len()), 0, budget)
    }

    /// A wanted element that agrees with `start` on the base before the fork `first`.
    fn search<W: Wanted>(
        &self,
        wanted: &W,
        start: Dense,
        first: usize,
        budget: &Budget,
    ) -> Result<Option<Dense>> {
        let base = &self.chain.base;
        let allows = |element: &Dense, fork: usize, state: &mut W::State| {
            let stretch = fork.checked_sub(1).map_or(0, |f| self.forks[f])..self.forks[fork];
            let is_least = |&point: &usize| {
                self.follows[point].is_none_or(|lead| element.image(lead) < element.image(point))
            };
            base[stretch.clone()].iter().all(is_least) && wanted.allows(element, stretch, state)
        };
        let mut path = Vec::new();
        let mut next = Some((start, wanted.start()));
        loop {
            budget.tick(base.len())?;
            let fork = first + path.len();
            if let Some((element, mut state)) = next.take()
                && allows(&element, fork, &mut state)
            {
                let Some(orbit) = self.chain.orbits.get(self.forks[fork]) else {
                    return Ok(Some(element));
                };
                let others = orbit
                    .others
                    .iter()
                    .map(|(point, back)| (*point, Some(back)));
                let mut choices: Vec<_> = others.chain([(base[self.forks[fork]], None)]).collect();
                choices.sort_by_key(|(point, _)| usize::MAX - element.image(*point));
                path.push((element, state, choices));
            }
            let Some((element, state, choices)) = path.last_mut() else {
                return Ok(None);
            };
            match choices.pop() {
                Some((_, Some(back))) => next = Some((back.inverse_then(element), state.clone())),
                Some((_, None)) => next = Some((element.clone(), state.clone())),
                None => _ = path.pop(),
            }
        }
    }
}
