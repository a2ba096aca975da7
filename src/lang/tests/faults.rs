//! Errors, limits and spent budgets.

use std::time::Duration;

use super::{Session, on_big_stack};
use crate::core::Budget;
use crate::lang::{Error, ErrorKind};

/// The error of some code. The interpreter must work afterwards.
fn fault(code: &str) -> Error {
    on_big_stack(|| {
        let mut session = Session::new();
        let error = session.run(code).expect_err(code);
        assert_eq!(
            session.run("List([1, 2], x -> [x] = [2]);").unwrap(),
            "[ false, true ]\n"
        );
        error
    })
}

fn answer(code: &str) -> String {
    on_big_stack(|| {
        Session::new()
            .run(code)
            .unwrap_or_else(|error| panic!("{error}"))
    })
}

#[test]
fn errors_mark_the_place_and_name_the_cause() {
    for (code, marked, message) in [
        ("1 + 2^3^4;", "^", "`^` is not associative"),
        ("0 < 1 < 2;", "<", "comparisons do not chain"),
        ("1 + 7/0;", "7/0", "zero"),
        ("1 == 2;", "==", "write `=`"),
        ("x := 1\ny := 2;", "1", "expected `;` after this"),
        (
            "f := function(x) x = 1; end;",
            "x = 1",
            "to assign, write `:=`",
        ),
        (
            "for i in [1] do f := function() break; end; od;",
            "break",
            "outside any loop",
        ),
        ("function(a) local a; end;", "a", "two variables named a"),
        (
            "[1, 2][3];",
            "[1, 2][3]",
            "there is no entry 3: the list has length 2",
        ),
        ("[1, , 2][2];", "[1, , 2][2]", "hole at position 2"),
        (
            "[1][0];",
            "[1][0]",
            "a position is a positive integer, not 0",
        ),
        ("[1, 3 .. 6];", "[1, 3 .. 6]", "does not reach 6"),
        (
            "if 1 + 1 then fi;",
            "1 + 1",
            "expected true or false, found 2",
        ),
        ("(1,2)(2,3);", "(1,2)(2,3)", "the point 2 occurs twice"),
        (
            "1 + 2 + (1,2) + 3;",
            "1 + 2 + (1,2)",
            "`+` is not defined for an integer and a permutation",
        ),
        ("x := Print();", "Print()", "gave no value"),
        (
            "List([1], function(x) end);",
            "List([1], function(x) end)",
            "gave no value",
        ),
        (
            "(x -> x)(1, 2);",
            "(x -> x)(1, 2)",
            "takes 1 argument, not 2",
        ),
        ("Sum();", "Sum()", "call it as Sum(list) or"),
        (
            "Add(1, 2);",
            "Add(1, 2)",
            "Add: argument 1 must be a list, not 1",
        ),
        (
            "Length := 3;; Length([]);",
            "Length",
            "Length is an integer, not a function",
        ),
        (
            "f := function() local u; return 1 + u; end;; f();",
            "u",
            "u has no value yet",
        ),
        ("total := 1;; totl;", "totl", "did you mean total?"),
        (
            "IsSimpleGroup(1);",
            "IsSimpleGroup",
            "frex does not have this",
        ),
        (
            "Stabiliser(1, 2, 3, 4, 5, 6, 7);",
            "Stabiliser(1, 2, 3, 4, 5, 6, 7)",
            "Stabiliser does not take",
        ),
        (
            "s := [2, 1];; AddSet(s, 3);",
            "AddSet(s, 3)",
            "must be a set",
        ),
        (
            "l := Immutable([[1]]);; l[1][1] := 2;",
            "l[1][1]",
            "read-only",
        ),
        (
            "FreeGroup(1).1 * FreeGroup(1).1;",
            "FreeGroup(1).1 * FreeGroup(1).1",
            "different free groups",
        ),
        (
            "GrigorchukGroup.5;",
            "GrigorchukGroup.5",
            "no generator 5 in a group with 4 generators",
        ),
        ("Error(\"bad \", [1]);", "Error(\"bad \", [1])", "bad [ 1 ]"),
    ] {
        let error = fault(code);
        assert!(error.to_string().contains(message), "{code}: {error}");
        assert_eq!(error.location().unwrap().text(), marked, "{code}");
    }
}

