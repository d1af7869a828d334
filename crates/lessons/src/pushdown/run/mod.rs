//! A run, a configuration a step, with the tree of the branches beside it. An NFA's tree of choices is the same lesson.

mod panels;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::pushdown::{Acceptance, Branch, Branches, Fate, Pda, Transition};
use parsewalk_figure::*;
use parsewalk_notation::Span;

use super::Machine;
use super::graph::PdaGraph;
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::NfaGraph;
use crate::words::{accepted_or_rejected, all_of, cause, cut, good, made, or_sign, word};

/// How many configurations are drawn beside the run that decides. Those of a PDA are wide.
const ROOM_WITH_STACK: usize = 24;
const ROOM: usize = 60;
/// A longer run is not followed, though its verdict is still exact.
const LONGEST_RUN: usize = 500_000;

/// Step n visits `order[n]`, and the verdict follows.
pub(crate) struct Walk {
    chart: Rc<Chart<PdaGraph>>,
    move_spans: Vec<Span>,
    tape: Vec<char>,
    accepted: bool,
    /// Whether the tree's path is the run that decides, rather than only its root.
    has_run: bool,
    branches: Branches,
    /// Absent when there never is a choice.
    forest: Option<Forest>,
    order: Vec<usize>,
    /// By configuration.
    visited_at: Vec<Option<usize>>,
    visits_all: bool,
}

impl Walk {
    pub(super) fn of_pushdown(machine: &Machine, input: &str, visits_all: bool) -> Result<Self, Limit> {
        let walk = Self::new(machine.chart.clone(), machine.pda().tape(input), visits_all)?;
        Ok(Self { move_spans: machine.move_spans.clone(), ..walk })
    }

    pub(crate) fn of_nfa(graph: NfaGraph, input: &str) -> Result<Self, Limit> {
        let mut drawn = PdaGraph::new(Pda::from_nfa(&graph.nfa, &graph.names));
        (drawn.places, drawn.arches) = (graph.places, graph.arches);
        Self::new(Rc::new(Chart::new(drawn)), input.chars().collect(), true)
    }

    fn new(chart: Rc<Chart<PdaGraph>>, tape: Vec<char>, visits_all: bool) -> Result<Self, Limit> {
        let (pda, has_stack) = (&chart.graph.pda, chart.graph.has_stack());
        let run = pda.run(&tape)?;
        let moves = run.moves.filter(|moves| moves.len() <= LONGEST_RUN);
        let branches = Branches::explore(
            pda,
            &tape,
            moves.as_deref().unwrap_or_default(),
            if has_stack { ROOM_WITH_STACK } else { ROOM },
        );
        let mut children = vec![Vec::new(); branches.nodes().len()];
        for (node, branch) in branches.nodes().iter().enumerate() {
            if let Some((parent, _)) = branch.origin {
                children[parent].push(node);
            }
        }
        let has_choice = branches.nodes().iter().any(|branch| branch.choices > 1);
        let visits_all = visits_all || !has_choice;
        let (mut order, mut pending) =
            if visits_all { (Vec::new(), vec![0]) } else { (branches.path().to_vec(), Vec::new()) };
        while let Some(node) = pending.pop() {
            order.push(node);
            pending.extend(children[node].iter().rev());
        }
        let mut visited_at = vec![None; children.len()];
        order.iter().enumerate().for_each(|(step, &node)| visited_at[node] = Some(step));
        let forest = (has_choice || !has_stack).then(|| Forest::new(vec![0], children));
        Ok(Self {
            chart,
            move_spans: Vec::new(),
            tape,
            accepted: run.accepted,
            has_run: moves.is_some(),
            branches,
            forest,
            order,
            visited_at,
            visits_all,
        })
    }

    fn graph(&self) -> &PdaGraph {
        &self.chart.graph
    }

    /// The verdict is shown on the end of the run that decides.
    fn node(&self, step: usize) -> usize {
        let last = if self.forest.is_some() { self.branches.path() } else { &self.order };
        self.order.get(step).or(last.last()).copied().unwrap_or_default()
    }

    fn branch(&self, node: usize) -> &Branch {
        &self.branches.nodes()[node]
    }

    /// `q, w, γ`, each of the last two cut off after `most` symbols.
    fn configuration(&self, node: usize, most: usize) -> Rich {
        let (graph, branch) = (self.graph(), self.branch(node));
        let unread = self.tape[branch.position..].iter().map(|character| word(&character.to_string()));
        let rest = or_sign(cut(unread, "", most), "ε");
        let stack = graph.has_stack().then(|| graph.string(self.branches.stack(branch), most));
        Rich::join([graph.name(branch.state), rest].into_iter().chain(stack), ", ")
    }

    fn bracketed(&self, node: usize, most: usize) -> Rich {
        rich![Rich::code("("), self.configuration(node, most), Rich::code(")")]
    }

    fn explain_move(&self, transition: &Transition, position: usize) -> Rich {
        let graph = self.graph();
        let text: String = self.tape[position - transition.read.len()..position].iter().collect();
        let read = if text.is_empty() { rich!["reads nothing"] } else { rich!["reads ", cause(word(&text))] };
        let stack = match (transition.pop.is_empty(), transition.push.is_empty()) {
            _ if transition.pop == transition.push && !transition.pop.is_empty() => {
                Some(rich!["leaves ", cause(graph.popped(transition)), " on top"])
            }
            (true, true) => None,
            (true, false) => Some(rich!["pushes ", made(graph.pushed(transition))]),
            (false, true) => Some(rich!["pops ", cause(graph.popped(transition))]),
            (false, false) => {
                Some(rich!["replaces ", cause(graph.popped(transition)), " by ", made(graph.pushed(transition))])
            }
        };
        let way = rich![
            if transition.from == transition.to { "stays in " } else { "goes to " },
            made(graph.name(transition.to))
        ];
        all_of([read].into_iter().chain(stack).chain([way]))
    }

