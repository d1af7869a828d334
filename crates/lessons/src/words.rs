//! Small pieces of narration that every lesson needs.

use parsewalk_figure::{Change, Line, Link, Rich, Tone, rich};

/// How many members a sentence names before it counts the rest.
const MOST_NAMED: usize = 10;

/// `1,234`
pub(crate) fn number(amount: impl ToString) -> String {
    let digits = amount.to_string();
    let starts_group = |position: usize| position > 0 && (digits.len() - position).is_multiple_of(3);
    digits.char_indices().flat_map(|(at, digit)| starts_group(at).then_some(',').into_iter().chain([digit])).collect()
}

/// `1 state`, `2 states`, `3 entries`
pub(crate) fn count(amount: usize, noun: &str) -> String {
    let noun = match (amount, noun.strip_suffix('y')) {
        (1, _) => noun.to_owned(),
        (_, Some(stem)) if !stem.ends_with(['a', 'e']) => format!("{stem}ies"),
        _ if noun.ends_with('s') || noun.ends_with("ch") => format!("{noun}es"),
        _ => format!("{noun}s"),
    };
    format!("{} {noun}", number(amount))
}

/// Picks the word that agrees with an amount.
pub(crate) fn agreeing<'a>(amount: usize, one: &'a str, several: &'a str) -> &'a str {
    if amount == 1 { one } else { several }
}

/// `a, b and c`, with `last` in place of "and".
pub(crate) fn series(items: impl IntoIterator<Item = Rich>, last: &str) -> Rich {
    let mut items = items.into_iter();
    let mut named: Vec<Rich> = items.by_ref().take(MOST_NAMED).collect();
    named.extend(Some(items.count()).filter(|&more| more > 0).map(|more| format!("{} more", number(more)).into()));
    let total = named.len();
    let separator = |position| match position {
        0 => String::new(),
        _ if position + 1 == total => format!(" {last} "),
        _ => ", ".to_owned(),
    };
    named.into_iter().enumerate().map(|(position, item)| rich![separator(position), item]).collect()
}

pub(crate) fn all_of(items: impl IntoIterator<Item = Rich>) -> Rich {
    series(items, "and")
}

/// The items with `separator` between them, cut off after `most`.
pub(crate) fn cut(items: impl IntoIterator<Item = Rich>, separator: &str, most: usize) -> Rich {
    let shown = items.into_iter().take(most.saturating_add(1)).enumerate();
    Rich::join(shown.map(|(position, item)| if position < most { item } else { Rich::code("…") }), separator)
}

/// `{a, b}` for a sentence.
pub(crate) fn set(members: impl IntoIterator<Item = Rich>) -> Rich {
    set_of_most(members, MOST_NAMED + 2)
}

/// `{a, b}`, or `∅`.
pub(crate) fn set_of_most(members: impl IntoIterator<Item = Rich>, most: usize) -> Rich {
    let members = cut(members, ", ", most);
    if members.is_empty() { Rich::code("∅") } else { rich![Rich::code("{"), members, Rich::code("}")] }
}

/// The text, or `sign` (such as ε or ∅) if there is none.
pub(crate) fn or_sign(text: Rich, sign: &str) -> Rich {
    if text.is_empty() { Rich::code(sign) } else { text }
}

/// At most `most` characters of a user's text, on one line.
pub(crate) fn excerpt(text: &str, most: usize) -> String {
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let shown: String = text.chars().take(most).map(visible).collect();
    if text.chars().nth(most).is_some() { shown + "…" } else { shown }
}

/// A word of characters, or ε.
pub(crate) fn word(text: &str) -> Rich {
    if text.is_empty() { Rich::code("ε") } else { Rich::terminal(excerpt(text, 40).replace(' ', "␣")) }
}

/// What this step made.
pub(crate) fn made(text: impl Into<Rich>) -> Rich {
    text.into().toned(Tone::Step)
}

/// Why.
pub(crate) fn cause(text: impl Into<Rich>) -> Rich {
    text.into().toned(Tone::Because)
}

/// An acceptance, or a class that a grammar is in.
pub(crate) fn good(text: impl Into<Rich>) -> Rich {
    text.into().toned(Tone::Good)
}

/// A rejection or a conflict.
pub(crate) fn bad(text: impl Into<Rich>) -> Rich {
    text.into().toned(Tone::Conflict)
}

/// "accepted" or "rejected", in its tone.
pub(crate) fn accepted_or_rejected(accepted: bool) -> Rich {
    if accepted { good("accepted") } else { bad("rejected") }
}

/// A line that offers a way on.
pub(crate) fn offer(label: impl Into<Rich>, change: Change) -> Line {
    Line::from(rich!["› ", label].linked(Link::change(change)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_and_series_read_as_english() {
        assert_eq!(
            [count(1, "entry"), count(1200, "entry"), count(2, "pass")],
            ["1 entry", "1,200 entries", "2 passes"]
        );
        assert_eq!(all_of((1..=3).map(Rich::code)).to_string(), "1, 2 and 3");
        assert!(all_of((1..=30).map(Rich::code)).to_string().ends_with("9, 10 and 20 more"));
    }
}
