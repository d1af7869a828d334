//! The editor's tools above the drawing, and the properties of what is selected below it.

use parsewalk_figure::Rich;
use parsewalk_figure::markup::{self, Child, Element};
use web_sys::{HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::input::claim_key;
use super::model::{Edit, Part, index_of, label_between};
use super::{Drawing, Event, Order, Tool};
use crate::editor::history::Direction;
use crate::stage::{draw, rich};

impl Drawing {
    pub(super) fn draw(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let order = link.callback(Event::Order);
        let tool = |tool: Tool, label: &'static str| {
            let onclick = order.reform(move |_| Order::Tool(tool));
            html! { <button class="small" aria-pressed={(self.tool == tool).to_string()} {onclick}>{label}</button> }
        };
        let button = |label: &'static str, is_possible: bool, wanted: Order| {
            html! { <button class="small" disabled={!is_possible} onclick={order.reform(move |_| wanted.clone())}>{label}</button> }
        };
        let travel = |label, direction| button(label, self.history.can(direction), Order::Travel(direction));
        let has_states = !self.sketch.states.is_empty();
        let band = self.edge_from.as_ref().and_then(|(name, to)| {
            let from = self.centre_of(name)?;
            Some(html! { <path class="band" d={format!("M{} {}L{} {}", from.x as i32, from.y as i32, to.x as i32, to.y as i32)} /> })
        });
        // A tap ends with a mouse press, which would take the focus back from the new edge's label.
        let onmousedown = (self.tool == Tool::Edge).then_some(Callback::from(|event: MouseEvent| {
            crate::browser::closest(&event, ".picture").inspect(|_| event.prevent_default());
        }));
        let content = html! { <>{band.unwrap_or_default()}{draw(self.focusable(markup::diagram(&self.diagram)), &context.props().send)}</> };
        html! {
            <section class={classes!("panel", "sketch", (self.tool != Tool::Select).then_some("adding"))}
                {onmousedown} onkeydown={link.batch_callback(claim_key)} ondblclick={link.callback(Event::DoubleClick)} onfocusin={link.callback(Event::Focus)}>
                <header>
                    <h2 class="unseen">{"Drawing"}</h2>
                    <span role="group" aria-label="Tool">{tool(Tool::Select, "Select")}{tool(Tool::State, "Add states")}{tool(Tool::Edge, "Add edges")}</span>
                    <span>
                        {travel("Undo", Direction::Undo)}
                        {travel("Redo", Direction::Redo)}
                        {button("Tidy", has_states, Order::Edit(Edit::Tidy))}
                        {button("Clear", has_states, Order::Edit(Edit::Clear))}
                        {button("Save for JFLAP", has_states, Order::Download)}
                    </span>
                </header>
                {self.lens.view("Machine", content, &link.callback(Event::Gesture))}
                <footer>
                    {self.properties(&order).unwrap_or_else(|| html! { <><p class="fact">{self.advice()}</p>{button("New state", true, Order::NewState)}</> })}
                    if let Some(complaint) = &self.complaint { <p class="complaint" role="alert">{rich(&Rich::with_code(complaint))}</p> }
                </footer>
            </section>
        }
    }

    fn advice(&self) -> &'static str {
        match self.tool {
            Tool::Select => "Double-click to add a state; Shift-drag from one to another for an edge.",
            Tool::State => "Click wherever a state should go.",
            Tool::Edge => "Drag from one state to another, or click one and then the other.",
        }
    }

    /// Makes each node and edge a button, and marks the selected one.
    fn focusable(&self, mut element: Element) -> Element {
        let number = |name| element.attributes.iter().find(|(other, _)| *other == name)?.1.parse::<u32>().ok();
        let edge = number("data-edge").and_then(|id| self.diagram.edges.iter().find(|edge| edge.id == id));
        let part = match edge {
            Some(edge) => self.name_of(edge.from).zip(self.name_of(edge.to)).map(|(from, to)| Part::Edge(from, to)),
            None => number("data-node").and_then(|id| self.name_of(id)).map(Part::State),
        };
        let Some(part) = part else {
            let children = std::mem::take(&mut element.children).into_iter().map(|child| match child {
                Child::Element(child) => Child::Element(self.focusable(child)),
                text => text,
            });
            element.children = children.collect();
            return element;
        };
        let name = match &part {
            Part::State(name) => format!("State {name}"),
            Part::Edge(from, to) => format!("Edge from {from} to {to}"),
        };
        element.change = None;
        element.attributes.retain(|(name, _)| *name != "data-step");
        element.attributes.extend([("tabindex", "0".into()), ("role", "button".into()), ("aria-label", name.into())]);
        if self.selected == Some(part) {
            element
                .attributes
                .iter_mut()
                .filter(|(name, _)| *name == "class")
                .for_each(|(_, class)| *class += " selected");
        }
        element
    }

    fn properties(&self, order: &Callback<Order>) -> Option<Html> {
        let (part, edit) = (self.selected.clone()?, order.reform(Order::Edit));
        let own = match part.clone() {
            Part::State(name) => self.state_properties(name, &edit)?,
            Part::Edge(from, to) => {
                let label = label_between(&self.sketch, index_of(&self.sketch, &from)?, index_of(&self.sketch, &to)?)?;
                let example = if self.sketch.stack.is_some() {
                    "read, pop → push; Shift+Enter for another"
                } else {
                    "a, b, [0-9] or ε"
                };
                let relabel = edit.reform(move |label| Edit::Relabel(from.clone(), to.clone(), label));
                html! { <><TextBox name="Label" text={label} element={&self.text_box} commit={relabel} /><p class="fact">{example}</p></> }
            }
        };
        let key = match &part {
            Part::State(_) => "state".to_owned(),
            Part::Edge(from, to) => format!("{from}\n{to}"),
        };
        Some(html! {
            <div class="properties" {key}>
                {own}
                <button class="small" onclick={edit.reform(move |_| Edit::Delete(part.clone()))}>{"Delete"}</button>
            </div>
        })
    }

    fn state_properties(&self, name: String, edit: &Callback<Edit>) -> Option<Html> {
        let state = index_of(&self.sketch, &name)?;
        let toggle = |label: &'static str, checked: bool, toggling: fn(String) -> Edit| {
            let name = name.clone();
            let onchange = edit.reform(move |_| toggling(name.clone()));
            html! { <label class="toggle"><input type="checkbox" {checked} {onchange} />{label}</label> }
        };
        let (renamed, from) = (name.clone(), name.clone());
        let connect = edit.reform(move |event: web_sys::Event| {
            Edit::Connect(from.clone(), event.target_unchecked_into::<HtmlSelectElement>().value())
        });
        Some(html! {
            <>
                <TextBox name="Name" text={name.clone()} element={&self.text_box} commit={edit.reform(move |new| Edit::Rename(renamed.clone(), new))} />
                {toggle("Start", self.sketch.start == Some(state), Edit::ToggleStart)}
                {toggle("Accepting", self.sketch.states[state].accepting, Edit::ToggleAccepting)}
                <select class="small" aria-label="Edge to" onchange={connect}>
                    <option disabled=true selected=true>{"Edge to…"}</option>
                    {for self.sketch.states.iter().map(|state| html! { <option value={state.name.clone()}>{&state.name}</option> })}
                </select>
            </>
        })
    }
}

#[derive(PartialEq, Properties)]
struct TextBoxProps {
    name: &'static str,
    text: String,
    element: NodeRef,
    commit: Callback<String>,
}

/// Its text counts once Enter is pressed or it is left. A text that is refused stays in it, to be mended.
#[component]
fn TextBox(TextBoxProps { name, text, element, commit }: &TextBoxProps) -> Html {
    use_effect_with((element.clone(), text.clone()), |(element, text)| {
        element.cast::<HtmlTextAreaElement>().inspect(|text_box| text_box.set_value(text));
    });
    let onchange = commit.reform(|event: web_sys::Event| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    let onkeydown = |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() {
            event.prevent_default();
            let selected =
                crate::browser::closest(&event, ".sketch").and_then(|panel| panel.query_selector(".selected").ok()?);
            selected.iter().for_each(crate::browser::focus);
        }
    };
    html! { <label class="toggle">{*name}<textarea ref={element} rows="1" spellcheck="false" autocapitalize="off" {onchange} {onkeydown} /></label> }
}
