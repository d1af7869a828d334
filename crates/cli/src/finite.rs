//! Finite automata, from whichever notation they were given in.

use std::path::Path;

use parsewalk_engine::regular::{
    Dfa, Edge, LinearError, Nfa, State, from_right_linear, letter_name, minimise, subset_construction, thompson,
};
use parsewalk_engine::{Limit, Silent};
use parsewalk_notation::{
    Diagnostic, Kind, Plus, Route, charset_label, read_grammar, read_machine, read_pattern, write_machine,
};
use serde_json::json;

use crate::answer::{Failure, Object};
use crate::context::Context;
use crate::grid::{cells, counted, grid, printable};
use crate::source::Source;

#[derive(clap::Args, Clone, Default)]
pub(crate) struct PlusOption {
    /// What `+` means in a pattern, where spaces or quotes do not settle it [default: as the pattern suggests]
    #[arg(long, value_name = "MEANING", value_parser = ["union", "repeat"])]
    plus: Option<String>,
}

impl PlusOption {
    pub(crate) fn meaning(&self) -> Option<Plus> {
        self.plus.as_deref().and_then(Plus::from_key)
    }
}

/// A finite automaton at any stage.
pub(crate) struct Finite {
    pub(crate) nfa: Nfa,
    pub(crate) names: Vec<String>,
    /// For each state, those of the stage before that it stands for.
    pub(crate) members: Vec<Vec<String>>,
}

/// A machine as it was given, with the text that its lessons are about.
pub(crate) struct Given {
    pub(crate) machine: Finite,
    pub(crate) text: String,
    /// Set for a pattern.
    pub(crate) plus: Option<Plus>,
}

impl Given {
    /// A machine, a pattern or a right-linear grammar, told apart by content.
    pub(crate) fn read(source: Source, plus: Option<Plus>, context: &mut Context) -> Result<Self, Failure> {
        match Kind::of(&source.text) {
            Kind::Pattern => Self::pattern(source, plus, context),
            _ if source.is_grammar() => Self::grammar(&source, context),
            _ => {
                let read = context.accept(&source, read_machine(&source.text))?;
                Ok(Self { machine: Finite::new(read.nfa, read.names), text: source.text, plus: None })
            }
        }
    }

    /// A file if there is one at this path, and else a pattern.
    pub(crate) fn file_or_pattern(argument: &str, plus: Option<Plus>, context: &mut Context) -> Result<Self, Failure> {
        let path = Path::new(argument);
        if argument == "-" || (path.exists() && !path.is_dir()) {
            return Self::read(Source::read(path)?, plus, context);
        }
        if path.extension().is_some_and(|ending| ["jff", "txt", "xml"].iter().any(|known| ending == *known)) {
            context.warn(format!("There is no file `{argument}`, so that is read as a pattern."));
        }
        Self::pattern(Source::argument("pattern", argument), plus, context)
    }

    pub(crate) fn pattern(source: Source, plus: Option<Plus>, context: &mut Context) -> Result<Self, Failure> {
        let pattern = context.accept(&source, read_pattern(&source.text, plus))?;
        let nfa = thompson(&pattern.regex, &mut Silent)?;
        let names = cells(0..nfa.state_count());
        Ok(Self { machine: Finite::new(nfa, names), text: source.text, plus: Some(pattern.plus) })
    }

    fn grammar(source: &Source, context: &mut Context) -> Result<Self, Failure> {
        let read = context.accept(source, read_grammar(&source.text))?;
        let linear = from_right_linear(&read.grammar).map_err(|error| match error {
            LinearError::Limit(limit) => limit.into(),
            LinearError::NotRightLinear(id) => {
                let message = "This grammar is not right-linear: a nonterminal may stand only at the end of a body.";
                source.failure(Diagnostic::error(message).at(read.production_spans[id.index()]))
            }
        })?;
        let text = write_machine(&linear.nfa, &linear.names);
        Ok(Self { machine: Finite::new(linear.nfa, linear.names), text, plus: None })
    }

    /// A lesson about it, in the Regex tab or in the Automata tab.
    pub(crate) fn route(&self, view: &str) -> Route {
        let route = match (self.plus, view) {
            (Some(plus), _) => Route::new(view).with("plus", plus.key()),
            (None, "nfa") => Route::new("draw"),
            (None, _) => Route::new(format!("fa-{view}")),
        };
        route.with("src", &self.text)
    }
}

impl Finite {
    pub(crate) fn new(nfa: Nfa, names: Vec<String>) -> Self {
        Self { nfa, names, members: Vec::new() }
    }

    pub(crate) fn minimal_dfa(&self) -> Result<Dfa, Limit> {
        Ok(minimise(&subset_construction(&self.nfa, &mut Silent)?.dfa).dfa)
    }

