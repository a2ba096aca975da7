//! Shows what became of each statement, as text or as JSON.

use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::rc::Rc;

use super::console::Console;
use super::json::{self, JsonLine, JsonWriter};
use crate::core::Budget;
use crate::lang::output::Channel;
use crate::lang::{Answer, Error, ErrorKind, Executed, Interpreter, Output, Result, Style};

#[derive(Clone)]
pub struct Reporter {
    console: Console,
    json: Option<Rc<RefCell<JsonWriter>>>,
}

impl Output for Reporter {
    fn write(&mut self, channel: Channel, text: &[u8], budget: &Budget) -> Result<()> {
        let (Some(json), Channel::Out) = (&self.json, channel) else {
            return self.console.write(channel, text, budget);
        };
        for piece in text.chunks(JsonWriter::LONGEST_HELD) {
            self.console.make_room(budget)?;
            let printed = json.borrow_mut().print(piece);
            printed.map_err(|error| Error::of_output(&error))?;
        }
        Ok(())
    }
}

impl Reporter {
    /// Takes over the interpreter's output.
    pub fn new(it: &mut Interpreter, console: Console, as_json: bool) -> Self {
        let json = as_json.then(|| Rc::new(RefCell::new(JsonWriter::new(console.clone()))));
        let reporter = Self { console, json };
        it.set_output(reporter.clone());
        reporter
    }

    /// Writes out a statement's value or error, and gives back the error. Showing a value can fail too.
    pub fn report(&self, it: &mut Interpreter, executed: &Executed) -> Result<()> {
        if let Some(reading) = &executed.remarks.reading {
            self.console.tell(&crate::notation::printable(&format!(
                "#I  read as {reading}\n"
            )));
        }
        let answer = executed.answer.clone().proved();
        let outcome = match &self.json {
            Some(json) => {
                let room = self.console.make_room(it.budget());
                let answer = answer.and_then(|answer| room.map(|()| answer));
                as_json(it, executed, answer, json)
            }
            None if executed.shown => answer.and_then(|answer| it.show(&answer.value)),
            None => answer.map(drop),
        };
        let outcome = outcome.map_err(|error| error.or_at(&executed.location));
        if let Err(error) = &outcome
            && !matches!(error.kind(), ErrorKind::Quit(_))
        {
            self.console.set_busy(false);
            let colour = io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
            self.console.tell(&(error.render(colour) + "\n"));
        }
        outcome
    }
}

fn as_json(
    it: &mut Interpreter,
    executed: &Executed,
    answer: Result<Answer>,
    writer: &RefCell<JsonWriter>,
) -> Result<()> {
    let shown = answer.and_then(|Answer { value, .. }| {
        let both = executed.shown.then(|| {
            Ok((
                it.text(&value, Style::View)?,
                json::convert(it, &value, &mut Vec::new())?,
            ))
        });
        both.transpose()
    });
    let outcome = shown.as_ref().map(drop).map_err(Error::clone);
    let (status, message) = match &outcome {
        Err(error) if error.kind() == ErrorKind::Undecided => {
            ("undecided", Some(error.to_string()))
        }
        Err(error) if !matches!(error.kind(), ErrorKind::Quit(_)) => {
            ("error", Some(error.to_string()))
        }
        _ => ("ok", None),
    };
    let (text, value) = shown.ok().flatten().unzip();
    let location = &executed.location;
    let (file, line, input) = (&location.source.name, location.line(), location.text());
    let line = JsonLine {
        file,
        line,
        input,
        status,
        value,
        text,
        output: String::new(),
        message,
    };
    writer
        .borrow_mut()
        .finish(line)
        .map_err(|error| Error::of_output(&error))?;
    outcome
}
