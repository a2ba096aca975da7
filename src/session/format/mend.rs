//! A slip in the syntax of the log or the view must not cost the variables.
//!
//! frex writes each entry of the log, the verdict and the view on a line of its own. So a line there
//! that is not JSON can be replaced by a `null`, which is then the loss of just that entry.

use std::fs::File;
use std::io::{self, BufRead, BufWriter, Read, Write};

use serde::de::IgnoredAny;

/// Outside the log, a longer line is passed on in pieces.
const LONGEST_HELD: u64 = 1 << 24;
const LOG: &[u8] = b"  \"log\": [";
/// The start of each line that stands alone, and what must end it.
const ALONE: [(&[u8], &[u8]); 2] = [(b"  \"verdict\": ", b",\n"), (b"  \"view\": ", b"\n")];

fn json_or_null(text: &[u8]) -> &[u8] {
    let text = text.trim_ascii();
    let text = text.strip_suffix(b",").unwrap_or(text);
    let is_json = |text| serde_json::from_str::<IgnoredAny>(text).is_ok();
    if std::str::from_utf8(text).is_ok_and(is_json) {
        text
    } else {
        b"null"
    }
}

/// A copy of the file in a temporary one, with those lines mended.
pub fn mended(mut file: impl BufRead) -> io::Result<File> {
    let mut copy = BufWriter::new(tempfile::tempfile()?);
    // In the log, what goes before the next entry.
    let mut separator = None::<&[u8]>;
    let (mut line, mut is_whole) = (Vec::new(), true);
    loop {
        line.clear();
        let most = separator.map_or(LONGEST_HELD, |_| u64::MAX);
        if (&mut file).take(most).read_until(b'\n', &mut line)? == 0 {
            return copy.into_inner().map_err(io::Error::from);
        }
        let is_start = std::mem::replace(&mut is_whole, line.ends_with(b"\n"));
        let alone = ALONE
            .iter()
            .find(|(key, _)| is_start && line.starts_with(key));
        match (separator, alone) {
            (Some(_), _) if line.trim_ascii().is_empty() => {}
            (Some(_), _) if line.starts_with(b"  ]") => {
                separator = None;
                copy.write_all(&line)?;
            }
            (Some(before), _) => {
                separator = Some(b",\n");
                copy.write_all(&[before, json_or_null(&line)].concat())?;
            }
            (None, Some(&(key, end))) => {
                copy.write_all(&[key, json_or_null(&line[key.len()..]), end].concat())?
            }
            (None, None) => {
                separator = (is_start && line.trim_ascii_end() == LOG).then_some(b"");
                copy.write_all(&line)?;
            }
        }
    }
}
