//! A text box that shows how its text was read: a transparent `textarea` over a coloured copy.

mod annotations;
pub(crate) mod history;
mod paint;
mod problems;
mod text;

use std::ops::Range;
use std::rc::Rc;

use parsewalk_figure::{Change, Tone};
use parsewalk_notation::{Edit, Route, Severity, Span};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, HtmlTextAreaElement};
use yew::prelude::*;

pub(crate) use annotations::Annotations;
use history::{Direction, History};
use text::{Difference, LONG_TEXT, from_utf16, part_around, to_utf16};

use crate::action::Action;
use crate::app::Message;
use crate::browser::{document, now};
use crate::stage::reveal;
use crate::view::Icon;

type Marks = [(Range<usize>, Tone)];

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) label: AttrValue,
    pub(crate) route: Rc<Route>,
    pub(crate) annotations: Annotations,
    pub(crate) send: Callback<Message>,
    /// What this step lights in the text.
    #[prop_or_default]
    pub(crate) marks: Vec<(Range<usize>, Tone)>,
    #[prop_or_default]
    pub(crate) symbols: &'static [&'static str],
    #[prop_or_default]
    pub(crate) placeholder: AttrValue,
    #[prop_or_default]
    pub(crate) multiline: bool,
    /// Shown opposite the label.
    #[prop_or_default]
    pub(crate) tools: Html,
}

impl Props {
    fn text(&self) -> &str {
        self.route.get(&self.annotations.key).unwrap_or_default()
    }
}

pub(crate) enum Event {
    Typed(bool),
    Insert(String),
    Fix(Edit),
    Travel(Direction),
    Locate(Span),
    Turn(usize),
}

pub(crate) struct Editor {
    text: Rc<str>,
    /// The stretch of `text` in the box: all of it, unless it is long.
    part: Range<usize>,
    history: History,
    /// To select once the text has been drawn.
    selection: Option<Range<usize>>,
    follows_mark: bool,
    area: NodeRef,
    frame: NodeRef,
}

impl Component for Editor {
    type Message = Event;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let text: Rc<str> = context.props().text().into();
        let (area, frame) = Default::default();
        let (part, history) = (part_around(&text, 0), History::default());
        Self { text, part, history, selection: None, follows_mark: false, area, frame }
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        let props = context.props();
        if props.text() != before.text() && props.text() != &*self.text {
            self.history.record(self.text.clone(), None);
            self.show(props.text().into());
        }
        let is_typing = document().active_element() == self.area.cast::<Element>();
        self.follows_mark = props.marks != before.marks && !is_typing;
        if let Some((mark, _)) = props.marks.iter().max_by_key(|(_, tone)| tone).filter(|_| self.follows_mark) {
            self.turn_to(mark.start);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let props = context.props();
        let Some(area) = self.area.cast::<HtmlTextAreaElement>() else { return false };
        let before = self.text.clone();
        match event {
            Event::Typed(is_key) => {
                let value = area.value();
                self.history.record(before.clone(), is_key.then(now));
                self.text = [&before[..self.part.start], &value, &before[self.part.end..]].concat().into();
                self.part.end = self.part.start + value.len();
                if value.len() > LONG_TEXT + LONG_TEXT / 4 {
                    self.part = part_around(&self.text, self.part.start);
                }
            }
            Event::Insert(text) => {
                let byte = |units: Option<u32>| self.part.start + from_utf16(&area.value(), units.unwrap_or(0));
                self.replace(
                    byte(area.selection_start().ok().flatten())..byte(area.selection_end().ok().flatten()),
                    &text,
                );
            }
            Event::Fix(Edit::Set { key, value }) => {
                props.send.emit(Action::Change(Change::default().set(key, value).set("step", "end")).into());
            }
            Event::Fix(Edit::Replace { span, text }) => {
                let range = Difference::between(props.annotations.text(), &before).carry(span.start..span.end);
                range.into_iter().for_each(|range| self.replace(range, &text));
            }
            Event::Travel(direction) => {
                if let Some(text) = self.history.travel(direction, before.clone()) {
                    let end = self.show(text);
                    self.select(end..end);
                }
            }
            Event::Locate(span) => self.select(span.start..span.end),
            Event::Turn(position) => {
                self.part = part_around(&self.text, position);
                self.frame.cast::<Element>().inspect(|frame| frame.set_scroll_top(0));
            }
        }
        if self.text != before {
            props.send.emit(Action::Type(props.annotations.key.to_string(), self.text.to_string()).into());
        }
        true
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let (Some(area), Some(frame)) = (self.area.cast::<HtmlTextAreaElement>(), self.frame.cast::<Element>()) else {
            return;
        };
        if let Some(selection) = self.selection.take() {
            let units = |byte: usize| to_utf16(&self.text[self.part.clone()], byte.saturating_sub(self.part.start));
            let _ = area.set_selection_range(units(selection.start), units(selection.end));
            let _ = area.focus();
        }
        if std::mem::take(&mut self.follows_mark)
            && let Ok(Some(mark)) = frame.query_selector(".step, .conflict, .because")
        {
            reveal(&frame, &mark);
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let id = format!("field-{}", props.annotations.key);
        let symbol = |symbol: &'static str| {
            let onclick = link.callback(move |_| Event::Insert(symbol.to_owned()));
            html! { <button class="small code" aria-label={format!("Insert {symbol}")} {onclick}>{symbol}</button> }
        };
        let multiline = props.multiline;
        let onkeydown = link.batch_callback(move |event: KeyboardEvent| {
            let direction = Direction::of_key(&event);
            (direction.is_some() || (event.key() == "Enter" && !multiline)).then(|| event.prevent_default());
            direction.map(Event::Travel)
        });
        // The box would stall on a long text before there was a chance to show only a part.
        let onpaste = link.batch_callback(|event: web_sys::Event| {
            let text = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok()?;
            (text.len() > LONG_TEXT && !text.contains("</structure>")).then(|| {
                event.prevent_default();
                Event::Insert(text.replace("\r\n", "\n").replace('\r', "\n"))
            })
        });
        let oninput = link.callback(|event: InputEvent| {
            let is_single = event.data().is_none_or(|data| data.chars().count() == 1);
            Event::Typed(is_single && !matches!(event.input_type().as_str(), "insertFromPaste" | "deleteByCut"))
        });
        let is_wrong = props.annotations.diagnostics().iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        let (shown, is_remarked) = (&self.text[self.part.clone()], !props.annotations.diagnostics().is_empty());
        html! {
            <div class={classes!("field", multiline.then_some("multiline"), self.text.trim().is_empty().then_some("blank"), is_remarked.then_some("remarked"))}>
                <div class="field-head">
                    <label for={id.clone()}>{&props.label}</label>
                    {for props.symbols.iter().copied().map(symbol)}
                    if !props.symbols.is_empty() {
                        <button class="small icon" aria-label="Undo typing" title="Undo (Ctrl+Z)"
                            disabled={!self.history.can(Direction::Undo)}
                            onclick={link.callback(|_| Event::Travel(Direction::Undo))}>{Icon::Undo.draw()}</button>
                    }
                    {props.tools.clone()}
                </div>
                <div class={classes!("editor", size_class(shown), is_wrong.then_some("faulty"))} ref={&self.frame}>
                    <div class="layers">
                        <pre aria-hidden="true">{paint::paint(&self.text, self.part.clone(), &props.annotations, &props.marks)}</pre>
                        <textarea {id} ref={&self.area} value={shown.to_owned()} placeholder={&props.placeholder}
                            aria-invalid={is_wrong.then_some("true")} spellcheck="false" autocapitalize="off"
                            autocomplete="off" autocorrect="off" {oninput} {onkeydown} {onpaste} />
                    </div>
                </div>
                if self.part.len() < self.text.len() { {self.pager(context)} }
                {problems::problems(&props.annotations, &link.callback(Event::Locate), &link.callback(Event::Fix))}
            </div>
        }
    }
}

