//! `frex run` as a shell sees it: arguments, streams, exit statuses and signals.

use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};

const FREX: &str = env!("CARGO_BIN_EXE_frex");
const FOR_EVER: &str = "while true do od;";

/// The exit status, standard output and standard error.
fn frex(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut stdin = tempfile::tempfile().unwrap();
    stdin
        .write_all(input.as_ref())
        .and_then(|()| stdin.rewind())
        .unwrap();
    let run = Command::new(FREX)
        .args(arguments)
        .stdin(stdin)
        .output()
        .unwrap();
    (
        run.status.code().unwrap(),
        String::from_utf8(run.stdout).unwrap(),
        String::from_utf8(run.stderr).unwrap(),
    )
}

/// Starts a command, and waits until it has printed one line.
fn started(command: &mut Command) -> Child {
    let mut child = command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::with_capacity(1, child.stdout.as_mut().unwrap())
        .read_line(&mut String::new())
        .unwrap();
    child
}

#[test]
fn code_runs_before_the_file_and_alone_leaves_standard_input_unread() {
    assert_eq!(
        frex(&["run", "-e", "x := 2;;", "-e", "-x", "-"], "x^3;"),
        (0, "-2\n8\n".into(), String::new())
    );
    assert_eq!(frex(&["run", "-e", "1"], "2;").1, "1\n");
    assert_eq!(
        frex(&["run"], "1; quit; 2;"),
        (0, "1\n".into(), String::new())
    );
}

#[test]
fn an_error_shows_file_line_and_span_and_stops_the_run() {
    let (status, output, errors) = frex(&["run"], "1;\nf := l -> Lenght(l);;\nf([]);\n2;");
    assert_eq!((status, &*output), (1, "1\n"));
    let expected = "\
error: Lenght is not defined
 --> <stdin>:2:11
  |
2 | f := l -> Lenght(l);;
  |           ^^^^^^
  |
  = note: called from <stdin>:3
  = help: did you mean Length?
";
    assert_eq!(errors, expected);
}

#[test]
fn keep_going_skips_the_whole_of_a_broken_block() {
    let script = "1; 1/0; 2;\nfor i in [1] do x := ; Print(\"never\"); od; 3;\n\"open;\n4;";
    let (status, output, errors) = frex(&["run", "--keep-going"], script);
    assert_eq!(
        (status, &*output, errors.matches("error:").count()),
        (1, "1\n2\n3\n4\n", 3)
    );
}

#[test]
fn exit_statuses() {
    let status = |arguments: &[&str]| frex(arguments, "").0;
    assert_eq!(status(&["run", "no-such-file.g"]), 1);
    assert_eq!(status(&["run", "-e", "QuitGap(7)"]), 7);
    for usage in [
        &["run", "--timeout", "0"][..],
        &["run", "--memory", "x"],
        &["run", "--threads", "0"],
        &["--ascii", "run"],
    ] {
        assert_eq!(status(usage), 2, "{usage:?}");
    }
    assert_eq!(status(&["--timeout", "0.05", "run", "-e", FOR_EVER]), 3);
    assert_eq!(
        status(&[
            "run",
            "--timeout",
            "0.05",
            "--keep-going",
            "-e",
            "1/0;",
            "-e",
            FOR_EVER
        ]),
        1
    );
}

#[test]
fn a_spent_budget_is_undecided_and_later_statements_are_right() {
    let script = format!("{FOR_EVER} 6*7;");
    let (status, output, errors) = frex(&["run", "--timeout", "0.3", "--keep-going"], script);
    assert_eq!((status, &*output), (3, "42\n"));
    assert!(
        errors.starts_with("undecided: the time ran out"),
        "{errors}"
    );

    for greedy in [
        "while true do Add(l, [1]); od;",
        "while true do l := [l, 1]; od;",
        "List([1..10^8], x -> x);",
    ] {
        let (status, output, errors) = frex(
            &["run", "--memory", "20M", "--keep-going"],
            format!("l := [];; 1;; 2;; 3;; {greedy} l := 0;; Sum([1..10^5]);"),
        );
        assert_eq!(
            (status, &*output),
            (3, "5000050000\n"),
            "{greedy}\n{errors}"
        );
        assert!(errors.starts_with("undecided: the memory"), "{errors}");
    }
}

#[test]
fn json_has_a_line_for_each_result() {
    let script = "x := [1, fail, \"a\", rec(p := (1,2)), 2^70];\ny := 2;;\nPrint(y, \"\\n\");\n1/0;\nwhile true do od;";
    let (status, output, _) = frex(
        &["run", "--json", "--keep-going", "--timeout", "0.3"],
        script,
    );
    let lines: Vec<Value> = output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!((status, lines.len()), (1, 4));
    assert_eq!(
        lines[0]["value"],
        json!([1, null, "a", {"p": "(1,2)"}, "1180591620717411303424"])
    );
    assert_eq!(
        lines[1],
        json!({"file": "<stdin>", "line": 3, "input": "Print(y, \"\\n\");", "status": "ok", "output": "2\n"})
    );
    assert_eq!(
        (&lines[2]["status"], &lines[2]["message"]),
        (&json!("error"), &json!("division by zero"))
    );
    assert_eq!(lines[3]["status"], "undecided");
}

