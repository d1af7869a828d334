//! The Grammar tab: what its lessons share, and those that are about the grammar itself.

mod ambiguity;
pub(crate) mod choices;
mod comparison;
mod derivation;
pub(crate) mod input;
mod meaning;
pub(crate) mod parsed;
pub(crate) mod rewriting;
mod sentences;
pub(crate) mod sets;
pub(crate) mod show;
mod summary;
pub(crate) mod trace;
pub(crate) mod trees;
mod views;

use std::rc::Rc;

use parsewalk_engine::Classifier;
use parsewalk_engine::grammar::{Grammar, Nonterminal, Sets};
use parsewalk_notation::{Construct, GrammarText, Route, Span, read_grammar};

use crate::lesson::{Built, Source, Subject};
use crate::{Choice, Summary};

/// A grammar that is being studied, with the tables built for it so far.
pub(crate) struct Study {
    pub(crate) tables: Classifier,
    /// Each body's place in the source, by production number. Empty for a grammar that a lesson made.
    spans: Vec<Span>,
    pub(crate) ebnf: Vec<(Nonterminal, Construct)>,
}

pub(crate) fn read(route: &Route) -> Source {
    Source::new(read_grammar(route.source()), |GrammarText { grammar, production_spans, ebnf, .. }| {
        Ok(Study { spans: production_spans, ebnf, ..Study::of(grammar) })
    })
}

impl Study {
    pub(crate) fn of(grammar: Grammar) -> Self {
        Self { tables: Classifier::new(grammar), spans: Vec::new(), ebnf: Vec::new() }
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        self.tables.grammar()
    }

    pub(crate) fn sets(&self) -> &Sets {
        self.tables.sets()
    }
}

impl Subject for Study {
    fn summary(&self, route: &Route) -> Summary {
        summary::summary(self, route)
    }

    fn lesson(self: Rc<Self>, route: &Route) -> Built {
        views::lesson(self, route)
    }

    fn verdict(&self, pending: &str) -> Choice {
        summary::verdict(self, pending)
    }
}
