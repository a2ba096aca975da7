//! Commands of the workspace pane.

use std::sync::Arc;

use super::list::WorkspacePane;
use crate::lang::is_identifier;
use crate::tui::commands::arguments::{bind_as, plain, variable};
use crate::tui::dialogs::{Question, Spot};
use crate::tui::state::layout::PaneId;
use crate::tui::state::{Context, Done, Showing, Task, quoted, reference};
use crate::tui::workers::listing::{Binding, Item};

fn selected(pane: &WorkspacePane, context: &Context) -> Result<Arc<Binding>, String> {
    pane.selected(context.listing())
        .cloned()
        .ok_or_else(|| "Nothing is selected.".into())
}

pub fn open(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let entry = selected(pane, context)?;
    let source = reference(&entry.name);
    context.show(Showing::Entry);
    match entry.item {
        Item::Machine(_) => context.focus_on(PaneId::Machine),
        Item::Element(_) | Item::Graph(..) => context.focus_on(PaneId::Viewer),
        Item::Group(_) => context.run(Task::new(format!("::GeneratorsOfGroup({source});"))),
        Item::Other => context.run(Task::new(format!("{source};"))),
    }
    Ok(())
}

pub fn display(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let source = reference(&selected(pane, context)?.name);
    context.run(Task::new(format!("::Display({source});")));
    Ok(())
}

pub fn filter(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let question = Question::new("Filter", |context, typed| {
        let typed = typed.to_owned();
        context.send(move |pane: &mut WorkspacePane, context| {
            pane.set_filter(context.listing(), &typed)
        });
        Ok(None)
    });
    context.open(question.at(Spot::Filter).suggesting(pane.filter()));
    Ok(())
}

pub fn clear(pane: &mut WorkspacePane, context: &mut Context) {
    pane.marks.clear();
    pane.set_filter(context.listing(), "");
    context.show(Showing::Entry);
}

pub fn rename(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let old = selected(pane, context)?.name.clone();
    let (label, source) = (format!("Rename {old} to"), quoted(&old));
    let task = move |typed: &str| {
        let new = variable(typed)?.to_owned();
        Ok(
            Task::new(format!("::RenameVariable({source}, {});", quoted(&new)))
                .then(move |context| context.select(&new)),
        )
    };
    context.open(Question::running(label, task).suggesting(&old));
    Ok(())
}

pub fn delete(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let names = if pane.marks.is_empty() {
        vec![selected(pane, context)?.name.clone()]
    } else {
        pane.marks.clone()
    };
    let unbinding = |name: &String| match is_identifier(name) {
        true => format!("Unbind({name});"),
        false => format!("::UnbindGlobal({});", quoted(name)),
    };
    let statements: Vec<_> = names.iter().map(unbinding).collect();
    let done = format!("Deleted {}. u undoes it.", names.join(", "));
    context.run(Task::new(statements.join(" ")).then(|context| context.say(done)));
    Ok(())
}

pub fn duplicate(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let entry = selected(pane, context)?;
    let (name, source) = (&entry.name, reference(&entry.name));
    let copy = match entry.item {
        Item::Machine(_) => format!("::CopyMachine({source})"),
        Item::Other => format!("::StructuralCopy({source})"),
        Item::Element(_) | Item::Group(_) | Item::Graph(..) => source,
    };
    bind_as(context, format!("Duplicate {name} as"), name, move |new| {
        Task::new(format!("{new} := {copy};"))
    });
    Ok(())
}

/// The marked entries. If only one is marked, the selected entry is the second.
fn operands(pane: &WorkspacePane, context: &Context) -> Result<Vec<String>, String> {
    match pane.marks.as_slice() {
        [] => Err("Mark entries with Space first.".into()),
        [only] => Ok(vec![only.clone(), selected(pane, context)?.name.clone()]),
        marks => Ok(marks.into()),
    }
}

fn pair(pane: &WorkspacePane, context: &Context) -> Result<[String; 2], String> {
    operands(pane, context)?
        .try_into()
        .map_err(|_| "This takes two entries, and more are marked. Esc clears the marks.".into())
}

fn sources(names: &[String], separator: &str) -> String {
    names
        .iter()
        .map(|name| reference(name))
        .collect::<Vec<_>>()
        .join(separator)
}

fn unmark(context: &mut Context) {
    context.send(|pane: &mut WorkspacePane, _| pane.marks.clear());
}

/// Binds what is made of some entries, of which this is the first.
fn binding(context: &Context, first: &str, expression: &str) -> Task {
    let is_machine = context
        .listing()
        .find(first)
        .is_some_and(|entry| matches!(entry.item, Item::Machine(_)));
    let name = context.fresh_name(if is_machine { "m" } else { "h" });
    Task::new(format!("{name} := {expression};")).then(unmark)
}

pub fn multiply(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let factors = operands(pane, context)?;
    context.run(binding(context, &factors[0], &sources(&factors, "*")));
    Ok(())
}

pub fn combine(
    pane: &mut WorkspacePane,
    context: &mut Context,
    expression: fn(&str, &str) -> String,
) -> Done {
    let [first, second] = pair(pane, context)?;
    context.run(binding(
        context,
        &first,
        &expression(&reference(&first), &reference(&second)),
    ));
    Ok(())
}

pub fn compose(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let names = operands(pane, context)?;
    let states = sources(&names, ",");
    let label = format!("States <{}>, with the action", plain(&states));
    let question = Question::new(label, move |context, action| {
        Ok(Some(binding(
            context,
            &names[0],
            &format!("::ComposeElement([{states}], {action})"),
        )))
    });
    context.open(question.suggesting("()"));
    Ok(())
}

pub fn compare(pane: &mut WorkspacePane, context: &mut Context) -> Done {
    let [first, second] = pair(pane, context)?;
    context.run(
        Task::new(format!("{} = {};", reference(&first), reference(&second))).then(|context| {
            unmark(context);
            if let Some((_, vertex)) = context.log().last().and_then(|entry| entry.witness.clone())
            {
                context.show_at(Showing::Comparison(first, second), vertex);
            }
        }),
    );
    Ok(())
}
