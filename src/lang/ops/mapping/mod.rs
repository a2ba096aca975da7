//! Images and preimages under homomorphisms of groups.
//!
//! Import order: self, making.

mod making;

use crate::core::perm::{PermGroup, Speller};
use crate::core::{Kind, Word};
use crate::lang::value::{GroupMap, MapSource, Shape, Sort, Structure};
use crate::lang::{Error, Interpreter, Result, Value, bail};

/// A homomorphism as a value, taken apart.
#[derive(Clone, Copy)]
pub struct Mapping<'a> {
    pub structure: &'a Structure,
    pub map: &'a GroupMap,
}

impl<'a> Mapping<'a> {
    pub fn of(value: &'a Value) -> Option<Self> {
        match (value, value.as_shape()?) {
            (Value::Structure(structure), Shape::Map(map)) => Some(Self { structure, map }),
            _ => None,
        }
    }

    pub fn source(self) -> &'a Value {
        &self.structure.held[0]
    }

    pub fn range(self, it: &mut Interpreter) -> Result<Value> {
        match self.map.from {
            MapSource::Level(..) => self.whole_image(it),
            _ => Ok(self.structure.held[1].clone()),
        }
    }

    pub fn whole_image(self, it: &mut Interpreter) -> Result<Value> {
        if let Some(image) = self.map.image.get() {
            return Ok(image.clone());
        }
        let image = match &self.map.from {
            MapSource::Level(group, level) => it.engine.level_quotient(group, *level)?.into(),
            _ => it.generated(
                &self.structure.held[1],
                self.source().kind().unwrap_or(Kind::Group),
                self.structure.generators_and_images().1,
            )?,
        };
        Ok(self.map.image.get_or_init(|| image).clone())
    }

    /// The image of one element.
    pub fn apply(self, it: &mut Interpreter, element: &Value) -> Result<Value> {
        let image = match (&self.map.from, element) {
            (MapSource::Level(group, level), Value::Element(g))
                if g.degree() == group.degree && g.is_invertible() =>
            {
                Some(Value::perm(it.engine.action_on(g, *level)?))
            }
            (MapSource::Perms(hom), Value::Perm(perm)) => {
                hom.image(perm, it.budget())?.map(Value::perm)
            }
            (MapSource::Free(free), Value::Word(word)) if word.free.address() == free.address() => {
                let images = self.structure.generators_and_images().1;
                Some(it.evaluate_word(&word.word, images, &self.structure.held[1])?)
            }
            (MapSource::Respelling(source), Value::Element(g)) => match &self.structure.held[1] {
                range if range.is_identical(self.source()) => Some(element.clone()),
                range => {
                    let images = self.structure.generators_and_images().1;
                    let word = it.engine.word_in(source, g)?;
                    word.map(|word| it.evaluate_word(&word, images, range))
                        .transpose()?
                }
            },
            (MapSource::Composition([first, second]), _) => {
                let between = it.inside(|it| it.power(element, first))?;
                Some(it.inside(|it| it.power(&between, second))?)
            }
            (MapSource::Inverse(map), _) => match Self::of(map) {
                Some(map) => it.inside(|it| map.lift(it, element))?,
                None => None,
            },
            _ => None,
        };
        image.ok_or_else(|| {
            Error::new(format!(
                "{} is not in the source of the homomorphism",
                it.brief(element, 60).text
            ))
        })
    }

    /// One element with this image, if there is any.
    pub fn lift(self, it: &mut Interpreter, image: &Value) -> Result<Option<Value>> {
        let whole = self.whole_image(it)?;
        let word = match (&self.map.from, &whole, image) {
            (MapSource::Perms(hom), _, Value::Perm(perm)) => {
                return Ok(hom.preimage(perm, it.budget())?.map(Value::perm));
            }
            (MapSource::Inverse(map), ..) => {
                let is_image = it.contains(&whole, image)?;
                return is_image
                    .then(|| it.inside(|it| it.power(image, map)))
                    .transpose();
            }
            (_, Value::Semigroup(group), Value::Element(element)) => {
                it.engine.word_in(group, element)?
            }
            (_, Value::Structure(_), Value::Perm(perm)) => match whole.as_perm_group() {
                Some(group) => self.speller(it, group)?.spell(perm, it.budget())?,
                None => None,
            },
            _ => bail!(
                "{} is not in the range of the homomorphism",
                image.type_name()
            ),
        };
        let Some(word) = word else { return Ok(None) };
        let generators = it.generators_of(self.source())?.unwrap_or_default();
        it.evaluate_word(&word, &generators, self.source())
            .map(Some)
    }

    pub fn kernel(self, it: &mut Interpreter) -> Result<Value> {
        let kernel = match &self.map.from {
            MapSource::Level(group, level) => it.engine.level_stabiliser(group, *level)?.into(),
            MapSource::Perms(hom) => hom.kernel(it.budget())?.into(),
            MapSource::Respelling(_) | MapSource::Inverse(_) => {
                it.generated(self.source(), Kind::Group, &[])?
            }
            MapSource::Composition([first, second]) => match (Self::of(first), Self::of(second)) {
                (Some(first), Some(second)) => it.inside(|it| {
                    let between = second.kernel(it)?;
                    first.preimage(it, &between)
                })?,
                _ => return Err(Error::outside_subset("subgroups of free groups")),
            },
            MapSource::Free(_) => return Err(Error::outside_subset("subgroups of free groups")),
        };
        Ok(kernel)
    }

    /// The elements whose images lie in a group.
    pub fn preimage(self, it: &mut Interpreter, subgroup: &Value) -> Result<Value> {
        let image = self.whole_image(it)?;
        let common = match (image.as_perm_group(), subgroup.as_perm_group()) {
            (Some(image), Some(subgroup)) => image.intersection(subgroup, it.budget())?.into(),
            _ if subgroup.kind() == Some(Kind::Group) && it.holds_all(&image, subgroup)? => {
                subgroup.clone()
            }
            _ => bail!("{} is not a subgroup of the image", subgroup.type_name()),
        };
        if let (MapSource::Level(group, level), Some(common)) =
            (&self.map.from, common.as_perm_group())
        {
            return Ok(it.engine.preimage(group, *level, common)?.into());
        }
        let kernel = self.kernel(it)?;
        let mut generators = it.generators_of(&kernel)?.unwrap_or_default();
        for generator in it.generators_of(&common)?.unwrap_or_default() {
            generators.extend(self.lift(it, &generator)?);
        }
        it.generated(self.source(), Kind::Group, &generators)
    }

    pub fn is_injective(self, it: &mut Interpreter) -> Result<bool> {
        let kernel = self.kernel(it)?;
        let trivial = it.generated(&kernel, Kind::Group, &[])?;
        it.equal(&kernel, &trivial)
    }

    pub fn is_surjective(self, it: &mut Interpreter) -> Result<bool> {
        let (image, range) = (self.whole_image(it)?, self.range(it)?);
        it.equal(&image, &range)
    }

    fn speller(self, it: &Interpreter, image: &PermGroup) -> Result<&'a Speller> {
        if let Some(speller) = self.map.speller.get() {
            return Ok(speller);
        }
        let speller = Speller::new(image, it.budget())?;
        Ok(self.map.speller.get_or_init(|| speller))
    }
}

