//! What the mouse, a finger and the keys mean in the editor.

use parsewalk_figure::Point;
use yew::prelude::*;

use super::model::{Edit, Part};
use super::{Drawing, Event, Order, Tool, picture};
use crate::browser::{closest, number_attribute};
use crate::editor::history::Direction;
use crate::stage::lens::Gesture;

const KEYS: [&str; 12] =
    ["n", "e", "s", "a", "Enter", "Escape", "Delete", "Backspace", "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];

/// Takes the editor's keys from the browser. That has to happen in the listener: `update` may come too late.
pub(super) fn claim_key(event: KeyboardEvent) -> Option<Event> {
    let is_plain = !(event.ctrl_key() || event.meta_key() || event.alt_key() || event.shift_key());
    let is_ours = match Direction::of_key(&event) {
        Some(_) => closest(&event, "textarea").is_none(),
        None => is_plain && closest(&event, ".picture").is_some() && KEYS.contains(&event.key().as_str()),
    };
    is_ours.then(|| {
        event.prevent_default();
        Event::Key(event)
    })
}

impl Drawing {
    pub(super) fn gesture(&mut self, gesture: Gesture) -> Option<Edit> {
        let edit = match &gesture {
            Gesture::Press(event) => {
                let node = closest(event, "[data-node]").and_then(|node| number_attribute(&node, "data-node"));
                self.held = node.map(|node| (node as u32, false));
                None
            }
            Gesture::Release(event) if event.button() == 0 && event.type_() == "pointerup" => self.release(event),
            _ => None,
        };
        let pulls_edge = matches!(&gesture, Gesture::Move(event) if self.tool == Tool::Edge || event.shift_key());
        let pointer = if let Gesture::Move(event) = &gesture { self.lens.point_under(event) } else { Point::default() };
        if let (Some(drag), Some((id, moved))) = (self.lens.take(gesture, self.diagram.bounds), &mut self.held) {
            let id = *id;
            if pulls_edge && !*moved {
                self.edge_from = self.name_of(id).map(|name| (name, pointer));
            } else if let Some(node) = self.diagram.nodes.iter_mut().find(|node| node.id == id) {
                (node.centre, *moved) = (node.centre + drag.by, true);
                self.diagram.reroute(|_| true);
            }
        }
        edit
    }

    fn release(&mut self, event: &PointerEvent) -> Option<Edit> {
        let at = self.lens.point_under(event);
        let target = picture::node_at(&self.diagram, at).and_then(|node| self.name_of(node.id));
        if let Some((id, true)) = self.held.take() {
            let name = self.name_of(id)?;
            return Some(Edit::Move(name.clone(), self.centre_of(&name)?));
        }
        if let Some((from, _)) = self.edge_from.take() {
            return Some(Edit::Connect(from, target?));
        }
        if self.lens.is_dragging {
            return None;
        }
        (self.selected, self.complaint) = (target.clone().map(Part::State).or_else(|| self.part_under(event)), None);
        match (self.tool, target) {
            (Tool::State, None) if self.selected.is_none() => return Some(Edit::AddState(at)),
            (Tool::Edge, Some(from)) => self.edge_from = Some((from, at)),
            _ => {}
        }
        None
    }

    pub(super) fn double_click(&mut self, event: &MouseEvent) -> Option<Edit> {
        closest(event, ".picture").filter(|_| self.tool == Tool::Select)?;
        self.focus_next = self.selected.is_some().then_some("textarea");
        self.selected.is_none().then(|| Edit::AddState(self.lens.point_under(event)))
    }

    pub(super) fn key(&mut self, event: &KeyboardEvent) -> Option<Order> {
        if let Some(direction) = Direction::of_key(event) {
            return Some(Order::Travel(direction));
        }
        let nudged = |name: &String, x, y| Some(Edit::Move(name.clone(), self.centre_of(name)? + Point { x, y }));
        Some(Order::Edit(match (event.key().as_str(), &self.selected) {
            ("n", _) => return Some(Order::NewState),
            ("Escape", _) => return Some(Order::Tool(Tool::Select)),
            ("Enter", Some(_)) | ("e", Some(Part::State(_))) => {
                self.focus_next = Some(if event.key() == "e" { "select" } else { "textarea" });
                return Some(Order::Tool(self.tool));
            }
            ("Delete" | "Backspace", Some(part)) => Edit::Delete(part.clone()),
            ("s", Some(Part::State(name))) => Edit::ToggleStart(name.clone()),
            ("a", Some(Part::State(name))) => Edit::ToggleAccepting(name.clone()),
            ("ArrowLeft", Some(Part::State(name))) => nudged(name, -10.0, 0.0)?,
            ("ArrowRight", Some(Part::State(name))) => nudged(name, 10.0, 0.0)?,
            ("ArrowUp", Some(Part::State(name))) => nudged(name, 0.0, -10.0)?,
            ("ArrowDown", Some(Part::State(name))) => nudged(name, 0.0, 10.0)?,
            _ => return None,
        }))
    }
}
