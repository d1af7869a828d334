//! Pan and zoom by mouse, touch and keyboard, for any drawing.

use gloo_events::{EventListener, EventListenerOptions};
use parsewalk_figure::{Point, Rect};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::camera::Camera;
use crate::browser::{SizeWatch, closest, document};
use crate::view::Icon;

/// A press that moves less than this is a click.
const SLOP: f32 = 4.0;
const ZOOM_STEP: f32 = 1.3;

pub(crate) enum Gesture {
    Resized,
    Press(PointerEvent),
    Move(PointerEvent),
    Release(PointerEvent),
    Zoom(f32, Point),
    Pan(Point),
    Fit,
}

/// A press on a node that has turned into a drag.
pub(crate) struct Drag {
    pub(crate) node: usize,
    /// Since the last report, in the drawing's units.
    pub(crate) by: Point,
}

#[derive(Default)]
pub(crate) struct Lens {
    frame: NodeRef,
    size: Point,
    /// Read only when the size changes, since reading it makes the browser lay out a half-drawn step.
    magnification: f32,
    pub(crate) camera: Camera,
    /// Whether the user has taken the camera over.
    pub(crate) is_held: bool,
    /// The pointers that are down, each with its offset from the middle of the panel.
    pointers: Vec<(i32, Point)>,
    pressed_node: Option<usize>,
    pub(crate) is_dragging: bool,
    watch: Option<(Option<SizeWatch>, EventListener)>,
}

fn offset(frame: &Element, event: &MouseEvent) -> Point {
    let area = frame.get_bounding_client_rect();
    let x = f64::from(event.client_x()) - area.left().midpoint(area.right());
    Point { x: x as f32, y: (f64::from(event.client_y()) - area.top().midpoint(area.bottom())) as f32 }
}

impl Lens {
    /// Call once the frame is in the page.
    pub(crate) fn attach(&mut self, report: &Callback<Gesture>) {
        let Some(frame) = self.frame.cast::<Element>().filter(|_| self.watch.is_none()) else { return };
        let (zoomed, options, target) = (report.clone(), EventListenerOptions::enable_prevent_default(), frame.clone());
        let on_wheel = EventListener::new_with_options(&frame, "wheel", options, move |event| {
            let event: &WheelEvent = event.unchecked_ref();
            // Where the page can scroll, or is inside another, the wheel belongs to it.
            let scrolls = document().document_element().is_some_and(|page| page.scroll_height() > page.client_height());
            if event.ctrl_key() || !(scrolls || closest(event, ".embedded").is_some()) {
                event.prevent_default();
                let factor = 1.0 - event.delta_y().clamp(-30.0, 30.0) as f32 / 200.0;
                zoomed.emit(Gesture::Zoom(factor, offset(&target, event)));
            }
        });
        self.watch = Some((SizeWatch::new(&frame, report.reform(|()| Gesture::Resized)), on_wheel));
        report.emit(Gesture::Resized);
    }

    /// Frames the drawing, unless the user has chosen what to see.
    pub(crate) fn follow(&mut self, bounds: Rect, focus: Option<Rect>) {
        if !self.is_held {
            self.camera = self.camera.following(bounds, focus, self.size, self.magnification);
        }
    }

    pub(crate) fn point_under(&self, event: &MouseEvent) -> Point {
        self.camera.point_at(self.frame.cast().map(|frame| offset(&frame, event)).unwrap_or_default())
    }

    pub(crate) fn element(&self) -> Option<Element> {
        self.frame.cast()
    }

    pub(crate) fn take(&mut self, gesture: Gesture, bounds: Rect) -> Option<Drag> {
        let frame = self.frame.cast::<Element>()?;
        match gesture {
            Gesture::Resized => {
                self.size = Point { x: frame.client_width() as f32, y: frame.client_height() as f32 };
                self.magnification = magnification();
            }
            Gesture::Press(event) if event.button() == 0 => {
                if event.is_primary() {
                    self.pointers.clear();
                }
                self.pointers.push((event.pointer_id(), offset(&frame, &event)));
                let node = closest(&event, "[data-node]").filter(|_| self.pointers.len() == 1);
                self.pressed_node = node.and_then(|node| crate::browser::number_attribute(&node, "data-node"));
            }
            Gesture::Press(_) => {}
            Gesture::Move(event) => return self.drag(&frame, &event),
            Gesture::Release(event) => {
                self.pointers.retain(|(id, _)| *id != event.pointer_id());
                self.is_dragging &= !self.pointers.is_empty();
            }
            Gesture::Zoom(factor, at) => self.hold(self.camera.zoomed(factor, at)),
            Gesture::Pan(by) => self.hold(self.camera.panned(by)),
            // The first press shows the whole; the next hands the camera back to the lesson.
            Gesture::Fit => {
                let whole = self.camera.following(bounds, None, self.size, self.magnification);
                (self.is_held, self.camera) = (self.camera != whole, whole);
            }
        }
        None
    }

