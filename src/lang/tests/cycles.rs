//! Values that hold one another are freed, and only when nothing else holds them.

use super::Session;
use crate::lang::value::cycles::collect;

/// Each binds `c` to a cycle that holds `token`, which the expression beside it finds again.
const CYCLES: [(&str, &str); 11] = [
    ("c := [token]; Add(c, c);", "c[2][2][1]"),
    ("c := [token, 0]; c[2] := [[c]];", "c[2][1][1][1]"),
    ("c := [token]; Append(c, [c]);", "c[2][1]"),
    ("c := [token]; Add(c, c, 1);", "c[1][2]"),
    ("c := [token]; UniteSet(c, [c]);", "c[2][1]"),
    (
        "c := Set([1..400], i -> [i]); AddSet(c, [9, c, token]);",
        "c[10][2][10][3]",
    ),
    (
        "c := rec(t := token); c.next := rec(back := c);",
        "c.next.back.t",
    ),
    ("c := [token]; c[2] := PeriodicList([], [c]);", "c[2][5][1]"),
    (
        "c := NewDictionary(1, true); AddDictionary(c, 1, [c, token]);",
        "LookupDictionary(LookupDictionary(c, 1)[1], 1)[2]",
    ),
    (
        "c := (function(t) local f; f := n -> [t, f][n]; return f; end)(token);",
        "c(2)(1)",
    ),
    (
        "c := (function(r) r.f := {} -> r; return r; end)(rec(t := token));",
        "c.f().t",
    ),
];

fn tokens(session: &Session) -> usize {
    session.it.global("token").unwrap().holders() - 2
}

fn session() -> Session {
    let mut session = Session::new();
    session
        .run("if true then token := (1,2)*(2,3); fi;")
        .unwrap();
    session
}

#[test]
fn a_cycle_is_freed_once_nothing_holds_it() {
    for (make, find) in CYCLES {
        let mut session = session();
        session.run(&format!("if true then {make} fi;")).unwrap();
        collect();
        let found = session.run(&format!("IsIdenticalObj({find}, token);"));
        assert_eq!(found.unwrap(), "true\n", "{make}");
        session.run("Unbind(c);").unwrap();
        assert_eq!(tokens(&session), 1, "{make}");
        assert!(collect());
        assert_eq!(tokens(&session), 0, "{make}");
    }
}

#[test]
fn cycles_do_not_pile_up_in_a_loop_and_those_in_use_stay_whole() {
    for (make, find) in CYCLES {
        let mut session = session();
        let code = format!(
            "f := function() local c, kept, i; kept := [];
                for i in [1..3000] do {make} if i mod 1000 = 1 then Add(kept, c); fi; od;
                return ForAll(kept, c -> IsIdenticalObj({find}, token));
            end;; f();"
        );
        assert_eq!(session.run(&code).unwrap(), "true\n", "{make}");
        assert!(tokens(&session) < 1500, "{make}: {}", tokens(&session));
    }
}

#[test]
fn a_cycle_that_an_undo_would_bring_back_is_kept() {
    let mut session = session();
    let globals = session.it.globals.clone();
    session
        .run("if true then c := [token]; Add(c, c); fi;")
        .unwrap();
    globals.take_changes();
    session.run("Unbind(c);").unwrap();
    let mut changes = globals.take_changes();
    assert!(!collect());
    globals.swap(&mut changes);
    assert_eq!(session.run("c[2][1];").unwrap(), "(1,3,2)\n");
}
