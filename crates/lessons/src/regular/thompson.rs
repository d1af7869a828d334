//! Thompson's construction, an operator a step.

use std::rc::Rc;

use parsewalk_engine::regular::{Fragment, Node, Operator, State};
use parsewalk_figure::*;

use super::Pattern;
use crate::Outline;
use crate::lesson::Lesson;
use crate::words::{cause, count, excerpt, made};

/// Step n builds fragment n − 1.
pub(super) struct Construction {
    pattern: Rc<Pattern>,
    syntax: Forest,
    state_steps: Vec<usize>,
    edge_steps: Vec<usize>,
}

impl Construction {
    pub(super) fn new(pattern: Rc<Pattern>) -> Self {
        let nfa = pattern.stages.nfa();
        let (mut state_steps, mut edge_steps) = (vec![0; nfa.state_count()], vec![0; nfa.edges().len()]);
        for (position, fragment) in pattern.fragments.iter().enumerate().rev() {
            state_steps[fragment.start.index()] = position + 1;
            state_steps[fragment.end.index()] = position + 1;
            edge_steps[fragment.edges.clone()].fill(position + 1);
        }
        let parts = pattern.fragments.iter().map(|fragment| fragment.parts.clone()).collect();
        let syntax = Forest::new(pattern.fragments.len().checked_sub(1).into_iter().collect(), parts);
        Self { pattern, syntax, state_steps, edge_steps }
    }

    fn fragment(&self, step: usize) -> Option<&Fragment> {
        self.pattern.fragments.get(step.checked_sub(1)?)
    }

    /// Whether it is an optional or starred copy, which the pattern does not spell out.
    fn is_copy(&self, fragment: &Fragment) -> bool {
        matches!(fragment.operator, Operator::Optional | Operator::Star)
            && matches!(self.pattern.text.regex.node(fragment.node), Node::Repeat { .. })
    }

    fn text(&self, fragment: &Fragment) -> Rich {
        if self.is_copy(fragment) {
            return self.text(&self.pattern.fragments[fragment.parts[0]]).and(self.symbol(fragment));
        }
        let span = self.pattern.text.spans[fragment.node.index()];
        let written = self.pattern.source.get(span.range()).filter(|text| !text.is_empty());
        written.map_or_else(|| self.symbol(fragment), |text| Rich::code(excerpt(text, 28)))
    }

    fn symbol(&self, fragment: &Fragment) -> Rich {
        Rich::code(match (fragment.operator, self.pattern.text.regex.node(fragment.node)) {
            (_, Node::Set(set)) => return self.pattern.stages.chart.graph.vocabulary.label(set),
            (Operator::Nothing, _) => "∅",
            (Operator::Concat, _) => "·",
            (Operator::Union, _) => "|",
            (Operator::Star, _) => "*",
            (Operator::Plus, _) => "+",
            (Operator::Optional, _) => "?",
            (Operator::Repeat, _) => "{ }",
            (Operator::Epsilon | Operator::Set, _) => "ε",
        })
    }

    fn explain(&self, fragment: &Fragment) -> (usize, Rich) {
        let name = |state: State| Rich::code(state.index());
        let (whole, start, end) = (made(self.text(fragment)), name(fragment.start), name(fragment.end));
        let parts: Vec<&Fragment> = fragment.parts.iter().take(2).map(|&part| &self.pattern.fragments[part]).collect();
        let part = |order: usize| cause(self.text(parts[order]));
        let back = || rich![name(parts[0].end), " → ", name(parts[0].start)];
        match fragment.operator {
            Operator::Nothing => (1, rich![whole, " matches nothing, so no edge leads from ", start, " to ", end, "."]),
            Operator::Epsilon => (1, rich![whole, " reads nothing, so an ε-edge leads from ", start, " to ", end, "."]),
            Operator::Set => {
                (1, rich![whole, " reads one character, so it is one edge, from ", start, " to ", end, "."])
            }
            Operator::Concat => (
                2,
                rich![
                    whole,
                    " is ",
                    part(0),
                    " and then ",
                    part(1),
                    ". State ",
                    name(parts[0].end),
                    " ends the first and starts the second, so no edge is needed."
                ],
            ),
            Operator::Union => (
                3,
                rich![
                    whole,
                    " is ",
                    part(0),
                    " or ",
                    part(1),
                    ". A new start ",
                    start,
                    " forks to both by ε-edges, and both lead to a new end ",
                    end,
                    "."
                ],
            ),
            Operator::Star => (
                4,
                rich![
                    whole,
                    " is any number of ",
                    part(0),
                    ". The ε-edge ",
                    back(),
                    " repeats it, and ",
                    start,
                    " → ",
                    end,
                    " skips it."
                ],
            ),
            Operator::Plus => (
                5,
                rich![
                    whole,
                    " is ",
                    part(0),
                    " once or more. The ε-edge ",
                    back(),
                    " repeats it, and nothing skips it."
                ],
            ),
            Operator::Optional => {
                (6, rich![whole, " is ", part(0), " or nothing. The ε-edge ", start, " → ", end, " skips it."])
            }
            Operator::Repeat => (
                2,
                rich![
                    whole,
                    " is written out as ",
                    count(fragment.parts.len(), "copy"),
                    ", end to end from ",
                    start,
                    " to ",
                    end,
                    "."
                ],
            ),
        }
    }

