//! Turns a script from a PDF, a web page or a terminal into the script that was meant.
//!
//! Lines keep their numbers, so that errors point into the user's file, and a string in ordinary
//! quotes keeps every character.

use std::borrow::Cow;

use super::decode::with_line_feeds;

const CURLY_QUOTES: [char; 4] = ['“', '”', '„', '″'];
const LONG_QUOTE: &str = "\"\"\"";

/// Undoes typography and line continuations, and keeps only the inputs of a transcript.
pub fn clean_script(script: &str) -> String {
    let script = with_line_feeds(script);
    let script = transcript_inputs(&script);
    let mut cleaner = Cleaner {
        rest: &script,
        clean: String::with_capacity(script.len()),
        joined_lines: 0,
    };
    cleaner.code();
    cleaner.clean
}

/// What a typographic character stands for.
pub fn plain_form(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => "",
        '−' | '–' | '‐' | '‑' | '‒' => "-",
        '‘' | '’' => "'",
        '∗' => "*",
        'ˆ' => "^",
        '≔' => ":=",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ if CURLY_QUOTES.contains(&character) => "\"",
        _ if character.is_whitespace() && !character.is_ascii() => " ",
        _ => return None,
    })
}

/// Blanks the prompts and the answers, if the text has prompts.
fn transcript_inputs(script: &str) -> Cow<'_, str> {
    let starts_with = |line: &str, prompt| line.trim_start().starts_with(prompt);
    // No statement starts with `>`, so such a text is a copy of the explorer's log.
    let prompt = if starts_with(script, ">") && !script.contains("gap>") {
        ">"
    } else {
        "gap>"
    };
    if !script.contains(prompt) {
        return script.into();
    }
    let (mut in_transcript, mut in_long_string, mut after_input, mut is_unfinished) =
        (false, false, false, false);
    let mut inputs = Vec::new();
    for line in script.split('\n') {
        let input = if starts_with(line, prompt) && !in_long_string {
            in_transcript = true;
            Some(line.replacen(prompt, &" ".repeat(prompt.len()), 1))
        } else if in_transcript && after_input && starts_with(line, ">") {
            Some(line.replacen('>', " ", 1))
        } else {
            (!in_transcript || in_long_string || is_unfinished).then(|| line.to_owned())
        };
        after_input = input.is_some();
        let input = input.unwrap_or_default();
        in_long_string ^= input.matches(LONG_QUOTE).count() % 2 == 1;
        // A page that wraps a long input gives its second line no prompt.
        is_unfinished = !input.contains('#')
            && input
                .trim_end()
                .ends_with(['\\', ',', '(', '[', '=', '*', '+']);
        inputs.push(input);
    }
    inputs.join("\n").into()
}

struct Cleaner<'a> {
    rest: &'a str,
    clean: String,
    /// Line feeds taken out by continuations, to be put back at the end of the joined line.
    joined_lines: usize,
}

impl Cleaner<'_> {
    fn next(&mut self) -> Option<char> {
        while let Some(rest) = self.rest.strip_prefix("\\\n") {
            self.rest = rest;
            self.joined_lines += 1;
        }
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    fn copy(&mut self, bytes: usize) {
        let (copied, rest) = self.rest.split_at(bytes);
        self.clean.push_str(copied);
        self.rest = rest;
    }

    fn line_length(&self) -> usize {
        self.rest.find('\n').unwrap_or(self.rest.len())
    }

    fn push_plain(&mut self, character: char) {
        match plain_form(character) {
            Some(plain) => self.clean.push_str(plain),
            None => self.clean.push(character),
        }
    }

    fn code(&mut self) {
        while let Some(character) = self.next() {
            self.push_plain(character);
            match character {
                '\n' => self.clean.extend(std::iter::repeat_n(
                    '\n',
                    std::mem::take(&mut self.joined_lines),
                )),
                '#' => self.copy(self.line_length()),
                '\'' => {
                    let literal = ["\"'", "#'", "\\\"'", "\\''"]
                        .into_iter()
                        .find(|end| self.rest.starts_with(end));
                    self.copy(literal.map_or(0, str::len));
                }
                '"' if self.rest.starts_with("\"\"") => {
                    self.copy(
                        self.rest[2..]
                            .find(LONG_QUOTE)
                            .map_or(self.rest.len(), |end| end + 5),
                    );
                }
                '"' => self.string(false),
                _ if CURLY_QUOTES.contains(&character) => self.string(true),
                _ => {}
            }
        }
    }

    /// The rest of a string. One that a typesetter has touched is cleaned like code.
    fn string(&mut self, is_typeset: bool) {
        while !self.rest.starts_with('\n')
            && let Some(character) = self.next()
        {
            let is_curly_end =
                CURLY_QUOTES.contains(&character) && (is_typeset || !self.has_ordinary_end());
            if character == '"' || is_curly_end {
                return self.clean.push('"');
            }
            if is_typeset {
                self.push_plain(character)
            } else {
                self.clean.push(character)
            }
            if character == '\\' {
                self.copy(self.rest.chars().next().map_or(0, char::len_utf8));
            }
        }
    }

    fn has_ordinary_end(&self) -> bool {
        self.rest
            .find(['"', '\n'])
            .is_some_and(|at| self.rest[at..].starts_with('"') || self.rest[..at].ends_with('\\'))
    }
}

#[cfg(test)]
mod tests {
    use super::clean_script;

    #[test]
    fn typography_is_undone_outside_ordinary_strings() {
        assert_eq!(
            clean_script("x\u{a0}:= a^−1; f(“b^−1”); ﬁ;"),
            "x := a^-1; f(\"b^-1\"); fi;"
        );
        assert_eq!(clean_script("f(\"a”);"), "f(\"a\");");
        for kept in [
            "\"− “a” \\\" \u{a0}\";",
            "# “\n'\"'; \"−\";",
            "\"\"\"−\ngap> \\\n\"\"\";",
            "\"a\\\\\";",
        ] {
            assert_eq!(clean_script(kept), kept);
        }
    }

    #[test]
    fn continued_lines_are_joined_and_later_lines_keep_their_numbers() {
        assert_eq!(
            clean_script("12\\\r\n34; \"a\\\nb\";\rx;"),
            "1234; \"ab\";\n\n\nx;"
        );
    }

    #[test]
    fn a_transcript_keeps_its_inputs() {
        let transcript = "gap> f := function(x)\n> return x; end;\nfunction( x ) ... end\n\n gap> [1,\n2];\n[ 1,\n> 2 ]";
        assert_eq!(
            clean_script(transcript),
            "     f := function(x)\n  return x; end;\n\n\n      [1,\n2];\n\n"
        );
        assert_eq!(clean_script("> 1+1;\n2\n> 3;\n3"), "  1+1;\n\n  3;\n");
        assert_eq!(clean_script("x := 1\n> 2;"), "x := 1\n> 2;");
    }
}
