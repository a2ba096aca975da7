//! From the bytes of a file to text, whichever editor wrote them.

use std::borrow::Cow;

use super::TextError;

/// What Windows puts at 0x80 to 0x9F, where Latin-1 has only control codes.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Bytes that are not UTF-8 are taken as
/// Latin-1. Every line of the result ends in a plain line feed.
pub fn decode(bytes: &[u8]) -> Result<String, TextError> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(TextError::at(
                "",
                0,
                "the file is in UTF-32; save it as UTF-8",
            ));
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => from_utf8_or_latin1(rest),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes)?,
        // With no mark, UTF-16 shows itself by the zero byte of an ASCII first character.
        [1..=0x7F, 0, ..] => from_utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=0x7F, ..] => from_utf16(bytes, u16::from_be_bytes)?,
        _ => from_utf8_or_latin1(bytes),
    };
    let text = if text.contains('\r') {
        with_line_feeds(&text).into_owned()
    } else {
        text
    };
    match text.find('\0') {
        Some(at) => Err(TextError::at(
            &text,
            at,
            "there is a zero byte, so this is not a text file",
        )),
        None => Ok(text),
    }
}

/// The text with CRLF and CR turned into line feeds.
pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

fn from_utf8_or_latin1(bytes: &[u8]) -> String {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.to_owned();
    }
    let latin1 = |&byte: &u8| {
        WINDOWS_1252
            .chars()
            .nth(usize::from(byte ^ 0x80))
            .unwrap_or(char::from(byte))
    };
    bytes
        .utf8_chunks()
        .flat_map(|chunk| {
            chunk
                .valid()
                .chars()
                .chain(chunk.invalid().iter().map(latin1))
        })
        .collect()
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, TextError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let broken =
        |text: &str| TextError::at(text, text.len(), "the UTF-16 text is cut short or damaged");
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| broken(&text))?);
    }
    if odd_byte.is_empty() {
        Ok(text)
    } else {
        Err(broken(&text))
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "x := 1;\r\n# é “a”\ry;";
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            format!("{mark}{text}")
                .encode_utf16()
                .flat_map(bytes)
                .collect()
        };
        let files = [
            text.into(),
            format!("\u{feff}{text}").into(),
            b"x := 1;\r\n# \xe9 \x93a\x94\ry;".into(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            utf16("", u16::to_be_bytes),
        ];
        for file in files {
            assert_eq!(decode(&file).unwrap(), "x := 1;\n# é “a”\ny;");
        }
    }

    #[test]
    fn what_is_not_text_is_refused_with_its_place() {
        let message = |bytes| decode(bytes).unwrap_err().to_string();
        assert_eq!(
            message(b"ab\nc\0"),
            "line 2, column 2: there is a zero byte, so this is not a text file"
        );
        assert_eq!(
            message(b"\xff\xfea\0b"),
            "line 1, column 2: the UTF-16 text is cut short or damaged"
        );
        assert!(message(b"\xff\xfe\0\0a\0\0\0").contains("UTF-32"));
    }
}
