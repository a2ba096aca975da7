//! The lines of `frex run --json`. `docs/command-line.md` describes them, and they may only gain keys.

use serde::Serialize;
use serde_json::{Map, Value as Json};

use crate::lang::{Interpreter, Result, Style, Value};

/// Lists and records deeper than this are given as text, since JSON readers have limits of their own.
const DEEPEST: usize = 100;

#[derive(Serialize)]
pub struct JsonLine<'a> {
    pub file: &'a str,
    pub line: usize,
    pub input: &'a str,
    pub status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Json>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub output: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// A value as plain JSON. What JSON has no form for is its text. `path` holds the enclosing containers.
pub fn convert(it: &mut Interpreter, value: &Value, path: &mut Vec<Option<usize>>) -> Result<Json> {
    it.budget().tick(4 + path.len())?;
    if path.contains(&value.address()) {
        return Ok("~".into());
    }
    let opens = path.len() < DEEPEST;
    path.push(value.address());
    let json = match value {
        Value::Nothing | Value::Fail => Json::Null,
        Value::Int(small) => (*small).into(),
        Value::True | Value::False => matches!(value, Value::True).into(),
        Value::List(list) if opens => match value.as_string().filter(|text| list.is_text() || !text.is_empty()) {
            Some(text) => text.into(),
            None => {
                it.budget().reserve::<Json>(list.len())?;
                let entries = list.slots(it.budget())?;
                Json::Array(entries.iter().map(|entry| convert(it, entry, path)).collect::<Result<_>>()?)
            }
        },
        Value::Record(record) if opens => {
            let fields =
                record.fields().into_iter().map(|(name, value)| Ok((name.to_string(), convert(it, &value, path)?)));
            Json::Object(fields.collect::<Result<Map<_, _>>>()?)
        }
        _ => it.text(value, Style::View)?.into(),
    };
    path.pop();
    Ok(json)
}
