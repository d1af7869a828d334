//! What a lesson and its subject must provide.

use std::rc::Rc;

use parsewalk_figure::{Arrangement, Caption, Change, Viewport};
use parsewalk_notation::{Diagnostic, Highlight, Reading, Route};

use crate::practice::Practice;
use crate::{Choice, Control, Outline, Summary};

/// One algorithm on one input. Any step can be asked for in any order, and step 0 is the state before any work.
pub(crate) trait Lesson {
    fn outline(&self) -> Outline;

    fn last_step(&self) -> usize;

    /// Where the coarse step that the outline names leads from `step`.
    fn next_milestone(&self, _step: usize) -> Option<usize> {
        None
    }

    fn caption(&self, step: usize) -> Caption;

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement;

    fn practice(&self) -> Option<&dyn Practice> {
        None
    }

    /// Options that only the finished lesson can name. The subject gives those that must outlive a failed lesson.
    fn controls(&self) -> Vec<Control> {
        Vec::new()
    }
}

pub(crate) type Built = Result<Box<dyn Lesson>, Diagnostic>;

pub(crate) fn built(lesson: impl Lesson + 'static) -> Built {
    Ok(Box::new(lesson))
}

/// A source text that has been read, with whatever its lessons share.
pub(crate) trait Subject {
    fn summary(&self, route: &Route) -> Summary;

    fn lesson(self: Rc<Self>, route: &Route) -> Built;

    /// Answers a verdict that the summary left pending.
    fn verdict(&self, _pending: &str) -> Choice {
        Choice::default()
    }
}

/// What reading a source gave.
#[derive(Default)]
pub(crate) struct Source {
    pub(crate) highlights: Vec<Highlight>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) subject: Option<Rc<dyn Subject>>,
}

impl Source {
    pub(crate) fn new<T, S: Subject + 'static>(
        reading: Reading<T>,
        subject: impl FnOnce(T) -> Result<S, Diagnostic>,
    ) -> Self {
        let mut source = Self { highlights: reading.highlights, diagnostics: reading.diagnostics, subject: None };
        match reading.value.map(subject) {
            Some(Ok(subject)) => source.subject = Some(Rc::new(subject)),
            Some(Err(error)) => source.diagnostics.push(error),
            None => {}
        }
        source
    }
}

impl Outline {
    pub(crate) fn new(title: impl Into<String>, pseudocode: &[&str]) -> Self {
        let pseudocode = pseudocode.iter().map(|&line| line.to_owned()).collect();
        Self { title: title.into(), pseudocode, ..Self::default() }
    }

    pub(crate) fn with_milestone(self, name: &str) -> Self {
        Self { milestone: Some(name.to_owned()), ..self }
    }
}

/// The first step after `step` whose event is wanted, where step n shows event n − 1.
pub(crate) fn next_step_with<E>(events: &[E], step: usize, is_wanted: impl Fn(&E) -> bool) -> Option<usize> {
    events[step..].iter().position(is_wanted).map(|offset| step + offset + 1)
}

/// Opens a view at its result, which is one key away from its start.
pub(crate) fn result_of(view: &str) -> Change {
    Change::view(view).set("step", "end")
}

/// Sets an option and shows the new result.
pub(crate) fn setting(key: &str, value: impl Into<String>) -> Change {
    Change::default().set(key, value).set("step", "end")
}

pub(crate) fn stage(route: &Route, view: &str, label: impl Into<String>) -> Choice {
    Choice::new(label, result_of(view)).selected(route.view == view)
}

pub(crate) fn is_on(route: &Route, key: &str) -> bool {
    route.get(key).is_some_and(|value| !matches!(value, "0" | "false"))
}

pub(crate) fn toggle(route: &Route, key: &str, label: &str) -> Control {
    let is_on = is_on(route, key);
    let change = if is_on { Change::default().unset(key).set("step", "end") } else { setting(key, "1") };
    Control::Toggle(Choice::new(label, change).selected(is_on))
}

/// A menu for one parameter. `options` pairs each value with its label.
pub(crate) fn select(label: &str, key: &str, current: &str, options: &[(&str, &str)]) -> Control {
    let choice = |&(value, label): &(&str, &str)| Choice::new(label, setting(key, value)).selected(value == current);
    Control::Select { label: label.to_owned(), choices: options.iter().map(choice).collect() }
}

/// The value of a parameter if it is among `options`, and else the first of them.
pub(crate) fn option<'a>(route: &Route, key: &str, options: &[(&'a str, &str)]) -> &'a str {
    options.iter().find(|&&(value, _)| route.get(key) == Some(value)).unwrap_or(&options[0]).0
}
