//! How a builtin is declared.
//!
//! Import order: parameters + self.

use std::collections::BTreeMap;
use std::sync::Mutex;

mod parameters;

use super::{Answer, Args, Interpreter, Result, Value};
use crate::os::sync::lock;

/// A procedure returns [`Value::Nothing`].
pub type Run = fn(&mut Interpreter, Args<'_>) -> Result<Value>;
pub type Ask = fn(&mut Interpreter, Args<'_>) -> Result<Answer>;
pub type Build = fn(&mut Interpreter) -> Result<Value>;

#[derive(Clone, Copy, Debug)]
pub enum Body {
    Function(Run),
    /// A function that says what its value is, or why it is so.
    Question(Ask),
    /// Built on first use and then kept, so that it has one identity.
    Constant(Build),
}

/// One row of the table that dispatch, completion, help and the function reference all read.
#[derive(Clone, Debug)]
pub struct Builtin {
    /// The name that it was reached by, which may be an alias.
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    forms: &'static str,
    main_name_length: usize,
    pub summary: &'static str,
    /// Statements that run in an empty workspace. The reference shows them with what they print.
    pub example: &'static str,
    /// Bit `n` is set if a call may have `n` arguments. The top bit stands for all larger counts.
    arities: u64,
    /// Whether a form has a [typed parameter](parameters).
    pub(super) is_typed: bool,
    pub body: Body,
    /// A group, a coset or a class as first argument stands for the list of its elements.
    pub lists_elements: bool,
    /// The group that it gives, or each of its series, has the first argument as its parent.
    pub gives_subgroup: bool,
    /// It takes a normal subgroup as it is. Other rows with a parameter `G` get it with generators.
    takes_normal: bool,
}

/// The builtins under one heading of the reference.
pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

impl Topic {
    pub const fn new(title: &'static str, builtins: &'static [Builtin]) -> Self {
        Self { title, builtins }
    }
}

/// All the builtins that an interpreter has.
#[derive(Clone, Copy, Default)]
pub struct Library(pub &'static [Topic]);

impl Library {
    pub fn all(self) -> impl Iterator<Item = &'static Builtin> {
        self.0.iter().flat_map(|topic| topic.builtins)
    }

    /// The builtin with this name or alias.
    pub fn find(self, name: &str) -> Option<&'static Builtin> {
        self.all().find_map(|row| {
            let known = row.names().find(|known| *known == name)?;
            Some(row.called(known))
        })
    }

    /// The names under each topic, which `?` shows.
    pub fn index(self) -> String {
        let line = |topic: &Topic| {
            let names: Vec<_> = topic.builtins.iter().map(|builtin| builtin.name).collect();
            format!("{}: {}\n", topic.title, names.join(" "))
        };
        self.0.iter().map(line).collect()
    }
}

impl Builtin {
    /// `forms` is as in `"Sum(list) | Sum(list, f)"` or `"Gcd(n, ...)"`. It gives the name and the
    /// numbers of arguments allowed, which are checked before `run` is called.
    pub const fn function(
        forms: &'static str,
        summary: &'static str,
        example: &'static str,
        run: Run,
    ) -> Self {
        Self::callable(forms, summary, example, Body::Function(run))
    }

    /// As [`Builtin::function`], for one whose answer has a claim or a meaning.
    pub const fn question(
        forms: &'static str,
        summary: &'static str,
        example: &'static str,
        ask: Ask,
    ) -> Self {
        Self::callable(forms, summary, example, Body::Question(ask))
    }

    const fn callable(
        forms: &'static str,
        summary: &'static str,
        example: &'static str,
        body: Body,
    ) -> Self {
        let mut end = 0;
        while forms.as_bytes()[end] != b'(' {
            end += 1;
        }
        let (name, arities) = (forms.split_at(end).0, arities(forms.as_bytes()));
        Self {
            name,
            aliases: &[],
            forms,
            main_name_length: end,
            summary,
            example,
            arities,
            is_typed: parameters::has_typed(forms),
            body,
            lists_elements: false,
            gives_subgroup: false,
            takes_normal: false,
        }
    }

    pub const fn constant(
        name: &'static str,
        summary: &'static str,
        example: &'static str,
        build: Build,
    ) -> Self {
        Self {
            name,
            aliases: &[],
            forms: name,
            main_name_length: name.len(),
            summary,
            example,
            arities: 0,
            is_typed: false,
            body: Body::Constant(build),
            lists_elements: false,
            gives_subgroup: false,
            takes_normal: false,
        }
    }

    pub fn is_function(&self) -> bool {
        !matches!(self.body, Body::Constant(_))
    }

    /// Gives it other names.
    pub const fn also(mut self, aliases: &'static [&'static str]) -> Self {
        self.aliases = aliases;
        self
    }

    pub const fn giving_subgroup(mut self) -> Self {
        self.gives_subgroup = true;
        self
    }

    pub const fn taking_normal(mut self) -> Self {
        self.takes_normal = true;
        self
    }

    /// Whether the normal subgroups among its arguments must be given generators.
    pub fn needs_generators(&self) -> bool {
        !self.takes_normal
            && self
                .forms
                .split(['(', ' ', ',', ')'])
                .any(|name| name == "G")
    }

    pub const fn on_elements(mut self) -> Self {
        self.lists_elements = true;
        self
    }

    /// The same row under another of its names, so that errors and help use the user's word.
    pub fn called(&'static self, name: &'static str) -> &'static Self {
        static ALIASES: Mutex<BTreeMap<&str, &Builtin>> = Mutex::new(BTreeMap::new());
        if name == self.name {
            return self;
        }
        let renamed = || {
            &*Box::leak(Box::new(Self {
                name,
                ..self.clone()
            }))
        };
        lock(&ALIASES).entry(name).or_insert_with(renamed)
    }

    /// The name that its row is filed under.
    pub fn main_name(&self) -> &'static str {
        self.forms.split_at(self.main_name_length).0
    }

    pub fn forms(&self) -> impl Iterator<Item = String> {
        let spelt = |form: &str| format!("{}{}", self.name, &form[self.main_name_length..]);
        self.forms.split(" | ").map(spelt)
    }

    /// The main name, then the aliases.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        std::iter::once(self.main_name()).chain(self.aliases.iter().copied())
    }

    /// What `?Name` shows.
    pub fn help(&self) -> String {
        let forms = self.forms().collect::<Vec<_>>().join("\n");
        let aliases = self
            .names()
            .filter(|name| *name != self.name)
            .map(|alias| format!(" Also called {alias}."))
            .collect::<String>();
        format!(
            "{forms}\n  {}{aliases}\n  Example: {}\n",
            self.summary, self.example
        )
    }

    #[inline]
    pub fn check(&self, args: Args) -> Result<()> {
        if self.is_typed {
            parameters::check(self, args)
        } else {
            Ok(())
        }
    }

    #[inline]
    pub fn accepts(&self, count: usize) -> bool {
        self.arities >> count.min(63) & 1 == 1
    }
}

const fn arities(forms: &[u8]) -> u64 {
    let (mut arities, mut at, mut depth, mut commas) = (0, 0, 0, 0);
    while at < forms.len() {
        match forms[at] {
            b'(' | b'[' => depth += 1,
            b',' if depth == 1 => commas += 1,
            b')' if depth == 1 => {
                arities |= match forms[at - 1] {
                    b'(' => 1,
                    b'.' => u64::MAX << commas,
                    _ => 2 << commas,
                };
                (depth, commas) = (0, 0);
            }
            b')' | b']' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    arities
}
