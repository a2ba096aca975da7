//! Instructions, which name their operands and the place of their result.
//!
//! An operand is a slot of the frame, a constant, a global or a captured variable, so reading a
//! variable takes no instruction. A temporary gives up what it owns to the one instruction that reads it.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;
use std::rc::Rc;

use super::Steps;
use crate::lang::Builtin;
use crate::lang::globals::GlobalId;
use crate::lang::source::Span;
use crate::lang::syntax::{Function, Operator};
use crate::lang::value::Variable;

/// Where an operand is. The slots of the frame come first: parameters, locals, then temporaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub u32);

impl Register {
    /// Where the numbers of [`Code::statics`] start.
    pub const STATIC: u32 = 1 << 30;
    /// Where those of the captured variables start: the closure's, then [`Code::shared`].
    pub const CAPTURED: u32 = 1 << 31;
    /// The place for the result of a call that need not give one.
    pub const NOWHERE: Self = Self(u32::MAX);
    /// The place for what the function returns. A value that is put there ends it.
    pub const RESULT: Self = Self(u32::MAX - 1);

    #[inline(always)]
    pub fn is_in_frame(self) -> bool {
        self.0 < Self::STATIC
    }

    /// Whether it keeps a value.
    #[inline(always)]
    pub fn is_variable(self) -> bool {
        self.0 < Self::RESULT.0
    }
}

/// The index of an instruction.
pub type CodeIndex = u32;

#[derive(Clone, Copy)]
pub struct Binary {
    pub to: Register,
    pub left: Register,
    pub right: Register,
}

/// The orders for which a comparison holds: a bit each for less, equal and greater.
#[derive(Clone, Copy)]
pub struct Comparison(pub u8);

impl Comparison {
    /// By their bits, from 1 on.
    const OPERATORS: [Operator; 6] = [
        Operator::Less,
        Operator::Equal,
        Operator::LessOrEqual,
        Operator::Greater,
        Operator::NotEqual,
        Operator::GreaterOrEqual,
    ];

    /// `None` for an operator that does not go by order.
    pub fn of(operator: Operator, is_negated: bool) -> Option<Self> {
        let bits = 1 + Self::OPERATORS.iter().position(|&it| it == operator)? as u8;
        Some(Self(if is_negated { bits ^ 0b111 } else { bits }))
    }

    /// Whether it is `=` or `<>`.
    #[inline(always)]
    pub fn is_equality(self) -> bool {
        matches!(self.0, 0b010 | 0b101)
    }

    pub fn operator(self) -> Operator {
        Self::OPERATORS[usize::from(self.0) - 1]
    }

    #[inline(always)]
    pub fn admits(self, order: Ordering) -> bool {
        u32::from(self.0) >> (order as i32 + 1) & 1 == 1
    }
}

/// The end of a `for` loop. Its state is two temporaries.
#[derive(Clone, Copy)]
pub struct Round {
    pub state: u32,
    pub variable: Register,
    pub body: CodeIndex,
    /// What a round costs the budget.
    pub steps: u32,
}

/// The name in `record.name`, with the position at which it was last found.
pub struct FieldSelector {
    pub name: Rc<str>,
    pub hint: Cell<u32>,
}

/// A list or a record, as an operand and the selections that lead from there.
pub struct OwnerPath {
    pub root: Register,
    pub route: Option<Box<Leg>>,
}

pub struct Leg {
    pub key: Key,
    /// The place of the expression up to this selection.
    pub span: Span,
    pub next: Option<Box<Leg>>,
}

pub enum Key {
    Position(Register),
    Name(FieldSelector),
}

/// The builtins that need no call in their usual cases.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InLine {
    Length,
    IsEmpty,
    IsInt,
    IsEvenInt,
    IsOddInt,
    AbsInt,
    QuoInt,
    RemInt,
    Minimum,
    Maximum,
    Add,
    Immutable,
}

