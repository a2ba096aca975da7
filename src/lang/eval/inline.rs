//! The smallest builtins on their usual arguments, which would cost far less than their call.

use super::frame::CallFrame;
use crate::lang::Value;
use crate::lang::code::{InLine, Register};

impl CallFrame<'_> {
    /// What the builtin would give. With `None` nothing has happened, and it must be called.
    #[inline(always)]
    pub fn in_line(&self, builtin: InLine, &[first, second]: &[Register; 2]) -> Option<Value> {
        let small = || self.small(first);
        let length = || {
            let length = self.slot(first).peek(|list| Some(list.as_list()?.len()))?;
            self.release(first);
            Some(length)
        };
        Some(match builtin {
            InLine::Length => Value::Int(length()? as i64),
            InLine::IsEmpty => (length()? == 0).into(),
            InLine::IsInt => small().map(|_| Value::True)?,
            InLine::IsEvenInt => (small()? & 1 == 0).into(),
            InLine::IsOddInt => (small()? & 1 == 1).into(),
            InLine::AbsInt => Value::Int(small()?.checked_abs()?),
            InLine::QuoInt => Value::Int(small()?.checked_div(self.small(second)?)?),
            InLine::RemInt => Value::Int(small()?.checked_rem(self.small(second)?)?),
            InLine::Minimum => Value::Int(small()?.min(self.small(second)?)),
            InLine::Maximum => Value::Int(small()?.max(self.small(second)?)),
            InLine::Immutable => self.freeze_in_place(first)?,
            InLine::Add => self.add_in_place(first, second).map(|()| Value::Nothing)?,
        })
    }

    /// A list without containers, which nothing else holds, need not be copied.
    #[inline(never)]
    fn freeze_in_place(&self, list: Register) -> Option<Value> {
        let is_own = |it: &Value| it.holders() == 1 && it.is_flat_list();
        if !self.is_temporary(list) || !self.slot(list).peek(is_own) {
            return None;
        }
        Some(self.take(list)).inspect(Value::freeze)
    }

    #[inline(never)]
    fn add_in_place(&self, list: Register, entry: Register) -> Option<()> {
        let value = self.slot(entry).get();
        self.slot(list)
            .peek(|list| list.as_list()?.try_push(value))?;
        self.release(entry);
        self.release(list);
        Some(())
    }
}
