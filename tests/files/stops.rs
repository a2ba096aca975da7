//! No write, and no large value, escapes a stop or a budget.

use std::io::{BufRead, BufReader, Read};

use super::*;

const FLOOD: &str = "ListWithIdenticalEntries(10^5, 'x')";

impl Folder {
    fn with_pipe() -> Self {
        let folder = Self::new();
        assert_eq!(folder.outcome("mkfifo", &["pipe"]).0, Some(0));
        folder
    }
}

#[test]
fn a_deadline_ends_the_wait_for_a_pipe() {
    let folder = Folder::with_pipe();
    let is_stopped = |code: &str| {
        let (status, printed) = folder.outcome(FREX, &["run", "--timeout", "0.2", "-e", code]);
        assert_eq!(status, Some(3), "{code}: {printed}");
    };
    is_stopped(r#"PrintTo("pipe", 1);"#);
    is_stopped(r#"AppendTo("pipe", 1);"#);
    is_stopped(r#"LogTo("pipe");"#);
    is_stopped(r#"WriteLine(OutputTextFile("pipe", false), "a");"#);
    // Now it has a reader, who never reads.
    let mut both_ways = fs::File::options();
    let _reader = both_ways
        .read(true)
        .write(true)
        .open(folder.path("pipe"))
        .unwrap();
    is_stopped(&format!(r#"PrintTo("pipe", {FLOOD});"#));
    is_stopped(&format!(r#"LogTo("pipe"); Print({FLOOD});"#));
}

#[test]
fn a_signal_ends_the_wait_for_a_pipe_and_the_session_is_saved() {
    for signal in ["-INT", "-TERM"] {
        let folder = Folder::with_pipe();
        let code = r#"x := 42;; PrintTo("*errout*", "ready\n"); PrintTo("pipe", 1);"#;
        let mut command = folder.command(FREX, &["run", "--session", "s.json", "-e", code]);
        let mut frex = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut errors = BufReader::new(frex.stderr.take().unwrap()).lines();
        assert_eq!(errors.next().unwrap().unwrap(), "ready");
        folder.outcome("sh", &["-c", &format!("kill {signal} {}", frex.id())]);
        assert_eq!(frex.wait().unwrap().code(), Some(3));
        assert_eq!(folder.in_session("x"), (Some(0), "42\n".into()));
        assert!(!folder.path("*errout*").exists());
    }
}

#[test]
fn a_pipe_that_is_read_gets_everything() {
    let folder = Folder::with_pipe();
    let pipe = folder.path("pipe");
    let reader = std::thread::spawn(move || fs::read(pipe).unwrap());
    folder.run(&format!(r#"PrintTo("pipe", {FLOOD}, {FLOOD});"#));
    assert_eq!(reader.join().unwrap(), [b'x'; 200_000]);
}

#[test]
fn a_deadline_ends_the_wait_for_standard_output() {
    let code = format!("while true do Print({FLOOD}); od;");
    for flag in ["--keep-going", "--json"] {
        let folder = Folder::new();
        let mut command = folder.command(FREX, &["run", flag, "--timeout", "1", "-e", &code]);
        let mut frex = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut errors = String::new();
        frex.stderr
            .take()
            .unwrap()
            .read_to_string(&mut errors)
            .unwrap();
        assert_eq!(frex.wait().unwrap().code(), Some(3));
        assert!(errors.contains("undecided"), "{errors}");
    }
}

#[test]
fn a_machine_with_long_rows_loads_within_the_budget_that_made_it() {
    let folder = Folder::new();
    let within = |code| {
        folder.outcome(
            FREX,
            &["run", "--memory", "40M", "--session", "s.json", "-e", code],
        )
    };
    assert_eq!(
        within("t := TopElement((1,2), 600000);;"),
        (Some(0), String::new())
    );
    assert_eq!(within("IsMealyElement(t)"), (Some(0), "true\n".into()));
    assert_eq!(within("TopElement((1,2), 2^21);;").0, Some(3));
}

#[test]
fn a_long_word_in_long_names_loads_within_the_budget_that_made_it() {
    let folder = Folder::new();
    let within = |code| {
        folder.outcome(
            FREX,
            &["run", "--memory", "20M", "--session", "s.json", "-e", code],
        )
    };
    let code = r#"F := FreeGroup("a_very_long_name_indeed", "and_another_one_like_it");; w := (F.1/F.2^2)^(4*10^5);;"#;
    assert_eq!(within(code), (Some(0), String::new()));
    assert_eq!(within("Length(w)"), (Some(0), "1200000\n".into()));
}

#[test]
fn a_very_long_name_can_be_displayed() {
    let name = "name := ListWithIdenticalEntries(70000, 'a');;";
    let code =
        format!("{name} m := FRMachine([name], [[[1], []]], [(1,2)]);; Display(m); Display(m[1]);");
    assert!(Folder::new().run(&code).len() > 10 * 70_000);
}
