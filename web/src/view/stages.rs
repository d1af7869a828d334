//! The bar above the panels: the views of the tab, and the options of the view.

use parsewalk_lessons::{Choice, Control, Summary};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::{Icon, Screen};
use crate::action::{Action, Overlay};
use crate::app::Message;

impl Screen<'_> {
    pub(super) fn stages(&self) -> Html {
        let summary = self.state.summary().map(|(summary, _)| summary);
        let stages = summary.iter().flat_map(|summary| &summary.stages);
        let controls = summary.iter().flat_map(|summary| &summary.controls);
        html! {
            <div class="bar">
                <nav class="stages" aria-label="Views">
                    {for stages.map(|stage| self.choice("pill", stage))}
                    {summary.filter(|summary| !summary.more.is_empty()).map(|summary| self.more(summary)).unwrap_or_default()}
                </nav>
                <div class="controls">
                    <>{for controls.filter_map(|control| self.control(control)).enumerate().map(|(key, control)| html! { <key={key}>{control}</> })}</>
                </div>
            </div>
        }
    }

    fn more(&self, summary: &Summary) -> Html {
        let is_open = self.state.overlay == Some(Overlay::More);
        let current = summary.more.iter().flat_map(|(_, choices)| choices).find(|choice| choice.selected);
        let item = |choice: &Choice| {
            html! {
                <button aria-current={choice.selected.then_some("true")} onclick={self.on(Action::Change(choice.change.clone()))}>
                    {&choice.label}<small>{&choice.hint}</small>
                </button>
            }
        };
        let group = |(title, choices): &(String, Vec<Choice>)| {
            html! { <div role="group" aria-label={title.clone()}><h2>{title}</h2>{for choices.iter().map(item)}</div> }
        };
        html! {
            <div class="anchor">
                <button class="pill" aria-expanded={is_open.to_string()} aria-current={current.map(|_| "true")}
                    onclick={self.toggling(Overlay::More)}>
                    if let Some(choice) = current { <span class="unseen">{"More: "}</span>{&choice.label} } else { {"More"} }
                    {Icon::Down.draw()}
                </button>
                if is_open { <div class="popover menu">{for summary.more.iter().map(group)}</div> }
            </div>
        }
    }

    fn control(&self, control: &Control) -> Option<Html> {
        Some(match control {
            Control::Toggle(choice) => {
                checkbox(&choice.label, choice.selected, &choice.hint, self.on(Action::Change(choice.change.clone())))
            }
            Control::Button(choice) => self.choice("action", choice),
            Control::Download(file) => {
                let (send, file) = (self.send.clone(), file.clone());
                let onclick = move |_| {
                    if crate::browser::download_text(&file.name, &file.text).is_err() {
                        send.emit(Action::problem("The browser did not let the file be saved.").into());
                    }
                };
                html! { <button class="action" {onclick}>{"Download"}</button> }
            }
            Control::Select { label, choices } => {
                html! { <Select label={label.clone()} choices={choices.clone()} send={self.send} /> }
            }
            // Fields are in the side bar.
            _ => return None,
        })
    }
}

pub(super) fn checkbox(label: &str, checked: bool, hint: &str, onchange: Callback<Event>) -> Html {
    let title = Some(hint.to_owned()).filter(|hint| !hint.is_empty());
    html! { <label class="toggle" {title}><input type="checkbox" {checked} {onchange} />{label}</label> }
}

#[derive(PartialEq, Properties)]
struct SelectProps {
    label: String,
    choices: Vec<Choice>,
    send: Callback<Message>,
}

#[component]
fn Select(SelectProps { label, choices, send }: &SelectProps) -> Html {
    let element = use_node_ref();
    // Once the user has chosen, the `selected` attribute no longer has any effect.
    let selected = choices.iter().position(|choice| choice.selected);
    use_effect_with((element.clone(), choices.clone()), move |(element, _)| {
        let index = selected.map_or(0, |position| position as i32 + 1);
        element.cast::<HtmlSelectElement>().inspect(|select| select.set_selected_index(index));
    });
    let changes: Vec<_> = choices.iter().map(|choice| choice.change.clone()).collect();
    let onchange = send.reform(move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        Action::Change(changes.get((index - 1) as usize).cloned().unwrap_or_default()).into()
    });
    html! {
        <select ref={element} aria-label={label.clone()} title={label.clone()} {onchange}>
            <option disabled=true>{label}</option>
            {for choices.iter().map(|choice| html! { <option>{&choice.label}</option> })}
        </select>
    }
}