    pub(crate) fn deterministic(&self, complete: bool) -> Result<Self, Limit> {
        let subsets = subset_construction(&self.nfa, &mut Silent)?;
        let dfa = if complete { subsets.dfa.completed() } else { subsets.dfa.clone() };
        // The sets are left out where they could take more room than the machine could be read in.
        let has_room = dfa.state_count().saturating_mul(self.nfa.state_count()) <= 10_000_000;
        let members = subsets.dfa.states().filter(|_| has_room).map(|state| subsets.members(&self.nfa, state));
        let members = members.map(|members| named(&members, &self.names)).collect();
        Ok(Self::of_dfa(&dfa, subsets.dfa.states().map(letter_name).collect(), members))
    }

    /// Each state has the name of its first member. A machine that is deterministic already keeps its own names.
    pub(crate) fn minimal(&self, keeps_names: bool, complete: bool) -> Result<Self, Limit> {
        let (dfa, names): (Dfa, Vec<String>) = match if keeps_names { self.nfa.as_dfa()? } else { None } {
            Some((dfa, order)) => (dfa, order.iter().map(|state| self.names[state.index()].clone()).collect()),
            None => {
                let dfa = subset_construction(&self.nfa, &mut Silent)?.dfa;
                let names = dfa.states().map(letter_name).collect();
                (dfa, names)
            }
        };
        let minimal = minimise(&dfa);
        let members: Vec<_> = minimal.members.iter().map(|group| named(group, &names)).collect();
        let shown = if complete { minimal.completed() } else { minimal.dfa };
        Ok(Self::of_dfa(&shown, members.iter().map(|group| group[0].clone()).collect(), members))
    }

    /// A state past the named ones is the dead state.
    pub(crate) fn of_dfa(dfa: &Dfa, mut names: Vec<String>, members: Vec<Vec<String>>) -> Self {
        let dead = (0..).map(|primes| "∅".to_owned() + &"'".repeat(primes)).find(|name| !names.contains(name));
        names.resize(dfa.state_count(), dead.unwrap_or_default());
        Self { nfa: dfa.to_nfa(), names, members }
    }

    pub(crate) fn to_json(&self) -> Object {
        let name = |state: State| self.names[state.index()].as_str();
        let edges = self.nfa.states().flat_map(|state| self.nfa.edges_from(state));
        // One character stands as itself, so that a program can run the machine.
        let on = |edge: &Edge| {
            edge.on
                .as_ref()
                .and_then(|set| set.as_single())
                .filter(|&c| c != 'ε')
                .map_or_else(|| label(edge), String::from)
        };
        let accepting = self.nfa.states().filter(|&state| self.nfa.tag(state).is_some());
        Object::default()
            .with("states", &self.names[..])
            .with("start", name(self.nfa.start()))
            .with_rows("accepting", accepting.map(|state| name(state).into()))
            .with_rows(
                "transitions",
                edges.map(|(_, edge)| json!({ "from": name(edge.from), "on": on(edge), "to": name(edge.to) })),
            )
            .with("deterministic", self.nfa.nondeterminism().is_empty())
    }

    /// The transition table or, with too many symbols for that, the list of moves.
    pub(crate) fn to_text(&self) -> String {
        const MOST_COLUMNS: usize = 30;
        let kind = if self.nfa.nondeterminism().is_empty() { "deterministic" } else { "nondeterministic" };
        let size = format!("{}, {kind}", counted(self.nfa.state_count(), "state"));
        let mut columns: Vec<&Edge> = self.nfa.edges().iter().collect();
        columns.sort_by_key(|edge| (edge.on.is_none(), &edge.on));
        columns.dedup_by_key(|edge| &edge.on);
        if columns.len() > MOST_COLUMNS {
            return format!(
                "{}\n{size}.\n",
                write_machine(&self.nfa, &self.names).lines().map(|line| printable(line) + "\n").collect::<String>()
            );
        }
        let row = |state: State| {
            let marks = [
                if state == self.nfa.start() { "→" } else { " " },
                if self.nfa.tag(state).is_some() { "*" } else { " " },
            ];
            let targets = columns.iter().map(|column| {
                let edges = self.nfa.edges_from(state).filter(|(_, edge)| edge.on == column.on);
                edges.map(|(_, edge)| &self.names[edge.to.index()][..]).collect::<Vec<_>>().join(", ")
            });
            let group = self.members.get(state.index()).map(|group| format!("{{{}}}", group.join(", ")));
            [format!("{} {}", marks.concat(), self.names[state.index()])]
                .into_iter()
                .chain(targets)
                .chain(group)
                .collect()
        };
        let mut headings = cells(["State"]);
        headings.extend(columns.iter().map(|edge| label(edge)));
        headings.extend((!self.members.is_empty()).then(|| "Stands for".to_owned()));
        format!(
            "{}\n{size}; → starts, * accepts.\n",
            grid(headings, &[1, 1 + columns.len()], self.nfa.states().map(row))
        )
    }
}

fn label(edge: &Edge) -> String {
    edge.on.as_ref().map_or("ε".to_owned(), charset_label)
}

fn named(states: &[State], names: &[String]) -> Vec<String> {
    states.iter().map(|state| names[state.index()].clone()).collect()
}
