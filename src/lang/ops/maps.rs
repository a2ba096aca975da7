//! Operators on permutations and transformations.

use crate::lang::Value;
use crate::lang::syntax::Operator;

/// Work on so many points takes no look at the budget.
pub const FEW_POINTS: usize = 64;

/// The result where the left operand is a map, and the right one a map or a small exponent. It takes
/// time and memory in proportion to their degrees. `None` for any other case.
#[inline(always)]
pub fn on_maps(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    let Value::Perm(ours) = left else {
        let both = left.as_map().zip(right.as_map());
        let (ours, theirs) = both.filter(|_| operator == Operator::Multiply)?;
        return Some(Value::transformation(ours.then(theirs)));
    };
    Some(Value::perm(match (operator, right) {
        (Operator::Multiply, Value::Perm(theirs)) => ours.then(theirs),
        (Operator::Multiply, Value::Transformation(theirs)) => {
            return Some(Value::transformation(ours.then(theirs)));
        }
        (Operator::Divide, Value::Perm(theirs)) => ours.over(theirs),
        (Operator::Power, Value::Perm(theirs)) => ours.conjugate(theirs),
        (Operator::Power, Value::Int(-1)) => ours.inverse(),
        (Operator::Power, Value::Int(2)) => ours.then(ours),
        (Operator::Power, &Value::Int(count)) => ours.turned(count),
        _ => return None,
    }))
}

/// The larger degree, if the left operand is a map.
#[inline(always)]
pub fn points_of(left: &Value, right: &Value) -> Option<usize> {
    let theirs = right.as_map().map_or(0, |map| map.degree());
    Some(left.as_map()?.degree().max(theirs))
}
