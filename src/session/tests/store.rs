use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::{answer, document, loaded, written};
use crate::core::Budget;
use crate::lang::Interpreter;
use crate::session::{
    Autosaved, Entry, Error, Live, Occasion, Opened, Overwrite, SavedView, Shelf, Store,
};

const PATIENCE: Duration = Duration::from_secs(60);

struct Home(TempDir);

/// One running frex.
struct Running {
    store: Store,
    live: Live,
    it: Interpreter,
}

impl Running {
    fn on(store: Store) -> Self {
        let it = Interpreter::new(Budget::default());
        Self {
            store,
            live: Live::of(&it, Default::default()),
            it,
        }
    }

    fn adopt(&mut self, opened: Opened) {
        self.store.adopt(opened, &mut self.it, false).unwrap();
    }

    fn work(&mut self, code: &str) {
        self.it.evaluate(code).unwrap();
        self.store.push(Entry::note(code));
    }

    fn secure(&self, occasion: Occasion) -> Result<(), String> {
        self.store.secure(&self.live, occasion)
    }

    fn open(&self, path: &Path) -> Result<Opened, Error> {
        self.store
            .shelf
            .open(path, &self.it.globals, self.it.budget())
    }

    fn resume(&self) -> Option<Opened> {
        self.store
            .shelf
            .resume(&self.it.globals, self.it.budget())
            .unwrap()
    }

    fn recoverable(&self) -> Vec<Autosaved> {
        self.store.shelf.recoverable()
    }

    fn recover_newest(&self) -> Opened {
        self.store
            .shelf
            .recover(&self.recoverable()[0], &self.it.globals, self.it.budget())
            .unwrap()
    }

    fn save(&self, path: &Path, overwrite: Overwrite) -> Result<(), Error> {
        self.store
            .save(&self.live, path, overwrite, self.it.budget())
    }
}

impl Home {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn file(&self) -> PathBuf {
        self.0.path().canonicalize().unwrap().join("work.json")
    }

    fn shelf(&self) -> Shelf {
        Shelf(Some(self.0.path().join("state")))
    }

    fn start(&self) -> Running {
        Running::on(Store::new(self.shelf(), || {}, |fault| panic!("{fault}")))
    }

    fn working_on(&self, opened: impl FnOnce(&Running) -> Opened, code: &str) -> Running {
        let mut frex = self.start();
        frex.adopt(opened(&frex));
        frex.work(code);
        frex.secure(Occasion::Change).unwrap();
        frex
    }

    fn scratch(&self, code: &str) -> Running {
        self.working_on(|_| Opened::default(), code)
    }

    fn editing(&self, code: &str) -> Running {
        self.working_on(|frex| frex.open(&self.file()).unwrap(), code)
    }

    fn write(&self, code: &str) {
        fs::write(self.file(), written(&document(code))).unwrap();
    }

    fn x_on_disk(&self) -> String {
        answer(&mut loaded(fs::read(self.file()).unwrap()).unwrap().1, "x")
    }

    /// The thread that writes autosaves gives up a slot a moment after its store is dropped.
    fn left_behind(&self, count: usize) -> Running {
        let (frex, start) = (self.start(), Instant::now());
        while frex.recoverable().len() != count {
            assert!(start.elapsed() < PATIENCE, "{:?}", frex.recoverable());
            std::thread::sleep(Duration::from_millis(5));
        }
        frex
    }
}

fn x(opened: &Opened) -> String {
    answer(&mut loaded(written(&opened.document)).unwrap().1, "x")
}

#[test]
fn work_comes_back_after_a_crash() {
    let home = Home::new();
    assert!(home.start().resume().is_none());
    drop(home.scratch("x := 1"));

    let mut frex = home.left_behind(1);
    let opened = frex.resume().unwrap();
    assert_eq!(
        (opened.notice.as_deref(), &*x(&opened)),
        (Some("recovered unsaved work"), "1")
    );
    frex.adopt(opened);
    assert!(frex.store.is_unsaved());
}

