//! Questions about the element in the tree, and new elements made from it.

use super::arguments::{number, plain};
use crate::core::Kind;
use crate::tui::dialogs::{Choice, Question};
use crate::tui::state::{Context, Done, Operand, reference};
use crate::tui::widgets::vertex::{self, Destination};
use crate::tui::workers::listing::Item;

/// Each kind, with the key that chooses it and the function that converts an element to it.
pub const KINDS: [(&str, Kind, &str); 4] = [
    ("g", Kind::Group, "AsGroupFRElement"),
    ("m", Kind::Monoid, "AsMonoidFRElement"),
    ("s", Kind::Semigroup, "AsSemigroupFRElement"),
    ("e", Kind::Mealy, "AsMealyElement"),
];

pub fn ask(context: &mut Context, function: &str) -> Done {
    let operand = context.operand()?;
    context.run(operand.task(format!("::{function}({});", operand.source)));
    Ok(())
}

fn machine_of(context: &Context, operand: &Operand) -> String {
    let named = context
        .listing()
        .name_of(&Item::Machine(operand.element.machine().clone()));
    named.map_or_else(
        || format!("::UnderlyingFRMachine({})", operand.source),
        reference,
    )
}

fn selected_group(context: &Context) -> Option<String> {
    let entry = context.selection().shown_entry()?;
    matches!(entry.item, Item::Group(_)).then(|| reference(&entry.name))
}

/// The selected group, or else what the states of the element's machine generate.
pub fn group_of(context: &Context, operand: &Operand) -> String {
    let is_invertible = operand.element.machine().is_invertible();
    let constructor = if is_invertible { "SCGroup" } else { "SCMonoid" };
    selected_group(context)
        .unwrap_or_else(|| format!("::{constructor}({})", machine_of(context, operand)))
}

pub fn nuclei(context: &mut Context) -> Done {
    let operand = context.whole_operand()?;
    let (group, machine) = (group_of(context, &operand), machine_of(context, &operand));
    // The group's comes first: it is the one that papers mean, and the other may never end.
    let of_group = if selected_group(context).is_some() || operand.element.machine().is_invertible()
    {
        format!("::Nucleus({group}); ")
    } else {
        String::new()
    };
    context.run(operand.task(format!("{of_group}::NucleusOfFRMachine({machine});")));
    Ok(())
}

pub fn activity(context: &mut Context) -> Done {
    let operand = context.operand()?;
    let label = format!("Activity of {} on level", plain(&operand.source));
    let task = move |level: &str| {
        Ok(operand.task(format!(
            "::Activity({}, {});",
            operand.source,
            number(level)?
        )))
    };
    context.open(Question::running(label, task).suggesting("3"));
    Ok(())
}

pub fn growth(context: &mut Context) -> Done {
    let operand = context.whole_operand()?;
    let group = group_of(context, &operand);
    let label = format!("Growth of {} up to length", plain(&group));
    let task = move |radius: &str| {
        Ok(operand.task(format!("::WordGrowth({group}, {});", number(radius)?)))
    };
    context.open(Question::running(label, task).suggesting("6"));
    Ok(())
}

fn derive(context: &mut Context, expression: impl FnOnce(&str) -> String) -> Done {
    let operand = context.operand()?;
    context.run(operand.task(format!(
        "{} := {};",
        context.fresh_name("h"),
        expression(&operand.source)
    )));
    Ok(())
}

/// Asks for one argument, and binds the element that `expression` makes of the operand and the answer.
fn derive_with(
    context: &mut Context,
    label: &str,
    suggestion: &str,
    expression: impl Fn(&Operand, &str) -> Result<String, String> + 'static,
) -> Done {
    let (operand, name) = (context.operand()?, context.fresh_name("h"));
    let label = label.replace("{}", &plain(&operand.source));
    let task =
        move |typed: &str| Ok(operand.task(format!("{name} := {};", expression(&operand, typed)?)));
    context.open(Question::running(label, task).suggesting(suggestion));
    Ok(())
}

pub fn inverse(context: &mut Context) -> Done {
    derive(context, |element| format!("{element}^-1"))
}

pub fn power(context: &mut Context) -> Done {
    derive_with(
        context,
        "Raise {} to the power",
        "2",
        |operand, exponent| {
            let is_plain = exponent.parse::<num_bigint::BigInt>().is_ok();
            Ok(if is_plain {
                format!("{}^{exponent}", operand.source)
            } else {
                format!("{}^({exponent})", operand.source)
            })
        },
    )
}

pub fn at_vertex(context: &mut Context) -> Done {
    derive_with(
        context,
        "Let {} act below the vertex",
        "1",
        |operand, typed| {
            let Destination::Vertex(path) = vertex::parse(typed, operand.element.degree())? else {
                return Err("Type a vertex, not a ray.".into());
            };
            Ok(format!(
                "::VertexElement({}, {})",
                vertex::source(&path),
                operand.source
            ))
        },
    )
}

pub fn diagonal(context: &mut Context) -> Done {
    derive_with(
        context,
        "DiagonalElement(n, {}) with n",
        "1",
        |operand, n| Ok(format!("::DiagonalElement({n}, {})", operand.source)),
    )
}

pub fn convert(context: &mut Context) -> Done {
    let choice = Choice::new(
        "Convert",
        format!("Make a copy of {} as", plain(&context.operand()?.source)),
    );
    context.open(
        KINDS
            .into_iter()
            .fold(choice, |choice, (key, kind, function)| {
                choice.or(key, format!("a {} element", kind.name()), move |context| {
                    context.perform(|context| {
                        derive(context, |element| format!("::{function}({element})"))
                    });
                })
            }),
    );
    Ok(())
}
