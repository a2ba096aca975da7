//! Expressions, from the loosest operator down to the atoms.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use super::lexer::Token;
use super::parser::outside_subset;
use super::scope::resolve;
use super::{Expr, ExprKind, FieldName, Invocation, Operator, Parser};
use crate::lang::limits::INTEGER_BITS;
use crate::lang::source::Span;
use crate::lang::value::{Char, interned};
use crate::lang::{Result, Value};

/// The precedences of the operators that chain from the left.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tier {
    Relation,
    Sum,
    Product,
}

fn tier(operator: Operator) -> Option<Tier> {
    match operator {
        Operator::Power => None,
        Operator::Add | Operator::Subtract => Some(Tier::Sum),
        Operator::Multiply | Operator::Divide | Operator::Modulo => Some(Tier::Product),
        _ => Some(Tier::Relation),
    }
}

impl Parser<'_> {
    /// A node that runs from `start` to the last token read.
    pub(super) fn node(&self, start: Span, kind: ExprKind) -> Expr {
        Expr {
            kind,
            span: start.to(self.previous),
            has_call: self.last_call > start.start,
        }
    }

    pub(super) fn expression(&mut self) -> Result<Expr> {
        let depth = self.depth;
        self.descend()?;
        let expr = self.logic("or", |parser| parser.logic("and", Self::negation));
        self.depth = depth;
        expr
    }

    fn logic(&mut self, word: &str, operand: impl Fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let start = self.span;
        let first = operand(self)?;
        if !self.sees(word) {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.eat(word) {
            operands.push(operand(self)?);
        }
        Ok(self.node(
            start,
            ExprKind::Logic {
                stop_at: word == "or",
                operands,
            },
        ))
    }

    fn negation(&mut self) -> Result<Expr> {
        let start = self.span;
        if !self.eat("not") {
            return self.chain(Tier::Relation);
        }
        self.descend()?;
        let operand = self.negation()?;
        self.depth -= 1;
        Ok(self.node(start, ExprKind::Not(operand.into())))
    }

    #[inline(always)]
    fn link(&mut self, level: Tier) -> Result<Expr> {
        match level {
            Tier::Relation => self.chain(Tier::Sum),
            Tier::Sum => self.chain(Tier::Product),
            Tier::Product => self.signed(Self::power),
        }
    }

    fn chain(&mut self, level: Tier) -> Result<Expr> {
        let start = self.span;
        let first = self.link(level)?;
        self.rest_of_chain(level, start, first)
    }

    #[inline(never)]
    fn rest_of_chain(&mut self, level: Tier, start: Span, first: Expr) -> Result<Expr> {
        let mut rest = Vec::new();
        while let Token::Operator(operator) = self.token
            && tier(operator) == Some(level)
        {
            if level == Tier::Relation && !rest.is_empty() {
                return Err(self
                    .fault(self.span, "comparisons do not chain")
                    .with_help("write `a < b and b < c`"));
            }
            self.advance();
            rest.push((operator, self.link(level)?));
        }
        if rest.len() > 1 {
            return Ok(self.node(start, ExprKind::Chain(first.into(), rest)));
        }
        Ok(match rest.pop() {
            Some((operator, second)) => self.node(
                start,
                ExprKind::Binary(operator, first.into(), second.into()),
            ),
            None => first,
        })
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let (start, mut negative) = (self.span, false);
        while let Token::Operator(sign @ (Operator::Add | Operator::Subtract)) = self.token {
            negative ^= sign == Operator::Subtract;
            self.advance();
        }
        let expr = operand(self)?;
        Ok(match expr.kind {
            _ if !negative => expr,
            ExprKind::Constant(Value::Int(small)) => {
                self.node(start, ExprKind::Constant(Value::Int(-small)))
            }
            _ => self.node(start, ExprKind::Negate(expr.into())),
        })
    }

    fn power(&mut self) -> Result<Expr> {
        let start = self.span;
        let base = self.selection()?;
        if self.token != Token::Operator(Operator::Power) {
            return Ok(base);
        }
        self.advance();
        let exponent = self.signed(Self::selection)?;
        if self.token == Token::Operator(Operator::Power) {
            return Err(self
                .fault(self.span, "`^` is not associative")
                .with_help("write `(a^b)^c` or `a^(b^c)`"));
        }
        Ok(self.node(
            start,
            ExprKind::Binary(Operator::Power, base.into(), exponent.into()),
        ))
    }

    fn selection(&mut self) -> Result<Expr> {
        let (start, depth) = (self.span, self.depth);
        let mut expr = self.atom()?;
        let mut level = 0;
        while let Token::Fixed(mark @ ("[" | "{" | "." | "(" | "![" | "!{" | "!.")) = self.token {
            self.advance();
            let kind = self.selector(start, mark, expr, &mut level)?;
            expr = self.node(start, kind);
            self.descend()?;
        }
        self.depth = depth;
        Ok(expr)
    }

    /// What follows an opening mark. `level` counts the `{ }` selections that are in force.
    #[inline(never)]
    fn selector(
        &mut self,
        start: Span,
        mark: &str,
        base: Expr,
        level: &mut usize,
    ) -> Result<ExprKind> {
        if let Some(plain) = mark.strip_prefix('!') {
            self.selector(start, plain, base, level)?;
            return Ok(ExprKind::Unsupported(outside_subset(&format!("`{mark}`"))));
        }
        let base = Box::new(base);
        if mark == "." || mark == "(" {
            *level = 0;
            return if mark == "." {
                Ok(ExprKind::Component(base, self.field()?))
            } else {
                self.call(*base)
            };
        }
        let index = Box::new(self.expression()?);
        let many = mark == "{";
        let kind = if !many && *level > 0 && self.eat(",") {
            self.expression()?;
            ExprKind::Unsupported(outside_subset("`[i, j]` after `{ }`"))
        } else if many || *level > 0 {
            ExprKind::Select {
                list: base,
                index,
                many,
                level: *level,
            }
        } else if self.eat(",") {
            ExprKind::Index(
                self.node(start, ExprKind::Index(base, index)).into(),
                self.expression()?.into(),
            )
        } else {
            ExprKind::Index(base, index)
        };
        *level += usize::from(many);
        self.expect(if many { "}" } else { "]" }).map(|()| kind)
    }

    fn call(&mut self, function: Expr) -> Result<ExprKind> {
        let arguments = if self.sees(")") || self.sees(":") {
            Vec::new()
        } else {
            self.separated(Self::expression)?
        };
        let options = if self.eat(":") {
            self.fields(true)?
        } else {
            Vec::new()
        };
        if !self.eat(")") {
            return Err(self.expected("`,` or `)`"));
        }
        self.last_call = self.previous.end;
        Ok(ExprKind::Call(Box::new(Invocation {
            function,
            arguments,
            options,
        })))
    }

    fn field(&mut self) -> Result<FieldName> {
        if self.eat("(") {
            let name = self.expression()?;
            return self.expect(")").map(|()| FieldName::Computed(name.into()));
        }
        if let Token::Foreign(_) = self.token {
            return self.atom().map(|name| FieldName::Computed(name.into()));
        }
        let name = self.text();
        if matches!(self.token, Token::Bad(_))
            || !name.starts_with(|c: char| c.is_alphanumeric() || "_@".contains(c))
        {
            return Err(self.expected("the name of a component"));
        }
        self.advance();
        Ok(FieldName::Named(interned(name)))
    }

    /// `name := value, ...` up to a `)`. An option without a value is true.
    fn fields(&mut self, are_options: bool) -> Result<Vec<(FieldName, Expr)>> {
        let mut fields = Vec::new();
        while !self.sees(")") && (fields.is_empty() || self.eat(",")) && !self.sees(")") {
            let field = self.field()?;
            let value = if are_options && !self.sees(":=") {
                self.node(self.previous, ExprKind::Constant(Value::True))
            } else {
                self.expect(":=").and_then(|()| self.expression())?
            };
            fields.push((field, value));
        }
        Ok(fields)
    }

    pub(super) fn variable(&mut self) -> Result<Expr> {
        let name = self.name()?;
        let constant = self
            .constant
            .filter(|constant| constant.0 == name && self.token != Token::Fixed(":="));
        let kind = resolve(&mut self.scopes, name).unwrap_or_else(|| match constant {
            Some((_, value)) => ExprKind::Constant(value.clone()),
            None => ExprKind::Global(self.globals.intern(name)),
        });
        Ok(self.node(self.previous, kind))
    }

    /// Its cases are out of line, so that deep nesting takes little stack.
    fn atom(&mut self) -> Result<Expr> {
        let start = self.span;
        let kind = match self.token {
            Token::Name if self.lexer.clone().next().0 != Token::Fixed("->") => {
                return self.variable();
            }
            Token::Name | Token::Fixed("function" | "{") => self.function()?,
            Token::Fixed("::") => {
                self.advance();
                let name = self.name()?;
                ExprKind::Builtin(self.globals.intern(name))
            }
            Token::Fixed("(") => self.bracket_or_perm()?,
            Token::Fixed("[") => self.list_or_range()?,
            Token::Fixed("IsBound") => {
                self.advance();
                ExprKind::IsBound(self.bracketed_place()?.into())
            }
            Token::Fixed("rec") => {
                self.advance();
                self.expect("(")?;
                let fields = self.fields(false)?;
                self.expect(")").map(|()| ExprKind::Record(fields))?
            }
            _ => self.literal()?,
        };
        Ok(self.node(start, kind))
    }

    #[inline(never)]
    fn literal(&mut self) -> Result<ExprKind> {
        let kind = match &mut self.token {
            Token::Text(bytes) => ExprKind::Text(std::mem::take(bytes)),
            Token::Char(byte) => ExprKind::Constant(Value::Char(Char::new(*byte))),
            Token::Fixed("true") => ExprKind::Constant(Value::True),
            Token::Fixed("false") => ExprKind::Constant(Value::False),
            Token::Fixed("fail") => ExprKind::Constant(Value::Fail),
            Token::Fixed("infinity") => ExprKind::Constant(Value::Infinity),
            Token::Foreign(what) => ExprKind::Unsupported(outside_subset(what)),
            Token::Integer => ExprKind::Constant(self.integer()?),
            Token::Float => {
                let digits = self.text().replace(['d', 'D', 'q', 'Q'], "e");
                ExprKind::Constant(digits.parse::<f64>().unwrap_or(f64::NAN).into())
            }
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        Ok(kind)
    }

    fn integer(&self) -> Result<Value> {
        let digits = self.text();
        if let Ok(small) = digits.parse() {
            return Ok(Value::Int(small));
        }
        parse_integer(digits)
            .map(Value::from)
            .map_err(|error| self.fault(self.span, error.message()))
    }

    #[inline(never)]
    fn bracket_or_perm(&mut self) -> Result<ExprKind> {
        let mut cycles = Vec::new();
        while self.eat("(") {
            if cycles.is_empty() && self.eat(")") {
                break;
            }
            let mut points = self.separated(Self::expression)?;
            self.expect(")")?;
            if cycles.is_empty() && points.len() == 1 {
                return Ok(points.remove(0).kind);
            }
            cycles.push(points);
        }
        Ok(ExprKind::Perm(cycles))
    }

    #[inline(never)]
    fn list_or_range(&mut self) -> Result<ExprKind> {
        self.advance();
        let mut entries = self.separated(|parser| {
            (!parser.sees(",") && !parser.sees("]"))
                .then(|| parser.expression())
                .transpose()
        })?;
        if self.eat("..") {
            let dots = self.previous;
            entries.push(Some(self.expression()?));
            self.expect("]")?;
            return match entries.into_iter().collect::<Option<Vec<_>>>() {
                Some(bounds) if bounds.len() <= 3 => Ok(ExprKind::Range(bounds)),
                _ => Err(self.fault(
                    dots,
                    "a range is `[first .. last]` or `[first, second .. last]`",
                )),
            };
        }
        if !self.eat("]") {
            return Err(self.expected("`,` or `]`"));
        }
        while entries.pop_if(|last| last.is_none()).is_some() {}
        Ok(ExprKind::List(entries))
    }
}

/// The number that decimal digits spell.
pub fn parse_integer(digits: &str) -> Result<IBig> {
    // Each digit is worth more than three bits, so this refuses a huge text before it is read.
    INTEGER_BITS.check(3 * digits.trim_start_matches('0').len())?;
    let number: UBig = digits.trim_start_matches('0').parse().unwrap_or_default();
    INTEGER_BITS.check(number.bit_len())?;
    Ok(number.into())
}
