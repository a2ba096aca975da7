//! Rewriting rules, which are assumed during a comparison and then either kept or taken back.

use rustc_hash::FxHashMap;

use super::{Symbol, System};
use crate::core::{Budget, Result};

/// The left sides, last symbol first, as a trie. TrieNode `n` is made by edge `n - 1` and the root is 0.
#[derive(Default)]
pub struct Rules {
    edges: FxHashMap<(u32, Symbol), u32>,
    nodes: Vec<TrieNode>,
    rules: Vec<Rule>,
    right_sides: Vec<Symbol>,
}

struct TrieNode {
    edge: (u32, Symbol),
    rule: Option<u32>,
}

struct Rule {
    node: u32,
    right_side: std::ops::Range<usize>,
}

/// A moment in the life of the rules, to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    nodes: usize,
    rules: usize,
}

impl Rules {
    pub fn len(&self) -> usize {
        self.rules.len()
    }

    pub fn mark(&self) -> Mark {
        Mark {
            nodes: self.nodes.len(),
            rules: self.rules.len(),
        }
    }

    pub fn take_back(&mut self, mark: Mark) {
        for rule in self.rules.drain(mark.rules..).rev() {
            self.nodes[rule.node as usize - 1].rule = None;
            self.right_sides.truncate(rule.right_side.start);
        }
        for node in self.nodes.drain(mark.nodes..) {
            self.edges.remove(&node.edge);
        }
    }

    /// Adds the rule that replaces the shortlex-greater word by the other.
    pub fn add(&mut self, one: &[Symbol], other: &[Symbol]) {
        let (left, right) = if (one.len(), one) > (other.len(), other) {
            (one, other)
        } else {
            (other, one)
        };
        if left == right {
            return;
        }
        let mut node = 0;
        for &symbol in left.iter().rev() {
            let edge = (node, symbol);
            node = *self.edges.entry(edge).or_insert_with(|| {
                self.nodes.push(TrieNode { edge, rule: None });
                self.nodes.len() as u32
            });
        }
        let slot = &mut self.nodes[node as usize - 1].rule;
        if slot.is_none() {
            *slot = Some(self.rules.len() as u32);
            let start = self.right_sides.len();
            self.right_sides.extend_from_slice(right);
            self.rules.push(Rule {
                node,
                right_side: start..self.right_sides.len(),
            });
        }
    }

    /// How many symbols at the end of `word` were read, and what replaces them if they are a left side.
    fn match_end(&self, word: &[Symbol]) -> (usize, Option<&[Symbol]>) {
        let (mut node, mut length) = (0, 0);
        for &symbol in word.iter().rev() {
            let Some(&next) = self.edges.get(&(node, symbol)) else {
                break;
            };
            (node, length) = (next, length + 1);
            if let Some(rule) = self.nodes[node as usize - 1].rule {
                return (
                    length,
                    Some(&self.right_sides[self.rules[rule as usize].right_side.clone()]),
                );
            }
        }
        (length, None)
    }
}

impl System {
    /// Applies rules until none fits. Each makes the word shortlex-smaller, so this ends.
    pub(super) fn rewrite(&self, word: &mut Vec<Symbol>, budget: &Budget) -> Result<()> {
        if self.rules.len() == 0 {
            return Ok(());
        }
        let mut unread: Vec<Symbol> = word.drain(..).rev().collect();
        while let Some(symbol) = unread.pop() {
            self.push(word, symbol);
            let (length, replacement) = self.rules.match_end(word);
            budget.tick(3 * length + 3)?;
            if let Some(replacement) = replacement {
                word.truncate(word.len() - length);
                unread.extend(replacement.iter().rev());
            }
        }
        Ok(())
    }
}
