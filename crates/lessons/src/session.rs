//! From a link to its page and its frames.

use parsewalk_figure::{Caption, Frame, Viewport};
use parsewalk_notation::{Diagnostic, Route, Severity, offer_plain_text};

use crate::lesson::{Built, Lesson, Source};
use crate::{Choice, Outline, Page, Tab, practice, regular};

/// Answers questions about links. It keeps the last source and lesson, so a step costs only its own frame.
#[derive(Default)]
pub struct Session {
    source: Option<(Route, Source)>,
    lesson: Option<(Route, Built)>,
}

/// The parameters on which the reading of a source depends.
const SOURCE_PARAMETERS: &[&str] = &["src", "plus"];
/// Those on which a lesson does not.
const STEP_PARAMETERS: &[&str] = &["step", "practice", "seed"];

fn read(tab: &Tab, route: &Route) -> Source {
    let mut source = match tab.label {
        "Regex" => regular::read(route),
        "Automata" => crate::automata::read(route),
        "Lexer" => crate::lexer::read(route),
        "Pushdown" => crate::pushdown::read(route),
        "Grammar" => crate::grammar::read(route),
        _ => Source::default(),
    };
    source.diagnostics.extend(source.subject.as_ref().and_then(|_| offer_plain_text(route.source())));
    source
}

impl Session {
    /// All that does not depend on the step.
    pub fn page(&mut self, route: &Route) -> Page {
        let source = self.source(route);
        let mut page = Page {
            highlights: source.highlights.clone(),
            diagnostics: source.diagnostics.clone(),
            summary: source.subject.as_ref().map(|subject| subject.summary(route)),
            outline: None,
        };
        match (self.lesson(route), &mut page.summary) {
            (Ok(lesson), Some(summary)) => {
                summary.controls.extend(lesson.controls());
                page.outline = Some(Outline { practice: practice::modes(lesson), ..lesson.outline() });
            }
            (Err(error), _) if !page.diagnostics.contains(&error) => page.diagnostics.insert(0, error),
            _ => {}
        }
        page
    }

    /// The frame for the route's `step`: a number or `end`. Without one it is 0. `None` if the page has an error.
    pub fn frame(&mut self, route: &Route, viewport: &Viewport) -> Option<Frame> {
        let lesson = self.lesson(route).ok()?;
        let step = step_of(route, lesson);
        let (caption, panels) = (lesson.caption(step), lesson.panels(step, viewport));
        Some(Frame::new(step, lesson.last_step(), lesson.next_milestone(step), caption, panels))
    }

    /// What each step says, without the cost of drawing it.
    pub fn captions(&mut self, route: &Route) -> Result<impl Iterator<Item = Caption> + '_, Diagnostic> {
        let lesson = self.lesson(route)?;
        Ok((0..=lesson.last_step()).map(|step| lesson.caption(step)))
    }

    /// Answers a verdict that the page left pending. It may take seconds.
    pub fn verdict(&mut self, route: &Route, pending: &str) -> Choice {
        self.source(route).subject.as_ref().map(|subject| subject.verdict(pending)).unwrap_or_default()
    }

    fn source(&mut self, route: &Route) -> &Source {
        let tab = Tab::of_view(&route.view);
        let label = tab.map_or(route.view.as_str(), |tab| tab.label);
        let is_current =
            |key: &Route| key.view == label && SOURCE_PARAMETERS.iter().all(|p| key.get(p) == route.get(p));
        if self.source.take_if(|(key, _)| !is_current(key)).is_some() {
            self.lesson = None;
        }
        let (_, source) = self.source.get_or_insert_with(|| {
            let mut key = route.clone();
            label.clone_into(&mut key.view);
            let unknown = || Source { diagnostics: vec![unknown_view(&route.view)], ..Source::default() };
            (key, tab.map_or_else(unknown, |tab| read(tab, route)))
        });
        source
    }

    pub(crate) fn lesson(&mut self, route: &Route) -> Result<&dyn Lesson, Diagnostic> {
        let source = self.source(route);
        let Some(subject) = source.subject.clone() else {
            let error = source.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
            return Err(error.cloned().unwrap_or_else(|| unknown_view(&route.view)));
        };
        fn lasting(route: &Route) -> impl Iterator<Item = (&str, &str)> {
            route.parameters().filter(|(key, _)| !STEP_PARAMETERS.contains(key))
        }
        self.lesson.take_if(|(key, _)| key.view != route.view || lasting(key).ne(lasting(route)));
        let (_, lesson) = self.lesson.get_or_insert_with(|| (route.clone(), subject.lesson(route)));
        lesson.as_deref().map_err(Clone::clone)
    }
}

pub(crate) fn step_of(route: &Route, lesson: &dyn Lesson) -> usize {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let step = route.get("step").filter(|&text| text == "end" || is_number(text));
    step.map_or(0, |text| text.parse().unwrap_or(usize::MAX)).min(lesson.last_step())
}

pub(crate) fn unknown_view(view: &str) -> Diagnostic {
    Diagnostic::error(format!("There is no view called `{view}`. The link may be damaged, or from a newer Parsewalk."))
}
