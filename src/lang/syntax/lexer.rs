//! Tokens, read one at a time. A fault is a token too, so that the parser can find its way past it.

use super::Operator;
use crate::lang::source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Integer,
    Float,
    Text(Vec<u8>),
    Char(u8),
    Operator(Operator),
    /// A keyword or a mark of punctuation.
    Fixed(&'static str),
    /// `?` and the rest of its line.
    Help,
    Bad(String),
    /// An operand that only GAP has, by its description.
    Foreign(&'static str),
    /// A string that is still open at the end of its line, or a `"""` string at the end of the input.
    OpenText {
        multiline: bool,
    },
    End,
}

/// The words that cannot name a variable.
pub const KEYWORDS: &[&str] = &[
    "and", "break", "continue", "do", "elif", "else", "end", "fail", "false", "fi", "for",
    "function", "if", "in", "infinity", "local", "mod", "not", "od", "or", "quit", "rec", "repeat",
    "return", "then", "true", "until", "while", "IsBound", "QUIT", "Unbind",
];

/// Longer marks come before their prefixes.
const PUNCTUATION: &[&str] = &[
    ",", "(", ")", "[", "]", ";;", ";", ":=", "::", ":", "->", "...", "..", ".", "{", "}", "!.",
    "![", "!{",
];
const OPERATORS: &[Operator] = {
    use Operator::*;
    &[
        Multiply,
        Power,
        Add,
        Subtract,
        Divide,
        Equal,
        NotEqual,
        LessOrEqual,
        Less,
        GreaterOrEqual,
        Greater,
    ]
};

fn is_name_part(c: char) -> bool {
    c.is_ascii_digit() || c.is_alphabetic() || c == '_' || c == '@'
}

/// Whether the text can name a variable.
pub fn is_identifier(text: &str) -> bool {
    let mut lexer = Lexer { text, position: 0 };
    lexer.next()
        == (
            Token::Name,
            Span {
                start: 0,
                end: text.len(),
            },
        )
}

/// The statements with `Name` for each `::Name`, unless the user has bound that name.
pub fn plainest(text: &str, is_bound: impl Fn(&str) -> bool) -> String {
    let mut lexer = Lexer { text, position: 0 };
    let (mut plain, mut copied) = (String::new(), 0);
    loop {
        match lexer.next() {
            (Token::End, _) => return plain + &text[copied..],
            (Token::Fixed("::"), mark) if !is_bound(&text[lexer.next().1.range()]) => {
                plain += &text[copied..mark.start];
                copied = mark.end;
            }
            _ => {}
        }
    }
}

#[derive(Clone)]
pub struct Lexer<'a> {
    pub text: &'a str,
    pub position: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn next_char(&mut self) -> Option<char> {
        self.rest()
            .chars()
            .next()
            .inspect(|c| self.position += c.len_utf8())
    }

    pub fn next(&mut self) -> (Token, Span) {
        loop {
            self.take_while(char::is_whitespace);
            if self.eat("#") {
                self.take_while(|c| c != '\n');
            } else if !self.eat("\\\n") {
                let start = self.position;
                return (
                    self.token(),
                    Span {
                        start,
                        end: self.position,
                    },
                );
            }
        }
    }

    fn token(&mut self) -> Token {
        if self.rest().starts_with(is_name_part) || self.sees_escape() {
            return self.word();
        }
        // After an operand, a point and digits name a generator.
        let follows_operand = self.text[..self.position]
            .trim_end()
            .ends_with(|c| is_name_part(c) || ")]}.".contains(c));
        let after_point = self.rest().strip_prefix('.');
        if after_point.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            && !follows_operand
        {
            self.position += 1;
            return self.float();
        }
        if let Some(mark) = PUNCTUATION.iter().find(|mark| self.eat(mark)) {
            return Token::Fixed(mark);
        }
        for (foreign, ours) in [
            ("==", "="),
            ("!=", "<>"),
            ("&&", "and"),
            ("||", "or"),
            ("%", "mod"),
            ("**", "^"),
        ] {
            if self.eat(foreign) {
                return Token::Bad(format!("there is no operator `{foreign}`: write `{ours}`"));
            }
        }
        if let Some(&operator) = OPERATORS
            .iter()
            .find(|operator| self.eat(operator.symbol()))
        {
            return Token::Operator(operator);
        }
        match self.next_char() {
            None => Token::End,
            Some('"') if self.eat("\"\"") => self.long_string(),
            Some('"') => self.string(),
            Some('\'') => self.character(),
            Some('?') => {
                self.take_while(|c| c != '\n');
                Token::Help
            }
            Some('~') => Token::Foreign("`~`"),
            Some(c) => Token::Bad(format!("unexpected character `{}`", c.escape_debug())),
        }
    }

    /// Whether something follows that only GAP allows in a name.
    fn sees_escape(&self) -> bool {
        let mut rest = self.rest().chars();
        match rest.next() {
            Some('\\') => rest.next().is_some_and(|next| next != '\n'),
            first => first == Some('$'),
        }
    }

    /// The rest of a name with such characters. An operator with a backslash before it names its function.
    fn escaped_name(&mut self, start: usize) -> Token {
        while self.sees_escape() {
            self.eat("\\");
            self.next_char();
            self.take_while(is_name_part);
        }
        match self.text[start..self.position].strip_prefix('\\') {
            Some("+" | "-" | "*" | "/" | "^" | "=" | "<" | "in" | "mod") => Token::Name,
            _ => Token::Foreign("a name with `\\` or `$` in it"),
        }
    }

    fn word(&mut self) -> Token {
        let is_component = self.text[..self.position].ends_with('.')
            && !self.text[..self.position].ends_with("..");
        let start = self.position;
        match self.take_while(is_name_part) {
            _ if self.sees_escape() => self.escaped_name(start),
            "in" => Token::Operator(Operator::In),
            "mod" => Token::Operator(Operator::Modulo),
            digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                if is_component || self.rest().starts_with("..") || !self.eat(".") {
                    return Token::Integer;
                }
                self.float()
            }
            word => KEYWORDS
                .iter()
                .find(|&&keyword| keyword == word)
                .map_or(Token::Name, |word| Token::Fixed(word)),
        }
    }

    /// The rest of a float, after its point.
    fn float(&mut self) -> Token {
        let digits = |lexer: &mut Self| !lexer.take_while(|c| c.is_ascii_digit()).is_empty();
        digits(self);
        let has_exponent = ["e", "E", "d", "D", "q", "Q"]
            .iter()
            .any(|mark| self.eat(mark));
        if has_exponent && !self.eat("-") {
            self.eat("+");
        }
        let is_whole = !has_exponent || digits(self);
        match self.take_while(is_name_part).as_bytes() {
            [] if is_whole => Token::Float,
            [b'_'] | [b'_', _] | [_] if is_whole => Token::Foreign("a float with a suffix"),
            _ => Token::Bad("a float is written as 1.5, 2. or 1.e-9".into()),
        }
    }

    fn long_string(&mut self) -> Token {
        let rest = self.rest();
        let length = rest.find("\"\"\"");
        self.position += length.map_or(rest.len(), |length| length + 3);
        length.map_or(Token::OpenText { multiline: true }, |length| {
            Token::Text(rest[..length].into())
        })
    }

    fn string(&mut self) -> Token {
        let (mut bytes, mut fault) = (Vec::new(), None);
        loop {
            bytes.extend(self.take_while(|c| !matches!(c, '"' | '\\' | '\n')).bytes());
            if self.eat("\"") {
                return fault.unwrap_or(Token::Text(bytes));
            } else if self.eat("\\\n") {
                if self.rest().is_empty() {
                    return Token::OpenText { multiline: true };
                }
            } else if self.eat("\\") {
                match self.escape() {
                    Some(byte) => bytes.push(byte),
                    None => {
                        fault = Some(Token::Bad(
                            "this string has an unknown escape after `\\`".into(),
                        ))
                    }
                }
            } else {
                return Token::OpenText { multiline: false };
            }
        }
    }

    fn character(&mut self) -> Token {
        let byte = match self.next_char() {
            Some('\\') => self.escape(),
            other => other
                .filter(|c| c.is_ascii() && *c != '\n')
                .map(|c| c as u8),
        };
        match (byte, self.eat("'")) {
            (Some(byte), true) => Token::Char(byte),
            _ => Token::Bad(
                "a character is one ASCII sign between single quotes; a string needs double quotes"
                    .into(),
            ),
        }
    }

    /// The byte that the text after a backslash stands for.
    fn escape(&mut self) -> Option<u8> {
        let (radix, length) = if self.eat("0x") { (16, 2) } else { (8, 3) };
        if let Some(digits) = self
            .rest()
            .get(..length)
            .filter(|digits| digits.chars().all(|c| c.is_digit(radix)))
        {
            self.position += length;
            return u8::from_str_radix(digits, radix).ok();
        }
        match self.next_char()? {
            'n' => Some(b'\n'),
            't' => Some(b'\t'),
            'r' => Some(b'\r'),
            'b' => Some(8),
            '>' => Some(1),
            '<' => Some(2),
            'c' => Some(3),
            other => {
                (other.is_ascii() && !other.is_ascii_digit() && radix == 8).then_some(other as u8)
            }
        }
    }
}
