//! `^`: powers, conjugates, and the images of points, vertices, rays and words.

use num_bigint::BigInt;
use num_traits::Signed;

use super::collection::subset_of;
use super::mapping::Mapping;
use super::{number, undefined};
use crate::core::{Budget, Element, Kind, Letter, Ray, Word};
use crate::lang::syntax::Operator;
use crate::lang::value::{Homomorphism, List, Periodic, Sort};
use crate::lang::{Interpreter, Result, Value, bail};

fn letters(values: &[Value], budget: &Budget) -> Result<Vec<Letter>> {
    let mut letters = List::buffer(values.len(), budget)?;
    for value in values {
        budget.tick(1)?;
        let Some(letter) = value.as_letter() else {
            bail!("a letter is a positive integer, not {}", value.describe())
        };
        letters.push(letter);
    }
    Ok(letters)
}

fn values(letters: Vec<Letter>) -> Vec<Value> {
    letters.into_iter().map(Value::from).collect()
}

impl Interpreter {
    #[inline(always)]
    pub fn power(&mut self, base: &Value, exponent: &Value) -> Result<Value> {
        match (base.as_letter(), exponent.as_map()) {
            (Some(point), Some(map)) => Ok(map.image(point).into()),
            _ => self.any_power(base, exponent),
        }
    }

    fn any_power(&mut self, base: &Value, exponent: &Value) -> Result<Value> {
        if let (Value::Perm(perm), Value::Int(-1)) = (base, exponent) {
            return self.inverse_of_perm(perm);
        }
        if let Some(power) = self.on_maps(Operator::Power, base, exponent)? {
            return Ok(power);
        }
        if let Some(power) = number::operate(Operator::Power, base, exponent, self.budget())? {
            return Ok(power);
        }
        if let Some(mapping) = Mapping::of(exponent) {
            return mapping.apply(self, base);
        }
        if base.is_algebraic() {
            return self.operate_on_structures(Operator::Power, base, exponent);
        }
        if let Some(count) = exponent.as_integer() {
            return self
                .integer_power(base, &count)?
                .ok_or_else(|| undefined(Operator::Power, base, exponent));
        }
        match (base, exponent) {
            (Value::Int(_) | Value::Big(_), Value::Perm(_) | Value::Transformation(_)) => {
                match base.as_integer().is_some_and(|point| point.is_positive()) {
                    true => Ok(base.clone()),
                    false => bail!("a point is a positive integer, not {}", base.describe()),
                }
            }
            (Value::Int(_), Value::Element(element)) => {
                let vertex = letters(std::slice::from_ref(base), self.budget())?;
                Ok(self.engine.image(element, &vertex)?[0].into())
            }
            (Value::List(vertex), Value::Element(element)) => {
                let vertex = letters(&vertex.values(self.budget())?, self.budget())?;
                Ok(values(self.engine.image(element, &vertex)?).into())
            }
            (Value::Perm(_), _) if exponent.as_perm_group().is_some() => {
                subset_of(Sort::ConjugacyClass, exponent, base.clone())
            }
            (Value::Periodic(ray), Value::Element(element)) => self.ray_image(ray, element),
            (Value::Word(word), Value::Homomorphism(map))
                if word.free.address() == map.source.address() =>
            {
                Ok(Value::word(
                    map.target.clone(),
                    substitute(map, &word.word, self.budget())?,
                ))
            }
            (Value::Word(_), Value::Homomorphism(_)) => {
                bail!("the word is not in the source of the homomorphism")
            }
            (
                Value::Perm(_) | Value::Transformation(_),
                Value::Perm(_) | Value::Transformation(_),
            )
            | (Value::Word(_), Value::Word(_))
            | (Value::Element(_), Value::Element(_)) => {
                let inverse = self.required_inverse(exponent)?;
                let left = self.multiply(&inverse, base)?;
                self.multiply(&left, exponent)
            }
            _ => Err(undefined(Operator::Power, base, exponent)),
        }
    }

    /// `None` for a type that has no powers.
    fn integer_power(&mut self, base: &Value, exponent: &BigInt) -> Result<Option<Value>> {
        Ok(Some(match base {
            Value::Element(element) => self.engine.power(element, exponent)?.into(),
            Value::Perm(_) | Value::Transformation(_) if exponent.is_negative() => {
                match self.inverse(base)? {
                    Value::Fail => Value::Fail,
                    inverse => return self.integer_power(&inverse, &-exponent),
                }
            }
            Value::Perm(map) => Value::perm(map.power(exponent.magnitude(), self.budget())?),
            Value::Transformation(map) => {
                Value::transformation(map.power(exponent.magnitude(), self.budget())?)
            }
            Value::Word(word) => match word.free.kind() {
                Kind::Semigroup if !exponent.is_positive() => {
                    bail!("a word of a semigroup has only positive powers")
                }
                Kind::Monoid if exponent.is_negative() && !word.word.is_empty() => Value::Fail,
                _ => Value::word(word.free.clone(), word.word.power(exponent, self.budget())?),
            },
            Value::Machine(_) | Value::Homomorphism(_) if !exponent.is_positive() => {
                match exponent.is_negative() {
                    true if base.as_machine().is_some_and(|it| !it.is_invertible()) => Value::Fail,
                    true => self
                        .required_inverse(base)
                        .and_then(|inverse| self.power(&inverse, &(-exponent).into()))?,
                    false => self.one(base)?,
                }
            }
            Value::List(_) | Value::Machine(_) | Value::Homomorphism(_)
                if exponent.is_positive() =>
            {
                let is_matrix =
                    |list: &List| list.get(0).is_some_and(|row| row.as_list().is_some());
                if base.as_list().is_some_and(|list| !is_matrix(list)) {
                    return Ok(None);
                }
                let rest = (exponent - 1_u8).into_parts().1;
                let mut power = base.clone();
                let mut square = base.clone();
                for bit in 0..rest.bits() {
                    if bit > 0 {
                        square = self.multiply(&square, &square)?;
                    }
                    if rest.bit(bit) {
                        power = self.multiply(&power, &square)?;
                    }
                }
                power
            }
            _ => return Ok(None),
        }))
    }

    fn ray_image(&mut self, ray: &Periodic, element: &Element) -> Result<Value> {
        let (preperiod, period) = (
            letters(&ray.preperiod, self.budget())?,
            letters(&ray.period, self.budget())?,
        );
        let image = if period.is_empty() {
            Ray {
                preperiod: self.engine.image(element, &preperiod)?,
                period,
            }
        } else {
            self.engine.ray_image(element, &Ray { preperiod, period })?
        };
        Ok(Periodic {
            preperiod: values(image.preperiod),
            period: values(image.period),
        }
        .into())
    }
}

pub(super) fn substitute(map: &Homomorphism, word: &Word, budget: &Budget) -> Result<Word> {
    let inverses: Vec<Word> = map.images.iter().map(Word::inverse).collect();
    budget.tick(inverses.iter().map(|word| word.len() + 1).sum())?;
    let image = |letter: crate::core::Syllable| {
        &(if letter.is_inverse() {
            &inverses
        } else {
            &map.images
        })[{ letter.state }.index()]
    };
    Ok(Word::substitute(word, image, budget)?)
}
