//! Rays with endless orbits under an element that has no inverse.
//!
//! The orbit of a ray is followed down the tree. Its first letter takes `tail` steps to reach a
//! cycle of length `orbit`, and below that the rest of the ray has an orbit under one state again.
//! If this comes round to itself with a tail or a longer cycle on the way, the orbit never closes.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::rewrite::{Symbol, System, Unfolding, WordId};
use crate::core::witness::Glide;
use crate::core::{Budget, Letter, Ray, Result, ray};

/// A ray or a word that outgrows these is given up.
const LONGEST_RAY: usize = 32;
const LONGEST_WORD: usize = 16;
/// Of a cylinder, so many letters are kept.
const LONGEST_CYLINDER: usize = 8;

/// A preperiod and a period. Without a period it stands for all rays that begin so.
type Rays = (Vec<Letter>, Vec<Letter>);

struct Glider<'a> {
    words: Unfolding<'a>,
    /// Starts that have led nowhere.
    failed: FxHashSet<(WordId, Rays)>,
    longest_word: usize,
}

impl Glider<'_> {
    fn read(
        &mut self,
        mut state: WordId,
        input: &[Letter],
        output: &mut Vec<Letter>,
    ) -> Result<WordId> {
        self.words.budget.tick(input.len() / 2 + 1)?;
        for &letter in input {
            let (image, next) = self.words.step(state, letter)?;
            output.push(image);
            state = next;
        }
        Ok(state)
    }

    /// `None` if the image is too long.
    fn image(&mut self, state: WordId, (preperiod, period): &Rays) -> Result<Option<Rays>> {
        let mut output = Vec::new();
        let mut state = self.read(state, preperiod, &mut output)?;
        if period.is_empty() {
            self.foresee(state, &mut output)?;
            return Ok(Some((output, Vec::new())));
        }
        let mut visits = Vec::new();
        while !visits.contains(&state) {
            if output.len() > 4 * LONGEST_RAY {
                return Ok(None);
            }
            visits.push(state);
            state = self.read(state, period, &mut output)?;
        }
        let rounds = visits
            .iter()
            .take_while(|&&earlier| earlier != state)
            .count();
        let mut period = output.split_off(preperiod.len() + rounds * period.len());
        ray::compress(&mut output, &mut period);
        Ok((output.len() + period.len() <= LONGEST_RAY).then_some((output, period)))
    }

    /// Adds the letters that the state writes whatever it reads.
    fn foresee(&mut self, state: WordId, output: &mut Vec<Letter>) -> Result<()> {
        let mut states = vec![state];
        while output.len() < LONGEST_CYLINDER {
            let mut cells = Vec::new();
            for state in states {
                self.words.budget.tick(4)?;
                for letter in self.words.letters() {
                    cells.push(self.words.step(state, letter)?);
                }
            }
            if cells.iter().any(|cell| cell.0 != cells[0].0) {
                break;
            }
            output.push(cells[0].0);
            states = cells.into_iter().map(|(_, next)| next).collect();
            states.sort_unstable();
            states.dedup();
        }
        Ok(())
    }

    /// One level down. It also tells whether there was a tail or a longer cycle.
    fn descend(
        &mut self,
        base: WordId,
        (mut preperiod, mut period): Rays,
    ) -> Result<Option<(WordId, Rays, bool)>> {
        let mut at = match (preperiod.is_empty(), period.first()) {
            (false, _) => preperiod.remove(0),
            (true, None) => return Ok(None),
            (true, Some(&first)) => {
                period.rotate_left(1);
                first
            }
        };
        let (mut path, mut states) = (Vec::new(), Vec::new());
        while !path.contains(&at) {
            self.words.budget.tick(path.len() + 4)?;
            let (image, state) = self.words.step(base, at)?;
            path.push(std::mem::replace(&mut at, image));
            states.push(state);
        }
        let (tail, cycle) =
            states.split_at(path.iter().take_while(|&&letter| letter != at).count());
        let mut rays = (preperiod, period);
        for &state in tail {
            let Some(image) = self.image(state, &rays)? else {
                return Ok(None);
            };
            rays = image;
        }
        let base = cycle[1..].iter().try_fold(cycle[0], |product, &state| {
            self.words.add_product(product, state)
        })?;
        Ok(
            (self.words.word(base).len() <= self.longest_word).then_some((
                base,
                rays,
                path.len() > 1,
            )),
        )
    }

    /// The number of levels after which it first stands where it comes round to, and the length of the round.
    fn follow(&mut self, mut base: WordId, mut rays: Rays) -> Result<Option<(usize, usize)>> {
        let mut levels = FxHashMap::default();
        let mut last_delay = None;
        loop {
            let (level, node) = (levels.len(), (base, rays.clone()));
            if let Some(&start) = levels.get(&node) {
                if last_delay >= Some(start) {
                    return Ok(Some((start, level - start)));
                }
                break;
            }
            if level > 4 * LONGEST_RAY || self.failed.contains(&node) {
                break;
            }
            levels.insert(node, level);
            let Some((next, below, is_delayed)) = self.descend(base, rays)? else {
                break;
            };
            (base, rays) = (next, below);
            last_delay = is_delayed.then_some(level).or(last_delay);
        }
        self.failed.extend(levels.into_keys());
        Ok(None)
    }
}

/// Tries ever longer rays and cylinders. It ends only if one has an endless orbit.
pub fn search(system: &mut System, word: &[Symbol], budget: &Budget) -> Result<Glide> {
    let degree = system.degree();
    let mut glider = Glider {
        words: Unfolding::new(system, budget),
        failed: FxHashSet::default(),
        longest_word: LONGEST_WORD.max(2 * word.len()),
    };
    let base = glider.words.add(word)?;
    let mut letters: Vec<Letter> = Vec::new();
    loop {
        // The next word in shortlex order, read from the right.
        match letters
            .iter()
            .position(|letter| letter.index() + 1 < degree)
        {
            Some(place) => {
                letters[place].0 += 1;
                letters[..place].fill(Letter(0));
            }
            None => letters = vec![Letter(0); letters.len() + 1],
        }
        let cylinder = (letters.len() <= LONGEST_CYLINDER).then_some(letters.len());
        for cut in (0..letters.len().min(3)).chain(cylinder) {
            budget.tick(letters.len())?;
            let (mut preperiod, mut period) = (letters[..cut].to_vec(), letters[cut..].to_vec());
            if !period.is_empty() {
                ray::compress(&mut preperiod, &mut period);
            }
            if let Some((lead, round)) = glider.follow(base, (preperiod.clone(), period.clone()))? {
                return Ok(Glide {
                    start: Ray { preperiod, period },
                    lead,
                    round,
                });
            }
        }
    }
}
