//! Products that grow a word in place, and those of many factors.

use crate::lang::code::Register;
use crate::lang::source::Span;
use crate::lang::{Interpreter, Result, Value};

impl Interpreter {
    /// The product of the factors, which are used up. It is to be stored in `to`.
    #[inline(always)]
    pub(super) fn multiply_out(
        &mut self,
        to: Register,
        factors: &mut [Value],
        spans: &[Span],
    ) -> Result<Value> {
        if matches!(factors[0], Value::Element(_) | Value::Word(_)) {
            return self.multiply_words(to, factors);
        }
        let mut product = std::mem::take(&mut factors[0]);
        for (factor, &span) in factors[1..].iter().zip(&spans[1..]) {
            let next = self.multiply(&product, factor);
            std::mem::replace(&mut product, next.map_err(|error| error.at(span))?).discard();
        }
        Ok(product)
    }

    /// The same where the first is a word or an element. A long word is multiplied out in one pass.
    #[inline(never)]
    pub(super) fn multiply_words(&mut self, to: Register, factors: &mut [Value]) -> Result<Value> {
        let [first, rest @ ..] = factors else {
            unreachable!("a product has factors");
        };
        for factor in rest.iter_mut() {
            *factor = self.factor_for(first, std::mem::take(factor))?;
        }
        if rest.iter().all(|factor| self.may_grow(to, first, factor)) {
            let rest = match rest {
                [only] => only.share(),
                _ => self.product(rest)?,
            };
            if self.may_grow(to, first, &rest) {
                return self.grow(to, std::mem::take(first), &rest);
            }
        }
        match factors {
            [left, right] => self.multiply(left, right),
            _ => self.product(factors),
        }
    }

    /// Whether `left` is a long word that nothing else will hold once its product is stored.
    #[inline]
    fn may_grow(&self, to: Register, left: &Value, right: &Value) -> bool {
        left.can_absorb(right) && left.holders() == 1 + usize::from(self.replaces(to, left))
    }

    /// Multiplies in place, so that `g := g*x` costs only the length of `x`.
    fn grow(&mut self, to: Register, mut left: Value, right: &Value) -> Result<Value> {
        let is_stored = self.replaces(to, &left);
        self.prepare_to_absorb(&left, right)?;
        if is_stored {
            self.store(to, Value::Nothing);
        }
        let outcome = left.absorb(right);
        if is_stored {
            self.store(to, left.clone());
        }
        outcome.map(|()| left)
    }

    fn replaces(&self, to: Register, value: &Value) -> bool {
        let holds_it = |old: &Value| old.is_identical(value);
        to.is_variable() && self.stack.running().slot(to).peek(holds_it)
    }
}
