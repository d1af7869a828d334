//! Events that belong to the whole window: keys, the address, dropped and pasted files.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Event, KeyboardEvent};
use yew::Callback;

use crate::action::{Action, Move, Notice};
use crate::app::Message;
use crate::browser::{closest, document, window};

const TYPING: &str = "textarea, select, input:not([type=range], [type=checkbox])";

pub(crate) fn listen(send: &Callback<Message>) -> Vec<EventListener> {
    let on = |name: &'static str, handle: fn(&Event) -> Option<Message>| {
        let send = send.clone();
        EventListener::new_with_options(&window(), name, EventListenerOptions::enable_prevent_default(), move |event| {
            if let Some(message) = handle(event) {
                send.emit(message);
            }
        })
    };
    vec![
        on("keydown", |event| key(event.dyn_ref()?)),
        on("popstate", |_| Some(Message::AddressChanged)),
        on("pagehide", |_| Some(Message::Settle)),
        on("blur", |_| Some(Message::Settle)),
        on("pointerdown", |event| closest(event, ".anchor, dialog").is_none().then_some(Message::ClosePopover)),
        on("fullscreenchange", |_| document().fullscreen_element().is_none().then(|| Action::Present(false).into())),
        on("parsewalk-update", |_| Some(Action::Notify(Some(Notice::Update)).into())),
        on("dragover", |event| {
            let transfer = event.dyn_ref::<DragEvent>()?.data_transfer()?;
            transfer.types().includes(&"Files".into(), 0).then(|| event.prevent_default());
            None
        }),
        on("drop", |event| {
            let file = event.dyn_ref::<DragEvent>()?.data_transfer()?.files()?.get(0)?;
            event.prevent_default();
            Some(Message::OpenFile(file))
        }),
        on("paste", paste),
    ]
}

fn key(event: &KeyboardEvent) -> Option<Message> {
    if event.default_prevented() || event.ctrl_key() || event.alt_key() || event.meta_key() {
        return None;
    }
    if event.key() == "Escape" {
        return Some(Message::Escape);
    }
    // A drop-down keeps the focus once it has been used, and a clicker must not change it.
    let is_clicker = matches!(event.key().as_str(), "PageUp" | "PageDown" | "ArrowLeft" | "ArrowRight" | "." | "b")
        && closest(event, ".bar select").is_some();
    if event.shift_key()
        || (closest(event, TYPING).is_some() && !is_clicker)
        || closest(event, "dialog, .sketch").is_some()
    {
        return None;
    }
    let action = match event.key().as_str() {
        "ArrowLeft" | "PageUp" => Action::Move(Move::Previous),
        "ArrowRight" | "PageDown" => Action::Move(Move::Next),
        "Home" => Action::Move(Move::First),
        "End" => Action::Move(Move::Last),
        " " if closest(event, "button, summary, [type=checkbox]").is_none() => Action::TogglePlay,
        // What the "blank screen" button of a clicker sends.
        "." | "b" if closest(event, "[data-presenting]").is_some() => Action::ToggleNarration,
        _ => return None,
    };
    event.prevent_default();
    Some(action.into())
}

/// Text pasted into a box is typing, unless it is a JFLAP file. Anywhere else, it is opened like a file.
fn paste(event: &Event) -> Option<Message> {
    let clipboard = event.dyn_ref::<ClipboardEvent>().filter(|_| !event.default_prevented())?.clipboard_data()?;
    let text = clipboard.get_data("text/plain").unwrap_or_default();
    let message = match clipboard.files().and_then(|files| files.get(0)) {
        // A word processor offers a picture of the text beside the text itself.
        Some(file) if text.is_empty() || text == file.name() => Message::OpenFile(file),
        _ if text.trim().is_empty() || closest(event, "dialog").is_some() => return None,
        _ if closest(event, TYPING).is_none() => Message::OpenBytes(text.into_bytes()),
        _ if closest(event, "#field-src").is_some() && is_jflap(&text) => Message::OpenBytes(text.into_bytes()),
        _ => return None,
    };
    event.prevent_default();
    Some(message)
}

fn is_jflap(text: &str) -> bool {
    text.trim_start().starts_with('<') && text.contains("</structure>")
}
