//! Bytes to text, and what every reader must know about the characters that people paste.

use parsewalk_engine::Limit;

use crate::{Diagnostic, Span};

/// The most bytes of UTF-8 in a source text.
pub const SOURCE_LIMIT: usize = 2 << 20;

/// Reads a file's bytes as UTF-8, UTF-16 (with or without a mark) or Windows-1252. Every line end becomes `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    if bytes.len() > 2 * SOURCE_LIMIT + 2 {
        return Err(too_large());
    }
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(not_text("it is in UTF-32")),
        [b'P', b'K', 3, 4, ..] => return Err(not_text("it is a zip archive or a word processor's document")),
        [b'%', b'P', b'D', b'F', ..] => return Err(not_text("it is a PDF document")),
        [b'{', b'\\', b'r', b't', b'f', ..] => return Err(not_text("it is a rich text document")),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes)?,
        _ if bytes.contains(&0) => from_unmarked_utf16(bytes)?,
        _ => from_eight_bits(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes))?,
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a').replace("\r\r\n", "\n");
    let text = text.replace("\r\n", "\n").replace(is_line_end, "\n");
    if text.contains(|c: char| c < '\t') {
        return Err(not_text("it holds binary data"));
    }
    check_size(&text)?;
    Ok(text)
}

fn from_eight_bits(bytes: &[u8]) -> Result<String, Diagnostic> {
    const HIGH: [char; 32] = [
        '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘',
        '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
    ];
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.to_owned());
    }
    // Windows-1252 all but never spells a character of UTF-8 by chance, so this is UTF-8 that was cut or mixed.
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        return Err(not_text("it mixes UTF-8 with another encoding, or is in an East Asian one"));
    }
    // What Windows-1252 would make of `ε` or `λ` in the Greek code page, and in the East Asian ones.
    let is_letter = |at: Option<usize>| {
        at.and_then(|at| bytes.get(at)).is_some_and(|byte| byte.is_ascii_alphabetic() || *byte >= 0xC0)
    };
    let is_greek =
        |at: usize| matches!(bytes[at], 0xE5 | 0xEB) && !is_letter(at.checked_sub(1)) && !is_letter(Some(at + 1));
    if (0..bytes.len()).any(is_greek)
        || bytes.windows(2).any(|pair| matches!(pair, [0x81 | 0x83 | 0xA5 | 0xA6 | 0xA8, 0xA1..=0xFF]))
    {
        return Err(not_text(
            "it is not UTF-8, and it looks more like a Greek or East Asian code page than Windows-1252",
        ));
    }
    Ok(bytes.iter().map(|&byte| HIGH.get(usize::from(byte).wrapping_sub(0x80)).map_or(byte.into(), |&c| c)).collect())
}

/// Every notation has ASCII in it, whose high byte is zero.
fn from_unmarked_utf16(bytes: &[u8]) -> Result<String, Diagnostic> {
    let zeros = |offset| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(0).max(zeros(1)) * 8 < bytes.len() {
        return Err(not_text("it holds binary data"));
    }
    from_utf16(bytes, if zeros(1) >= zeros(0) { u16::from_le_bytes } else { u16::from_be_bytes })
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    text.ok().filter(|_| odd.is_empty()).ok_or_else(|| not_text("it is binary data, or UTF-16 that was cut short"))
}

fn not_text(reason: &str) -> Diagnostic {
    Diagnostic::error(format!("This file cannot be read: {reason}. Save it as plain text in UTF-8."))
}

pub(crate) fn check_size(text: &str) -> Result<(), Diagnostic> {
    if text.len() > SOURCE_LIMIT { Err(too_large()) } else { Ok(()) }
}

pub(crate) fn too_large() -> Diagnostic {
    Limit::new(SOURCE_LIMIT >> 20, "MB of source text").into()
}

pub(crate) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space, and the invisible characters that come along with pasted text.
pub(crate) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

impl Span {
    /// Where the span starts: both count from 1, the column in characters.
    pub fn line_column(self, text: &str) -> (usize, usize) {
        let before = &text[..text.floor_char_boundary(self.start)];
        let line = before.matches(is_line_end).count() - before.matches("\r\n").count();
        (line + 1, before.chars().rev().take_while(|&c| !is_line_end(c)).count() + 1)
    }
}

/// [`Span::line_column`] for many byte offsets, which must be in order, in one pass over the text.
pub fn lines_and_columns(text: &str, offsets: impl Iterator<Item = usize>) -> impl Iterator<Item = (usize, usize)> {
    let mut characters = text.char_indices().peekable();
    let mut place = (1, 1);
    offsets.map(move |offset| {
        while let Some((at, character)) = characters.next_if(|&(at, _)| at < offset) {
            let ends_line = is_line_end(character) && !text[at..].starts_with("\r\n");
            place = if ends_line { (place.0 + 1, 1) } else { (place.0, place.1 + 1) };
        }
        place
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_reads_alike() {
        let text = "S -> “café”\r\n| b\r";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let files: [&[u8]; 7] = [
            text.as_bytes(),
            &[b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            &little,
            &big,
            &[b"\xFF\xFE", &little[..]].concat(),
            &[b"\xFE\xFF", &big[..]].concat(),
            b"S -> \x93caf\xE9\x94\n| b\n",
        ];
        for file in files {
            assert_eq!(decode(file).unwrap(), "S -> “café”\n| b\n");
        }
    }

    #[test]
    fn other_files_are_refused_with_the_cause() {
        let cause = |bytes: &[u8]| decode(bytes).unwrap_err().message;
        assert!(cause(b"%PDF-1.7").contains("PDF"));
        assert!(cause(b"\x7fELF\x02\x01\x01\0\0\0\0\0").contains("binary"));
        assert!(cause(b"S \xE2\x86\x92 caf\xE9").contains("mixes"));
        assert!(cause(b"S -> a S | \xE5").contains("Greek") && cause(b"S -> a S | \xA6\xC5").contains("East Asian"));
        assert!(cause(&vec![b'a'; SOURCE_LIMIT + 1]).contains("2 MB"));
    }

    #[test]
    fn columns_count_characters() {
        assert_eq!(Span::new(7, 8).line_column("a\r\nε |b"), (2, 4));
        assert!(lines_and_columns("a\r\nε |b", [0, 7].into_iter()).eq([(1, 1), (2, 4)]));
    }
}