#[test]
fn a_request_past_a_limit_is_refused_by_name() {
    let deep =
        |open: &str, close: &str| format!("{}1{};", open.repeat(100_000), close.repeat(100_000));
    let loops = "a := [1];; a[2] := a;; b := [1];; b[2] := b;;";
    for (code, limit) in [
        ("2^(10^15);".into(), "bits in an integer"),
        (
            "x := 3;; while true do x := x*x; od;".into(),
            "bits in an integer",
        ),
        ("9".repeat(200_000) + ";", "bits in an integer"),
        (
            "Activity(AddingElement(2), 80);".into(),
            "vertices on a level",
        ),
        ("List([1..10^12], x -> x);".into(), "entries in a list"),
        ("l := [];; l[10^12] := 1;".into(), "entries in a list"),
        ("Tuples([1, 2], 80);".into(), "entries in a list"),
        ("(1,10^12);".into(), "points in a permutation"),
        ("FreeGroup(10^12);".into(), "generators"),
        (
            "F := FreeGroup(2);; (F.1*F.2)^(10^12);".into(),
            "letters in a word",
        ),
        ("f := x -> f(x);; f(1);".into(), "nested calls"),
        ("f := x -> List([x], f);; f(1);".into(), "nested calls"),
        (
            "l := [CallFuncList];; l[2] := l;; CallFuncList(CallFuncList, l);".into(),
            "nested calls",
        ),
        (
            "PrintTo(\"a.g\", \"Read(\\\"a.g\\\");\"); Read(\"a.g\");".into(),
            "nested calls",
        ),
        (
            format!(
                "f := x -> {}f(x){};; f(1);",
                "[x, ".repeat(900),
                "]".repeat(900)
            ),
            "nested calls",
        ),
        (deep("(", ")"), "levels of nesting"),
        (deep("[", "]"), "levels of nesting"),
        (deep("x -> ", ""), "levels of nesting"),
        (deep("not ", ""), "levels of nesting"),
        (deep("", "[1]"), "levels of nesting"),
        (deep("if true then ", "; fi"), "levels of nesting"),
        (format!("{loops} a = b;"), "inside one another"),
        (format!("{loops} Flat(a);"), "inside one another"),
        (format!("{loops} a + 1;"), "inside one another"),
        (
            "l := [];; for i in [1..20000] do l := [l]; od; l;".into(),
            "inside one another",
        ),
    ] {
        let error = fault(&code);
        assert!(
            error.message().contains("past the limit of") && error.message().contains(limit),
            "{code:.80}: {error}"
        );
        assert!(error.render(false).len() < 2_000);
    }
}

#[test]
fn what_users_bring_is_within_the_limits() {
    assert_eq!(
        answer(&format!("Flat({}1{});", "[(".repeat(300), ")]".repeat(300))),
        "[ 1 ]\n"
    );
    assert_eq!(
        answer(&format!(
            "Length(String({}{}));",
            "[".repeat(500),
            "]".repeat(500)
        )),
        "2000\n"
    );
    assert_eq!(
        answer("f := function(n) if n = 0 then return 0; fi; return 1 + f(n-1); end;; f(9000);"),
        "9000\n"
    );
    assert_eq!(answer(&format!("0{};", "+1".repeat(100_000))), "100000\n");
    assert_eq!(
        answer(&format!(
            "F := FreeGroup(2);; Length(F.1{});",
            "*F.2*F.1".repeat(50_000)
        )),
        "100001\n"
    );
}

