//! The instructions that work on the values of their operands.

use std::rc::Rc;

use super::call::check_callable;
use super::place::{changeable_list, changeable_record, with_name};
use crate::core::PointMap;
use crate::lang::code::Deed;
use crate::lang::limits::POINTS;
use crate::lang::ops::{claim_of, position};
use crate::lang::source::Span;
use crate::lang::value::{Closure, Range, Record, RecordFields};
use crate::lang::{Answer, Error, ErrorKind, Interpreter, Result, Value, bail};

impl Interpreter {
    #[inline(never)]
    pub(super) fn perform(&mut self, deed: &Deed, values: &[Value]) -> Result<Value> {
        let frame = self.stack.running();
        let done = |()| Value::Nothing;
        match *deed {
            Deed::GlobalOrConstant(id) => match self.globals.variable(id).get() {
                Value::Nothing => self.perform(&Deed::Builtin(id), &[]),
                value => Ok(value),
            },
            Deed::Builtin(id) => match self.globals.builtin(id) {
                Some(builtin) => self.builtin_value(builtin),
                None => bail!("there is no builtin {}", self.globals.name(id)),
            },
            Deed::Closure(ref function, ref captured) => {
                let variable = |&index: &u32| frame.variables()[index as usize].clone();
                Ok(Value::Closure(Rc::new(Closure {
                    function: function.clone(),
                    variables: captured.iter().map(variable).collect(),
                })))
            }
            Deed::List | Deed::Record(_) | Deed::Product(_) => {
                unreachable!("they have steps of their own")
            }
            Deed::CopyOfList => changeable_list(&values[0])?.shallow_copy(self.budget()),
            Deed::ListWithHoles(ref are_bound) => {
                let mut values = values.iter().cloned();
                let entry = |&is_bound: &bool| is_bound.then(|| values.next()).flatten();
                let entries = are_bound.iter().map(entry);
                Ok(entries.map(Option::unwrap_or_default).collect())
            }
            Deed::Range(ref spans) => range(values, spans),
            Deed::ComputedRecord(ref spans) => record(values, spans),
            Deed::Permutation(ref cycles) => self.permutation(values, cycles),
            Deed::Negate => self.negate(&values[0]),
            Deed::Select { many, level } => self.select(&values[0], &values[1], many, level),
            Deed::SetSelection => self
                .set_selection(&values[0], &values[1], &values[2])
                .map(done),
            Deed::Component(span) => {
                with_name(&values[1], span, |name| self.component(&values[0], name))
            }
            Deed::SetComponent(span) | Deed::UnbindComponent(span) => {
                let (record, value) = (
                    changeable_record(&values[0])?,
                    values.get(2).map(Value::share),
                );
                with_name(&values[1], span, |name| {
                    record.set(name, value.unwrap_or_default());
                    Ok(Value::Nothing)
                })
            }
            Deed::HasComponent(span) => match &values[0] {
                Value::Record(record) => with_name(&values[1], span, |name| {
                    Ok(record.components().get(name).is_some().into())
                }),
                other => bail!("{} is not a record", other.type_name()),
            },
            Deed::UnbindEntry => changeable_list(&values[0])?
                .unbind(position(&values[1])?, self.budget())
                .map(done),
            Deed::UnbindGlobal(id) => {
                self.globals.unbind(id);
                Ok(Value::Nothing)
            }
            Deed::IsBound(variable) => Ok((!frame.slot(variable).peek(Value::is_nothing)).into()),
            Deed::Elements => match self.elements(&values[0])? {
                list @ (Value::List(_) | Value::Periodic(_)) => Ok(list),
                other => bail!("`for` needs a list, not {}", other.type_name()),
            },
            Deed::Call {
                site,
                has_options,
                is_asked,
            } => {
                check_callable(&frame, &values[0], site)?;
                let (call, options) = values.split_at(values.len() - usize::from(has_options));
                let options = options.first().and_then(Value::as_record);
                self.call_with_options(&call[0], &call[1..], options, is_asked)
            }
            Deed::Ask(operator) => {
                let value = self.operate(operator, &values[0], &values[1])?;
                Ok(self.keep(Answer {
                    claim: claim_of(operator, &values[0], &values[1]),
                    ..Answer::of(value)
                }))
            }
            Deed::Answer => Ok(self.keep(Answer::of(values[0].clone()))),
            Deed::IsMuted(ref guards) => {
                let guards: Vec<_> = guards.iter().map(|&at| frame.slot(at).get()).collect();
                Ok(self.is_muted(&guards).into())
            }
            Deed::Quit => Err(Error::of_kind(ErrorKind::Quit(0), "quit")),
            Deed::Help(ref name) => self.help(name).map(done),
            Deed::Refuse(ref message) => Err(Error::new(message)),
        }
    }

