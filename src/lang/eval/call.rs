//! Calls, from code and from builtins.

use std::mem::ManuallyDrop;

use smallvec::SmallVec;

use super::fault::{no_value, not_a_function};
use super::frame::{CallFrame, unbound};
use crate::core::counted;
use crate::lang::code::{Code, Register};
use crate::lang::syntax::{Function, Statement};
use crate::lang::value::{Closure, ValueSlot, Variable};
use crate::lang::{Answer, Error, Interpreter, Result, Value, bail};

impl Function {
    #[inline(always)]
    pub(super) fn takes_exactly(&self, count: usize) -> bool {
        self.parameters.len() == count && !self.variadic
    }
}

impl Interpreter {
    /// Calls a function. A procedure gives [`Value::Nothing`].
    pub fn call(&mut self, function: &Value, arguments: &[Value]) -> Result<Value> {
        match function {
            Value::Closure(closure) => self.call_closure(closure, arguments, false),
            Value::Builtin(builtin) => self.call_builtin(builtin, arguments),
            other => self
                .call_other(other, arguments)?
                .ok_or_else(|| Error::new(format!("{} is not a function", other.type_name()))),
        }
    }

    /// Calls a function that must give a value.
    pub fn call_for_value(&mut self, function: &Value, arguments: &[Value]) -> Result<Value> {
        Some(self.call(function, arguments)?)
            .filter(|value| !value.is_nothing())
            .ok_or_else(no_value)
    }

    /// Calls a function of one argument that must give a value.
    pub fn apply(&mut self, function: &Value, argument: Value) -> Result<Value> {
        self.calling(function, |it, function| function.on(it, [&argument]))
    }

    /// As [`Interpreter::call`], for a call whose value is passed on unchanged.
    pub fn ask(&mut self, function: &Value, arguments: &[Value]) -> Result<Answer> {
        match function {
            Value::Builtin(builtin) => self.ask_builtin(builtin, arguments),
            Value::Closure(closure) => {
                self.answer_of(|it| it.call_closure(closure, arguments, true))
            }
            _ => self.call(function, arguments).map(Answer::of),
        }
    }

    pub(in crate::lang) fn execute_top_level(&mut self, statement: &Statement) -> Result<Answer> {
        let code = statement.compile(&self.globals);
        let answer = self.answer_of(|it| it.in_frame(&code, &[], Self::run_and_clear));
        self.stack.shrink();
        answer
    }

