//! serde's messages, in the words of JSON and not those of Rust.

/// Lists of more names than this are not spelt out.
const MOST_NAMED: usize = 12;

/// How serde's messages begin, and what is found or expected in them.
const BEGINNINGS: [(&str, &str); 6] = [
    ("invalid type: ", "found "),
    ("invalid value: ", "found "),
    ("unknown field ", "unknown key "),
    ("missing field ", "missing key "),
    ("duplicate field ", "repeated key "),
    ("unknown variant ", "unknown name "),
];
const FOUND: [(&str, &str); 9] = [
    ("sequence", "an array"),
    ("map", "an object"),
    ("unit value", "null"),
    ("unit variant", "a name alone"),
    ("newtype variant", "an object"),
    ("floating point", "the number"),
    ("integer", "the number"),
    ("string", "the string"),
    ("boolean", "the constant"),
];
const EXPECTED: [(&str, &str); 12] = [
    ("u8", "a whole number from 0 to 255"),
    ("u64", "a whole number from 0 up"),
    ("usize", "a whole number from 0 up"),
    ("i64", "a whole number of up to 63 bits"),
    ("a sequence", "an array"),
    ("a map", "an object"),
    ("a boolean", "true or false"),
    ("a tuple of size 2", "an array of two numbers"),
    ("unit", "null"),
    ("newtype variant", "an object with one key"),
    ("string or map", "a string"),
    ("fewer elements in array", "a shorter array"),
];

fn with_new_start(text: &str, changes: &[(&str, &str)]) -> String {
    let changed = |(old, new): &(&str, &str)| Some(format!("{new}{}", text.strip_prefix(old)?));
    changes.iter().find_map(changed).unwrap_or(text.into())
}

/// What is wrong, without the place.
pub fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let place = format!(" at line {} column {}", error.line(), error.column());
    let message = message.strip_suffix(&place).unwrap_or(&message);
    if message == "recursion limit exceeded" {
        return "arrays and objects are nested too deeply; put inner values among the \"objects\""
            .into();
    }
    let mut message = with_new_start(message, &BEGINNINGS);
    if let Some(found) = message.strip_prefix("found ") {
        message = format!("found {}", with_new_start(found, &FOUND));
    } else if let Some(length) = message.strip_prefix("invalid length ") {
        message = format!("found an array of length {length}");
    }
    match message.rsplit_once(", expected ") {
        Some((found, names)) if names.matches("`, `").count() >= MOST_NAMED => found.into(),
        Some((found, expected)) => {
            let known = EXPECTED.iter().find(|(old, _)| *old == expected);
            // For an array where an object belongs, serde names the type that it was filling.
            let is_ours = expected.starts_with("struct ") || expected.ends_with(" elements");
            let otherwise = if is_ours { "an object" } else { expected };
            format!(
                "{found}, expected {}",
                known.map_or(otherwise, |(_, new)| new)
            )
        }
        None => message,
    }
}
