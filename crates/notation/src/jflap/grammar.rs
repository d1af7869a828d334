use parsewalk_engine::grammar::{Rule, Word};
use rustc_hash::FxHashSet;

use super::{child, open, symbols_in};
use crate::Role;
use crate::cursor::quoted;
use crate::grammar::Draft;
use crate::reading::Report;
use crate::text::is_space;

/// Each character is a symbol, and the first left side starts.
pub(crate) fn grammar_draft(text: &str, report: &mut Report) -> Option<Draft> {
    let file = report.accept(open(text, "grammar"))?;
    let side = |production, name| symbols_in(production, name).replace(is_space, "");
    // JFLAP's table always ends with a blank row, which some versions save.
    let productions: Vec<_> = file
        .elements("production")
        .filter(|&row| !(side(row, "left").is_empty() && side(row, "right").is_empty()))
        .collect();
    let heads: FxHashSet<String> = productions.iter().map(|&production| side(production, "left")).collect();
    let mut ruleless = FxHashSet::default();
    let mut draft = Draft::default();
    for production in productions {
        let place = |name| file.span(child(production, name).unwrap_or(production));
        let head = side(production, "left");
        if head.chars().count() != 1 {
            let message = format!(
                "The left side {} is not one symbol: this is an unrestricted grammar, not a context-free one.",
                quoted(&head)
            );
            report.error(place("left"), message);
        }
        report.colour(place("left"), Role::Nonterminal);
        let word = |character: char| {
            if heads.contains(&character.to_string()) {
                return Word::Nonterminal(character.into());
            }
            if character.is_uppercase() && ruleless.insert(character) {
                report.warn(place("right"), format!("`{character}` has no rule, so it is read as a terminal."));
            }
            Word::Terminal(character.into())
        };
        draft.push(
            Rule::new(head, side(production, "right").chars().map(word).collect()),
            place("left"),
            place("right"),
        );
    }
    Some(draft)
}
