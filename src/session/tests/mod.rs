mod examples;
mod faults;
mod format;
mod store;

use std::io::Cursor;

use super::format::Fault;
use super::{Document, Entry, Printed};
use crate::core::Budget;
use crate::lang::{Interpreter, Script, Source, Style};

fn interpreter(code: &str) -> Interpreter {
    let mut it = Interpreter::new(Budget::default());
    it.evaluate(code)
        .unwrap_or_else(|error| panic!("{code}: {error}"));
    it
}

fn answer(it: &mut Interpreter, code: &str) -> String {
    let value = it
        .evaluate(code)
        .unwrap_or_else(|error| panic!("{code}: {error}"))
        .value;
    it.text(&value, Style::View).unwrap()
}

/// The variables that the code makes, with its last statement in the log.
fn document(code: &str) -> Document {
    let mut it = Interpreter::new(Budget::default());
    let (mut script, mut last) = (Script::new(Source::new("test", code)).lenient(), None);
    while let Some(executed) = it.step(&mut script) {
        assert!(
            executed.answer.verdict.error().is_none(),
            "{code}: {:?}",
            executed.answer.verdict
        );
        last = Some(executed);
    }
    let mut document = workspace(&it);
    document.log.push(Entry::of(
        &mut it,
        &last.unwrap(),
        &Printed::default(),
        false,
    ));
    document
}

/// What a save of the interpreter holds, but for the log.
fn workspace(it: &Interpreter) -> Document {
    it.update_surroundings();
    Document {
        bindings: it.bindings(),
        surroundings: it.surroundings().borrow().clone(),
        ..Document::default()
    }
}

fn written(document: &Document) -> String {
    let mut bytes = Vec::new();
    super::format::write(document, None, &mut bytes, &Budget::default()).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The session, and an interpreter that has its variables.
fn loaded(bytes: impl AsRef<[u8]>) -> Result<(Document, Interpreter), String> {
    loaded_into(Interpreter::new(Budget::default()), bytes)
}

fn loaded_into(
    mut it: Interpreter,
    bytes: impl AsRef<[u8]>,
) -> Result<(Document, Interpreter), String> {
    match super::format::read(Cursor::new(bytes.as_ref()), &it.globals, &Budget::default()) {
        Ok(document) => {
            it.globals.restore(document.bindings.clone());
            it.replace_surroundings(document.surroundings.clone());
            Ok((document, it))
        }
        Err(Fault::Damaged(why)) => Err(why),
        Err(_) => panic!("a text in memory can always be read"),
    }
}

#[test]
fn a_clone_of_the_log_does_not_see_later_entries() {
    let mut log = super::Log::default();
    let mut clones = Vec::new();
    for number in 0..1_100 {
        clones.push(log.clone());
        log.push(Entry {
            input: number.to_string(),
            ..Entry::default()
        });
    }
    for (length, clone) in clones.iter().enumerate() {
        assert_eq!(
            (
                clone.len(),
                clone.iter().count(),
                clone.get(length).is_none()
            ),
            (length, length, true)
        );
        assert_eq!(log.get(length).unwrap().input, length.to_string());
        assert_ne!(*clone, log);
    }
}
