//! The states of an element, found as the tree asks for them.
//!
//! Vertices whose states are spelt alike share a node, so for most elements the graph soon closes
//! and a vertex at depth 1,000 costs 1,000 look-ups. Each node gets a short time, once.

use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::machine::MachineId;
use crate::core::{Element, Engine, Error, Letter, Result, Vertex, Word, map};

const FOR_STATES: Duration = Duration::from_millis(500);
const FOR_TRIVIALITY: Duration = Duration::from_millis(40);
/// Syllables and letters held in all nodes.
const MOST_HELD: usize = 1 << 23;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SectionId(usize);

struct Section {
    state: Element,
    output: Option<Vec<Letter>>,
    /// The inner `None` records a ration that ran out.
    children: Option<Option<Vec<SectionId>>>,
    trivial: Option<Option<bool>>,
}

pub struct Sections {
    pub engine: Engine,
    nodes: Vec<Section>,
    ids: FxHashMap<(MachineId, Word), SectionId>,
    held: usize,
}

fn too_long() -> Error {
    Error::Limit("undecided: the states are too long".into())
}

impl Sections {
    pub fn new(engine: Engine) -> Self {
        Self {
            engine,
            nodes: Vec::new(),
            ids: FxHashMap::default(),
            held: 0,
        }
    }

    /// Drops all nodes if they have grown large. No [`SectionId`] outlives this.
    pub fn tidy(&mut self) {
        if self.held > MOST_HELD / 2 {
            (self.nodes, self.ids, self.held) = Default::default();
        }
    }

    pub fn node(&mut self, state: &Element) -> SectionId {
        *self
            .ids
            .entry((state.machine().id(), state.word().clone()))
            .or_insert_with(|| {
                self.held += state.word().len() + 16;
                self.nodes.push(Section {
                    state: state.clone(),
                    output: None,
                    children: None,
                    trivial: None,
                });
                SectionId(self.nodes.len() - 1)
            })
    }

    pub fn state(&self, id: SectionId) -> &Element {
        &self.nodes[id.0].state
    }

    pub fn output(&mut self, id: SectionId) -> Result<&[Letter]> {
        let node = &mut self.nodes[id.0];
        if node.output.is_none() {
            node.output = Some(self.engine.output(&node.state)?);
            self.held += node.state.degree();
        }
        Ok(node.output.as_deref().unwrap_or_default())
    }

    fn child(&mut self, id: SectionId, letter: Letter) -> Result<SectionId> {
        if self.nodes[id.0].children.is_none() {
            if self.held > MOST_HELD {
                return Err(too_long());
            }
            let state = &self.nodes[id.0].state;
            let states = self
                .engine
                .rationed(FOR_STATES, |engine| engine.short_states(state))?;
            let children =
                states.map(|states| states.iter().map(|state| self.node(state)).collect());
            self.nodes[id.0].children = Some(children);
        }
        let children = self.nodes[id.0].children.as_ref().and_then(Option::as_ref);
        children
            .and_then(|children| children.get(letter.index()).copied())
            .ok_or_else(too_long)
    }

    /// `None` if it could not be settled.
    pub fn is_trivial(&mut self, id: SectionId) -> Result<Option<bool>> {
        if !map::is_identity(self.output(id)?) {
            return Ok(Some(false));
        }
        let node = &mut self.nodes[id.0];
        if node.trivial.is_none() {
            node.trivial = Some(
                self.engine
                    .rationed(FOR_TRIVIALITY, |engine| engine.is_one(&node.state))?,
            );
        }
        Ok(node.trivial.flatten())
    }

    /// The node at a vertex, and the vertex's image.
    pub fn descend(&mut self, mut id: SectionId, vertex: &[Letter]) -> Result<(SectionId, Vertex)> {
        let mut image = Vertex::with_capacity(vertex.len());
        for &letter in vertex {
            image.extend(self.output(id)?.get(letter.index()));
            id = self.child(id, letter)?;
        }
        Ok((id, image))
    }