/// The tag has a byte of its own, which is quicker to read than one folded into a field.
#[repr(u8)]
pub enum Instruction {
    Copy {
        to: Register,
        from: Register,
    },
    /// Unbinds a variable that is not global.
    Clear(Register),
    Compare(Comparison, Binary),
    Operate(Operator, Binary),
    Jump(CodeIndex),
    /// A jump backwards, which ticks the budget.
    Repeat {
        target: CodeIndex,
        steps: u32,
    },
    JumpIf {
        when: bool,
        condition: Register,
        target: CodeIndex,
    },
    JumpIfOrdered {
        comparison: Comparison,
        left: Register,
        right: Register,
        target: CodeIndex,
    },
    JumpIfBound {
        when: bool,
        target: CodeIndex,
        owner: OwnerPath,
        key: Box<Key>,
    },
    /// Begins a loop over `[first .. last]` and jumps to its end, unless that is no range.
    StartCounting {
        state: u32,
        first: Register,
        last: Register,
        target: CodeIndex,
    },
    /// The state is the next number, and the one after the last.
    NextNumber(Round),
    /// The state is the list, and the next index.
    NextEntry(Round),
    Entry {
        to: Register,
        index: Register,
        list: OwnerPath,
    },
    SetEntry {
        index: Register,
        from: Register,
        list: OwnerPath,
    },
    Component {
        to: Register,
        record: OwnerPath,
        selector: Box<FieldSelector>,
    },
    SetComponent {
        from: Register,
        record: OwnerPath,
        selector: Box<FieldSelector>,
    },
    /// Does the work of the call that follows and skips it, if the callee is still that builtin.
    TryInLine {
        kind: InLine,
        to: Register,
        callee: Register,
        arguments: [Register; 2],
        builtin: &'static Builtin,
    },
    Call {
        to: Register,
        callee: Register,
        /// The index in [`Code::callees`].
        site: u32,
        arguments: Box<[Register]>,
    },
    /// Anything else that is done with the values of some operands.
    Perform {
        to: Register,
        deed: Box<Deed>,
        operands: Box<[Register]>,
    },
}

const _: () = assert!(size_of::<Instruction>() <= 32);

/// What [`Instruction::Perform`] does with the values of its operands.
pub enum Deed {
    /// The value of a name whose builtin is a constant.
    GlobalOrConstant(GlobalId),
    Builtin(GlobalId),
    /// Three or more factors, with the place of the product up to each.
    Product(Vec<Span>),
    /// With where in the frame's captured variables the closure's own are.
    Closure(Rc<Function>, Box<[u32]>),
    /// A list without holes.
    List,
    /// A new list with the entries of a constant one.
    CopyOfList,
    /// For each position, whether an operand stands there or a hole.
    ListWithHoles(Vec<bool>),
    /// The places of the two or three bounds.
    Range(Vec<Span>),
    /// The names of the values, which ascend strictly.
    Record(Vec<Rc<str>>),
    /// Names and values in turn. The places are those of the names.
    ComputedRecord(Vec<Span>),
    /// The places of the points of each cycle.
    Permutation(Vec<Vec<Span>>),
    Negate,
    Select {
        many: bool,
        level: usize,
    },
    SetSelection,
    /// These four take a record and a name, which has this place.
    Component(Span),
    SetComponent(Span),
    HasComponent(Span),
    UnbindComponent(Span),
    UnbindEntry,
    UnbindGlobal(GlobalId),
    IsBound(Register),
    /// What a `for` loop goes through.
    Elements,
    /// The function, the arguments, and a record of options if `has_options`.
    Call {
        site: u32,
        has_options: bool,
        is_asked: bool,
    },
    /// An operation whose result is the statement's answer.
    Ask(Operator),
    /// Makes a value the statement's answer, and gives it.
    Answer,
    /// Whether these, a function and its first arguments, are `Assert` or `Info` above the level in force.
    IsMuted(Vec<Register>),
    Quit,
    Help(String),
    Refuse(String),
}

/// A use of a variable, which the instruction that takes it reads only after those from `since` on.
/// If one of them fails while the variable is unbound, that is the error.
pub struct VariableUse {
    pub operand: Register,
    pub name: Rc<str>,
    pub span: Span,
    pub since: CodeIndex,
    pub until: CodeIndex,
}

/// What is called, for the error that it is no function.
pub struct Callee {
    pub name: Rc<str>,
    pub span: Span,
}

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// The constants and the globals.
    pub statics: Vec<Variable>,
    /// The slots that are no temporaries.
    pub locals: usize,
    pub slots: usize,
    /// The captured variables: the closure's, and one for each shared slot.
    pub variables: usize,
    /// The number of parameters. `usize::MAX` if the function is variadic, or has shared slots.
    pub plain_arity: usize,
    /// The slots that inner functions capture. Each gets a variable when the function is entered.
    pub shared: Vec<usize>,
    /// For each static, the global that it is.
    pub globals: Vec<Option<GlobalId>>,
    /// For each instruction, the place of its errors.
    pub spans: Vec<Span>,
    /// In the order of the text.
    pub readings: Vec<VariableUse>,
    pub callees: Vec<Callee>,
    /// They are made when it first runs.
    pub steps: OnceCell<Steps>,
}

impl Code {
    #[inline(always)]
    pub fn is_temporary(&self, operand: Register) -> bool {
        (self.locals..self.slots).contains(&(operand.0 as usize))
    }

    /// The value of an operand that is a small constant.
    pub fn small_constant(&self, operand: Register) -> Option<i64> {
        let index = operand.0.checked_sub(Register::STATIC)? as usize;
        let is_constant = self.globals.get(index)?.is_none();
        self.statics[index].slot().small().filter(|_| is_constant)
    }
}
