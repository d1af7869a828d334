//! The panels of recursive descent.

use parsewalk_engine::bottomup::Item;
use parsewalk_engine::grammar::{Nonterminal, ProductionId, Symbol, Tree as ParseTree};
use parsewalk_engine::parsing::Stack;
use parsewalk_engine::topdown::{DescentEvent, DescentMove};
use parsewalk_figure::*;
use parsewalk_notation::Construct;

use super::Descending;
use super::code::{Spot, call};
use super::diagrams::Diagrams;
use crate::grammar::trace::{stack_panel, trace_panel};
use crate::grammar::trees::{Drawing, NodeLook};
use crate::words::cause;

/// How many lines of code are sent on each side of the running one.
const REACH: usize = 60;

fn is_failure(kind: DescentMove) -> bool {
    matches!(kind, DescentMove::Mismatch(_) | DescentMove::Fail(_) | DescentMove::Leftover)
}

fn tone_of(event: &DescentEvent) -> Tone {
    if is_failure(event.kind) { Tone::Conflict } else { Tone::Step }
}

impl Descending {
    /// The procedure that an event is in, if that is not yet, or no longer, among its calls.
    fn callee(&self, event: &DescentEvent) -> Option<Nonterminal> {
        match event.kind {
            DescentMove::Enter(head) | DescentMove::Fail(head) => Some(head),
            DescentMove::Try(id) => Some(self.study.head(id)),
            _ => None,
        }
    }

    /// The innermost procedures that are running, innermost first.
    fn running(&self, event: &DescentEvent) -> impl Iterator<Item = Nonterminal> {
        let callers = self
            .descent
            .calls
            .values(event.calls)
            .take(400)
            .map(|item| item.production())
            .filter(|&id| id != ProductionId::AUGMENTED);
        self.callee(event)
            .into_iter()
            .chain(callers.map(|id| self.study.head(id)))
            .filter(|&head| !self.is_inlined(head))
    }

    pub(super) fn call_stack(&self, step: usize) -> Panel {
        let running =
            self.event(step).into_iter().flat_map(|event| self.running(event)).map(|head| call(&self.study, head));
        let mut cells: Vec<Cell> = running.chain([Rich::code("main()")]).take(40).map(Cell::from).collect();
        cells[0].tone = self.event(step).map_or(Tone::Step, tone_of);
        cells.reverse();
        stack_panel(cells.len(), cells).titled("Calls")
    }

    pub(super) fn tape(&self, step: usize) -> Panel {
        let (position, tone) = self.event(step).map_or((0, Tone::Plain), |event| {
            (event.position, if is_failure(event.kind) { Tone::Conflict } else { Tone::Because })
        });
        self.input.tape(&self.study, position, (position, tone))
    }

    pub(super) fn listing(&self, step: usize) -> Panel {
        let line = self.event(step).and_then(|event| {
            let (caller, entry) = (self.caller(event), |id| Spot::Entry(self.study.head(id)));
            self.code.line(&match event.kind {
                DescentMove::Enter(head) => vec![Spot::Entry(head)],
                DescentMove::Try(id) => vec![Spot::Branch(id), entry(id)],
                DescentMove::Match(_) | DescentMove::Mismatch(_) => vec![Spot::Statement(caller)],
                DescentMove::Exit(id) => {
                    let resumed = self.descent.calls.values(event.calls).nth(1).unwrap_or(caller);
                    vec![Spot::Statement(resumed), entry(id)]
                }
                DescentMove::Fail(head) => vec![Spot::Failure(head), Spot::Entry(head)],
                DescentMove::Leftover | DescentMove::Accept => vec![Spot::End],
            })
        });
        let (line, tone) = (line.unwrap_or(0), self.event(step).map_or(Tone::Step, tone_of));
        let first = line.saturating_sub(REACH);
        let lines = self
            .code
            .lines
            .iter()
            .enumerate()
            .skip(first)
            .take(2 * REACH)
            .map(|(number, text)| Line::from(text).toned(tone.when(number == line)));
        Panel::new("code", "Code", Text::new(lines))
    }

    pub(super) fn walk(&self, chart: &Chart<Diagrams>, step: usize) -> Panel {
        let (diagrams, event) = (&chart.graph, self.event(step));
        let calls: Vec<Item> =
            event.into_iter().flat_map(|event| self.descent.calls.values(event.calls).take(100)).collect();
        // The item whose edge is being taken, and the state that the parser is in afterwards.
        let (taken, state) = event.map_or((None, None), |event| match event.kind {
            DescentMove::Enter(head) | DescentMove::Fail(head) => (None, Some(diagrams.start(head))),
            DescentMove::Try(id) => (Some(Item::new(id, 0)), Some(diagrams.start(self.study.head(id)))),
            DescentMove::Match(_) => (Some(calls[0]), diagrams.state(calls[0].advanced())),
            DescentMove::Mismatch(_) => (Some(calls[0]), diagrams.state(calls[0])),
            DescentMove::Exit(_) => (None, diagrams.state(calls[0])),
            DescentMove::Leftover | DescentMove::Accept => (None, None),
        });
        let tone = event.map_or(Tone::Step, tone_of);
        let waiting = &calls[usize::from(event.is_some_and(|event| self.callee(event).is_none())).min(calls.len())..];
        let show_state = |own, node: &mut Node| {
            node.tone = tone.when(Some(own) == state);
            true
        };
        let diagram = chart.draw(state.as_slice(), show_state, |arrow| {
            let is_edge_of = |item: &Item| {
                let from = if item.dot() == 0 && item.production() != ProductionId::AUGMENTED {
                    Some(diagrams.start(self.study.head(item.production())))
                } else {
                    diagrams.state(*item)
                };
                item.production().index() == arrow.id && from == Some(arrow.from)
            };
            Some(
                if taken.iter().any(is_edge_of) { tone } else { Tone::Because.when(waiting.iter().any(is_edge_of)) }
                    .into(),
            )
        });
        Panel::new("diagrams", "Transition diagrams", diagram).noted(cause("edges being crossed"))
    }

