//! Whole yacc and Bison files. Only the rules, the start symbol and the precedence are kept.

mod lex;
mod parse;

use parsewalk_engine::grammar::{Rule, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use self::lex::{Lexeme, Name};
use self::parse::{File, Use};
use super::Draft;
use super::draft::check_copies;
use super::review::nearest;
use crate::cursor::quoted;
use crate::reading::Report;
use crate::text::{is_line_end, is_space};
use crate::{Diagnostic, Role};

pub(super) fn is_yacc(text: &str) -> bool {
    text.contains("%%") && text.split(is_line_end).any(|line| line.trim_start_matches(is_space).starts_with("%%"))
}

pub(super) fn read(text: &str, report: &mut Report) -> Option<Draft> {
    let tokens = lex::tokenize(text, report)?;
    let names = tokens.iter().filter(|(lexeme, _)| matches!(lexeme, Lexeme::Name(_)));
    check_copies(names.map(|(_, span)| span.range().len()).max().unwrap_or(0), tokens.len(), report)?;
    let file = parse::parse(&tokens, report);
    let mut names = Names::new(&file);
    let mut draft = Draft::default();
    draft.start = file.start.clone();
    for (name, span) in &file.tokens {
        report.colour(*span, Role::Terminal);
        if matches!(name, Name::Identifier(name) if names.heads.contains(name.as_str())) {
            report.error(*span, "This is declared as a token, but it also heads a rule.");
        }
    }
    for (associativity, level) in &file.levels {
        draft.add_level(
            *associativity,
            level.iter().map(|(name, span)| (names.terminal(name), *span)).collect(),
            report,
        );
    }
    for written in &file.rules {
        let mut rule =
            Rule::new(&written.head, written.body.iter().filter_map(|symbol| names.word(symbol, report)).collect());
        if let Some((name, span)) = &written.precedence_of {
            report.colour(*span, Role::Terminal);
            draft.check_ranked(rule.precedence_of.insert(names.terminal(name)), *span, report);
        } else if file.no_default_precedence {
            // A head has no level, so the rule has none.
            rule.precedence_of = Some(written.head.clone());
        }
        draft.push(rule, written.head_span, written.span);
    }
    let end = file.end_token.as_ref().map_or("YYEOF".to_owned(), |name| names.terminal(name));
    draft.take_end_marker(&Word::Terminal(end));
    Some(draft)
}

struct Names<'a> {
    aliases: &'a FxHashMap<Name, Name>,
    heads: FxHashSet<&'a str>,
    /// The tokens that are declared, and those that have been warned of.
    known: FxHashSet<&'a Name>,
    /// Every terminal that the file mentions.
    mentioned: FxHashSet<&'a Name>,
}

impl<'a> Names<'a> {
    fn new(file: &'a File) -> Self {
        let heads: FxHashSet<&str> = file.rules.iter().map(|rule| rule.head.as_str()).collect();
        let known: FxHashSet<&Name> = file.tokens.iter().map(|(name, _)| name).collect();
        let used = file.rules.iter().flat_map(|rule| &rule.body).map(|(name, _)| name);
        let is_terminal = |name: &&Name| !matches!(name, Name::Identifier(name) if heads.contains(name.as_str()));
        let mentioned = used.chain(known.iter().copied()).filter(is_terminal).collect();
        Self { aliases: &file.aliases, heads, known, mentioned }
    }

    /// A literal loses its quotes, unless it would then be another terminal.
    fn terminal(&self, name: &Name) -> String {
        let is_taken = |text: &str, by: fn(String) -> Name| self.mentioned.contains(&by(text.to_owned()));
        match self.aliases.get(name).unwrap_or(name) {
            Name::Character(text) if text.is_empty() || is_taken(text, Name::Identifier) => format!("'{text}'"),
            Name::Text(text)
                if text.is_empty() || is_taken(text, Name::Identifier) || is_taken(text, Name::Character) =>
            {
                format!("\"{text}\"")
            }
            Name::Identifier(text) | Name::Character(text) | Name::Text(text) => text.clone(),
        }
    }

    fn word(&mut self, (name, span): &'a Use, report: &mut Report) -> Option<Word> {
        if let Name::Identifier(text) = name {
            if self.heads.contains(text.as_str()) {
                report.colour(*span, Role::Nonterminal);
                return Some(Word::Nonterminal(text.clone()));
            }
            if text == "ε" {
                return None;
            }
            if !matches!(text.as_str(), "error" | "YYEOF" | "YYerror" | "YYUNDEF") && self.known.insert(name) {
                let is_affordable =
                    self.known.len().saturating_mul(self.heads.len()) < 200_000 && text.contains(char::is_lowercase);
                let warning = |ending: &str| {
                    Diagnostic::warning(format!("{} has no rule and no `%token`{ending}", quoted(text))).at(*span)
                };
                report.add(match is_affordable.then(|| nearest(text, self.heads.iter().copied())).flatten() {
                    Some(meant) => warning(&format!("; did you mean {}?", quoted(meant))).replacing(
                        format!("Write {meant}"),
                        *span,
                        meant,
                    ),
                    None => warning(", so it is read as a terminal."),
                });
            }
        }
        report.colour(*span, Role::Terminal);
        Some(Word::Terminal(self.terminal(name)))
    }
}
