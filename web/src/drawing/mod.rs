//! The editor of machines. The source text stays the one record: each edit is written back to it.

mod controls;
mod input;
mod model;
mod picture;

use std::rc::Rc;

use parsewalk_figure::{Body, Diagram, Frame, Point};
use parsewalk_notation::{Route, Sketch, read_sketch};
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use model::{Edit, Part, bring_into_frame, index_of};

use crate::action::Action;
use crate::app::Message;
use crate::browser::{self, closest, number_attribute};
use crate::editor::history::{Direction, History};
use crate::stage::Shared;
use crate::stage::lens::{Gesture, Lens};

/// Past this size a machine is shown like any other lesson, and edited as text.
const LARGEST: (usize, usize) = (60, 40_000);

/// The sketch to edit, if the route's view is a drawing one and its text can be read.
pub(crate) fn sketch_of(route: &Route) -> Option<Sketch> {
    let is_drawn = matches!(route.view.as_str(), "draw" | "pda-draw") && route.get("embed").is_none();
    let source = Some(route.source()).filter(|source| is_drawn && source.len() <= LARGEST.1)?;
    read_sketch(source, route.view == "pda-draw").value.filter(|sketch| sketch.states.len() <= LARGEST.0)
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) sketch: Sketch,
    pub(crate) source: AttrValue,
    /// The lesson's frame, once there is one for this very text.
    pub(crate) frame: Option<Shared<Frame>>,
    /// Whether that frame may still come.
    pub(crate) is_waiting: bool,
    pub(crate) send: Callback<Message>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Tool {
    #[default]
    Select,
    State,
    Edge,
}

pub(crate) enum Event {
    Gesture(Gesture),
    Key(KeyboardEvent),
    DoubleClick(MouseEvent),
    Focus(FocusEvent),
    Order(Order),
}

#[derive(Clone)]
pub(crate) enum Order {
    Edit(Edit),
    Tool(Tool),
    NewState,
    Travel(Direction),
    Download,
}

#[derive(Default)]
pub(crate) struct Drawing {
    /// Ahead of the props for the moment between an edit and its return as text.
    sketch: Sketch,
    source: Rc<str>,
    diagram: Diagram,
    /// Whether the text was written by an edit here, so that nothing may move.
    is_arranged: bool,
    lens: Lens,
    history: History,
    tool: Tool,
    selected: Option<Part>,
    /// The state that a new edge leaves, and where the pointer has drawn it to.
    edge_from: Option<(String, Point)>,
    /// The node under the pointer since it went down, and whether it has been moved.
    held: Option<(u32, bool)>,
    complaint: Option<String>,
    text_box: NodeRef,
    /// A selector for what to focus once it has been drawn.
    focus_next: Option<&'static str>,
}

impl Component for Drawing {
    type Message = Event;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut drawing = Self { source: context.props().source.as_str().into(), ..Self::default() };
        drawing.adopt(context.props());
        drawing
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        let props = context.props();
        if props.source != before.source && *props.source != *self.source {
            self.history.record(std::mem::replace(&mut self.source, props.source.as_str().into()), None);
            (self.lens.is_held, self.is_arranged, self.complaint) = (false, false, None);
        }
        self.adopt(props);
        true
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let order = match event {
            Event::Order(order) => Some(order),
            Event::Gesture(gesture) => self.gesture(gesture).map(Order::Edit),
            Event::Key(event) => self.key(&event),
            Event::DoubleClick(event) => self.double_click(&event).map(Order::Edit),
            Event::Focus(event) => {
                self.selected = self.part_under(&event).or(self.selected.take());
                None
            }
        };
        if let Some(order) = order {
            self.obey(order, &context.props().send);
        }
        self.lens.follow(self.diagram.bounds, None);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.draw(context)
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.lens.attach(&context.link().callback(Event::Gesture));
        let panel = self.lens.element().and_then(|frame| frame.closest(".sketch").ok()?);
        let target =
            self.focus_next.take().zip(panel).and_then(|(selector, panel)| panel.query_selector(selector).ok()?);
        if let Some(target) = target {
            browser::focus(&target);
            if Some(target) == self.text_box.cast::<Element>() {
                self.text_box.cast::<HtmlInputElement>().inspect(|text_box| text_box.select());
            }
        }
    }
}

