//! The declarations and rules of a yacc file, with symbols still as they are written.

use parsewalk_engine::grammar::Associativity;
use rustc_hash::FxHashMap;

use super::lex::{Lexeme, Name};
use crate::cursor::{in_quotes, quoted};
use crate::grammar::draft::associativity_named;
use crate::reading::Report;
use crate::{Diagnostic, Role, Span};

pub(super) type Use = (Name, Span);
type Tokens<'a> = &'a [(Lexeme<'a>, Span)];

#[derive(Default)]
pub(super) struct File {
    /// Declared by `%token` or by a precedence.
    pub(super) tokens: Vec<Use>,
    /// From `"number"` to `NUM`.
    pub(super) aliases: FxHashMap<Name, Name>,
    /// The token that has the number 0.
    pub(super) end_token: Option<Name>,
    pub(super) levels: Vec<(Associativity, Vec<Use>)>,
    pub(super) no_default_precedence: bool,
    pub(super) start: Option<(String, Span)>,
    pub(super) rules: Vec<WrittenRule>,
    mid_rule_actions: usize,
}

#[derive(Default)]
pub(super) struct WrittenRule {
    pub(super) head: String,
    pub(super) head_span: Span,
    pub(super) body: Vec<Use>,
    pub(super) span: Span,
    pub(super) precedence_of: Option<Use>,
}

pub(super) fn parse(mut rest: Tokens, report: &mut Report) -> File {
    let mut file = File::default();
    let mut in_rules = false;
    let mut head = None;
    while let [(lexeme, span), after @ ..] = rest {
        rest = match (lexeme, after, head) {
            (Lexeme::Separator, ..) => {
                in_rules = true;
                after
            }
            (Lexeme::Other(';'), ..) => after,
            (Lexeme::Directive(name), ..) => file.declaration(name, *span, after, report),
            (Lexeme::Name(Name::Identifier(name)), [(Lexeme::Other(':'), colon), body @ ..], _) if in_rules => {
                report.colour(*span, Role::Nonterminal);
                file.start.get_or_insert_with(|| (name.clone(), *span));
                file.alternative(*head.insert((name.as_str(), *span)), *colon, body, report)
            }
            (Lexeme::Other('|'), _, Some(head)) => file.alternative(head, *span, after, report),
            _ => {
                let length = after.iter().enumerate().take_while(|&(at, _)| !starts_something(&after[at..])).count();
                let skipped = span.to(rest[length].1);
                if in_rules {
                    report.error(skipped, "Expected a rule such as `name : symbols ;`.");
                } else {
                    report.warn(skipped, "This is not a declaration, so it is skipped.");
                }
                &after[length..]
            }
        };
    }
    file
}

fn starts_rule(tokens: Tokens) -> bool {
    matches!(tokens, [(Lexeme::Name(Name::Identifier(_)), _), (Lexeme::Other(':'), _), ..])
}

fn starts_something(tokens: Tokens) -> bool {
    starts_rule(tokens) || matches!(tokens, [(Lexeme::Directive(_) | Lexeme::Separator | Lexeme::Other(';'), _), ..])
}

impl File {
    fn declaration<'a>(&mut self, directive: &str, span: Span, tokens: Tokens<'a>, report: &mut Report) -> Tokens<'a> {
        let (arguments, rest) =
            tokens.split_at((0..tokens.len()).take_while(|&at| !starts_something(&tokens[at..])).count());
        let name = |(lexeme, span): &(Lexeme, Span)| {
            if let Lexeme::Name(name) = lexeme { Some((name.clone(), *span)) } else { None }
        };
        let names: Vec<Use> = arguments.iter().filter_map(name).collect();
        match (directive, associativity_named(if directive == "binary" { "nonassoc" } else { directive })) {
            (_, Some(associativity)) => {
                for (lexeme, span) in arguments {
                    if let Lexeme::Other(character) = lexeme
                        && *character != ','
                    {
                        report.add(unquoted(*character, *span));
                    }
                }
                self.tokens.extend(names.iter().cloned());
                self.levels.extend((!names.is_empty()).then_some((associativity, names)));
            }
            ("token" | "term", _) => {
                let mut latest = None;
                for (lexeme, _) in arguments {
                    match (lexeme, latest) {
                        (Lexeme::Name(alias @ Name::Text(_)), Some(token)) => {
                            drop(self.aliases.insert(alias.clone(), Name::clone(token)))
                        }
                        (Lexeme::Name(token), _) => latest = Some(token),
                        (Lexeme::Number("0"), Some(token)) => self.end_token = Some(token.clone()),
                        _ => {}
                    }
                }
                self.tokens.extend(names);
            }
            ("start", _) => match &names[..] {
                [(Name::Identifier(name), span), others @ ..] => {
                    report.colour(*span, Role::Nonterminal);
                    self.start = Some((name.clone(), *span));
                    others.first().inspect(|(_, span)| report.warn(*span, "Only the first start symbol is used."));
                }
                _ => report.error(span, "Expected a nonterminal after `%start`."),
            },
            ("no-default-prec" | "default-prec", _) => self.no_default_precedence = directive != "default-prec",
            _ => arguments.iter().for_each(|(_, span)| report.colour(*span, Role::Skipped)),
        }
        rest
    }

    /// Reads what follows a `:` or a `|`.
    fn alternative<'a>(
        &mut self,
        (head, head_span): (&str, Span),
        separator: Span,
        mut rest: Tokens<'a>,
        report: &mut Report,
    ) -> Tokens<'a> {
        report.colour(separator, Role::Notation);
        let mut rule = WrittenRule { head: head.to_owned(), head_span, ..WrittenRule::default() };
        let (mut action, mut written) = (None, None::<Span>);
        while let [(lexeme, span), after @ ..] = rest
            && !starts_rule(rest)
        {
            // An action that is not the last thing in its rule is a nonterminal of its own, numbered first.
            if let Some(span) = action.take_if(|_| matches!(lexeme, Lexeme::Name(_) | Lexeme::Action)) {
                self.mid_rule_actions += 1;
                let head = format!("$@{}", self.mid_rule_actions);
                rule.body.push((Name::Identifier(head.clone()), Span::default()));
                self.rules.push(WrittenRule { head, head_span: span, span, ..WrittenRule::default() });
            }
            let mut arguments = 0;
            match (lexeme, after.first()) {
                (Lexeme::Name(name), _) => rule.body.push((name.clone(), *span)),
                (Lexeme::Action, _) => action = Some(*span),
                (Lexeme::Directive("empty" | "merge"), _) => {}
                (Lexeme::Directive("dprec" | "expect" | "expect-rr"), Some((Lexeme::Number(_), _))) => arguments = 1,
                (Lexeme::Directive("prec"), Some((Lexeme::Name(name), span))) => {
                    rule.precedence_of = Some((name.clone(), *span));
                    arguments = 1;
                }
                (Lexeme::Directive("prec"), _) => report.error(*span, "Expected a token after `%prec`."),
                (Lexeme::Other('|' | ';') | Lexeme::Directive(_) | Lexeme::Separator, _) => break,
                // Old yacc writes `= { … }`.
                (Lexeme::Other('='), Some((Lexeme::Action, _))) => {}
                (Lexeme::Other(character), _) => report.add(unquoted(*character, *span)),
                (Lexeme::Number(digits), _) => {
                    report.error(*span, format!("Expected a symbol, not the number {}.", quoted(digits)))
                }
            }
            if matches!(lexeme, Lexeme::Name(_) | Lexeme::Directive("empty")) {
                written = Some(written.unwrap_or(*span).to(*span));
            }
            rest = &after[arguments..];
        }
        self.rules.push(WrittenRule { span: written.unwrap_or(separator), ..rule });
        rest
    }
}

fn unquoted(character: char, span: Span) -> Diagnostic {
    let name = character.to_string();
    let error =
        Diagnostic::error(format!("Expected a symbol. In a yacc file, the terminal {} needs quotes.", quoted(&name)));
    error.at(span).replacing("Add the quotes", span, in_quotes(&name))
}
