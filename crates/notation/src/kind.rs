use crate::text::is_line_end;

/// What a text describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    Grammar,
    Pattern,
    /// A finite automaton.
    Machine,
    Pushdown,
    TokenRules,
}

impl Kind {
    /// Recognises a file by its content. What fits nothing is taken for a grammar, whose reader says what is wrong.
    pub fn of(text: &str) -> Self {
        if is_xml(text) {
            let named = text.split_once("<type>").and_then(|(_, rest)| rest.split('<').next());
            return match named.map(str::trim) {
                Some("fa") => Self::Machine,
                Some("pda") => Self::Pushdown,
                Some("re") => Self::Pattern,
                _ => Self::Grammar,
            };
        }
        let is_content = |line: &&str| !(line.is_empty() || line.starts_with('#') || line.starts_with("//"));
        let lines: Vec<&str> = text.split(is_line_end).map(str::trim).filter(is_content).collect();
        let has =
            |key: &str| lines.iter().filter_map(|line| named(line)).any(|(name, _)| name.eq_ignore_ascii_case(key));
        let arity = lines.iter().filter_map(|line| move_arity(line)).max();
        if lines.iter().any(|line| line.starts_with('%')) {
            Self::Grammar
        } else if arity.is_some() || (has("start") && has("accept")) {
            if has("stack") || arity == Some(3) { Self::Pushdown } else { Self::Machine }
        } else if lines.iter().any(|line| has_arrow(line)) {
            Self::Grammar
        } else {
            let bodies: Vec<&str> = lines.iter().filter_map(|line| named(line)).map(|(_, body)| body).collect();
            let all_quoted = bodies.len() > 1 && bodies.iter().all(|body| is_one_quotation(body));
            match bodies[..] {
                [] if lines.len() == 1 => Self::Pattern,
                _ if has("skip") || all_quoted || bodies.iter().any(|body| has_pattern_syntax(body)) => {
                    Self::TokenRules
                }
                _ => Self::Grammar,
            }
        }
    }
}

/// A BNF grammar starts with `<` too, so that alone says nothing.
pub(crate) fn is_xml(text: &str) -> bool {
    let text = text.trim_start_matches(crate::text::is_space);
    ["<?xml", "<!--", "<!DOCTYPE"].iter().any(|start| text.starts_with(start))
        || (text.starts_with("<structure>") && text.contains("<type>"))
}

/// Splits `name: body` or `name = body`.
fn named(line: &str) -> Option<(&str, &str)> {
    let (name, body) = line.split_once([':', '='])?;
    let is_name = !name.is_empty() && name.trim().chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | ' '));
    is_name.then(|| (name.trim(), body.trim()))
}

fn before_arrow(line: &str) -> Option<&str> {
    let arrow = ["->", "→", "⟶", "::=", "=>"].iter().filter_map(|arrow| line.find(arrow)).min()?;
    Some(&line[..arrow])
}

fn has_arrow(line: &str) -> bool {
    before_arrow(line).is_some_and(|head| !head.contains([':', '=', '"', '\\', '[']))
}

/// How many things stand on the left of a machine's move.
fn move_arity(line: &str) -> Option<usize> {
    let arguments = line.strip_prefix('δ').or(line.strip_prefix("delta")).filter(|rest| rest.trim().starts_with('('));
    let left = match arguments {
        Some(rest) => rest.split_once('=')?.0,
        None => before_arrow(line).filter(|_| named(line).is_none() && !line.starts_with(['<', '|']))?,
    };
    let commas = left.replace("','", "c").replace("\",\"", "c").matches(',').count();
    (commas > 0).then_some(commas.min(2) + 1)
}

fn is_one_quotation(body: &str) -> bool {
    let quotes = ['"', '\'', '“', '”', '‘', '’'];
    body.starts_with(quotes) && body.ends_with(quotes) && body.matches(quotes).count() == 2
}

fn has_pattern_syntax(body: &str) -> bool {
    let has_range = body.as_bytes().windows(4).any(|part| matches!(part, [b'[', _, b'-', b'0'..=b'z']));
    has_range || body.contains('⁺') || ["\\d", "\\w", "\\s", "[^", "[[:"].iter().any(|sign| body.contains(sign))
}

#[cfg(test)]
mod tests {
    use super::Kind::{self, *};

    #[test]
    fn texts_are_told_apart() {
        for (text, kind) in [
            ("Sheet 3, part 2\nS -> a, S | b", Grammar),
            ("<a, b> ::= x", Grammar),
            ("start: list ;\nlist : list ',' x | x ;", Grammar),
            ("%%\ne : e '[' e '-' e ']' ;", Grammar),
            ("(a|b)*abb\n", Pattern),
            ("[[:alpha:]]+", Pattern),
            ("start: p\np, ',' -> q", Machine),
            ("δ(q, a) = {q}", Machine),
            ("start: p\nδ(p, a, Z) = {(p, aZ)}", Pushdown),
            ("ARROW: \"->\"\nID: [a-z]+", TokenRules),
            ("ONE: \":\"\nTHREE: \":::\"", TokenRules),
            ("<?xml version=\"1.0\"?><structure><type>pda</type></structure>", Pushdown),
        ] {
            assert_eq!(Kind::of(text), kind, "{text}");
        }
    }
}
