//! New elements whose states are given elements: the constructors of section 4.1.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::core::machine::{Naming, Translation};
use crate::core::{
    Element, Engine, Kind, Letter, Limit, Machine, Result, StateId, StateSet, Syllable, Table,
    Word, invalid, map,
};

/// One factor of a transition.
#[derive(Clone, Debug)]
pub enum Factor {
    /// A power of one of the new states.
    State(Syllable),
    Element(Element),
}

/// The rows of new states, whose transitions may hold elements of other machines.
pub struct Blueprint {
    pub degree: usize,
    /// Row by row: the factors of the transition, and the output letter.
    pub cells: Vec<(Vec<Factor>, Letter)>,
}

impl Blueprint {
    fn elements(&self) -> impl Iterator<Item = &Element> {
        self.cells
            .iter()
            .flat_map(|(factors, _)| factors)
            .filter_map(|factor| match factor {
                Factor::Element(element) => Some(element),
                Factor::State(_) => None,
            })
    }

    /// A group machine if that is possible without changing the kind of an element, else a monoid machine.
    /// Images outside the alphabet are left for the machine to report.
    pub fn natural_kind(&self) -> Kind {
        let images: Vec<Letter> = self.cells.iter().map(|&(_, image)| image).collect();
        let permutes = |row: &[Letter]| {
            row.iter().any(|image| image.index() >= row.len()) || map::is_bijection(row)
        };
        let is_group_element = |element: &Element| {
            element.kind() == Kind::Group
                || (element.kind() == Kind::Mealy && element.is_invertible())
        };
        if images.chunks(self.degree.max(1)).all(permutes) && self.elements().all(is_group_element)
        {
            Kind::Group
        } else {
            Kind::Monoid
        }
    }
}

impl Engine {
    /// The machine on the new `states` and, after them, one copy of each machine that the blueprint uses.
    pub fn assemble(&mut self, states: &StateSet, blueprint: &Blueprint) -> Result<Machine> {
        let kind = states.kind();
        let mut parts: Vec<(Translation, usize)> = Vec::new();
        let mut part_of = FxHashMap::default();
        let mut count = states.len();
        let mut table = Table::new(blueprint.degree);
        table.make_room(blueprint.cells.len(), 0, self.budget())?;
        for (cell, (factors, image)) in blueprint.cells.iter().enumerate() {
            let place = || {
                format!(
                    "state {}, letter {}",
                    states.name(StateId::from_index(cell / blueprint.degree)),
                    cell % blueprint.degree + 1
                )
            };
            let mut word = Word::default();
            for factor in factors {
                self.budget().tick(4)?;
                let element = match factor {
                    &Factor::State(syllable) if { syllable.state }.index() < states.len() => {
                        word.push(syllable)?;
                        continue;
                    }
                    Factor::State(syllable) => {
                        invalid!(
                            "{}: there is no generator {}",
                            place(),
                            { syllable.state }.index() + 1
                        )
                    }
                    Factor::Element(element) => element,
                };
                if element.degree() != blueprint.degree {
                    invalid!(
                        "{}: the element has {} letters, not {}",
                        place(),
                        element.degree(),
                        blueprint.degree
                    );
                }
                if kind == Kind::Group && !element.is_invertible() {
                    invalid!(
                        "{}: the element is not invertible, so it has no place in a group machine",
                        place()
                    );
                }
                let part = *part_of.entry(element.machine().id()).or_insert(parts.len());
                if part == parts.len() {
                    parts.push((
                        element.machine().converted_whole(kind, self.budget())?,
                        count,
                    ));
                    count += parts[part].0.machine.state_count();
                }
                let (translation, offset) = &parts[part];
                let moved = translation.apply(element.word(), self.budget())?;
                word.append_signed(
                    &Word::renumbered(moved.word(), |state| {
                        StateId::from_index(state.index() + offset)
                    }),
                    false,
                )?;
            }
            self.budget().tick(1)?;
            table.make_room(0, word.len(), self.budget())?;
            table.push(&word, *image);
        }
        if parts.is_empty() {
            return Machine::new(states.clone(), table);
        }
        for (translation, offset) in &parts {
            let cells = translation.machine.state_count() * blueprint.degree;
            let syllables = translation.machine.size() - cells;
            table.make_room(cells, syllables, self.budget())?;
            self.budget().tick(cells)?;
            table.push_machine(&translation.machine, *offset);
        }
        let all = match states.given_names() {
            None => StateSet::numbered(kind, count),
            Some(names) => {
                let extra = (1..)
                    .map(|number| format!("__{number}"))
                    .filter(|name| !names.contains(name));
                StateSet::named(
                    kind,
                    names.iter().cloned().chain(extra).take(count).collect(),
                )
            }
        };
        Machine::new(all, table)
    }

    /// Asks for room for so many cells of a blueprint, with a factor in each.
    fn reserve_cells(&self, count: usize) -> Result<()> {
        self.budget()
            .reserve::<(Vec<Factor>, Letter, Factor)>(Limit::STATES.check(count)?)
    }

    /// The Mealy element that moves the first letter alone. There is an image for each letter.
    pub fn at_top(&mut self, images: &[Letter]) -> Result<Element> {
        let (degree, idle) = (images.len(), [Syllable::of(StateId(1))]);
        let mut table = Table::new(degree);
        table.make_room(2 * degree, 2 * degree, self.budget())?;
        for image in images.iter().copied().chain(Letter::all(degree)) {
            self.budget().tick(1)?;
            table.push(&idle, image);
        }
        let machine = Machine::trusted(StateSet::numbered(Kind::Mealy, 2), table);
        Ok(machine.element(StateId(0)))
    }

