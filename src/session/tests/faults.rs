//! What a fault in a file, or a bug in frex, may cost.

use std::fs;

use super::format::VERSION_3;
use super::{answer, interpreter, loaded};
use crate::core::{Kind, StateId, StateSet};
use crate::lang::{Interpreter, Style, Value};
use crate::session::Files;

#[test]
fn any_slip_in_one_line_of_the_log_or_the_view_costs_only_that() {
    let whole = loaded(VERSION_3).unwrap().0;
    let lines: Vec<&str> = VERSION_3.lines().collect();
    let is_dispensable = |line: &str| {
        let starts = ["    {\"input\"", "  \"verdict\"", "  \"view\""];
        starts.iter().any(|start| line.starts_with(start))
    };
    let places: Vec<_> = (0..lines.len())
        .filter(|&at| is_dispensable(lines[at]))
        .collect();
    let (mut random, mut losses) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..400 {
        let place = places[random.usize(..places.len())];
        let mut line = lines[place].as_bytes().to_vec();
        let at = random.usize(lines[place].find('{').unwrap() + 1..line.len());
        match random.u8(..3) {
            0 => _ = line.remove(at),
            1 => line[at] = *random.choice(b"{}[]\",:-9x\\\xff").unwrap(),
            _ => line.truncate(at),
        }
        let mut damaged: Vec<&[u8]> = lines.iter().map(|line| line.as_bytes()).collect();
        damaged[place] = &line;
        let shown = String::from_utf8_lossy(&line);
        let (document, _) =
            loaded(damaged.join(&b'\n')).unwrap_or_else(|why| panic!("{shown}: {why}"));
        assert_eq!(document.bindings.len(), whole.bindings.len());
        assert!(document.losses.len() <= 1, "{shown}");
        let lost_entries = document
            .losses
            .iter()
            .filter(|loss| loss.starts_with("log entry"));
        assert_eq!(
            document.log.len() + lost_entries.count(),
            whole.log.len(),
            "{shown}"
        );
        losses += document.losses.len();
    }
    assert!(losses > 200, "{losses}");
}

#[test]
fn a_log_or_a_view_of_another_type_is_a_loss() {
    for wrong in ["5", "null", "{\"a\": []}", "\"x\"", "[7]"] {
        let text = format!(
            r#"{{"format": "frex session", "version": 2, "log": {wrong}, "view": {wrong},
                "variables": [{{"name": "x", "value": 1}}]}}"#
        );
        let (document, mut it) = loaded(text).unwrap();
        assert_eq!((document.losses.len(), &*answer(&mut it, "x")), (2, "1"));
    }
}

fn in_folder(folder: &tempfile::TempDir, code: &str) -> Interpreter {
    let mut it = interpreter(code);
    it.directory = folder.path().into();
    Files::default().install(&mut it);
    it
}

#[test]
fn a_damaged_file_is_kept_beside_the_save_that_replaces_it() {
    let damaged = VERSION_3.replace("\"pane\":0", "\"pane\":9");
    for before in ["LoadSession(\"s.json\");", ""] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("s.json"), &damaged).unwrap();
        let mut it = in_folder(&folder, "");
        it.evaluate(before).unwrap();
        it.evaluate(&"SaveSession(\"s.json\");".repeat(2)).unwrap();
        let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!(read("s.damaged.json"), damaged);
        assert!(loaded(read("s.json")).unwrap().0.losses.is_empty());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}

/// A word in a generator that its group lacks, as only a bug could make. Spelling it panics.
fn broken() -> Value {
    Value::word(StateSet::named(Kind::Group, Vec::new()), StateId(0).into())
}

#[test]
fn a_bug_in_one_value_ends_only_its_printing_and_the_rest_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut it = in_folder(&folder, "a := 1; shared := [2];");
    it.set_global("bad", broken());
    it.evaluate("worse := [shared, bad]; z := shared;").unwrap();
    let error = it.text(&broken(), Style::View).unwrap_err();
    assert!(error.to_string().starts_with("internal error"));
    assert!(it.brief(&broken(), 80).bug.is_some());

    let error = it
        .evaluate("SaveSession(\"s.json\")")
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("all is saved but the variable bad, the variable worse ("),
        "{error}"
    );
    let (_, mut it) = loaded(fs::read(folder.path().join("s.json")).unwrap()).unwrap();
    assert_eq!(
        answer(&mut it, "[a, IsIdenticalObj(z, shared), IsBound(bad)]"),
        "[ 1, true, false ]"
    );
}
