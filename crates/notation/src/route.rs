use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// All that a link holds: a view and its parameters (`src`, `input`, `method`, `step` and any others).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Route {
    pub view: String,
    parameters: BTreeMap<String, String>,
}

impl Route {
    pub fn new(view: impl Into<String>) -> Self {
        Self { view: view.into(), parameters: BTreeMap::new() }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.parameters.get(key).map(String::as_str)
    }

    pub fn set(&mut self, key: impl Into<String>, value: impl Into<String>) {
        self.parameters.insert(key.into(), value.into());
    }

    pub fn with(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        self.set(key, value);
        self
    }

    pub fn remove(&mut self, key: &str) -> Option<String> {
        self.parameters.remove(key)
    }

    pub fn parameters(&self) -> impl Iterator<Item = (&str, &str)> {
        self.parameters.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn source(&self) -> &str {
        self.get("src").unwrap_or_default()
    }

    pub fn input(&self) -> &str {
        self.get("input").unwrap_or_default()
    }
}
