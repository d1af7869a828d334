//! A diagram or a tree. States can be dragged aside, and stay where they were put for the rest of the lesson.

use parsewalk_figure::{Body, Point, Rect, markup};
use yew::prelude::*;

use super::draw;
use super::lens::{Gesture, Lens};
use super::panel::Props;

#[derive(Default)]
pub(super) struct Picture {
    lens: Lens,
    /// How far each dragged node is from where layout put it.
    moved: Vec<(u32, Point)>,
    /// Kept, so that panning does not draw it afresh.
    content: Html,
}

impl Component for Picture {
    type Message = Gesture;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut picture = Self::default();
        picture.redraw(context.props());
        picture
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        if context.props().lesson != before.lesson {
            self.lens.is_held = false;
            self.moved.clear();
        }
        self.redraw(context.props());
        true
    }

    fn update(&mut self, context: &Context<Self>, gesture: Gesture) -> bool {
        let (bounds, focus) = extent(context.props());
        if let Some(drag) = self.lens.take(gesture, bounds) {
            let id = drag.node as u32;
            let before = self.moved.extract_if(.., |(other, _)| *other == id).last().unwrap_or_default().1;
            self.moved.push((id, before + drag.by));
            self.redraw(context.props());
        }
        self.lens.follow(bounds, focus);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.lens.view(&context.props().panel.title, self.content.clone(), &context.link().callback(|gesture| gesture))
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.lens.attach(&context.link().callback(|gesture| gesture));
    }
}

impl Picture {
    fn redraw(&mut self, props: &Props) {
        let drawing = match &props.panel.body {
            Body::Diagram(diagram) if self.moved.is_empty() => markup::diagram(diagram),
            Body::Diagram(diagram) => {
                let mut diagram = diagram.clone();
                let shift = |id| self.moved.iter().find(|(other, _)| *other == id).map(|(_, by)| *by);
                for node in &mut diagram.nodes {
                    node.centre = node.centre + shift(node.id).unwrap_or_default();
                }
                diagram.reroute(|edge| shift(edge.from).or(shift(edge.to)).is_some());
                markup::diagram(&diagram)
            }
            Body::Tree(tree) => markup::tree(tree),
            _ => return,
        };
        self.content = draw(drawing, &props.send);
        let (bounds, focus) = extent(props);
        self.lens.follow(bounds, focus);
    }
}

fn extent(props: &Props) -> (Rect, Option<Rect>) {
    match &props.panel.body {
        Body::Diagram(diagram) => (diagram.bounds, diagram.focus),
        Body::Tree(tree) => (tree.bounds, tree.focus),
        _ => Default::default(),
    }
}
