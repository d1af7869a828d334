use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::examples::Examples;
use super::saved::SavedWork;
use super::{Icon, Screen};
use crate::action::{Action, Overlay};
use crate::browser::{document, focus};

impl Screen<'_> {
    pub(super) fn has_dialog(&self) -> bool {
        !matches!(self.state.overlay, None | Some(Overlay::More | Overlay::Share))
    }

    pub(super) fn dialog(&self) -> Option<Html> {
        let (title, content) = match self.state.overlay? {
            Overlay::More | Overlay::Share => return None,
            Overlay::Help => ("Notation and keys", self.help()),
            Overlay::Examples => ("Examples", html! { <Examples send={self.send} /> }),
            Overlay::Practice => ("Practice", self.practice_menu()),
            Overlay::Export => ("Export", self.export()),
            Overlay::Saved => ("My work", html! { <SavedWork link={self.link.to_owned()} send={self.send} /> }),
        };
        Some(
            html! { <Dialog key={title} {title} close={self.on(Action::Overlay(None))}>{self.notice().unwrap_or_default()}{content}</Dialog> },
        )
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    title: &'static str,
    close: Callback<()>,
    children: Html,
}

#[component]
fn Dialog(Props { title, close, children }: &Props) -> Html {
    let element = use_node_ref();
    use_effect_with(element.clone(), |element| {
        let opener = document().active_element();
        element.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
        // The page is inert until the dialog has left it.
        || wasm_bindgen_futures::spawn_local(async move { opener.iter().for_each(focus) })
    });
    let (backdrop, on_backdrop) = (element.clone(), close.clone());
    let onpointerdown = move |event: PointerEvent| {
        if event.target_dyn_into::<web_sys::Element>() == backdrop.cast() {
            on_backdrop.emit(());
        }
    };
    html! {
        <dialog ref={element} aria-label={*title} onclose={close.reform(drop)} {onpointerdown}>
            <div class="sheet">
                <div class="sheet-head">
                    <h2>{*title}</h2>
                    <button class="plain icon" aria-label="Close" onclick={close.reform(drop)}>{Icon::Close.draw()}</button>
                </div>
                {children.clone()}
            </div>
        </dialog>
    }
}
