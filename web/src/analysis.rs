//! Keeps the workers busy with what the state needs, and with nothing that it no longer needs.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use js_sys::Function;
use parsewalk_figure::{Tone, Viewport};
use parsewalk_lessons::{Choice, TABS};
use parsewalk_notation::Route;
use yew::Callback;

use crate::lane::Lane;
use crate::protocol::{Reply, Request};
use crate::state::{State, Work, same_lesson, same_subject};

/// Stale work is given this long to finish, since a new worker starts with nothing cached.
const GRACE_MS: u32 = 120;
const SLOW_MS: u32 = 300;
/// The page and the frame of a first visit, from `build.rs`.
const OPENING: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/opening.bin"));

pub(crate) enum Progress {
    Shown(Option<Reply>),
    Judged(Option<Reply>),
    GraceOver,
    Slow,
    Cancel,
}

#[derive(Clone, PartialEq)]
struct Question {
    route: Rc<Route>,
    viewport: Viewport,
}

pub(crate) struct Analysis {
    report: Callback<Progress>,
    lessons: Lane,
    asked: Option<Question>,
    answered: Option<Question>,
    /// Present while the question asked is young.
    grace: Option<Timeout>,
    patience: Option<Timeout>,
    /// Slow verdicts have a worker of their own, so that they hold up nothing.
    verdicts: Lane,
    judging: Option<(Rc<Route>, String)>,
}

impl Analysis {
    pub(crate) fn new(spawn: &Function, report: Callback<Progress>) -> Self {
        Self {
            lessons: Lane::new(spawn, report.reform(Progress::Shown)),
            verdicts: Lane::new(spawn, report.reform(Progress::Judged)),
            report,
            asked: None,
            answered: None,
            grace: None,
            patience: None,
            judging: None,
        }
    }

    /// Spares a first visit the wait for the worker, which is most of the download.
    pub(crate) fn show_opening(&mut self, state: &mut State) {
        if *state.route == TABS[0].example()
            && let Ok((page, frame)) = postcard::from_bytes(OPENING)
        {
            state.show(state.route.clone(), Some(page), frame, None);
            self.answered = Some(Question { route: state.route.clone(), viewport: Viewport::default() });
        }
    }

    pub(crate) fn take(&mut self, progress: Progress, state: &mut State) {
        match progress {
            Progress::Shown(Some(Reply::Shown { page, frame, exercise })) => {
                self.answered = self.asked.take();
                if let Some(question) = &self.answered {
                    state.show(question.route.clone(), page.map(|page| *page), frame, exercise);
                }
            }
            Progress::Shown(_) => {
                // Work that was stale anyway is no loss.
                let was_stale = self.asked.as_ref().is_some_and(|asked| !same_lesson(&asked.route, &state.route));
                self.give_up(state, if was_stale { Work::Done } else { Work::Crashed });
            }
            Progress::Cancel => self.give_up(state, Work::Cancelled),
            Progress::GraceOver => self.grace = None,
            Progress::Slow if state.work == Work::Busy => state.work = Work::Slow,
            Progress::Slow => {}
            Progress::Judged(reply) => {
                let Some((_, pending)) = self.judging.take() else { return };
                let verdict = match reply {
                    Some(Reply::Verdict(verdict)) => verdict,
                    _ => {
                        self.verdicts.stop();
                        unreached(state, &pending)
                    }
                };
                state.verdicts.push((pending, verdict));
            }
        }
    }

    fn give_up(&mut self, state: &mut State, work: Work) {
        self.lessons.stop();
        (self.asked, self.answered, self.patience) = (None, None, None);
        (state.work, state.playing) = (work, false);
    }

    /// Called after every change of state.
    pub(crate) fn follow(&mut self, state: &mut State) {
        if !matches!(state.work, Work::Cancelled | Work::Crashed) {
            self.follow_lesson(state);
        }
        self.follow_verdicts(state);
    }

    fn follow_lesson(&mut self, state: &mut State) {
        if self.grace.is_none() && self.asked.take_if(|asked| !same_lesson(&asked.route, &state.route)).is_some() {
            self.lessons.stop();
        }
        if self.asked.is_some() {
            return;
        }
        let question = Question { route: state.route.clone(), viewport: state.viewport.clone() };
        if self.answered.as_ref() == Some(&question) {
            (state.work, self.patience) = (Work::Done, None);
            return;
        }
        let with_page = !state.reading.as_ref().is_some_and(|reading| same_lesson(&reading.route, &state.route));
        let (route, viewport) = (Route::clone(&question.route), question.viewport.clone());
        self.lessons.send(&Request::Show { route, viewport, with_page });
        self.asked = Some(question);
        self.grace = Some(self.after(GRACE_MS, Progress::GraceOver));
        if state.work != Work::Slow {
            state.work = Work::Busy;
            self.patience = Some(self.after(SLOW_MS, Progress::Slow));
        }
    }

    fn follow_verdicts(&mut self, state: &State) {
        let wanted = state.pending_verdict();
        if let Some((route, pending)) = &self.judging
            && wanted.is_some_and(|wanted| same_subject(route, wanted.0) && pending == wanted.1)
        {
            return;
        }
        // An idle worker is ended too: WebAssembly never gives memory back.
        if self.judging.take().is_some() || wanted.is_none() {
            self.verdicts.stop();
        }
        if let Some((route, pending)) = wanted {
            self.verdicts.send(&Request::Verdict { route: Route::clone(route), pending: pending.to_owned() });
            self.judging = Some((route.clone(), pending.to_owned()));
        }
    }

    fn after(&self, milliseconds: u32, progress: Progress) -> Timeout {
        let report = self.report.clone();
        Timeout::new(milliseconds, move || report.emit(progress))
    }
}

fn unreached(state: &State, pending: &str) -> Choice {
    let mut verdicts = state.summary().into_iter().flat_map(|(summary, _)| &summary.verdicts);
    let question = verdicts.find(|verdict| verdict.pending.as_deref() == Some(pending));
    let mut choice = question.map(|verdict| verdict.choice.clone()).unwrap_or_default();
    choice.label += " · unknown";
    choice.hint = "The analysis stopped before it reached an answer.".to_owned();
    choice.tone = Tone::Plain;
    choice
}
