//! The screen, as a function of the state.
//!
//! Yew pairs children without keys from the last one back, and `None` takes no place among them. So what comes and goes
//! is given as empty `Html`: otherwise its earlier siblings would be made anew, and lose their focus and their state.

mod dialog;
mod examples;
mod export;
mod header;
mod help;
mod icon;
mod player;
mod practice;
mod saved;
mod share;
mod sidebar;
mod stages;

use parsewalk_figure::markup::tone_class;
use parsewalk_figure::{Frame, Rich};
use parsewalk_lessons::Choice;
use parsewalk_notation::Severity;
use yew::prelude::*;

pub(crate) use icon::Icon;

use crate::action::{Action, Notice, Overlay};
use crate::analysis::Progress;
use crate::app::Message;
use crate::drawing::{Drawing, sketch_of};
use crate::stage::{Panels, Pointing, Shared, rich};
use crate::state::{Picture, State, Work, same_lesson};

pub(crate) struct Screen<'a> {
    pub(crate) state: &'a State,
    pub(crate) send: &'a Callback<Message>,
    /// The link to the state, while Share or My work is open.
    pub(crate) link: &'a str,
    /// Whether a file is being read or written.
    pub(crate) has_errand: bool,
}

impl Screen<'_> {
    pub(crate) fn draw(&self) -> Html {
        let state = self.state;
        let Pointing { onpointerover, onfocusin, onclick, onkeydown } = Pointing::new(self.send);
        let class =
            classes!("screen", state.is_embedded().then_some("embedded"), state.presenting.then_some("presenting"));
        let has_sheet = state
            .shown_picture()
            .and_then(|picture| picture.exercise.as_ref())
            .is_some_and(|asked| !asked.columns.is_empty());
        let layout = self.panel_being_filled().map(|_| "filling").or(has_sheet.then_some("above-sheet"));
        html! {
            <div {class} {onpointerover} {onfocusin} {onclick} {onkeydown}>
                if !state.is_embedded() {
                    {self.header()}
                    {self.sidebar()}
                }
                <main class={layout}>
                    if !self.has_dialog() { {self.notice().unwrap_or_default()} }
                    if state.is_embedded() { <h1 class="unseen">{"Parsewalk"}</h1> } else { {self.stages()} }
                    {self.stage()}
                    if state.is_practising() { {self.practice()} } else { {self.narration()}{self.player()} }
                </main>
                {self.dialog().unwrap_or_default()}
            </div>
        }
    }

    fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.send.reform(move |_| action.clone().into())
    }

    fn toggling<E: 'static>(&self, overlay: Overlay) -> Callback<E> {
        self.on(Action::Overlay(Some(overlay).filter(|_| self.state.overlay != Some(overlay))))
    }

    fn choice(&self, class: &'static str, choice: &Choice) -> Html {
        html! {
            <button class={classes!(class, tone_class(choice.tone))} aria-current={choice.selected.then_some("true")}
                title={Some(choice.hint.clone()).filter(|hint| !hint.is_empty())}
                onclick={self.on(Action::Change(choice.change.clone()))}>{&choice.label}</button>
        }
    }

    /// The frame on the screen, if it belongs to the text on the screen.
    fn fresh_frame(&self) -> Option<&Frame> {
        self.state
            .shown_picture()
            .filter(|picture| !self.state.is_stale(&picture.reading))
            .map(|picture| &*picture.frame)
    }

    fn notice(&self) -> Option<Html> {
        let (class, role, content) = match self.state.notice.as_ref()? {
            Notice::Problem(message) => {
                ("notice wrong", Some("alert"), html! { <p>{rich(&Rich::with_code(message))}</p> })
            }
            Notice::Remark(message) => ("notice", Some("note"), html! { <p>{rich(&Rich::with_code(message))}</p> }),
            Notice::Update => {
                // static/offline.js does the rest.
                (
                    "notice",
                    None,
                    html! { <><p>{"A new version of Parsewalk is ready."}</p><button id="update" class="small">{"Reload"}</button></> },
                )
            }
        };
        Some(html! {
            <div {class} {role}>
                {content}
                <button class="tool" aria-label="Dismiss" onclick={self.on(Action::Notify(None))}>{Icon::Close.draw()}</button>
            </div>
        })
    }

    fn stage(&self) -> Html {
        let picture = self.state.shown_picture();
        let is_stale = picture.is_some_and(|picture| self.state.is_stale(&picture.reading));
        let stepped = picture.is_some_and(|picture| picture.stepped);
        let drawing = sketch_of(&self.state.route).map(|sketch| {
            let is_current = |picture: &&Picture| same_lesson(&picture.reading.route, &self.state.route);
            let frame = picture.filter(is_current).map(|picture| Shared(picture.frame.clone()));
            let (source, is_waiting) =
                (self.state.route.source().to_owned(), matches!(self.state.work, Work::Busy | Work::Slow));
            html! { <Drawing key={&*self.state.route.view} {sketch} {source} {frame} {is_waiting} send={self.send} /> }
        });
        let is_drawing = drawing.is_some();
        let without = is_drawing.then_some(0).or(self.panel_being_filled());
        html! {
            <div class={classes!("stage", is_drawing.then_some("sketching"))}>
                {drawing.unwrap_or_default()}
                <div class={classes!("panels", is_stale.then_some("stale"), stepped.then_some("stepped"))} inert={is_stale}>
                    if let Some(picture) = picture {
                        <Panels frame={Shared(picture.frame.clone())} lesson={Shared(picture.reading.page.clone())} send={self.send} {without} />
                    }
                </div>
                {self.hold_up().filter(|_| !is_drawing || !matches!(self.state.work, Work::Done | Work::Busy)).unwrap_or_default()}
            </div>
        }
    }

    /// Why there is no fresh picture.
    fn hold_up(&self) -> Option<Html> {
        let retry = html! { <button class="small" onclick={self.on(Action::Retry)}>{"Try again"}</button> };
        let (role, content) = match self.state.work {
            Work::Slow => {
                let onclick = self.send.reform(|_| Message::Progress(Progress::Cancel));
                (
                    None,
                    html! { <><progress aria-label="Working" /><p>{"Working…"}</p><button class="small" {onclick}>{"Cancel"}</button></> },
                )
            }
            Work::Cancelled => (None, html! { <><p>{"Cancelled."}</p>{retry}</> }),
            Work::Crashed => {
                let message = "The analysis stopped unexpectedly. Your text is safe, and any change starts it again.";
                (Some("alert"), html! { <><p>{message}</p>{retry}</> })
            }
            Work::Done | Work::Busy => {
                let page = &self.state.reading.as_ref().filter(|reading| reading.page.outline.is_none())?.page;
                let error = page.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error);
                let has_editor = !self.state.is_embedded() && !self.state.presenting;
                match error {
                    Some(error) if !has_editor => {
                        (Some("alert"), html! { <p>{rich(&Rich::with_code(&error.message))}</p> })
                    }
                    _ if self.state.shown_picture().is_some() => {
                        (None, html! { <p>{"This is the last good picture. See the message beside the text."}</p> })
                    }
                    _ => (None, html! { <p>{"There is nothing to draw yet. See the message beside the text."}</p> }),
                }
            }
        };
        Some(html! { <div class="hold-up" {role}>{content}</div> })
    }
}