#[test]
fn a_moving_cursor_does_not_put_off_the_autosave_of_work() {
    let home = Home::new();
    let mut frex = home.scratch("x := 1");
    assert_eq!(frex.store.due(), None);
    frex.work("x := 2");
    let due = frex.store.due().unwrap();
    frex.store.set_view(SavedView {
        pane: 3,
        ..SavedView::default()
    });
    assert_eq!(frex.store.due(), Some(due));
}

#[test]
fn unsaved_changes_to_a_named_session_come_back_and_leave_its_file_alone() {
    let home = Home::new();
    home.write("x := 1");
    drop(home.editing("x := 2"));
    assert_eq!(home.x_on_disk(), "1");

    let mut frex = home.left_behind(1);
    let opened = frex.open(&home.file()).unwrap();
    assert_eq!(
        opened.notice.as_deref(),
        Some("recovered unsaved changes to work.json")
    );
    frex.adopt(opened);
    frex.save(&home.file(), Overwrite::No).unwrap();
    assert_eq!(
        (home.x_on_disk(), frex.store.is_unsaved()),
        ("2".into(), false)
    );
    assert_eq!(home.shelf().recent(), [home.file()]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_that_is_not_unicode_keeps_its_recovery() {
    use std::os::unix::ffi::OsStrExt;
    let home = Home::new();
    let path = home
        .file()
        .with_file_name(std::ffi::OsStr::from_bytes(b"gr\xfcn.json"));
    fs::write(&path, written(&document("x := 1"))).unwrap();
    drop(home.working_on(|frex| frex.open(&path).unwrap(), "x := 2"));
    assert_eq!(x(&home.left_behind(1).open(&path).unwrap()), "2");
}

#[test]
fn changes_to_an_older_version_neither_hide_nor_overwrite_the_newer() {
    let home = Home::new();
    home.write("x := 1");
    drop(home.editing("x := 2"));
    home.write("x := 3");

    let mut frex = home.left_behind(1);
    assert_eq!(x(&frex.open(&home.file()).unwrap()), "3");
    let recovered = frex.recover_newest();
    assert_eq!(x(&recovered), "2");
    frex.adopt(recovered);
    assert!(matches!(
        frex.save(&home.file(), Overwrite::No),
        Err(Error::Changed(_))
    ));
}

#[test]
fn two_copies_keep_their_work_apart() {
    let home = Home::new();
    let (first, second) = (home.editing("x := 1"), home.editing("x := 2"));
    assert!(
        home.start().resume().is_none(),
        "a running copy's work is its own"
    );

    first.save(&home.file(), Overwrite::No).unwrap();
    assert!(
        second
            .save(&home.file(), Overwrite::No)
            .unwrap_err()
            .needs_consent()
    );
    assert_eq!(
        (home.x_on_disk(), second.store.is_unsaved()),
        ("1".into(), true)
    );
    second.save(&home.file(), Overwrite::Yes).unwrap();
    assert_eq!(home.x_on_disk(), "2");
    assert!(matches!(
        home.scratch("x := 3").save(&home.file(), Overwrite::No),
        Err(Error::Exists(_))
    ));
}

#[test]
fn the_autosave_of_another_host_is_copied_and_never_touched() {
    let home = Home::new();
    drop(home.scratch("x := 1"));
    let own = home.left_behind(1).recoverable().remove(0).file;
    let foreign = own.with_file_name("1-elsewhere-0.json");
    fs::rename(own, &foreign).unwrap();
    let before = fs::read(&foreign).unwrap();

    let mut frex = home.start();
    let opened = frex.resume().unwrap();
    assert!(opened.notice.as_ref().unwrap().contains("another host"));
    frex.adopt(opened);
    frex.work("x := 2");
    frex.secure(Occasion::Close).unwrap();
    assert_eq!(fs::read(foreign).unwrap(), before);
}

#[test]
fn work_that_was_cut_off_comes_back_before_later_work() {
    let home = Home::new();
    let (crashed, closed) = (home.scratch("x := 1"), home.scratch("x := 2"));
    closed.secure(Occasion::Close).unwrap();
    drop((crashed, closed));
    let opened = home.left_behind(2).resume().unwrap();
    assert_eq!(x(&opened), "1");
    assert!(
        opened
            .notice
            .unwrap()
            .ends_with("1 other workspace with unsaved work")
    );
}

#[test]
fn a_damaged_autosave_is_kept_and_does_not_block_the_others() {
    let home = Home::new();
    drop((home.scratch("x := 1"), home.scratch("x := 1")));
    let mut frex = home.left_behind(2);
    let newest = &frex.recoverable()[0].file;
    let cut = fs::read(newest).unwrap()[..200].to_vec();
    fs::write(newest, &cut).unwrap();

    let opened = frex.resume().unwrap();
    assert!(
        opened
            .notice
            .as_ref()
            .unwrap()
            .contains("the file is cut short")
    );
    assert_eq!(x(&opened), "1");
    frex.adopt(opened);
    frex.secure(Occasion::Close).unwrap();
    assert_eq!(fs::read(newest).unwrap(), cut);
}

#[test]
fn opening_keeps_unsaved_work_unless_it_is_discarded() {
    let home = Home::new();
    let mut frex = home.scratch("x := 1");
    frex.adopt(Opened::default());
    frex.work("x := 2");
    frex.secure(Occasion::Change).unwrap();
    frex.store
        .adopt(Opened::default(), &mut frex.it, true)
        .unwrap();
    frex.secure(Occasion::Change).unwrap();
    assert_eq!(x(&home.left_behind(1).recover_newest()), "1");
}

#[test]
fn a_damaged_file_is_never_overwritten() {
    let home = Home::new();
    for damaged in [
        "{\"format\": \"frex session\", \"vers",
        "{\"format\": \"frex session\", \"version\": 99}",
        "x := 1;",
    ] {
        fs::write(home.file(), damaged).unwrap();
        let frex = home.scratch("x := 1");
        assert!(matches!(frex.open(&home.file()), Err(Error::Damaged(..))));
        assert!(matches!(
            frex.save(&home.file(), Overwrite::Yes),
            Err(Error::Protected(..))
        ));
        assert_eq!(fs::read_to_string(home.file()).unwrap(), damaged);
    }
}

#[test]
fn a_failing_autosave_is_reported_once_and_tried_again() {
    let home = Home::new();
    let (state, (sender, faults)) = (home.0.path().join("state"), std::sync::mpsc::channel());
    fs::write(&state, "in the way").unwrap();
    let mut frex = Running::on(Store::new(
        home.shelf(),
        || {},
        move |fault| sender.send(fault).unwrap(),
    ));
    frex.adopt(Opened::default());
    frex.work("x := 1");
    assert!(frex.secure(Occasion::Change).is_err() && frex.secure(Occasion::Close).is_err());
    assert_eq!(
        faults
            .try_iter()
            .filter(|fault| fault.starts_with("no autosave: cannot save"))
            .count(),
        1
    );

    fs::remove_file(&state).unwrap();
    frex.secure(Occasion::Change).unwrap();
    drop(frex);
    assert_eq!(x(&home.left_behind(1).resume().unwrap()), "1");
}

#[test]
fn a_damaged_file_is_kept_even_if_its_save_comes_in_a_later_run() {
    let home = Home::new();
    let file = home.file();
    let damaged = written(&document("x := 1")).replace("\"pane\":0", "\"pane\":9");
    fs::write(&file, &damaged).unwrap();
    let mut first = home.start();
    let opened = first.open(&file).unwrap();
    assert!(
        opened
            .notice
            .as_ref()
            .unwrap()
            .contains("view: there is no pane 9")
    );
    first.adopt(opened);
    first.work("x := 2");
    first.secure(Occasion::Close).unwrap();
    first.store.release();

    let mut second = home.start();
    second.adopt(second.open(&file).unwrap());
    second
        .store
        .save(&second.live, &file, Overwrite::No, &Budget::default())
        .unwrap();
    assert_eq!(
        fs::read_to_string(file.with_extension("damaged.json")).unwrap(),
        damaged
    );
    assert_eq!(
        answer(&mut loaded(fs::read(&file).unwrap()).unwrap().1, "x"),
        "2"
    );
}
