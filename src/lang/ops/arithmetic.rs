//! Sums, products, quotients, inverses and identities.

use std::rc::Rc;

use super::maps::FEW_POINTS;
use super::{integer, number, small_integer, undefined};
use crate::core::{Element, Kind, PointMap, Word};
use crate::lang::syntax::Operator;
use crate::lang::{Error, Interpreter, Result, Value, bail};

/// The sign of an integer or an infinity.
fn sign(value: &Value) -> Option<i64> {
    match value {
        Value::Int(small) => Some(small.signum()),
        Value::Big(big) => Some(integer::sign(big)),
        Value::Fraction(fraction) => Some(integer::sign(fraction.numerator())),
        Value::Infinity => Some(1),
        Value::MinusInfinity => Some(-1),
        _ => None,
    }
}

fn is_infinite(value: &Value) -> bool {
    matches!(value, Value::Infinity | Value::MinusInfinity)
}

fn infinity(sign: i64) -> Value {
    if sign > 0 {
        Value::Infinity
    } else {
        Value::MinusInfinity
    }
}

#[inline(always)]
fn on_small(operator: Operator, left: &Value, right: &Value) -> Option<i64> {
    small_integer(operator, left.as_int()?, right.as_int()?)
}

impl Interpreter {
    #[inline]
    pub fn add(&mut self, left: &Value, right: &Value) -> Result<Value> {
        self.add_or_subtract(Operator::Add, left, right)
    }

    #[inline]
    pub(super) fn add_or_subtract(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        match on_small(operator, left, right) {
            Some(sum) => Ok(Value::Int(sum)),
            None => self.any_sum(operator, left, right),
        }
    }

    fn any_sum(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        if let Some(sum) = number::operate(operator, left, right, self.budget())? {
            return Ok(sum);
        }
        if let (Value::Machine(a), Value::Machine(b), Operator::Add) = (left, right, operator) {
            return Ok(self.engine.machine_sum(a, b)?.into());
        }
        let direction = if operator == Operator::Add { 1 } else { -1 };
        match (sign(left), sign(right)) {
            (Some(_), Some(_)) if !is_infinite(right) => Ok(left.clone()),
            (Some(a), Some(b)) if !is_infinite(left) || a == b * direction => {
                Ok(infinity(b * direction))
            }
            _ => self.vector_sum(operator, left, right),
        }
    }

    pub fn negate(&mut self, value: &Value) -> Result<Value> {
        match value {
            Value::Float(float) => Ok((-float.get()).into()),
            Value::Fraction(_)
            | Value::Int(_)
            | Value::Big(_)
            | Value::Infinity
            | Value::MinusInfinity
            | Value::List(_) => self.add_or_subtract(Operator::Subtract, &Value::Int(0), value),
            _ => bail!("{} has no negative", value.type_name()),
        }
    }

    #[inline]
    pub fn multiply(&mut self, left: &Value, right: &Value) -> Result<Value> {
        match on_small(Operator::Multiply, left, right) {
            Some(product) => Ok(Value::Int(product)),
            None => self.any_product(left, right),
        }
    }

    fn any_product(&mut self, left: &Value, right: &Value) -> Result<Value> {
        match self.on_maps(Operator::Multiply, left, right)? {
            Some(product) => Ok(product),
            None => self.other_product(left, right),
        }
    }

    #[inline(never)]
    fn other_product(&mut self, left: &Value, right: &Value) -> Result<Value> {
        if let Some(product) = number::operate(Operator::Multiply, left, right, self.budget())? {
            return Ok(product);
        }
        Ok(match (left, right) {
            _ if left.is_algebraic() || (left.is_homomorphism() && right.is_algebraic()) => {
                self.operate_on_structures(Operator::Multiply, left, right)?
            }
            (Value::Element(a), Value::Element(b)) => self.engine.multiply(a, b)?.into(),
            (Value::Homomorphism(first), Value::Homomorphism(second))
                if first.target.address() == second.source.address() =>
            {
                let images = first
                    .images
                    .iter()
                    .map(|word| super::power::substitute(second, word, self.budget()));
                crate::lang::value::Homomorphism {
                    source: first.source.clone(),
                    target: second.target.clone(),
                    images: images.collect::<Result<_>>()?,
                }
                .into()
            }
            (Value::Machine(a), Value::Machine(b)) => self.engine.machine_product(a, b)?.into(),
            (Value::Word(a), Value::Word(b)) => {
                a.check_same_free(b)?;
                Value::word(a.free.clone(), a.word.times(&b.word, self.budget())?)
            }
            _ => match sign(left).zip(sign(right)) {
                Some((a, b)) if a * b != 0 => infinity(a * b),
                _ => self.vector_product(left, right)?,
            },
        })
    }

    /// The product of the factors, in linear time if they are words or elements. That of none is 1.
    pub fn product(&mut self, factors: &[Value]) -> Result<Value> {
        let Some((first, rest)) = factors.split_first() else {
            return Ok(Value::Int(1));
        };
        if let Some(elements) = factors
            .iter()
            .map(|factor| factor.as_element().cloned())
            .collect::<Option<Vec<Element>>>()
        {
            return Ok(self.engine.product(&elements)?.into());
        }
        let mut product = first.clone();
        for factor in rest {
            self.budget().tick(1)?;
            if let (Value::Word(so_far), Value::Word(next)) = (&mut product, factor) {
                so_far.check_same_free(next)?;
                self.budget().tick(next.word.len())?;
                Rc::make_mut(so_far).word.append_signed(&next.word, false)?;
            } else {
                product = self.multiply(&product, factor)?;
            }
        }
        Ok(product)
    }

