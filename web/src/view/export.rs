use parsewalk_figure::Panel;
use parsewalk_figure::export::{Format, shortfall};
use parsewalk_lessons::Export;
use yew::prelude::*;

use super::Screen;
use crate::app::{Delivery, Message};

impl Screen<'_> {
    pub(super) fn export(&self) -> Html {
        let Some(frame) = self.fresh_frame() else {
            return html! { <p>{"There is nothing to export until the text can be read."}</p> };
        };
        let button = |face: &'static str, label: String, export: Export, delivery| {
            let onclick = self.send.reform(move |_| Message::Export(export.clone(), delivery));
            html! { <button class="small" aria-label={label} {onclick}>{face}</button> }
        };
        let panel = |panel: &Panel| {
            let offer = |name: &'static str, format, delivery| {
                button(
                    name,
                    format!("{} as {name}", panel.title),
                    Export::Panel { id: panel.id.clone(), format },
                    delivery,
                )
            };
            let formats = Format::ALL.iter().filter(|format| format.suits(&panel.body));
            html! {
                <li>
                    <span>{&panel.title}<small>{shortfall(panel).map(|part| format!("Only what is drawn: {part}"))}</small></span>
                    {offer("PNG", Format::Svg, Delivery::Png)}
                    {for formats.map(|&format| offer(format.name(), format, Delivery::File))}
                </li>
            }
        };
        let whole = |name: &'static str, about: &'static str, export| {
            html! { <li><span>{name}<small>{about}</small></span>{button("HTML", format!("{name} as HTML"), export, Delivery::File)}</li> }
        };
        html! {
            <>
                <h3>{format!("A panel, as it is at step {}", frame.step)}</h3>
                <ul class="rows">{for frame.panels.panels().into_iter().map(panel)}</ul>
                <h3>{"The whole lesson"}</h3>
                <ul class="rows">
                    {whole("Worked solution", "Every step's reason, with figures, ready to print.", Export::Solution)}
                    {whole("Page that steps", "One file with its own player, which needs no network.", Export::Stepping)}
                </ul>
                <div class={classes!("errand", self.has_errand.then_some("running"))}>
                    <progress aria-label="Exporting" />
                    <button class="small" onclick={self.send.reform(|_| Message::CancelErrand)}>{"Cancel"}</button>
                </div>
            </>
        }
    }
}
