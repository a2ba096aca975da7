//! What the explorer and the sessions rely on.

use super::Session;
use crate::lang::value::Variable;
use crate::lang::{Template, Value, is_incomplete};

#[test]
fn input_is_incomplete_only_if_more_could_mend_it() {
    for text in [
        "1 +",
        "f(1,",
        "if x then",
        "for i in l do f(i);",
        "x ->",
        "\"\"\"a\nb",
        "1; function() local a",
    ] {
        assert!(is_incomplete(text), "{text}");
    }
    for text in [
        "",
        "1 + 2",
        "x := 1;;",
        "# if",
        "1 + ) (",
        "\"open",
        "?Length",
        "if x then fi",
    ] {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn the_test_for_incomplete_input_needs_only_half_of_a_main_thread_stack() {
    let check = || {
        ["(", "[", "f(", "x -> ", "rec(a := ", "if x then "]
            .map(|open| is_incomplete(&open.repeat(990)))
    };
    assert_eq!(
        std::thread::Builder::new()
            .stack_size(4 << 20)
            .spawn(check)
            .unwrap()
            .join()
            .unwrap(),
        [true; 6]
    );
}

#[test]
fn bindings_keep_their_order_and_can_be_restored() {
    let mut session = Session::new();
    session
        .run("f := {} -> z;; b := 1; z := 2; Length := 3; b := 4;")
        .unwrap();
    let saved = session.it.bindings();
    assert_eq!(
        saved.iter().map(|(name, _)| &**name).collect::<Vec<_>>(),
        ["f", "b", "z", "Length"]
    );
    assert_eq!(
        session
            .run("Unbind(Length); z := Length([0]);; w := 0;; f();")
            .unwrap(),
        "1\n"
    );
    session.it.globals.restore(saved);
    assert_eq!(
        session.run("[f(), Length, IsBound(w)];").unwrap(),
        "[ 2, 3, false ]\n"
    );
}

#[test]
fn a_closure_is_rebuilt_from_its_text_and_variables() {
    let mut session = Session::new();
    let made = session
        .it
        .evaluate("({unused, k} -> (x -> y -> x + y + k))(0, 100)")
        .unwrap()
        .value;
    let Value::Closure(closure) = made else {
        panic!("not a closure")
    };
    assert_eq!(closure.source(), "x -> y -> x + y + k");
    assert_eq!(
        closure.captured().map(|(name, _)| name).collect::<Vec<_>>(),
        ["k"]
    );

    let k = Variable::default();
    let template =
        Template::parse(closure.source(), vec!["k".into()], &session.it.globals).unwrap();
    let rebuilt = template.closure(std::slice::from_ref(&k));
    k.set(Value::Int(500));
    session.it.set_global("f", rebuilt);
    assert_eq!(session.run("f(20)(3);").unwrap(), "523\n");
    for text in ["Print(1)", "(x -> x)(1)", "x -> x; Print(1)", ""] {
        assert!(
            Template::parse(text, Vec::new(), &session.it.globals).is_err(),
            "{text}"
        );
    }
}

#[test]
fn a_brief_text_stops_early() {
    let mut session = Session::new();
    let huge = session
        .it
        .evaluate("l := [1];; for i in [1..60] do l := [l, l]; od; l")
        .unwrap()
        .value;
    assert_eq!(session.it.brief(&huge, 11).text, "[ [ [ [ ...");
    assert_eq!(session.it.brief(&"ééé".into(), 7).text, "\"é...");
    assert_eq!(session.it.brief(&Value::one_to(5), 10).text, "[ 1 .. 5 ]");
}

#[test]
fn membership_in_a_set_stays_right_when_the_set_changes() {
    let code = "s := Set([5, 1, 3]);; AddSet(s, 4); [List([0..6], x -> Position(s, x)), Position(s, 3, 2), [] in s];
        AddSet(s, 9); Add(s, 0); 0 in s; s := Set([1, 2, 3]);; s[1] := 7;; 7 in s;
        s := Set([[1], [2], [3]]);; s[1][1] := 7;; [7] in s;";
    let expected = "[ [ fail, 1, fail, 2, 3, 4, fail ], fail, false ]\ntrue\ntrue\ntrue\n";
    assert_eq!(Session::new().run(code).unwrap(), expected);
}

#[test]
fn quit_in_a_file_that_is_read_ends_only_that_file() {
    let code = r#"PrintTo("q.g", "x := 1; quit; x := 2;"); Read("q.g"); x;"#;
    assert_eq!(Session::new().run(code).unwrap(), "1\n");
}
