//! Schreier graphs: the action of some generators on one level of the tree.

use crate::core::basics::limits::level_size;
use crate::core::{Element, Engine, Letter, Result, Vertex, invalid};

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

    pub fn level(&self) -> usize {
        self.level
    }

    pub fn generators(&self) -> usize {
        self.images.len()
    }

    pub fn image(&self, generator: usize, vertex: usize) -> usize {
        self.images[generator][vertex].index()
    }

    pub fn is_invertible(&self) -> bool {
        self.images
            .iter()
            .all(|images| crate::core::map::is_bijection(images))
    }

    /// The vertices that an edge leads to or comes from, with repeats.
    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.images.iter().flat_map(move |images| {
            let sources = images
                .iter()
                .enumerate()
                .filter(move |(_, image)| image.index() == vertex);
            sources
                .map(|(source, _)| source)
                .chain([images[vertex].index()])
        })
    }

    /// The graph of the same generators on this level, which is no deeper.
    pub fn above(&self, level: usize) -> Self {
        let below = self.size() / self.degree.pow(level as u32);
        let coarser = |images: &Vec<Letter>| {
            images
                .iter()
                .step_by(below)
                .map(|image| Letter::from_index(image.index() / below))
                .collect()
        };
        Self {
            degree: self.degree,
            level,
            images: self.images.iter().map(coarser).collect(),
        }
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
