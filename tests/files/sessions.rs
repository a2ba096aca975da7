use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use super::{FREX, Folder};

/// Starts frex, and waits for the first line that it prints.
fn started(folder: &Folder, arguments: &[&str]) -> Child {
    let mut child = folder
        .command(FREX, arguments)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert!(
        BufReader::new(child.stdout.as_mut().unwrap())
            .read_line(&mut String::new())
            .unwrap()
            > 0
    );
    child
}

fn terminated(child: Child) -> (Option<i32>, String) {
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8_lossy(&output.stderr).into(),
    )
}

#[test]
fn a_batch_session_keeps_values_and_log_through_errors_and_signals() {
    let folder = Folder::new();
    assert_eq!(
        folder.in_session("l := [1];; Print(\"hello\"); 1 + ;").0,
        Some(1)
    );
    let job = started(
        &folder,
        &[
            "run",
            "--session",
            "s.json",
            "-e",
            "Add(l, 2); l; while true do od;",
        ],
    );
    assert_eq!(terminated(job).0, Some(3));
    assert_eq!(folder.in_session("l"), (Some(0), "[ 1, 2 ]\n".into()));

    let session: serde_json::Value = serde_json::from_str(&folder.read("s.json")).unwrap();
    let log = session["log"].as_array().unwrap();
    let field = |name| {
        log.iter()
            .map(|entry| entry[name].as_str().unwrap_or(""))
            .collect::<Vec<_>>()
    };
    assert_eq!(field("outcome"), ["", "", "error", "", "", "undecided", ""]);
    assert_eq!(
        (field("output")[1], field("output")[4], field("input")[3]),
        ("hello", "[ 1, 2 ]", "Add(l, 2);")
    );
}

#[test]
fn two_jobs_on_one_session_both_keep_their_work() {
    let folder = Folder::new();
    let slow = started(
        &folder,
        &[
            "run",
            "--session",
            "s.json",
            "-e",
            "x := 1; while true do od;",
        ],
    );
    assert_eq!(folder.in_session("x := 2;;").0, Some(0));
    let (status, message) = terminated(slow);
    assert!(
        status == Some(1) && message.contains("this run's work is saved in s.2.json"),
        "{message}"
    );
    assert_eq!(
        folder.run("LoadSession(\"s.json\"); x; LoadSession(\"s.2.json\"); x;"),
        "2\n1\n"
    );
}

#[test]
fn kill_9_during_saves_leaves_a_whole_session() {
    let folder = Folder::new();
    let mut random = fastrand::Rng::with_seed(10);
    let saving = "for n in [1..10^9] do l := List([1..20000], i -> n); SaveSession(\"s.json\"); Print(n, \"\\n\"); od;";
    for _ in 0..15 {
        let mut child = started(&folder, &["run", "-e", saving]);
        std::thread::sleep(Duration::from_micros(random.u64(..20_000)));
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(
            folder.run("LoadSession(\"s.json\"); Sum(l) = 20000 * n;"),
            "true\n"
        );
    }
    folder.run("SaveSession(\"s.json\");");
    let sizes = fs::read_dir(folder.path(""))
        .unwrap()
        .map(|entry| entry.unwrap().metadata().unwrap().len());
    assert_eq!(
        sizes.filter(|&size| size > 0).count(),
        1,
        "half-written files are cleared away"
    );
}

#[test]
fn a_full_disk_leaves_the_old_file_and_the_work() {
    let folder = Folder::new();
    folder.run("x := 1;; SaveSession(\"s.json\");");
    let old = folder.read("s.json");
    let code = "l := List([1..20000], i -> i);; SaveSession(\"s.json\"); Length(l);";
    let limited = [
        "-c",
        "ulimit -f 8; exec \"$@\"",
        "sh",
        FREX,
        "run",
        "--keep-going",
        "-e",
        code,
    ];
    let (status, printed) = folder.outcome("sh", &limited);
    assert!(
        status == Some(1) && printed.starts_with("20000\n"),
        "{printed}"
    );
    assert!(
        printed.contains("cannot save s.json: file too large"),
        "{printed}"
    );
    assert_eq!(
        (
            folder.read("s.json"),
            fs::read_dir(folder.path("")).unwrap().count()
        ),
        (old, 1)
    );
}

