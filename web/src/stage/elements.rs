//! The renderer's elements as Yew's.

use std::borrow::Cow;

use parsewalk_figure::Rich;
use parsewalk_figure::markup::{self, Child, Element};
use yew::virtual_dom::{VTag, VText};
use yew::{AttrValue, Callback, Html, html};

use crate::action::Action;
use crate::app::Message;

pub(crate) fn draw(element: Element, send: &Callback<Message>) -> Html {
    let mut tag = VTag::new(element.tag);
    tag.key = element.key.map(Into::into);
    for (name, value) in element.attributes {
        match value {
            Cow::Borrowed(value) => tag.add_attribute(name, value),
            Cow::Owned(value) => tag.add_attribute(name, AttrValue::from(value)),
        }
    }
    if let Some(change) = element.change {
        tag.add_attribute("data-change", "");
        tag.add_attribute("tabindex", "0");
        // A cell has to stay a cell, or its table loses its shape.
        if !matches!(element.tag, "td" | "th") {
            tag.add_attribute("role", "button");
        }
        let onclick = send.reform(move |event: yew::MouseEvent| {
            event.stop_propagation();
            Action::Change((*change).clone()).into()
        });
        tag.add_listener(std::rc::Rc::new(html::onclick::Wrapper::new(onclick)));
    }
    if !element.children.is_empty() {
        tag.add_children(element.children.into_iter().map(|child| draw_child(child, send)));
    }
    tag.into()
}

fn draw_child(child: Child, send: &Callback<Message>) -> Html {
    match child {
        Child::Element(element) => draw(element, send),
        Child::Text(text) => VText::new(text).into(),
    }
}

pub(crate) fn rich_with_links(text: &Rich, send: &Callback<Message>) -> Html {
    markup::rich(text).into_iter().map(|child| draw_child(child, send)).collect()
}

pub(crate) fn rich(text: &Rich) -> Html {
    rich_with_links(text, &Callback::noop())
}
