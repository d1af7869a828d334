//! Linked highlighting, and jumping to an entry's reason, by pointer or by keyboard.
//!
//! The elements carry their links as `data-` attributes, so that a table of thousands of cells needs no listeners and
//! pointing at one redraws nothing.

use wasm_bindgen::JsCast;
use web_sys::{Element, MouseEvent};
use yew::prelude::*;

use crate::action::{Action, Move};
use crate::app::Message;
use crate::browser::{closest, document, focus, number_attribute, select_all};

const LINKED: &str = "[data-keys], [data-lights]";
const CLICKABLE: &str = "[data-step], [data-change]";

/// The listeners for an element that holds panels.
pub(crate) struct Pointing {
    pub(crate) onpointerover: Callback<PointerEvent>,
    pub(crate) onfocusin: Callback<FocusEvent>,
    pub(crate) onclick: Callback<MouseEvent>,
    pub(crate) onkeydown: Callback<KeyboardEvent>,
}

impl Pointing {
    pub(crate) fn new(send: &Callback<Message>) -> Self {
        let send = send.clone();
        Self {
            onpointerover: Callback::from(|event: PointerEvent| light(closest(&event, LINKED))),
            onfocusin: Callback::from(|event: FocusEvent| light(closest(&event, LINKED))),
            onclick: Callback::from(move |event: MouseEvent| {
                if let Some(step) = closest(&event, CLICKABLE).and_then(|entry| number_attribute(&entry, "data-step")) {
                    send.emit(Action::Move(Move::To(step)).into());
                }
            }),
            onkeydown: Callback::from(|event: KeyboardEvent| {
                key(&event).inspect(|()| event.prevent_default());
            }),
        }
    }

    /// Elements are reused from one lesson to the next, and must not stay lit.
    pub(crate) fn forget() {
        light(None);
    }
}

fn light(source: Option<Element>) {
    let Some(root) = document().document_element() else { return };
    for element in select_all(&root, "[data-lit]") {
        let _ = element.remove_attribute("data-lit");
    }
    let Some(source) = source else { return };
    let keys = ["data-keys", "data-lights"].map(|name| source.get_attribute(name).unwrap_or_default()).join(" ");
    let selectors: Vec<String> = keys.split_whitespace().map(|key| format!("[data-keys~=\"{key}\"]")).collect();
    for element in select_all(&root, &selectors.join(",")).into_iter().chain([source]) {
        let _ = element.set_attribute("data-lit", "");
    }
}

/// In a panel, Down and Up walk through the entries and Enter clicks one.
fn key(event: &KeyboardEvent) -> Option<()> {
    let target: Element = event.target()?.dyn_into().ok().filter(|_| !event.shift_key())?;
    let forwards = match event.key().as_str() {
        "Enter" | " " if target.matches(CLICKABLE).ok()? => {
            let click = web_sys::EventInit::new();
            click.set_bubbles(true);
            return target.dispatch_event(&Event::new_with_event_init_dict("click", &click).ok()?).ok().map(drop);
        }
        "ArrowDown" => true,
        "ArrowUp" => false,
        _ => return None,
    };
    let entries = select_all(&target.closest(".scroller, .picture").ok()??, &format!("{LINKED}, {CLICKABLE}"));
    let next = match entries.iter().position(|entry| *entry == target) {
        Some(position) if forwards => entries.get(position + 1),
        Some(position) => entries.get(position.checked_sub(1)?),
        None => entries.iter().find(|entry| entry.class_list().contains("focus")).or(entries.first()),
    }?;
    if !next.has_attribute("tabindex") {
        next.set_attribute("tabindex", "-1").ok()?;
    }
    focus(next);
    Some(())
}
