//! Lists, records and periodic lists. One that holds itself refers back with GAP's `~`.

use super::{Enclosing, Printer, Selector, Style};
use crate::lang::limits::VALUE_DEPTH;
use crate::lang::value::{Items, List, Periodic, Range, Record};
use crate::lang::{Result, Value};

impl Printer<'_> {
    pub(super) fn container(&mut self, value: &Value) -> Result<()> {
        let address = value.address();
        self.it.budget().tick(self.path.len())?;
        if let Some(depth) = self.path.iter().position(|step| step.address == address) {
            let selector = |step: &Enclosing| match &step.entry {
                Selector::Position(index) => format!("[{}]", index + 1),
                Selector::Component(name) => format!(".{name}"),
            };
            return self.put(format_args!(
                "~{}",
                self.path[..depth].iter().map(selector).collect::<String>()
            ));
        }
        VALUE_DEPTH.check(self.path.len() + 1)?;
        self.path.push(Enclosing {
            address,
            entry: Selector::Position(0),
        });
        match value {
            Value::List(list) => self.list(list)?,
            Value::Record(record) => self.record(record)?,
            Value::Periodic(list) => self.periodic(list)?,
            _ => {}
        }
        self.path.pop();
        Ok(())
    }

    fn entry(&mut self, entry: Selector, value: &Value) -> Result<()> {
        if let Some(step) = self.path.last_mut() {
            step.entry = entry;
        }
        self.value(value)
    }

    fn list(&mut self, list: &List) -> Result<()> {
        let shortest_range = if self.style == Style::View { 3 } else { 2 };
        if let Some(range) = list.as_range().filter(|range| range.len >= shortest_range) {
            return self.range(range);
        }
        if let Items::Text(bytes) = &*list.items() {
            return self.quoted(bytes, b'"');
        }
        if let Some(bytes) = list.to_bytes().filter(|bytes| !bytes.is_empty()) {
            return self.quoted(&bytes, b'"');
        }
        self.put("[ ")?;
        for index in 0..list.len() {
            let value = list.get(index).unwrap_or_default();
            if index > 0 {
                self.put(if value.is_nothing() && self.style != Style::String {
                    ","
                } else {
                    ", "
                })?;
            }
            self.entry(Selector::Position(index), &value)?;
        }
        self.put(" ]")
    }

    fn range(&mut self, range: Range) -> Result<()> {
        let second = if range.step == 1 {
            String::new()
        } else {
            format!(", {}", range.at(1))
        };
        self.put(format_args!(
            "[ {}{second} .. {} ]",
            range.first,
            range.at(range.len - 1)
        ))
    }

    fn record(&mut self, record: &Record) -> Result<()> {
        self.put("rec( ")?;
        self.joined(record.components().iter(), |printer, (name, value)| {
            if !name.is_empty()
                && name
                    .chars()
                    .all(|c| c.is_alphanumeric() || c == '_' || c == '@')
            {
                printer.put(name)?;
            } else {
                printer.put('(')?;
                printer.quoted(name.as_bytes(), b'"')?;
                printer.put(')')?;
            }
            printer.put(" := ")?;
            printer.entry(Selector::Component(name.clone()), value)
        })?;
        self.put(" )")
    }

    fn periodic(&mut self, list: &Periodic) -> Result<()> {
        let (preperiod, period) = (
            (0..).zip(&list.preperiod),
            (list.preperiod.len()..).zip(&list.period),
        );
        let entry =
            |printer: &mut Self, (index, value)| printer.entry(Selector::Position(index), value);
        if self.style != Style::View {
            self.put("PeriodicList(")?;
            self.bracketed(preperiod, entry)?;
            self.put(',')?;
            self.bracketed(period, entry)?;
            return self.put(')');
        }
        if list.period.is_empty() {
            return self.bracketed(preperiod, entry);
        }
        self.put(if list.preperiod.is_empty() { "[" } else { "[ " })?;
        self.joined(preperiod, entry)?;
        self.put(if list.preperiod.is_empty() {
            "/ "
        } else {
            ", / "
        })?;
        self.joined(period, entry)?;
        self.put(" ]")
    }
}
