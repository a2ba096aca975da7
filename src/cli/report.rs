//! Shows what became of each statement, as text or as JSON.

use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::rc::Rc;

use super::json;
use super::watch::Watch;
use crate::lang::{Answer, Error, ErrorKind, Executed, Interpreter, Result, Style};

pub struct Reporter {
    watch: Watch,
    /// With `--json`, what the running statement has printed.
    printed: Option<Rc<RefCell<Vec<u8>>>>,
}

impl Reporter {
    /// Takes over the interpreter's output.
    pub fn new(it: &mut Interpreter, watch: Watch, as_json: bool) -> Self {
        let printed = as_json.then(Rc::<RefCell<Vec<u8>>>::default);
        let (sink, held) = (watch.clone(), printed.clone());
        it.set_output(move |text: &[u8]| match &held {
            Some(held) => held.borrow_mut().write_all(text),
            None => sink.console().write(text),
        });
        Self { watch, printed }
    }

    /// Writes out a statement's value or error, and gives back the error. Showing a value can fail too.
    pub fn report(&self, it: &mut Interpreter, executed: &Executed) -> Result<()> {
        let outcome = match (&self.printed, executed.answer.clone().proved()) {
            (Some(printed), _) => self.as_json(it, executed, &printed.take()),
            (None, Ok(answer)) if executed.shown => it.show(&answer.value),
            (None, result) => result.map(drop),
        };
        let outcome = outcome.map_err(|error| error.or_at(&executed.location));
        if let Err(error) = &outcome
            && !matches!(error.kind(), ErrorKind::Quit(_))
        {
            let mut console = self.watch.console();
            console.busy_since = None;
            _ = console.flush();
            let colour =
                io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
            _ = writeln!(io::stderr(), "{}", error.render(colour));
        }
        outcome
    }

    fn as_json(&self, it: &mut Interpreter, executed: &Executed, printed: &[u8]) -> Result<()> {
        let location = &executed.location;
        let shown = executed.answer.clone().proved().and_then(|Answer { value, .. }| {
            let both = executed
                .shown
                .then(|| Ok((it.text(&value, Style::View)?, json::convert(it, &value, &mut Vec::new())?)));
            both.transpose()
        });
        let outcome = shown.as_ref().map(drop).map_err(Error::clone);
        let (status, message) = match &outcome {
            Err(error) if error.kind() == ErrorKind::Undecided => ("undecided", Some(error.to_string())),
            Err(error) if !matches!(error.kind(), ErrorKind::Quit(_)) => ("error", Some(error.to_string())),
            _ => ("ok", None),
        };
        let (text, value) = shown.ok().flatten().unzip();
        if text.is_some() || message.is_some() || !printed.is_empty() {
            let (file, input, output) =
                (&location.source.name, location.text(), String::from_utf8_lossy(printed).into());
            let line = json::JsonLine { file, line: location.line(), input, status, value, text, output, message };
            let mut line = serde_json::to_vec(&line).map_err(|error| Error::of_output(&error.into()))?;
            line.push(b'\n');
            self.watch.console().write(&line).map_err(|error| Error::of_output(&error))?;
        }
        outcome
    }
}
