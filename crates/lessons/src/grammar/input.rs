//! The input of a parse: its tokens, its tape, and what is said about its errors.

use parsewalk_engine::grammar::{Symbol, Terminal};
use parsewalk_engine::parsing::{Configuration, Parse, Recovery, Repair, SyntaxError, Token};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route, Sentence, read_sentence};

use super::Study;
use crate::lesson::option;
use crate::words::{cause, count, cut, excerpt, made, series};

pub(crate) const RECOVERIES: &[(&str, &str)] =
    &[("stop", "No recovery"), ("panic", "Panic mode"), ("phrase", "Phrase-level"), ("global", "Fewest edits")];

pub(crate) fn recovery(route: &Route) -> Recovery {
    match option(route, "recover", RECOVERIES) {
        "panic" => Recovery::Panic,
        "phrase" => Recovery::Phrase,
        _ => Recovery::Stop,
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    pub(crate) tokens: Vec<Token>,
    /// As they were typed.
    pub(crate) lexemes: Vec<String>,
}

impl Input {
    pub(crate) fn of_route(study: &Study, route: &Route) -> Result<Self, Diagnostic> {
        match crate::lexer::feeding::sentence(study.grammar(), route, route.input()) {
            Some(sentence) => sentence.map(Self::of_sentence),
            None => Self::read(study, route.input()),
        }
    }

    pub(crate) fn read(study: &Study, text: &str) -> Result<Self, Diagnostic> {
        // The page's spans are places in the source, so this one's is dropped.
        let sentence = read_sentence(study.grammar(), text);
        sentence.map(Self::of_sentence).map_err(|error| Diagnostic::error(format!("Input: {}", error.message)))
    }

    fn of_sentence(sentence: Sentence) -> Self {
        let (tokens, lexemes) = sentence.tokens.into_iter().map(|token| (token.terminal, token.text)).unzip();
        Self { tokens, lexemes }
    }

    pub(crate) fn of_terminals(study: &Study, terminals: &[Terminal]) -> Self {
        let lexemes = terminals.iter().map(|&terminal| study.grammar().name(terminal).to_owned()).collect();
        Self { tokens: terminals.iter().copied().map(Some).collect(), lexemes }
    }

    pub(crate) fn symbols(&self) -> Vec<Option<Symbol>> {
        self.tokens.iter().map(|token| token.map(Symbol::from)).collect()
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    /// The terminal at a position; past the last, `$`.
    pub(crate) fn token(&self, study: &Study, position: usize) -> Rich {
        match self.tokens.get(position) {
            Some(&Some(terminal)) => study.symbol(terminal),
            Some(None) => Rich::code(excerpt(&self.lexemes[position], 20)),
            None => study.symbol(study.grammar().end()),
        }
    }

    /// What was typed for a token, where that is not just its name.
    pub(crate) fn lexeme(&self, study: &Study, position: usize) -> Option<&str> {
        let name = study.grammar().name((*self.tokens.get(position)?)?);
        self.lexemes.get(position).map(String::as_str).filter(|&lexeme| lexeme != name)
    }

    pub(crate) fn lookahead(&self, study: &Study, at: Configuration) -> Rich {
        at.inserted.map_or_else(|| self.token(study, at.position), |terminal| study.symbol(terminal))
    }

    /// The tokens that are left, without `$`.
    pub(crate) fn rest<'a>(&'a self, study: &'a Study, at: Configuration) -> impl Iterator<Item = Rich> + 'a {
        let inserted = at.inserted.map(|terminal| study.symbol(terminal));
        inserted.into_iter().chain((at.position..self.len()).map(|position| self.token(study, position)))
    }

    /// For a column of a trace.
    pub(crate) fn rest_with_end(&self, study: &Study, at: Configuration) -> Rich {
        cut(self.rest(study, at).chain([self.token(study, self.len())]), " ", 9)
    }

    /// The tokens and `$`, those before `position` used up, and the one at `lit` in `tone`.
    pub(crate) fn tape(&self, study: &Study, position: usize, (lit, tone): (usize, Tone)) -> Panel {
        let strip = Strip::new(self.len() + 1, lit.min(self.len()), |at| {
            let tone = if at == lit && tone != Tone::Plain { tone } else { Tone::Faded.when(at < position) };
            Cell::from(self.token(study, at)).toned(tone)
        });
        Panel::new("input", "Input", strip)
    }

    /// "Token 3 is `*`" or "The input ends".
    pub(crate) fn place(&self, study: &Study, position: usize) -> Rich {
        let token = self.token(study, position).toned(Tone::Conflict);
        match self.tokens.get(position) {
            None => rich!["The input ends"],
            Some(None) => rich!["Token ", (position + 1).to_string(), " is ", token, ", no terminal of the grammar,"],
            Some(Some(_)) => rich!["Token ", (position + 1).to_string(), " is ", token],
        }
    }

    pub(crate) fn explain_error(&self, study: &Study, error: &SyntaxError) -> Rich {
        let name = |&terminal| {
            if terminal == study.grammar().end() { "the end".into() } else { cause(study.symbol(terminal)) }
        };
        match error.expected.is_empty() {
            true => rich![self.place(study, error.position), " where nothing can follow."],
            false => rich![
                self.place(study, error.position),
                " where ",
                series(error.expected.iter().map(name), "or"),
                " was expected."
            ],
        }
    }

    pub(crate) fn describe_repair(&self, study: &Study, position: usize, repair: Repair) -> Rich {
        match repair {
            Repair::Insert(terminal) => rich!["inserted ", made(study.symbol(terminal))],
            Repair::Delete => rich!["deleted ", made(self.token(study, position))],
            Repair::Replace(terminal) => {
                rich!["replaced ", self.token(study, position), " by ", made(study.symbol(terminal))]
            }
        }
    }

    pub(crate) fn explain_repair(&self, study: &Study, position: usize, repair: Repair) -> Rich {
        let why = if position == self.len() {
            "That begins the shortest way to finish the input."
        } else {
            "No other change of one token lets it read further."
        };
        rich!["The parser has ", self.describe_repair(study, position, repair), ". ", why]
    }

    /// The errors that have been reported by `step`. `steps` holds the step of each.
    pub(crate) fn errors_panel(&self, study: &Study, parse: &Parse, steps: &[usize], step: usize) -> Panel {
        let reported = steps.partition_point(|&at| at <= step);
        let line = |index: usize| {
            let error = &parse.errors[index];
            let repair = error
                .repair
                .map(|repair| rich![" The parser ", self.describe_repair(study, error.position, repair), "."]);
            Line::from(self.explain_error(study, error).and(repair.unwrap_or_default()))
                .linked(Link::step(steps[index]))
        };
        let lines: Vec<Line> = (reported.saturating_sub(200)..reported).map(line).collect();
        Panel::new("errors", "Errors", Text::focused(lines.len().checked_sub(1), lines)).noted(count(reported, "error"))
    }
}
