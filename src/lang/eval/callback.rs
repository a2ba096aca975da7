//! A function that a builtin calls again and again. One frame serves all the calls.

use super::fault::no_value;
use super::frame::CallFrame;
use crate::lang::{Interpreter, Result, Value};

pub struct Callback<'a, const COUNT: usize> {
    function: &'a Value,
    /// `None` unless it is a closure with just so many parameters.
    frame: Option<&'a CallFrame<'a>>,
}

impl Interpreter {
    /// Lends `work` a way to call the function with `COUNT` arguments.
    #[inline]
    pub fn calling<const COUNT: usize, T>(
        &mut self,
        function: &Value,
        work: impl FnOnce(&mut Self, &Callback<COUNT>) -> Result<T>,
    ) -> Result<T> {
        let closure = match function {
            Value::Closure(closure) if closure.function.takes_exactly(COUNT) => closure,
            _ => {
                let frame = None;
                return work(self, &Callback { function, frame });
            }
        };
        let code = closure.function.code(&self.globals, false);
        self.check_depth()?;
        self.stack.calls += 1;
        let result = self.in_frame(code, &closure.variables, |it, frame| {
            let frame = Some(frame);
            work(it, &Callback { function, frame })
        });
        self.stack.calls -= 1;
        result
    }
}

impl<const COUNT: usize> Callback<'_, COUNT> {
    /// The function must give a value.
    #[inline(always)]
    pub fn on(&self, it: &mut Interpreter, arguments: [&Value; COUNT]) -> Result<Value> {
        let (Some(frame), Value::Closure(closure)) = (self.frame, self.function) else {
            return it.call_for_value(self.function, &arguments.map(Value::share));
        };
        it.budget().tick(frame.code.instructions.len())?;
        for (slot, argument) in frame.slots[..COUNT].iter().zip(arguments) {
            slot.fill(argument.share());
        }
        match it.run_and_clear(frame) {
            Ok(Value::Nothing) => Err(no_value()),
            Ok(value) => Ok(value),
            Err(error) => Err(error.within(&closure.function.location.source)),
        }
    }
}