    fn hold(&mut self, camera: Camera) {
        (self.camera, self.is_held) = (camera, true);
    }

    fn drag(&mut self, frame: &Element, event: &PointerEvent) -> Option<Drag> {
        let position = self.pointers.iter().position(|(id, _)| *id == event.pointer_id() && event.buttons() != 0)?;
        let (from, to) = (self.pointers[position].1, offset(frame, event));
        let by = Point { x: to.x - from.x, y: to.y - from.y };
        if !self.is_dragging && by.x.hypot(by.y) < SLOP {
            return None;
        }
        // Capturing only now leaves a plain click to the element under the pointer.
        let _ = frame.set_pointer_capture(event.pointer_id());
        (self.pointers[position].1, self.is_dragging) = (to, true);
        match (self.pressed_node, &self.pointers[..]) {
            (_, [first, second]) => {
                let other = if position == 0 { second.1 } else { first.1 };
                let distance = |point: Point| (point.x - other.x).hypot(point.y - other.y).max(1.0);
                self.hold(self.camera.zoomed(distance(to) / distance(from), other));
            }
            (Some(node), _) => {
                self.hold(self.camera);
                return Some(Drag { node, by: Point { x: by.x / self.camera.scale, y: by.y / self.camera.scale } });
            }
            (None, _) => self.hold(self.camera.panned(by)),
        }
        None
    }

    /// `content` in the drawing's units, with the buttons that zoom it.
    pub(crate) fn view(&self, name: &str, content: Html, report: &Callback<Gesture>) -> Html {
        let keys = report.clone();
        let onkeydown = Callback::from(move |event: KeyboardEvent| {
            if let Some(gesture) = key(&event) {
                event.prevent_default();
                keys.emit(gesture);
            }
        });
        let tool = |icon: Icon, label: &str, gesture: fn() -> Gesture| {
            let (title, label) = (label.to_owned(), format!("{label}: {name}"));
            html! { <button class="tool" {title} aria-label={label} onclick={report.reform(move |_| gesture())}>{icon.draw()}</button> }
        };
        let onpointermove = (!self.pointers.is_empty()).then(|| report.reform(Gesture::Move));
        html! {
            <div class="lens">
                <div class={classes!("picture", self.is_held.then_some("held"))} ref={&self.frame} tabindex="0" role="group"
                    aria-label={format!("{name} drawing")} {onkeydown} {onpointermove} onpointerdown={report.reform(Gesture::Press)}
                    onpointerup={report.reform(Gesture::Release)} onpointercancel={report.reform(Gesture::Release)}>
                    <svg>if self.size.x > 0.0 { <g class="camera" style={self.camera.style(self.size)}>{content}</g> }</svg>
                </div>
                <span class="tools">
                    {tool(Icon::Plus, "Zoom in", || Gesture::Zoom(ZOOM_STEP, Point::default()))}
                    {tool(Icon::Minus, "Zoom out", || Gesture::Zoom(1.0 / ZOOM_STEP, Point::default()))}
                    {tool(Icon::Fit, "Fit", || Gesture::Fit)}
                </span>
            </div>
        }
    }
}

fn key(event: &KeyboardEvent) -> Option<Gesture> {
    let pan = |x, y| event.shift_key().then_some(Gesture::Pan(Point { x, y }));
    match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() => None,
        "+" | "=" => Some(Gesture::Zoom(ZOOM_STEP, Point::default())),
        "-" => Some(Gesture::Zoom(1.0 / ZOOM_STEP, Point::default())),
        "0" => Some(Gesture::Fit),
        "ArrowLeft" => pan(60.0, 0.0),
        "ArrowRight" => pan(-60.0, 0.0),
        "ArrowUp" => pan(0.0, 60.0),
        "ArrowDown" => pan(0.0, -60.0),
        _ => None,
    }
}

/// How much larger than usual the page's type is: on a large screen, or while presenting.
fn magnification() -> f32 {
    document().get_element_by_id("ruler").map_or(1.0, |ruler| ruler.client_width() as f32 / 160.0)
}
