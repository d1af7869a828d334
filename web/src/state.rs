//! The app's state and its one reducer. Nothing here touches the browser.

use std::rc::Rc;

use parsewalk_figure::{Frame, Rich, Viewport};
use parsewalk_lessons::{Choice, Exercise, Feedback, Page, Summary, TABS, Tab, apply};
use parsewalk_notation::Route;

use crate::action::{Action, Move, Notice, Overlay};

/// A label, and the milliseconds that a step is shown for.
const SPEEDS: [(&str, u32); 4] = [("1×", 1600), ("2×", 800), ("4×", 400), ("½×", 3200)];

#[derive(Default)]
pub(crate) struct State {
    pub(crate) route: Rc<Route>,
    pub(crate) viewport: Viewport,
    /// The latest page, good or bad. The user may have typed on since.
    pub(crate) reading: Option<Reading>,
    /// The latest page that had a summary.
    pub(crate) summarised: Option<Reading>,
    /// The latest frame, which stays while the text has an error.
    pub(crate) picture: Option<Picture>,
    /// The slow verdicts reached so far on the source of `summarised`.
    pub(crate) verdicts: Vec<(String, Choice)>,
    pub(crate) work: Work,
    pub(crate) attempt: Attempt,
    pub(crate) playing: bool,
    speed: usize,
    pub(crate) presenting: bool,
    pub(crate) narration_hidden: bool,
    pub(crate) overlay: Option<Overlay>,
    pub(crate) notice: Option<Notice>,
    /// Where each tab was left.
    left_at: Vec<Rc<Route>>,
}

#[derive(Clone)]
pub(crate) struct Reading {
    pub(crate) route: Rc<Route>,
    pub(crate) page: Rc<Page>,
}

pub(crate) struct Picture {
    pub(crate) reading: Reading,
    pub(crate) frame: Rc<Frame>,
    /// While practising, the question about what comes after the frame.
    pub(crate) exercise: Option<Rc<Exercise>>,
    /// Whether it is a step or a milestone from the frame before, so that what is new in it should be animated.
    pub(crate) stepped: bool,
}

/// How the student is doing on the question in hand.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Attempt {
    pub(crate) feedback: Vec<Feedback>,
    pub(crate) misses: usize,
    /// Why the answer to the question before was right.
    pub(crate) praise: Option<Rich>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Work {
    #[default]
    Done,
    Busy,
    /// Busy for long enough to say so.
    Slow,
    Cancelled,
    Crashed,
}

/// How the route changed, which decides what becomes of the address and the draft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Journey {
    /// The address already says so.
    Arrived,
    /// To another text altogether.
    Opened,
    Clicked,
    Typed,
    Stepped,
}

/// Whether two routes differ at most in the parameters named.
pub(crate) fn agree_but_for(ignored: &[&str], left: &Route, right: &Route) -> bool {
    let counts = |(key, _): &(&str, &str)| !ignored.contains(key);
    left.parameters().filter(counts).eq(right.parameters().filter(counts))
}

pub(crate) fn same_lesson(left: &Route, right: &Route) -> bool {
    left.view == right.view && agree_but_for(&["step"], left, right)
}

pub(crate) fn tab_of(route: &Route) -> &'static Tab {
    Tab::of_view(&route.view).unwrap_or(&TABS[0])
}

impl State {
    /// `drafts` are the routes last worked on, newest first.
    pub(crate) fn new(route: Route, drafts: Vec<Route>) -> Self {
        let mut state = Self::default();
        state.go(route);
        state.left_at = drafts.into_iter().map(Rc::new).collect();
        state
    }

