use super::*;
use crate::session::Entry;

#[test]
fn an_element_is_picked_seen_and_bound() {
    let mut explorer = Driver::basilica();
    explorer
        .run("States(a^2)")
        .shows("4 states")
        .press("4 l l")
        .shows("Tree b ");
    explorer
        .press("h b")
        .answer("x")
        .shows("# picked is <2|a^2>")
        .holds("x = a^2")
        .holds("not IsBound(picked)");
}

#[test]
fn a_result_opens_as_a_machine() {
    Driver::basilica()
        .run("Nucleus(SCGroup(m))")
        .press("4 o")
        .shows("Machine m2")
        .shows("Mealy machine 7 states")
        .shows("a^-1*b |");
}

#[test]
fn a_long_result_folds_and_search_finds_what_is_hidden() {
    let mut explorer = Driver::basilica();
    explorer
        .run("List([1..100000], n -> a^n)")
        .shows("… more")
        .shows("100,000 elements");
    explorer
        .press("4 /")
        .answer("a^99999>")
        .shows("<2|a^99999>")
        .press("Enter")
        .shows("… more");
    explorer
        .press("/")
        .answer("absent")
        .shows("The log has no absent");
}

#[test]
fn a_hundred_thousand_entries() {
    let mut explorer = Driver::basilica();
    (0..100_000).for_each(|n| {
        explorer.app.context.store().push(Entry {
            input: format!("{n};"),
            output: n.to_string(),
            ..Entry::default()
        });
    });
    explorer.app.context.note("", Ok("The end".into()));
    explorer
        .press("4")
        .shows("> 99999;")
        .press("PgUp PgUp")
        .shows("99,995/100,002")
        .press("g")
        .shows("The Basilica group");
    explorer.press("/").answer("54321").press("y");
    assert_eq!(explorer.effects(), ["54321"]);
}

#[test]
fn explain_still_knows_the_verdict_after_other_statements() {
    let mut explorer = Driver::basilica();
    explorer.run("Order(a)").run("1+1");
    assert_eq!(explorer.app.context.log().last().unwrap().reason, "");
    explorer.run("Explain()").press("4 z");
    assert!(
        explorer
            .app
            .context
            .log()
            .last()
            .unwrap()
            .output
            .contains("infinite order")
    );
}

#[test]
fn panes_work_while_a_statement_runs_and_cancelling_keeps_what_came_before() {
    let mut explorer = Driver::basilica();
    explorer.press(":").paste("x := a*b;; while true do od;");
    ["Enter", "Esc", "3", "+"]
        .into_iter()
        .for_each(|name| explorer.post(Input::Key(key_named(name))));
    explorer.wait_until(|app| {
        app.context
            .selection()
            .entry()
            .is_some_and(|entry| entry.name == "x")
            && !app.is_waiting()
    });
    assert!(explorer.app.context.jobs().is_busy());
    explorer.shows("1 1 1").post(Input::Key(key_named("I")));
    explorer
        .press("Ctrl-C")
        .shows("undecided: cancelled")
        .holds("h^-1 = a*b");
}
