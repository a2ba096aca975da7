//! Finding the blocks of a transitive group, and so its tree.

use super::dense::{Dense, prime_factors};
use crate::core::{Budget, Result};

/// A level of the tree: the generators' action on its vertices, and the parent of each vertex.
pub(super) struct BlockTier {
    pub generators: Vec<Dense>,
    pub parents: Vec<usize>,
}

/// The levels of a tree that the generators preserve, from the points up to the root's children.
/// A block that the search misses costs speed and never correctness.
pub(super) fn tiers(mut generators: Vec<Dense>, budget: &Budget) -> Result<Vec<BlockTier>> {
    let mut tiers = Vec::new();
    while generators[0].size() > 1 {
        let parents = small_blocks(&generators, budget)?;
        let mut members = Vec::new();
        for (point, &parent) in parents.iter().enumerate() {
            if parent == members.len() {
                members.push(point);
            }
        }
        let on_blocks =
            |g: &Dense| Dense::from_images(members.iter().map(|&point| parents[g.image(point)]));
        let above = generators.iter().map(on_blocks).collect();
        tiers.push(BlockTier {
            generators: std::mem::replace(&mut generators, above),
            parents,
        });
    }
    Ok(tiers)
}

/// The block of each point in a system of small blocks, numbered by their least points.
fn small_blocks(generators: &[Dense], budget: &Budget) -> Result<Vec<usize>> {
    let size = generators[0].size();
    let mut best = vec![0; size];
    // The other points of the best block so far. The nearest comes first: on a level it is a sibling.
    let mut partners: Vec<usize> = (1..size).rev().collect();
    let mut block_size = size;
    let mut patience = ((1 << 20) / (size * generators.len())).max(64);
    let mut random = fastrand::Rng::with_seed(size as u64);
    while prime_factors(block_size).len() > 1 && patience > 0 {
        let Some(partner) = partners.pop() else { break };
        budget.tick(size * generators.len())?;
        let blocks = blocks_joining(partner, generators);
        let found = blocks.iter().filter(|&&block| block == 0).count();
        if found < block_size {
            partners.retain(|&point| blocks[point] == 0);
            (best, block_size) = (blocks, found);
        } else {
            patience -= 1;
            if let Some(last) = partners.len().checked_sub(1) {
                partners.swap(random.usize(..=last), last);
            }
        }
    }
    Ok(best)
}

/// The finest invariant partition in which the first point and `partner` share a block.
fn blocks_joining(partner: usize, generators: &[Dense]) -> Vec<usize> {
    fn least(towards: &mut [usize], mut point: usize) -> usize {
        while towards[point] != point {
            towards[point] = towards[towards[point]];
            point = towards[point];
        }
        point
    }
    let mut towards: Vec<usize> = (0..generators[0].size()).collect();
    towards[partner] = 0;
    let mut joined = vec![(0, partner)];
    while let Some((left, right)) = joined.pop() {
        for generator in generators {
            let left = least(&mut towards, generator.image(left));
            let right = least(&mut towards, generator.image(right));
            if left != right {
                towards[left.max(right)] = left.min(right);
                joined.push((left, right));
            }
        }
    }
    // Each point leads to a smaller one, which has its number by then.
    let mut count = 0;
    for point in 0..towards.len() {
        towards[point] = if towards[point] == point {
            count += 1;
            count - 1
        } else {
            towards[towards[point]]
        };
    }
    towards
}
