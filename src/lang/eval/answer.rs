//! The expression whose value is the statement's own.
//!
//! Only there do a claim and a meaning survive. A function passes them on by returning the very
//! call or comparison that gave them; whatever else it asks on the way leaves no trace.

use super::{CallFrame, Located, no_value};
use crate::lang::ops::claim_of;
use crate::lang::syntax::{Expr, ExprKind};
use crate::lang::{Answer, Interpreter, Result, Value};

impl Interpreter {
    /// As [`Interpreter::call`], for a call whose value is passed on unchanged.
    pub fn ask(&mut self, function: &Value, arguments: &[Value]) -> Result<Answer> {
        match function {
            Value::Builtin(builtin) => self.ask_builtin(builtin, arguments),
            Value::Closure(closure) => {
                let base = self.stack.values.len();
                self.stack.values.extend_from_slice(arguments);
                let value = self.enter(closure, base, true)?;
                Ok(self
                    .stack
                    .answered
                    .take()
                    .unwrap_or_else(|| Answer::of(value)))
            }
            _ => self.call(function, arguments).map(Answer::of),
        }
    }

    /// A call need not give a value here.
    pub(super) fn answer(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Answer> {
        match &expr.kind {
            ExprKind::Call(function, arguments) => {
                let callee = self.operand(function, frame)?;
                if !callee.is_function() && !callee.is_homomorphism() {
                    return Err(self.not_a_function(function, &callee));
                }
                let arguments = self.operands(arguments, frame)?;
                self.ask(&callee, &arguments).at(expr.span)
            }
            ExprKind::WithOptions(call, options) => {
                self.with_options(options, frame, |it| it.answer(call, frame))
            }
            ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.operand(left, frame)?, self.operand(right, frame)?);
                let value = self
                    .combine(*operator, left.clone(), right.clone())
                    .at(expr.span)?;
                Ok(Answer {
                    claim: claim_of(*operator, &left, &right),
                    ..Answer::of(value)
                })
            }
            _ => self.operand(expr, frame).map(Answer::of),
        }
    }

    pub(super) fn answer_with_value(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Answer> {
        let answer = self.answer(expr, frame)?;
        if answer.value.is_nothing() {
            Err(no_value().at(expr.span))
        } else {
            Ok(answer)
        }
    }

    /// The value that a function returns. If the function was asked for an answer, that is kept too.
    #[inline(always)]
    pub(super) fn returned(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Value> {
        if frame.is_asked {
            self.keep_answer(expr, frame)
        } else {
            self.operand(expr, frame)
        }
    }

    #[cold]
    fn keep_answer(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Value> {
        let answer = self.answer_with_value(expr, frame)?;
        Ok(self.stack.answered.insert(answer).value.clone())
    }
}
