//! Variables, entries and components as things to assign to, test and unbind.

use std::rc::Rc;

use super::{CallFrame, Located};
use crate::lang::ops::position;
use crate::lang::syntax::{Expr, ExprKind, FieldName};
use crate::lang::value::{List, Record};
use crate::lang::{Error, Interpreter, KEYWORDS, Result, Value, bail};

/// The names in the indexes of the manuals of GAP, FR, AutomGrp and IO.
const GAP_NAMES: &str = include_str!("../gap_names.txt");

impl Interpreter {
    /// Stores a value. [`Value::Nothing`] is not one.
    #[inline(always)]
    pub(super) fn assign(&mut self, place: &Expr, value: Value, frame: &CallFrame) -> Result<()> {
        match &place.kind {
            ExprKind::Local(slot, _) => {
                std::mem::replace(&mut self.stack.values[frame.base + slot], value).discard()
            }
            ExprKind::Global(id) => self.globals.set(*id, value),
            _ => return self.assign_inside(place, value, frame).at(place.span),
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn assign_small(
        &mut self,
        place: &Expr,
        small: i64,
        frame: &CallFrame,
    ) -> Result<()> {
        match &place.kind {
            ExprKind::Global(id) => self.globals.set_small(*id, small),
            _ => return self.assign(place, Value::Int(small), frame),
        }
        Ok(())
    }

    fn assign_inside(&mut self, place: &Expr, value: Value, frame: &CallFrame) -> Result<()> {
        match &place.kind {
            ExprKind::Captured(index, _) => self.set_variable(&frame.variables[*index], value),
            ExprKind::Index(list, index) => {
                let (list, index) = (
                    self.changeable_list(list, frame)?,
                    self.operand(index, frame)?,
                );
                list.set(position(&index)?, value, self.budget())?;
            }
            ExprKind::Select { list, index, .. } => {
                let (list, positions) = (
                    self.changeable_list(list, frame)?,
                    self.operand(index, frame)?,
                );
                let (Value::List(positions), Value::List(values)) = (&positions, &value) else {
                    bail!(
                        "`list{{positions}} := values` needs a list of positions and a list of values"
                    );
                };
                if positions.len() != values.len() {
                    bail!(
                        "there are {} positions but {} values",
                        positions.len(),
                        values.len()
                    );
                }
                let positions = positions
                    .values(self.budget())?
                    .iter()
                    .map(position)
                    .collect::<Result<Vec<_>>>()?;
                let values = values.values(self.budget())?.to_vec();
                for (index, value) in positions.into_iter().zip(values) {
                    self.budget().tick(1)?;
                    list.set(index, value, self.budget())?;
                }
            }
            ExprKind::Component(record, field) => {
                self.changeable_record(record, frame)?
                    .set(self.field_name(field, frame)?, value);
            }
            _ => bail!("this cannot be assigned to"),
        }
        Ok(())
    }

    pub(super) fn unbind(&mut self, place: &Expr, frame: &CallFrame) -> Result<()> {
        match &place.kind {
            ExprKind::Global(id) => self.globals.unbind(*id),
            ExprKind::Index(list, index) => {
                let (list, index) = (
                    self.changeable_list(list, frame)?,
                    self.operand(index, frame)?,
                );
                list.unbind(position(&index)?, self.budget())?;
            }
            ExprKind::Component(record, field) => {
                self.changeable_record(record, frame)?
                    .set(self.field_name(field, frame)?, Value::Nothing);
            }
            _ => self.assign(place, Value::Nothing, frame)?,
        }
        Ok(())
    }

    pub(super) fn is_bound(&mut self, place: &Expr, frame: &CallFrame) -> Result<bool> {
        Ok(match &place.kind {
            ExprKind::Local(slot, _) => !self.stack.values[frame.base + slot].is_nothing(),
            ExprKind::Captured(index, _) => !self.variable(&frame.variables[*index]).is_nothing(),
            ExprKind::Global(id) => {
                let global = self.globals.slot(*id);
                !global.value.is_nothing() || global.builtin.is_some()
            }
            ExprKind::Index(list, index) => {
                match (self.operand(list, frame)?, self.operand(index, frame)?) {
                    (Value::List(list), index) => list.get(position(&index)?).is_some(),
                    (Value::Periodic(list), index) => list.get(position(&index)?).is_some(),
                    (other, _) => bail!("{} has no entries", other.type_name()),
                }
            }
            ExprKind::Component(record, field) => match self.operand(record, frame)? {
                Value::Record(record) => record.get(&self.field_name(field, frame)?).is_some(),
                other => bail!("{} is not a record", other.type_name()),
            },
            _ => true,
        })
    }

    #[inline]
    fn changeable_list(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Rc<List>> {
        match self.operand(expr, frame)? {
            Value::List(list) => Ok(list),
            other => bail!(
                "only the entries of a list can be changed, and this is {}",
                other.type_name()
            ),
        }
    }

    fn changeable_record(&mut self, expr: &Expr, frame: &CallFrame) -> Result<Rc<Record>> {
        match self.operand(expr, frame)? {
            Value::Record(record) => Ok(record),
            other => bail!(
                "only the components of a record can be changed, and this is {}",
                other.type_name()
            ),
        }
    }

    pub(super) fn field_name(&mut self, field: &FieldName, frame: &CallFrame) -> Result<Rc<str>> {
        match field {
            FieldName::Named(name) => Ok(name.clone()),
            FieldName::Computed(expr) => {
                let value = self.operand(expr, frame)?;
                let name = value
                    .as_int()
                    .map(|number| number.to_string())
                    .or_else(|| value.as_string());
                let wrong = || {
                    format!(
                        "a component is named by a string or an integer, not {}",
                        value.describe()
                    )
                };
                name.map(Rc::from)
                    .ok_or_else(|| Error::new(wrong()).at(expr.span))
            }
        }
    }

    /// What to make of a variable without a value: a builtin constant, or an error.
    #[cold]
    pub(super) fn unbound(&mut self, variable: &Expr) -> Result<Value> {
        let error = match &variable.kind {
            ExprKind::Global(id) => match self.globals.builtin(*id) {
                Some(constant) => return self.builtin_value(constant).at(variable.span),
                None => self.unknown_name(&self.globals.name(*id)),
            },
            ExprKind::Local(_, name) | ExprKind::Captured(_, name) => {
                Error::new(format!("{name} has no value yet"))
            }
            _ => Error::new("this has no value"),
        };
        Err(error.at(variable.span))
    }

    pub(super) fn unknown_name(&self, name: &str) -> Error {
        if GAP_NAMES
            .split_ascii_whitespace()
            .any(|known| known == name)
        {
            return Error::new(format!(
                "{name} is a name of GAP, FR or AutomGrp, but frex does not have this"
            ))
            .with_help("`?` lists the functions that it has");
        }
        let error = Error::new(format!("{name} is not defined"));
        let bound: Vec<_> = self
            .globals
            .bound()
            .into_iter()
            .map(|id| self.globals.name(id))
            .collect();
        let fixed = self
            .library
            .all()
            .flat_map(|builtin| builtin.names())
            .chain(KEYWORDS.iter().copied());
        let known = bound
            .iter()
            .map(|name| &**name)
            .chain(fixed.map(|name| -> &str { name }));
        match closest(name, known) {
            Some(near) => error.with_help(format!("did you mean {near}?")),
            None if name.len() > 3 && name.starts_with(char::is_uppercase) => error.with_help(
                "if it is one of GAP's functions, it is outside the subset that frex has",
            ),
            None => error,
        }
    }
}

/// The known name that is most likely to have been meant, if any is close.
fn closest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let (name, allowed) = (name.to_lowercase(), (name.len() / 4).min(3));
    let distances = known
        .filter(|other| other.len().abs_diff(name.len()) <= allowed && other.len() < 100)
        .map(|other| (strsim::osa_distance(&name, &other.to_lowercase()), other));
    distances
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|near| near.1)
}
