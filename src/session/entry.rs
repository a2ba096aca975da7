//! The one place where an answer becomes an entry of the log, for the explorer and for `frex run` alike.

use std::sync::Arc;
use std::time::Duration;

use super::{Entry, Frozen, Outcome};
use crate::core::{Claim, counted, grouped};
use crate::lang::{Error, ErrorKind, Executed, Interpreter, Meaning, Verdict};
use crate::text::width;

/// Bytes of printed text, and of a value's text, that an entry keeps.
const LONGEST_OUTPUT: usize = 4 << 20;
const FOR_REASON: Duration = Duration::from_millis(300);

/// What a statement has printed, up to a limit.
#[derive(Default)]
pub struct Printed {
    bytes: Vec<u8>,
    dropped: u64,
}

impl Printed {
    pub fn push(&mut self, bytes: &[u8]) {
        let (kept, dropped) = bytes.split_at(bytes.len().min(LONGEST_OUTPUT - self.bytes.len()));
        self.bytes.extend_from_slice(kept);
        self.dropped += dropped.len() as u64;
    }

    pub fn last_line(&self) -> String {
        let end = self.bytes[self.bytes.len().saturating_sub(120)..].trim_ascii_end();
        String::from_utf8_lossy(end.rsplit(|&byte| byte == b'\n').next().unwrap_or_default()).into_owned()
    }

    pub fn into_text(self) -> String {
        let text = String::from_utf8_lossy(&self.bytes).trim_end_matches('\n').to_owned();
        if self.dropped == 0 { text } else { format!("{text}\n[{} more bytes were printed]", grouped(self.dropped)) }
    }
}

impl Entry {
    /// The entry for a statement that has just ended.
    pub fn of(interpreter: &mut Interpreter, executed: &Executed, printed: Printed, is_file: bool) -> Self {
        let answer = &executed.answer;
        let mut entry =
            Self { input: executed.location.text().trim().into(), output: printed.into_text(), ..Self::default() };
        entry.outcome = match answer.verdict {
            Verdict::Proved | Verdict::Quit(_) => Outcome::Value,
            Verdict::Undecided(_) => Outcome::Undecided,
            Verdict::Failed(_) => Outcome::Error,
        };
        match answer.verdict.error() {
            Some(error) => entry.add_output(&error_text(error, executed, is_file)),
            None if executed.shown => {
                entry.add_output(&interpreter.brief(&answer.value, LONGEST_OUTPUT));
                entry.value = Frozen::take(&answer.value, interpreter);
                let held = entry.value.held();
                entry.label = label(answer.meaning, held.list_length().filter(|&count| count == held.elements().len()));
                if entry.output.ends_with("...") {
                    entry.label = format!("{} (cut short)", entry.label).trim().into();
                }
            }
            None => return entry,
        }
        if let Some(claim) = &answer.claim {
            entry.explain(interpreter, claim);
        }
        entry
    }

    fn add_output(&mut self, line: &str) {
        if !self.output.is_empty() {
            self.output.push('\n');
        }
        self.output.push_str(line);
    }

    /// Finding the reason can cost as much as the answer did, so it gets only a moment.
    fn explain(&mut self, interpreter: &mut Interpreter, claim: &Claim) {
        match interpreter.engine.rationed(FOR_REASON, |engine| engine.explain(claim)) {
            Ok(Some(certificate)) => (self.reason, self.witness) = (certificate.text, certificate.witness),
            _ => self.reason = "The reason takes longer to find: Explain() gives it.".into(),
        }
    }
}

/// `count` is the length of a list of elements. The two nuclei look alike, so each is named.
fn label(meaning: Meaning, count: Option<usize>) -> String {
    match (meaning, count) {
        (Meaning::Nucleus(kind), Some(count)) => {
            format!("nucleus of the {}: {}", kind.name(), counted(count, "element"))
        }
        (Meaning::Nucleus(kind), None) => format!("the {} has no nucleus", kind.name()),
        (Meaning::States, Some(count)) => counted(count, "state"),
        (_, Some(count @ 1..)) => counted(count, "element"),
        _ => String::new(),
    }
}

/// A fault in a line just typed is marked under it. One elsewhere gets its file and line.
fn error_text(error: &Error, executed: &Executed, is_file: bool) -> String {
    let statement = &executed.location;
    match error.location() {
        _ if error.kind() == ErrorKind::Undecided => error.to_string(),
        Some(place)
            if is_file || !Arc::ptr_eq(&place.source, &statement.source) || statement.text().trim().contains('\n') =>
        {
            error.render(false)
        }
        Some(place) if place.span.start > statement.span.start => {
            let before = width(&statement.source.text[statement.span.start..place.span.start]);
            let marker =
                format!("{}{}\n", " ".repeat(2 + before.min(80)), "^".repeat(width(place.text()).clamp(1, 80)));
            // Past this width the statement is wrapped, and the mark would point at nothing.
            format!("{}error: {error}", if marker.len() <= 44 { &marker } else { "" })
        }
        _ => format!("error: {error}"),
    }
}
