//! Strings, which are lists of bytes, and records.

use super::traversal::find_part;
use super::{Args, Builtin};
use crate::lang::value::{Char, Items, List};
use crate::lang::{Interpreter, Result, Style, Value};

macro_rules! character_test {
    ($name:literal, $what:literal, $test:ident) => {
        Builtin::function(
            concat!($name, "(x)"),
            concat!("Whether x is ", $what, " of ASCII."),
            concat!("Filtered(\"aB3=\", ", $name, ");"),
            |_, args| Ok(args[0].as_char().is_some_and(|byte| byte.$test()).into()),
        )
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "String(x) | String(x, width)",
        "x as a string, padded on the left, or on the right for a negative width.",
        "String(12, 5);",
        |it, args| {
            let mut text = it.text_bytes(&args[0], Style::String)?;
            if args.len() == 1 {
                return Ok(Value::bytes(text));
            }
            let width = args.int(1)?;
            let padding = (width.unsigned_abs() as usize).saturating_sub(text.len());
            List::make_room(&mut text, padding, it.budget())?;
            text.resize(text.len() + padding, b' ');
            text.rotate_right(if width > 0 { padding } else { 0 });
            Ok(Value::bytes(text))
        },
    )
    .also(&["PrintString"]),
    Builtin::function(
        "ViewString(x)",
        "x as the prompt shows it.",
        "ViewString(FreeGroup(1));",
        |it, args| it.text_bytes(&args[0], Style::View).map(Value::bytes),
    ),
    Builtin::function(
        "JoinStringsWithSeparator(list) | JoinStringsWithSeparator(list, separator)",
        "The entries as strings, with commas or a separator between.",
        r#"JoinStringsWithSeparator([1, "a"], "-");"#,
        |it, args| {
            let (separator, mut joined) =
                (args.optional(1, bytes)?.unwrap_or(vec![b',']), Vec::new());
            for (index, value) in args.values(0, it.budget())?.iter().enumerate() {
                let text = it.text_bytes(value, Style::String)?;
                extend(it, &mut joined, if index == 0 { &[] } else { &separator })?;
                extend(it, &mut joined, &text)?;
            }
            Ok(Value::bytes(joined))
        },
    ),
    Builtin::function(
        "SplitString(string, separators) | SplitString(string, separators, spaces)",
        "The pieces between separator characters. Space characters separate too, but leave no \
         empty pieces.",
        r#"SplitString("a, b,,c", ",", " ");"#,
        split,
    ),
    Builtin::function(
        "ReplacedString(string, old, new)",
        "The string with each occurrence of one part replaced.",
        r#"ReplacedString("aXbX", "X", "yy");"#,
        |it, args| {
            let (text, new, mut replaced) = (bytes(args, 0)?, bytes(args, 2)?, Vec::new());
            let old = args.read(1, "a string that is not empty", |old| {
                old.as_list()?.to_bytes().filter(|old| !old.is_empty())
            })?;
            let mut rest = &text[..];
            while !rest.is_empty() {
                it.budget().tick(old.len() / 16)?;
                let others = rest[1..].iter().take_while(|&&byte| byte != old[0]);
                let (piece, after) = match rest.strip_prefix(&old[..]) {
                    Some(after) => (&new[..], after),
                    None => rest.split_at(1 + others.count()),
                };
                extend(it, &mut replaced, piece)?;
                rest = after;
            }
            Ok(Value::bytes(replaced))
        },
    ),
    Builtin::function(
        "StartsWith(list, prefix)",
        "Whether a list or string begins with another.",
        r#"StartsWith("abc", "ab");"#,
        |it, args| Ok(find_part(it, args, |_| 0..=0)?.is_some().into()),
    ),
    Builtin::function(
        "EndsWith(list, suffix)",
        "Whether a list or string ends with another.",
        "EndsWith([1, 2, 3], [2, 3]);",
        |it, args| Ok(find_part(it, args, |last| last..=last)?.is_some().into()),
    ),
    Builtin::function(
        "Chomp(string)",
        "The string without a final line break.",
        r#"Chomp("a\n");"#,
        |it, args| {
            let text = bytes(args, 0)?;
            it.budget().tick(text.len() / 8)?;
            Ok(Value::bytes(
                text.strip_suffix(b"\r\n")
                    .or(text.strip_suffix(b"\n"))
                    .unwrap_or(&text)
                    .into(),
            ))
        },
    ),
    Builtin::function(
        "LowercaseString(string)",
        "The string in small letters.",
        r#"LowercaseString("Ab");"#,
        |it, args| recased(it, args, <[u8]>::make_ascii_lowercase),
    ),
    Builtin::function(
        "UppercaseString(string)",
        "The string in capitals.",
        r#"UppercaseString("Ab");"#,
        |it, args| recased(it, args, <[u8]>::make_ascii_uppercase),
    ),
    Builtin::function(
        "NormalizedWhitespace(string)",
        "The string with one space for each run of spaces, tabs and line breaks, and none at its ends.",
        r#"NormalizedWhitespace("  a,\n b ");"#,
        |it, args| normalized(it, args).map(Value::bytes),
    ),
    Builtin::function(
        "NormalizeWhitespace(string)",
        "Changes the string into what NormalizedWhitespace gives.",
        r#"s := " a  b";; NormalizeWhitespace(s); s;"#,
        |it, args| {
            args.list(0)?.replace(Items::Text(normalized(it, args)?))?;
            Ok(Value::Nothing)
        },
    ),
    character_test!("IsAlphaChar", "a letter", is_ascii_alphabetic),
    character_test!("IsLowerAlphaChar", "a small letter", is_ascii_lowercase),
    character_test!("IsUpperAlphaChar", "a capital letter", is_ascii_uppercase),
    character_test!("IsDigitChar", "a digit", is_ascii_digit),
    Builtin::function(
        "IntChar(c)",
        "The code of a character.",
        "IntChar('a');",
        |_, args| {
            args.read(0, "a character", |c| {
                if let Value::Char(c) = c {
                    Some(Value::Int(c.byte().into()))
                } else {
                    None
                }
            })
        },
    )
    .also(&["INT_CHAR"]),
    Builtin::function(
        "CharInt(n)",
        "The character with a code.",
        "List([97..99], CharInt);",
        |_, args| {
            args.read(0, "an integer from 0 to 255", |code| {
                Some(Value::Char(Char::new(code.as_int()?.try_into().ok()?)))
            })
        },
    )
    .also(&["CHAR_INT"]),
    Builtin::function(
        "RecNames(record)",
        "The names of the components, sorted.",
        "RecNames(rec(b := 1, a := 2));",
        |_, args| {
            let components = args.record(0)?.components();
            Ok(components.iter().map(|(name, _)| &**name).collect())
        },
    ),
];

