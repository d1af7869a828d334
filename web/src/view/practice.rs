//! Practice: the student gives the next step, or a whole table, in place of the player.

use parsewalk_figure::{Body, Change, Rich};
use parsewalk_lessons::{Exercise, Feedback, PRACTICE_TOPICS, Topic};
use parsewalk_notation::Route;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Screen;
use crate::action::{Action, Move};
use crate::app::Message;
use crate::browser::{focus, select_all};
use crate::stage::{Shared, rich};
use crate::state::{Attempt, same_lesson, tab_of};

impl Screen<'_> {
    /// What there is to practise: the lesson on the screen, and the usual topics.
    pub(super) fn practice_menu(&self) -> Html {
        let picture = self.state.shown_picture().filter(|picture| !self.state.is_stale(&picture.reading));
        let outline = picture
            .and_then(|picture| picture.reading.page.outline.as_ref())
            .filter(|outline| !outline.practice.is_empty());
        let mode = |mode: &String| {
            let label = if mode == "table" { "Fill in the whole table" } else { "Give each next step" };
            html! { <button class="primary" onclick={self.on(Action::Change(Change::default().set("practice", mode)))}>{label}</button> }
        };
        let topic = |&Topic { title, about, view, method, .. }: &Topic| {
            let mut route = Route::new(view).with("practice", "step");
            method.inspect(|&method| route.set("method", method));
            let route = route.clone().with("src", tab_of(&route).source);
            let onclick = self.send.reform(move |_| Message::Another(route.clone()));
            html! { <button class="entry" {onclick}>{title}<small>{about}</small></button> }
        };
        html! {
            <>
                if let Some(outline) = outline {
                    <h3>{format!("{}, on the text in the editor", outline.title)}</h3>
                    <div class="inline">{for outline.practice.iter().map(mode)}</div>
                }
                <h3>{"On a fresh problem"}</h3>
                <div class="entries">{for PRACTICE_TOPICS.iter().map(topic)}</div>
            </>
        }
    }

    /// The lesson's own, empty copy of the table that the student is filling in. Beside a diagram, which needs the
    /// width, it is left where it is.
    pub(super) fn panel_being_filled(&self) -> Option<usize> {
        let picture = self.state.shown_picture().filter(|_| self.state.is_practising())?;
        let exercise = picture.exercise.as_ref().filter(|exercise| !exercise.columns.is_empty())?;
        let panels = picture.frame.panels.panels();
        let is_copy = |body: &Body| matches!(body, Body::Table(table) if table.row_count == exercise.rows.len() && table.column_count > exercise.columns.len());
        let has_diagram = panels.iter().any(|panel| matches!(panel.body, Body::Diagram(_)));
        panels.iter().position(|panel| !has_diagram && is_copy(&panel.body))
    }

    pub(super) fn practice(&self) -> Html {
        let state = self.state;
        let picture = state
            .shown_picture()
            .filter(|picture| !state.is_stale(&picture.reading) && same_lesson(&picture.reading.route, &state.route));
        let exercise = picture.and_then(|picture| picture.exercise.clone());
        let can_practise = picture
            .and_then(|picture| picture.reading.page.outline.as_ref())
            .is_some_and(|outline| !outline.practice.is_empty());
        let route = state.route.clone();
        let stop =
            Change::default().unset("practice").unset("seed").set("step", state.route.get("step").unwrap_or("0"));
        let ways_on = html! {
            <>
                if can_practise {
                    <button type="button" onclick={self.send.reform(move |_| Message::Another(Route::clone(&route)))}>{"Another like this"}</button>
                }
                <button type="button" onclick={self.on(Action::Change(stop))}>{"Stop practising"}</button>
            </>
        };
        let Some(exercise) = exercise else {
            let said = match picture {
                Some(_) if can_practise => "That was the last question.",
                Some(_) => "This view asks no questions.",
                None => "",
            };
            return html! {
                <div class="practice">
                    <p class="question" role="status">{praise(state.attempt.praise.as_ref())}{said}</p>
                    <div class="inline">
                        if can_practise { <button onclick={self.on(Action::Move(Move::First))}>{"Start again"}</button> }
                        {ways_on}
                    </div>
                </div>
            };
        };
        html! { <Question exercise={Shared(exercise)} attempt={state.attempt.clone()} send={self.send} {ways_on} /> }
    }
}

