//! What the interpreter has, turned into what the panes show.

use std::sync::Arc;
use std::time::Duration;

use crate::lang::{Interpreter, Value};
use crate::tui::listing::{Binding, Item, Listing};

const LONGEST_SUMMARY: usize = 120;
const FOR_SUMMARY: Duration = Duration::from_millis(20);

pub fn summary(interpreter: &mut Interpreter, value: &Value) -> String {
    match value {
        Value::Machine(machine) => format!("{} machine", machine.kind().name()),
        // Its printed form needs its automaton, which may be out of reach.
        Value::Element(element) if element.machine().has_anonymous_states() => "Mealy element".into(),
        Value::Group(group) => group.name.clone().unwrap_or_else(|| value.type_name().trim_start_matches("a ").into()),
        _ => {
            // A list may hold such an element.
            let outer = interpreter.budget().shorten_deadline(FOR_SUMMARY);
            let text = interpreter.brief(value, LONGEST_SUMMARY);
            interpreter.budget().restore_deadline(outer);
            text
        }
    }
}

pub fn listing(interpreter: &mut Interpreter) -> Arc<Listing> {
    let bindings = interpreter.bindings();
    let binding = |(name, value): (std::rc::Rc<str>, Value)| {
        let item = match &value {
            Value::Machine(machine) => Item::Machine(machine.clone()),
            Value::Element(element) => Item::Element((**element).clone()),
            Value::Group(group) => Item::Group(Arc::new((**group).clone())),
            _ => Item::Other,
        };
        Binding { name: name.to_string(), item, summary: summary(interpreter, &value) }
    };
    Arc::new(bindings.into_iter().map(binding).collect())
}
