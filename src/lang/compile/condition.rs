//! Conditions, which become jumps.

use super::compiler::{Compiler, Jumps, ResultPlace};
use crate::lang::code::{Comparison, Instruction, Register};
use crate::lang::syntax::{Expr, ExprKind};

impl Compiler<'_> {
    /// The jumps that are taken if the condition has the value `when`. Otherwise control goes on.
    pub fn jumps_if(&mut self, condition: &Expr, when: bool) -> Jumps {
        let (mark, target) = (self.watermark(), 0);
        let jump = match &condition.kind {
            ExprKind::Not(operand) => return self.jumps_if(operand, !when),
            ExprKind::Logic { stop_at, operands } => return self.logic(*stop_at, operands, when),
            ExprKind::Binary(operator, left, right) => {
                Comparison::of(*operator, !when).map(|comparison| {
                    let [left, right] = self.sides(*operator, left, right);
                    Instruction::JumpIfOrdered {
                        comparison,
                        left,
                        right,
                        target,
                    }
                })
            }
            ExprKind::IsBound(place) => {
                self.selection(place)
                    .map(|(owner, key)| Instruction::JumpIfBound {
                        when,
                        target,
                        owner,
                        key: key.into(),
                    })
            }
            _ => None,
        };
        let jump = jump.unwrap_or_else(|| Instruction::JumpIf {
            when,
            condition: self.operand(condition),
            target,
        });
        self.consume(mark);
        vec![self.emit(jump, condition.span)]
    }

    fn logic(&mut self, stop_at: bool, operands: &[Expr], when: bool) -> Jumps {
        let (mut taken, mut passed) = (Jumps::new(), Jumps::new());
        for (at, operand) in operands.iter().enumerate() {
            if stop_at == when || at + 1 == operands.len() {
                taken.extend(self.jumps_if(operand, when));
            } else {
                passed.extend(self.jumps_if(operand, stop_at));
            }
        }
        self.land(passed);
        taken
    }

    /// A condition as a value.
    pub fn truth(&mut self, condition: &Expr, to: ResultPlace) -> Register {
        let if_false = self.jumps_if(condition, false);
        let to = to.unwrap_or_else(|| self.temporary());
        let [yes, no] = [true, false].map(|truth| self.constant(truth.into()));
        self.emit(Instruction::Copy { to, from: yes }, condition.span);
        let done = self.jump();
        self.land(if_false);
        self.emit(Instruction::Copy { to, from: no }, condition.span);
        self.land(vec![done]);
        to
    }
}
