//! Strongly connected components, without recursion.

use crate::core::{Budget, Result};

/// The components of a directed graph. Every edge leads to the same component or an earlier one.
pub struct Components {
    component_of: Vec<u32>,
    members: Vec<u32>,
    bounds: Vec<u32>,
    cyclic: Vec<bool>,
}

const UNSET: u32 = u32::MAX;

impl Components {
    /// Tarjan's algorithm on the nodes `0..count`.
    pub fn new<I>(count: usize, successors: impl Fn(usize) -> I, budget: &Budget) -> Result<Self>
    where
        I: Iterator<Item = usize>,
    {
        budget.reserve::<[u32; 6]>(count)?;
        let mut found = Self {
            component_of: vec![UNSET; count],
            members: Vec::new(),
            bounds: vec![0],
            cyclic: Vec::new(),
        };
        let mut place = vec![UNSET; count];
        let mut open: Vec<u32> = Vec::new();
        // Each frame: a node, the lowest place in `open` that it reaches, and its unread edges.
        let mut path = Vec::new();
        for root in 0..count {
            let mut entering = (place[root] == UNSET).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    place[node] = open.len() as u32;
                    open.push(node as u32);
                    path.push((node, place[node], successors(node)));
                }
                let Some((node, lowest, edges)) = path.last_mut() else {
                    break;
                };
                budget.tick(2)?;
                match edges.next() {
                    Some(next) if place[next] == UNSET => entering = Some(next),
                    Some(next) if found.component_of[next] == UNSET => {
                        *lowest = place[next].min(*lowest)
                    }
                    Some(_) => {}
                    None => {
                        let (node, lowest) = (*node, *lowest);
                        path.pop();
                        if lowest == place[node] {
                            let cyclic = open.len() - lowest as usize > 1
                                || successors(node).any(|next| next == node);
                            found.close(open.drain(lowest as usize..), cyclic);
                        } else if let Some((_, above, _)) = path.last_mut() {
                            *above = lowest.min(*above);
                        }
                    }
                }
            }
        }
        Ok(found)
    }

    fn close(&mut self, members: impl Iterator<Item = u32>, cyclic: bool) {
        for member in members {
            self.component_of[member as usize] = self.cyclic.len() as u32;
            self.members.push(member);
        }
        self.bounds.push(self.members.len() as u32);
        self.cyclic.push(cyclic);
    }

    pub fn len(&self) -> usize {
        self.cyclic.len()
    }

    pub fn of(&self, node: usize) -> usize {
        self.component_of[node] as usize
    }

    pub fn members(&self, component: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        let range = self.bounds[component] as usize..self.bounds[component + 1] as usize;
        self.members[range].iter().map(|&member| member as usize)
    }

    /// Whether the component holds a cycle.
    pub fn is_cyclic(&self, component: usize) -> bool {
        self.cyclic[component]
    }

    pub fn is_on_cycle(&self, node: usize) -> bool {
        self.cyclic[self.of(node)]
    }
}

/// The labels along a shortest path of one or more edges from `start` to a node that `is_goal` accepts.
pub fn shortest_path<L: Copy, I>(
    start: usize,
    edges: impl Fn(usize) -> I,
    is_goal: impl Fn(usize) -> bool,
    budget: &Budget,
) -> Result<Option<Vec<L>>>
where
    I: Iterator<Item = (L, usize)>,
{
    let mut seen = rustc_hash::FxHashSet::default();
    let mut queue: Vec<(usize, Option<(usize, L)>)> = vec![(start, None)];
    let mut head = 0;
    while let Some(&(node, _)) = queue.get(head) {
        for (label, next) in edges(node) {
            budget.tick(4)?;
            if is_goal(next) {
                let mut labels = vec![label];
                while let Some((parent, label)) = queue[head].1 {
                    labels.push(label);
                    head = parent;
                }
                labels.reverse();
                return Ok(Some(labels));
            }
            if seen.insert(next) {
                queue.push((next, Some((head, label))));
            }
        }
        head += 1;
    }
    Ok(None)
}