#[test]
fn a_job_with_nowhere_to_save_does_not_start() {
    let folder = Folder::new();
    let (status, printed) =
        folder.outcome(FREX, &["run", "--session", "absent/s.json", "-e", "12345"]);
    assert!(
        status == Some(1)
            && printed.contains("cannot save absent/s.json")
            && !printed.contains("12345"),
        "{printed}"
    );

    let cut = "{\"format\": \"frex session\",\n\"vers";
    fs::write(folder.path("s.json"), cut).unwrap();
    let (status, printed) = folder.in_session("12345");
    assert!(
        status == Some(1) && printed.contains("s.json: line 2, column 5: the file is cut short"),
        "{printed}"
    );
    assert_eq!(
        folder
            .outcome(FREX, &["run", "-e", "SaveSession(\"s.json\", true)"])
            .0,
        Some(1)
    );
    assert_eq!(folder.read("s.json"), cut);
}

#[test]
fn a_batch_session_has_the_labels_and_reasons_of_the_explorer() {
    let folder = Folder::new();
    let code = "G := BasilicaGroup;; Nucleus(G); Order(G.1);";
    assert_eq!(
        folder
            .outcome(FREX, &["run", "--session", "s.json", "-e", code])
            .0,
        Some(0)
    );
    let session: serde_json::Value = serde_json::from_str(&folder.read("s.json")).unwrap();
    assert_eq!(
        session["log"][1]["label"],
        "nucleus of the group: 7 elements"
    );
    assert!(
        session["log"][2]["reason"]
            .as_str()
            .unwrap()
            .contains("infinite order")
    );
    assert!(session["log"][2]["witness"].is_object());
}

#[test]
fn a_session_that_filled_its_budget_loads_under_it() {
    let folder = Folder::new();
    let run = |code| {
        folder.outcome(
            FREX,
            &["run", "--memory", "120M", "--session", "s.json", "-e", code],
        )
    };
    let (status, printed) =
        run("l := [];; while true do Add(l, rec(n := Length(l), t := [1,2])); od;");
    assert!(status == Some(3) && printed.contains("memory"), "{printed}");
    assert_eq!(
        run("Length(l) > 10000 and l[9999].n = 9998"),
        (Some(0), "true\n".into())
    );
}

#[test]
fn a_limit_on_the_size_of_files_is_reported_as_a_full_disk() {
    let script = format!("ulimit -f 1; exec '{FREX}' run -e 'List([1..9999], x -> x^2)' > out");
    let (status, printed) = Folder::new().outcome("sh", &["-c", &script]);
    assert!(
        status == Some(1) && printed.contains("cannot write"),
        "{status:?} {printed}"
    );
}

#[test]
fn a_fault_in_the_log_costs_one_entry_and_the_file_is_kept() {
    let folder = Folder::new();
    folder.in_session("x := 42;; 1 + 1; 2 + 2;");
    let damaged = folder
        .read("s.json")
        .replace(r#""value":2}"#, r#""value":{"machine":7}}"#);
    fs::write(folder.path("s.json"), &damaged).unwrap();
    let (status, printed) = folder.in_session("x");
    assert_eq!(status, Some(0));
    assert!(printed.starts_with("42\nwarning: s.json is damaged, and this is left out: log entry 2: there is no machine 7"), "{printed}");
    assert!(printed.ends_with("s.damaged.json\n"), "{printed}");
    assert_eq!(folder.read("s.damaged.json"), damaged);
    assert!(folder.read("s.json").contains("2 + 2;"));
    assert_eq!(folder.in_session("x"), (Some(0), "42\n".into()));
}

#[test]
fn a_resumed_job_goes_on_with_its_random_numbers() {
    let (folder, draw) = (Folder::new(), "Random([1..10^9]);");
    let resumed = folder.in_session(draw).1 + &folder.in_session(draw).1;
    assert_eq!(resumed, folder.run(&draw.repeat(2)));
}
