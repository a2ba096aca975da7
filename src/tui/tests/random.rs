//! Random keys, pastes and clicks at random sizes. `FREX_SEEDS=500 cargo test random_input` runs it for longer.

use crossterm::event::MouseButton;

use super::*;
use crate::core::Budget;
use crate::session::Overwrite;
use crate::tui::files::examples::EXAMPLES;
use crate::tui::state::{Context, KeyGroup, Pane};
use crate::tui::terminal::canvas::Canvas;
use crate::tui::widgets::scroll::Motion;
use crate::tui::workers::protocol::Favour;
use ratatui::layout::{Position, Rect};

/// These ask for a file name, and a random one could lie outside the test's folder.
const WRITE_FILES: [&str; 4] = ["Ctrl-S", "Ctrl-W", "X", "Ctrl-P"];

const PASTES: [&str; 10] = [
    GRIGORCHUK,
    "u = <u>",
    "p = <1,1,1,1,1,1,1,1,1,1,p,q>(1,12), q = <q,q,q,q,q,q,q,q,q,q,q,q>[1,1,1,1,1,1,1,1,1,1,1,1]",
    "群 := \"\u{1b}[m\te\u{301}\";",
    "l := [a, [b, 3], , \"<\"];",
    "G := SCGroup(m);",
    "x := AsMealyElement(a*b);",
    "n := FRMachine([], [], []);",
    "2^300 (1 2)",
    "1",
];

fn random_event(random: &mut fastrand::Rng, names: &[&str], size: Rect) -> Input {
    match random.u8(..100) {
        0 => Input::Resize(random.u16(..12), random.u16(..8)),
        1..3 => Input::Resize(random.u16(..200), random.u16(..60)),
        3..7 => Input::Paste(PASTES[random.usize(..PASTES.len())].into()),
        7..15 => {
            let kinds = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::ScrollUp,
                MouseEventKind::ScrollDown,
            ];
            let (column, row) = (random.u16(..=size.width), random.u16(..=size.height));
            Input::Mouse(MouseEvent {
                kind: kinds[random.usize(..3)],
                column,
                row,
                modifiers: KeyModifiers::NONE,
            })
        }
        15..27 => Input::Key(key_named("Enter")),
        27..39 => Input::Key(key_named("Esc")),
        _ => Input::Key(key_named(names[random.usize(..names.len())])),
    }
}

/// A pane catches its own panic, and says so.
fn assert_no_bug(explorer: &Driver) {
    let cells = explorer.app.draw().cells;
    assert_eq!(cells.area, explorer.area);
    let text: String = cells.content.iter().map(|cell| cell.symbol()).collect();
    assert!(!text.contains("internal"), "{text}");
}

#[test]
fn random_input_never_panics() {
    let listed = Driver::basilica().app.listed_keys(true);
    let all = listed
        .iter()
        .flat_map(|it| it.group.actions)
        .flat_map(|action| action.keys.split_whitespace());
    let names: Vec<&str> = all.filter(|key| !WRITE_FILES.contains(key)).collect();
    let seeds = std::env::var("FREX_SEEDS").map_or(8, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        println!("seed {seed}");
        let mut random = fastrand::Rng::with_seed(seed);
        let example = Some(EXAMPLES[seed as usize % EXAMPLES.len()].name.into());
        let budget = Budget::default().with_timeout(Duration::from_millis(20));
        let mut explorer = Driver::start(
            Options {
                example,
                budget,
                ..Options::default()
            },
            tempfile::tempdir().unwrap(),
        );
        // With a file of its own, "save, then open" has no name to ask for.
        let own = explorer.path("own.json");
        for _ in 0..1000 {
            if explorer.app.context.store().path().is_none() {
                explorer.app.context.take_overlay();
                explorer
                    .app
                    .context
                    .jobs()
                    .remote()
                    .ask(Favour::Save(own.clone().into(), Overwrite::Yes));
                explorer.wait_until(|app| app.context.store().path().is_some());
            }
            explorer.post(random_event(&mut random, &names, explorer.area));
            assert_no_bug(&explorer);
            explorer.wait_until(|app| {
                !app.context.jobs().is_busy() && !app.filing.is_saving() && !app.is_waiting()
            });
            assert_no_bug(&explorer);
        }
        let fault = explorer
            .app
            .context
            .log()
            .iter()
            .find(|entry| entry.output.contains("internal error"));
        assert!(fault.is_none(), "{fault:?}");
    }
}

/// A pane that can do nothing.
struct Broken;

impl Pane for Broken {
    fn name(&self) -> &'static str {
        "Broken"
    }

    fn about(&self, _: &Context) -> String {
        panic!("no title")
    }

    fn keys(&self) -> Vec<&'static KeyGroup> {
        Vec::new()
    }

    fn fit(&mut self, _: &mut Context, _: Rect) {
        panic!("no fit")
    }

    fn draw(&self, _: &Context, _: &mut Canvas, _: Rect, _: bool) {
        panic!("no picture")
    }

    fn go(&mut self, _: &mut Context, _: Motion) {}

    fn click(&mut self, _: &mut Context, _: Position) {}
}

#[test]
fn a_bug_in_one_pane_leaves_the_others_working() {
    let mut explorer = Driver::basilica();
    explorer.app.panes[2] = Box::new(Broken);
    explorer.app.settle();
    let cells = explorer.app.draw().cells;
    let text: String = cells.content.iter().map(|cell| cell.symbol()).collect();
    for shown in [
        "internal error: no picture",
        "internal error: no fit",
        "<id>,2",
    ] {
        assert!(text.contains(shown), "{shown} is not in {text}");
    }
}