    fn explain_fate(&self, branch: &Branch) -> Rich {
        match (branch.fate, branch.choices) {
            (Fate::Accepts, _) => rich![" This branch ", good("accepts"), "."],
            (Fate::Stuck, _) if branch.position == self.tape.len() => {
                rich![" The input is used up without accepting, and no move applies."]
            }
            (Fate::Stuck, _) => rich![" Now no move applies, so it is stuck."],
            (Fate::Repeats, _) => rich![" That configuration is elsewhere in the tree, so it is not followed again."],
            (Fate::Cut, _) if !self.visits_all => Rich::default(),
            (Fate::Cut, _) => rich![" The picture has no room for all that follows."],
            (Fate::Continues, ..=1) => Rich::default(),
            (Fate::Continues, choices) => rich![format!(" Now {choices} moves apply, so the run branches.")],
        }
    }

    fn verdict(&self) -> Rich {
        let (graph, branch) = (self.graph(), self.branch(self.node(self.last_step())));
        let by_empty_stack = graph.pda.acceptance == Acceptance::EmptyStack;

        let is_cut = self.branches.nodes().iter().any(|branch| branch.fate == Fate::Cut);
        let reason = match (self.accepted, self.forest.is_some()) {
            _ if !self.has_run => rich!["The run that decides is too long to show, but the verdict is exact"],
            (true, _) if by_empty_stack => rich!["A run has read the whole input and emptied the stack"],
            (true, _) => {
                rich!["A run has read the whole input and ends in ", graph.name(branch.state), ", which accepts"]
            }
            (false, _) if is_cut => {
                rich!["No run accepts, not even among those beyond the picture, which are checked too"]
            }
            (false, true) if branch.position < self.tape.len() => {
                rich![format!("No branch reads more than {} of the {} symbols", branch.position, self.tape.len())]
            }
            (false, true) => rich!["Every branch ends without accepting"],
            (false, false) if branch.fate == Fate::Repeats => rich!["The machine goes round for ever without reading"],
            (false, false) if branch.position < self.tape.len() => {
                rich!["The machine is stuck before the end of the input"]
            }
            (false, false) if by_empty_stack => rich!["The input is used up but the stack is not empty"],
            (false, false) => rich!["The input is used up in ", graph.name(branch.state), ", which does not accept"],
        };
        rich![reason, ". The word is ", accepted_or_rejected(self.accepted), "."]
    }
}

impl Lesson for Walk {
    fn outline(&self) -> Outline {
        let pda = &self.graph().pda;
        let goal =
            if pda.acceptance == Acceptance::EmptyStack { "  with the stack empty" } else { "  in an accepting state" };
        let (title, action) = if self.graph().has_stack() {
            ("Running a PDA", "  read, pop and push")
        } else {
            ("An NFA's choices", "  follow each on a branch")
        };
        let outline = Outline::new(
            title,
            &["begin in the start state", "while some move applies:", action, "accept if a run reads it all", goal],
        );
        if self.forest.is_some() && self.visits_all { outline.with_milestone("Next branch") } else { outline }
    }

    fn last_step(&self) -> usize {
        self.order.len()
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        (step + 1..self.order.len()).find(|&later| self.branch(self.order[later]).fate != Fate::Continues)
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(&node) = self.order.get(step) else { return Caption::new(3, self.verdict()) };
        let branch = self.branch(node);
        let Some((parent, by)) = branch.origin else {
            let parts = if self.graph().has_stack() {
                ": a state, the input that is left, and the stack with its top first."
            } else {
                ": a state, and the input that is left."
            };
            return Caption::new(
                0,
                rich!["The run begins in ", made(self.bracketed(node, 12)), parts, self.explain_fate(branch)],
            );
        };
        let lead = match (self.order[step - 1] == parent, self.branch(parent).choices) {
            (false, _) => rich!["Back at ", self.bracketed(parent, 8), ", another move "],
            (true, ..=1) => rich!["The machine "],
            (true, _) => rich!["On this branch it "],
        };
        let caption = Caption::new(
            2,
            rich![
                lead,
                self.explain_move(&self.graph().pda.transitions[by], branch.position),
                ".",
                self.explain_fate(branch)
            ],
        );
        self.move_spans.get(by).into_iter().fold(caption, |caption, span| caption.marking(span.range(), Tone::Step))
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (tape, machine) = (self.tape_panel(step), self.machine_panel(step));
        let Some(forest) = &self.forest else {
            return stacked![
                Share::Fit => row![1.0 => tape, 1.0 => self.stack_panel(step)],
                1.0 => row![3.0 => machine, 2.0 => self.history_panel(step, viewport)],
            ];
        };
        let tree = self.tree_panel(forest, step);
        if !self.graph().has_stack() {
            return row![1.0 => stacked![Share::Fit => tape, 1.0 => machine], 1.0 => tree];
        }
        let left = stacked![
            Share::Fit => row![1.0 => tape, 1.0 => self.stack_panel(step)],
            5.0 => machine,
            4.0 => self.history_panel(step, viewport),
        ];
        row![2.0 => left, 3.0 => tree]
    }
}