impl Interpreter {
    /// Calls what is no function: a homomorphism takes one element. `None` for anything else.
    pub fn call_other(&mut self, callee: &Value, arguments: &[Value]) -> Result<Option<Value>> {
        match arguments {
            _ if !callee.is_homomorphism() => Ok(None),
            [element] => self.power(element, callee).map(Some),
            _ => bail!("a homomorphism takes 1 argument, not {}", arguments.len()),
        }
    }

    /// The value of a word whose letters stand for these elements of `group`.
    pub fn evaluate_word(
        &mut self,
        word: &Word,
        letters: &[Value],
        group: &Value,
    ) -> Result<Value> {
        // Where there are no generators, the identity has stood in for one.
        if word.is_empty() || letters.is_empty() {
            return self.one(group);
        }
        let mut factors = crate::lang::value::List::buffer(word.len(), self.budget())?;
        let mut powers = rustc_hash::FxHashMap::<_, Value>::default();
        for &syllable in word.iter() {
            self.budget().tick(4)?;
            if let std::collections::hash_map::Entry::Vacant(slot) = powers.entry(syllable) {
                let letter = &letters[{ syllable.state }.index()];
                slot.insert(self.power(letter, &{ syllable.exponent }.into())?);
            }
            factors.push(powers[&syllable].clone());
        }
        self.product(&factors)
    }

    /// What some elements of the sort that `parent` has generate. That they lie in it is not checked.
    pub fn generated(&mut self, parent: &Value, kind: Kind, generators: &[Value]) -> Result<Value> {
        let generated = match (parent.as_collection(), parent) {
            (Some(collection), _) => {
                let elements = generators.iter().map(|value| value.as_element().cloned());
                let generate = |elements| self.engine.generated_within(&collection, kind, elements);
                elements
                    .collect::<Option<_>>()
                    .map(generate)
                    .transpose()?
                    .map(Value::from)
            }
            (_, Value::Free(_)) => return Err(Error::outside_subset("subgroups of free groups")),
            _ => parent
                .as_perm_group()
                .and_then(|_| Structure::assemble(Sort::PermutationGroup, generators.to_vec())),
        };
        generated.ok_or_else(|| {
            Error::new(format!(
                "the generators are not elements of {}",
                parent.type_name()
            ))
        })
    }

    pub(super) fn maps_equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        let Some((left, right)) = Mapping::of(left).zip(Mapping::of(right)) else {
            return Ok(false);
        };
        let ranges = [left.range(self)?, right.range(self)?];
        if !self.equal(left.source(), right.source())? || !self.equal(&ranges[0], &ranges[1])? {
            return Ok(false);
        }
        for generator in self.generators_of(left.source())?.unwrap_or_default() {
            let images = [
                left.apply(self, &generator)?,
                right.apply(self, &generator)?,
            ];
            if !self.equal(&images[0], &images[1])? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
