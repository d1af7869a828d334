//! Grammars. Each notation is read into a [`Draft`], which is then checked and numbered in one way.

mod draft;
mod plain;
mod review;
mod sentence;
mod write;
mod yacc;

use parsewalk_engine::grammar::{Grammar, Nonterminal};

pub(crate) use draft::Draft;
pub(crate) use plain::{fold, is_capital_name, spells_empty};
pub(crate) use review::nearest;
pub use sentence::{FormSymbol, Sentence, Token, read_sentence, read_sentential_form};
pub use write::write_grammar;

use crate::kind::is_xml;
use crate::reading::Report;
use crate::{Reading, Span, jflap};

/// A grammar with its place in the text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GrammarText {
    pub grammar: Grammar,
    /// Each body's place, by production number. The augmented production, number 0, has an empty span.
    pub production_spans: Vec<Span>,
    /// The nonterminals that were made to stand for EBNF's brackets. Their productions follow the written ones.
    pub ebnf: Vec<(Nonterminal, Construct)>,
}

/// What a helper nonterminal `H` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    /// `{ α | β }`, as `H → α H | β H | ε`. Once or more, `x+`, is `x` and then a repetition of `x`.
    Repetition,
    /// `[ α | β ]`, as `H → α | β | ε`.
    Option,
    /// `( α | β )`, as `H → α | β`.
    Group,
}

/// Reads a grammar in any notation: textbook, BNF, EBNF, yacc or JFLAP.
///
/// ```
/// use parsewalk_notation::{read_grammar, write_grammar};
///
/// let text = read_grammar("S -> aSb | eps").value.unwrap();
/// assert_eq!(write_grammar(&text.grammar), "S → a S b | ε\n");
/// ```
pub fn read_grammar(text: &str) -> Reading<GrammarText> {
    Report::run(text, |report| {
        let draft = if is_xml(text) {
            jflap::grammar_draft(text, report)?
        } else if yacc::is_yacc(text) {
            yacc::read(text, report)?
        } else {
            plain::read(text, report)?
        };
        draft.finish(text, report)
    })
}
