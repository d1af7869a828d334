use serde::{Deserialize, Serialize};

/// Names a thing that may appear in several panels: a kind (any letter) and two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key(char, u32, u32);

impl Key {
    pub fn of(kind: char, index: usize) -> Self {
        Self::pair(kind, index, 0)
    }

    pub fn pair(kind: char, first: usize, second: usize) -> Self {
        Self(kind, first as u32, second as u32)
    }
}

impl std::fmt::Display for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}-{}", self.0, self.1, self.2)
    }
}

/// How an element answers the pointer.
///
/// Pointing at it lights every element that has one of its `keys` or of its `lights` among its own `keys`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    pub keys: Vec<Key>,
    pub lights: Vec<Key>,
    pub click: Option<Click>,
}

impl Link {
    pub fn key(key: Key) -> Self {
        Self { keys: vec![key], ..Self::default() }
    }

    pub fn step(step: usize) -> Self {
        Self::default().jumping_to(step)
    }

    pub fn change(change: Change) -> Self {
        Self { click: Some(Click::Change(change)), ..Self::default() }
    }

    pub fn lighting(mut self, keys: impl IntoIterator<Item = Key>) -> Self {
        self.lights.extend(keys);
        self
    }

    pub fn jumping_to(self, step: usize) -> Self {
        self.clicking(Some(Click::Step(step)))
    }

    pub fn clicking(self, click: Option<Click>) -> Self {
        Self { click, ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Click {
    /// Go to the step that explains the element.
    Step(usize),
    Change(Change),
}

/// An edit of the address. It is the only way in which a lesson acts, so every state has a link and Back undoes it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    pub view: Option<String>,
    /// Parameters to set or, with `None`, to remove. `step` is removed unless it is set here.
    pub parameters: Vec<(String, Option<String>)>,
}

impl Change {
    pub fn view(view: impl Into<String>) -> Self {
        Self { view: Some(view.into()), parameters: Vec::new() }
    }

    pub fn set(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        self.parameters.push((key.into(), Some(value.into())));
        self
    }

    pub fn unset(mut self, key: impl Into<String>) -> Self {
        self.parameters.push((key.into(), None));
        self
    }
}
