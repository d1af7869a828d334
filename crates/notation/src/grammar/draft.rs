use parsewalk_engine::Limit;
use parsewalk_engine::grammar::{Associativity, Grammar, Level, Rule, Word};
use rustc_hash::FxHashSet;

use super::{Construct, GrammarText, review};
use crate::cursor::quoted;
use crate::reading::Report;
use crate::{Diagnostic, Span};

/// A grammar as one of the readers found it.
#[derive(Default)]
pub(crate) struct Draft {
    rules: Vec<Rule>,
    /// For each rule, the places of its head and of its body.
    places: Vec<(Span, Span)>,
    /// The first head, if none is named.
    pub(crate) start: Option<(String, Span)>,
    /// Nonterminals that are declared, and so need no rule.
    pub(crate) declared: FxHashSet<String>,
    levels: Vec<Level>,
    ranked: FxHashSet<String>,
    pub(crate) helpers: Vec<(String, Construct)>,
}

impl Draft {
    pub(crate) fn push(&mut self, rule: Rule, head: Span, body: Span) {
        self.rules.push(rule);
        self.places.push((head, body));
    }

    /// Puts the rules of `later` after these.
    pub(crate) fn append(&mut self, later: Self) {
        self.rules.extend(later.rules);
        self.places.extend(later.places);
        self.helpers.extend(later.helpers);
    }

    pub(crate) fn add_level(&mut self, associativity: Associativity, names: Vec<(String, Span)>, report: &mut Report) {
        for (name, span) in &names {
            if !self.ranked.insert(name.clone()) {
                report.error(*span, format!("{} already has a precedence.", quoted(name)));
            }
        }
        self.levels.push(Level { associativity, names: names.into_iter().map(|(name, _)| name).collect() });
    }

    /// Warns of a `%prec` that has no effect.
    pub(crate) fn check_ranked(&self, name: &str, span: Span, report: &mut Report) {
        if !self.ranked.contains(name) {
            report.warn(
                span,
                format!("{} has no precedence. Declare one with `%left`, `%right` or `%precedence`.", quoted(name)),
            );
        }
    }

    /// Takes `marker` for the end of the input, if it stands nowhere but at the end of the start symbol's rules.
    pub(crate) fn take_end_marker(&mut self, marker: &Word) -> bool {
        let start = self.start_name().unwrap_or_default().to_owned();
        let is_inside =
            |rule: &Rule| rule.body.iter().rev().skip(usize::from(rule.head == start)).any(|word| word == marker);
        if self.rules.iter().any(is_inside) {
            return false;
        }
        for rule in &mut self.rules {
            rule.body.pop_if(|last| last == marker);
        }
        true
    }

    pub(crate) fn words_mut(&mut self) -> impl Iterator<Item = &mut Word> {
        self.rules.iter_mut().flat_map(|rule| &mut rule.body)
    }

    fn start_name(&self) -> Option<&str> {
        self.start.as_ref().map(|(name, _)| name.as_str()).or(self.rules.first().map(|rule| rule.head.as_str()))
    }

    pub(super) fn finish(self, source: &str, report: &mut Report) -> Option<GrammarText> {
        if let Some((name, span)) = &self.start
            && !self.declared.contains(name)
            && !self.rules.iter().any(|rule| rule.head == *name)
        {
            let error = Diagnostic::error(format!("The start symbol {} has no rule.", quoted(name))).at(*span);
            report.add(match review::nearest(name, self.rules.iter().map(|rule| rule.head.as_str())) {
                Some(meant) => {
                    error.replacing(format!("Start from {meant}"), *span, super::write::spell_nonterminal(meant))
                }
                None => error,
            });
        }
        if report.has_errors() {
            return None;
        }
        let Some(start) = self.start_name() else {
            report.error(Span::default(), "There is no rule yet. Expected one such as `S -> a S b | ε`.");
            return None;
        };
        let grammar = Grammar::new(start, &self.rules, &self.levels);
        report.accept(grammar.check_size().map_err(Diagnostic::from))?;
        let (head_spans, production_spans): (Vec<_>, _) = [Default::default()].into_iter().chain(self.places).unzip();
        let ebnf = self
            .helpers
            .iter()
            .filter_map(|(name, construct)| Some((grammar.nonterminal_named(name)?, *construct)))
            .collect();
        let text = GrammarText { grammar, production_spans, ebnf };
        review::review(&text, &head_spans, report);
        if self.start.is_none() {
            review::note_augmented(&text, source, &head_spans, report);
        }
        Some(text)
    }
}

pub(crate) const ASSOCIATIVITIES: [(&str, Associativity); 4] = [
    ("left", Associativity::Left),
    ("right", Associativity::Right),
    ("nonassoc", Associativity::NonAssociative),
    ("precedence", Associativity::Unspecified),
];

/// What a directive such as `left` declares.
pub(crate) fn associativity_named(directive: &str) -> Option<Associativity> {
    ASSOCIATIVITIES.iter().find(|(name, _)| *name == directive).map(|&(_, associativity)| associativity)
}

/// Each production holds its own copy of its names, so one huge name must not be multiplied by many alternatives.
pub(crate) fn check_copies(longest_name: usize, uses: usize, report: &mut Report) -> Option<()> {
    const COPIES: Limit = Limit::new(200_000_000, "characters, counting the longest name once for each symbol");
    report.accept(COPIES.check(longest_name.saturating_mul(uses)).map_err(Diagnostic::from))
}