    pub(crate) fn reduce(&mut self, action: Action) -> Option<Journey> {
        let (route, journey) = match action {
            Action::Open(route) => (route, Journey::Opened),
            Action::Arrive(route) => (route, Journey::Arrived),
            Action::SwitchTab(tab) if tab == self.tab() => return None,
            Action::SwitchTab(tab) => {
                let left = self.left_at.iter().find(|route| tab_of(route) == tab);
                (left.map_or_else(|| tab.example(), |route| Route::clone(route)), Journey::Opened)
            }
            Action::Change(change) => {
                let mut route = apply(&change, &self.route);
                // A view opens finished, but there is nothing to practise at its end.
                if route.get("practice").is_some() && route.get("step") == Some("end") {
                    route.remove("step");
                }
                (route, Journey::Clicked)
            }
            Action::Type(key, text) => {
                let mut route = Route::clone(&self.route).with(key, text);
                route.set("step", if self.is_practising() { "0" } else { "end" });
                route.remove("seed");
                (route, Journey::Typed)
            }
            Action::Mark(feedback) => return self.mark(feedback),
            // The keys would give the answers away.
            Action::Move(Move::Previous | Move::Next | Move::Last) | Action::TogglePlay if self.is_practising() => {
                return None;
            }
            Action::Move(to) => return self.step_to(to),
            Action::TogglePlay => {
                let restart = !self.playing && self.position().is_some_and(|(step, last)| step == last);
                let playing = !self.playing;
                let journey = playing.then(|| self.step_to(if restart { Move::First } else { Move::Next })).flatten();
                self.playing = journey.is_some() && self.position().is_some_and(|(step, last)| step < last);
                return journey;
            }
            other => {
                self.adjust(other);
                return None;
            }
        };
        (self.playing, self.overlay) = (false, None);
        self.notice.take_if(|notice| *notice != Notice::Update);
        self.go(route);
        Some(journey)
    }

    /// The actions that leave the route alone.
    fn adjust(&mut self, action: Action) {
        match action {
            Action::CycleSpeed => self.speed = (self.speed + 1) % SPEEDS.len(),
            Action::Scroll(panel, scroll) => {
                self.viewport.scrolls.retain(|(other, _)| *other != panel);
                self.viewport.scrolls.extend(scroll.map(|scroll| (panel, scroll)));
            }
            Action::Overlay(overlay) => (self.overlay, self.playing) = (overlay, self.playing && overlay.is_none()),
            Action::Notify(notice) => self.notice = notice,
            Action::Present(on) => (self.presenting, self.narration_hidden, self.overlay) = (on, false, None),
            Action::ToggleNarration => self.narration_hidden = self.presenting && !self.narration_hidden,
            Action::Retry => self.work = Work::Done,
            _ => {}
        }
    }

    fn go(&mut self, mut route: Route) {
        let tab = tab_of(&route);
        match route.get("src") {
            // A text box knows one kind of line end, and spans must refer to the text that it holds.
            Some(source) if source.contains('\r') => route.set("src", source.replace("\r\n", "\n").replace('\r', "\n")),
            Some(_) => {}
            None => {
                route.set("src", tab.source);
                route.set("input", route.get("input").unwrap_or(tab.input).to_owned());
            }
        }
        if tab != self.tab() {
            self.left_at.retain(|left| tab_of(left) != tab_of(&self.route));
            self.left_at.push(self.route.clone());
        }
        if matches!(self.work, Work::Cancelled | Work::Crashed) {
            self.work = Work::Done;
        }
        (self.viewport, self.attempt) = Default::default();
        self.route = Rc::new(route);
    }

    fn step_to(&mut self, to: Move) -> Option<Journey> {
        let (step, last) = self.position()?;
        let target = match to {
            Move::First => 0,
            Move::Previous => step.saturating_sub(1),
            Move::Next | Move::Tick => step + 1,
            Move::Milestone => self.picture.as_ref()?.frame.next_milestone.max(step + 1),
            Move::Last => last,
            Move::To(target) => target,
        };
        self.playing &= to == Move::Tick && target < last;
        let value = if to == Move::Last { "end".to_owned() } else { target.min(last).to_string() };
        self.go(Route::clone(&self.route).with("step", value));
        Some(Journey::Stepped)
    }

    fn mark(&mut self, feedback: Vec<Feedback>) -> Option<Journey> {
        if feedback.is_empty() || feedback.iter().any(|cell| !cell.right) {
            self.attempt = Attempt { feedback, misses: self.attempt.misses + 1, praise: None };
            return None;
        }
        let journey = self.step_to(Move::To(self.picture.as_ref()?.exercise.as_ref()?.answer_step));
        self.attempt.praise = Some(if let [only] = &feedback[..] { only.reason.clone() } else { Rich::default() });
        journey
    }

