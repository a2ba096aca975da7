mod format;
mod store;

use super::{Document, Entry, Frozen, Snapshot};
use crate::core::Budget;
use crate::lang::{Interpreter, Style};

fn interpreter(code: &str) -> Interpreter {
    let mut it = Interpreter::new(Budget::default());
    it.evaluate(code).unwrap_or_else(|error| panic!("{code}: {error}"));
    it
}

fn answer(it: &mut Interpreter, code: &str) -> String {
    let value = it.evaluate(code).unwrap_or_else(|error| panic!("{code}: {error}")).value;
    it.text(&value, Style::View).unwrap()
}

fn document(code: &str) -> Document {
    let mut it = Interpreter::new(Budget::default());
    let value = it.evaluate(code).unwrap_or_else(|error| panic!("{code}: {error}")).value;
    let mut document = Document { snapshot: Snapshot::take(&it), ..Document::default() };
    document.log.push(Entry { input: code.into(), value: Frozen::take(&value, &it), ..Entry::default() });
    document
}

fn restored(document: &Document) -> Interpreter {
    let mut it = Interpreter::new(Budget::default());
    document.snapshot.restore(&mut it).unwrap();
    it
}

#[test]
fn a_snapshot_is_frozen_and_notices_changes_inside_lists() {
    let mut it = interpreter("l := [1, [2]]; big := [1, 2, 3]");
    let first = Snapshot::take(&it);
    it.evaluate("Length(l)").unwrap();
    assert_eq!(first.updated(&it), first);

    it.evaluate("Add(l[2], 3)").unwrap();
    let second = first.updated(&it);
    assert_ne!(second, first);
    assert!(std::sync::Arc::ptr_eq(&first.0.graph.0[1], &second.0.graph.0[1]), "an unchanged list is shared");
    first.restore(&mut it).unwrap();
    assert_eq!(answer(&mut it, "l"), "[ 1, [ 2 ] ]");
}

#[test]
fn a_clone_of_the_log_does_not_see_later_entries() {
    let mut log = super::Log::default();
    let mut clones = Vec::new();
    for number in 0..1_100 {
        clones.push(log.clone());
        log.push(Entry { input: number.to_string(), ..Entry::default() });
    }
    for (length, clone) in clones.iter().enumerate() {
        assert_eq!((clone.len(), clone.iter().count(), clone.get(length).is_none()), (length, length, true));
        assert_eq!(log.get(length).unwrap().input, length.to_string());
        assert_ne!(*clone, log);
    }
}