    /// The first state of a blueprint. It is a Mealy element if all the elements in it are.
    fn first_state(&mut self, mut blueprint: Blueprint) -> Result<Element> {
        let rows = blueprint.cells.len() / blueprint.degree;
        if !blueprint
            .elements()
            .all(|element| element.kind() == Kind::Mealy)
        {
            let machine = self.assemble(
                &StateSet::numbered(blueprint.natural_kind(), rows),
                &blueprint,
            )?;
            return Ok(machine.element(StateId(0)));
        }
        // Each transition must be one state: the identity gets a row, and each element its automaton.
        let identity = vec![Factor::State(Syllable::of(StateId::from_index(rows)))];
        let mut previous: Option<(Element, Element)> = None;
        for (factors, _) in &mut blueprint.cells {
            self.budget().tick(4)?;
            match &mut factors[..] {
                [] => factors.clone_from(&identity),
                [Factor::Element(element)] => {
                    let known = previous
                        .take()
                        .filter(|(last, _)| last.is_identical(element));
                    let (given, minimal) = known.map_or_else(
                        || {
                            Ok::<_, crate::core::Error>((
                                element.clone(),
                                self.minimal_mealy(element)?,
                            ))
                        },
                        Ok,
                    )?;
                    *element = minimal.clone();
                    previous = Some((given, minimal));
                }
                _ => {}
            }
        }
        self.reserve_cells(blueprint.degree)?;
        blueprint.cells.reserve_exact(blueprint.degree);
        blueprint
            .cells
            .extend(Letter::all(blueprint.degree).map(|letter| (identity.clone(), letter)));
        Ok(self
            .assemble(&StateSet::numbered(Kind::Mealy, rows + 1), &blueprint)?
            .element(StateId(0)))
    }

    /// The element with these states and this output.
    pub fn compose(&mut self, states: &[Element], images: &[Letter]) -> Result<Element> {
        let Some(degree) = states.first().map(Element::degree) else {
            invalid!("there must be one state for each letter, and there are none")
        };
        if states.len() != degree || images.len() != degree {
            invalid!(
                "the elements have {degree} letters, but there are {} of them and {} images",
                states.len(),
                images.len()
            );
        }
        self.reserve_cells(degree)?;
        let cells = states
            .iter()
            .zip(images)
            .map(|(state, &image)| (vec![Factor::Element(state.clone())], image));
        self.first_state(Blueprint {
            degree,
            cells: cells.collect(),
        })
    }

    /// The element that acts as `element` below `vertex` and fixes all else.
    pub fn at_vertex(&mut self, vertex: &[Letter], element: &Element) -> Result<Element> {
        element.machine().check_vertex(vertex)?;
        if vertex.is_empty() {
            return Ok(element.clone());
        }
        self.budget().reserve::<[u64; 8]>(
            Limit::STATES.check(vertex.len().saturating_mul(element.degree()))?,
        )?;
        let mut cells = Vec::with_capacity(vertex.len() * element.degree());
        for (depth, &turn) in (1..).zip(vertex) {
            self.budget().tick(element.degree())?;
            let below = if depth == vertex.len() {
                Factor::Element(element.clone())
            } else {
                Factor::State(Syllable::of(StateId::from_index(depth)))
            };
            cells.extend(element.machine().letters().map(|letter| {
                (
                    (letter == turn)
                        .then(|| below.clone())
                        .into_iter()
                        .collect(),
                    letter,
                )
            }));
        }
        self.first_state(Blueprint {
            degree: element.degree(),
            cells,
        })
    }

    /// The element with trivial output and `element` to the power `(-1)^i binomial(n, i)` below letter `i + 1`.
    pub fn diagonal(&mut self, n: &BigInt, element: &Element) -> Result<Element> {
        let mut exponent = BigInt::from(1);
        self.reserve_cells(element.degree())?;
        let mut cells = Vec::with_capacity(element.degree());
        for letter in element.machine().letters() {
            self.budget().tick(4 + exponent.bits() as usize / 64)?;
            let factors = if exponent == BigInt::ZERO {
                Vec::new()
            } else {
                let Some(power) = self.power(element, &exponent)? else {
                    invalid!(
                        "letter {letter} needs the power {exponent} of an element that is not invertible"
                    )
                };
                vec![Factor::Element(power)]
            };
            cells.push((factors, letter));
            exponent = exponent * (letter.index() - n) / (letter.index() + 1);
        }
        self.first_state(Blueprint {
            degree: element.degree(),
            cells,
        })
    }

    /// The same map on a machine of another kind. `None` if a group element is asked for and it has no inverse.
    pub fn converted(&mut self, element: &Element, kind: Kind) -> Result<Option<Element>> {
        if element.kind() == kind {
            return Ok(Some(element.clone()));
        }
        if kind == Kind::Group && !element.is_invertible() {
            return Ok(None);
        }
        let element = if kind == Kind::Mealy || element.kind() == Kind::Mealy {
            &self.minimal_mealy(element)?
        } else {
            element
        };
        element
            .machine()
            .converted(kind, Naming::Default, self.budget())?
            .apply(element.word(), self.budget())
            .map(Some)
    }
}
