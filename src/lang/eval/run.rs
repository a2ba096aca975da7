//! The loop over instructions.

use std::mem::ManuallyDrop;
use std::ptr;
use std::rc::Rc;

use smallvec::SmallVec;

use super::descent::Suspended;
use super::frame::CallFrame;
use super::operate::{not_a_truth, required};
use crate::lang::code::{Binary, CodeIndex, Instruction, Register};
use crate::lang::syntax::{Function, Operator};
use crate::lang::value::{Closure, List, Record, RecordFields, ValueSlot};
use crate::lang::{Error, Interpreter, Result, Value};

/// Tells the compiler that a path is the less usual one, so that the others keep their registers.
#[cold]
#[inline(always)]
fn rarely() {}

#[inline(always)]
fn residue(a: i64, b: i64) -> Option<i64> {
    (a >= 0 && b > 0).then(|| (a as u64 % b as u64) as i64)
}

impl CallFrame<'_> {
    #[inline(always)]
    fn both_small(&self, left: Register, right: Register) -> Option<(i64, i64)> {
        Some((self.small(left)?, self.small(right)?))
    }

    #[inline(never)]
    fn list(&self, entries: &[Register]) -> Result<Value> {
        let mut values = Vec::with_capacity(entries.len());
        for &entry in entries {
            values.push(self.fetch(entry)?);
        }
        Ok(List::dense(values).into())
    }

    #[inline(never)]
    fn record(&self, components: &[(Rc<str>, Register)]) -> Result<Value> {
        let mut sorted = Vec::with_capacity(components.len());
        for (name, value) in components {
            sorted.push((name.clone(), self.fetch(*value)?));
        }
        Ok(Record::of(RecordFields::of_sorted(sorted)).into())
    }

    #[inline(never)]
    fn closure(&self, function: &Rc<Function>, variables: &[u32]) -> Value {
        let variable = |&index: &u32| self.variables[index as usize].clone();
        Value::Closure(Rc::new(Closure {
            function: function.clone(),
            variables: variables.iter().map(variable).collect(),
        }))
    }

    /// The first number of `[first .. last]`, and the one at which counting stops.
    #[inline(always)]
    fn count_between(&self, first: Register, last: Register) -> Option<[i64; 2]> {
        let (first, last) = self.both_small(first, last)?;
        if last < first {
            return Some([first, first]);
        }
        let count = last.checked_sub(first)?.checked_add(1)?;
        Some([first, first.wrapping_add(count)])
    }
}

