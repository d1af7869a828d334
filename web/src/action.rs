//! Everything that can happen to the state.

use parsewalk_figure::{Change, Scroll};
use parsewalk_lessons::{Feedback, Tab};
use parsewalk_notation::Route;

#[derive(Clone)]
pub(crate) enum Action {
    /// Opens an example, a file or a document.
    Open(Route),
    /// The address changed under the app: Back, Forward, or a link pasted into the bar.
    Arrive(Route),
    SwitchTab(&'static Tab),
    Change(Change),
    /// The new text of a link parameter.
    Type(String, String),
    Move(Move),
    /// The verdict on a student's answer.
    Mark(Vec<Feedback>),
    TogglePlay,
    CycleSpeed,
    Scroll(String, Option<Scroll>),
    Overlay(Option<Overlay>),
    Notify(Option<Notice>),
    Present(bool),
    ToggleNarration,
    /// Tries again what was cancelled or crashed.
    Retry,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Move {
    First,
    Previous,
    Next,
    Milestone,
    Last,
    To(usize),
    /// The player's own step, which unlike the others does not pause it.
    Tick,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Overlay {
    More,
    Share,
    Examples,
    Practice,
    Export,
    Saved,
    Help,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Notice {
    Problem(String),
    Remark(String),
    /// A new release has been fetched.
    Update,
}

impl Action {
    pub(crate) fn problem(message: impl Into<String>) -> Self {
        Self::Notify(Some(Notice::Problem(message.into())))
    }
}
