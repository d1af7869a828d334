//! The notation of textbooks and slides, BNF and EBNF.
//!
//! `lex` cuts the text into lines of items, `rules` groups the lines, `words` decides where one symbol ends and the
//! next begins, `brackets` finds those of EBNF, and `bodies` makes the productions. `doubts` and `habits`
//! only remark.

mod bodies;
mod brackets;
mod doubts;
mod habits;
mod lex;
mod rules;
mod words;

use rustc_hash::FxHashSet;

pub(crate) use lex::{ARROWS, fold, is_operator, is_word_character};
pub(crate) use words::{is_capital_name, spells_empty};

use self::lex::{Form, Item};
use self::rules::{Directive, WrittenRule};
use super::Draft;
use super::draft::{associativity_named, check_copies};
use crate::cursor::quoted;
use crate::reading::Report;
use crate::{Diagnostic, Role};

/// What the directives ask for.
#[derive(Default)]
struct Settings {
    ebnf: bool,
    letters: Option<bool>,
    /// Declared with `%token` or given a precedence, and so surely meant as terminals.
    terminals: FxHashSet<String>,
}

/// The names that head rules.
struct Heads {
    bare: FxHashSet<String>,
    /// Text in quotes is a terminal, even `"if"` beside a rule for `if`, unless a head is itself in quotes.
    quoted: FxHashSet<String>,
}

impl Heads {
    fn new(rules: &[WrittenRule], declared: &FxHashSet<String>) -> Self {
        let heads = || rules.iter().map(|rule| &rule.head);
        Self {
            bare: heads().map(|head| head.text.clone()).chain(declared.iter().cloned()).collect(),
            quoted: heads().filter(|head| head.form == Form::Quoted).map(|head| head.text.clone()).collect(),
        }
    }

    fn has(&self, item: &Item) -> bool {
        match item.form {
            Form::Word | Form::Bracketed => self.bare.contains(&item.text),
            Form::Quoted => self.quoted.contains(&item.text),
            Form::Mark | Form::Bar | Form::Keyword => false,
        }
    }
}

pub(super) fn read(text: &str, report: &mut Report) -> Option<Draft> {
    let (directives, mut rules) = rules::group(lex::lines(text, report), report);
    let longest_head = rules.iter().map(|rule| rule.head.text.len()).max().unwrap_or(0);
    check_copies(longest_head, rules.iter().map(|rule| rule.items.len()).sum(), report)?;
    let mut draft = Draft::default();
    let mut settings = Settings::default();
    for directive in directives {
        obey(directive, &mut settings, &mut draft, report);
    }
    let heads = Heads::new(&rules, &draft.declared);
    let compact = words::split(&mut rules, &heads, &settings, report);
    match (habits::offer_yacc(text, &rules, report), settings.ebnf) {
        (true, _) => {}
        (false, true) => habits::question_idle_signs(&rules, report),
        (false, false) => doubts::offer_ebnf(&rules, compact, report),
    }
    habits::question_bare_heads(&rules, report);
    habits::question_ranges(&rules, report);
    habits::question_final_commas(&rules, report);
    doubts::question_foreign_marks(text, &rules, settings.ebnf, report);
    doubts::question_terminals(&rules, &heads, &settings, report);
    bodies::add_productions(rules, &heads, settings.ebnf, &mut draft, report)?;
    Some(draft)
}

fn obey(Directive { name, arguments }: Directive, settings: &mut Settings, draft: &mut Draft, report: &mut Report) {
    const KNOWN: [&str; 9] = ["start", "ebnf", "symbols", "left", "right", "nonassoc", "precedence", "token", "nterm"];
    let arguments = match arguments.split_last() {
        Some((last, rest)) if last.is_mark(";") && !rest.is_empty() && associativity_named(&name.text).is_none() => {
            rest
        }
        _ => &arguments,
    };
    let names = || arguments.iter().map(|item| item.text.clone());
    let mut role = Role::Terminal;
    match (name.text.as_str(), arguments) {
        ("ebnf", []) => settings.ebnf = true,
        ("ebnf", [extra, ..]) => report.error(extra.span, "`%ebnf` stands on a line of its own."),
        ("symbols", [mode]) if matches!(mode.text.as_str(), "words" | "letters") => {
            settings.letters = Some(mode.text == "letters");
            role = Role::Directive;
        }
        ("symbols", _) => report.error(name.span, "Expected `%symbols words` or `%symbols letters`."),
        ("start", [symbol]) if draft.start.is_none() => {
            draft.start = Some((symbol.text.clone(), symbol.span));
            role = Role::Nonterminal;
        }
        ("start", _) => report.error(name.span, "Expected one `%start`, with one nonterminal after it."),
        ("token", _) => settings.terminals.extend(names()),
        ("nterm", _) => {
            draft.declared.extend(names());
            role = Role::Nonterminal;
        }
        (other, _) => match associativity_named(other) {
            Some(_) if arguments.is_empty() => report.error(name.span, format!("Expected terminals after `%{other}`.")),
            Some(associativity) => {
                settings.terminals.extend(names());
                draft.add_level(
                    associativity,
                    arguments.iter().map(|item| (item.text.clone(), item.span)).collect(),
                    report,
                );
            }
            None => {
                let message = format!(
                    "{} is not a directive here. Expected `%{}`, or a yacc file with its `%%` line.",
                    quoted(&format!("%{other}")),
                    KNOWN.join("`, `%")
                );
                let error = Diagnostic::error(message).at(name.span);
                report.add(match super::review::nearest(other, KNOWN.into_iter()) {
                    Some(meant) => error.replacing(format!("Write %{meant}"), name.span, format!("%{meant}")),
                    None => error,
                });
            }
        },
    }
    report.colour(name.span, Role::Directive);
    arguments.iter().for_each(|item| report.colour(item.span, role));
}
