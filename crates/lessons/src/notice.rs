//! A lesson of one step, for when there is something to explain and nothing to run.

use parsewalk_figure::*;

use crate::Outline;
use crate::lesson::{Built, Lesson, built};

struct Notice {
    title: String,
    narration: Rich,
    lines: Vec<Line>,
}

/// `lines` give the details and the ways on.
pub(crate) fn notice(title: &str, narration: impl Into<Rich>, lines: Vec<Line>) -> Built {
    built(Notice { title: title.to_owned(), narration: narration.into(), lines })
}

impl Lesson for Notice {
    fn outline(&self) -> Outline {
        Outline::new(&self.title, &[])
    }

    fn last_step(&self) -> usize {
        0
    }

    fn caption(&self, _: usize) -> Caption {
        Caption::new(None, &self.narration)
    }

    fn panels(&self, _: usize, _: &Viewport) -> Arrangement {
        Panel::new("notice", &self.title, Text::focused(None, self.lines.clone())).into()
    }
}
