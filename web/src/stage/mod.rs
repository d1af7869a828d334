//! A frame's panels on the screen.

mod camera;
mod elements;
pub(crate) mod lens;
mod panel;
mod picture;
mod pointing;
mod scroller;

use std::rc::Rc;

use parsewalk_figure::markup::share_style;
use parsewalk_figure::{Arrangement, Frame, Panel, Share};
use yew::prelude::*;

pub(crate) use elements::{draw, rich, rich_with_links};
pub(crate) use pointing::Pointing;
pub(crate) use scroller::reveal;

use crate::app::Message;

/// Equal only to itself, which spares comparing a whole frame on every key.
pub(crate) struct Shared<T>(pub(crate) Rc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// One panel of a frame. It is drawn again only when its content differs.
#[derive(Clone)]
pub(crate) struct PanelOf(Rc<Frame>, usize);

impl std::ops::Deref for PanelOf {
    type Target = Panel;

    fn deref(&self) -> &Panel {
        self.0.panels.panels()[self.1]
    }
}

impl PartialEq for PanelOf {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) && self.1 == other.1 || **self == **other
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) frame: Shared<Frame>,
    /// Panels keep their zoom and their scroll for as long as this stays the same.
    pub(crate) lesson: Shared<parsewalk_lessons::Page>,
    pub(crate) send: Callback<Message>,
    /// The panel that the editor of machines or a table of answers stands in for. The others are then stacked.
    pub(crate) without: Option<usize>,
}

#[component]
pub(crate) fn Panels(props: &Props) -> Html {
    let Some(without) = props.without else { return arrange(&props.frame.0.panels, props, &mut 0) };
    let part = |(position, panel): (usize, &Panel)| {
        html! { <div class="part" style={share_style(Share::Weight(1.0))}>{panel_view(panel, position, props)}</div> }
    };
    html! { <div class="column">{for props.frame.0.panels.panels().into_iter().enumerate().filter(|(position, _)| *position != without).map(part)}</div> }
}

fn panel_view(panel: &Panel, position: usize, props: &Props) -> Html {
    let (lesson, send) = (props.lesson.clone(), props.send.clone());
    html! { <panel::PanelView key={&*panel.id} panel={PanelOf(props.frame.0.clone(), position)} {lesson} {send} /> }
}

fn arrange(arrangement: &Arrangement, props: &Props, next: &mut usize) -> Html {
    let (class, parts) = match arrangement {
        Arrangement::Panel(panel) => {
            *next += 1;
            return panel_view(panel, *next - 1, props);
        }
        Arrangement::Row(parts) => ("row", parts),
        Arrangement::Column(parts) => ("column", parts),
    };
    let parts = parts.iter().map(|(share, part)| {
        let class = if *share == Share::Fit { "part fit" } else { "part" };
        html! { <div {class} style={share_style(*share)}>{arrange(part, props, next)}</div> }
    });
    html! { <div {class}>{for parts}</div> }
}
