//! What a command gives back.

use parsewalk_engine::Limit;
use parsewalk_notation::Diagnostic;
use serde_json::Value;

use crate::source::Remark;

/// Made by [`Context::answer`](crate::context::Context::answer).
pub(crate) struct Answer {
    /// False for a sound "no": rejected, conflicts, not equivalent.
    pub(crate) yes: bool,
    pub(crate) body: Body,
}

pub(crate) enum Body {
    Json(Object),
    Text(String),
}

impl Answer {
    pub(crate) fn status(&self) -> u8 {
        u8::from(!self.yes)
    }
}

/// A JSON object that is written as it grows, so that a table of a million cells is never held as values.
#[derive(Default)]
pub(crate) struct Object {
    members: String,
}

impl Object {
    pub(crate) fn with(self, key: &str, value: impl Into<Value>) -> Self {
        self.with_written(key, &value.into().to_string())
    }

    pub(crate) fn with_rows(self, key: &str, rows: impl Iterator<Item = Value>) -> Self {
        let mut object = self.with_written(key, "[");
        for (position, row) in rows.enumerate() {
            object.members += if position > 0 { "," } else { "" };
            object.members += &row.to_string();
        }
        object.members.push(']');
        object
    }

    pub(crate) fn with_object(self, key: &str, object: Self) -> Self {
        self.with_written(key, &object.finish())
    }

    /// Adds the members of a `json!({ … })`.
    pub(crate) fn and(self, value: Value) -> Self {
        let members = value.as_object().into_iter().flatten();
        members.fold(self, |object, (key, value)| object.with_written(key, &value.to_string()))
    }

    /// `value` is JSON already.
    pub(crate) fn with_written(mut self, key: &str, value: &str) -> Self {
        let comma = if self.members.is_empty() { "" } else { "," };
        self.members += &format!("{comma}{}:{value}", Value::from(key));
        self
    }

    pub(crate) fn finish(mut self) -> String {
        self.members.insert(0, '{');
        self.members + "}"
    }
}

impl From<Value> for Object {
    fn from(value: Value) -> Self {
        Self::default().and(value)
    }
}

/// Bad input, or a limit: one error or more.
pub(crate) struct Failure(pub(crate) Vec<Remark>);

impl Failure {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self(vec![Remark::unplaced(error)])
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Diagnostic::from(limit).into()
    }
}