    /// Keeps the answer, and gives its value.
    fn keep(&mut self, answer: Answer) -> Value {
        self.stack.answered.insert(answer).value.clone()
    }

    fn call_with_options(
        &mut self,
        function: &Value,
        arguments: &[Value],
        options: Option<&Rc<Record>>,
        is_asked: bool,
    ) -> Result<Value> {
        let outer = self.options.len();
        self.options.extend(options.cloned());
        let result = match is_asked {
            true => self.ask(function, arguments).map(|it| self.keep(it)),
            false => self.call(function, arguments),
        };
        self.options.truncate(outer);
        result
    }

    /// Arguments of the wrong kind mute nothing, so that the builtin refuses them.
    fn is_muted(&self, call: &[Value]) -> bool {
        let (allowed, level) = match call {
            [Value::Builtin(builtin), level] if builtin.name == "Assert" => {
                (Some(self.assertion_level), level)
            }
            [Value::Builtin(builtin), class, level] if builtin.name == "Info" => {
                let class = class.as_string();
                (class.map(|class| self.info_level(&class)), level)
            }
            _ => return false,
        };
        allowed.is_some() && level.as_count() > allowed
    }

    fn help(&mut self, name: &str) -> Result<()> {
        if name.is_empty() {
            return self.write(self.library.index());
        }
        let builtin = self.library.find(name);
        self.write(builtin.ok_or_else(|| self.unknown_name(name))?.help())
    }

    fn permutation(&self, points: &[Value], cycles: &[Vec<Span>]) -> Result<Value> {
        let point = |(&span, value): (&Span, &Value)| {
            let size = POINTS.check(value.as_count().unwrap_or(0))?;
            self.budget().reserve::<u64>(size)?;
            self.budget().tick(size)?;
            value.as_letter().ok_or_else(|| {
                let found = value.describe();
                Error::new(format!("a cycle is made of positive integers, not {found}")).at(span)
            })
        };
        let mut points = points.iter();
        let cycles = cycles
            .iter()
            .map(|cycle| cycle.iter().zip(&mut points).map(point).collect())
            .collect::<Result<Vec<_>>>()?;
        PointMap::from_cycles(&cycles)
            .map(Value::perm)
            .map_err(|twice| {
                Error::new(format!(
                    "the point {twice} occurs twice, but cycles must be disjoint"
                ))
                .with_help("to multiply cycles, put `*` between them")
            })
    }
}

fn range(bounds: &[Value], spans: &[Span]) -> Result<Value> {
    let bound = |at: usize| {
        bounds[at].as_int().ok_or_else(|| {
            let found = bounds[at].describe();
            Error::new(format!("a range needs integers below 2^63, not {found}")).at(spans[at])
        })
    };
    let first = bound(0)?;
    let step = match bounds.len() {
        2 => Some(1),
        _ => bound(1)?.checked_sub(first),
    };
    let Some(step) = step else {
        bail!("the step of a range must be below 2^63");
    };
    Ok(Range::new(first, step, bound(bounds.len() - 1)?)?.into())
}

fn record(names_and_values: &[Value], spans: &[Span]) -> Result<Value> {
    let mut components = RecordFields::default();
    for (pair, &span) in names_and_values.chunks(2).zip(spans) {
        with_name(&pair[0], span, |name| {
            Ok(components.insert(name, pair[1].clone()))
        })?;
    }
    Ok(Record::of(components).into())
}
