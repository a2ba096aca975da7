//! Input that waits for its turn, and the choice between typed keys and a paste that came unmarked.
//!
//! That choice is made when a burst's turn comes, since it depends on what has the keys by then.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crate::tui::terminal::input::Input;
use crate::tui::terminal::keys;

/// A burst is a paste if it has this many characters, with a held key counted once,
const FEWEST_RUNS: usize = 16;
/// and this many different ones. Walking about with a few keys is no paste, however long the link stalls.
const FEWEST_DIFFERENT: usize = 6;
const MOST_LOOKED_AT: usize = 1 << 12;
/// The rest of a paste may come this long after its start.
const GATHERING: Duration = Duration::from_millis(300);

enum Waiting {
    One(Input),
    Burst {
        characters: VecDeque<char>,
        arrival: Instant,
        is_bulk: bool,
    },
}

#[derive(Default)]
pub struct Typeahead {
    queue: VecDeque<Waiting>,
}

pub enum Due {
    Now(Input),
    NotBefore(Instant),
    Nothing,
}

fn is_prose(characters: &VecDeque<char>) -> bool {
    let mut runs: Vec<char> = characters.iter().take(MOST_LOOKED_AT).copied().collect();
    runs.dedup();
    let count = runs.len();
    runs.sort_unstable();
    runs.dedup();
    count >= FEWEST_RUNS && runs.len() >= FEWEST_DIFFERENT
}

/// Whether the burst begins with the keys that open an editor for the rest of it.
fn opens_editor(characters: &VecDeque<char>) -> bool {
    let text: String = characters.iter().take(MOST_LOOKED_AT).collect();
    let moves = text
        .chars()
        .take(2)
        .take_while(|key| "1234hjkl".contains(*key))
        .count();
    let rest = &text[moves..];
    let is_machine = |text: &str| crate::notation::parse_machine(text, None).is_ok();
    let opens_prompt = rest.starts_with(':') && !rest.starts_with(":=");
    opens_prompt
        || rest
            .strip_prefix('m')
            .is_some_and(|machine| is_machine(machine) && !is_machine(&text))
}

impl Typeahead {
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn push(&mut self, input: Input, now: Instant) {
        match (input, self.queue.back_mut()) {
            (
                Input::Text(text),
                Some(Waiting::Burst {
                    characters,
                    arrival,
                    is_bulk: true,
                }),
            ) => {
                characters.extend(text.chars());
                *arrival = now;
            }
            (Input::Text(text), _) => {
                let characters = text.chars().collect();
                self.queue.push_back(Waiting::Burst {
                    is_bulk: is_prose(&characters),
                    characters,
                    arrival: now,
                });
            }
            (input, _) => self.queue.push_back(Waiting::One(input)),
        }
    }

    pub fn next(&mut self, takes_text: bool, now: Instant) -> Due {
        let (mut characters, arrival, is_bulk) = match self.queue.pop_front() {
            None => return Due::Nothing,
            Some(Waiting::One(input)) => return Due::Now(input),
            Some(Waiting::Burst {
                characters,
                arrival,
                is_bulk,
            }) => (characters, arrival, is_bulk),
        };
        let is_paste = is_bulk && !takes_text && !opens_editor(&characters);
        if is_paste && (now >= arrival + GATHERING || !self.queue.is_empty()) {
            return Due::Now(Input::Paste(characters.into_iter().collect()));
        }
        let turn = match characters.front() {
            _ if is_paste => Due::NotBefore(arrival + GATHERING),
            None => Due::NotBefore(now),
            // In the middle of pasted lines a tab is indentation, and no request for completion.
            Some('\t') if is_bulk && characters.contains(&'\n') => {
                Due::Now(Input::Key(keys::typing(' ')))
            }
            Some(&character) => Due::Now(Input::Key(keys::typing(character))),
        };
        if !is_paste {
            characters.pop_front();
        }
        if !characters.is_empty() {
            let is_bulk = is_bulk && (takes_text || is_paste || is_prose(&characters));
            self.queue.push_front(Waiting::Burst {
                characters,
                arrival,
                is_bulk,
            });
        }
        turn
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_paste_in_a_pane(text: &str) -> bool {
        let (mut typeahead, now) = (Typeahead::default(), Instant::now());
        typeahead.push(Input::Text(text.into()), now);
        matches!(typeahead.next(false, now + GATHERING), Due::Now(Input::Paste(pasted)) if pasted == text)
    }

    #[test]
    fn text_is_a_paste_and_typing_is_not() {
        for text in [
            "d := Order(a*b);; quit;\n",
            "a = (1,2)\nb = (a,c)\n",
            "h:= Comm(a,b)^2*a;",
            "m := FRMachine([], [], []);",
        ] {
            assert!(is_paste_in_a_pane(text), "{text}");
        }
        for keys in [
            "3vjjl",
            &"j".repeat(500),
            &"jkhl".repeat(40),
            ":Order(a*b^-1) + 1\n",
            "2:Order(a*b^-1) + 1",
            "ma = (1,b)(1,2)\nb = (1,a)\n\n",
        ] {
            assert!(!is_paste_in_a_pane(keys), "{keys}");
        }
    }

    #[test]
    fn the_pieces_of_a_paste_are_gathered() {
        let (mut typeahead, start) = (Typeahead::default(), Instant::now());
        typeahead.push(Input::Text("x := Order(a*b);; y".into()), start);
        assert!(matches!(typeahead.next(false, start), Due::NotBefore(_)));
        typeahead.push(Input::Text("dq".into()), start + GATHERING / 2);
        assert!(matches!(
            typeahead.next(false, start + GATHERING),
            Due::NotBefore(_)
        ));
        assert!(
            matches!(typeahead.next(false, start + 2 * GATHERING), Due::Now(Input::Paste(text)) if text.ends_with("ydq"))
        );
    }
}
