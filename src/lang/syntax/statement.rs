//! Statements, blocks and functions.

use std::rc::Rc;

use super::lexer::Token;
use super::parser::outside_subset;
use super::scope::Scope;
use super::{Expr, ExprKind, Function, FunctionBody, Operator, Parser, Statement, StatementKind};
use crate::lang::Result;
use crate::lang::source::{Location, Span};

impl Parser<'_> {
    /// A statement without its `;`.
    pub(super) fn statement(&mut self, top_level: bool) -> Result<Statement> {
        let start = self.span;
        let keyword = match self.token {
            Token::Fixed(";" | ";;") => {
                return Ok(Statement {
                    kind: StatementKind::Empty,
                    span: start,
                });
            }
            Token::Fixed(
                word @ ("if" | "for" | "while" | "repeat" | "break" | "continue" | "return"
                | "quit" | "QUIT" | "Unbind" | "local"),
            ) => (self.advance(), word).1,
            _ => "",
        };
        let kind = match keyword {
            "if" => self.conditional()?,
            "for" => {
                let variable = self.variable()?;
                if self.token != Token::Operator(Operator::In) {
                    return Err(self.expected("`in`"));
                }
                self.advance();
                StatementKind::For {
                    variable,
                    list: self.expression()?,
                    body: self.do_block()?,
                }
            }
            "while" => StatementKind::While(self.expression()?, self.do_block()?),
            "repeat" => StatementKind::Repeat(self.loop_body("until")?, self.expression()?),
            "break" | "continue" if self.loops == 0 => {
                return Err(self.fault(start, format!("`{keyword}` is outside any loop")));
            }
            "break" => StatementKind::Break,
            "continue" => StatementKind::Continue,
            "return" if self.scopes.is_empty() => {
                return Err(self.fault(start, "`return` is outside any function"));
            }
            "return" if self.sees(";") || self.sees(";;") => StatementKind::Return(None),
            "return" => StatementKind::Return(Some(self.expression()?)),
            "quit" | "QUIT" => StatementKind::Quit {
                everything: keyword == "QUIT" || !top_level,
            },
            "Unbind" => StatementKind::Unbind(self.bracketed_place()?),
            "local" => {
                return Err(self.fault(
                    start,
                    "`local` must come first in a function, and only once",
                ));
            }
            _ if self.sees_atomic() => self.atomic_block()?,
            _ => self.assignment_or_expression(top_level)?,
        };
        Ok(Statement {
            kind,
            span: start.to(self.previous),
        })
    }

    /// The word is no keyword here, so it may name a variable too.
    fn sees_atomic(&self) -> bool {
        self.text() == "atomic" && self.lexer.clone().next().0 == Token::Name
    }

    fn atomic_block(&mut self) -> Result<StatementKind> {
        let start = self.span;
        self.advance();
        self.separated(|parser| {
            if matches!(parser.text(), "readonly" | "readwrite") {
                parser.advance();
            }
            parser.expression()
        })?;
        self.do_block()?;
        let refusal = ExprKind::Unsupported(outside_subset("`atomic`"));
        Ok(StatementKind::Expression(self.node(start, refusal)))
    }

    fn assignment_or_expression(&mut self, top_level: bool) -> Result<StatementKind> {
        let expr = self.expression()?;
        if self.eat(":=") {
            let place = match expr.kind {
                ExprKind::Select { level: 0, .. } => expr,
                _ => self.place(expr)?,
            };
            return Ok(StatementKind::Assign(place, self.expression()?));
        }
        match expr.kind {
            ExprKind::Call(_) => {}
            _ if top_level || !(self.sees(";") || self.sees(";;")) => {}
            ExprKind::Binary(Operator::Equal, ..) => {
                return Err(self
                    .fault(expr.span, "a comparison is not a statement")
                    .with_help("to assign, write `:=`"));
            }
            _ => {
                let error = self.fault(
                    expr.span,
                    "only a call or an assignment can be a statement inside a block",
                );
                return Err(
                    error.with_help("use `Print` to show a value, or `return` to give it back")
                );
            }
        }
        Ok(StatementKind::Expression(expr))
    }

    fn place(&self, expr: Expr) -> Result<Expr> {
        use ExprKind::{Captured, Component, Global, Index, Local, Select, Unsupported};
        match expr.kind {
            Local(..) | Captured(..) | Global(_) | Index(..) | Component(..) | Unsupported(_) => {
                Ok(expr)
            }
            Select { .. } => Ok(Expr {
                kind: Unsupported(outside_subset("this use of `{ }`")),
                ..expr
            }),
            _ => Err(self.fault(
                expr.span,
                "expected a variable, an entry of a list or a component of a record",
            )),
        }
    }

    /// The argument of `IsBound` or `Unbind`.
    pub(super) fn bracketed_place(&mut self) -> Result<Expr> {
        self.expect("(")?;
        let place = self.expression()?;
        self.expect(")")?;
        self.place(place)
    }

    fn conditional(&mut self) -> Result<StatementKind> {
        let mut branches = Vec::new();
        while branches.is_empty() || self.eat("elif") {
            let condition = self.expression()?;
            self.expect("then")?;
            branches.push((condition, self.block()?));
        }
        let otherwise = if self.eat("else") {
            self.block()?
        } else {
            Vec::new()
        };
        self.expect("fi")?;
        Ok(StatementKind::If {
            branches,
            otherwise,
        })
    }

    fn do_block(&mut self) -> Result<Vec<Statement>> {
        self.expect("do")?;
        self.loop_body("od")
    }

    fn loop_body(&mut self, closer: &str) -> Result<Vec<Statement>> {
        self.loops += 1;
        let body = self.block()?;
        self.loops -= 1;
        self.expect(closer).map(|()| body)
    }

    fn block(&mut self) -> Result<Vec<Statement>> {
        self.descend()?;
        let mut statements = Vec::new();
        while !matches!(
            self.token,
            Token::End | Token::Fixed("fi" | "elif" | "else" | "od" | "until" | "end")
        ) {
            statements.push(self.statement(false)?);
            if !self.eat(";;") {
                self.expect(";")?;
            }
        }
        self.depth -= 1;
        Ok(statements)
    }

    /// A function in any of its three notations.
    #[inline(never)]
    pub(super) fn function(&mut self) -> Result<ExprKind> {
        let start = self.span;
        let mut scope = Scope::default();
        let is_long = self.eat("function");
        let closer = if is_long {
            Some(self.expect("(").map(|()| ")")?)
        } else {
            self.eat("{").then_some("}")
        };
        let parameters = match closer {
            None => vec![self.declare(&mut scope)?],
            Some(closer) if self.sees(closer) => Vec::new(),
            Some(_) => self.separated(|parser| parser.declare(&mut scope))?,
        };
        let variadic = (!parameters.is_empty() && self.eat("...")) || parameters == ["arg".into()];
        closer.map_or(Ok(()), |closer| self.expect(closer))?;
        if !is_long {
            self.expect("->")?;
        } else if self.eat("local") {
            self.separated(|parser| parser.declare(&mut scope))?;
            if !self.eat(";;") {
                self.expect(";")?;
            }
        }
        self.scopes.push(scope);
        let outer = (std::mem::take(&mut self.loops), self.last_call);
        let body = if is_long {
            FunctionBody::Block(
                self.block()
                    .and_then(|block| self.expect("end").map(|()| block))?,
            )
        } else {
            FunctionBody::Expression(self.expression()?)
        };
        (self.loops, self.last_call) = outer;
        Ok(self.close_function(start, parameters, variadic, body))
    }

    #[inline(never)]
    fn close_function(
        &mut self,
        start: Span,
        parameters: Vec<Rc<str>>,
        variadic: bool,
        body: FunctionBody,
    ) -> ExprKind {
        let scope = self.scopes.pop().unwrap_or_default();
        let location = Location {
            source: self.source.clone(),
            span: start.to(self.previous),
        };
        ExprKind::Function(Rc::new(Function {
            parameters,
            variadic,
            slots: scope.slots(),
            captures: scope.captures,
            shared: scope.shared.into_iter().collect(),
            body,
            location,
            compiled: Default::default(),
        }))
    }

    fn declare(&mut self, scope: &mut Scope) -> Result<Rc<str>> {
        let span: Span = self.span;
        let name: Rc<str> = self.name()?.into();
        if !scope.declare(name.clone()) {
            return Err(self.fault(
                span,
                format!("this function has two variables named {name}"),
            ));
        }
        Ok(name)
    }
}