    /// The first vertex with a non-trivial action that follows `after`, level by level.
    /// `None` proves that there is none.
    pub fn next_active(
        &mut self,
        root: SectionId,
        after: &[Letter],
        mut steps: usize,
    ) -> Result<Option<Vertex>> {
        let degree = self.state(root).degree();
        let mut spend = |count: usize| -> Result<()> {
            steps = steps
                .checked_sub(count)
                .ok_or(Error::Limit("undecided: the search ran out".into()))?;
            Ok(())
        };
        // The distinct states of each level that are not known to be trivial.
        let mut levels = vec![vec![root]];
        for depth in 0.. {
            if depth >= after.len()
                && let Some(found) =
                    self.first_active(&levels, (depth == after.len()).then_some(after))?
            {
                return Ok(Some(found));
            }
            let mut below = FxHashSet::default();
            for &id in &levels[depth] {
                spend(degree * (1 + self.state(id).word().len() / 16))?;
                if self.is_trivial(id)? != Some(true) {
                    for letter in Letter::all(degree) {
                        below.insert(self.child(id, letter)?);
                    }
                }
            }
            if below.is_empty() {
                break;
            }
            levels.push(below.into_iter().collect());
        }
        Ok(None)
    }

    /// The least active vertex on the last of these levels, past `after` if that is given.
    fn first_active(
        &mut self,
        levels: &[Vec<SectionId>],
        after: Option<&[Letter]>,
    ) -> Result<Option<Vertex>> {
        let depth = levels.len() - 1;
        // On each level, the nodes that lead to an active one on the last.
        let mut leading = vec![FxHashSet::default(); levels.len()];
        for &id in &levels[depth] {
            if !map::is_identity(self.output(id)?) {
                leading[depth].insert(id);
            }
        }
        if leading[depth].is_empty() {
            return Ok(None);
        }
        let children = |id: SectionId| {
            self.nodes[id.0]
                .children
                .iter()
                .flatten()
                .flatten()
                .copied()
        };
        for level in (0..depth).rev() {
            let leads =
                |id: &SectionId| children(*id).any(|child| leading[level + 1].contains(&child));
            leading[level] = levels[level].iter().copied().filter(leads).collect();
        }
        let turn = |id, level: usize, from| {
            children(id)
                .enumerate()
                .skip(from)
                .find(|(_, child)| leading[level + 1].contains(child))
        };
        // Follow `after` to the deepest place where a later letter still leads somewhere.
        let (mut id, mut start) = (levels[0][0], after.is_none().then(|| (0, 0, levels[0][0])));
        for (level, letter) in after.unwrap_or_default().iter().enumerate() {
            if turn(id, level, letter.index() + 1).is_some() {
                start = Some((level, letter.index() + 1, id));
            }
            let Some(child) = children(id).nth(letter.index()) else {
                break;
            };
            id = child;
        }
        let Some((level, mut from, mut id)) = start else {
            return Ok(None);
        };
        let mut vertex = after.unwrap_or_default()[..level].to_vec();
        while vertex.len() < depth {
            let Some((letter, child)) = turn(id, vertex.len(), std::mem::take(&mut from)) else {
                return Ok(None);
            };
            vertex.push(Letter::from_index(letter));
            id = child;
        }
        Ok(Some(vertex))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::Budget;
    use crate::core::Machine;

    #[test]
    fn next_active_agrees_with_a_look_at_every_vertex() {
        let machine =
            Machine::parse("a=<1,b,c>, b=<c,1,a*b^-1>(1,2), c=<d,1,d>, d=<1,1,1>(2,3)").unwrap();
        let mut engine = Engine::new(Budget::default());
        for (word, has_more) in [
            ("a", true),
            ("b*a*b^-1", true),
            ("c", false),
            ("d*d", false),
        ] {
            let element = machine.word(word).unwrap();
            let mut sections = Sections::new(Engine::new(Budget::default()));
            let root = sections.node(&element);
            let mut vertices = vec![Vertex::new()];
            for index in 0..40 {
                let parent = vertices[index].clone();
                vertices.extend(Letter::all(3).map(|letter| [&parent[..], &[letter]].concat()));
            }
            let mut is_active = |vertex: &&Vertex| {
                let state = element.state(vertex, &Budget::default()).unwrap();
                !map::is_identity(&engine.output(&state).unwrap())
            };
            for (index, vertex) in vertices.iter().enumerate() {
                let found = sections.next_active(root, vertex, 1 << 20).unwrap();
                match vertices[index + 1..].iter().find(&mut is_active) {
                    None if has_more => {
                        assert_eq!(found.unwrap().len(), 5, "{word} after {vertex:?}")
                    }
                    expected => assert_eq!(found.as_ref(), expected, "{word} after {vertex:?}"),
                }
            }
        }
    }
}
