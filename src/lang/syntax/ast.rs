//! The syntax tree. Its depth is bounded by the limit on nesting, as chains of operators are flat.

use std::rc::Rc;

use crate::lang::Value;
use crate::lang::globals::GlobalId;
use crate::lang::source::{Location, Span};

/// Tags lie far apart, so that the evaluator's matches compile to comparisons and not to jump tables.
/// On virtual machines that guard indirect jumps, one whose target changes costs as much as twenty.
const fn apart(tag: u16) -> u16 {
    tag * 23
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub enum Operator {
    Add = apart(0),
    Subtract = apart(1),
    Multiply = apart(2),
    Divide = apart(3),
    Modulo = apart(4),
    Power = apart(5),
    Equal = apart(6),
    NotEqual = apart(7),
    Less = apart(8),
    LessOrEqual = apart(9),
    Greater = apart(10),
    GreaterOrEqual = apart(11),
    In = apart(12),
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Modulo => "mod",
            Self::Power => "^",
            Self::Equal => "=",
            Self::NotEqual => "<>",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::In => "in",
        }
    }
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[repr(u16)]
pub enum ExprKind {
    Constant(Value) = apart(0),
    /// A slot of the running function.
    Local(usize, Rc<str>) = apart(1),
    /// One of the running closure's variables.
    Captured(usize, Rc<str>) = apart(2),
    Global(GlobalId) = apart(3),
    /// `::Name`: the builtin behind a global, whatever the user has bound.
    Builtin(GlobalId) = apart(4),
    /// A string, which is made anew each time since it can be changed.
    Text(Vec<u8>) = apart(5),
    List(Vec<Option<Expr>>) = apart(6),
    Range {
        first: Box<Expr>,
        second: Option<Box<Expr>>,
        last: Box<Expr>,
    } = apart(7),
    Record(Vec<(FieldName, Expr)>) = apart(8),
    Perm(Vec<Vec<Expr>>) = apart(9),
    Function(Rc<Function>) = apart(10),
    Not(Box<Expr>) = apart(11),
    Negate(Box<Expr>) = apart(12),
    /// `or` stops at the first operand that is true, `and` at the first that is false.
    Logic {
        stop_at: bool,
        operands: Vec<Expr>,
    } = apart(13),
    Binary(Operator, Box<Expr>, Box<Expr>) = apart(14),
    /// Three or more operands of one precedence, taken from the left.
    Chain(Box<Expr>, Vec<(Operator, Expr)>) = apart(15),
    Index(Box<Expr>, Box<Expr>) = apart(16),
    /// `list{positions}`, or any selection that follows `level` such: GAP applies it that far down.
    Select {
        list: Box<Expr>,
        index: Box<Expr>,
        many: bool,
        level: usize,
    } = apart(17),
    Component(Box<Expr>, FieldName) = apart(18),
    Call(Box<Expr>, Vec<Expr>) = apart(19),
    /// A call with options after `:`.
    WithOptions(Box<Expr>, Vec<(FieldName, Expr)>) = apart(20),
    IsBound(Box<Expr>) = apart(21),
}

pub enum FieldName {
    Named(Rc<str>),
    Computed(Box<Expr>),
}

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[repr(u16)]
pub enum StatementKind {
    Empty = apart(0),
    Expression(Expr) = apart(1),
    Assign(Expr, Expr) = apart(2),
    Unbind(Expr) = apart(3),
    If {
        branches: Vec<(Expr, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    } = apart(4),
    For {
        variable: Expr,
        list: Expr,
        body: Vec<Statement>,
    } = apart(5),
    While(Expr, Vec<Statement>) = apart(6),
    Repeat(Vec<Statement>, Expr) = apart(7),
    Break = apart(8),
    Continue = apart(9),
    Return(Option<Expr>) = apart(10),
    /// `quit` ends the file that is being read, `QUIT` everything.
    Quit {
        everything: bool,
    } = apart(11),
    /// `?Name`.
    Help(String) = apart(12),
}

pub struct Function {
    pub parameters: Vec<Rc<str>>,
    /// Whether the last parameter collects the remaining arguments.
    pub variadic: bool,
    /// Parameters and locals.
    pub slots: usize,
    pub captures: Vec<Capture>,
    pub body: FunctionBody,
    pub location: Location,
}

pub enum FunctionBody {
    Expression(Expr),
    Block(Vec<Statement>),
}

/// Where a new closure finds one of its variables in the function that makes it.
pub struct Capture {
    pub name: Rc<str>,
    /// Whether `index` is a slot of that function, and not one of its own captures.
    pub is_local: bool,
    pub index: usize,
}
