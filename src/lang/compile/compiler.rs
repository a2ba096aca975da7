//! The code so far, with its temporaries, constants and labels.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::lang::Value;
use crate::lang::code::{Code, CodeIndex, Deed, Instruction, Register, VariableUse};
use crate::lang::globals::{GlobalId, Globals};
use crate::lang::source::Span;
use crate::lang::syntax::{Expr, ExprKind, Function};
use crate::lang::value::Variable;

pub struct Compiler<'a> {
    pub code: Code,
    pub globals: &'a Globals,
    /// Whether what is returned is the statement's answer.
    pub is_asked: bool,
    /// The `break`s and the `continue`s of each open loop.
    pub loops: Vec<[Jumps; 2]>,
    /// How many variables the closure brings along.
    captures: usize,
    free_slot: usize,
    /// The readings whose instruction is still to come.
    pending: Vec<usize>,
    global_operands: FxHashMap<GlobalId, Register>,
    small_operands: FxHashMap<i64, Register>,
}

/// The instructions whose target is not known yet.
pub type Jumps = Vec<CodeIndex>;

/// The temporaries and readings that there were before the operands of an instruction.
#[derive(Clone, Copy)]
pub struct Watermark {
    free_slot: usize,
    pending: usize,
}

impl Watermark {
    /// Where a new temporary will be, once the operands since are consumed.
    pub fn next_temporary(self) -> Register {
        Register(self.free_slot as u32)
    }
}

/// Where a result goes. With `None`, to a new temporary.
pub type ResultPlace = Option<Register>;

impl<'a> Compiler<'a> {
    pub fn new(globals: &'a Globals, function: Option<&Function>, is_asked: bool) -> Self {
        let locals = function.map_or(0, |function| function.slots);
        Self {
            code: Code {
                locals,
                slots: locals,
                variables: function.map_or(0, |it| it.captures.len() + it.shared.len()),
                shared: function.map_or(Vec::new(), |function| function.shared.clone()),
                ..Code::default()
            },
            globals,
            is_asked,
            loops: Vec::new(),
            captures: function.map_or(0, |function| function.captures.len()),
            free_slot: locals,
            pending: Vec::new(),
            global_operands: FxHashMap::default(),
            small_operands: FxHashMap::default(),
        }
    }

    pub fn here(&self) -> CodeIndex {
        self.code.instructions.len() as CodeIndex
    }

    pub fn emit(&mut self, instruction: Instruction, span: Span) -> CodeIndex {
        self.code.instructions.push(instruction);
        self.code.spans.push(span);
        self.here() - 1
    }

    /// Points the jumps at the next instruction.
    pub fn land(&mut self, jumps: Jumps) {
        let here = self.here();
        for jump in jumps {
            match &mut self.code.instructions[jump as usize] {
                Instruction::Jump(target)
                | Instruction::JumpIf { target, .. }
                | Instruction::JumpIfOrdered { target, .. }
                | Instruction::JumpIfBound { target, .. }
                | Instruction::StartCounting { target, .. } => *target = here,
                _ => unreachable!("only jumps are collected"),
            }
        }
    }

    pub fn jump(&mut self) -> CodeIndex {
        self.emit(Instruction::Jump(0), Span::default())
    }

    pub fn watermark(&self) -> Watermark {
        Watermark {
            free_slot: self.free_slot,
            pending: self.pending.len(),
        }
    }

    /// Says that the next instruction takes all operands since the mark.
    pub fn consume(&mut self, mark: Watermark) {
        let until = self.here();
        for reading in self.pending.drain(mark.pending..) {
            self.code.readings[reading].until = until;
        }
        self.free_slot = mark.free_slot;
    }

    pub fn temporary(&mut self) -> Register {
        self.free_slot += 1;
        self.code.slots = self.code.slots.max(self.free_slot);
        Register(self.free_slot as u32 - 1)
    }

    /// Emits the instruction that takes the operands since the mark, and tells where its result is.
    pub fn conclude(
        &mut self,
        mark: Watermark,
        to: ResultPlace,
        span: Span,
        instruction: impl FnOnce(Register) -> Instruction,
    ) -> Register {
        self.consume(mark);
        let to = to.unwrap_or_else(|| self.temporary());
        self.emit(instruction(to), span);
        to
    }

    pub fn perform(
        &mut self,
        mark: Watermark,
        to: ResultPlace,
        span: Span,
        deed: Deed,
        operands: impl Into<Box<[Register]>>,
    ) -> Register {
        self.conclude(mark, to, span, |to| Instruction::Perform {
            to,
            deed: Box::new(deed),
            operands: operands.into(),
        })
    }

    fn new_static(&mut self, variable: Variable, global: Option<GlobalId>) -> Register {
        self.code.statics.push(variable);
        self.code.globals.push(global);
        Register(Register::STATIC + self.code.statics.len() as u32 - 1)
    }

    pub fn constant(&mut self, value: Value) -> Register {
        let small = value.as_int();
        if let Some(&known) = small.and_then(|small| self.small_operands.get(&small)) {
            return known;
        }
        let operand = self.new_static(Variable::holding(value), None);
        self.small_operands
            .extend(small.map(|small| (small, operand)));
        operand
    }

    /// The index of a captured variable of this function, or of a slot that inner ones capture.
    pub fn captured_index(&self, index: usize, is_local: bool) -> Option<u32> {
        let index = match is_local {
            true => self.captures + self.code.shared.binary_search(&index).ok()?,
            false => index,
        };
        Some(index as u32)
    }

    /// Where a variable is. `None` for any other expression.
    pub fn variable(&mut self, expr: &Expr) -> Option<Register> {
        let captured = |index| Register(Register::CAPTURED + index);
        Some(match expr.kind {
            ExprKind::Local(slot, _) => self
                .captured_index(slot, true)
                .map_or(Register(slot as u32), captured),
            ExprKind::Captured(index, _) => captured(index as u32),
            ExprKind::Global(id) => match self.global_operands.get(&id) {
                Some(&known) => known,
                None => {
                    let operand = self.new_static(self.globals.variable(id), Some(id));
                    self.global_operands.insert(id, operand);
                    operand
                }
            },
            _ => return None,
        })
    }

    /// What messages call an expression.
    pub fn name_of(&self, expr: &Expr) -> Rc<str> {
        match &expr.kind {
            ExprKind::Global(id) | ExprKind::Builtin(id) => self.globals.name(*id),
            ExprKind::Local(_, name) | ExprKind::Captured(_, name) => name.clone(),
            _ => "this".into(),
        }
    }

    pub fn note_reading(&mut self, operand: Register, variable: &Expr) {
        self.pending.push(self.code.readings.len());
        self.code.readings.push(VariableUse {
            operand,
            name: self.name_of(variable),
            span: variable.span,
            since: self.here(),
            until: self.here(),
        });
    }
}
