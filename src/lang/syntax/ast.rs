//! The syntax tree. Its depth is bounded by the limit on nesting, as chains of operators are flat.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::lang::Value;
use crate::lang::code::Code;
use crate::lang::globals::GlobalId;
use crate::lang::source::{Location, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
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
    /// Whether working it out calls a function, which may change variables.
    pub has_call: bool,
}

pub enum ExprKind {
    Constant(Value),
    /// A slot of the running function.
    Local(usize, Rc<str>),
    /// One of the running closure's variables.
    Captured(usize, Rc<str>),
    Global(GlobalId),
    /// `::Name`: the builtin behind a global, whatever the user has bound.
    Builtin(GlobalId),
    /// A string, which is made anew each time since it can be changed.
    Text(Vec<u8>),
    List(Vec<Option<Expr>>),
    /// The first entry, perhaps the second, and the last.
    Range(Vec<Expr>),
    Record(Vec<(FieldName, Expr)>),
    Perm(Vec<Vec<Expr>>),
    Function(Rc<Function>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    /// `or` stops at the first operand that is true, `and` at the first that is false.
    Logic {
        stop_at: bool,
        operands: Vec<Expr>,
    },
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// Three or more operands of one precedence, taken from the left.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Index(Box<Expr>, Box<Expr>),
    /// `list{positions}`, or any selection that follows `level` such: GAP applies it that far down.
    Select {
        list: Box<Expr>,
        index: Box<Expr>,
        many: bool,
        level: usize,
    },
    Component(Box<Expr>, FieldName),
    Call(Box<Invocation>),
    IsBound(Box<Expr>),
    /// Syntax that GAP has and frex does not. It is this error when it is run.
    Unsupported(String),
}

pub struct Invocation {
    pub function: Expr,
    pub arguments: Vec<Expr>,
    /// What follows a `:`.
    pub options: Vec<(FieldName, Expr)>,
}

pub enum FieldName {
    Named(Rc<str>),
    Computed(Box<Expr>),
}

impl FieldName {
    pub fn has_call(&self) -> bool {
        matches!(self, Self::Computed(name) if name.has_call)
    }
}

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

pub enum StatementKind {
    Empty,
    Expression(Expr),
    Assign(Expr, Expr),
    Unbind(Expr),
    If {
        branches: Vec<(Expr, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    For {
        variable: Expr,
        list: Expr,
        body: Vec<Statement>,
    },
    While(Expr, Vec<Statement>),
    Repeat(Vec<Statement>, Expr),
    Break,
    Continue,
    Return(Option<Expr>),
    /// `quit` ends the file that is being read, `QUIT` everything.
    Quit {
        everything: bool,
    },
    /// `?Name`.
    Help(String),
}

pub struct Function {
    pub parameters: Vec<Rc<str>>,
    /// Whether the last parameter collects the remaining arguments.
    pub variadic: bool,
    /// Parameters and locals.
    pub slots: usize,
    pub captures: Vec<Capture>,
    /// The slots that inner functions capture, ascending.
    pub shared: Vec<usize>,
    pub body: FunctionBody,
    pub location: Location,
    /// For a call that needs only a value, and for one that is asked for an answer.
    pub compiled: [OnceCell<Code>; 2],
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
