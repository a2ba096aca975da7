//! Statements. A round of a loop costs the budget a step for each of its instructions.

use super::compiler::{Compiler, Jumps, ResultPlace};
use super::expression::selector;
use crate::lang::Value;
use crate::lang::code::{CodeIndex, Deed, Instruction, Register, Round};
use crate::lang::source::Span;
use crate::lang::syntax::{Expr, ExprKind, FieldName, Statement, StatementKind};

const NOWHERE: ResultPlace = Some(Register::NOWHERE);

impl Compiler<'_> {
    /// Only an expression or an assignment has an answer.
    pub fn top_level(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Expression(expr) => _ = self.answer(expr, NOWHERE),
            StatementKind::Assign(place, expr) => self.assign(place, expr, true),
            _ => self.statement(statement),
        }
    }

    pub fn block(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let (mark, span) = (self.watermark(), statement.span);
        match &statement.kind {
            StatementKind::Empty => {}
            StatementKind::Expression(expr) => _ = self.compute(expr, NOWHERE),
            StatementKind::Assign(place, expr) => self.assign(place, expr, false),
            StatementKind::Unbind(place) => self.unbind(place, span),
            StatementKind::If {
                branches,
                otherwise,
            } => self.conditional(branches, otherwise),
            StatementKind::For {
                variable,
                list,
                body,
            } => self.for_loop(variable, list, body, span),
            StatementKind::While(condition, body) => {
                let start = self.here();
                let mut exits = self.jumps_if(condition, false);
                exits.extend(self.loop_body(body));
                self.repeat_from(start, exits, span);
            }
            StatementKind::Repeat(body, condition) => {
                let start = self.here();
                let mut exits = self.loop_body(body);
                exits.extend(self.jumps_if(condition, true));
                self.repeat_from(start, exits, span);
            }
            kind @ (StatementKind::Break | StatementKind::Continue) => {
                let jump = self.jump();
                if let Some(jumps) = self.loops.last_mut() {
                    jumps[usize::from(matches!(kind, StatementKind::Continue))].push(jump);
                }
            }
            StatementKind::Return(Some(expr)) => self.return_value(expr),
            StatementKind::Return(None) => {
                _ = self.emit(Instruction::Clear(Register::RESULT), span)
            }
            StatementKind::Quit { .. } => _ = self.perform(mark, NOWHERE, span, Deed::Quit, []),
            StatementKind::Help(name) => {
                self.perform(mark, NOWHERE, span, Deed::Help(name.clone()), []);
            }
        }
    }

    /// As in GAP, the place is worked out before the value.
    fn assign(&mut self, place: &Expr, expr: &Expr, is_asked: bool) {
        if let Some(variable) = self.variable(place) {
            match is_asked {
                true => self.answer(expr, Some(variable)),
                false => self.compute(expr, Some(variable)),
            };
            return;
        }
        let (mark, span) = (self.watermark(), place.span);
        let value = |compiler: &mut Self| match is_asked {
            true => compiler.answer(expr, None),
            false => compiler.operand(expr),
        };
        let mut parts = |owner, key: &Expr| {
            [
                self.operand_before(owner, key.has_call || expr.has_call),
                self.only_read(key, expr.has_call),
                value(self),
            ]
        };
        let (deed, operands) = match &place.kind {
            ExprKind::Index(list, index) => {
                let list = self.owner(list, index.has_call || expr.has_call);
                let (index, from) = (self.operand_before(index, expr.has_call), value(self));
                self.conclude(mark, NOWHERE, span, |_| Instruction::SetEntry {
                    list,
                    index,
                    from,
                });
                return;
            }
            ExprKind::Component(record, FieldName::Named(name)) => {
                let (record, from) = (self.owner(record, expr.has_call), value(self));
                self.conclude(mark, NOWHERE, span, |_| Instruction::SetComponent {
                    record,
                    from,
                    selector: selector(name).into(),
                });
                return;
            }
            ExprKind::Component(record, FieldName::Computed(name)) => {
                (Deed::SetComponent(name.span), parts(record, name))
            }
            ExprKind::Select { list, index, .. } => (Deed::SetSelection, parts(list, index)),
            _ => {
                self.compute(place, NOWHERE);
                return;
            }
        };
        self.perform(mark, NOWHERE, span, deed, operands);
    }

    fn unbind(&mut self, place: &Expr, span: Span) {
        let mark = self.watermark();
        let (deed, operands) = match (&place.kind, self.variable(place)) {
            (ExprKind::Global(id), _) => (Deed::UnbindGlobal(*id), Vec::new()),
            (_, Some(variable)) => {
                self.emit(Instruction::Clear(variable), span);
                return;
            }
            (ExprKind::Index(list, index), _) => {
                (Deed::UnbindEntry, self.operands([&**list, index]))
            }
            (ExprKind::Component(record, field), _) => {
                let record = self.operand_before(record, field.has_call());
                let (name, span) = self.name_operand(field, false);
                (Deed::UnbindComponent(span), vec![record, name])
            }
            _ => {
                self.compute(place, NOWHERE);
                return;
            }
        };
        self.perform(mark, NOWHERE, span, deed, operands);
    }

    fn conditional(&mut self, branches: &[(Expr, Vec<Statement>)], otherwise: &[Statement]) {
        let mut done = Jumps::new();
        for (at, (condition, block)) in branches.iter().enumerate() {
            let next = self.jumps_if(condition, false);
            self.block(block);
            if at + 1 < branches.len() || !otherwise.is_empty() {
                done.push(self.jump());
            }
            self.land(next);
        }
        self.block(otherwise);
        self.land(done);
    }

    /// Gives the `break`s. The `continue`s go to the instruction after it.
    fn loop_body(&mut self, body: &[Statement]) -> Jumps {
        self.loops.push(Default::default());
        self.block(body);
        let [breaks, continues] = self.loops.pop().unwrap_or_default();
        self.land(continues);
        breaks
    }

    fn repeat_from(&mut self, target: CodeIndex, exits: Jumps, span: Span) {
        let steps = self.here() - target + 1;
        self.emit(Instruction::Repeat { target, steps }, span);
        self.land(exits);
    }

    fn for_loop(&mut self, variable: &Expr, list: &Expr, body: &[Statement], span: Span) {
        let outer = self.watermark();
        let (state, next_index) = (self.temporary(), self.temporary());
        let mark = self.watermark();
        let (start, next): (_, fn(Round) -> Instruction) = match &list.kind {
            ExprKind::Range(bounds) if bounds.len() == 2 => {
                let operands = self.operands(bounds);
                let start = Instruction::StartCounting {
                    state: state.0,
                    first: operands[0],
                    last: operands[1],
                    target: 0,
                };
                let start = self.emit(start, list.span);
                // This is reached only to say what is wrong with the range.
                let deed = Deed::Range(bounds.iter().map(|bound| bound.span).collect());
                self.perform(mark, NOWHERE, list.span, deed, operands);
                (start, Instruction::NextNumber)
            }
            _ => {
                let collection = self.only_read(list, false);
                self.perform(mark, Some(state), list.span, Deed::Elements, [collection]);
                let (to, from) = (next_index, self.constant(Value::Int(0)));
                self.emit(Instruction::Copy { to, from }, span);
                (self.jump(), Instruction::NextEntry)
            }
        };
        let first = self.here();
        let exits = self.loop_body(body);
        self.land(vec![start]);
        let round = Round {
            state: state.0,
            variable: self.variable(variable).unwrap_or(Register::NOWHERE),
            body: first,
            steps: self.here() - first + 1,
        };
        self.emit(next(round), span);
        self.land(exits);
        self.emit(Instruction::Clear(state), span);
        self.consume(outer);
    }
}
