use parsewalk_engine::lexer::{ScanEvent, Stop};
use parsewalk_engine::regular::State;
use parsewalk_figure::*;

use super::{Listed, Moment, Scanning};
use crate::words::word;

impl Scanning {
    pub(super) fn tape(&self, step: usize) -> Panel {
        let at = self.moment(step);
        let done = if step == 0 { 0 } else { at.map_or(self.characters.len(), |at| at.start as usize) };
        let tone = |position: u32| match at {
            _ if (position as usize) < done => Tone::Faded,
            Some(Moment { event: ScanEvent::Emit, head, accepted, .. }) => {
                accepted.map_or(Tone::Conflict, |_| Tone::Step).when(position < head)
            }
            Some(Moment { event: ScanEvent::Read(_), head, .. }) if position + 1 == head => Tone::Step,
            Some(Moment { accepted: Some((end, _)), .. }) if position < end => Tone::Good,
            Some(Moment { head, .. }) => Tone::Because.when(position < head),
            None => Tone::Plain,
        };
        // Under each character, the pointers that rest on it.
        let pointers = |position: u32| {
            let Some(at) = at else { return Rich::quiet(" ") };
            let head =
                if matches!(at.event, ScanEvent::Stop(Stop::NoMove | Stop::Hopeless)) { at.head + 1 } else { at.head };
            let marks = [
                (position == at.start, "["),
                (position + 1 == head, "↑"),
                (at.accepted.is_some_and(|(end, _)| position + 1 == end), "]"),
            ];
            let text: String = marks.iter().filter(|(is_here, _)| *is_here).map(|(_, mark)| *mark).collect();
            Rich::quiet(if text.is_empty() { " " } else { &text })
        };
        let focus = at.map_or(done, |at| at.head as usize).saturating_sub(1);
        let strip = Strip::new(self.characters.len(), focus, |position| {
            let position = position as u32;
            Cell::from(rich![self.text(position, position + 1), "\n", pointers(position)]).toned(tone(position))
        });
        Panel::new("tape", "Input", strip).noted(rich![
            Rich::code("["),
            " start of the lexeme   ",
            Rich::code("↑"),
            " read head   ",
            Rich::code("]"),
            " last match"
        ])
    }

    pub(super) fn dfa_panel(&self, step: usize) -> Panel {
        let (graph, at) = (&self.chart.graph, self.moment(step));
        let read = at.filter(|at| matches!(at.event, ScanEvent::Read(_)));
        let class = read.and_then(|at| graph.dfa.alphabet().class_of(self.characters[at.head as usize - 1]));
        let cell = class.map(|class| graph.cell(self.state_before(step), class));
        let show_state = |state, node: &mut Node| {
            let is_last_match = at.and_then(|at| at.accepted).is_some_and(|(_, accepted)| accepted.index() == state);
            node.tone = if at.is_some_and(|at| at.state.index() == state) {
                Tone::Step
            } else {
                Tone::Good.when(is_last_match)
            };
            true
        };
        let around: Vec<usize> =
            read.map(|_| self.state_before(step)).into_iter().chain(at.map(|at| at.state)).map(State::index).collect();
        Panel::new(
            "dfa",
            "Minimal DFA",
            self.chart.draw(&around, show_state, |arrow| Some(Tone::Step.when(cell == Some(arrow.id)).into())),
        )
    }

    pub(super) fn token_list(&self, step: usize, viewport: &Viewport) -> Panel {
        let rows = self.tokens.partition_point(|token| token.step <= step);
        let table = TableSpec::new(
            vec![Column::left("Token", 6), Column::left("Text", 6), Column::right("At", 4)],
            rows,
            |row, column| {
                let Listed { lexeme, step, place: (line, column_number) } = self.tokens[row];
                let lexeme = &self.lexemes[lexeme];
                let text = match column {
                    0 => lexeme.rule.map_or(Rich::code("error").toned(Tone::Conflict), |rule| self.form.token(rule)),
                    1 => word(&self.input[lexeme.start..lexeme.end]),
                    _ => Rich::quiet(format!("{line}:{column_number}")),
                };
                Cell::from(text).linked(Link::step(step))
            },
        );
        let last = rows.checked_sub(1);
        table
            .focus(last.map(|row| (row, 0)))
            .current_row(last.filter(|&row| self.tokens[row].step == step), Tone::Step)
            .panel("tokens", "Tokens", viewport)
    }
}
