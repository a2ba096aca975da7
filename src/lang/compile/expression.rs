//! Expressions. Only the last instruction of one writes its result, so that may go straight to a variable.

use std::cell::Cell;
use std::rc::Rc;

use super::compiler::{Compiler, ResultPlace};
use crate::lang::code::{
    Binary, Comparison, Deed, FieldSelector, Instruction, Key, Leg, OwnerPath, Register,
};
use crate::lang::source::Span;
use crate::lang::syntax::{Expr, ExprKind, FieldName, Operator};

pub fn selector(name: &Rc<str>) -> FieldSelector {
    FieldSelector {
        name: name.clone(),
        hint: Cell::new(0),
    }
}

fn operation(operator: Operator, operands: Binary) -> Instruction {
    match Comparison::of(operator, false) {
        Some(comparison) => Instruction::Compare(comparison, operands),
        None => Instruction::Operate(operator, operands),
    }
}

impl Compiler<'_> {
    /// Where the value is. A variable or a constant takes no instruction.
    pub fn operand(&mut self, expr: &Expr) -> Register {
        if let Some(constant) = self.immutable_literal(expr) {
            return constant;
        }
        let is_constant = |id| self.globals.builtin(id).is_some_and(|it| !it.is_function());
        if !matches!(expr.kind, ExprKind::Global(id) if is_constant(id))
            && let Some(variable) = self.variable(expr)
        {
            self.note_reading(variable, expr);
            return variable;
        }
        self.compute(expr, None)
    }

    /// An operand that waits for others. If they call anything, that may change the variable, so it is copied.
    pub fn operand_before(&mut self, expr: &Expr, calls_follow: bool) -> Register {
        match self.variable(expr) {
            Some(variable) if calls_follow && !variable.is_in_frame() => self.compute(expr, None),
            _ => self.operand(expr),
        }
    }

    /// An operand that is neither kept nor changed, so that a literal list need not be copied.
    pub fn only_read(&mut self, expr: &Expr, calls_follow: bool) -> Register {
        let literal = self.constant_list(expr);
        literal.unwrap_or_else(|| self.operand_before(expr, calls_follow))
    }

    pub fn operands<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<Register> {
        let exprs: Vec<_> = exprs.into_iter().collect();
        let last_call = exprs.iter().rposition(|expr| expr.has_call).unwrap_or(0);
        let numbered = exprs.into_iter().enumerate();
        numbered
            .map(|(at, expr)| self.operand_before(expr, at < last_call))
            .collect()
    }

    /// What an entry or a component is taken from. Its own selections wait too, unless a call may come between.
    pub fn owner(&mut self, mut expr: &Expr, calls_follow: bool) -> OwnerPath {
        let mut selections = Vec::new();
        loop {
            let inner = match &expr.kind {
                _ if calls_follow => break,
                ExprKind::Index(list, index) if !index.has_call => list,
                ExprKind::Component(record, FieldName::Named(_)) => record,
                _ => break,
            };
            selections.push(std::mem::replace(&mut expr, inner));
        }
        let root = self.operand_before(expr, calls_follow);
        let mut route = None;
        let mut end = &mut route;
        for selection in selections.into_iter().rev() {
            let key = match &selection.kind {
                ExprKind::Index(_, index) => Key::Position(self.operand(index)),
                ExprKind::Component(_, FieldName::Named(name)) => Key::Name(selector(name)),
                _ => continue,
            };
            let (span, next) = (selection.span, None);
            end = &mut end.insert(Box::new(Leg { key, span, next })).next;
        }
        OwnerPath { root, route }
    }

    /// The parts of `list[index]` or `record.name`. `None` for any other expression.
    pub fn selection(&mut self, expr: &Expr) -> Option<(OwnerPath, Key)> {
        Some(match &expr.kind {
            ExprKind::Index(list, index) => (
                self.owner(list, index.has_call),
                Key::Position(self.operand(index)),
            ),
            ExprKind::Component(record, FieldName::Named(name)) => {
                (self.owner(record, false), Key::Name(selector(name)))
            }
            _ => return None,
        })
    }

    /// The two sides of an operator.
    pub fn sides(&mut self, operator: Operator, left: &Expr, right: &Expr) -> [Register; 2] {
        let compares = operator == Operator::In || Comparison::of(operator, false).is_some();
        let mut side = |expr, calls_follow| match compares {
            true => self.only_read(expr, calls_follow),
            false => self.operand_before(expr, calls_follow),
        };
        [side(left, right.has_call), side(right, false)]
    }

    /// Emits the instructions that put the value somewhere, and tells where.
    pub fn compute(&mut self, expr: &Expr, to: ResultPlace) -> Register {
        let (mark, span) = (self.watermark(), expr.span);
        if let Some(from) = self.immutable_literal(expr) {
            return self.conclude(mark, to, span, |to| Instruction::Copy { to, from });
        }
        let (deed, operands) = match &expr.kind {
            ExprKind::Global(id)
                if self
                    .globals
                    .builtin(*id)
                    .is_some_and(|it| !it.is_function()) =>
            {
                (Deed::GlobalOrConstant(*id), Vec::new())
            }
            ExprKind::Constant(_)
            | ExprKind::Local(..)
            | ExprKind::Captured(..)
            | ExprKind::Global(_) => {
                let from = self.operand(expr);
                return self.conclude(mark, to, span, |to| Instruction::Copy { to, from });
            }
            ExprKind::Builtin(id) => (Deed::Builtin(*id), Vec::new()),
            ExprKind::Text(_) | ExprKind::List(_) => return self.list(expr, to),
            ExprKind::Range(bounds) => {
                let spans = bounds.iter().map(|bound| bound.span).collect();
                (Deed::Range(spans), self.operands(bounds))
            }
            ExprKind::Record(fields) => return self.record(fields, to, span),
            ExprKind::Perm(cycles) => {
                let spans = |cycle: &Vec<Expr>| cycle.iter().map(|point| point.span).collect();
                let deed = Deed::Permutation(cycles.iter().map(spans).collect());
                (deed, self.operands(cycles.iter().flatten()))
            }
            ExprKind::Function(function) => return self.closure(function, to, span),
            ExprKind::Not(_) | ExprKind::Logic { .. } => return self.truth(expr, to),
            ExprKind::IsBound(place) => return self.is_bound(place, expr, to),
            ExprKind::Negate(operand) => (Deed::Negate, vec![self.operand(operand)]),
            ExprKind::Binary(operator, left, right) => {
                let [left, right] = self.sides(*operator, left, right);
                return self.conclude(mark, to, span, |to| {
                    operation(*operator, Binary { to, left, right })
                });
            }
            ExprKind::Chain(first, rest) => return self.chain(first, rest, to),
            ExprKind::Index(list, index) => {
                let (list, index) = (self.owner(list, index.has_call), self.operand(index));
                return self.conclude(mark, to, span, |to| Instruction::Entry { to, index, list });
            }
            &ExprKind::Select {
                ref list,
                ref index,
                many,
                level,
            } => (
                Deed::Select { many, level },
                vec![
                    self.operand_before(list, index.has_call),
                    self.only_read(index, false),
                ],
            ),
            ExprKind::Component(record, FieldName::Named(name)) => {
                let record = self.owner(record, false);
                return self.conclude(mark, to, span, |to| Instruction::Component {
                    to,
                    record,
                    selector: selector(name).into(),
                });
            }
            ExprKind::Component(record, FieldName::Computed(name)) => {
                (Deed::Component(name.span), self.operands([&**record, name]))
            }
            ExprKind::Call(call) => return self.call(call, to, span, false),
            ExprKind::Unsupported(message) => (Deed::Refuse(message.clone()), Vec::new()),
        };
        self.perform(mark, to, span, deed, operands)
    }

    fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)], to: ResultPlace) -> Register {
        let mark = self.watermark();
        let up_to = |factor: &Expr| first.span.to(factor.span);
        if rest.iter().all(|link| link.0 == Operator::Multiply) {
            let factors = || std::iter::once(first).chain(rest.iter().map(|link| &link.1));
            let operands = self.operands(factors());
            let whole = factors().last().map_or(first.span, up_to);
            let deed = Deed::Product(factors().map(up_to).collect());
            return self.perform(mark, to, whole, deed, operands);
        }
        let mut left = self.operand_before(first, rest[0].1.has_call);
        for (at, (operator, next)) in rest.iter().enumerate() {
            let right = self.operand(next);
            let to = to.filter(|_| at + 1 == rest.len());
            left = self.conclude(mark, to, up_to(next), |to| {
                operation(*operator, Binary { to, left, right })
            });
        }
        left
    }

    /// The name of a component as a string, with its place.
    pub fn name_operand(&mut self, field: &FieldName, calls_follow: bool) -> (Register, Span) {
        match field {
            FieldName::Named(name) => (self.constant((**name).into()), Span::default()),
            FieldName::Computed(name) => (self.operand_before(name, calls_follow), name.span),
        }
    }

    fn is_bound(&mut self, place: &Expr, test: &Expr, to: ResultPlace) -> Register {
        let mark = self.watermark();
        let (deed, operands) = match (&place.kind, self.variable(place)) {
            (ExprKind::Global(id), _) if self.globals.builtin(*id).is_some() => {
                let from = self.constant(true.into());
                return self.conclude(mark, to, test.span, |to| Instruction::Copy { to, from });
            }
            (_, Some(variable)) => (Deed::IsBound(variable), Vec::new()),
            (ExprKind::Component(record, FieldName::Computed(name)), _) => (
                Deed::HasComponent(name.span),
                self.operands([&**record, name]),
            ),
            (ExprKind::Index(..) | ExprKind::Component(..), _) => return self.truth(test, to),
            _ => return self.compute(place, to),
        };
        self.perform(mark, to, test.span, deed, operands)
    }
}
