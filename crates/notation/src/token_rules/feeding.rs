//! Tokens as the terminals of a grammar.

use parsewalk_engine::grammar::{Grammar, Symbol, Terminal};
use parsewalk_engine::lexer::Lexeme;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{TokenRule, TokenRules};
use crate::cursor::quoted;
use crate::{Diagnostic, Sentence, Span, Token};

/// How many terminals are warned of.
const MOST_WARNINGS: usize = 8;

impl TokenRules {
    /// Source text as input for a parser. A token is the terminal that has its rule's name, in either case, or else the
    /// one that is spelled like its text: `NUM` is `num`, and a `+` from `OP: [-+]` is `+`.
    pub fn sentence(&self, grammar: &Grammar, input: &str) -> Result<Sentence, Diagnostic> {
        let terminals = self.namesakes(grammar);
        let token = |lexeme: &Lexeme| {
            let text = &input[lexeme.start..lexeme.end];
            let terminal =
                lexeme.rule.and_then(|rule| terminals[rule.index()].or_else(|| grammar.terminal_named(text)));
            Token { terminal, text: text.to_owned(), span: Span::new(lexeme.start, lexeme.end) }
        };
        Ok(Sentence { tokens: self.tokens(input)?.iter().map(token).collect() })
    }

    /// Warnings about the terminals of a grammar that no [`sentence`](Self::sentence) can hold.
    pub fn unmet_terminals(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let namesakes = self.namesakes(grammar);
        let kept = self.rules.iter().zip(&namesakes).filter(|(rule, _)| !rule.skip);
        let named: FxHashSet<Terminal> = kept.filter_map(|(_, &terminal)| terminal).collect();
        let used: FxHashSet<Symbol> =
            grammar.productions().flat_map(|(_, production)| production.body.iter().copied()).collect();
        let warning = |terminal: Terminal| {
            let winner = self.lexer.matching_rules(grammar.name(terminal)).first().map(|rule| rule.index());
            let name = quoted(grammar.name(terminal));
            let why = match winner {
                None => "no rule has that name or matches that text".to_owned(),
                Some(rule) if self.rules[rule].skip => "that text is skipped".to_owned(),
                Some(rule) => {
                    format!(
                        "no rule has that name, and that text is read as {}",
                        quoted(grammar.name(namesakes[rule]?))
                    )
                }
            };
            Some(Diagnostic::warning(format!("No token is the terminal {name}: {why}.")))
        };
        // yacc's `error` comes from the parser.
        let is_open = |terminal: &Terminal| {
            used.contains(&(*terminal).into()) && !named.contains(terminal) && grammar.name(*terminal) != "error"
        };
        grammar.terminals().filter(is_open).filter_map(warning).take(MOST_WARNINGS).collect()
    }

    /// For each rule, the terminal with its name.
    fn namesakes(&self, grammar: &Grammar) -> Vec<Option<Terminal>> {
        let by_folded_name: FxHashMap<String, _> =
            grammar.terminals().map(|terminal| (grammar.name(terminal).to_lowercase(), terminal)).collect();
        let named = |rule: &TokenRule| {
            grammar.terminal_named(&rule.name).or_else(|| by_folded_name.get(&rule.name.to_lowercase()).copied())
        };
        self.rules.iter().map(named).collect()
    }
}
