//! Moore diagrams and Schreier graphs in Graphviz's language.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::{Spool, label};
use crate::core::{
    Budget, Element, Engine, Letter, Limit, Machine, Result, SchreierGraph, StateId, Syllable,
};

const EDGES: Limit = Limit::new(1 << 24, "edges in an exported graph");
const COLOURS: [&str; 6] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000",
];

/// Graphviz takes 16,384 bytes in one string, and cannot lay out a label that is very wide or very tall.
const CHARACTERS_IN_A_LINE: usize = 200;
const MOST_LINES: usize = 1000;

/// A string that Graphviz shows as it is. It reads `&amp;` and `\N` as commands.
fn quoted(text: &str) -> String {
    let mut quoted = String::from("\"");
    for (index, character) in text.chars().enumerate() {
        if index == CHARACTERS_IN_A_LINE * MOST_LINES {
            return quoted + "...\"";
        }
        if index > 0 && index % CHARACTERS_IN_A_LINE == 0 {
            quoted.push_str("\\n\" +\n    \"");
        }
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '&' => quoted.push_str("&amp;"),
            _ if character.is_control() => _ = write!(quoted, "\\{}", character.escape_default()),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// Nodes go by number, so that names are only ever labels.
struct Diagram<'a, 'f>(&'a mut Spool<'f>);

impl<'a, 'f> Diagram<'a, 'f> {
    fn new(out: &'a mut Spool<'f>, name: &str, settings: &str) -> Self {
        _ = writeln!(out, "digraph {name} {{\n  {settings}");
        Self(out)
    }

    fn moore(out: &'a mut Spool<'f>) -> Self {
        Self::new(out, "Moore", "rankdir=LR; node [shape=circle];")
    }

    fn node(&mut self, node: usize, label: &str, more: &str) {
        _ = writeln!(self.0, "  {} [label={}{more}];", node + 1, quoted(label));
    }

    fn edge(&mut self, from: usize, to: usize, label: &str, more: &str) {
        _ = writeln!(
            self.0,
            "  {} -> {} [label={}{more}];",
            from + 1,
            to + 1,
            quoted(label)
        );
    }

    /// One edge to each target, labelled `input|output` for every letter that leads there.
    fn row(&mut self, from: StateId, targets: impl Iterator<Item = usize>, output: &[Letter]) {
        let mut cells: Vec<_> = targets.zip(Letter::all(output.len())).collect();
        cells.sort();
        for parallel in cells.chunk_by(|a, b| a.0 == b.0) {
            let labels: Vec<_> = parallel
                .iter()
                .map(|(_, letter)| format!("{letter}|{}", output[letter.index()]))
                .collect();
            self.edge(from.index(), parallel[0].0, &labels.join(", "), "");
        }
    }

    fn finish(self) {
        self.0.push_str("}\n");
    }
}

/// A transition that is not a single state leads to a box with its word.
pub fn machine(out: &mut Spool, machine: &Machine, budget: &Budget) -> Result<()> {
    EDGES.check(machine.state_count() * machine.degree())?;
    let (mut diagram, states) = (Diagram::moore(out), machine.state_set());
    let mut boxes = FxHashMap::<&[Syllable], usize>::default();
    for state in machine.states() {
        budget.tick(16 * machine.degree())?;
        diagram.node(state.index(), &states.name(state), "");
        let targets = machine.row(state).map(|(word, _)| match *word {
            [Syllable { state, exponent: 1 }] => state.index(),
            _ => {
                let next = states.len() + boxes.len();
                *boxes.entry(word).or_insert_with(|| {
                    diagram.node(next, &states.spell_briefly(word, "<id>", 40), ", shape=box");
                    next
                })
            }
        });
        let targets: Vec<_> = targets.collect();
        diagram.row(state, targets.into_iter(), machine.output(state));
    }
    diagram.finish();
    Ok(())
}

/// The minimal automaton of a finite-state element, each state labelled with a word for it.
pub fn element(out: &mut Spool, element: &Element, engine: &mut Engine) -> Result<()> {
    let automaton = engine.automaton(element)?;
    EDGES.check(automaton.len() * automaton.degree())?;
    let mut diagram = Diagram::moore(out);
    diagram
        .0
        .push_str("  start [shape=point];\n  start -> 1;\n");
    // The automaton is numbered breadth first, so each state is reached before its own turn.
    let mut words = vec![None; automaton.len()];
    words[0] = Some(element.clone());
    for state in automaton.states() {
        engine.budget().tick(16 * automaton.degree())?;
        let word = words[state.index()]
            .take()
            .filter(|word| !word.machine().has_anonymous_states());
        if let Some(word) = &word {
            for (child, below) in automaton
                .children(state)
                .iter()
                .zip(engine.short_states(word)?)
            {
                words[child.index()].get_or_insert(below);
            }
        }
        let name = if automaton.is_trivial(state) {
            Some("<id>".into())
        } else {
            word.as_ref().and_then(label)
        };
        diagram.node(
            state.index(),
            &name.unwrap_or_else(|| (state.index() + 1).to_string()),
            "",
        );
        diagram.row(
            state,
            automaton.children(state).iter().map(|child| child.index()),
            automaton.output(state),
        );
    }
    diagram.finish();
    Ok(())
}

/// Refuses a level whose graph would be too large, before it is computed.
pub fn check_level(degree: usize, level: usize, generators: usize) -> Result<()> {
    let size = u32::try_from(level)
        .ok()
        .and_then(|level| degree.checked_pow(level));
    let edges = size.unwrap_or(usize::MAX).saturating_mul(generators);
    EDGES.check(edges.max(level)).map(drop)
}

/// There is one name for each generator.
pub fn schreier_graph(
    out: &mut Spool,
    graph: &SchreierGraph,
    names: &[String],
    budget: &Budget,
) -> Result<()> {
    let mut diagram = Diagram::new(
        out,
        "Schreier",
        "layout=neato; overlap=false; node [shape=plaintext]; edge [len=1.5];",
    );
    let separator = if graph.degree() < 10 { "" } else { " " };
    for number in 0..graph.size() {
        let letters: Vec<_> = graph.vertex(number).iter().map(Letter::to_string).collect();
        budget.tick(16 + letters.len())?;
        let label = if letters.is_empty() {
            "root".into()
        } else {
            letters.join(separator)
        };
        diagram.node(number, &label, "");
    }
    for (generator, (name, colour)) in names.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let one_way = format!(", color=\"{colour}\", fontcolor=\"{colour}\"");
        let two_way = format!("{one_way}, dir=none");
        for edge in graph.edges(generator) {
            budget.tick(16)?;
            diagram.edge(
                edge.from,
                edge.to,
                name,
                if edge.is_two_way { &two_way } else { &one_way },
            );
        }
    }
    diagram.finish();
    Ok(())
}
