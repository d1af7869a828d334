//! Tables, strips and text: it keeps the focus in sight, and asks for more of a large table as the reader scrolls.

use parsewalk_figure::export::tabular;
use parsewalk_figure::markup::{self, Spacing};
use parsewalk_figure::{Body, Scroll, Table};
use web_sys::Element;
use yew::prelude::*;

use super::draw;
use super::panel::Props;
use crate::action::Action;
use crate::browser::{SizeWatch, number_attribute, select_all};

/// A new window is asked for when the middle of the view is this far from the middle of the window, as a part of it.
const DRIFT: usize = 8;

/// A place along one axis of the whole table: a row or column, and how far its start is from the middle of the view.
#[derive(Clone, Copy)]
struct Place {
    position: usize,
    offset: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Rows,
    Columns,
}

#[derive(Default)]
pub(super) struct Scroller {
    frame: NodeRef,
    /// Where the reader scrolled to. Rows differ from their spacers, so a new window has to be put back there.
    place: Option<[Option<Place>; 2]>,
    /// The scroll offsets that this code set, to tell their events from the reader's.
    placed_at: (i32, i32),
    watch: Option<SizeWatch>,
}

pub(super) enum Event {
    Scrolled,
    Resized,
}

impl Component for Scroller {
    type Message = Event;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let props = context.props();
        if matches!(event, Event::Resized) {
            Component::rendered(self, context, false);
            return false;
        }
        let (Body::Table(table), Some(frame)) = (&props.panel.body, self.frame.cast::<Element>()) else { return false };
        if !table.is_window() || self.placed_at == (frame.scroll_left(), frame.scroll_top()) {
            return false;
        }
        let places = [Axis::Rows, Axis::Columns].map(|axis| axis.middle(&frame, table));
        (self.place, self.placed_at) = (Some(places), (-1, -1));
        let [row, column] = places.map(|place| place.map_or(0, |place| place.position));
        if Axis::Rows.has_drifted(table, row) || Axis::Columns.has_drifted(table, column) {
            props.send.emit(Action::Scroll(props.panel.id.clone(), Some(Scroll::To { row, column })).into());
        }
        false
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        if context.props().lesson != before.lesson {
            self.place = None;
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { panel, send, .. } = context.props();
        let content = match &panel.body {
            Body::Strip(strip) => markup::strip(strip),
            Body::Text(text) => markup::text(text),
            _ => markup::table(&tabular(panel)),
        };
        html! {
            <div class="scroller" ref={&self.frame} tabindex="0" role="group" aria-label={format!("{} panel", panel.title)}
                onscroll={context.link().callback(|_| Event::Scrolled)}>
                {draw(content, send)}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Some(frame) = self.frame.cast::<Element>() else { return };
        self.watch = self.watch.take().or_else(|| SizeWatch::new(&frame, context.link().callback(|()| Event::Resized)));
        if let Ok(Some(focus)) = frame.query_selector(".focus") {
            self.place = None;
            reveal(&frame, &focus);
        } else if let Body::Table(table) = &context.props().panel.body
            && table.is_window()
        {
            let [row, column] = self.place.unwrap_or_default();
            Axis::Rows.restore(&frame, table, row);
            Axis::Columns.restore(&frame, table, column);
        } else {
            return;
        }
        self.placed_at = (frame.scroll_left(), frame.scroll_top());
    }
}

impl Axis {
    fn attribute(self) -> &'static str {
        if self == Self::Rows { "data-row" } else { "data-column" }
    }

    /// The start and the end of an element on the screen.
    fn extent(self, element: &Element) -> (f64, f64) {
        let area = element.get_bounding_client_rect();
        if self == Self::Rows { (area.top(), area.bottom()) } else { (area.left(), area.right()) }
    }

    fn centre(self, frame: &Element) -> f64 {
        let (start, end) = self.extent(frame);
        start.midpoint(end)
    }

    fn scroll_by(self, frame: &Element, distance: f64) {
        let (x, y) = if self == Self::Rows { (0.0, distance) } else { (distance, 0.0) };
        frame.scroll_by_with_x_and_y(x, y);
    }

    /// The first position in the window, how many it holds, and the range of all. The heading column never leaves.
    fn window(self, table: &Table) -> (usize, usize, std::ops::Range<usize>) {
        match self {
            Self::Rows => (table.first_row, table.rows.len(), 0..table.row_count),
            Self::Columns => (table.first_column, table.columns.len().saturating_sub(1), 1..table.column_count),
        }
    }

    fn has_drifted(self, table: &Table, position: usize) -> bool {
        let (first, size, all) = self.window(table);
        let wanted = position.saturating_sub(size / 2).min(all.end.saturating_sub(size)).max(all.start);
        let reaches_an_end = wanted == all.start || wanted + size == all.end;
        wanted.abs_diff(first) > if reaches_an_end { 0 } else { size / DRIFT }
    }

    fn drawn(self, frame: &Element) -> Vec<Element> {
        let elements = select_all(frame, &format!("[{}]", self.attribute()));
        elements.into_iter().skip(usize::from(self == Self::Columns)).collect()
    }

    /// What is in the middle of the view: something drawn, or else what the spacer there stands for.
    fn middle(self, frame: &Element, table: &Table) -> Option<Place> {
        let (drawn, centre) = (self.drawn(frame), self.centre(frame));
        let nearest = drawn.get(drawn.partition_point(|each| self.extent(each).1 < centre)).or(drawn.last())?;
        let (position, (start, end)) = (number_attribute(nearest, self.attribute())?, self.extent(nearest));
        let spacing = Spacing::of(table);
        let unit = f64::from(if self == Self::Rows { spacing.row } else { spacing.column });
        let beyond = ((centre - centre.clamp(start, end)) / unit) as isize;
        let position = position.saturating_add_signed(beyond).min(self.window(table).2.end - 1);
        Some(Place { position, offset: if beyond == 0 { start - centre } else { -unit / 2.0 } })
    }

    fn restore(self, frame: &Element, table: &Table, place: Option<Place>) {
        let (drawn, (first, size, all)) = (self.drawn(frame), self.window(table));
        if size == all.len() {
            return;
        }
        let (element, offset) = match place {
            // Otherwise the reader has scrolled on, and another window is on its way.
            Some(place) => (place.position.checked_sub(first).and_then(|shown| drawn.get(shown)), place.offset),
            None => (drawn.first(), self.extent(frame).0 + 200.0 - self.centre(frame)),
        };
        if let Some(element) = element {
            self.scroll_by(frame, self.extent(element).0 - self.centre(frame) - offset);
        }
    }
}

/// Scrolls `frame` alone, and only if `target` is out of its sight or under its fixed headings.
pub(crate) fn reveal(frame: &Element, target: &Element) {
    let corner = frame.query_selector("thead tr > :not(.left):first-child").ok().flatten();
    let heading = frame.query_selector("thead").ok().flatten();
    for (axis, cover, size) in
        [(Axis::Rows, heading, frame.client_height()), (Axis::Columns, corner, frame.client_width())]
    {
        let (start, end) = axis.extent(target);
        let edge = axis.extent(frame).0;
        let is_cover = axis == Axis::Columns && target.previous_element_sibling().is_none();
        let near = cover.filter(|_| !is_cover).map_or(edge, |cover| axis.extent(&cover).1.max(edge));
        let far = edge + f64::from(size);
        if start < near - 1.0 || end > far + 1.0 {
            axis.scroll_by(frame, (start.midpoint(end) - near.midpoint(far)).min(start - near));
        }
    }
}
