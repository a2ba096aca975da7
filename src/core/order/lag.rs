//! Infinitely many powers of an element that has no inverse.
//!
//! The sequence `u h^k` is followed down the tree. A letter's image under `u` takes `tail` steps of
//! `h` to reach a cycle of length `orbit`, and the states there form a sequence of the same shape.
//! If that comes round to itself with a tail or a longer orbit on the way, it never repeats.

use crate::core::basics::graph::{Components, shortest_path};
use crate::core::rewrite::{Distinct, Symbol, System, Unfolding, WordId};
use crate::core::witness::Lag;
use crate::core::{Budget, Interner, Letter, Result};

#[derive(Clone, Copy)]
struct LagEdge {
    from: usize,
    letter: Letter,
    tail: usize,
    orbit: usize,
    to: usize,
}

struct LagGraph<'a> {
    words: Unfolding<'a>,
    distinct: Distinct,
    /// The prefix and the base of each sequence.
    nodes: Interner<WordId>,
    /// One for each expanded node and letter.
    edges: Vec<LagEdge>,
}

impl LagGraph<'_> {
    fn node(&mut self, mut prefix: Vec<Symbol>, base: &[Symbol]) -> Result<usize> {
        // Only the image of the prefix matters.
        if self.words.system.is_invertible(&prefix) {
            prefix.clear();
        }
        let mut known = |word: &[Symbol]| {
            let word = self.words.add(word)?;
            Ok(self.distinct.classify(word, &mut self.words)?.0)
        };
        let pair: [Result<u32>; 2] = [known(&prefix), known(base)];
        let [prefix, base] = pair;
        Ok(self.nodes.intern(&[WordId(prefix?), WordId(base?)]).0)
    }

    fn words_of(&self, node: usize) -> [WordId; 2] {
        let class = |at: usize| crate::core::rewrite::ClassId(self.nodes.get(node)[at].0);
        [0, 1].map(|at| self.distinct.representative(class(at)))
    }

    fn add_edge(&mut self) -> Result<()> {
        let degree = self.words.system.degree();
        let (from, letter) = (
            self.edges.len() / degree,
            Letter::from_index(self.edges.len() % degree),
        );
        let [prefix, base] = self.words_of(from);
        let (mut at, first) = self.words.step(prefix, letter)?;
        let (mut path, mut states) = (Vec::new(), vec![first]);
        while !path.contains(&at) {
            self.words.budget.tick(path.len() + 1)?;
            path.push(at);
            let (image, state) = self.words.step(base, at)?;
            states.push(state);
            at = image;
        }
        let tail = path.iter().take_while(|&&letter| letter != at).count();
        let [prefix, base] = [&states[..=tail], &states[tail + 1..]].map(|factors| {
            let mut word = Vec::new();
            factors
                .iter()
                .for_each(|&state| self.words.system.append(&mut word, self.words.word(state)));
            word
        });
        let to = self.node(prefix, &base)?;
        self.edges.push(LagEdge {
            from,
            letter,
            tail,
            orbit: path.len() - tail,
            to,
        });
        Ok(())
    }

    fn conclusion(&self) -> Result<Option<(Vec<Lag>, usize)>> {
        let (budget, degree) = (self.words.budget, self.words.system.degree());
        let edges = |node: usize| {
            self.edges
                .iter()
                .skip(node * degree)
                .take(degree)
                .map(|edge| (*edge, edge.to))
        };
        let components = Components::new(
            self.nodes.len(),
            |node| edges(node).map(|(_, to)| to),
            budget,
        )?;
        let is_fatal = |edge: &&LagEdge| {
            (edge.tail > 0 || edge.orbit > 1) && components.of(edge.from) == components.of(edge.to)
        };
        let Some(&edge) = self.edges.iter().find(is_fatal) else {
            return Ok(None);
        };
        let path = |from, to| match from == to {
            true => Ok(Vec::new()),
            false => {
                shortest_path(from, edges, |node| node == to, budget).map(Option::unwrap_or_default)
            }
        };
        let lead = path(0, edge.from)?;
        let spell = |edge: LagEdge| {
            let [prefix, base] = self
                .words_of(edge.from)
                .map(|word| self.words.system.element(self.words.word(word), budget));
            Ok(Lag {
                prefix: prefix?,
                base: base?,
                letter: edge.letter,
            })
        };
        let steps = [&lead[..], &[edge], &path(edge.to, edge.from)?].concat();
        Ok(Some((
            steps.into_iter().map(spell).collect::<Result<_>>()?,
            lead.len(),
        )))
    }
}

pub enum PowerCount {
    /// The steps, and the place of the one that the last comes round to.
    Endless(Vec<Lag>, usize),
    Few,
}

/// Ends only if the sequences are finitely many, or some come round as they should.
pub fn search(system: &mut System, word: &[Symbol], budget: &Budget) -> Result<PowerCount> {
    let degree = system.degree();
    let mut graph = LagGraph {
        words: Unfolding::new(system, budget),
        distinct: Distinct::default(),
        nodes: Interner::default(),
        edges: Vec::new(),
    };
    graph.node(Vec::new(), word)?;
    let mut most = 4 * degree;
    loop {
        while graph.edges.len() < most.min(graph.nodes.len() * degree) {
            graph.add_edge()?;
        }
        if let Some((steps, start)) = graph.conclusion()? {
            return Ok(PowerCount::Endless(steps, start));
        }
        if graph.edges.len() == graph.nodes.len() * degree {
            return Ok(PowerCount::Few);
        }
        most *= 2;
    }
}