fn praise(reason: Option<&Rich>) -> Html {
    reason
        .map(|reason| html! { <span class="feedback"><b class="right">{"✓ Right. "}</b>{rich(reason)}</span> })
        .unwrap_or_default()
}

#[derive(PartialEq, Properties)]
struct Props {
    exercise: Shared<Exercise>,
    attempt: Attempt,
    send: Callback<Message>,
    ways_on: Html,
}

#[component]
fn Question(Props { exercise, attempt, send, ways_on }: &Props) -> Html {
    let form = use_node_ref();
    // A new question starts blank. The focus follows it, unless the student is in the editor.
    use_effect_with((form.clone(), (*exercise.0).clone()), |(form, _)| {
        let boxes = answer_boxes(form);
        boxes.iter().for_each(|text_box| text_box.set_value(""));
        let is_editing =
            crate::browser::document().active_element().is_some_and(|element| element.tag_name() == "TEXTAREA");
        boxes.first().filter(|_| !is_editing).inspect(|first| focus(first));
    });
    let exercise = &exercise.0;
    let (boxes, checker) = (form.clone(), send.clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        checker.emit(Message::Check(answer_boxes(&boxes).iter().map(HtmlInputElement::value).collect()));
    };
    let text_box = |position: usize, label: String, placeholder: Option<String>| {
        let verdict = attempt.feedback.get(position).map(|feedback| feedback.right);
        html! {
            <input aria-label={label} {placeholder} class={verdict.map(|right| if right { "right" } else { "mistaken" })}
                aria-invalid={(verdict == Some(false)).then_some("true")} spellcheck="false" autocapitalize="off" autocomplete="off" />
        }
    };
    let is_grid = !exercise.columns.is_empty();
    let place = |position: usize| {
        let (row, column) = (position / exercise.columns.len(), position % exercise.columns.len());
        format!("row {}, column {}", exercise.rows[row], exercise.columns[column])
    };
    let row = |(row, heading): (usize, &Rich)| {
        let positions = row * exercise.columns.len()..(row + 1) * exercise.columns.len();
        html! { <tr><th scope="row">{rich(heading)}</th>{for positions.map(|at| html! { <td>{text_box(at, place(at), None)}</td> })}</tr> }
    };
    let wrong: Vec<(usize, &Feedback)> =
        attempt.feedback.iter().enumerate().filter(|(_, feedback)| !feedback.right).collect();
    let advice = wrong.first().map(|&(position, feedback)| {
        let heading = match wrong.len() {
            _ if !is_grid => "× Not yet. ".to_owned(),
            1 => format!("× One cell is wrong, at {}. ", place(position)),
            count => format!("× {count} cells are wrong, the first at {}. ", place(position)),
        };
        html! {
            <span class="feedback">
                <b class="mistaken">{heading}</b>{rich(&feedback.message)}
                if attempt.misses == 2 { <b>{" Hint: "}</b>{rich(&feedback.hint)} }
                if attempt.misses > 2 { <b>{" Reason: "}</b>{rich(&feedback.reason)} }
            </span>
        }
    });
    let answer_step = exercise.answer_step;
    html! {
        <form class={classes!("practice", is_grid.then_some("whole"))} ref={form} {onsubmit}>
            if is_grid {
                <div class="answers">
                    <table>
                        <thead><tr><td />{for exercise.columns.iter().map(|heading| html! { <th scope="col">{rich(heading)}</th> })}</tr></thead>
                        <tbody>{for exercise.rows.iter().enumerate().map(row)}</tbody>
                    </table>
                </div>
            }
            <p class="question" role="status" tabindex="0">
                {advice.unwrap_or_else(|| praise(attempt.praise.as_ref()))}
                {rich(&exercise.prompt)}
            </p>
            <div class="inline">
                if !is_grid { {text_box(0, "Your answer".to_owned(), Some(exercise.placeholder.clone()))} }
                <button class="primary">{"Check"}</button>
                <button type="button" onclick={send.reform(move |_| Action::Move(Move::To(answer_step)).into())}>{"Skip"}</button>
                {ways_on.clone()}
            </div>
        </form>
    }
}

fn answer_boxes(form: &NodeRef) -> Vec<HtmlInputElement> {
    form.cast().iter().flat_map(|form| select_all(form, "input")).map(JsCast::unchecked_into).collect()
}
