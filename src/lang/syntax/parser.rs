//! A recursive-descent parser for this grammar, where `{ }` repeats and `[ ]` is optional.
//!
//! ```text
//! statement   = expr | place ":=" expr | "Unbind" "(" place ")" | "return" [expr] | "break" | "continue"
//!             | "if" expr "then" block {"elif" expr "then" block} ["else" block] "fi"
//!             | "for" name "in" expr "do" block "od" | "while" expr "do" block "od"
//!             | "repeat" block "until" expr | "quit" | "QUIT"
//! block       = {statement ";"}
//! expr        = conjunction {"or" conjunction}
//! conjunction = relation {"and" relation}
//! relation    = {"not"} sum [("=" | "<>" | "<" | "<=" | ">" | ">=" | "in") sum]
//! sum         = product {("+" | "-") product}
//! product     = factor {("*" | "/" | "mod") factor}
//! factor      = {sign} selection ["^" {sign} selection]
//! selection   = atom {"[" expr ["," expr] "]" | "{" expr "}" | "." field | "(" [exprs] [":" options] ")"}
//! atom        = name | integer | string | character | list | range | record | permutation | "(" expr ")"
//!             | "IsBound" "(" place ")" | name "->" expr | "{" [names] "}" "->" expr
//!             | "function" "(" [names] ")" ["local" names ";"] block "end"
//! ```
//!
//! The rest of GAP's syntax, such as `x![2]`, is read too, and is an error only when it is run.

use std::rc::Rc;
use std::sync::Arc;

use super::lexer::{Lexer, Token};
use super::scope::Scope;
use super::{ExprKind, Function, Statement, StatementKind};
use crate::lang::globals::Globals;
use crate::lang::limits::NESTING;
use crate::lang::source::{Source, Span};
use crate::lang::{Error, ErrorKind, Result, Value};
use crate::notation::abbreviate;

pub(super) fn outside_subset(what: &str) -> String {
    format!("{what} is outside the subset of GAP that frex has")
}

