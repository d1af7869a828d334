//! Undo and redo. The browser's own forgets everything once a fix, a button or a file changes the text.

use std::rc::Rc;

/// Keys this close together are undone as one.
const PAUSE_MS: f64 = 700.0;
const MOST_BYTES: usize = 32 << 20;

#[derive(Default)]
pub(crate) struct History {
    past: Vec<Rc<str>>,
    future: Vec<Rc<str>>,
    last_typed: Option<f64>,
}

impl History {
    /// Notes that `before` has been replaced: by a key at the time given, or else in one go.
    pub(crate) fn record(&mut self, before: Rc<str>, typed_at: Option<f64>) {
        let continues = typed_at.zip(self.last_typed).is_some_and(|(now, last)| now - last < PAUSE_MS);
        self.last_typed = typed_at;
        self.future.clear();
        if !continues {
            self.past.push(before);
        }
        while self.past.iter().map(|text| text.len()).sum::<usize>() > MOST_BYTES {
            self.past.remove(0);
        }
    }

    pub(crate) fn can(&self, direction: Direction) -> bool {
        !if direction == Direction::Undo { &self.past } else { &self.future }.is_empty()
    }

    pub(crate) fn travel(&mut self, direction: Direction, current: Rc<str>) -> Option<Rc<str>> {
        let (from, to) = match direction {
            Direction::Undo => (&mut self.past, &mut self.future),
            Direction::Redo => (&mut self.future, &mut self.past),
        };
        let text = from.pop()?;
        to.push(current);
        self.last_typed = None;
        Some(text)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Undo,
    Redo,
}

impl Direction {
    pub(crate) fn of_key(event: &web_sys::KeyboardEvent) -> Option<Self> {
        match event.key().as_str() {
            _ if !(event.ctrl_key() || event.meta_key()) || event.alt_key() => None,
            "z" | "Z" if !event.shift_key() => Some(Self::Undo),
            "z" | "Z" | "y" | "Y" => Some(Self::Redo),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_burst_of_keys_is_one_step_and_a_fix_is_another() {
        let mut history = History::default();
        history.record("".into(), Some(0.0));
        history.record("a".into(), Some(100.0));
        history.record("ab".into(), None);
        assert_eq!(history.travel(Direction::Undo, "(ab)".into()).as_deref(), Some("ab"));
        assert_eq!(history.travel(Direction::Undo, "ab".into()).as_deref(), Some(""));
        assert!(!history.can(Direction::Undo));
        assert_eq!(history.travel(Direction::Redo, "".into()).as_deref(), Some("ab"));
    }
}
