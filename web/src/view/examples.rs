//! The library of examples, by topic.

use parsewalk_lessons::{EXAMPLES, Example};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::action::Action;
use crate::app::Message;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) send: Callback<Message>,
}

#[component]
pub(super) fn Examples(Props { send }: &Props) -> Html {
    let query = use_state(String::new);
    let found: Vec<&Example> = EXAMPLES.iter().filter(|example| matches(example, &query)).collect();
    // A link, so that it can be copied or opened in another tab.
    let entry = |&example: &&'static Example| {
        let send = send.clone();
        let onclick = move |event: MouseEvent| {
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                send.emit(Action::Open(example.route()).into());
            }
        };
        html! { <a class="entry" href={example.route().to_fragment()} {onclick}>{example.title}<small>{example.shows}</small></a> }
    };
    let topic = |examples: &[&'static Example]| {
        html! { <><h3>{examples[0].topic}</h3><div class="entries">{for examples.iter().map(entry)}</div></> }
    };
    let setter = query.setter();
    let oninput = move |event: InputEvent| setter.set(event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <>
            <div class="inline">
                <input type="search" aria-label="Search the examples" placeholder="Search: else, LALR, palindrome…" autofocus=true {oninput} />
                <span class="toggle" aria-live="polite">{format!("{} of {}", found.len(), EXAMPLES.len())}</span>
            </div>
            <>{for found.chunk_by(|left, right| left.topic == right.topic).map(topic)}</>
        </>
    }
}

fn matches(example: &Example, query: &str) -> bool {
    let text = [example.topic, example.title, example.shows, example.source].join(" ").to_ascii_lowercase();
    query.to_ascii_lowercase().split_whitespace().all(|word| text.contains(word))
}
