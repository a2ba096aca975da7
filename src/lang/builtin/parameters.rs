//! Parameters whose names, in the forms of a builtin, say what they take.
//!
//! These are the ones that a row may have no need to read. It checks the others by reading them.

use smallvec::SmallVec;

use crate::lang::{Args, Builtin, Result, Value};

struct Parameter {
    name: &'static str,
    wanted: &'static str,
    accepts: fn(&Value) -> bool,
}

const fn switch(name: &'static str) -> Parameter {
    Parameter {
        name,
        wanted: "true or false",
        accepts: |value| value.as_bool().is_some(),
    }
}

const TYPED: [Parameter; 6] = [
    Parameter {
        name: "action",
        wanted: "a function",
        accepts: Value::is_function,
    },
    Parameter {
        name: "domain",
        wanted: "a list or a group",
        accepts: Value::has_members,
    },
    Parameter {
        name: "most",
        wanted: Args::BOUND,
        accepts: |value| Args::as_bound(value).is_some(),
    },
    Parameter {
        name: "names",
        wanted: "a list",
        accepts: |value| value.as_list().is_some(),
    },
    switch("bind"),
    switch("print"),
];

/// Whether some form may have a typed parameter after its first.
pub const fn has_typed(forms: &str) -> bool {
    let (forms, mut at) = (forms.as_bytes(), 0);
    while at < forms.len() * TYPED.len() {
        let (rest, name) = (
            forms.split_at(at / TYPED.len()).1,
            TYPED[at % TYPED.len()].name.as_bytes(),
        );
        let mut matched = 0;
        while matched < name.len() && matched + 1 < rest.len() && rest[matched + 1] == name[matched]
        {
            matched += 1;
        }
        if rest[0] == b' ' && matched == name.len() {
            return true;
        }
        at += 1;
    }
    false
}

/// Passes if the arguments suit one of the forms of their number. Otherwise the first of those says why not.
pub fn check(builtin: &Builtin, args: Args) -> Result<()> {
    let mut fault = None;
    for form in builtin.forms.split(" | ") {
        let names = form.split(['(', ',', ')']).skip(1).map(str::trim);
        let names: SmallVec<[&str; 8]> = names.filter(|name| !name.is_empty()).collect();
        if names.last() == Some(&"...") {
            return Ok(());
        }
        let misfit = |(at, name): (usize, &&str)| {
            let parameter = TYPED.iter().find(|parameter| parameter.name == *name)?;
            (!(parameter.accepts)(&args[at])).then(|| args.wrong(at, parameter.wanted))
        };
        if names.len() == args.len() {
            let Some(misfit) = names.iter().enumerate().find_map(misfit) else {
                return Ok(());
            };
            fault.get_or_insert(misfit);
        }
    }
    fault.map_or(Ok(()), Err)
}
