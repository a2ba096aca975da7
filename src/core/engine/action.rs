//! The action on letters, vertices and periodic rays.

use rustc_hash::FxHashMap;

use super::{Engine, Searcher};
use crate::core::rewrite::{Distinct, Symbol, Unfolding};
use crate::core::{Element, Kind, Letter, Ray, Result, invalid, ray};

impl Engine {
    /// The image of each letter.
    pub fn output(&mut self, element: &Element) -> Result<Vec<Letter>> {
        self.on_element(element, |context, word| {
            let mut images = Vec::new();
            context.system.output(word, &mut images, context.budget)?;
            Ok(images)
        })
    }

    /// The state below each letter, shortened by the relations that the table shows.
    pub fn short_states(&mut self, element: &Element) -> Result<Vec<Element>> {
        self.on_element(element, |Searcher { system, budget, .. }, word| {
            let mut section = Vec::new();
            let states = element.machine().letters().map(|letter| {
                system.section(word, letter, &mut section, budget)?;
                let state = system.element(&section, budget)?;
                // Reduced words may be empty or hold inverses, which not every kind allows.
                let is_word = matches!(element.kind(), Kind::Group | Kind::Mealy)
                    || crate::core::machine::word_fault(
                        element.machine().state_set(),
                        state.word(),
                    )
                    .is_none();
                if is_word {
                    Ok(state)
                } else {
                    element.state(&[letter], budget)
                }
            });
            states.collect()
        })
    }

    pub fn image(&mut self, element: &Element, vertex: &[Letter]) -> Result<Vec<Letter>> {
        element.machine().check_vertex(vertex)?;
        self.on_element(element, |context, word| {
            let mut image = Vec::with_capacity(vertex.len());
            read_vertex(context, &mut word.to_vec(), vertex, &mut image)?;
            Ok(image)
        })
    }

    /// The image is periodic once the states at the ends of periods repeat.
    pub fn ray_image(&mut self, element: &Element, ray: &Ray) -> Result<Ray> {
        element.machine().check_vertex(&ray.preperiod)?;
        element.machine().check_vertex(&ray.period)?;
        if ray.period.is_empty() {
            invalid!("a ray needs a period of one letter or more");
        }
        self.on_element(element, |context, word| {
            if !context.system.is_growing() {
                // The states of a long word may repeat late, while the rays between its letters stay short.
                let steps = 64 * (word.len() + 16) * (ray.preperiod.len() + ray.period.len() + 16);
                return match context
                    .budget
                    .attempt(steps as u64, || follow_ray(context, word, ray, false))?
                {
                    Some(image) => Ok(image),
                    None => word.iter().try_fold(ray.clone(), |ray, &symbol| {
                        follow_ray(context, &[symbol], &ray, false)
                    }),
                };
            }
            let budget = context.budget;
            budget.escalate(1 << 12, |steps| {
                match budget.attempt(steps, || follow_ray(context, word, ray, false))? {
                    None => budget.attempt(steps, || follow_ray(context, word, ray, true)),
                    image => Ok(image),
                }
            })
        })
    }
}

/// Feeds `vertex` to `word`, which becomes its state there.
fn read_vertex(
    context: &mut Searcher,
    word: &mut Vec<Symbol>,
    vertex: &[Letter],
    image: &mut Vec<Letter>,
) -> Result<()> {
    let mut section = Vec::new();
    for &letter in vertex {
        image.push(
            context
                .system
                .section(word, letter, &mut section, context.budget)?,
        );
        std::mem::swap(word, &mut section);
    }
    Ok(())
}

/// States count as repeated if they are the same word, or with `by_equality` the same element.
fn follow_ray(
    context: &mut Searcher,
    word: &[Symbol],
    ray: &Ray,
    by_equality: bool,
) -> Result<Ray> {
    let (mut word, mut image) = (word.to_vec(), Vec::new());
    read_vertex(context, &mut word, &ray.preperiod, &mut image)?;
    let mut words = Unfolding::new(context.system, context.budget);
    let mut distinct = Distinct::default();
    let mut state = words.add(&word)?;
    let mut met_at = FxHashMap::default();
    loop {
        context.budget.report(image.len(), "letters of the image");
        let key = if by_equality {
            distinct.classify(state, &mut words)?.index()
        } else {
            state.index()
        };
        if let Some(start) = met_at.insert(key, image.len()) {
            let mut period = image.split_off(start);
            ray::compress(&mut image, &mut period);
            return Ok(Ray {
                preperiod: image,
                period,
            });
        }
        for &letter in &ray.period {
            context.budget.tick(2)?;
            let (output, next) = words.step(state, letter)?;
            image.push(output);
            state = next;
        }
    }
}

impl Engine {
    /// The images of a vertex under the powers of the element, until one repeats or there are `most`.
    pub(crate) fn vertex_orbit(
        &mut self,
        element: &Element,
        mut vertex: Vec<Letter>,
        most: usize,
    ) -> Result<Vec<Vec<Letter>>> {
        let (mut orbit, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        while orbit.len() < most && seen.insert(vertex.clone()) {
            self.budget.tick(4 * vertex.len())?;
            let image = self.image(element, &vertex)?;
            orbit.push(std::mem::replace(&mut vertex, image));
        }
        Ok(orbit)
    }
}