    /// Takes the worker's answer for `route`. Without a page, the one before still holds.
    pub(crate) fn show(
        &mut self,
        route: Rc<Route>,
        page: Option<Page>,
        frame: Option<Frame>,
        exercise: Option<Exercise>,
    ) {
        if let Some(page) = page {
            let reading = Reading { route, page: Rc::new(page) };
            if reading.page.summary.is_some() {
                let before = self.summarised.replace(reading.clone());
                if !before.is_some_and(|before| same_subject(&before.route, &reading.route)) {
                    self.verdicts.clear();
                }
            }
            self.reading = Some(reading);
        }
        if let (Some(reading), Some(frame)) = (self.reading.clone(), frame) {
            let stepped = self.picture.as_ref().is_some_and(|before| {
                let is_near = frame.step.abs_diff(before.frame.step) <= 1 || frame.step == before.frame.next_milestone;
                is_near && Rc::ptr_eq(&before.reading.page, &reading.page)
            });
            self.picture = Some(Picture { reading, frame: Rc::new(frame), exercise: exercise.map(Rc::new), stepped });
        }
    }

    pub(crate) fn tab(&self) -> &'static Tab {
        tab_of(&self.route)
    }

    pub(crate) fn is_practising(&self) -> bool {
        self.route.get("practice").is_some()
    }

    pub(crate) fn is_embedded(&self) -> bool {
        self.route.get("embed").is_some()
    }

    pub(crate) fn speed(&self) -> (&'static str, u32) {
        SPEEDS[self.speed]
    }

    /// The step asked for and the last one, once the lesson in the address is known. It may be ahead of the picture,
    /// so that quick presses add up.
    pub(crate) fn position(&self) -> Option<(usize, usize)> {
        let frame = &self.picture.as_ref().filter(|picture| same_lesson(&picture.reading.route, &self.route))?.frame;
        let step = match self.route.get("step") {
            Some("end") => frame.last_step,
            Some(number) => number.parse().unwrap_or(frame.step),
            None => 0,
        };
        Some((step.min(frame.last_step), frame.last_step))
    }

    /// Whether `reading` must not pass for the result of the text on the screen.
    pub(crate) fn is_stale(&self, reading: &Reading) -> bool {
        let is_latest = self.reading.as_ref().is_some_and(|latest| Rc::ptr_eq(&latest.page, &reading.page));
        let is_overdue = !matches!(self.work, Work::Done | Work::Busy) && !same_lesson(&reading.route, &self.route);
        !is_latest || is_overdue
    }

    /// Something from another tab is shown only for the moment that its successor takes.
    fn is_worth_showing(&self, reading: &Reading) -> bool {
        tab_of(&reading.route) == self.tab() || self.work == Work::Busy
    }

    pub(crate) fn shown_picture(&self) -> Option<&Picture> {
        self.picture.as_ref().filter(|picture| self.is_worth_showing(&picture.reading))
    }

    pub(crate) fn summary(&self) -> Option<(&Summary, &Reading)> {
        let reading = self.summarised.as_ref().filter(|reading| self.is_worth_showing(reading))?;
        Some((reading.page.summary.as_ref()?, reading))
    }

    /// The first slow verdict that is still to be reached.
    pub(crate) fn pending_verdict(&self) -> Option<(&Rc<Route>, &str)> {
        let (summary, reading) = self.summary().filter(|(_, reading)| same_subject(&reading.route, &self.route))?;
        let mut pending = summary.verdicts.iter().filter_map(|verdict| verdict.pending.as_deref());
        Some((&reading.route, pending.find(|name| self.verdicts.iter().all(|(reached, _)| reached != name))?))
    }
}

/// Whether the verdicts on one route hold for the other.
pub(crate) fn same_subject(left: &Route, right: &Route) -> bool {
    tab_of(left) == tab_of(right) && agree_but_for(&["step", "input", "method", "practice", "seed"], left, right)
}

#[cfg(test)]
mod tests;
