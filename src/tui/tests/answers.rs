//! What the log says about an answer is what its builtin said.

use super::*;
use crate::session::Entry;

impl Driver {
    fn entry_of(&mut self, statement: &str) -> Entry {
        Entry::clone(self.run(statement).app.context.log().last().unwrap())
    }
}

#[test]
fn a_nucleus_is_labelled_with_what_it_is_the_nucleus_of() {
    let mut explorer = Driver::basilica();
    let of_semigroup = explorer.entry_of("Nucleus(Semigroup(GeneratorsOfGroup(BasilicaGroup)))");
    assert_eq!(of_semigroup.label, "nucleus of the semigroup: 3 elements");
    assert_eq!(
        explorer.entry_of("Nucleus(BasilicaGroup)").label,
        "nucleus of the group: 7 elements"
    );
    assert_eq!(
        explorer.entry_of("Nucleus(BasilicaGroup){[1,2]}").label,
        "2 elements"
    );
    assert_eq!(
        explorer
            .entry_of("WordGrowth := x -> [1,2];; WordGrowth(3)")
            .growth,
        [0; 0]
    );
}

#[test]
fn a_proof_belongs_to_its_own_value() {
    let mut explorer = Driver::basilica();
    assert!(
        explorer
            .entry_of("Order(a)")
            .reason
            .contains("infinite order")
    );
    for other in [
        "f := function(x) Order(x); return 5; end;; f(a)",
        "[Order(a), 1]",
        "Order(a) = 3",
    ] {
        let entry = explorer.entry_of(other);
        assert!(
            entry.reason.is_empty() && entry.witness.is_none(),
            "{other}: {}",
            entry.reason
        );
    }
}

#[test]
fn keys_call_the_builtin_whatever_has_its_name() {
    let mut explorer = Driver::basilica();
    explorer.run("Order := 3;; ran := false;; States := function(x) ran := true; end;; g");
    explorer
        .press("O")
        .logged("::Order(g);", "infinity")
        .press("S")
        .shows("6 states")
        .holds("not ran");
    explorer
        .run("Unbind(Order); g")
        .press("O")
        .logged("Order(g);", "infinity");
}

#[test]
fn a_name_from_a_file_is_never_run_as_code() {
    let mut explorer = Driver::basilica();
    explorer.run("ran := false;; ASS_GVAR(\"x; ran := true; a\", a*b);");
    explorer
        .press("G O Enter I 2 k p d")
        .lacks(PaneId::Workspace, "x; ran")
        .holds("not ran and h = (a*b)^-1");
}

/// Each statement is undone and redone, and the workspace compared with what it was.
#[test]
fn undo_and_redo_restore_every_change() {
    let changes = [
        "Add(l, Length(l))",
        "l[1] := [r]",
        "r.x := Length(l)",
        "Unbind(r.x)",
        "Append(l, [1,2])",
        "Remove(l, 1);",
        "s := ShallowCopy(l)",
        "Add(s, 0)",
        "count();",
        "for i in [1..30] do Add(s, i); l[2] := i; od",
        "Sort(t)",
        "AddSet(u, Length(s))",
        "t := Reversed(t)",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    let mut explorer = Driver::basilica();
    explorer.run("l := [1..40];; r := rec();; s := [];; t := [3,1,2];; u := [];; count := (n -> function() n := n + 1; s[1] := n; return n; end)(0);;");
    let state = |explorer: &mut Driver| explorer.entry_of("String([l, r, s, t, u])").output;
    for _ in 0..40 {
        let (before, change) = (state(&mut explorer), changes[random.usize(..changes.len())]);
        let after = state(explorer.run(change));
        if after != before {
            assert_eq!(state(explorer.press("u")), before, "{change}");
            assert_eq!(state(explorer.press("U")), after, "{change}");
        }
    }
}
