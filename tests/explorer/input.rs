//! Input arrives as it was typed, however the link cuts it up.

use super::*;

impl Terminal {
    fn trickle(&mut self, bytes: &str, gap: Duration) -> &mut Self {
        for byte in bytes.chars() {
            self.send(&byte.to_string());
            std::thread::sleep(gap);
        }
        self
    }
}

#[test]
fn two_hundred_unmarked_lines_all_run() {
    let home = tempdir().unwrap();
    let mut terminal = frex(home.path(), &[]);
    let lines: String = (1..=200)
        .map(|number| format!("total := total + {number};;\r"))
        .collect();
    terminal
        .send(":")
        .expect("Esc back to panes")
        .send(&format!("total := 0;;\r{lines}total\r"))
        .expect("│ 20100");
}

#[test]
fn a_split_sequence_means_what_it_means_whole() {
    let home = tempdir().unwrap();
    let mut terminal = frex(home.path(), &[]);
    terminal
        .trickle("\x1b[A", Duration::from_millis(1))
        .expect("Tree b ");
    terminal
        .trickle("\x1bOA", Duration::from_millis(100))
        .expect("Tree a ");
    terminal
        .trickle("\x1b[200~dd\x1b[201~", Duration::from_millis(40))
        .expect(": dd")
        .expect("a <2|a>");
    assert!(!terminal.screen().contains("BindStates"));
}

#[test]
fn escape_and_a_key_are_two_keys_and_an_unfinished_sequence_ends() {
    let home = tempdir().unwrap();
    let mut terminal = frex(home.path(), &[]);
    terminal
        .send(":")
        .expect("Esc back to panes")
        .send("\x1bd")
        .expect("Deleted g");
    terminal.send("\x1bO").expect("> Order(b);");
    terminal.send("\x1b[?").drain().send("k").expect("Tree a ");
}

#[test]
fn unmarked_text_in_a_pane_is_a_paste() {
    let home = tempdir().unwrap();
    let mut terminal = frex(home.path(), &[]);
    terminal
        .send("d := Order(a*b);; quotient := d;\r")
        .expect(": d := Order(a*b);; quotient := d;")
        .expect("g <2|a*b^-1>");
}

#[test]
fn a_paste_that_never_ends_lets_ctrl_c_through() {
    let home = tempdir().unwrap();
    let mut terminal = frex(home.path(), &[]);
    terminal
        .run("while true do od;")
        .expect("Ctrl-C stop")
        .send("\x1b[200~abc")
        .send("\x03")
        .expect("undecided: cancelled");
}

#[test]
fn old_backspace_line_feed_and_keypad_enter_work_in_the_tree() {
    let home = tempdir().unwrap();
    let mut terminal = frex(home.path(), &[]);
    terminal
        .send("3j\n")
        .expect("▸ 1 (1,2)")
        .send("\x1bOM")
        .expect("▾ 1 (1,2)");
    terminal
        .send(">")
        .expect("Tree g at 1")
        .send("\x08")
        .expect("Tree g = a*b^-1");
}

#[test]
fn a_resize_to_nothing_does_not_freeze_it() {
    let home = tempdir().unwrap();
    let mut terminal = frex(home.path(), &[]);
    terminal
        .master
        .as_ref()
        .unwrap()
        .resize(size(0, 0))
        .unwrap();
    terminal.drain().send("k").expect("Tree b ");
}

#[test]
fn the_users_editor_edits_the_prompt_and_the_machine() {
    let home = tempdir().unwrap();
    let mut command = command(FREX, &[], home.path());
    command.env("EDITOR", "edit() { text=$(/bin/cat \"$1\"); echo \"$text*a>\" | /usr/bin/env sed 's/>\\*a/*a/;s/^x\\*a>/6*7/' > \"$1\"; }; edit");
    command.env("PATH", "/usr/bin:/bin");
    let mut terminal = Terminal::spawn(command, size(80, 24));
    terminal
        .expect("Machine m")
        .send(":x\x18")
        .expect(": 6*7")
        .send("\r")
        .expect("│ 42");
    terminal.send("\x1b1\x18").expect("a^2,2");
}
