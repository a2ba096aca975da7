//! What AutomGrp's constructors made, as it prints there; and the records that stand for GAP's objects.

use super::{Printer, Style};
use crate::core::{Element, Machine, PointMap, StateId, map};
use crate::lang::dialect::AutomGrpForm;
use crate::lang::{Interpreter, Result, Value};

fn spelt(element: &Element) -> String {
    element
        .machine()
        .state_set()
        .spell(element.word(), "1")
        .replace("<id>", "1")
}

impl Interpreter {
    /// As `(a, 1)(1,2)`, with the states on a level.
    pub fn decomposition_text(&mut self, element: &Element, level: usize) -> Result<String> {
        let states: Vec<String> = self
            .engine
            .states_on_level(element, level)?
            .iter()
            .map(spelt)
            .collect();
        Ok(format!(
            "({}){}",
            states.join(", "),
            self.output_text(element, level)?
        ))
    }

    pub fn output_text(&mut self, element: &Element, level: usize) -> Result<String> {
        let (images, mut text) = (self.engine.activity(element, level)?, String::new());
        if !map::is_bijection(&images) {
            text = format!(
                "[{}]",
                images
                    .iter()
                    .map(ToString::to_string)
                    .collect::<Vec<_>>()
                    .join(",")
            );
        } else if !map::is_identity(&images) {
            PointMap::new(images).write_cycles(0, &mut text, self.budget())?;
        }
        Ok(text)
    }

    fn recursion_texts(&mut self, elements: &[Element]) -> Result<Vec<String>> {
        elements
            .iter()
            .map(|element| {
                Ok(format!(
                    "{} = {}",
                    spelt(element),
                    self.decomposition_text(element, 1)?
                ))
            })
            .collect()
    }

    fn automaton_text(&mut self, machine: &Machine) -> Result<String> {
        let row = |state: StateId| {
            let names: Vec<String> = machine
                .row(state)
                .map(|(word, _)| machine.state_set().spell(word, "1"))
                .collect();
            Ok(format!(
                "{} = ({}){}",
                machine.state_set().name(state),
                names.join(", "),
                self.output_text(&machine.element(state), 1)?
            ))
        };
        Ok(machine
            .states()
            .map(row)
            .collect::<Result<Vec<_>>>()?
            .join(", "))
    }

    fn is_automgrps(&self, machine: &Machine) -> bool {
        matches!(self.dialect.form(machine), Some(AutomGrpForm::Words))
    }

    /// What `Display` gives for an automaton or a group of AutomGrp's. It ends no line.
    pub fn automgrp_display(&mut self, value: &Value) -> Result<Option<String>> {
        Ok(Some(match value {
            Value::Machine(machine) if self.is_automgrps(machine) => {
                self.automaton_text(machine)?
            }
            Value::Semigroup(group) if self.is_automgrps(group.generators[0].machine()) => format!(
                "< {} >",
                self.recursion_texts(&group.generators)?.join(", \n  ")
            ),
            _ => return Ok(None),
        }))
    }
}

impl Printer<'_> {
    /// The text of a value that has a name, or prints as in AutomGrp, or stands for an object.
    pub(super) fn special_text(&mut self, value: &Value) -> Result<Option<String>> {
        if let Some(name) = self.it.dialect.name(value) {
            return Ok(Some(name));
        }
        Ok(Some(match value {
            Value::Element(element) => match self.it.dialect.form(element.machine()) {
                Some(AutomGrpForm::Words) => spelt(element),
                Some(AutomGrpForm::Decomposed(text)) if *element.word() == StateId(0).into() => {
                    text
                }
                _ => return Ok(None),
            },
            Value::Machine(machine) if self.it.is_automgrps(machine) => match self.style {
                Style::View => "<automaton>".into(),
                Style::Print => format!("MealyAutomaton(\"{}\")", self.it.automaton_text(machine)?),
                Style::String => self.it.automaton_text(machine)?,
            },
            Value::Semigroup(group) if self.it.is_automgrps(group.generators[0].machine()) => {
                match self.style {
                    Style::View => {
                        let mut names = Vec::from_iter(group.generators.iter().map(spelt));
                        // Where a semigroup's recursion has a trivial state, that is its first generator.
                        let may_lead =
                            group.keeping.is_some() && group.kind == crate::core::Kind::Semigroup;
                        if may_lead
                            && !group.generators[0].machine().is_growing()
                            && self.it.engine.is_one(&group.generators[0])?
                        {
                            names[0] = "1".into();
                        }
                        format!("< {} >", names.join(", "))
                    }
                    Style::String => self.it.recursion_texts(&group.generators)?.join(", "),
                    Style::Print if group.keeping.is_none() => return Ok(None),
                    Style::Print => {
                        let kind = if group.kind == crate::core::Kind::Group {
                            "Group"
                        } else {
                            "Semigroup"
                        };
                        let sort = if group.keeping == Some(crate::core::Keeping::NotTrivial) {
                            "SelfSimilar"
                        } else {
                            "Automaton"
                        };
                        format!(
                            "{sort}{kind}(\"{}\")",
                            self.it.recursion_texts(&group.generators)?.join(", ")
                        )
                    }
                }
            }
            _ => return Ok(None),
        }))
    }
}
