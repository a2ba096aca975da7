//! What frex wrote up to version 2, and writes in another way now.

use crate::lang::Value;
use crate::lang::value::{Sort, Structure};
use crate::session::{Entry, Pick};

/// A dictionary, a stream or a directory was a record with the first of these, and some of the others.
pub const COMPONENTS: [&str; 6] = ["@sort", "keys", "values", "path", "text", "done"];

/// What a record with these [`COMPONENTS`] stood for.
pub fn structure(components: Vec<Value>) -> Option<Value> {
    let [sort, keys, values, path, text, done] = components.try_into().ok()?;
    let place = || Some(Value::list(vec![done.as_count()?.into()]));
    let (sort, parts) = match &*sort.as_string()? {
        "Dictionary" => (Sort::Dictionary, vec![keys, values]),
        "Directory" => (Sort::Directory, vec![path]),
        "OutputTextFile" => (Sort::OutputTextFile, vec![path]),
        "OutputTextString" => (Sort::OutputTextString, vec![text]),
        "InputTextFile" => (Sort::InputTextFile, vec![text, place()?, path]),
        "InputTextString" => (Sort::InputTextString, vec![text, place()?]),
        "PositiveIntegers" => (Sort::PositiveIntegers, Vec::new()),
        _ => return None,
    };
    Structure::assemble(sort, parts)
}

/// An element that was printed as part of a map was taken for the first in the result, even if there
/// was none. Such picks are dropped.
pub fn mend_picks(entry: &mut Entry) {
    let of_first = entry.picks.iter().filter(|pick| pick.element == 0);
    let mut texts = of_first.map(|pick: &Pick| &entry.output[pick.text.clone()]);
    let first = texts.next();
    if entry.elements.is_empty() || texts.any(|text| Some(text) != first) {
        entry.picks.retain(|pick| pick.element != 0);
    }
}