fn normalized(it: &Interpreter, args: Args) -> Result<Vec<u8>> {
    let text = args.read(0, "a string", |text| text.as_list()?.to_bytes())?;
    it.budget().tick(text.len())?;
    let mut normal = Vec::new();
    for word in text.split(|byte| b" \t\r\n".contains(byte)) {
        normal.extend((!normal.is_empty() && !word.is_empty()).then_some(b' '));
        normal.extend_from_slice(word);
    }
    Ok(normal)
}

/// The first argument with each byte changed.
fn recased(it: &Interpreter, args: Args, change: fn(&mut [u8])) -> Result<Value> {
    let mut text = bytes(args, 0)?;
    it.budget().tick(text.len() / 8)?;
    change(&mut text);
    Ok(Value::bytes(text))
}

fn bytes(args: Args, at: usize) -> Result<Vec<u8>> {
    args.read(at, "a string", |value| match value {
        Value::Char(c) => Some(vec![c.byte()]),
        _ => value.as_list()?.to_bytes(),
    })
}

fn extend(it: &Interpreter, text: &mut Vec<u8>, more: &[u8]) -> Result<()> {
    it.budget().tick(1 + more.len() / 16)?;
    List::make_room(text, more.len(), it.budget()).map(|()| text.extend_from_slice(more))
}

fn split(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (text, separators, spaces) = (
        bytes(args, 0)?,
        bytes(args, 1)?,
        args.optional(2, bytes)?.unwrap_or_default(),
    );
    let mut is_break = [false; 256];
    for &byte in separators.iter().chain(&spaces) {
        is_break[usize::from(byte)] = true;
    }
    let mut pieces = Vec::new();
    for ended in text.split_inclusive(|&byte| is_break[usize::from(byte)]) {
        it.budget()
            .tick(4 + (ended.len() + separators.len()) / 16)?;
        let piece = match ended {
            [end] if is_break[usize::from(*end)] && !separators.contains(end) => continue,
            [piece @ .., end] if is_break[usize::from(*end)] => piece,
            last => last,
        };
        List::make_room(&mut pieces, 1, it.budget())?;
        Value::bytes(piece.into()).push_to(&mut pieces);
    }
    Ok(Value::list(pieces))
}
