//! What a file describes, whatever its notation.

use parsewalk_engine::grammar::Grammar;
use parsewalk_engine::pushdown::Pda;
use parsewalk_engine::regular::{Dfa, Nfa, minimise, subset_construction, thompson};
use parsewalk_engine::{Limit, Silent};
use parsewalk_notation::*;

/// A spreadsheet's cell holds little more.
const LONGEST_READING: usize = 20_000;

pub(super) enum Language {
    /// Minimal.
    Regular(Dfa),
    Grammar(Box<Grammar>),
    Pushdown(Pda),
}

pub(super) struct Submission {
    pub(super) kind: &'static str,
    /// In Parsewalk's own notation, so that a misreading shows.
    pub(super) read_as: String,
    pub(super) language: Language,
}

impl Submission {
    pub(super) fn read(text: &str, kind: Kind, plus: Option<Plus>) -> Reading<Self> {
        let new = |kind, read_as: String, language| {
            let is_cut = read_as.len() > LONGEST_READING;
            let read_as = read_as[..read_as.floor_char_boundary(LONGEST_READING)].trim_end().to_owned()
                + if is_cut { " …" } else { "" };
            Ok(Self { kind, read_as, language })
        };
        match kind {
            Kind::Pattern => read_pattern(text, plus).and_then(|read| {
                new(
                    "regex",
                    write_pattern(&read.regex),
                    Language::Regular(minimal(&thompson(&read.regex, &mut Silent)?)?),
                )
            }),
            Kind::Machine => read_machine(text).and_then(|read| {
                let kind = if read.nfa.nondeterminism().is_empty() { "dfa" } else { "nfa" };
                new(kind, write_machine(&read.nfa, &read.names), Language::Regular(minimal(&read.nfa)?))
            }),
            Kind::Pushdown => {
                read_pushdown(text).and_then(|read| new("pda", write_pushdown(&read.pda), Language::Pushdown(read.pda)))
            }
            _ => read_grammar(text).and_then(|read| {
                new("grammar", write_grammar(&read.grammar), Language::Grammar(Box::new(read.grammar)))
            }),
        }
    }
}

pub(super) fn minimal(nfa: &Nfa) -> Result<Dfa, Limit> {
    Ok(minimise(&subset_construction(nfa, &mut Silent)?.dfa).dfa)
}