impl Drawing {
    fn adopt(&mut self, props: &Props) {
        let lesson = props.frame.as_ref().and_then(|frame| match &frame.0.panels.panels().first()?.body {
            Body::Diagram(diagram) => Some(diagram),
            _ => None,
        });
        let awaits_layout = lesson.is_none() && props.is_waiting && !self.is_arranged;
        let is_dragging = self.held.is_some_and(|(_, moved)| moved);
        if *props.source == *self.source && !awaits_layout && !is_dragging {
            self.sketch = props.sketch.clone();
            self.diagram = picture::diagram(&self.sketch, lesson, self.is_arranged);
            self.lens.follow(self.diagram.bounds, None);
        }
    }

    fn name_of(&self, node: u32) -> Option<String> {
        Some(self.sketch.states.get(node as usize)?.name.clone())
    }

    fn centre_of(&self, name: &str) -> Option<Point> {
        let id = index_of(&self.sketch, name)? as u32;
        Some(self.diagram.nodes.iter().find(|node| node.id == id)?.centre)
    }

    fn part_under(&self, event: &web_sys::Event) -> Option<Part> {
        let element = closest(event, "[data-node], [data-edge]")?;
        if let Some(node) = number_attribute(&element, "data-node") {
            return self.name_of(node as u32).map(Part::State);
        }
        let id = number_attribute(&element, "data-edge")? as u32;
        let edge = self.diagram.edges.iter().find(|edge| edge.id == id)?;
        Some(Part::Edge(self.name_of(edge.from)?, self.name_of(edge.to)?))
    }

    fn obey(&mut self, order: Order, send: &Callback<Message>) {
        let before = self.source.clone();
        self.complaint = None;
        match order {
            Order::Tool(tool) => (self.tool, self.edge_from) = (tool, None),
            Order::Edit(edit) => self.complaint = self.edit(edit).err(),
            Order::NewState => {
                let beside = if let Some(Part::State(name)) = &self.selected { self.centre_of(name) } else { None };
                let place = picture::free_place(&self.diagram, beside.unwrap_or(self.lens.camera.centre));
                self.complaint = self.edit(Edit::AddState(place)).err();
                (self.lens.is_held, self.focus_next) = (false, Some(".selected"));
            }
            Order::Travel(direction) => {
                self.source = self.history.travel(direction, before.clone()).unwrap_or(before.clone());
                (self.lens.is_held, self.is_arranged) = (false, false);
            }
            Order::Download => {
                let file = self.sketch.to_jflap().map_err(|error| error.message);
                let failed = |_| "The browser could not make the file.".to_owned();
                self.complaint =
                    file.and_then(|file| browser::download_text("machine.jff", &file).map_err(failed)).err();
            }
        }
        if self.source != before {
            send.emit(Action::Type("src".to_owned(), self.source.to_string()).into());
        }
    }

    fn edit(&mut self, edit: Edit) -> Result<(), String> {
        // From the first edit on, every state stays where it is seen.
        let mut sketch = self.sketch.clone();
        for node in &self.diagram.nodes {
            if let Some(state) = sketch.states.get_mut(node.id as usize) {
                state.position = Some((node.centre.x.round(), node.centre.y.round()));
            }
        }
        self.focus_next = match edit {
            Edit::Connect(..) => Some("textarea"),
            Edit::Delete(_) => Some(".picture"),
            _ => None,
        };
        if edit == Edit::Clear {
            self.tool = Tool::State;
        }
        let is_tidying = edit == Edit::Tidy;
        self.selected = edit.apply(&mut sketch)?;
        self.lens.camera.centre = self.lens.camera.centre + bring_into_frame(&mut sketch);
        (self.lens.is_held, self.is_arranged) = (!is_tidying, !is_tidying);
        let text: Rc<str> = sketch.to_text_over(&self.source).into();
        if text != self.source {
            self.history.record(std::mem::replace(&mut self.source, text), None);
        }
        if !is_tidying {
            self.diagram = picture::diagram(&sketch, None, true);
            self.sketch = sketch;
        }
        Ok(())
    }
}
