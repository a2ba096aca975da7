//! Expressions in small integers, worked out in registers from the variables where they lie.
//!
//! Nothing here has an effect or an error. `None` sends the expression to the general evaluator.

use crate::lang::Interpreter;
use crate::lang::ops::small_integer;
use crate::lang::syntax::{Expr, ExprKind, Operator};

/// An attempt looks no deeper, so a failed one is repeated for at most this many enclosing operators.
const DEEPEST: u32 = 4;

impl Interpreter {
    /// The locals start at `base` on the stack.
    #[inline(always)]
    pub(super) fn formula(&self, expr: &Expr, base: usize) -> Option<i64> {
        self.formula_within(expr, base, DEEPEST)
    }

    #[inline(always)]
    fn formula_within(&self, expr: &Expr, base: usize, depth: u32) -> Option<i64> {
        match &expr.kind {
            ExprKind::Local(slot, _) => self.stack.values.get(base + slot)?.as_int(),
            ExprKind::Constant(value) => value.as_int(),
            ExprKind::Global(id) => self.globals.small(*id),
            ExprKind::Binary(operator, left, right) => {
                self.binary_formula(*operator, left, right, base, depth.checked_sub(1)?)
            }
            ExprKind::Chain(first, rest) => {
                self.chain_formula(first, rest, base, depth.checked_sub(1)?)
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn binary_formula(
        &self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        base: usize,
        depth: u32,
    ) -> Option<i64> {
        let left = self.formula_within(left, base, depth)?;
        let right = self.formula_within(right, base, depth)?;
        small_integer(operator, left, right)
    }

    #[inline(never)]
    fn chain_formula(
        &self,
        first: &Expr,
        rest: &[(Operator, Expr)],
        base: usize,
        depth: u32,
    ) -> Option<i64> {
        let mut value = self.formula_within(first, base, depth)?;
        for (operator, next) in rest {
            value = small_integer(*operator, value, self.formula_within(next, base, depth)?)?;
        }
        Some(value)
    }
}