#[test]
fn scripts_may_come_from_windows_or_a_paper() {
    let script = "\u{feff}gap> x := \u{2212}3;\r\n-3\r\ngap> \u{201c}a\u{201d};\r\n\"a\"";
    let utf16: Vec<u8> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(
        frex(&["run"], utf16),
        (0, "-3\n\"a\"\n".into(), String::new())
    );
}

#[test]
fn a_signal_ends_the_run_as_undecided_even_inside_a_call_with_timeout() {
    let script = format!("1; IO_CallWithTimeout(rec(hours := 1), function() {FOR_EVER} end); 2;");
    for signal in [Signal::INT, Signal::TERM] {
        let child =
            started(Command::new(FREX).args(["run", "--keep-going", "-e", &script, "-e", "3"]));
        kill_process(Pid::from_child(&child), signal).unwrap();
        let run = child.wait_with_output().unwrap();
        assert_eq!((run.status.code(), &*run.stdout), (Some(3), &b""[..]));
        assert!(run.stderr.starts_with(b"undecided: cancelled"));
    }
}

#[test]
fn an_ignored_hang_up_stays_ignored() {
    let command = format!("trap '' HUP; exec \"$0\" run --timeout 1 -e '1; {FOR_EVER}'");
    let child = started(Command::new("sh").args(["-c", &command, FREX]));
    kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    assert!(
        child
            .wait_with_output()
            .unwrap()
            .stderr
            .starts_with(b"undecided: the time ran out")
    );
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child =
        started(Command::new(FREX).args(["run", "-e", "while true do Print(1, \"\\n\"); od;"]));
    drop(child.stdout.take());
    let run = child.wait_with_output().unwrap();
    assert_eq!((run.status.code(), &*run.stderr), (Some(0), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    let run = Command::new(FREX)
        .args(["run", "-e", "1"])
        .stdout(full)
        .output()
        .unwrap();
    assert_eq!(run.status.code(), Some(1));
    assert!(run.stderr.starts_with(b"error: cannot write the output"));
}

#[test]
fn at_a_terminal_lines_run_as_they_come_and_ctrl_c_ends_only_the_statement() {
    let pty = portable_pty::native_pty_system()
        .openpty(portable_pty::PtySize::default())
        .unwrap();
    let mut child = pty
        .slave
        .spawn_command(portable_pty::CommandBuilder::from_argv(vec![
            FREX.into(),
            "run".into(),
        ]))
        .unwrap();
    drop(pty.slave);
    let (mut keys, mut screen) = (
        pty.master.take_writer().unwrap(),
        pty.master.try_clone_reader().unwrap(),
    );
    let mut exchange = |typed: &str, awaited: &str| {
        keys.write_all(typed.as_bytes()).unwrap();
        let mut seen = Vec::new();
        while !seen.ends_with(awaited.as_bytes()) {
            seen.push(0);
            let last = seen.len() - 1;
            screen.read_exact(&mut seen[last..]).unwrap();
        }
    };
    exchange("x := 6 *\n7;\n", "42\r\n");
    exchange("1/0;\n", "<stdin>:3:1");
    exchange(&format!("x+1; {FOR_EVER}\n"), "43\r\n");
    exchange("\x03", "undecided: cancelled");
    exchange("x+2;\n", "44\r\n");
    exchange("\x04", "frex> ");
    assert!(child.wait().unwrap().success());
}

#[test]
fn completions_name_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        let (status, script, _) = frex(&["completions", shell], "");
        assert!(status == 0 && script.contains("keep-going"), "{shell}");
    }
}

#[test]
fn each_ending_signal_saves_what_the_statement_did_even_if_the_output_is_blocked() {
    for signal in [
        Signal::HUP,
        Signal::TERM,
        Signal::QUIT,
        Signal::XCPU,
        Signal::USR1,
        Signal::USR2,
    ] {
        let folder = tempfile::tempdir().unwrap();
        let session = folder.path().join("s.json").display().to_string();
        let code = r#"for i in [1..10^9] do last_seen := i; Print(i, "\n"); od;"#;
        let mut child =
            started(Command::new(FREX).args(["run", "--session", &session, "-e", code]));
        kill_process(Pid::from_child(&child), signal).unwrap();
        let _unread = child.stdout.take();
        assert!(!child.wait().unwrap().success());
        assert_eq!(
            frex(&["run", "--session", &session, "-e", "last_seen > 0"], "").1,
            "true\n",
            "{signal:?}"
        );
    }
}
