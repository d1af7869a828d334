//! My work: named documents and recent drafts.

use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::sidebar::file_button;
use crate::action::Action;
use crate::app::Message;
use crate::browser::{self, now};
use crate::saved::{self, Document, Shelf};

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    /// To what is on the screen.
    pub(super) link: String,
    pub(super) send: Callback<Message>,
}

pub(super) enum Event {
    Save,
    Download(Option<Document>),
    Delete(String, Document),
    Restore,
}

#[derive(Default)]
pub(super) struct SavedWork {
    name: NodeRef,
    /// The last thing deleted, which can be brought back.
    deleted: Option<(String, Document)>,
}

impl Component for SavedWork {
    type Message = Event;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let Props { link, send } = context.props();
        let name = self.name.cast::<HtmlInputElement>().map(|input| input.value().trim().to_owned());
        let current = Document {
            name: name.filter(|name| !name.is_empty()).unwrap_or_else(|| "Untitled".to_owned()),
            saved: now() as u64,
            link: link[link.find('#').unwrap_or(0)..].to_owned(),
        };
        let outcome = match event {
            // A name used twice makes two documents, told apart by their times: saving never replaces anything.
            Event::Save => saved::store(&Shelf::Documents.fresh_key(), &current),
            Event::Download(document) => {
                let document = document.unwrap_or(current);
                let stem = document.name.replace(|c: char| !c.is_alphanumeric(), "-");
                let done = browser::download_text(&format!("{stem}.parsewalk"), &document.write());
                done.map_err(|_| "The browser could not make the file.")
            }
            Event::Delete(key, document) => {
                saved::remove(&key);
                self.deleted = Some((key, document));
                Ok(())
            }
            Event::Restore => self.deleted.take().map_or(Ok(()), |(key, document)| saved::store(&key, &document)),
        };
        if let Err(why) = outcome {
            send.emit(Action::problem(why).into());
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, send) = (context.link(), &context.props().send);
        let entry = |(key, document): (String, Document)| {
            let time = js_sys::Date::new(&JsValue::from_f64(document.saved as f64));
            let time = String::from(time.to_locale_string("default", &JsValue::UNDEFINED));
            let (name, opened, downloaded) = (document.name.clone(), document.clone(), document.clone());
            let open = send.reform(move |_| opened.route().map_or_else(Action::problem, Action::Open).into());
            html! {
                <li>
                    <button class="entry" onclick={open}>{&name}<small>{time}</small></button>
                    <button class="small" aria-label={format!("Download {name}")}
                        onclick={link.callback(move |_| Event::Download(Some(downloaded.clone())))}>{"Download"}</button>
                    <button class="small" aria-label={format!("Delete {name}")}
                        onclick={link.callback(move |_| Event::Delete(key.clone(), document.clone()))}>{"Delete"}</button>
                </li>
            }
        };
        let shelf = |shelf: Shelf, label: &'static str, when_empty: &'static str| match shelf.list() {
            entries if entries.is_empty() => html! { <p class="fact">{when_empty}</p> },
            entries => html! { <ul class="rows" aria-label={label}>{for entries.into_iter().map(entry)}</ul> },
        };
        let onsubmit = link.callback(|event: SubmitEvent| {
            event.prevent_default();
            Event::Save
        });
        html! {
            <>
                <form class="inline" {onsubmit}>
                    <input ref={&self.name} aria-label="Name" placeholder="A name for what is on the screen" maxlength="80" autofocus=true />
                    <button class="primary">{"Save"}</button>
                    <button type="button" onclick={link.callback(|_| Event::Download(None))}>{"Download"}</button>
                    {file_button("", "Open a file".into(), send)}
                </form>
                if let Some((_, document)) = &self.deleted {
                    <div class="notice">
                        <p>{format!("Deleted “{}”.", document.name)}</p>
                        <button class="small" onclick={link.callback(|_| Event::Restore)}>{"Bring it back"}</button>
                    </div>
                }
                <h3>{"Saved in this browser"}</h3>
                {shelf(Shelf::Documents, "Documents", "Nothing yet.")}
                <h3>{"Recent drafts"}</h3>
                {shelf(Shelf::Drafts, "Drafts", "The last 30 texts that you edit are kept here by themselves.")}
            </>
        }
    }
}
