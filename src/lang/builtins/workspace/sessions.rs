//! `SaveSession` and `LoadSession`.

use std::rc::Rc;

use crate::lang::{Args, Builtin, Interpreter, Result, SessionFiles, Value};

pub const SAVE: Builtin = Builtin::function(
    "SaveSession(file) | SaveSession(file, true)",
    "Saves every variable, with the log and the view. A file that has changed since this run read \
     or wrote it is replaced only with `true`, and one that is not a readable session never is.",
    "x := 2^70;; SaveSession(\"work.json\");",
    |it, args| {
        let even_if_changed = args.len() > 1 && args.boolean(1)?;
        session_files(it, args)?
            .save(it, &it.path(&args.string(0)?), even_if_changed)
            .map(|()| Value::Nothing)
    },
);

pub const LOAD: Builtin = Builtin::function(
    "LoadSession(file)",
    "Binds the variables of a session. Variables with other names stay as they are.",
    "x := 1;; SaveSession(\"one.json\"); x := 2;; LoadSession(\"one.json\"); x;",
    |it, args| {
        let path = it.path(&args.string(0)?);
        session_files(it, args)?
            .load(it, &path)
            .map(|()| Value::Nothing)
    },
);

fn session_files(it: &Interpreter, args: Args) -> Result<Rc<dyn SessionFiles>> {
    it.sessions
        .clone()
        .ok_or_else(|| args.error("there are no sessions here"))
}
