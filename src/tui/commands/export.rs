//! Writing values out for other programs.

use std::rc::Rc;

use super::arguments::{number, plain};
use super::element;
use crate::tui::dialogs::{Choice, Question, Spot};
use crate::tui::state::{Context, Done, Operand, Task, quoted, reference};
use crate::tui::widgets::paths;
use crate::tui::workers::listing::Item;

/// Makes the task from the file's name.
type Writer = Rc<dyn Fn(&str) -> Task>;

pub fn choose(context: &mut Context) -> Done {
    let mut choice = Choice::new("Export", "");
    if let Ok(operand) = context.operand() {
        let whole = context
            .selection()
            .shown_entry()
            .filter(|entry| !matches!(entry.item, Item::Element(_)));
        let value = whole.map_or(operand.source.clone(), |entry| reference(&entry.name));
        let stem = if crate::lang::is_identifier(&value) {
            &value
        } else {
            "element"
        };
        for (key, what, extension) in [
            ("g", "as a script for GAP", "g"),
            ("d", "as a Moore diagram", "dot"),
            ("t", "for LaTeX", "tex"),
            ("v", "as a picture", "svg"),
            ("z", "as a picture in TikZ", "tikz"),
        ] {
            let (operand, source, file) = (
                operand.clone(),
                value.clone(),
                format!("{stem}.{extension}"),
            );
            let writer = Rc::new(move |file: &str| {
                operand.task(format!("::Export({source}, {});", quoted(file)))
            });
            choice = choice.or(
                key,
                format!("{} {what} (.{extension})", plain(&value)),
                move |context| ask_file(context, &file, writer),
            );
        }
        let group = element::group_of(context, &operand);
        let label = format!(
            "a Schreier graph of {} (.dot, .svg or .tikz)",
            plain(&group)
        );
        choice = choice.or("s", label, |context| ask_level(context, operand, group));
    }
    let workspace = Rc::new(|file: &str| Task::new(format!("::Export({});", quoted(file))));
    context.open(
        choice.or("w", "the workspace as a script for GAP (.g)", |context| {
            ask_file(context, "workspace.g", workspace)
        }),
    );
    Ok(())
}

fn ask_level(context: &mut Context, operand: Operand, group: String) {
    let question = Question::new("Schreier graph of level", move |context, typed| {
        let (level, operand, group) = (number(typed)?, operand.clone(), group.clone());
        let writer = move |file: &str| {
            operand.task(match file.ends_with(".dot") {
                true => format!("::ExportSchreierGraph({group}, {level}, {});", quoted(file)),
                false => format!(
                    "::Export(::SchreierGraph({group}, {level}), {});",
                    quoted(file)
                ),
            })
        };
        ask_file(context, &format!("schreier-{level}.dot"), Rc::new(writer));
        Ok(None)
    });
    context.open(question.suggesting("4"));
}

fn ask_file(context: &mut Context, suggestion: &str, writer: Writer) {
    let extension = suggestion.rsplit('.').next().unwrap_or_default().to_owned();
    let question = Question::new("Export to", move |context, typed| {
        if typed.is_empty() || typed.ends_with('/') {
            return Err("Type the name of a file.".into());
        }
        let file = if paths::last_part(typed).contains('.') {
            typed.into()
        } else {
            format!("{typed}.{extension}")
        };
        let (exists, done) = (paths::expand(&file).exists(), format!("Wrote {file}"));
        let task = writer(&file).then(|context| context.say(done));
        if !exists {
            return Ok(Some(task));
        }
        context.open(
            Choice::new("Not exported yet", format!("{file} exists already.")).or(
                "o",
                "overwrite it",
                |context| context.run(task),
            ),
        );
        Ok(None)
    });
    context.open(question.at(Spot::Path).suggesting(suggestion));
}
