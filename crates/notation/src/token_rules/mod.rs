//! Regular definitions and token rules.

mod feeding;
mod habits;
mod read;

use parsewalk_engine::lexer::{Lexeme, Lexer};
use parsewalk_engine::regular::{CharSet, Regex, Tag};
use parsewalk_engine::{Limit, Silent};

pub use read::read_token_rules;

use crate::cursor::quoted;
use crate::reading::Report;
use crate::text::check_size;
use crate::{Diagnostic, Span, charset_label};

/// A lexer with the names that its text gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TokenRules {
    /// In order of priority. A rule's position is its `Tag`.
    pub rules: Vec<TokenRule>,
    /// One for each rule, with the definitions written out.
    pub patterns: Vec<Regex>,
    /// The definitions that stand for one character of a set, such as `digit`.
    pub(crate) classes: Vec<(String, CharSet)>,
    pub lexer: Lexer,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TokenRule {
    pub name: String,
    /// Whether what it matches is dropped.
    pub skip: bool,
    /// The whole line.
    pub span: Span,
    /// The pattern on it.
    pub(crate) pattern_span: Span,
}

impl TokenRules {
    /// A lexeme's kind: its rule's name, or `error`.
    pub fn kind(&self, lexeme: &Lexeme) -> &str {
        lexeme.rule.map_or("error", |rule| &self.rules[rule.index()].name)
    }

    /// Whether a lexeme is dropped.
    pub fn skips(&self, lexeme: &Lexeme) -> bool {
        lexeme.rule.is_some_and(|rule| self.rules[rule.index()].skip)
    }

    /// The lexemes that are not skipped.
    pub fn tokens(&self, input: &str) -> Result<Vec<Lexeme>, Diagnostic> {
        check_size(input)?;
        let mut lexemes = self.lexer.scan(input, &mut Silent)?;
        lexemes.retain(|lexeme| !self.skips(lexeme));
        Limit::TOKENS.check(lexemes.len())?;
        Ok(lexemes)
    }

    /// An edge's label in the writer's own words where they fit: `letter, digit`, or `letter but f`.
    pub fn label(&self, set: &CharSet) -> String {
        let size =
            |set: &CharSet| set.ranges().iter().map(|&(low, high)| high as usize - low as usize + 1).sum::<usize>();
        let mut classes: Vec<_> =
            self.classes.iter().take(50).filter(|(_, class)| size(class) > 1 || class == set).collect();
        classes.sort_by_key(|(_, class)| std::cmp::Reverse(size(class)));
        let (mut rest, mut names, mut missing) = (set.clone(), Vec::new(), CharSet::default());
        for (name, class) in classes.iter().filter(|(_, class)| size(set) < 2000 || class == set) {
            let lacking = class.intersection(&rest.complement());
            if lacking.is_empty()
                || (size(&lacking) <= 4 && size(&lacking) * 3 < size(class) && lacking.intersection(set).is_empty())
            {
                names.push(name.clone());
                missing = missing.union(&lacking);
                rest = rest.intersection(&class.complement());
            }
        }
        names.extend((!rest.is_empty() || names.is_empty()).then(|| charset_label(&rest)));
        names.join(", ") + &if missing.is_empty() { String::new() } else { format!(" but {}", charset_label(&missing)) }
    }

    fn review(&self, text: &str, report: &mut Report) {
        let rule = |tag: Tag| &self.rules[tag.index()];
        for empty in self.lexer.matching_rules("").into_iter().map(rule) {
            report.warn(
                empty.pattern_span,
                format!("{} matches the empty string, which is never taken as a token.", quoted(&empty.name)),
            );
        }
        for shadowed in self.lexer.shadowed() {
            let (loser, name) = (rule(shadowed.rule), quoted(&rule(shadowed.rule).name));
            let Some(winner) = shadowed.by.map(rule) else {
                report.warn(loser.span, format!("{name} can never win: it matches no text."));
                continue;
            };
            let message = format!(
                "{name} can never win: earlier rules, such as {}, match all that it matches.",
                quoted(&winner.name)
            );
            let warning = Diagnostic::warning(message).at(loser.span);
            let between = &text[winner.span.start..loser.span.start];
            report.add(if between.len() > 10_000 {
                warning
            } else {
                let moved = format!("{}\n{}", &text[loser.span.range()], between.trim_end());
                warning.replacing(format!("Move it above {}", winner.name), winner.span.to(loser.span), moved)
            });
        }
    }
}
