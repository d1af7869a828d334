//! The source, how it was read, the other text boxes, and the pseudocode.

use parsewalk_figure::markup;
use parsewalk_lessons::{Control, Field, Listing, Page, Summary, Verdict};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Icon, Screen};
use crate::action::Overlay;
use crate::app::Message;
use crate::editor::{Annotations, Editor};
use crate::stage::{Shared, draw, rich_with_links};
use crate::state::{Reading, tab_of};

/// A listing is for checking by eye, which nobody does past this many lines.
const LONGEST_LISTING: usize = 500;

impl Screen<'_> {
    pub(super) fn sidebar(&self) -> Html {
        let (state, tab) = (self.state, self.state.tab());
        let summary = state.summary();
        let is_stale = summary.is_some_and(|(_, reading)| state.is_stale(reading));
        let is_current = |reading: &Reading| reading.route.source() == state.route.source();
        let picture = state.shown_picture().filter(|picture| is_current(&picture.reading));
        let marks = self.fresh_frame().filter(|_| picture.is_some()).map(|frame| frame.caption.source_marks.clone());
        let tools = html! {
            <>
                {file_button("small icon", Icon::Open.draw(), self.send)}
                <button class="small icon" aria-label="Notation and keys" title="Notation and keys" aria-haspopup="dialog"
                    onclick={self.toggling(Overlay::Help)}>{"?"}</button>
            </>
        };
        let mut input = Field::default();
        (input.label, input.key) = ("Input".into(), "input".into());
        let fields = summary.iter().flat_map(|(summary, _)| &summary.controls).filter_map(|control| match control {
            Control::Field(field) => Some(field),
            _ => None,
        });
        let input = fields.clone().find(|field| field.key == "input").unwrap_or(&input);
        let verdict = summary.and_then(|(summary, _)| summary.input_verdict.as_ref()).filter(|_| !is_stale);
        html! {
            <aside class="side">
                // Keyed by tab, so that undo never brings back a text of another kind.
                <div class="texts" key={tab.label}>
                    <Editor label="Source" route={&state.route} annotations={self.annotations("src")} send={self.send}
                        marks={marks.unwrap_or_default()} symbols={tab.symbols} multiline=true {tools} />
                    <div class={classes!("reading", is_stale.then_some("stale"))} inert={is_stale}>
                        {summary.map(|(summary, reading)| self.summary(summary, reading))}
                    </div>
                    {self.field(input, verdict.map(|verdict| self.choice("verdict", verdict)).unwrap_or_default())}
                    <>{for fields.filter(|field| field.key != "input").map(|field| self.field(field, Html::default()))}</>
                </div>
                <div class="method" key="method">{self.pseudocode()}</div>
            </aside>
        }
    }

    fn annotations(&self, key: &str) -> Annotations {
        let reading = self.state.reading.clone().filter(|reading| tab_of(&reading.route) == self.state.tab());
        Annotations { key: key.into(), reading }
    }

    fn field(&self, field: &Field, tools: Html) -> Html {
        html! {
            <Editor key={&*field.key} label={field.label.clone()} route={&self.state.route} send={self.send} {tools}
                annotations={self.annotations(&field.key)} placeholder={field.placeholder.clone()} multiline={field.multiline} />
        }
    }

    fn summary(&self, summary: &Summary, reading: &Reading) -> Html {
        let verdict = |verdict: &Verdict| {
            let Some(pending) = &verdict.pending else { return self.choice("chip", &verdict.choice) };
            match self.state.verdicts.iter().find(|(name, _)| name == pending) {
                Some((_, reached)) => {
                    let mut reached = reached.clone();
                    reached.selected = verdict.choice.selected;
                    self.choice("chip", &reached)
                }
                None => self.choice("chip pending", &verdict.choice),
            }
        };
        html! {
            <>
                {for summary.facts.iter().map(|fact| html! { <p class="fact">{rich_with_links(fact, self.send)}</p> })}
                <Fold page={Shared(reading.page.clone())} send={self.send} />
                if !summary.verdicts.is_empty() { <div class="chips">{for summary.verdicts.iter().map(verdict)}</div> }
            </>
        }
    }

    fn pseudocode(&self) -> Option<Html> {
        let outline = self.state.shown_picture()?.reading.page.outline.as_ref()?;
        let running = self.fresh_frame().and_then(|frame| frame.caption.line);
        let line = |(position, line): (usize, &String)| {
            let depth = (line.len() - line.trim_start().len()) / 2;
            let current = (running == Some(position)).then_some("step");
            html! { <li style={format!("--depth:{depth}")} aria-current={current}>{line.trim_start()}</li> }
        };
        Some(html! { <><h2>{&outline.title}</h2><ol>{for outline.pseudocode.iter().enumerate().map(line)}</ol></> })
    }
}

#[derive(PartialEq, Properties)]
struct FoldProps {
    page: Shared<Page>,
    send: Callback<Message>,
}

/// The listing, whose lines are drawn only while it is open.
#[component]
fn Fold(props: &FoldProps) -> Html {
    let is_open = use_state(|| false);
    let setter = is_open.setter();
    let ontoggle =
        move |event: Event| setter.set(event.target_unchecked_into::<web_sys::Element>().has_attribute("open"));
    let Some(Listing { title, lines, .. }) = props.page.0.summary.as_ref().and_then(|summary| summary.listing.as_ref())
    else {
        return Html::default();
    };
    let (lines, left_out) = lines.split_at(lines.len().min(LONGEST_LISTING));
    html! {
        <details {ontoggle}>
            <summary>{title}</summary>
            if *is_open {
                <div class="listing" tabindex="0" role="group" aria-label={title.clone()}>
                    {draw(markup::lines(lines, None), &props.send)}
                    if !left_out.is_empty() { <p class="fact">{format!("… and {} more", left_out.len())}</p> }
                </div>
            }
        </details>
    }
}

/// Opens any kind of file that the app reads.
pub(super) fn file_button(class: &'static str, face: Html, send: &Callback<Message>) -> Html {
    let send = send.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            send.emit(Message::OpenFile(file));
        }
        // So that the same file can be opened again.
        input.set_value("");
    };
    html! {
        <label class={classes!("button", class)} title="Open a file">
            {face}<input class="unseen" type="file" aria-label="Open a file" {onchange} />
        </label>
    }
}