pub struct Parser<'a> {
    pub(super) source: &'a Arc<Source>,
    pub(super) globals: &'a Globals,
    /// A name that stands for a value in this text alone.
    pub constant: Option<&'a (&'static str, Value)>,
    pub(super) lexer: Lexer<'a>,
    pub(super) token: Token,
    pub(super) span: Span,
    /// The span of the token before.
    pub(super) previous: Span,
    /// The functions that are open, innermost last.
    pub(super) scopes: Vec<Scope>,
    /// The loops that are open in the innermost function.
    pub(super) loops: usize,
    pub(super) depth: usize,
    /// Where the latest call of the innermost function ends.
    pub(super) last_call: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Arc<Source>, position: usize, globals: &'a Globals) -> Self {
        let mut lexer = Lexer {
            text: &source.text,
            position,
        };
        let (token, span) = lexer.next();
        let previous = Span {
            start: position,
            end: position,
        };
        Self {
            source,
            globals,
            constant: None,
            lexer,
            token,
            span,
            previous,
            scopes: Vec::new(),
            loops: 0,
            depth: 0,
            last_call: 0,
        }
    }

    /// Where the next statement starts, if there is one.
    pub fn next_start(&self) -> Option<usize> {
        (self.token != Token::End).then_some(self.span.start)
    }

    /// Where the last statement ended.
    pub fn consumed(&self) -> usize {
        self.previous.end
    }

    /// The next statement, and whether it ends in `;;`. After an error the parser stands past the statement.
    pub fn top_level(&mut self, last_semicolon_optional: bool) -> Result<(Statement, bool)> {
        let start = self.span;
        if self.token == Token::Help {
            let name = self
                .text()
                .trim_matches(|c: char| c == '?' || c == ';' || c.is_whitespace())
                .into();
            self.advance();
            return Ok((
                Statement {
                    kind: StatementKind::Help(name),
                    span: start,
                },
                true,
            ));
        }
        let parsed = self.statement(true).and_then(|statement| {
            let silent = self.eat(";;");
            if !(silent || last_semicolon_optional && self.token == Token::End) {
                self.expect(";")?;
            }
            Ok((statement, silent))
        });
        parsed.inspect_err(|_| self.skip_statement(start.start))
    }

    /// A source that is one function, which may use the variables of these names.
    pub fn lone_function(&mut self, outer: Vec<Rc<str>>) -> Result<Rc<Function>> {
        let mut scope = Scope::default();
        if let Some(name) = outer.iter().find(|&name| !scope.declare(name.clone())) {
            return Err(self.fault(self.span, format!("the variable {name} is listed twice")));
        }
        self.scopes.push(scope);
        match (self.expression()?.kind, &self.token) {
            (ExprKind::Function(function), Token::End) => Ok(function),
            _ => Err(self.fault(self.previous, "expected one function and nothing else")),
        }
    }

    /// Goes to the first `;` after the fault that is outside all blocks, so that no part of a broken block runs.
    fn skip_statement(&mut self, start: usize) {
        let fault = self.previous.end;
        self.lexer.position = start;
        self.advance();
        let mut open = 0_isize;
        loop {
            let ends = match self.token {
                Token::End => return,
                Token::Fixed("if" | "do" | "function" | "repeat") => {
                    open += 1;
                    false
                }
                Token::Fixed("fi" | "od" | "end" | "until") => {
                    open -= 1;
                    false
                }
                Token::Fixed(";" | ";;") => true,
                Token::OpenText { .. } | Token::Help => self.text().trim_end().ends_with(';'),
                _ => false,
            };
            self.advance();
            if ends && open <= 0 && self.previous.end >= fault {
                return;
            }
        }
    }

    pub(super) fn text(&self) -> &'a str {
        &self.lexer.text[self.span.range()]
    }

    pub(super) fn advance(&mut self) -> Token {
        let (token, span) = self.lexer.next();
        self.previous = std::mem::replace(&mut self.span, span);
        std::mem::replace(&mut self.token, token)
    }

    pub(super) fn sees(&self, fixed: &str) -> bool {
        matches!(self.token, Token::Fixed(found) if found == fixed)
    }

    pub(super) fn eat(&mut self, fixed: &str) -> bool {
        self.sees(fixed) && (self.advance(), true).1
    }

    pub(super) fn expect(&mut self, fixed: &str) -> Result<()> {
        if self.eat(fixed) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{fixed}`")))
        }
    }

    pub(super) fn name(&mut self) -> Result<&'a str> {
        if self.token != Token::Name {
            return Err(self.expected("a name"));
        }
        let name = self.text();
        self.advance();
        Ok(name)
    }

    /// One or more items with commas between.
    pub(super) fn separated<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Goes one level deeper. The caller puts `depth` back.
    pub(super) fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        NESTING
            .check(self.depth)
            .map(drop)
            .map_err(|error| self.fault(self.span, error.to_string()))
    }

    #[cold]
    pub(super) fn fault(&self, span: Span, message: impl Into<String>) -> Error {
        Error::of_kind(ErrorKind::Syntax, message).at(span)
    }

    #[cold]
    pub(super) fn expected(&self, wanted: &str) -> Error {
        let incomplete =
            |message: String, span| Error::of_kind(ErrorKind::Incomplete, message).at(span);
        match &self.token {
            Token::End => incomplete(
                format!("expected {wanted}, but the input ends"),
                self.previous,
            ),
            Token::OpenText { multiline: true } => {
                incomplete("this string is never closed".into(), self.span)
            }
            Token::OpenText { multiline: false } => {
                self.fault(self.span, "this string is not closed on its line")
            }
            Token::Bad(message) => self.fault(self.span, message),
            Token::Foreign(what) => self.fault(self.span, outside_subset(what)),
            _ if wanted == "`;`"
                && self.lexer.text[self.previous.end..self.span.start].contains('\n') =>
            {
                self.fault(self.previous, "expected `;` after this")
            }
            _ => self.fault(
                self.span,
                format!("expected {wanted}, found `{}`", abbreviate(self.text(), 40)),
            ),
        }
    }
}
