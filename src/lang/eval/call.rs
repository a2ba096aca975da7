//! Calls, from code and from builtins.

use smallvec::SmallVec;

use super::fault::{no_value, not_a_function};
use crate::core::counted;
use crate::lang::code::{CallFrame, Code};
use crate::lang::syntax::Statement;
use crate::lang::value::{Closure, List, ValueSlot, Variable};
use crate::lang::{Answer, Error, Interpreter, Result, Value, bail};

impl Interpreter {
    /// Calls a function. A procedure gives [`Value::Nothing`].
    pub fn call(&mut self, function: &Value, arguments: &[Value]) -> Result<Value> {
        match function {
            Value::Closure(closure) => {
                self.call_closure(closure, arguments.iter().map(Value::share), false)
            }
            Value::Builtin(builtin) => self.call_builtin(builtin, arguments),
            other => self
                .call_other(other, arguments)?
                .ok_or_else(|| Error::new(format!("{} is not a function", other.type_name()))),
        }
    }

    /// Calls a function that must give a value.
    pub fn call_for_value(&mut self, function: &Value, arguments: &[Value]) -> Result<Value> {
        match self.call(function, arguments)? {
            Value::Nothing => Err(no_value()),
            value => Ok(value),
        }
    }

    /// Calls a function of one argument that must give a value.
    pub fn apply(&mut self, function: &Value, argument: Value) -> Result<Value> {
        self.calling(function, |it, function| function.given(it, argument))
    }

    /// As [`Interpreter::call`], for a call whose value is passed on unchanged.
    pub fn ask(&mut self, function: &Value, arguments: &[Value]) -> Result<Answer> {
        match function {
            Value::Builtin(builtin) => self.ask_builtin(builtin, arguments),
            Value::Closure(closure) => self
                .answer_of(|it| it.call_closure(closure, arguments.iter().map(Value::share), true)),
            _ => self.call(function, arguments).map(Answer::of),
        }
    }

    pub(in crate::lang) fn execute_top_level(&mut self, statement: &Statement) -> Result<Answer> {
        let code = statement.compile(&self.globals);
        let answer = self
            .answer_of(|it| it.with_slots(&code, |it, slots| it.run_and_clear(&code, slots, &[])));
        self.stack.shrink();
        answer
    }

    /// What code that was compiled for an answer leaves.
    fn answer_of(&mut self, run: impl FnOnce(&mut Self) -> Result<Value>) -> Result<Answer> {
        let outcome = run(self);
        let answer = self.stack.answered.take();
        outcome.map(|_| answer.unwrap_or_default())
    }

    #[inline(never)]
    pub(super) fn call_closure(
        &mut self,
        closure: &Closure,
        mut arguments: impl ExactSizeIterator<Item = Value>,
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
        let code = function.code(&self.globals, is_asked);
        self.check_depth()?;
        self.budget().tick(code.instructions.len())?;
        self.stack.calls += 1;
        let result = self.with_slots(
            code,
            #[inline(always)]
            |it, slots| {
                for (slot, argument) in slots[..fixed].iter().zip(&mut arguments) {
                    slot.fill(argument);
                }
                if function.variadic {
                    slots[fixed].fill(List::dense(arguments.collect()).into());
                }
                it.run_and_clear(code, slots, &closure.variables)
            },
        );
        self.stack.calls -= 1;
        result.map_err(|error| error.within(&function.location.source))
    }

    /// Lends `work` empty slots for the code, which it must leave so.
    #[inline(always)]
    pub(super) fn with_slots<T>(
        &mut self,
        code: &Code,
        work: impl FnOnce(&mut Self, &[ValueSlot]) -> Result<T>,
    ) -> Result<T> {
        let (base, top) = (self.stack.top, self.stack.top + code.slots);
        if top > self.stack.slots.len() {
            self.grow_stack(top)?;
        }
        let all = self.stack.slots.clone();
        self.stack.top = top;
        let floor = std::mem::replace(&mut self.stack.floor, self.stack.suspended.len());
        let caller = self.stack.running;
        let result = work(self, &all[base..top]);
        (self.stack.top, self.stack.floor) = (base, floor);
        self.stack.running = caller;
        result
    }

    #[inline(always)]
    fn run_and_clear(
        &mut self,
        code: &Code,
        slots: &[ValueSlot],
        variables: &[Variable],
    ) -> Result<Value> {
        let value = match code.shared.is_empty() {
            true => self.run_code(&CallFrame::new(code, slots, variables), code.linked()),
            false => self.run_sharing(code, slots, variables),
        };
        slots.iter().for_each(ValueSlot::clear);
        self.stack.fault.take().map_or(Ok(value), Err)
    }

    /// Moves the locals that inner functions capture to variables of their own, and runs the code.
    #[inline(never)]
    fn run_sharing(&mut self, code: &Code, slots: &[ValueSlot], captured: &[Variable]) -> Value {
        let outer = self.stack.shared.len();
        let mut variables: SmallVec<[Variable; 8]> = captured.iter().cloned().collect();
        for &slot in &code.shared {
            let variable = Variable::holding(slots[slot].take());
            self.stack.shared.push(variable.clone());
            variables.push(variable);
        }
        let value = self.run_code(&CallFrame::new(code, slots, &variables), code.linked());
        self.stack.shared.truncate(outer);
        value
    }
}

pub(super) fn check_callable(frame: &CallFrame, callee: &Value, site: u32) -> Result<()> {
    if callee.is_function() || callee.is_homomorphism() {
        return Ok(());
    }
    Err(not_a_function(&frame.code.callees[site as usize], callee))
}
