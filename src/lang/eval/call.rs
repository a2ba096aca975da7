//! Calls, and the life of captured variables.

use std::rc::Rc;

use super::{CallFrame, Flow, no_value};
use crate::core::counted;
use crate::lang::syntax::{Expr, ExprKind, Function, FunctionBody};
use crate::lang::value::{Closure, List, Variable};
use crate::lang::{Error, Interpreter, Result, Value, bail};

impl Interpreter {
    /// Calls a function. A procedure gives [`Value::Nothing`].
    pub fn call(&mut self, function: &Value, arguments: &[Value]) -> Result<Value> {
        match function {
            Value::Closure(closure) => {
                let base = self.stack.values.len();
                self.stack.values.extend(arguments.iter().map(Value::share));
                self.enter(closure, base, false)
            }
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
        let value = if let Value::Closure(closure) = function {
            self.stack.values.push(argument);
            self.enter(closure, self.stack.values.len() - 1, false)?
        } else {
            self.call(function, &[argument])?
        };
        if value.is_nothing() {
            Err(no_value())
        } else {
            Ok(value)
        }
    }

    /// The values of a function on the entries of a list. Holes stay.
    pub fn images_under(&mut self, function: &Value, list: &List) -> Result<Vec<Value>> {
        let mut images = List::buffer(list.len(), self.budget())?;
        if let Value::Closure(closure) = function
            && let Function {
                body: FunctionBody::Expression(body),
                variadic: false,
                parameters,
                location,
                ..
            } = &*closure.function
            && parameters.len() == 1
        {
            // One frame serves all the calls.
            self.check_depth()?;
            let frame = CallFrame {
                base: self.stack.values.len(),
                variables: &closure.variables,
                is_asked: false,
            };
            self.stack.values.push(Value::Nothing);
            self.stack.calls += 1;
            let outcome = self.map_in_frame(body, &frame, list, &mut images);
            self.stack.calls -= 1;
            self.leave(frame.base);
            return outcome
                .map(|()| images)
                .map_err(|error| error.within(&location.source));
        }
        for index in 0..list.len() {
            images.push(
                list.get(index)
                    .map_or(Ok(Value::Nothing), |entry| self.apply(function, entry))?,
            );
        }
        Ok(images)
    }

    #[inline(never)]
    fn map_in_frame(
        &mut self,
        body: &Expr,
        frame: &CallFrame,
        list: &List,
        images: &mut Vec<Value>,
    ) -> Result<()> {
        for index in 0..list.len() {
            self.tick_for(body.span)?;
            let Some(entry) = list.get(index) else {
                images.push(Value::Nothing);
                continue;
            };
            std::mem::replace(&mut self.stack.values[frame.base], entry).discard();
            images.push(self.operand(body, frame)?);
            if !self.stack.open.is_empty() {
                self.close_variables(frame.base);
            }
        }
        Ok(())
    }

    pub(super) fn call_expression(
        &mut self,
        function: &Expr,
        arguments: &[Expr],
        frame: &CallFrame,
    ) -> Result<Value> {
        let closure = |value: &Value| {
            if let Value::Closure(closure) = value {
                Some(closure.clone())
            } else {
                None
            }
        };
        match self.peek(function, frame, closure) {
            Some(closure) => self.call_closure(&closure, arguments, frame),
            None => self.call_unknown(function, arguments, frame),
        }
    }

    #[inline(always)]
    fn call_closure(
        &mut self,
        closure: &Closure,
        arguments: &[Expr],
        frame: &CallFrame,
    ) -> Result<Value> {
        let base = self.stack.values.len();
        for argument in arguments {
            let value = self
                .operand(argument, frame)
                .inspect_err(|_| self.stack.values.truncate(base))?;
            self.stack.values.push(value);
        }
        self.enter(closure, base, false)
    }

    #[inline(never)]
    fn call_unknown(
        &mut self,
        function: &Expr,
        arguments: &[Expr],
        frame: &CallFrame,
    ) -> Result<Value> {
        let callee = self.operand(function, frame)?;
        match (&callee, arguments) {
            (Value::Closure(closure), _) => self.call_closure(closure, arguments, frame),
            (Value::Builtin(builtin), [only]) => {
                let values = [self.operand(only, frame)?];
                self.call_builtin(builtin, &values)
            }
            (Value::Builtin(builtin), [first, second]) => {
                let values = [self.operand(first, frame)?, self.operand(second, frame)?];
                self.call_builtin(builtin, &values)
            }
            (Value::Builtin(builtin), _) => {
                let values = self.operands(arguments, frame)?;
                self.call_builtin(builtin, &values)
            }
            (map @ (Value::Structure(_) | Value::Homomorphism(_)), _) => {
                let values = self.operands(arguments, frame)?;
                self.call_other(map, &values)?
                    .ok_or_else(|| self.not_a_function(function, map))
            }
            (other, _) => Err(self.not_a_function(function, other)),
        }
    }

    #[cold]
    pub(super) fn not_a_function(&self, callee: &Expr, value: &Value) -> Error {
        let name = match &callee.kind {
            ExprKind::Global(id) | ExprKind::Builtin(id) => self.globals.name(*id),
            ExprKind::Local(_, name) | ExprKind::Captured(_, name) => name.clone(),
            _ => "this".into(),
        };
        Error::new(format!("{name} is {}, not a function", value.type_name())).at(callee.span)
    }

    /// Runs a closure on the arguments that lie on the stack from `base`, and takes them off.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        closure: &Closure,
        base: usize,
        is_asked: bool,
    ) -> Result<Value> {
        // Taken apart and put together again, the result stays in registers.
        match self.run_body(closure, base, is_asked) {
            Ok(value) => {
                self.leave(base);
                Ok(value)
            }
            Err(error) => {
                self.leave(base);
                Err(error)
            }
        }
    }

