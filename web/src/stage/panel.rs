//! A panel's frame: its title, its tools, and the body that suits its kind.

use parsewalk_figure::export::{Format, shortfall};
use parsewalk_figure::{Body, Scroll};
use parsewalk_lessons::Page;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::picture::Picture;
use super::scroller::Scroller;
use super::{PanelOf, Pointing, Shared, rich_with_links};
use crate::action::Action;
use crate::app::Message;
use crate::view::Icon;

/// A table with more rows or columns than this gets a search box.
const SEARCHABLE: usize = 40;

#[derive(Clone, PartialEq, Properties)]
pub(super) struct Props {
    pub(super) panel: PanelOf,
    pub(super) lesson: Shared<Page>,
    pub(super) send: Callback<Message>,
}

#[component]
pub(super) fn PanelView(props: &Props) -> Html {
    let (as_table, enlarged) = (use_state(|| false), use_state(|| false));
    use_effect_with(props.lesson.clone(), |_| Pointing::forget());
    let panel = &props.panel;
    let toggle = |state: &UseStateHandle<bool>, icon: Icon, label: String| {
        let (state, is_on) = (state.clone(), **state);
        let onclick = Callback::from(move |_| state.set(!is_on));
        html! {
            <button class="tool" aria-pressed={is_on.to_string()} title={label.clone()} aria-label={label} {onclick}>{icon.draw()}</button>
        }
    };
    let kind = match &panel.body {
        Body::Diagram(_) | Body::Tree(_) => "drawn",
        Body::Table(_) => "tabled",
        Body::Strip(_) => "taped",
        _ => "written",
    };
    let is_blank = match &panel.body {
        Body::Diagram(diagram) => diagram.nodes.is_empty(),
        Body::Tree(tree) => tree.nodes.is_empty(),
        Body::Text(text) => text.lines.is_empty(),
        _ => false,
    };
    // A plot has its table beside it.
    let has_table_form = kind == "drawn" && Format::Csv.suits(&panel.body);
    let search = match &panel.body {
        Body::Table(table) if table.row_count.max(table.column_count) > SEARCHABLE => {
            let id = panel.id.clone();
            let oninput = props.send.reform(move |event: InputEvent| {
                let text = event.target_unchecked_into::<HtmlInputElement>().value();
                Action::Scroll(id.clone(), (!text.trim().is_empty()).then_some(Scroll::Find(text))).into()
            });
            html! {
                <>
                    <span class="note" aria-live="polite">{table.not_found.then_some("Not found")}</span>
                    <input type="search" placeholder="Find a row or column" aria-label={format!("Find in {}", panel.title)} {oninput} />
                </>
            }
        }
        _ => Html::default(),
    };
    html! {
        <section class={classes!("panel", kind, enlarged.then_some("enlarged"), is_blank.then_some("unfilled"))} data-panel={panel.id.clone()}>
            <header>
                if !panel.title.is_empty() { <h2>{&panel.title}</h2> }
                <span class="tools">
                    if has_table_form { {toggle(&as_table, Icon::Table, format!("{} as a table", panel.title))} }
                    if kind != "taped" { {toggle(&enlarged, Icon::Enlarge, format!("Enlarge {}", panel.title))} }
                </span>
                if let Some(part) = shortfall(panel) { <span class="note">{part}</span> }
                <span class="note">{rich_with_links(&panel.note, &props.send)}</span>
                {search}
            </header>
            if kind == "drawn" && !*as_table { <Picture ..props.clone() /> } else { <Scroller ..props.clone() /> }
        </section>
    }
}
