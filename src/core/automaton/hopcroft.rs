//! Hopcroft's partition refinement, in time n log n however deep the differences lie.

use std::ops::Range;

use crate::core::{Budget, Result, StateId};

/// The states in an order that keeps each block together, with its marked states at the front.
struct Blocks {
    states: Vec<u32>,
    place: Vec<u32>,
    block_of: Vec<u32>,
    ranges: Vec<Range<u32>>,
    marked: Vec<u32>,
}

impl Blocks {
    fn new(colours: &[u64]) -> Self {
        let mut states: Vec<u32> = (0..colours.len() as u32).collect();
        states.sort_unstable_by_key(|&state| colours[state as usize]);
        let (mut place, mut block_of) = (vec![0; states.len()], vec![0; states.len()]);
        let mut ranges = Vec::new();
        let mut next = 0;
        for run in states.chunk_by(|&a, &b| colours[a as usize] == colours[b as usize]) {
            for (at, &state) in (next..).zip(run) {
                (place[state as usize], block_of[state as usize]) = (at, ranges.len() as u32);
            }
            ranges.push(next..next + run.len() as u32);
            next += run.len() as u32;
        }
        Self {
            states,
            place,
            block_of,
            marked: vec![0; ranges.len()],
            ranges,
        }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.ranges[block].start as usize..self.ranges[block].end as usize]
    }

    /// Marks a state that is not marked yet, and notes its block if it is the first there.
    fn mark(&mut self, state: u32, touched: &mut Vec<usize>) {
        let block = self.block_of[state as usize] as usize;
        let (from, to) = (
            self.place[state as usize],
            self.ranges[block].start + self.marked[block],
        );
        self.states.swap(from as usize, to as usize);
        self.place[self.states[from as usize] as usize] = from;
        self.place[state as usize] = to;
        if self.marked[block] == 0 {
            touched.push(block);
        }
        self.marked[block] += 1;
    }

    /// Parts marked from unmarked states. The smaller part becomes a new block.
    fn split(&mut self, block: usize) {
        let Range { start, end } = self.ranges[block];
        let middle = start + std::mem::take(&mut self.marked[block]);
        if middle == end {
            return;
        }
        let (small, large) = if middle - start <= end - middle {
            (start..middle, middle..end)
        } else {
            (middle..end, start..middle)
        };
        for at in small.clone() {
            self.block_of[self.states[at as usize] as usize] = self.ranges.len() as u32;
        }
        self.ranges[block] = large;
        self.ranges.push(small);
        self.marked.push(0);
    }
}

pub fn refine(
    degree: usize,
    targets: &[StateId],
    colours: &[u64],
    budget: &Budget,
) -> Result<Vec<u32>> {
    budget.reserve::<[u32; 8]>(targets.len())?;
    // The states that enter each (state, letter), as linked lists through the cells.
    let mut first_source = vec![u32::MAX; targets.len()];
    let mut next_source = vec![u32::MAX; targets.len()];
    for (cell, target) in targets.iter().enumerate() {
        budget.tick(2)?;
        let head = &mut first_source[target.index() * degree + cell % degree];
        next_source[cell] = std::mem::replace(head, (cell / degree) as u32);
    }
    let mut blocks = Blocks::new(colours);
    let (mut splitter, mut touched) = (Vec::new(), Vec::new());
    // Each block splits the others once. A later part of it is the smaller, and has its own turn.
    let mut turn = 0;
    while turn < blocks.ranges.len() {
        splitter.clear();
        splitter.extend_from_slice(blocks.members(turn));
        for letter in 0..degree {
            for &target in &splitter {
                budget.tick(8)?;
                let mut source = first_source[target as usize * degree + letter];
                while source != u32::MAX {
                    blocks.mark(source, &mut touched);
                    source = next_source[source as usize * degree + letter];
                }
            }
            touched.drain(..).for_each(|block| blocks.split(block));
        }
        turn += 1;
    }
    Ok(blocks.block_of)
}
