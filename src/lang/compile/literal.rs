//! Lists, records, permutations and functions, as they are written.

use std::rc::Rc;

use super::compiler::{Compiler, ResultPlace};
use crate::core::PointMap;
use crate::lang::Value;
use crate::lang::code::{Deed, Register};
use crate::lang::source::Span;
use crate::lang::syntax::{Expr, ExprKind, FieldName, Function, Operator};
use crate::lang::value::Range;

/// A larger power or permutation is built when it is reached, within the budget.
const LARGEST_CONSTANT_EXPONENT: usize = 1 << 10;
const LARGEST_CONSTANT_POINT: usize = 1 << 12;

/// The value of a literal that nothing can change.
fn immutable_value(expr: &Expr) -> Option<Value> {
    match &expr.kind {
        ExprKind::Constant(value) => Some(value.clone()),
        ExprKind::Binary(Operator::Power, base, exponent) => match (&base.kind, &exponent.kind) {
            (ExprKind::Constant(base), ExprKind::Constant(exponent)) => {
                let exponent = exponent
                    .as_count()
                    .filter(|&it| it <= LARGEST_CONSTANT_EXPONENT)?;
                Some(dashu_int::IBig::from(base.as_int()?).pow(exponent).into())
            }
            _ => None,
        },
        ExprKind::Perm(cycles) => {
            let point = |expr| {
                let point = immutable_value(expr)?.as_letter()?;
                (point.index() < LARGEST_CONSTANT_POINT).then_some(point)
            };
            let cycles: Option<Vec<_>> = cycles
                .iter()
                .map(|cycle| cycle.iter().map(point).collect())
                .collect();
            PointMap::from_cycles(&cycles?).ok().map(Value::perm)
        }
        _ => None,
    }
}

impl Compiler<'_> {
    pub fn immutable_literal(&mut self, expr: &Expr) -> Option<Register> {
        immutable_value(expr).map(|value| self.constant(value))
    }

    /// A string, or a list or range of immutable literals. The user must get only copies of it.
    pub fn constant_list(&mut self, expr: &Expr) -> Option<Register> {
        let list = match &expr.kind {
            ExprKind::Text(bytes) => Value::bytes(bytes.clone()),
            ExprKind::Range(bounds) if bounds.len() == 2 => {
                let [first, last] = [0, 1].map(|at| immutable_value(&bounds[at])?.as_int());
                Range::new(first?, 1, last?).ok()?.into()
            }
            ExprKind::List(entries) => entries
                .iter()
                .map(|entry| immutable_value(entry.as_ref()?))
                .collect::<Option<Value>>()?,
            _ => return None,
        };
        Some(self.constant(list))
    }

    pub fn list(&mut self, expr: &Expr, to: ResultPlace) -> Register {
        const MOST_OPERANDS: usize = 8;
        let (mark, span) = (self.watermark(), expr.span);
        let entries = match &expr.kind {
            ExprKind::List(entries) => &entries[..],
            _ => &[],
        };
        if (matches!(expr.kind, ExprKind::Text(_)) || entries.len() > MOST_OPERANDS)
            && let Some(constant) = self.constant_list(expr)
        {
            return self.perform(mark, to, span, Deed::CopyOfList, [constant]);
        }
        let operands = self.operands(entries.iter().flatten());
        if operands.len() < entries.len() {
            let deed = Deed::ListWithHoles(entries.iter().map(Option::is_some).collect());
            return self.perform(mark, to, span, deed, operands);
        }
        self.perform(mark, to, span, Deed::List, operands)
    }

    pub fn record(
        &mut self,
        fields: &[(FieldName, Expr)],
        to: ResultPlace,
        span: Span,
    ) -> Register {
        let mark = self.watermark();
        if let Some(names) = distinct_names(fields) {
            let values = self.operands(fields.iter().map(|field| &field.1));
            let mut components: Vec<_> = names.into_iter().zip(values).collect();
            components.sort_by(|a, b| a.0.cmp(&b.0));
            let (names, values): (_, Vec<_>) = components.into_iter().unzip();
            return self.perform(mark, to, span, Deed::Record(names), values);
        }
        let has_call = fields
            .iter()
            .any(|(name, value)| name.has_call() || value.has_call);
        let (mut operands, mut spans) = (Vec::new(), Vec::new());
        for (field, value) in fields {
            let (name, span) = self.name_operand(field, has_call);
            operands.extend([name, self.operand_before(value, has_call)]);
            spans.push(span);
        }
        self.perform(mark, to, span, Deed::ComputedRecord(spans), operands)
    }

    pub fn closure(&mut self, function: &Rc<Function>, to: ResultPlace, span: Span) -> Register {
        let captures = function.captures.iter();
        let variables = captures
            .filter_map(|capture| self.captured_index(capture.index, capture.is_local))
            .collect();
        let deed = Deed::Closure(function.clone(), variables);
        self.perform(self.watermark(), to, span, deed, [])
    }
}

/// The names, if all are written out and none comes twice.
fn distinct_names(fields: &[(FieldName, Expr)]) -> Option<Vec<Rc<str>>> {
    let mut seen = rustc_hash::FxHashSet::default();
    let names = fields.iter().map(|field| match &field.0 {
        FieldName::Named(name) => seen.insert(name).then(|| name.clone()),
        FieldName::Computed(_) => None,
    });
    names.collect()
}
