//! Schreier graphs: the action of some generators on one level of the tree.

use super::limits::level_size;
use super::{Element, Engine, Letter, Result, Vertex, invalid};

/// Its vertices are those of the level, numbered from 0 in lexicographic order.
pub struct SchreierGraph {
    degree: usize,
    level: usize,
    /// For each generator, the image of each vertex.
    images: Vec<Vec<Letter>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SchreierEdge {
    pub from: usize,
    pub to: usize,
    /// Whether the generator takes `to` back to `from`. One edge then stands for both ways.
    pub is_two_way: bool,
}

impl Engine {
    pub fn schreier_graph(
        &mut self,
        generators: &[Element],
        level: usize,
    ) -> Result<SchreierGraph> {
        let Some(first) = generators.first() else {
            invalid!("a Schreier graph needs at least one generator")
        };
        let size = level_size(first.degree(), level)?;
        self.budget()
            .reserve::<Letter>(size.saturating_mul(generators.len()))?;
        let mut images = Vec::new();
        for generator in generators {
            first.machine().check_degree(generator.machine())?;
            images.push(self.activity(generator, level)?);
        }
        Ok(SchreierGraph {
            degree: first.degree(),
            level,
            images,
        })
    }
}

impl SchreierGraph {
    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn size(&self) -> usize {
        self.images[0].len()
    }

    pub fn vertex(&self, number: usize) -> Vertex {
        vertex_at(number, self.degree, self.level)
    }

    /// The edges of the generator at this position, in the order of their starts.
    pub fn edges(&self, generator: usize) -> impl Iterator<Item = SchreierEdge> + '_ {
        let images = &self.images[generator];
        images.iter().enumerate().filter_map(|(from, image)| {
            let to = image.index();
            let is_two_way = images[to].index() == from;
            (!is_two_way || from <= to).then_some(SchreierEdge {
                from,
                to,
                is_two_way,
            })
        })
    }
}

/// The vertex at this place in the lexicographic order of a level.
pub fn vertex_at(mut place: usize, degree: usize, level: usize) -> Vertex {
    let mut letters = vec![Letter::default(); level];
    for letter in letters.iter_mut().rev() {
        (*letter, place) = (Letter::from_index(place % degree), place / degree);
    }
    letters
}
