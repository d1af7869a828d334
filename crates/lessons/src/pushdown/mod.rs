//! The Pushdown tab, and the machines that the Grammar tab makes.

pub(crate) mod construction;
mod drawing;
mod graph;
pub(crate) mod run;

use std::rc::Rc;

use parsewalk_engine::pushdown::{Acceptance, Pda};
use parsewalk_figure::{Change, Chart, Rich, Tone, rich};
use parsewalk_notation::{Route, Span, read_pushdown, read_sketch};

use self::graph::PdaGraph;
use crate::automata::word_list::{self, WordList};
use crate::automata::{places, short_name};
use crate::lesson::{Built, Source, Subject, built, option, result_of, select, stage};
use crate::words::{count, cut};
use crate::{Choice, Control, Summary, Verdict};

/// More pairs of competing moves than this are not listed.
const MOST_COMPETING: usize = 100;
const FOLLOWING: &[(&str, &str)] = &[("run", "follow one run"), ("all", "follow every branch")];

/// A pushdown automaton that was written or drawn.
struct Machine {
    chart: Rc<Chart<PdaGraph>>,
    move_spans: Vec<Span>,
    competing: Vec<(usize, usize)>,
}

pub(crate) fn read(route: &Route) -> Source {
    Source::new(read_pushdown(route.source()), |text| {
        let competing = text.pda.competing(MOST_COMPETING)?;
        let mut graph = PdaGraph::new(text.pda);
        graph.places = places(text.positions.as_deref(), &graph);
        let chart = Rc::new(Chart::new(graph));
        Ok(Machine { chart, move_spans: text.move_spans, competing })
    })
}

impl Machine {
    fn pda(&self) -> &Pda {
        &self.chart.graph.pda
    }

    /// The way of accepting is part of the text, so the menu edits that.
    fn acceptance_menu(&self, source: &str) -> Control {
        let by_empty_stack = self.pda().acceptance == Acceptance::EmptyStack;
        let is_plain_text = !source.trim_start().starts_with('<');
        let edited = match (is_plain_text, by_empty_stack) {
            (true, false) => Some(format!("{}\naccept: empty stack\n", source.trim_end())),
            (true, true) if self.pda().accepting.contains(&true) => {
                Some(source.split_inclusive('\n').filter(|line| !line.to_lowercase().contains("empty stack")).collect())
            }
            _ => read_sketch(source, true).value.map(|mut sketch| {
                sketch.stack.iter_mut().for_each(|stack| stack.accepts_when_empty = !by_empty_stack);
                sketch.to_text()
            }),
        };
        let choice = |(label, is_current): (&str, bool)| {
            let change =
                edited.iter().filter(|_| !is_current).fold(Change::default(), |change, text| change.set("src", text));
            Choice::new(label, change.set("step", "end")).selected(is_current)
        };
        Control::Select {
            label: "Acceptance".into(),
            choices: [("accept by final state", !by_empty_stack), ("accept by empty stack", by_empty_stack)]
                .map(choice)
                .into(),
        }
    }
}

impl Subject for Machine {
    fn summary(&self, route: &Route) -> Summary {
        let pda = self.pda();
        let symbols = cut(pda.symbols.iter().map(|name| short_name(name)), " ", 14);
        let mut facts = vec![Rich::from(format!(
            "{} · {}",
            count(pda.states.len(), "state"),
            count(pda.transitions.len(), "move")
        ))];
        facts.extend((!symbols.is_empty()).then(|| rich!["Stack symbols ", symbols]));
        let choice = match self.competing.len() {
            0 => Choice::new("✓ deterministic", result_of("pda-draw")).toned(Tone::Good),
            _ => Choice::new("nondeterministic", result_of("pda-draw")).hinted("Show the moves that compete"),
        };
        let mut controls = vec![self.acceptance_menu(route.source())];
        match route.view.as_str() {
            "pda-run" if !self.competing.is_empty() => {
                controls.insert(0, select("Branches", "follow", option(route, "follow", FOLLOWING), FOLLOWING))
            }
            "pda-words" => controls.push(word_list::field()),
            "pda-convert" => controls.clear(),
            _ => {}
        }
        let other_way = if pda.acceptance == Acceptance::EmptyStack { "To final state" } else { "To empty stack" };
        Summary {
            facts,
            verdicts: vec![Verdict { choice, pending: None }],
            input_verdict: pda
                .run(&pda.tape(route.input()))
                .ok()
                .map(|run| Choice::acceptance(run.accepted, result_of("pda-run"))),
            stages: [
                ("pda-draw", "Machine"),
                ("pda-run", "Run"),
                ("pda-words", "Test words"),
                ("pda-convert", other_way),
            ]
            .map(|(view, label)| stage(route, view, label))
            .into(),
            controls,
            ..Summary::default()
        }
    }

    fn lesson(self: Rc<Self>, route: &Route) -> Built {
        match route.view.as_str() {
            "pda-draw" => built(drawing::Drawing::new(self)),
            "pda-words" => built(WordList::of_pushdown(self.pda(), route)?),
            "pda-convert" => built(construction::Building::switching(self.pda())),
            _ => built(run::Walk::of_pushdown(&self, route.input(), option(route, "follow", FOLLOWING) == "all")?),
        }
    }
}
