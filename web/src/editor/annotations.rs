use std::rc::Rc;

use parsewalk_lessons::{Control, Field};
use parsewalk_notation::{Diagnostic, Highlight};

use crate::state::Reading;

/// What the worker last said about one text box. It may be about an earlier text.
#[derive(Clone)]
pub(crate) struct Annotations {
    /// The link parameter that the box edits.
    pub(crate) key: Rc<str>,
    pub(crate) reading: Option<Reading>,
}

impl PartialEq for Annotations {
    fn eq(&self, other: &Self) -> bool {
        let page = |annotations: &Self| annotations.reading.as_ref().map(|reading| Rc::as_ptr(&reading.page));
        self.key == other.key && page(self) == page(other)
    }
}

impl Annotations {
    /// The text that the spans refer to.
    pub(super) fn text(&self) -> &str {
        self.reading.as_ref().and_then(|reading| reading.route.get(&self.key)).unwrap_or_default()
    }

    pub(super) fn highlights(&self) -> &[Highlight] {
        self.lists().0
    }

    pub(super) fn diagnostics(&self) -> &[Diagnostic] {
        self.lists().1
    }

    fn lists(&self) -> (&[Highlight], &[Diagnostic]) {
        match (&self.reading, self.field()) {
            (Some(Reading { page, .. }), _) if &*self.key == "src" => (&page.highlights, &page.diagnostics),
            (_, Some(field)) => (&field.highlights, &field.diagnostics),
            _ => (&[], &[]),
        }
    }

    fn field(&self) -> Option<&Field> {
        self.reading.as_ref()?.page.summary.as_ref()?.controls.iter().find_map(|control| match control {
            Control::Field(field) if *field.key == *self.key => Some(field),
            _ => None,
        })
    }
}