impl Editor {
    /// Takes another text, and gives the end of what changed.
    fn show(&mut self, text: Rc<str>) -> usize {
        let difference = Difference::between(&self.text, &text);
        self.part = part_around(&text, difference.start);
        self.text = text;
        difference.new_end
    }

    fn replace(&mut self, range: Range<usize>, text: &str) {
        let (Some(before), Some(after)) = (self.text.get(..range.start), self.text.get(range.end..)) else { return };
        let changed = [before, text, after].concat();
        self.history.record(self.text.clone(), None);
        self.show(changed.into());
        self.select(range.start + text.len()..range.start + text.len());
    }

    fn select(&mut self, range: Range<usize>) {
        self.turn_to(range.start);
        self.selection = Some(range);
    }

    fn turn_to(&mut self, position: usize) {
        if !(self.part.start..=self.part.end).contains(&position) {
            self.part = part_around(&self.text, position);
        }
    }

    fn pager(&self, context: &Context<Self>) -> Html {
        let line_at =
            |position: usize| 1 + self.text.as_bytes()[..position].iter().filter(|&&byte| byte == b'\n').count();
        let Range { start, end } = self.part;
        let [first, last, all] = [start, end.saturating_sub(1).max(start), self.text.len()].map(line_at);
        let turn = |position: usize| context.link().callback(move |_| Event::Turn(position));
        let (send, key) = (&context.props().send, context.props().annotations.key.clone());
        html! {
            <div class="field-head">
                <span class="fact">{format!("Lines {first}–{last} of {all}")}</span>
                <button class="small" aria-label="Earlier lines" disabled={start == 0} onclick={turn(start.saturating_sub(1))}>{"‹"}</button>
                <button class="small" aria-label="Later lines" disabled={end == self.text.len()} onclick={turn(end)}>{"›"}</button>
                <button class="small" onclick={send.reform(move |_| Action::Type(key.to_string(), String::new()).into())}>{"Clear"}</button>
            </div>
        }
    }
}

/// Short texts are set large, for the back row; wide ones small, so that their rules do not wrap.
fn size_class(text: &str) -> &'static str {
    match text.lines().map(|line| line.chars().count()).max().unwrap_or(0) {
        ..=20 if !text.contains('\n') => "short",
        ..=26 => "",
        _ => "wide",
    }
}
