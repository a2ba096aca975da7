//! From text to a tree in which every name is resolved.
//!
//! Import order: ast, lexer, scope, parser, expression, statement.

mod ast;
mod expression;
mod lexer;
mod parser;
mod scope;
mod statement;

pub use ast::{
    Capture, Expr, ExprKind, FieldName, Function, FunctionBody, Invocation, Operator, Statement,
    StatementKind,
};
pub use lexer::{KEYWORDS, is_identifier, plainest};
pub use parser::Parser;

pub use expression::parse_integer;
