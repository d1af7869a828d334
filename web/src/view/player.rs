//! The narration, and the controls that move through the steps.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::stages::checkbox;
use super::{Icon, Screen};
use crate::action::{Action, Move};
use crate::stage::rich_with_links;

impl Screen<'_> {
    pub(super) fn narration(&self) -> Html {
        let frame = self.fresh_frame();
        html! {
            <p class="narration" role="status" tabindex="0">
                if self.state.narration_hidden {
                    <span class="prompt">{"What happened here, and why?"}</span>
                } else {
                    {frame.map(|frame| rich_with_links(&frame.caption.narration, self.send))}
                }
            </p>
        }
    }

    pub(super) fn player(&self) -> Html {
        let state = self.state;
        let (step, last) = self.fresh_frame().map_or((0, 0), |frame| (frame.step, frame.last_step));
        // The slider follows the hand at once; the count follows the picture.
        let wanted = state.position().map_or(step, |(wanted, _)| wanted);
        // Not `disabled`, which would drop the keyboard's focus on reaching either end.
        let button = |class: &'static str, label: &str, to: Move, face: Html| {
            let is_spent = if matches!(to, Move::First | Move::Previous) { step == 0 } else { step == last };
            html! {
                <button {class} aria-label={label.to_owned()} title={label.to_owned()} aria-disabled={is_spent.then_some("true")}
                    onclick={self.on(Action::Move(to))}>{face}</button>
            }
        };
        let outline = state.shown_picture().and_then(|picture| picture.reading.page.outline.as_ref());
        let oninput = self.send.reform(|event: InputEvent| {
            Action::Move(Move::To(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize)).into()
        });
        let style = format!("--done:{}%", (wanted as u64 * 100).checked_div(last as u64).unwrap_or(0));
        let count = format!("Step {step} of {last}");
        html! {
            <div class="player" role="group" aria-label="Player">
                {button("icon", "First step", Move::First, Icon::First.draw())}
                {button("icon", "Previous step", Move::Previous, Icon::Previous.draw())}
                <button class={classes!("play", (step == last).then_some("primary"))} aria-disabled={(last == 0).then_some("true")} onclick={self.on(Action::TogglePlay)}>
                    {if state.playing { "Pause" } else { "Play" }}
                </button>
                {button(if step == last { "next" } else { "next primary" }, "Next step", Move::Next, html! { <>{"Next"}{Icon::Next.draw()}</> })}
                {outline.and_then(|outline| outline.milestone.as_ref()).map(|name| button("coarse", name, Move::Milestone, name.into())).unwrap_or_default()}
                {button("icon", "Last step", Move::Last, Icon::Last.draw())}
                <input type="range" aria-label="Step" min="0" max={last.to_string()} value={wanted.to_string()} {style} {oninput} />
                <span class="count">{count}</span>
                <button class="speed" aria-label={format!("Speed {}", state.speed().0)} title="Speed"
                    onclick={self.on(Action::CycleSpeed)}>{state.speed().0}</button>
                if state.presenting {
                    {checkbox("Hide narration", state.narration_hidden, "Also the B key or a full stop", self.on(Action::ToggleNarration))}
                    <button class="icon" aria-label="Stop presenting" title="Stop presenting (Esc)"
                        onclick={self.on(Action::Present(false))}>{Icon::Close.draw()}</button>
                }
                if state.is_embedded() {
                    <a class="button" target="_blank" href={self.full_link()} title="Open in Parsewalk">{"Open"}</a>
                }
            </div>
        }
    }

    fn full_link(&self) -> String {
        let mut route = (*self.state.route).clone();
        route.remove("embed");
        route.to_fragment()
    }
}
