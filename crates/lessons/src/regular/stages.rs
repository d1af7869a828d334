//! An NFA, its DFA and its minimal DFA, each built and laid out once for all the lessons that show it.

use std::cell::OnceCell;
use std::rc::Rc;

use parsewalk_engine::regular::{Dfa, Minimal, Nfa, SubsetEvent, Subsets, letter_name, minimise, subset_construction};
use parsewalk_engine::{Limit, Recorder, Silent};
use parsewalk_figure::{Chart, Rich, rich};

use super::graphs::{DfaGraph, NfaGraph};
use crate::Choice;
use crate::lesson::result_of;
use crate::words::{cut, number, word};

pub(crate) type DfaChart = Rc<Chart<DfaGraph>>;

pub(crate) struct Stages {
    pub(crate) chart: Chart<NfaGraph>,
    subsets: OnceCell<Result<(Subsets, SubsetTrace), Limit>>,
    minimal: OnceCell<Minimal>,
    /// Without and with the dead state.
    dfa_charts: [OnceCell<DfaChart>; 2],
    minimal_charts: [OnceCell<DfaChart>; 2],
}

/// When each thing happened in the subset construction. What happened is in the DFA itself.
pub(crate) struct SubsetTrace {
    /// For each cell of the table, its first step; then the step after them all. An empty move takes one step, and any
    /// other takes two.
    pub(crate) first_steps: Vec<u32>,
    /// For each state, the step that found it.
    pub(crate) found_at: Vec<u32>,
    pub(crate) first_empty_move: Option<u32>,
}

impl Recorder<SubsetEvent> for SubsetTrace {
    fn record(&mut self, event: impl FnOnce() -> SubsetEvent) {
        let (event, step) = (event(), self.first_steps[self.first_steps.len() - 1]);
        self.found_at.extend(event.is_new.then_some(step + 1));
        self.first_empty_move = self.first_empty_move.or(event.to.is_none().then_some(step));
        self.first_steps.push(step + 1 + u32::from(event.to.is_some()));
    }
}

/// The label of a stage, `DFA · 5`, without the size if a limit was passed.
pub(crate) fn sized(name: &str, chart: Result<DfaChart, Limit>) -> String {
    chart.map_or(name.to_owned(), |chart| format!("{name} · {}", number(chart.graph.dfa.state_count())))
}

impl Stages {
    pub(crate) fn new(graph: NfaGraph) -> Self {
        let (dfa_charts, minimal_charts) = Default::default();
        Self {
            chart: Chart::new(graph),
            subsets: OnceCell::new(),
            minimal: OnceCell::new(),
            dfa_charts,
            minimal_charts,
        }
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        &self.chart.graph.nfa
    }

    pub(crate) fn subsets(&self) -> Result<&(Subsets, SubsetTrace), Limit> {
        let build = || {
            let mut trace = SubsetTrace { first_steps: vec![2], found_at: vec![1], first_empty_move: None };
            Ok((subset_construction(self.nfa(), &mut trace)?, trace))
        };
        self.subsets.get_or_init(build).as_ref().map_err(|limit| *limit)
    }

    pub(crate) fn minimised(&self) -> Result<&Minimal, Limit> {
        let (subsets, _) = self.subsets()?;
        Ok(self.minimal.get_or_init(|| minimise(&subsets.dfa)))
    }

    pub(crate) fn dfa(&self, complete: bool) -> Result<DfaChart, Limit> {
        let dfa = &self.subsets()?.0.dfa;
        let build = || {
            let shown = if complete { dfa.completed() } else { dfa.clone() };
            self.chart_of(shown, dfa.states().map(letter_name).collect(), 'd')
        };
        Ok(self.dfa_charts[usize::from(complete)].get_or_init(build).clone())
    }

    /// Each state keeps the name of its first member.
    pub(crate) fn minimal(&self, complete: bool) -> Result<DfaChart, Limit> {
        let minimal = self.minimised()?;
        let build = || {
            let shown = if complete { minimal.completed() } else { minimal.dfa.clone() };
            self.chart_of(shown, minimal.members.iter().map(|group| letter_name(group[0])).collect(), 'm')
        };
        Ok(self.minimal_charts[usize::from(complete)].get_or_init(build).clone())
    }

    fn chart_of(&self, dfa: Dfa, names: Vec<String>, kind: char) -> DfaChart {
        let vocabulary = self.chart.graph.vocabulary.clone();
        Rc::new(Chart::new(DfaGraph { dfa, names, vocabulary, kind, places: Vec::new() }))
    }

    /// The alphabet and the first words.
    pub(crate) fn facts(&self) -> Vec<Rich> {
        let Ok(Minimal { dfa, .. }) = self.minimised() else { return Vec::new() };
        let labels = dfa.alphabet().classes().map(|class| self.chart.graph.vocabulary.label(dfa.alphabet().set(class)));
        let labels: Vec<Rich> = labels.take(13).collect();
        let has_lists = labels.iter().any(|label| label.to_string().contains(' '));
        let alphabet = cut(labels, if has_lists { " · " } else { " " }, 12);
        let shortest = dfa.sample_words(3);
        let words = Rich::join(shortest.words.iter().map(|text| word(text)), ", ");
        let accepts = match (words.is_empty(), shortest.is_all) {
            (true, _) => rich!["Accepts no word"],
            (false, true) => rich!["Accepts only ", words],
            (false, false) => rich!["Accepts ", words, " …"],
        };
        (!alphabet.is_empty()).then(|| rich!["Alphabet ", alphabet]).into_iter().chain([accepts]).collect()
    }

    /// Whether the input is accepted, as a way into `view`.
    pub(crate) fn verdict(&self, input: &str, view: &str) -> Option<Choice> {
        let input = self.nfa().tape(input);
        let accepted = match self.subsets() {
            Ok((subsets, _)) => subsets.dfa.accepts(input),
            Err(_) => self.nfa().run(input, &mut Silent).ok()?.is_some(),
        };
        Some(Choice::acceptance(accepted, result_of(view)))
    }
}
