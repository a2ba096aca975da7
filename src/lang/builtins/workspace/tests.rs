use crate::core::Budget;
use crate::lang::{Interpreter, Style};
use crate::notation::recursion;

struct Workspace(Interpreter);

impl Workspace {
    fn basilica() -> Self {
        let mut workspace = Self(Interpreter::new(Budget::default()));
        workspace.ask(r#"m := ParseMachine("a = <1,b>(1,2), b = <1,a>"); g := m[1]/m[2]"#);
        workspace
    }

    fn ask(&mut self, code: &str) -> String {
        let text = self
            .0
            .evaluate(code)
            .and_then(|answer| self.0.text(&answer.value, Style::View));
        text.unwrap_or_else(|error| error.to_string())
    }

    fn table(&mut self) -> String {
        let value = self.0.global("m").unwrap();
        let machine = value.as_machine().unwrap();
        let rows: Vec<_> = machine
            .states()
            .map(|state| recursion(machine, state))
            .collect();
        format!("{}: {}", machine.kind().name(), rows.join(", "))
    }
}

#[test]
fn each_edit_changes_the_table() {
    for (edit, expected) in [
        (
            r#"SetCell(m, "b", 1, "a^-1*b,1")"#,
            "group: a = <1,b>(1,2), b = <a^-1*b,a>",
        ),
        (
            r#"SetCell(g, 2, 1, "1,2")"#,
            "group: a = <1,b>(1,2), b = <1,a>(1,2)",
        ),
        (
            r#"SwapOutputs(m, "a", 1, 2)"#,
            "group: a = <1,b>, b = <1,a>",
        ),
        (
            r#"SetRecursion(m, "b", "b = (b,b)σ")"#,
            "group: a = <1,b>(1,2), b = <b,b>(1,2)",
        ),
        (
            r#"SetMachine(m, "c = (1,3), b = (a,b,c), a = 1")"#,
            "group: c = <1,1,1>(1,3), b = <a,b,c>, a = <1,1,1>",
        ),
        (
            r#"AddState(m, "c")"#,
            "group: a = <1,b>(1,2), b = <1,a>, c = <1,1>",
        ),
        (
            r#"DuplicateState(m, "a", "c")"#,
            "group: a = <1,b>(1,2), b = <1,a>, c = <1,b>(1,2)",
        ),
        (
            r#"RenameState(m, "a", "t")"#,
            "group: t = <1,b>(1,2), b = <1,t>",
        ),
        (
            r#"SetMachine(m, "c = (c,1), a = (b,1), b = σ"); DeleteState(m, 1)"#,
            "group: a = <b,1>, b = <1,1>(1,2)",
        ),
        (
            "SetAlphabetSize(m, 4); SetAlphabetSize(m, 3)",
            "group: a = <1,b,1>(1,2), b = <1,a,1>",
        ),
        (
            r#"SetMachineKind(m, "mealy")"#,
            "Mealy: a = <e,b>(1,2), b = <e,a>, e = <e,e>",
        ),
        (
            r#"g := m[1]; SetMachineKind(m, "monoid"); SetCell(m, 1, 1, ",1")"#,
            "monoid: a = <1,b>[1,1], b = <1,a>",
        ),
    ] {
        let mut workspace = Workspace::basilica();
        let answer = workspace.ask(edit);
        assert_eq!(workspace.table(), expected, "{edit}: {answer}");
        assert_eq!(
            workspace.ask("IsIdenticalObj(UnderlyingFRMachine(g), m) or IsMealyMachine(m)"),
            "true",
            "{edit}"
        );
    }
}

#[test]
fn elements_everywhere_keep_their_words_and_move() {
    let mut workspace = Workspace::basilica();
    workspace.ask(
        "l := [[g]]; same := l[1]; Add(l, l); r := rec(x := g); G := Group(g); f := (x -> (y -> x))(g);
         p := PeriodicList([], [[g], g]); copy := CopyMachine(m); other := copy[1]/copy[2]",
    );
    workspace.ask(r#"SetMachine(m, "b = (1,2), a = (1,2)")"#);
    let everywhere = "List([g, l[1][1], r.x, G.1, f(0), p[1][1], p[2], other], IsOne)";
    assert_eq!(
        workspace.ask(everywhere),
        "[ true, true, true, true, true, true, true, false ]"
    );
    assert_eq!(
        workspace.ask("[g, IsIdenticalObj(same, l[1]), IsIdenticalObj(g, r.x)]"),
        "[ <2|a*b^-1>, true, true ]"
    );
}

#[test]
fn a_set_forgets_its_order_when_an_edit_moves_its_entries() {
    for holder in ["[g^n]", "rec(x := g^n)"] {
        let mut workspace = Workspace::basilica();
        workspace.ask(&format!("s := Set([1..100], n -> Immutable({holder}))"));
        workspace.ask(r#"SetMachine(m, "b = (1,2), a = (1,2)")"#);
        let asked = "[IsSet(s), Position(s, s[100]), IsMutable(s[1])]";
        assert_eq!(workspace.ask(asked), "[ false, 1, false ]", "{holder}");
    }
}

#[test]
fn a_refused_edit_names_its_cause_and_changes_nothing() {
    for (edit, expected) in [
        (
            r#"DeleteState(m, "a")"#,
            "DeleteState: state b, letter 2 still uses a",
        ),
        (
            r#"SetMachine(m, "a = (1,2)")"#,
            "SetMachine: this would orphan the variable g: its word a*b^-1 has the state b",
        ),
        (
            r#"SetMachineKind(m, "monoid")"#,
            "SetMachineKind: this would orphan the variable g: a monoid has no inverses",
        ),
        (
            r#"l := [m[1], [g]]; g := 0; SetMachine(m, "a = (1,2)")"#,
            "SetMachine: this would orphan an element in l:",
        ),
        (
            "SetAlphabetSize(m, 1)",
            "SetAlphabetSize: state a, letter 1 still has the output 2",
        ),
        (
            "SetAlphabetSize(m, 10^12)",
            "SetAlphabetSize: past the limit",
        ),
        (
            r#"SetCell(m, "a", 1, "c,1")"#,
            "SetCell: column 1: there is no state c",
        ),
        (r#"SetCell(m, 0, 1, "a,1")"#, "SetCell: there is no state 0"),
        (
            r#"SetCell(m, 1, 3, "a,1")"#,
            "SetCell: argument 3 must be a letter from 1 to 2, not 3",
        ),
        (
            r#"SetRecursion(m, "a", "<a,a>[1,1]")"#,
            "SetRecursion: state a: the output is not a permutation",
        ),
        (
            r#"SetRecursion(m, "a", "b = <a,a>")"#,
            "SetRecursion: this defines b, but the row is that of a",
        ),
        (
            r#"RenameState(m, "a", "b")"#,
            "RenameState: there is a state b already",
        ),
        (r#"RenameVariable("g", "m")"#, "RenameVariable: m is in use"),
    ] {
        let mut workspace = Workspace::basilica();
        let answer = workspace.ask(edit);
        assert!(answer.starts_with(expected), "{edit}: {answer}");
        assert_eq!(workspace.table(), "group: a = <1,b>(1,2), b = <1,a>");
    }
}

#[test]
fn variables_are_bound_and_renamed_in_place() {
    let mut workspace = Workspace::basilica();
    assert_eq!(
        workspace.ask(r#"BindStates(g); RenameVariable("g", "h"); h = a/b"#),
        "true"
    );
    let names: Vec<_> = workspace
        .0
        .bindings()
        .iter()
        .map(|binding| binding.0.to_string())
        .collect();
    assert_eq!(names, ["m", "h", "a", "b"]);
}