    pub fn divide(&mut self, left: &Value, right: &Value) -> Result<Value> {
        if let Some(quotient) = self.on_maps(Operator::Divide, left, right)? {
            return Ok(quotient);
        }
        match (left, right) {
            _ if left.is_algebraic() => self.operate_on_structures(Operator::Divide, left, right),
            (Value::List(_), Value::List(_)) => Err(undefined(Operator::Divide, left, right)),
            (Value::List(_), _) => self.map_entries(left, |it, entry| it.divide(entry, right)),
            (Value::Int(_), Value::Perm(map)) if left.as_letter().is_some() => {
                let inverse = self.inverse_of_perm(map)?;
                self.power(left, &inverse)
            }
            (
                Value::Perm(_) | Value::Transformation(_),
                Value::Perm(_) | Value::Transformation(_),
            )
            | (Value::Word(_), Value::Word(_))
            | (Value::Element(_), Value::Element(_)) => {
                let inverse = self.required_inverse(right)?;
                self.multiply(left, &inverse)
            }
            _ => number::operate(Operator::Divide, left, right, self.budget())?
                .ok_or_else(|| undefined(Operator::Divide, left, right)),
        }
    }

    pub(super) fn modulo(&mut self, left: &Value, right: &Value) -> Result<Value> {
        if let Some(residue) = on_small(Operator::Modulo, left, right) {
            return Ok(Value::Int(residue));
        }
        if left.as_list().is_some() && right.is_integer() {
            return self.map_entries(left, |it, entry| it.modulo(entry, right));
        }
        number::operate(Operator::Modulo, left, right, self.budget())?
            .ok_or_else(|| undefined(Operator::Modulo, left, right))
    }

    /// `fail` if there is none.
    pub fn inverse(&mut self, value: &Value) -> Result<Value> {
        Ok(match value {
            Value::Int(0) => Value::Fail,
            Value::Int(_) | Value::Big(_) | Value::Fraction(_) | Value::Float(_) => {
                self.divide(&Value::Int(1), value)?
            }
            Value::Perm(map) => self.inverse_of_perm(map)?,
            Value::Transformation(map) => {
                self.charge_for_map(map.degree())?;
                let inverse = || Value::transformation(map.inverse());
                map.is_bijective().then(inverse).into()
            }
            Value::Word(word) => {
                self.budget().tick(word.word.len())?;
                let exists = word.free.kind() == Kind::Group || word.word.is_empty();
                exists
                    .then(|| Value::word(word.free.clone(), word.word.inverse()))
                    .into()
            }
            Value::Element(element) => self.engine.inverse(element)?.into(),
            Value::Machine(machine) => machine.inverse(self.budget())?.into(),
            _ => self.inverse_of_structure(value)?,
        })
    }

    pub(super) fn inverse_of_perm(&mut self, perm: &Rc<PointMap>) -> Result<Value> {
        if perm.degree() <= FEW_POINTS {
            return Ok(Value::perm(perm.inverse()));
        }
        if let Some(known) = self.inverses.get(perm) {
            return Ok(Value::Perm(known.clone()));
        }
        self.charge_for_map(perm.degree())?;
        Ok(Value::Perm(self.inverses.invert(perm)))
    }

    pub fn required_inverse(&mut self, value: &Value) -> Result<Value> {
        match self.inverse(value)? {
            Value::Fail => Err(Error::new(format!(
                "{} has no inverse",
                self.brief(value, 60).text
            ))),
            inverse => Ok(inverse),
        }
    }

    /// The identity that goes with a value, or that of a group or monoid.
    pub fn one(&mut self, value: &Value) -> Result<Value> {
        let empty_word = |free: &crate::core::StateSet| {
            (free.kind() != Kind::Semigroup)
                .then(|| Value::word(free.clone(), Word::default()))
                .into()
        };
        Ok(match value {
            Value::Int(_) | Value::Big(_) | Value::Fraction(_) => Value::Int(1),
            Value::Float(_) => 1.0.into(),
            Value::Perm(_) => Value::perm(PointMap::default()),
            Value::Transformation(_) => Value::transformation(PointMap::default()),
            Value::Word(word) => empty_word(&word.free),
            Value::Free(free) => empty_word(free),
            Value::Element(element) => self.engine.one(element)?.into(),
            Value::Machine(machine) if machine.kind() == Kind::Mealy => {
                crate::core::Machine::from_automaton(&crate::core::Automaton::identity(
                    machine.degree(),
                ))
                .into()
            }
            Value::Homomorphism(map) if map.source.address() == map.target.address() => {
                let images = crate::core::StateId::all(map.source.len())
                    .map(Word::from)
                    .collect();
                crate::lang::value::Homomorphism {
                    images,
                    ..(**map).clone()
                }
                .into()
            }
            _ => self.one_of_structure(value)?,
        })
    }

    /// Accounts for a new permutation or transformation on this many points.
    #[inline(always)]
    pub(in crate::lang) fn charge_for_map(&self, points: usize) -> Result<()> {
        self.budget()
            .reserve::<crate::core::Letter>(crate::lang::limits::POINTS.check(points)?)?;
        Ok(self.budget().tick(points)?)
    }
}
