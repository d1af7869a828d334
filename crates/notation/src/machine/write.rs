//! A machine's text is written from its sketch, whose labels are pieces of that text.

use super::fields::Field;
use super::label::{StackWriter, input_label, state_name, write_spaced};
use super::parse::ARROWS;
use super::{Sketch, SketchEdge, SketchStack, Written};
use crate::text::is_line_end;

impl Written {
    /// One edge a move.
    pub(super) fn to_sketch(&self) -> Sketch {
        let strings = self.moves.iter().flat_map(|made| [&made.pop[..], &made.push[..]]);
        let writer = self.stack.as_ref().map(|stack| StackWriter::new(&stack.initial, strings));
        let edges = self.moves.iter().map(|made| {
            let read = input_label(&made.read);
            let label = writer.as_ref().map_or(read.clone(), |writer| {
                format!("{read}, {} → {}", writer.write(&made.pop), writer.write(&made.push))
            });
            SketchEdge { from: made.from, to: made.to, label }
        });
        let stack = self.stack.as_ref().map(|stack| SketchStack {
            initial: write_spaced(&stack.initial, true),
            accepts_when_empty: stack.accepts_when_empty,
        });
        Sketch { states: self.states.clone(), start: self.start, edges: edges.collect(), stack }
    }

    pub(super) fn to_text(&self) -> String {
        self.to_sketch().to_text()
    }
}

impl Sketch {
    /// The machine's text, positions included. A label that is not well formed is written as it is, for the reader
    /// to point at.
    pub fn to_text(&self) -> String {
        let names: Vec<String> = self.states.iter().map(|state| state_name(&state.name)).collect();
        let edges = || self.edges.iter().filter(|edge| edge.from.max(edge.to) < names.len());
        let start = self.start.filter(|&start| start < names.len());
        let mut text = String::new();

        // The list of states is needed only if the rest would bring them in otherwise, or not at all.
        let mentions = start.into_iter().chain(edges().flat_map(|edge| [edge.from, edge.to]));
        let in_order = mentions.into_iter().try_fold(0, |seen, state| (state <= seen).then_some(seen.max(state + 1)));
        if in_order != Some(names.len()) {
            text += &format!("states: {}\n", names.join(", "));
        }
        text.extend(start.map(|start| format!("start: {}\n", names[start])));
        text.extend(self.stack.iter().map(|stack| format!("stack: {}\n", stack.initial)));
        let accepting: Vec<&str> = names
            .iter()
            .zip(&self.states)
            .filter(|(_, state)| state.accepting)
            .map(|(name, _)| name.as_str())
            .collect();
        match self.stack.as_ref().map(|stack| stack.accepts_when_empty) {
            _ if !accepting.is_empty() => text += &format!("accept: {}\n", accepting.join(", ")),
            Some(false) => text += "accept: ∅\n",
            _ => {}
        }
        text.extend(self.stack.iter().filter(|stack| stack.accepts_when_empty).map(|_| "accept: empty stack\n"));
        for edge in edges() {
            text += &move_lines(&names[edge.from], &edge.label, &names[edge.to], self.stack.is_some());
        }

        let place = |(name, state): (&String, &super::SketchState)| {
            state.position.map(|(x, y)| format!("{name} ({}, {})", x.round() as i32, y.round() as i32))
        };
        let places: Vec<String> = names.iter().zip(&self.states).filter_map(place).collect();
        text + &if places.is_empty() { String::new() } else { format!("at: {}\n", places.join(", ")) }
    }
}

/// A line for each move of a label: `a, b`, or `a, Z → aZ`, which may also be written `a, Z / aZ` or `a, Z; aZ`.
pub(super) fn move_lines(from: &str, label: &str, to: &str, pushdown: bool) -> String {
    let or_epsilon = |field: Field| if field.is_empty() { "ε".to_owned() } else { field.text().to_owned() };
    let lines = |part: &str| -> String {
        let part = Field::whole(part);
        if !pushdown {
            let symbols = if part.text() == "," {
                vec!["','".to_owned()]
            } else {
                part.unbraced().split(",").into_iter().map(or_epsilon).collect()
            };
            return symbols.iter().map(|symbol| format!("{from}, {symbol} -> {to}\n")).collect();
        }
        let sides = part.split_once(&[","]).and_then(|(read, rest)| {
            let strings =
                [&ARROWS[..], &["/", ";"], &[","]].into_iter().find_map(|separators| rest.split_once(separators))?;
            Some((read, strings))
        });
        match sides {
            Some((read, (pop, push))) => {
                format!("{from}, {}, {} -> {to}, {}\n", or_epsilon(read), or_epsilon(pop), or_epsilon(push))
            }
            None if part.is_empty() => format!("{from}, ε, ε -> {to}, ε\n"),
            None => format!("{from}, {} -> {to}\n", part.text()),
        }
    };
    label.trim_matches(is_line_end).split(is_line_end).map(lines).collect()
}
