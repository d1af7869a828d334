//! The panels of partition refinement.

use super::Refinement;
use crate::regular::graphs::{has, indices};
use crate::words::cut;
use parsewalk_engine::regular::{Class, RefineEvent, State};
use parsewalk_figure::*;

impl Refinement {
    /// The symbol that tells states apart, if the step splits a group.
    fn splitting_class(&self, step: usize) -> Option<Class> {
        if let Some(&RefineEvent::Split { class, .. }) = self.event(step) { Some(class) } else { None }
    }

    pub(super) fn given_panel(&self, step: usize) -> Panel {
        let subjects = self.subjects(step);
        let class = self.splitting_class(step);

        let tone = if self.merging(step).is_some() { Tone::Because } else { Tone::Step };
        let show_state = |state, node: &mut Node| {
            node.tone = tone.when(has(subjects, state));
            node.link
                .lights
                .extend(self.minimal.image.get(state).copied().flatten().map(|image| self.result.graph.key(image)));
            true
        };
        let drawn: Vec<State> =
            subjects.iter().copied().filter(|state| state.index() < self.given.graph.state_count()).collect();
        let diagram = self.given.draw(&indices(&drawn), show_state, |arrow| {
            let tells = has(subjects, arrow.from)
                && class.is_some_and(|class| self.given.graph.cell(State::new(arrow.from), class) == arrow.id);
            Some(Look::new(Tone::Because.when(tells), Link::key(self.given.graph.cell_key(arrow.id))))
        });
        Panel::new("dfa", "DFA", diagram)
    }

    pub(super) fn result_panel(&self, step: usize) -> Panel {
        let show_state = |state: usize, node: &mut Node| {
            let members = self.minimal.members.get(state).into_iter().flatten().take(100);
            node.link = node
                .link
                .clone()
                .lighting(members.map(|&member| self.given.graph.key(member)))
                .jumping_to(self.merged_at(state));
            node.tone = Tone::Step.when(self.merged_at(state) == step);
            self.merged_at(state) <= step
        };
        let diagram = self.result.draw(&indices(self.merging(step).as_slice()), show_state, |arrow| {
            Some(Tone::Step.when(self.merged_at(arrow.from.max(arrow.to)) == step).into())
        });
        let waiting = if step <= self.events.len() { "drawn once no group splits" } else { "" };
        Panel::new("minimal", "Minimal DFA", diagram).noted(waiting)
    }

    /// The transition table with its rows grouped, and the group of each target.
    pub(super) fn table(&self, step: usize, viewport: &Viewport) -> Panel {
        let (graph, partition, subjects) = (&self.given.graph, self.partition_at(step), self.subjects(step));
        let mut group_of = vec![None; self.complete.state_count()];
        for (number, members) in partition.iter().enumerate() {
            members.iter().for_each(|state| group_of[state.index()] = Some(number + 1));
        }
        let rows: Vec<State> = if partition.is_empty() { self.complete.states().collect() } else { partition.concat() };
        let number =
            |state: State, style| group_of[state.index()].map(|group| Rich::styled(style, group)).unwrap_or_default();
        let telling = self.splitting_class(step);
        let headings = [Column::left("State", graph.name_width() + 2), Column::centred("Group", 5)];
        let table =
            TableSpec::new(headings.into_iter().chain(graph.symbol_columns(2)).collect(), rows.len(), |row, column| {
                let state = rows[row];
                let is_subject = subjects.binary_search(&state).is_ok();
                let Some(class) = column.checked_sub(2).map(Class::new) else {
                    let heading = if state.index() < graph.state_count() {
                        graph.row_heading(state)
                    } else {
                        Rich::code("  ∅")
                    };
                    let text = if column == 0 { heading } else { number(state, Style::Code) };
                    return Cell::from(text.toned(Tone::Step.when(is_subject && column == 1)))
                        .linked(Link::key(graph.key(state)));
                };
                let target = self.complete.next(state, class).unwrap_or(state);
                Cell::from(graph.name(target).and(number(target, Style::Subscript)))
                    .toned(Tone::Because.when(is_subject && telling == Some(class)))
                    .linked(Link::key(graph.cell_key(graph.cell(state, class))))
            });
        let focus = rows.iter().position(|state| Some(state) == subjects.first());
        let focus = focus.map(|row| (row, telling.map_or(0, |class| class.index() + 2)));
        table.focus(focus).panel("table", "Transitions", viewport).noted("a subscript is the target's group")
    }

    /// The partition after each round, the last as far as it has got.
    pub(super) fn history(&self, step: usize) -> Panel {
        let begun = self.rounds_begun(step);
        let line = |round: usize, groups: &mut dyn Iterator<Item = Rich>| {
            Line::from(rich![Rich::quiet(format!("{round}  ")), cut(groups, " ", 40)])
        };
        let earlier = |round| {
            line(round, &mut self.partition(round).iter().map(|group| self.group(group)))
                .linked(Link::step(self.rounds[round] + 1))
        };
        let mut lines: Vec<Line> = (begun.saturating_sub(30)..begun).map(earlier).collect();
        if let Some(round) = begun.checked_sub(1) {
            let so_far = self.events.iter().enumerate().take(step).skip(self.rounds[round]);
            let splits: Vec<_> = so_far
                .filter_map(|(position, event)| match event {
                    RefineEvent::Split { group, parts, .. } => Some((*group, parts, position + 1)),
                    _ => None,
                })
                .collect();
            let mut groups = self.partition(round).iter().enumerate().map(|(group, members)| {
                match splits.iter().find(|split| split.0 == group) {
                    Some(&(_, parts, at)) => cut(
                        parts
                            .iter()
                            .map(|part| self.group(part).toned(Tone::Step.when(at == step)).linked(Link::step(at))),
                        " ",
                        40,
                    ),
                    None => self.group(members),
                }
            });
            lines.extend((!splits.is_empty()).then(|| line(round + 1, &mut groups)));
        }
        Panel::new("rounds", "Groups after each round", Text::focused(lines.len().checked_sub(1), lines))
    }
}