    fn nfa(&self, step: usize) -> Diagram {
        let current = self.fragment(step);
        let is_whole = step == self.last_step();
        let ends: Vec<usize> = current.iter().flat_map(|part| [part.start.index(), part.end.index()]).collect();
        let is_inside =
            |state: usize| !is_whole && ends.first().is_some_and(|&start| (start..=ends[1]).contains(&state));
        let is_new = |made_at: usize| if made_at == step { Tone::Step } else { Tone::Because };
        let show_state = |state: usize, node: &mut parsewalk_figure::Node| {
            node.tone = is_new(self.state_steps[state]).when(is_inside(state));
            node.accepting = ends.last() == Some(&state);
            node.link = node.link.clone().jumping_to(self.state_steps[state]);
            self.state_steps[state] <= step
        };
        self.pattern.stages.chart.draw(&ends, show_state, |arrow| {
            let made_at = self.edge_steps[arrow.id];
            let tone = is_new(made_at).when(made_at == step || is_inside(arrow.from) && is_inside(arrow.to));
            (made_at <= step).then(|| Look::new(tone, Link::step(made_at)))
        })
    }

    fn link(&self, position: usize) -> Link {
        let fragment = &self.pattern.fragments[position];
        let states = (fragment.start.index()..=fragment.end.index()).take(60).map(State::new);
        Link::key(Key::of('f', position)).lighting(states.map(super::graphs::nfa_key)).jumping_to(position + 1)
    }
}

impl Lesson for Construction {
    fn outline(&self) -> Outline {
        Outline::new(
            "Thompson's construction",
            &[
                "for each part, inside out:",
                "  a, ε: one edge",
                "  r s: r's end is s's start",
                "  r|s: fork to both, then join",
                "  r*: loop back, and skip",
                "  r+: loop back",
                "  r?: skip",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.pattern.fragments.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(fragment) = self.fragment(step) else {
            let plan = "Each part of the pattern becomes a small automaton with one start and one end. The characters \
                        come first, and then the operators that join them.";
            return Caption::new(0, plan);
        };
        let (line, mut narration) = self.explain(fragment);
        if step == self.last_step() {
            narration.push(format!(" The NFA is finished, with {}.", count(self.state_steps.len(), "state")));
        }
        Caption::new(line, narration).marking(self.pattern.text.spans[fragment.node.index()].range(), Tone::Step)
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let fragments = &self.pattern.fragments;
        let current = step.checked_sub(1);
        let syntax = self.syntax.draw(current, &|_| true, &|position| {
            let is_part = current.is_some() && self.syntax.parent(position) == current;
            let tone = match position + 1 {
                made_at if made_at == step => Tone::Step,
                made_at if made_at > step && step > 0 => Tone::Faded,
                _ => Tone::Because.when(is_part),
            };
            let (label, leaf) = (self.symbol(&fragments[position]), fragments[position].parts.is_empty());
            TreeNode::new(label, leaf, tone).with_edge_tone(Tone::Step.when(is_part)).linked(self.link(position))
        });
        let width = fragments.last().map_or(0, |whole| self.text(whole).columns());
        let columns = vec![Column::left("Part", width), Column::centred("Start", 5), Column::centred("End", 5)];
        let parts = TableSpec::new(columns, step, |row, column| {
            let fragment = &fragments[row];
            let text = [self.text(fragment), Rich::code(fragment.start.index()), Rich::code(fragment.end.index())];
            Cell::from(&text[column]).linked(self.link(row))
        });
        let (nfa, syntax) =
            (Panel::new("nfa", "NFA", self.nfa(step)), Panel::new("syntax", "The pattern as a tree", syntax));
        let parts = parts.current_row(current, Tone::Step).panel("parts", "Parts so far", viewport);
        // A long automaton needs the whole width more than the tree needs the whole height.
        match self.state_steps.len() {
            ..=11 => row![3.3 => stacked![1.3 => nfa, 1.0 => parts], 1.0 => syntax],
            _ => stacked![1.0 => nfa, 1.1 => row![1.0 => parts, 1.0 => syntax]],
        }
    }
}
