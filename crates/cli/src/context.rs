//! What every command shares: the global options, the warnings so far, and the way to an answer.

use std::path::Path;

use parsewalk_engine::Limit;
use parsewalk_lessons::Session;
use parsewalk_notation::{Diagnostic, GrammarText, Kind, Reading, Route, Severity, read_grammar};

use crate::answer::{Answer, Body, Failure, Object};
use crate::grid::printable;
use crate::progress::Progress;
use crate::source::{Remark, Source};

pub(crate) struct Context {
    json: bool,
    /// The narration so far, if it was asked for.
    steps: Option<Vec<String>>,
    remarks: Vec<Remark>,
    pub(crate) progress: Progress,
}

impl Context {
    pub(crate) fn new(json: bool, steps: bool) -> Self {
        Self { json, steps: steps.then(Vec::new), remarks: Vec::new(), progress: Progress::start() }
    }

    /// Keeps a reader's warnings, and fails with its errors.
    pub(crate) fn accept<T>(&mut self, source: &Source, reading: Reading<T>) -> Result<T, Failure> {
        let remarks = reading.diagnostics.into_iter().map(|diagnostic| source.remark(diagnostic));
        let (errors, others): (Vec<_>, Vec<_>) =
            remarks.partition(|remark| remark.diagnostic.severity == Severity::Error);
        self.remarks.extend(others);
        reading.value.ok_or(Failure(errors))
    }

    pub(crate) fn grammar(&mut self, path: &Path) -> Result<(Source, GrammarText), Failure> {
        let source = Source::read(path)?;
        let reading = read_grammar(&source.text);
        let other_command = match Kind::of(&source.text) {
            Kind::Machine => Some(("a finite automaton", "automaton")),
            Kind::Pushdown => Some(("a pushdown automaton", "pda")),
            Kind::TokenRules => Some(("token rules", "lex")),
            _ => None,
        };
        if let Some((kind, command)) = other_command {
            self.warn(format!("This file looks like {kind}, not a grammar. Try `parsewalk {command}`."));
        }
        let text = self.accept(&source, reading)?;
        Ok((source, text))
    }

    pub(crate) fn warn(&mut self, message: impl Into<String>) {
        self.remarks.push(Remark::unplaced(Diagnostic::warning(message)));
    }

    pub(crate) fn note(&mut self, message: &str) {
        self.remarks.push(Remark::unplaced(Diagnostic::note(message)));
    }

    /// With `--steps`, adds the narration of the lesson at this route to the answer.
    pub(crate) fn narrate(&mut self, route: impl FnOnce() -> Route) -> Result<(), Failure> {
        if let Some(steps) = &mut self.steps {
            const STEPS: Limit = Limit::new(500_000, "steps of narration");
            self.progress.stage("Narrating");
            for caption in Session::default().captions(&route())? {
                steps.push(caption.narration.to_string());
                STEPS.check(steps.len())?;
            }
        }
        Ok(())
    }

    /// Makes only the form that was asked for.
    pub(crate) fn answer<J: Into<Object>>(
        &self,
        yes: bool,
        json: impl FnOnce() -> J,
        text: impl FnOnce() -> String,
    ) -> Result<Answer, Failure> {
        Ok(Answer { yes, body: if self.json { Body::Json(json().into()) } else { Body::Text(text()) } })
    }

    /// What goes to standard output, and what to standard error.
    pub(crate) fn render(self, result: Result<Answer, Failure>) -> (String, String) {
        let Self { json, steps, remarks, progress } = self;
        drop(progress);
        let in_words = |remarks: &[Remark]| remarks.iter().map(Remark::to_text).collect::<String>();
        let mut object = match result {
            Ok(Answer { body: Body::Text(text), .. }) => {
                let numbered = |(step, narration): (usize, &String)| format!("{step:>4}  {}\n", printable(narration));
                let narration = steps
                    .map_or(String::new(), |steps| steps.iter().enumerate().map(numbered).collect::<String>() + "\n");
                return (narration + &text, in_words(&remarks));
            }
            Ok(Answer { body: Body::Json(object), .. }) => match steps {
                Some(steps) => object.with("steps", steps),
                None => object,
            },
            Err(Failure(errors)) if !json => return (String::new(), in_words(&errors) + &in_words(&remarks)),
            Err(Failure(errors)) => Object::default()
                .with("error", errors.first().map(Remark::to_json))
                .with_rows("all_errors", errors.iter().map(Remark::to_json)),
        };
        for (key, severity) in [("warnings", Severity::Warning), ("notes", Severity::Note)] {
            let mut kept = remarks.iter().filter(|remark| remark.diagnostic.severity == severity).peekable();
            if kept.peek().is_some() {
                object = object.with_rows(key, kept.map(Remark::to_json));
            }
        }
        (object.finish() + "\n", String::new())
    }
}
