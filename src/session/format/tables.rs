//! Reads the sets of states and the machines, and then words and elements over them.

use std::cell::OnceCell;
use std::sync::Arc;

use super::check::{Checked, each, kind, letters, plain, position};
use super::schema;
use super::seal::Sealer;
use crate::core::machine::word_fault;
use crate::core::{
    Element, Kind, Lineage, Machine, Semigroup, StateId, StateSet, Table, Vertex, Word, counted,
};
use crate::lang::Value;
use crate::lang::limits::GENERATORS;
use crate::lang::value::Homomorphism;
use crate::notation::Names;

pub struct NamedStates {
    pub set: StateSet,
    names: OnceCell<Names>,
}

pub struct Tables {
    pub file_size: usize,
    sealer: Sealer,
    state_sets: Vec<NamedStates>,
    /// Each with the number of its set of states.
    machines: Vec<(Machine, usize)>,
    parents: Vec<Arc<Semigroup>>,
}

impl NamedStates {
    fn new(written: schema::StateSet, file_size: usize) -> Checked<Self> {
        let set = match (kind(&written.kind)?, written.names, written.count) {
            (kind, Some(names), None) => StateSet::named(kind, names),
            // Only a machine has more states than a free group may, and its rows are in the file.
            (kind, None, Some(count)) if count <= file_size => StateSet::numbered(kind, count),
            (kind, None, Some(count)) => StateSet::numbered(kind, plain(GENERATORS.check(count))?),
            _ => return Err("it needs either \"names\" or \"count\"".into()),
        };
        Ok(Self {
            set,
            names: OnceCell::new(),
        })
    }

    pub fn word(&self, written: schema::Word) -> Checked<Word> {
        let state = |number| position("state", number, self.set.len()).map(StateId::from_index);
        let word = match written {
            schema::Word::State(number) => state(number as usize)?.into(),
            schema::Word::Spelt(text) => self
                .names
                .get_or_init(|| Names::exact(&self.set))
                .parse_word(&text)
                .map_err(|error| error.cause)?,
            schema::Word::Powers(word) => word,
        };
        word_fault(&self.set, &word).map_or(Ok(word), Err)
    }
}

impl Tables {
    pub fn new(file_size: usize) -> Self {
        Self {
            file_size,
            sealer: Sealer::default(),
            state_sets: Vec::new(),
            machines: Vec::new(),
            parents: Vec::new(),
        }
    }

    pub fn add_states(&mut self, written: schema::StateSet) -> Checked<()> {
        self.state_sets
            .push(NamedStates::new(written, self.file_size)?);
        Ok(())
    }

    pub fn add_machine(&mut self, state_set: usize, mut table: Table) -> Checked<Machine> {
        let states = self.states(state_set)?;
        table.shrink_to_fit();
        let machine = plain(Machine::new(states.set.clone(), table))?;
        self.machines.push((machine.clone(), state_set));
        Ok(machine)
    }

    pub fn add_parent(&mut self, written: schema::Group) -> Checked<()> {
        let parent = self.group(written)?;
        self.parents.push(Arc::new(parent));
        Ok(())
    }

    pub fn states(&self, number: usize) -> Checked<&NamedStates> {
        Ok(&self.state_sets[position("state set", number, self.state_sets.len())?])
    }

    pub fn machine(&self, number: usize) -> Checked<&Machine> {
        Ok(&self.machines[position("machine", number, self.machines.len())?].0)
    }

    pub fn element(&self, written: schema::Element) -> Checked<Element> {
        let machine = self.machine(written.machine)?.clone();
        let word = self
            .states(self.machines[written.machine - 1].1)?
            .word(written.word)?;
        plain(Element::new(machine, word))
    }

    pub fn witness(&self, written: schema::Witness) -> Checked<(Element, Vertex)> {
        let element = self.element(written.element)?;
        let vertex = letters(&written.vertex, element.degree())?;
        Ok((element, vertex))
    }

    pub fn free_word(&self, written: schema::FreeWord) -> Checked<Value> {
        let states = self.states(written.state_set)?;
        Ok(Value::word(states.set.clone(), states.word(written.word)?))
    }

    pub fn homomorphism(&self, written: schema::Homomorphism) -> Checked<Homomorphism> {
        let (source, target) = (
            self.states(written.source)?.set.clone(),
            self.states(written.target)?,
        );
        if written.images.len() != source.len() {
            let (images, generators) = (
                counted(written.images.len(), "image"),
                counted(source.len(), "generator"),
            );
            return Err(format!("it has {images} for {generators}"));
        }
        let images = each("image", written.images, |image| target.word(image))?;
        Ok(Homomorphism {
            source,
            target: target.set.clone(),
            images,
        })
    }

    pub fn group(&mut self, written: schema::Group) -> Checked<Semigroup> {
        let kind = kind(&written.kind)?;
        if kind == Kind::Mealy {
            return Err("the kind must be group, monoid or semigroup".into());
        }
        let generators = each("generator", written.generators, |written| {
            self.element(written)
        })?;
        let group = plain(Semigroup::new(kind, generators))?;
        let rule = |name: String| {
            crate::core::Keeping::ALL
                .into_iter()
                .find(|rule| rule.1 == name)
                .map(|rule| rule.0)
                .ok_or_else(|| format!("{name:?} is no rule for keeping generators"))
        };
        let mut made_as = None;
        if let Some(ancestry) = written.made_as {
            let parent = self.group(ancestry.parent);
            let parent = parent.map_err(|cause| format!("parent: {cause}"))?;
            let is_sealed = self.sealer.seal(&group, &parent, ancestry.level) == ancestry.seal;
            made_as = (is_sealed && parent.degree == group.degree).then(|| {
                Arc::new(Lineage {
                    parent,
                    level: ancestry.level,
                    generators: group.generators.clone(),
                })
            });
        }
        let parent = |number| position("parent", number, self.parents.len());
        let parent = written.parent.map(parent).transpose()?;
        let cover = each("letter of the cover", written.cover, |written| {
            let image = self.element(written.image)?;
            let fits =
                image.degree() == group.degree && (kind != Kind::Group || image.is_invertible());
            fits.then_some((written.letter, image))
                .ok_or("its image cannot lie in the group".into())
        })?;
        Ok(Semigroup {
            parent: parent.map(|at| self.parents[at].clone()),
            cover,
            made_as,
            state_closed: written.state_closed,
            keeping: written.keeping.map(rule).transpose()?,
            name: written.name,
            ..group
        })
    }
}
