use parsewalk_engine::pushdown::{Fate, Transition};
use parsewalk_figure::*;

use super::Walk;
use crate::grammar::trace::stack_panel;
use crate::pushdown::graph::move_key;
use crate::words::{good, word};

impl Walk {
    /// The move that a step makes. The verdict makes none.
    fn made(&self, step: usize) -> Option<(usize, &Transition)> {
        let (_, by) = self.branch(*self.order.get(step)?).origin?;
        Some((by, &self.graph().pda.transitions[by]))
    }

    fn current_tone(&self, step: usize) -> Tone {
        match (step < self.order.len(), self.accepted) {
            (true, _) => Tone::Step,
            (false, true) => Tone::Good,
            (false, false) => Tone::Conflict,
        }
    }

    pub(super) fn tape_panel(&self, step: usize) -> Panel {
        let position = self.branch(self.node(step)).position;
        let just_read = position - self.made(step).map_or(0, |(_, made)| made.read.len())..position;
        let strip = Strip::new(self.tape.len(), position.saturating_sub(1), |at| {
            let tone = if just_read.contains(&at) { Tone::Because } else { Tone::Faded.when(at < position) };
            Cell::from(word(&self.tape[at].to_string())).toned(tone)
        });
        Panel::new("tape", "Input", strip).noted(if self.tape.is_empty() { "the empty word" } else { "" })
    }

    pub(super) fn stack_panel(&self, step: usize) -> Panel {
        const MOST_CELLS: usize = 40;
        let (branch, pushed) = (self.branch(self.node(step)), self.made(step).map_or(0, |(_, made)| made.push.len()));
        let cell = |(depth, symbol)| Cell::from(self.graph().symbol(symbol)).toned(Tone::Step.when(depth < pushed));
        let mut upper: Vec<Cell> = self.branches.stack(branch).take(MOST_CELLS).enumerate().map(cell).collect();
        upper.reverse();
        stack_panel(branch.height, upper).noted(if branch.height == 0 { "empty" } else { "top on the right" })
    }

    pub(super) fn machine_panel(&self, step: usize) -> Panel {
        let (state, made) = (self.branch(self.node(step)).state.index(), self.made(step));
        let show_state = |other, node: &mut Node| {
            node.tone = self.current_tone(step).when(other == state);
            true
        };
        let look = |arrow: &Arrow| {
            Some(Look::new(Tone::Step.when(made.is_some_and(|(by, _)| by == arrow.id)), Link::key(move_key(arrow.id))))
        };
        let around: Vec<usize> = made.map(|(_, made)| made.from.index()).into_iter().chain([state]).collect();
        Panel::new("machine", "Machine", self.chart.draw(&around, show_state, look))
    }

    /// From the start to this step's configuration.
    fn ancestry(&self, step: usize) -> impl Fn(usize) -> usize {
        let path = self.branches.path();
        let up =
            std::iter::successors(Some(self.node(step)), |&node| self.branch(node).origin.map(|(parent, _)| parent));
        let mut off_path: Vec<usize> =
            up.take_while(|&node| path.get(self.branch(node).depth) != Some(&node)).collect();
        off_path.reverse();
        let first_off = off_path.first().map_or(usize::MAX, |&node| self.branch(node).depth);
        move |depth| depth.checked_sub(first_off).map_or_else(|| path[depth], |further| off_path[further])
    }

    fn link(&self, node: usize) -> Link {
        let used = self.branch(node).origin.map(|(_, by)| move_key(by));
        Link::key(Key::of('c', node)).lighting(used).clicking(self.visited_at[node].map(Click::Step))
    }

    pub(super) fn history_panel(&self, step: usize, viewport: &Viewport) -> Panel {
        let (ancestor, depth) = (self.ancestry(step), self.branch(self.node(step)).depth);
        let table = TableSpec::new(vec![Column::right("", 1), Column::left("", 24)], depth + 1, |row, column| {
            let text = if column > 0 {
                self.bracketed(ancestor(row), 16)
            } else {
                Rich::quiet(if row > 0 { "⊢" } else { "" })
            };
            Cell::from(text).linked(self.link(ancestor(row)))
        });
        table
            .current_row(Some(depth), self.current_tone(step))
            .panel("configurations", "Configurations", viewport)
            .noted("(state, input, stack)")
    }

    pub(super) fn tree_panel(&self, forest: &Forest, step: usize) -> Panel {
        let (current, ancestor) = (self.node(step), self.ancestry(step));
        let depth = self.branch(current).depth;
        // Following one run, the other branches keep pace with it.
        let is_reached = |node: usize| {
            step >= self.order.len()
                || if self.visits_all { self.visited_at[node] <= Some(step) } else { self.branch(node).depth <= depth }
        };
        let is_shown = |node: usize| self.branch(node).origin.is_none_or(|(parent, _)| is_reached(parent));
        let dress = |node: usize| {
            let branch = self.branch(node);
            let is_ancestor = branch.depth <= depth && ancestor(branch.depth) == node;
            let (footnote, tone) = match branch.fate {
                Fate::Accepts => (good("✓ accepts"), Tone::Good),
                Fate::Stuck => (Rich::quiet("✕ stuck"), Tone::Faded),
                Fate::Repeats => (Rich::quiet("repeats"), Tone::Faded),
                Fate::Cut
                    if branch.depth + 1 >= self.branches.path().len() || self.branches.path()[branch.depth] != node =>
                {
                    (Rich::quiet("…"), Tone::Plain)
                }
                _ => (Rich::default(), Tone::Plain),
            };
            let ends = is_reached(node);
            // The space keeps the room that the footnote will take.
            let footnote =
                if ends || footnote.is_empty() { footnote } else { Rich::quiet(" ".repeat(footnote.columns())) };
            let tone = if node == current { self.current_tone(step) } else { tone.when(ends) };
            let is_followed = is_ancestor && (self.accepted || step < self.order.len());
            TreeNode::new(self.configuration(node, 7), false, tone)
                .with_footnote(footnote)
                .with_edge_tone(self.current_tone(step).when(is_followed))
                .linked(self.link(node))
        };
        let legend = if self.graph().has_stack() { "state, input, stack" } else { "state, input left" };
        Panel::new("branches", "Branches", forest.draw(Some(current), &is_shown, &dress)).noted(legend)
    }
}
