//! The values of expressions.

use std::rc::Rc;

use super::{CallFrame, Located, no_value};
use crate::core::PointMap;
use crate::lang::limits::POINTS;
use crate::lang::ops::small_arithmetic;
use crate::lang::syntax::{Expr, ExprKind, FieldName, Operator};
use crate::lang::value::{Items, List, Range, Record};
use crate::lang::{Error, Interpreter, Result, Value, bail};

/// `list[index]` in the usual case: a list, and a position that is bound.
#[inline(always)]
fn plain_entry(list: &Value, position: i64) -> Option<Value> {
    list.as_list()?.get((position as usize).wrapping_sub(1))
}

impl Interpreter {
    /// The value of an expression that must have one. Variables and constants cost no call.
    #[inline(always)]
    pub(super) fn operand(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Value> {
        let value = match &expr.kind {
            ExprKind::Constant(value) => return Ok(value.share()),
            ExprKind::Local(slot, _) => self.stack.values[frame.base + slot].share(),
            ExprKind::Global(id) => self.globals.slot(*id).value.share(),
            ExprKind::Binary(operator, left, right) => {
                return self.binary(*operator, [left, right], expr, frame);
            }
            ExprKind::Call(function, arguments) => {
                return match self.call_expression(function, arguments, frame) {
                    Ok(Value::Nothing) => Err(no_value().at(expr.span)),
                    result => result.at(expr.span),
                };
            }
            ExprKind::Index(list, index) => {
                return match self.entry_in_place(list, index, frame) {
                    Some(entry) => Ok(entry),
                    None => self.indexed(list, index, expr, frame),
                };
            }
            _ => return self.compound(expr, frame),
        };
        if value.is_nothing() {
            self.unbound(expr)
        } else {
            Ok(value)
        }
    }

    /// Looks at a constant, or a variable that is not captured, where it lies.
    #[inline(always)]
    pub(super) fn peek<T>(
        &self,
        expr: &Expr,
        frame: &CallFrame,
        look: impl FnOnce(&Value) -> Option<T>,
    ) -> Option<T> {
        let global;
        look(match &expr.kind {
            ExprKind::Constant(value) => value,
            ExprKind::Local(slot, _) => &self.stack.values[frame.base + slot],
            ExprKind::Global(id) => {
                global = self.globals.slot(*id);
                &global.value
            }
            _ => return None,
        })
    }

    pub(super) fn operands(&mut self, exprs: &[Expr], frame: &CallFrame) -> Result<Vec<Value>> {
        exprs.iter().map(|expr| self.operand(expr, frame)).collect()
    }

    #[inline(always)]
    fn binary(
        &mut self,
        operator: Operator,
        [left, right]: [&Expr; 2],
        expr: &Expr,
        frame: &CallFrame,
    ) -> Result<Value> {
        if let Some(a) = self.formula(left, frame.base)
            && let Some(b) = self.formula(right, frame.base)
            && let Some(value) = small_arithmetic(operator, a, b)
        {
            return Ok(value);
        }
        self.binary_of_values(operator, left, right, expr, frame)
    }

    #[inline(never)]
    fn binary_of_values(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        expr: &Expr,
        frame: &CallFrame,
    ) -> Result<Value> {
        let (left, right) = (self.operand(left, frame)?, self.operand(right, frame)?);
        self.combine(operator, left, right).at(expr.span)
    }

    /// The other forms that inner loops are made of. The rest are kept out, to keep its stack frame small.
    #[inline(never)]
    fn compound(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Value> {
        match &expr.kind {
            ExprKind::List(entries) => {
                let (mut values, mut holes) = (Vec::with_capacity(entries.len()), 0);
                for entry in entries {
                    holes += usize::from(entry.is_none());
                    values.push(
                        entry
                            .as_ref()
                            .map_or(Ok(Value::Nothing), |entry| self.operand(entry, frame))?,
                    );
                }
                Ok(List::from_items(Items::Plain { values, holes }).into())
            }
            ExprKind::Chain(first, rest) => {
                if let Some(small) = self.formula(expr, frame.base) {
                    return Ok(Value::Int(small));
                }
                self.chain(first, rest, frame).at(expr.span)
            }
            _ => self.rare(expr, frame).at(expr.span),
        }
    }

    /// An entry of a list in a variable, at a position that is a formula.
    #[inline(always)]
    fn entry_in_place(&self, list: &Expr, index: &Expr, frame: &CallFrame) -> Option<Value> {
        let position = self.formula(index, frame.base)?;
        self.peek(
            list,
            frame,
            #[inline(always)]
            |list| plain_entry(list, position),
        )
    }

    #[inline(never)]
    fn indexed(
        &mut self,
        list: &Expr,
        index: &Expr,
        expr: &Expr,
        frame: &CallFrame,
    ) -> Result<Value> {
        let (list, index) = (self.operand(list, frame)?, self.operand(index, frame)?);
        let Some(entry) = index
            .as_int()
            .and_then(|position| plain_entry(&list, position))
        else {
            return self.entry(&list, &index).at(expr.span);
        };
        list.discard();
        index.discard();
        Ok(entry)
    }

    #[inline(always)]
    pub(super) fn combine(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if let (&Value::Int(a), &Value::Int(b)) = (&left, &right)
            && let Some(value) = small_arithmetic(operator, a, b)
        {
            std::mem::forget((left, right));
            return Ok(value);
        }
        self.operate(operator, &left, &right)
    }

    /// An expression as a statement, where a call need not give a value.
    pub(super) fn effect(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Value> {
        match &expr.kind {
            ExprKind::Call(function, arguments) => self
                .call_expression(function, arguments, frame)
                .at(expr.span),
            ExprKind::WithOptions(call, options) => {
                self.with_options(options, frame, |it| it.effect(call, frame))
            }
            _ => self.operand(expr, frame),
        }
    }

    pub(super) fn with_options<T>(
        &mut self,
        options: &[(FieldName, Expr)],
        frame: &CallFrame,
        call: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let options = self.record(options, frame)?;
        self.options.push(Rc::new(options));
        let result = call(self);
        self.options.pop();
        result
    }

    #[inline(never)]
    fn rare(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Value> {
        Ok(match &expr.kind {
            ExprKind::Captured(index, _) => match self.variable(&frame.variables[*index]) {
                Value::Nothing => self.unbound(expr)?,
                value => value,
            },
            ExprKind::Builtin(id) => match self.globals.builtin(*id) {
                Some(builtin) => self.builtin_value(builtin)?,
                None => bail!("there is no builtin {}", self.globals.name(*id)),
            },
            ExprKind::Text(bytes) => Value::bytes(bytes.clone()),
            ExprKind::Range {
                first,
                second,
                last,
            } => self.range(first, second.as_deref(), last, frame)?,
            ExprKind::Record(fields) => self.record(fields, frame)?.into(),
            ExprKind::Perm(cycles) => self.permutation(cycles, frame)?,
            ExprKind::Function(function) => self.make_closure(function, frame),
            ExprKind::Not(operand) => (!self.condition(operand, frame)?).into(),
            ExprKind::Negate(operand) => self
                .operand(operand, frame)
                .and_then(|value| self.negate(&value))?,
            ExprKind::Logic { stop_at, operands } => {
                for operand in operands {
                    if self.condition(operand, frame)? == *stop_at {
                        return Ok((*stop_at).into());
                    }
                }
                (!stop_at).into()
            }
            ExprKind::Select {
                list,
                index,
                many,
                level,
            } => {
                let (list, index) = (self.operand(list, frame)?, self.operand(index, frame)?);
                self.select(&list, &index, *many, *level)?
            }
            ExprKind::Component(owner, field) => {
                let (owner, name) = (self.operand(owner, frame)?, self.field_name(field, frame)?);
                self.component(&owner, &name)?
            }
            ExprKind::IsBound(place) => self.is_bound(place, frame)?.into(),
            _ => Some(self.effect(expr, frame)?)
                .filter(|value| !value.is_nothing())
                .ok_or_else(no_value)?,
        })
    }

    #[inline(always)]
    pub(super) fn condition(&mut self, expr: &Expr, frame: &CallFrame) -> Result<bool> {
        let value = self.operand(expr, frame)?;
        let Some(truth) = value.as_bool() else {
            return Err(Error::new(format!(
                "expected true or false, found {}",
                value.describe()
            ))
            .at(expr.span));
        };
        value.discard();
        Ok(truth)
    }

    fn chain(
        &mut self,
        first: &Expr,
        rest: &[(Operator, Expr)],
        frame: &CallFrame,
    ) -> Result<Value> {
        let mut value = self.operand(first, frame)?;
        if matches!(value, Value::Element(_) | Value::Word(_))
            && rest.iter().all(|link| link.0 == Operator::Multiply)
        {
            // A long word is multiplied out in one pass.
            let factors = rest.iter().map(|(_, factor)| self.operand(factor, frame));
            let factors = std::iter::once(Ok(value))
                .chain(factors)
                .collect::<Result<Vec<_>>>()?;
            return self.product(&factors);
        }
        for (operator, next) in rest {
            let right = self.operand(next, frame)?;
            value = self
                .combine(*operator, value, right)
                .at(first.span.to(next.span))?;
        }
        Ok(value)
    }

    fn range(
        &mut self,
        first: &Expr,
        second: Option<&Expr>,
        last: &Expr,
        frame: &CallFrame,
    ) -> Result<Value> {
        let mut bound = |expr: &Expr| {
            let value = self.operand(expr, frame)?;
            let wrong = || {
                Error::new(format!(
                    "a range needs integers below 2^63, not {}",
                    value.describe()
                ))
            };
            value.as_int().ok_or_else(wrong).at(expr.span)
        };
        let first = bound(first)?;
        let Some(step) = second
            .map(&mut bound)
            .transpose()?
            .map_or(Some(1), |second| second.checked_sub(first))
        else {
            bail!("the step of a range must be below 2^63");
        };
        Ok(Range::new(first, step, bound(last)?)?.into())
    }

    fn record(&mut self, fields: &[(FieldName, Expr)], frame: &CallFrame) -> Result<Record> {
        let mut components = crate::lang::value::RecordFields::with_capacity(fields.len());
        for (field, value) in fields {
            components.insert(self.field_name(field, frame)?, self.operand(value, frame)?);
        }
        Ok(Record::of(components))
    }

    fn permutation(&mut self, cycles: &[Vec<Expr>], frame: &CallFrame) -> Result<Value> {
        let mut point = |expr: &Expr| {
            let value = self.operand(expr, frame)?;
            let wrong = || {
                Error::new(format!(
                    "a cycle is made of positive integers, not {}",
                    value.describe()
                ))
            };
            let size = POINTS.check(value.as_count().unwrap_or(0))?;
            self.budget().reserve::<u64>(size)?;
            self.budget().tick(size)?;
            value.as_letter().ok_or_else(wrong).at(expr.span)
        };
        let cycles = cycles
            .iter()
            .map(|cycle| cycle.iter().map(&mut point).collect())
            .collect::<Result<Vec<_>>>()?;
        PointMap::from_cycles(&cycles)
            .map(Value::perm)
            .map_err(|twice| {
                Error::new(format!(
                    "the point {twice} occurs twice, but cycles must be disjoint"
                ))
                .with_help("to multiply cycles, put `*` between them")
            })
    }
}
