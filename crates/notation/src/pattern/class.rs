//! Character classes and escapes. The named classes are those of ASCII, as in lex.

use parsewalk_engine::regular::CharSet;

use crate::Diagnostic;
use crate::cursor::{Cursor, quoted};
use crate::text::is_line_end;

/// Each pair of characters is a range.
const POSIX: [(&str, &str); 14] = [
    ("alnum", "09AZaz"),
    ("alpha", "AZaz"),
    ("ascii", "\0\x7f"),
    ("blank", "\t\t  "),
    ("cntrl", "\0\x1f\x7f\x7f"),
    ("digit", "09"),
    ("graph", "!~"),
    ("lower", "az"),
    ("print", " ~"),
    ("punct", "!/:@[`{~"),
    ("space", "\t\r  "),
    ("upper", "AZ"),
    ("word", "09AZ__az"),
    ("xdigit", "09AFaf"),
];

fn posix(name: &str) -> Option<CharSet> {
    let (_, ends) = POSIX.iter().find(|(known, _)| *known == name)?;
    Some(CharSet::from_ranges(ends.chars().step_by(2).zip(ends.chars().skip(1).step_by(2))))
}

/// Reads what follows a `[`. After an error, too, the cursor is past the class.
pub(crate) fn read_class(cursor: &mut Cursor) -> Result<CharSet, Diagnostic> {
    let bracket = cursor.span_from(cursor.at - 1);
    let negated = cursor.eat("^");
    let first = cursor.at;
    let (mut ranges, mut fault) = (Vec::new(), None);
    while cursor.at == first || !cursor.eat("]") {
        if cursor.peek().is_none_or(is_line_end) {
            return Err(Diagnostic::error("This class is not closed: expected `]`.").at(bracket));
        }
        let start = cursor.at;
        match read_range(cursor) {
            Ok(set) => ranges.extend_from_slice(set.ranges()),
            Err(error) => fault = fault.or(Some(error.at(cursor.span_from(start)))),
        }
    }
    let whole = cursor.text_from(bracket.start);
    if whole.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]")).and_then(posix).is_some() {
        let error = Diagnostic::error(format!("A named class goes inside a class: `[{whole}]`."));
        return Err(error.replacing("Add the brackets", cursor.span_from(bracket.start), format!("[{whole}]")));
    }
    let set = CharSet::from_ranges(ranges);
    fault.map_or_else(|| Ok(if negated { set.complement() } else { set }), Err)
}

fn read_range(cursor: &mut Cursor) -> Result<CharSet, Diagnostic> {
    let start = cursor.at;
    let member = read_member(cursor)?;
    let is_range = |low: char| match (cursor.peek(), cursor.peek_second()) {
        (Some('-'), Some(high)) => high != ']',
        // Typesetting turns the hyphen into a dash or a minus sign.
        (Some('–' | '−' | '‐' | '‑'), Some(high)) => low.is_alphanumeric() && high.is_alphanumeric(),
        _ => false,
    };
    let Some(low) = member.as_single().filter(|&low| is_range(low)) else { return Ok(member) };
    cursor.bump();
    match read_member(cursor)?.as_single() {
        Some(high) if low <= high => Ok(CharSet::from_ranges([(low, high)])),
        Some(_) => Err(Diagnostic::error(format!(
            "The range {} runs backwards. For a hyphen itself, write `\\-`.",
            quoted(cursor.text_from(start))
        ))),
        None => Err(Diagnostic::error("A range ends with one character. For a hyphen itself, write `\\-`.")),
    }
}

fn read_member(cursor: &mut Cursor) -> Result<CharSet, Diagnostic> {
    let mut ahead = *cursor;
    if ahead.eat("[:") {
        let name = ahead.eat_while(|c| c.is_ascii_alphabetic());
        if ahead.eat(":]") {
            *cursor = ahead;
            let known = || POSIX.map(|(name, _)| name).join(", ");
            return posix(name).ok_or_else(|| {
                Diagnostic::error(format!("No class is called {}. Expected one of {}.", quoted(name), known()))
            });
        }
    }
    match cursor.bump() {
        Some('\\') => read_escape(cursor),
        Some('\u{a0}') => Ok(CharSet::single(' ')),
        other => Ok(CharSet::single(other.unwrap_or_default())),
    }
}

/// Reads what follows a backslash.
pub(crate) fn read_escape(cursor: &mut Cursor) -> Result<CharSet, Diagnostic> {
    let Some(character) = cursor.bump() else {
        return Err(Diagnostic::error("Expected a character after `\\`. For a backslash itself, write `\\\\`."));
    };
    let refuse = |what: &str| {
        Err(Diagnostic::error(format!(
            "`\\{character}` is {what}, which is not part of the regular expressions that are built here."
        )))
    };
    let named = |name| {
        let set = posix(name).unwrap_or_default();
        Ok(if character.is_uppercase() { set.complement() } else { set })
    };
    let single = match character {
        'd' | 'D' => return named("digit"),
        'w' | 'W' => return named("word"),
        's' | 'S' => return named("space"),
        '1'..='9' | 'k' => return refuse("a backreference"),
        'b' | 'B' => return refuse("a word boundary, a kind of look-around"),
        'p' | 'P' => {
            if cursor.eat("{") {
                cursor.skip_past("}");
            }
            return refuse("a Unicode property");
        }
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'f' => '\x0c',
        'v' => '\x0b',
        '0' if !cursor.peek().is_some_and(|c| c.is_digit(8)) => '\0',
        'x' => read_code(cursor, 2)?,
        'u' => read_code(cursor, 4)?,
        '\u{a0}' => ' ',
        _ if character.is_ascii_alphanumeric() => {
            return Err(Diagnostic::error(format!(
                "`\\{character}` is not an escape. Expected `\\d`, `\\w`, `\\s`, `\\n`, `\\t`, `\\r`, `\\x41`, `\\u{{3b1}}` or punctuation."
            )));
        }
        _ => character,
    };
    Ok(CharSet::single(single))
}

fn read_code(cursor: &mut Cursor, width: usize) -> Result<char, Diagnostic> {
    let braced = cursor.eat("{");
    let mut room = 0..if braced { 8 } else { width };
    let digits = cursor.eat_while(|c| c.is_ascii_hexdigit() && room.next().is_some());
    let complete = if braced { cursor.eat("}") } else { digits.len() == width };
    let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).filter(|_| complete);
    character
        .ok_or_else(|| Diagnostic::error("Expected the code of a character, as in `\\x41`, `\\u03b1` or `\\u{1f600}`."))
}