#[test]
fn deep_values_are_freed_without_recursion() {
    // On the test's own small stack.
    let mut session = Session::new();
    for wrap in [
        "[x]",
        "rec(next := x)",
        "PeriodicList([], [x])",
        "(y -> {} -> y)(x)",
    ] {
        assert_eq!(
            session
                .run(&format!(
                    "x := 0;; for i in [1..100000] do x := {wrap}; od; x := 1;"
                ))
                .unwrap(),
            "1\n"
        );
    }
}

#[test]
fn every_long_loop_heeds_the_budget() {
    let mut session =
        Session::with_budget(Budget::default().with_timeout(Duration::from_millis(20)));
    let shared = "l := [1];; k := [1];; for i in [1..60] do l := [l, l]; k := [k, k]; od;";
    for code in [
        "repeat until false;",
        "s := String(10^30000);; repeat Int(s); until false;",
        "for i in [1..10^15] do od;",
        "for i in PeriodicList([], [1]) do od;",
        "Sum([1..10^15]);",
        "Number([1..10^15]);",
        "ForAll([1..10^15], IsInt);",
        "IsPrime(2^127 - 1);",
        "Combinations([1..60], 30);",
        "repeat Gcd(3^300000, 2^500000 + 1); until false;",
        "f := function(n) if n > 0 then f(n-1); f(n-1); fi; end;; f(80);",
        &format!("{shared} l = k;"),
        &format!("{shared} l;"),
        "IO_CallWithTimeout(rec(hours := 1), Sum, [1..10^15]);",
    ] {
        assert_eq!(
            session.run(code).map_err(|error| error.kind()),
            Err(ErrorKind::Undecided),
            "{code}"
        );
    }
}

#[test]
fn a_cancelled_loop_uses_a_file_once_at_most() {
    for call in [
        r#"SaveSession("s.json")"#,
        r#"LoadSession("s.json")"#,
        r#"Export(1, "x.g")"#,
        r#"AppendTo("x", 1)"#,
    ] {
        let mut session = Session::new();
        session
            .run(r#"SaveSession("s.json"); rounds := 0;;"#)
            .unwrap();
        let monitor = session.it.budget().monitor();
        session.it.set_output(move |_: &[u8]| {
            monitor.cancel();
            Ok(())
        });
        let stopped = session.run(&format!(
            r#"repeat Print("stop\n"); {call}; rounds := rounds + 1; until false;"#
        ));
        assert_eq!(
            stopped.map_err(|error| error.kind()),
            Err(ErrorKind::Undecided),
            "{call}"
        );
        session.it.budget().monitor().resume();
        assert!(
            matches!(
                session.it.evaluate("rounds").unwrap().value.as_int(),
                Some(0 | 1)
            ),
            "{call}"
        );
    }
}

#[test]
fn a_call_with_timeout_gives_false_and_the_script_goes_on() {
    let code =
        "List([[1..10^15], [1..3]], l -> IO_CallWithTimeout(rec(milliseconds := 200), Sum, l));
        IO_CallWithTimeout(rec(seconds := 9), Print);";
    assert_eq!(answer(code), "[ [ false ], [ true, 6 ] ]\n[ true ]\n");
    assert_eq!(
        fault("IO_CallWithTimeout(rec(seconds := 9), x -> 1/x, 0);").message(),
        "division by zero"
    );
}

#[test]
fn a_function_may_change_the_list_that_it_is_called_for() {
    assert_eq!(
        answer("l := [3, 1, 2];; SortBy(l, function(x) l[1] := 9; return x; end); l;"),
        "[ 1, 2, 3 ]\n"
    );
    assert_eq!(
        answer("l := [1, 2, 3, 4];; List(l, x -> Remove(l));"),
        "[ 4, 3 ]\n"
    );
    assert!(
        fault("l := [1];; ListN(l, x -> Remove(l));")
            .message()
            .contains("cannot change")
    );
}
