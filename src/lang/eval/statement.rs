//! The effects of statements.

use super::{CallFrame, Flow, Located};
use crate::lang::source::Span;
use crate::lang::syntax::{Expr, Statement, StatementKind};
use crate::lang::value::Range;
use crate::lang::{Answer, Error, ErrorKind, Interpreter, Result, Value};

impl Interpreter {
    /// Only an expression or an assignment has a value.
    pub(in crate::lang) fn execute_top_level(&mut self, statement: &Statement) -> Result<Answer> {
        let frame = CallFrame::default();
        match &statement.kind {
            StatementKind::Expression(expr) => self.answer(expr, &frame),
            StatementKind::Assign(place, expr) => {
                let answer = self.answer_with_value(expr, &frame)?;
                self.assign(place, answer.value.clone(), &frame)
                    .map(|()| answer)
            }
            _ => self
                .block(std::slice::from_ref(statement), &frame)
                .map(|_| Answer::default()),
        }
    }

    #[inline(never)]
    pub(super) fn block(&mut self, statements: &[Statement], frame: &CallFrame) -> Result<Flow> {
        self.block_in_line(statements, frame)
    }

    /// For the bodies of functions and loops, which then cost no call.
    #[inline(always)]
    pub(super) fn block_in_line(
        &mut self,
        statements: &[Statement],
        frame: &CallFrame,
    ) -> Result<Flow> {
        for statement in statements {
            let flow = self.run_statement(statement, frame)?;
            if flow != Flow::Next {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn run_statement(&mut self, mut statement: &Statement, frame: &CallFrame) -> Result<Flow> {
        while let StatementKind::If {
            branches,
            otherwise,
        } = &statement.kind
        {
            let mut chosen = otherwise;
            for (condition, block) in branches {
                if self.condition(condition, frame)? {
                    chosen = block;
                    break;
                }
            }
            statement = match &chosen[..] {
                [] => return Ok(Flow::Next),
                [only] => only,
                several => return self.block(several, frame),
            };
        }
        match &statement.kind {
            StatementKind::Assign(place, expr) => match self.formula(expr, frame.base) {
                Some(small) => self.assign_small(place, small, frame)?,
                None => self.assign_value(place, expr, frame)?,
            },
            StatementKind::Expression(expr) => self.effect(expr, frame)?.discard(),
            StatementKind::Return(Some(expr)) => {
                let value = self.returned(expr, frame)?;
                std::mem::replace(&mut self.stack.returned, value).discard();
                return Ok(Flow::Return);
            }
            _ => return self.rare_statement(statement, frame).at(statement.span),
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn assign_value(&mut self, place: &Expr, expr: &Expr, frame: &CallFrame) -> Result<()> {
        let value = self.operand(expr, frame)?;
        self.assign(place, value, frame)
    }

    #[inline(never)]
    fn rare_statement(&mut self, statement: &Statement, frame: &CallFrame) -> Result<Flow> {
        let span = statement.span;
        match &statement.kind {
            StatementKind::For {
                variable,
                list,
                body,
            } => return self.for_loop(variable, list, body, span, frame),
            StatementKind::While(condition, body) => {
                while self.condition(condition, frame)? {
                    if let Some(flow) = self.iterate(body, span, frame)? {
                        return Ok(flow);
                    }
                }
            }
            StatementKind::Repeat(body, condition) => loop {
                if let Some(flow) = self.iterate(body, span, frame)? {
                    return Ok(flow);
                }
                if self.condition(condition, frame)? {
                    break;
                }
            },
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Continue => return Ok(Flow::Continue),
            StatementKind::Return(None) => {
                self.stack.returned = Value::Nothing;
                return Ok(Flow::Return);
            }
            StatementKind::Unbind(place) => self.unbind(place, frame)?,
            StatementKind::Quit { .. } => return Err(Error::of_kind(ErrorKind::Quit(0), "quit")),
            StatementKind::Help(name) if name.is_empty() => self.write(self.library.index())?,
            StatementKind::Help(name) => {
                let builtin = self
                    .library
                    .find(name)
                    .ok_or_else(|| self.unknown_name(name))?;
                self.write(builtin.help())?;
            }
            _ => {}
        }
        Ok(Flow::Next)
    }

    /// One round of a loop. `Some` ends the loop, with that flow.
    #[inline(always)]
    fn iterate(
        &mut self,
        body: &[Statement],
        span: Span,
        frame: &CallFrame,
    ) -> Result<Option<Flow>> {
        self.tick_for(span)?;
        Ok(match self.block_in_line(body, frame)? {
            Flow::Next | Flow::Continue => None,
            Flow::Break => Some(Flow::Next),
            Flow::Return => Some(Flow::Return),
        })
    }

    #[inline(never)]
    fn count_through(
        &mut self,
        variable: &Expr,
        range: Range,
        body: &[Statement],
        span: Span,
        frame: &CallFrame,
    ) -> Result<Flow> {
        for index in 0..range.len {
            self.assign_small(variable, range.at(index), frame)?;
            if let Some(flow) = self.iterate(body, span, frame)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn for_loop(
        &mut self,
        variable: &Expr,
        list: &Expr,
        body: &[Statement],
        span: Span,
        frame: &CallFrame,
    ) -> Result<Flow> {
        let collection = self
            .operand(list, frame)
            .and_then(|collection| self.elements(&collection).at(list.span))?;
        // A range that nothing else holds cannot change.
        if let (Some(range), 1) = (
            collection.as_list().and_then(|list| list.as_range()),
            collection.holders(),
        ) {
            return self.count_through(variable, range, body, span, frame);
        }
        for index in 0.. {
            // As in GAP, the loop also visits what its body adds to the list.
            let entry = match &collection {
                Value::List(list) if index < list.len() => list.get(index),
                Value::Periodic(list) if list.get(index).is_some() => list.get(index).cloned(),
                Value::List(_) | Value::Periodic(_) => break,
                other => {
                    return Err(Error::new(format!(
                        "`for` needs a list, not {}",
                        other.type_name()
                    ))
                    .at(list.span));
                }
            };
            let Some(entry) = entry else {
                self.budget().tick(1)?;
                continue;
            };
            self.assign(variable, entry, frame)?;
            if let Some(flow) = self.iterate(body, span, frame)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }
}
