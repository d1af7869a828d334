//! Writing a drawing back into the text that it came from, with as little harm to that text as can be.

use super::parse::{Heading, dissect};
use super::{Sketch, read_sketch};
use crate::kind::is_xml;
use crate::text::is_line_end;

impl Sketch {
    /// Like [`Sketch::to_text`], but keeps the comments and the alphabet of `source`. If states have only moved, it
    /// keeps all but their positions.
    pub fn to_text_over(&self, source: &str) -> String {
        let fresh = self.to_text();
        if is_xml(source) {
            return fresh;
        }
        let is_positions = |line: &&str| dissect(line).1 == Some(Heading::Positions);
        let source = &source.replace("\r\n", "\n");
        let lines = source.trim_end().split(is_line_end).filter(|_| !source.trim().is_empty());
        if read_sketch(source, self.stack.is_some()).value.map(Self::unplaced) == Some(self.clone().unplaced()) {
            let kept = lines.filter(|line| !is_positions(line)).chain(fresh.lines().filter(is_positions));
            return kept.map(|line| format!("{line}\n")).collect();
        }

        // A comment stays on its line while that line is there, and otherwise goes above the machine.
        let mut above = String::new();
        let mut below: Vec<String> = fresh.lines().map(str::to_owned).collect();
        for line in lines {
            let (content, heading, comment) = dissect(line);
            match below.iter_mut().find(|own| *own == content) {
                _ if heading == Some(Heading::Alphabet) => above += &format!("{line}\n"),
                _ if comment.is_empty() => {}
                Some(own) => *own += &format!(" {comment}"),
                None => above += &format!("{comment}\n"),
            }
        }
        above + &below.iter().map(|line| format!("{line}\n")).collect::<String>()
    }

    fn unplaced(mut self) -> Self {
        self.states.iter_mut().for_each(|state| state.position = None);
        self
    }
}