    #[inline(always)]
    fn leave(&mut self, base: usize) {
        if !self.stack.open.is_empty() {
            self.close_variables(base);
        }
        while self.stack.values.len() > base {
            self.stack.values.pop().unwrap_or_default().discard();
        }
    }

    #[inline(always)]
    fn run_body(&mut self, closure: &Closure, base: usize, is_asked: bool) -> Result<Value> {
        let function = &*closure.function;
        if function.variadic || self.stack.values.len() - base != function.parameters.len() {
            self.collect_arguments(function, base)?;
        }
        self.check_depth()?;
        self.tick_for(function.location.span)?;
        let frame = CallFrame {
            base,
            variables: &closure.variables,
            is_asked,
        };
        self.stack.calls += 1;
        let result = match &function.body {
            FunctionBody::Expression(expr) => self.returned(expr, &frame),
            FunctionBody::Block(block) => {
                while self.stack.values.len() < base + function.slots {
                    self.stack.values.push(Value::Nothing);
                }
                match self.block_in_line(block, &frame) {
                    Ok(Flow::Return) => Ok(std::mem::take(&mut self.stack.returned)),
                    Ok(_) => Ok(Value::Nothing),
                    Err(error) => Err(error),
                }
            }
        };
        self.stack.calls -= 1;
        result.map_err(|error| error.within(&function.location.source))
    }

    /// Checks the number of arguments, and gathers the last ones for a variadic function.
    #[cold]
    fn collect_arguments(&mut self, function: &Function, base: usize) -> Result<()> {
        let given = self.stack.values.len() - base;
        let fixed = function.parameters.len() - usize::from(function.variadic);
        if !function.variadic || given < fixed {
            let at_least = if function.variadic { "at least " } else { "" };
            bail!(
                "the function takes {at_least}{}, not {given}",
                counted(fixed, "argument")
            );
        }
        let rest = self.stack.values.split_off(base + fixed);
        self.stack.values.push(Value::list(rest));
        Ok(())
    }

    pub(super) fn make_closure(&mut self, function: &Rc<Function>, frame: &CallFrame) -> Value {
        let variables = function.captures.iter().map(|capture| {
            if capture.is_local {
                self.open_variable(frame, capture.index)
            } else {
                frame.variables[capture.index].clone()
            }
        });
        Value::Closure(Rc::new(Closure {
            variables: variables.collect(),
            function: function.clone(),
        }))
    }

    fn open_variable(&mut self, frame: &CallFrame, index: usize) -> Variable {
        let slot = Some(frame.base + index);
        let mut ours = self
            .stack
            .open
            .iter()
            .rev()
            .take_while(|open| open.0.stack_slot.get() >= Some(frame.base));
        if let Some(known) = ours.find(|open| open.0.stack_slot.get() == slot) {
            return known.clone();
        }
        let variable = Variable::default();
        variable.0.stack_slot.set(slot);
        self.stack.open.push(variable.clone());
        variable
    }

    fn close_variables(&mut self, base: usize) {
        while let Some(variable) = self
            .stack
            .open
            .pop_if(|open| open.0.stack_slot.get() >= Some(base))
        {
            if let Some(slot) = variable.0.stack_slot.take() {
                variable
                    .0
                    .value
                    .replace(std::mem::take(&mut self.stack.values[slot]));
            }
        }
    }

    /// The value of a captured variable, or [`Value::Nothing`].
    #[inline]
    pub fn variable(&self, variable: &Variable) -> Value {
        match variable.0.stack_slot.get() {
            Some(slot) => self.stack.values[slot].share(),
            None => variable.0.value.borrow().share(),
        }
    }

    pub fn set_variable(&mut self, variable: &Variable, value: Value) {
        match variable.0.stack_slot.get() {
            Some(slot) => self.stack.values[slot] = value,
            None => variable.set_closed_value(value),
        }
    }
}
