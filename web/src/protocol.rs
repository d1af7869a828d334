//! What the app and its workers say to each other. Both come from one build, so the encoding need not be stable.

use parsewalk_figure::{Frame, Viewport};
use parsewalk_lessons::{Choice, Download, Exercise, Export, Feedback, Page};
use parsewalk_notation::{Diagnostic, Route};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    /// A page is sent only when it may have changed.
    Show {
        route: Route,
        viewport: Viewport,
        with_page: bool,
    },
    Verdict {
        route: Route,
        pending: String,
    },
    /// Answers to the exercise at the route.
    Check {
        route: Route,
        answers: Vec<String>,
    },
    Another {
        route: Route,
        seed: u64,
    },
    /// Recognises a file. `current` is the view in use, with its method.
    Open {
        bytes: Vec<u8>,
        current: Route,
    },
    Export {
        route: Route,
        export: Export,
    },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Shown {
        page: Option<Box<Page>>,
        frame: Option<Frame>,
        exercise: Option<Exercise>,
    },
    Verdict(Choice),
    /// With the warnings about a JFLAP file, which the text made from it no longer earns.
    Opened(Route, Vec<Diagnostic>),
    Checked(Route, Vec<Feedback>),
    Exported(Download),
    Refused(Diagnostic),
}