impl Interpreter {
    #[inline(never)]
    pub(super) fn run_code(&mut self, first: &CallFrame) -> Result<Value> {
        // Only copies of the frame are lent out, so that it can stay in registers.
        let mut frame = *first;
        let mut rest = frame.code.instructions.iter();
        let mut suspended = SmallVec::<[Suspended; 2]>::new();
        let error = 'run: loop {
            macro_rules! attempt {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(error) => break 'run Error::from(error),
                    }
                };
            }
            macro_rules! in_general {
                ($result:expr) => {{
                    rarely();
                    attempt!($result)
                }};
            }
            macro_rules! jump {
                ($target:expr) => {
                    rest = frame.code.instructions[$target as usize..].iter()
                };
            }
            macro_rules! leave {
                ($value:expr) => {{
                    let value = ManuallyDrop::new($value);
                    let Some(outer) = suspended.pop() else {
                        return Ok(ManuallyDrop::into_inner(value));
                    };
                    self.ascend(frame.slots);
                    (frame, rest) = (outer.frame, outer.rest);
                    (
                        outer.to,
                        attempt!(required(ManuallyDrop::into_inner(value), outer.to)),
                    )
                }};
            }
            macro_rules! arithmetic {
                ($operands:ident, $right:expr, $operator:ident, $on_small:expr) => {{
                    let both = frame
                        .small($operands.left)
                        .and_then(|left| Some((left, $right?)));
                    if let Some(small) = both.and_then(|(a, b)| $on_small(a, b)) {
                        self.store(&frame, $operands.to, Value::Int(small));
                        continue;
                    }
                    let operator = Operator::$operator;
                    let value = in_general!(self.combine(&{ frame }, operator, $operands));
                    ($operands.to, value)
                }};
            }
            let Some(instruction) = rest.next() else {
                unreachable!("all code ends in a return");
            };
            let (to, value) = match instruction {
                &Instruction::Copy { to, from } => (to, attempt!(frame.fetch(from))),
                &Instruction::Clear(variable) => (variable, Value::Nothing),
                Instruction::Add(it) => {
                    arithmetic!(it, frame.small(it.right), Add, i64::checked_add)
                }
                Instruction::Subtract(it) => {
                    arithmetic!(it, frame.small(it.right), Subtract, i64::checked_sub)
                }
                Instruction::Multiply(it) => {
                    arithmetic!(it, frame.small(it.right), Multiply, i64::checked_mul)
                }
                Instruction::Modulo(it) => arithmetic!(it, frame.small(it.right), Modulo, residue),
                Instruction::AddSmall(it, small) => {
                    arithmetic!(it, Some(*small), Add, i64::checked_add)
                }
                Instruction::SubtractSmall(it, small) => {
                    arithmetic!(it, Some(*small), Subtract, i64::checked_sub)
                }
                Instruction::ModuloSmall(it, small) => {
                    arithmetic!(it, Some(*small), Modulo, residue)
                }
                &Instruction::Compare(comparison, Binary { to, left, right }) => {
                    let truth = match frame.both_small(left, right) {
                        Some((a, b)) => comparison.accepts(a.cmp(&b)),
                        None => in_general!(self.holds(&{ frame }, comparison, left, right)),
                    };
                    (to, truth.into())
                }
                Instruction::Operate(operator, operands) => {
                    let value = in_general!(self.combine(&{ frame }, *operator, operands));
                    (operands.to, value)
                }
                Instruction::Product { to, factors } => (
                    *to,
                    in_general!(self.multiply_out(&{ frame }, *to, factors)),
                ),
                &Instruction::Jump(target) => {
                    jump!(target);
                    continue;
                }
                &Instruction::Repeat { target, steps } => {
                    attempt!(self.budget().tick(steps as usize));
                    jump!(target);
                    continue;
                }
                &Instruction::JumpIf {
                    when,
                    condition,
                    target,
                } => {
                    match frame.slot(condition).peek(Value::as_bool) {
                        Some(truth) if truth == when => jump!(target),
                        Some(_) => {}
                        None => break not_a_truth(&{ frame }, condition),
                    }
                    continue;
                }
                &Instruction::JumpIfOrdered {
                    comparison,
                    left,
                    right,
                    target,
                } => {
                    let truth = match frame.both_small(left, right) {
                        Some((a, b)) => comparison.accepts(a.cmp(&b)),
                        None => in_general!(self.holds(&{ frame }, comparison, left, right)),
                    };
                    if truth {
                        jump!(target);
                    }
                    continue;
                }
                &Instruction::JumpIfOrderedSmall {
                    ref comparison,
                    left,
                    right,
                    target,
                    small,
                } => {
                    let truth = match frame.small(left) {
                        Some(left) => comparison.accepts(left.cmp(&small)),
                        None => in_general!(self.holds(&{ frame }, *comparison, left, right)),
                    };
                    if truth {
                        jump!(target);
                    }
                    continue;
                }
                &Instruction::JumpIfHasEntry {
                    when,
                    ref list,
                    index,
                    target,
                } => {
                    let truth = match frame.quick_has_entry(list, index) {
                        Some(truth) => truth,
                        None => in_general!(self.has_entry(&{ frame }, list, index)),
                    };
                    if truth == when {
                        jump!(target);
                    }
                    continue;
                }
                &Instruction::StartCounting {
                    state,
                    first,
                    last,
                    target,
                } => {
                    if let Some([first, end]) = frame.count_between(first, last) {
                        frame.slots[state as usize].set(Value::Int(first));
                        frame.slots[state as usize + 1].set(Value::Int(end));
                        jump!(target);
                    }
                    continue;
                }
                Instruction::NextNumber(round) => {
                    let state = round.state as usize;
                    if let [next, end] = &frame.slots[state..state + 2]
                        && let (Some(number), Some(end)) = (next.small(), end.small())
                        && number != end
                    {
                        next.fill(Value::Int(number.wrapping_add(1)));
                        self.store(&frame, round.variable, Value::Int(number));
                        attempt!(self.budget().tick(round.steps as usize));
                        jump!(round.body);
                    }
                    continue;
                }
                Instruction::NextEntry(round) => {
                    attempt!(self.budget().tick(round.steps as usize));
                    let entry = match frame.quick_next_entry(round.state as usize) {
                        Some(entry) => entry,
                        None => match in_general!(self.next_bound_entry(&{ frame }, round)) {
                            Some(entry) => entry,
                            None => continue,
                        },
                    };
                    let entry = ManuallyDrop::new(entry);
                    jump!(round.body);
                    (round.variable, ManuallyDrop::into_inner(entry))
                }
                Instruction::Entry { to, index, list } => match frame.quick_entry(list, *index) {
                    Some(entry) => (*to, entry),
                    None => (*to, in_general!(self.any_entry(&{ frame }, list, *index))),
                },
                Instruction::SetEntry { index, from, list } => {
                    let mut value = ManuallyDrop::new(attempt!(frame.fetch(*from)));
                    let swapped = frame.swap_entry(list, *index, &mut value);
                    let value = ManuallyDrop::into_inner(value);
                    if swapped.is_some() {
                        value.discard();
                        frame.release(list.root);
                    } else {
                        in_general!(self.set_entry(&{ frame }, list, *index, value));
                    }
                    continue;
                }
                Instruction::Component {
                    to,
                    record,
                    selector,
                } => match frame.quick_component(record, selector) {
                    Some(component) => (*to, component),
                    None => {
                        let name = &selector.name;
                        (
                            *to,
                            in_general!(self.any_component(&{ frame }, record, name)),
                        )
                    }
                },
                Instruction::SetComponent {
                    from,
                    record,
                    selector,
                } => {
                    let mut value = ManuallyDrop::new(attempt!(frame.fetch(*from)));
                    let swapped = frame.swap_component(record, selector, &mut value);
                    let value = ManuallyDrop::into_inner(value);
                    if swapped.is_some() {
                        value.discard();
                        frame.release(record.root);
                    } else {
                        in_general!(self.set_component(&{ frame }, record, &selector.name, value));
                    }
                    continue;
                }
                &Instruction::TryInLine {
                    kind,
                    to,
                    callee,
                    ref arguments,
                    builtin,
                } => {
                    let is_it =
                        |it: &Value| matches!(it, Value::Builtin(it) if ptr::eq(*it, builtin));
                    if !frame.slot(callee).peek(is_it) {
                        continue;
                    }
                    let Some(value) = { frame }.in_line(kind, arguments) else {
                        continue;
                    };
                    rest.next();
                    (to, value)
                }
                Instruction::List { to, entries } => (*to, in_general!({ frame }.list(entries))),
                Instruction::Record { to, components } => {
                    (*to, in_general!({ frame }.record(components)))
                }
                Instruction::Closure {
                    to,
                    function,
                    variables,
                } => {
                    rarely();
                    (*to, { frame }.closure(function, variables))
                }
                Instruction::Call {
                    to,
                    callee,
                    site,
                    arguments,
                } => {
                    // SAFETY: each `ascend` is followed by a return to the outer frame.
                    if let Some(inner) = unsafe { self.descend(&frame, *callee, arguments) } {
                        suspended.push(Suspended {
                            frame,
                            rest,
                            to: *to,
                        });
                        frame = inner;
                        rest = frame.code.instructions.iter();
                        attempt!(self.budget().tick(rest.len()));
                        continue;
                    }
                    let value =
                        in_general!(self.call_operands(&{ frame }, *callee, *site, arguments));
                    (*to, attempt!(required(value, *to)))
                }
                &Instruction::Return(from) => leave!(attempt!(frame.fetch(from))),
                Instruction::ReturnNothing => leave!(Value::Nothing),
                Instruction::Perform { to, deed, operands } => {
                    let value = in_general!(self.perform(&{ frame }, deed, operands));
                    (*to, attempt!(required(value, *to)))
                }
            };
            self.store(&frame, to, value);
        };
        Err(self.unwind(frame, rest.len(), suspended, error))
    }

    /// Leaves all the calls of one loop, and notes where each stood.
    #[cold]
    fn unwind<'a>(
        &mut self,
        mut frame: CallFrame<'a>,
        mut instructions_left: usize,
        mut suspended: SmallVec<[Suspended<'a>; 2]>,
        mut error: Error,
    ) -> Error {
        loop {
            // A function that is stopped before its first instruction has no place to show.
            if let Some(at) = (frame.code.instructions.len() - instructions_left).checked_sub(1) {
                error = self.fault(&frame, at as CodeIndex, error);
            }
            let Some(outer) = suspended.pop() else {
                return error;
            };
            if let Some(Value::Closure(callee)) = frame.slots.last().map(ValueSlot::get) {
                error = error.within(&callee.function.location.source);
            }
            self.ascend(frame.slots);
            (frame, instructions_left) = (outer.frame, outer.rest.len());
        }
    }
}