    /// What code that was compiled for an answer leaves.
    fn answer_of(&mut self, run: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Answer> {
        let outcome = run(self);
        let answer = self.stack.answered.take();
        outcome.map(|_| answer.unwrap_or_default())
    }

    /// [`Instruction::Call`](crate::lang::code::Instruction::Call).
    #[inline(always)]
    pub(super) fn call_operands(
        &mut self,
        frame: &CallFrame,
        callee: Register,
        site: u32,
        arguments: &[Register],
    ) -> Result<Value> {
        let is_builtin = |callee: &Value| matches!(callee, Value::Builtin(_));
        match frame.slot(callee).peek(is_builtin) {
            true => self.call_builtin_at(frame, callee, site, arguments),
            false => self.call_closure_at(frame, callee, site, arguments),
        }
    }

    #[inline(never)]
    fn call_builtin_at(
        &mut self,
        frame: &CallFrame,
        callee: Register,
        site: u32,
        arguments: &[Register],
    ) -> Result<Value> {
        let builtin = frame.slot(callee).peek(|callee| match callee {
            Value::Builtin(builtin) => Some(*builtin),
            _ => None,
        });
        let (Some(builtin), ..=3) = (builtin, arguments.len()) else {
            return self.call_gathered(frame, frame.take(callee), site, arguments);
        };
        let mut values = ManuallyDrop::new([const { Value::Nothing }; 3]);
        let (values, mut are_bound) = (&mut values[..arguments.len()], true);
        for (value, &argument) in values.iter_mut().zip(arguments) {
            std::mem::forget(std::mem::replace(value, frame.take(argument)));
            are_bound &= !value.is_nothing();
        }
        let result = match are_bound {
            true => self.call_builtin(builtin, values),
            false => Err(unbound()),
        };
        for value in values {
            std::mem::take(value).discard();
        }
        result
    }

    #[inline(never)]
    fn call_closure_at(
        &mut self,
        frame: &CallFrame,
        callee: Register,
        site: u32,
        arguments: &[Register],
    ) -> Result<Value> {
        let closure = frame.slot(callee).peek(|callee| match callee {
            Value::Closure(it) if it.function.takes_exactly(arguments.len()) => Some(it.clone()),
            _ => None,
        });
        let Some(closure) = closure else {
            return self.call_gathered(frame, frame.take(callee), site, arguments);
        };
        frame.release(callee);
        self.enter(&closure, false, |slots| {
            for (slot, &argument) in slots.iter().zip(arguments) {
                slot.fill(frame.fetch(argument)?);
            }
            Ok(())
        })
    }

    #[inline(never)]
    fn call_gathered(
        &mut self,
        frame: &CallFrame,
        callee: Value,
        site: u32,
        arguments: &[Register],
    ) -> Result<Value> {
        check_callable(frame, &callee, site)?;
        self.call(&callee, &frame.fetch_all(arguments)?)
    }

    fn call_closure(
        &mut self,
        closure: &Closure,
        arguments: &[Value],
        is_asked: bool,
    ) -> Result<Value> {
        let function = &*closure.function;
        let (given, fixed) = (
            arguments.len(),
            function.parameters.len() - usize::from(function.variadic),
        );
        if given < fixed || given > fixed && !function.variadic {
            let at_least = if function.variadic { "at least " } else { "" };
            let wanted = counted(fixed, "argument");
            bail!("the function takes {at_least}{wanted}, not {given}");
        }
        self.enter(closure, is_asked, |slots| {
            for (slot, argument) in slots.iter().zip(&arguments[..fixed]) {
                slot.fill(argument.share());
            }
            if function.variadic {
                slots[fixed].fill(Value::list(arguments[fixed..].to_vec()));
            }
            Ok(())
        })
    }

    /// Runs a closure on the arguments that `fill` puts in its first slots.
    #[inline(always)]
    fn enter(
        &mut self,
        closure: &Closure,
        is_asked: bool,
        fill: impl FnOnce(&[ValueSlot]) -> Result<()>,
    ) -> Result<Value> {
        let code = closure.function.code(&self.globals, is_asked);
        self.check_depth()?;
        self.budget().tick(code.instructions.len())?;
        self.stack.calls += 1;
        let result = self.in_frame(
            code,
            &closure.variables,
            #[inline(always)]
            |it, frame| {
                fill(frame.slots).inspect_err(|_| frame.clear())?;
                it.run_and_clear(frame)
            },
        );
        self.stack.calls -= 1;
        result.map_err(|error| error.within(&closure.function.location.source))
    }

    /// Lends `work` an empty frame, which it must leave so.
    #[inline(always)]
    pub(super) fn in_frame<T>(
        &mut self,
        code: &Code,
        variables: &[Variable],
        work: impl FnOnce(&mut Self, &CallFrame) -> Result<T>,
    ) -> Result<T> {
        let (base, top) = (self.stack.top, self.stack.top + code.slots);
        if top > self.stack.slots.len() {
            self.grow_stack(top)?;
        }
        let all = self.stack.slots.clone();
        let frame = CallFrame {
            slots: &all[base..top],
            code,
            variables,
        };
        self.stack.top = top;
        let result = work(self, &frame);
        self.stack.top = base;
        result
    }

    #[inline(always)]
    pub(super) fn run_and_clear(&mut self, frame: &CallFrame) -> Result<Value> {
        let result = match frame.code.shared.is_empty() {
            true => self.run_code(frame),
            false => self.run_sharing(frame),
        };
        let value = ManuallyDrop::new(result.inspect_err(|_| frame.clear())?);
        frame.clear();
        Ok(ManuallyDrop::into_inner(value))
    }

    /// Moves the locals that inner functions capture to variables of their own, and runs the code.
    #[inline(never)]
    fn run_sharing(&mut self, frame: &CallFrame) -> Result<Value> {
        let outer = self.stack.shared.len();
        let mut variables = SmallVec::<[Variable; 8]>::from(frame.variables);
        for &slot in &frame.code.shared {
            let variable = Variable::holding(frame.slots[slot].take());
            self.stack.shared.push(variable.clone());
            variables.push(variable);
        }
        let result = self.run_code(&CallFrame {
            variables: &variables,
            ..*frame
        });
        self.stack.shared.truncate(outer);
        result
    }
}

pub(super) fn check_callable(frame: &CallFrame, callee: &Value, site: u32) -> Result<()> {
    if callee.is_function() || callee.is_homomorphism() {
        return Ok(());
    }
    Err(not_a_function(&frame.code.callees[site as usize], callee))
}