    /// The derivation of the attempt that a step belongs to, as far as that attempt will get.
    fn attempt(&self, step: usize) -> Stack {
        let Some(current) = step.checked_sub(1).or((!self.events.is_empty()).then_some(0)) else { return Stack::EMPTY };
        let end = match self.events[current].kind {
            DescentMove::Fail(_) => {
                self.events[..=current].iter().rev().find(|event| !matches!(event.kind, DescentMove::Fail(_)))
            }
            _ if self.table.is_some() => self.events.last(),
            _ => self.events[current..].iter().find(|event| is_failure(event.kind)).or(self.events.last()),
        };
        end.map_or(Stack::EMPTY, |event| event.derivation)
    }

    pub(super) fn tree(&self, step: usize) -> Panel {
        let (study, derivations, attempt) = (&self.study, &self.descent.derivations, self.attempt(step));
        let mut drawn = self.drawn.borrow_mut();
        drawn.take_if(|(own, _)| *own != attempt);
        let (_, drawing) = drawn.get_or_insert_with(|| {
            let tree = ParseTree::from_leftmost(
                study.grammar(),
                study.grammar().start(),
                &derivations.upper(attempt, usize::MAX),
            );
            (
                attempt,
                Drawing::without(tree, &|symbol: Symbol| {
                    symbol.nonterminal().is_some_and(|head| self.is_inlined(head))
                }),
            )
        });
        let nodes = drawing.tree.nodes();
        let event = self.event(step);
        // Nodes are made in the order of the derivation, so any part of it is the nodes below some number.
        let size = |derivation| 1 + derivations.values(derivation).map(|id| study.body(id).len()).sum::<usize>();
        let has_failed = event.is_some_and(|event| is_failure(event.kind));
        let made = if has_failed { nodes.len() } else { event.map_or(1, |event| size(event.derivation)) };
        let retry = self.events[step..].first().filter(|_| has_failed);
        let kept = retry.map_or(made, |next| {
            size(derivations.pop(next.derivation, usize::from(matches!(next.kind, DescentMove::Try(_)))))
        });
        let position =
            event.map_or(0, |event| event.position + usize::from(matches!(event.kind, DescentMove::Match(_))));
        let expansions = event.map_or(0, |event| derivations.depth(event.derivation));
        let inner: Vec<usize> = drawing
            .tree
            .preorder()
            .into_iter()
            .filter(|&node| nodes[node].symbol.nonterminal().is_some())
            .take(expansions + 1)
            .collect();
        let current = event.and_then(|event| match event.kind {
            DescentMove::Enter(_) | DescentMove::Fail(_) => inner.get(expansions).copied(),
            DescentMove::Try(_) => inner.get(expansions - 1).copied(),
            DescentMove::Match(_) | DescentMove::Mismatch(_) => {
                nodes.iter().position(|node| node.token == Some(event.position))
            }
            _ => None,
        });
        let is_expanded = |node: usize| has_failed || inner[..expansions.min(inner.len())].contains(&node);
        let tree = drawing.draw(study, &self.input, current, [&|node| node < made, &is_expanded], &|node| {
            let is_abandoned = nodes[node].children.first().is_some_and(|&child| child >= kept) && has_failed;
            let tone =
                if Some(node) == current { event.map_or(Tone::Step, tone_of) } else { Tone::Faded.when(node >= kept) };
            let is_unread = nodes[node].token.is_some_and(|token| token >= position);
            NodeLook {
                branches: Tone::Faded.when(is_abandoned),
                footnote: is_unread.then(Rich::default),
                ..tone.into()
            }
        });
        Panel::new("tree", "Tree so far", tree).noted(if kept < made { "what fades is abandoned" } else { "" })
    }

    pub(super) fn log(&self, step: usize, viewport: &Viewport) -> Panel {
        let study = &self.study;
        let line = |row: usize| {
            let event = &self.events[row];
            let is_outer = matches!(event.kind, DescentMove::Enter(_) | DescentMove::Exit(_) | DescentMove::Fail(_));
            let depth = self.running(event).take(12).count().saturating_sub(usize::from(is_outer));
            let (verb, what) = match event.kind {
                DescentMove::Enter(head) => ("Enter ", study.symbol(head)),
                DescentMove::Try(id) if let Some(construct) = self.code.inlined[study.head(id).index()] => {
                    match (construct, study.body(id).is_empty()) {
                        (Construct::Repetition, false) => ("go round", Rich::default()),
                        (Construct::Repetition, true) => ("end loop", Rich::default()),
                        (Construct::Option, false) => ("take option", Rich::default()),
                        (Construct::Option, true) => ("skip option", Rich::default()),
                        (Construct::Group, _) => ("pick ", self.body(id)),
                    }
                }
                DescentMove::Try(id) => (if self.table.is_some() { "use " } else { "try " }, self.body(id)),
                DescentMove::Match(terminal) => ("match ", study.symbol(terminal)),
                DescentMove::Mismatch(terminal) => ("no ", study.symbol(terminal)),
                DescentMove::Exit(id) => ("Exit ", study.symbol(study.head(id))),
                DescentMove::Fail(head) => ("Fail ", study.symbol(head)),
                DescentMove::Leftover => ("input is left", Rich::default()),
                DescentMove::Accept => ("accept", Rich::default()),
            };
            rich![Rich::code("\u{a0}".repeat(depth) + verb), what]
        };
        trace_panel(&[(Column::left("", 20), &line)], step, Tone::Step, viewport)
    }
}
