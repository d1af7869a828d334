//! The Lexer tab, and the token rules that a grammar may take its input from.

pub(crate) mod feeding;
mod joining;
mod layout;
mod reserved;
mod scanning;

use std::cell::OnceCell;
use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::lexer::Lexer;
use parsewalk_engine::regular::Tag;
use parsewalk_figure::{Rich, Tone, rich};
use parsewalk_notation::{Route, TokenRules, read_token_rules};

use crate::lesson::{Built, Source, Subject, built, option, result_of, select, stage};
use crate::regular::graphs::{NfaGraph, Vocabulary};
use crate::regular::stages::Stages;
use crate::regular::{refinement, subsets};
use crate::words::{count, cut, excerpt, number};
use crate::{Choice, Control, Summary};

const KEYWORDS: &[(&str, &str)] = &[("rules", "keywords as rules"), ("table", "keywords in a table")];

/// Token rules, with their lexer in both of its forms.
struct Specification {
    rules: Rc<TokenRules>,
    /// With the reserved words as rules, and with them in a table.
    forms: [OnceCell<Result<Rc<Form>, Limit>>; 2],
}

/// A lexer and its drawings.
struct Form {
    rules: Rc<TokenRules>,
    lexer: Lexer,
    stages: Rc<Stages>,
}

pub(crate) fn read(route: &Route) -> Source {
    Source::new(read_token_rules(route.source()), |rules| {
        Ok(Specification { rules: Rc::new(rules), forms: Default::default() })
    })
}

impl Specification {
    fn form(&self, by_table: bool) -> Result<Rc<Form>, Limit> {
        let build = || {
            let rules = self.rules.clone();
            let lexer = if by_table { rules.lexer.with_table(&rules.patterns)? } else { rules.lexer.clone() };
            let (places, arches) = layout::lay_out(&lexer, &rules.patterns)?;
            let vocabulary = Rc::new(Vocabulary { rules: Some(rules.clone()) });
            let graph = NfaGraph { vocabulary, places, arches, ..NfaGraph::numbered(lexer.nfa().clone()) };
            Ok(Rc::new(Form { rules, lexer, stages: Rc::new(Stages::new(graph)) }))
        };
        self.forms[usize::from(by_table)].get_or_init(build).clone()
    }

    fn chosen_form(&self, route: &Route) -> Result<Rc<Form>, Limit> {
        self.form(option(route, "keywords", KEYWORDS) == "table")
    }
}

impl Form {
    fn token(&self, rule: Tag) -> Rich {
        Rich::nonterminal(excerpt(&self.rules.rules[rule.index()].name, 24))
    }
}

impl Subject for Specification {
    fn summary(&self, route: &Route) -> Summary {
        let rules = &self.rules;
        let form = self.chosen_form(route).ok();
        let lexer = form.as_ref().map_or(&rules.lexer, |form| &form.lexer);
        let sized = |name: &str, size: usize| format!("{name} · {}", number(size));
        let mut controls = Vec::new();
        if route.view != "lex-reserved" && !rules.lexer.reserved_words(&rules.patterns).is_empty() {
            controls.push(select("Keywords", "keywords", option(route, "keywords", KEYWORDS), KEYWORDS));
        }
        let parse = Choice::new("Parse the tokens", feeding::to_parser(rules, route));
        controls.extend(route.get("grammar").map(|_| Control::Button(parse.clone())));
        let input_verdict = rules.tokens(route.input()).ok().map(|lexemes| {
            match lexemes.iter().filter(|lexeme| lexeme.rule.is_none()).count() {
                0 => Choice::new(format!("✓ {}", count(lexemes.len(), "token")), result_of("scan")).toned(Tone::Good),
                errors => Choice::new(format!("✕ {}", count(errors, "error")), result_of("scan")).toned(Tone::Conflict),
            }
        });
        let names = rules.rules.iter().filter(|rule| !rule.skip).map(|rule| Rich::nonterminal(excerpt(&rule.name, 24)));
        Summary {
            facts: vec![rich!["Tokens ", cut(names, " ", 12)]],
            input_verdict,
            stages: vec![
                stage(route, "lex-nfa", sized("NFA", lexer.nfa().state_count())),
                stage(route, "lex-dfa", sized("DFA", lexer.subsets().dfa.state_count())),
                stage(route, "lex-min", sized("Minimal DFA", lexer.minimal().dfa.state_count())),
                stage(route, "scan", "Scan"),
            ],
            more: vec![("Lexer".to_owned(), vec![stage(route, "lex-reserved", "Reserved words"), parse])],
            controls,
            ..Summary::default()
        }
    }

    fn lesson(self: Rc<Self>, route: &Route) -> Built {
        let form = self.chosen_form(route)?;
        match route.view.as_str() {
            "lex-nfa" => built(joining::Joining::new(form)),
            "lex-dfa" => built(subsets::SubsetConstruction::new(form.stages.clone(), false)?),
            "lex-min" => built(refinement::Refinement::new(form.stages.clone(), false)?),
            "lex-reserved" => built(reserved::ReservedWords::new(&*self.form(false)?, self.form(true)?)?),
            _ => built(scanning::Scanning::new(form, route.input())?),
        }
    }
}
