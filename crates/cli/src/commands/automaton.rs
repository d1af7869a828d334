use parsewalk_engine::regular::{Dfa, Nfa, State, letter_name, minimise, subset_construction};
use parsewalk_engine::{Limit, Silent};
use parsewalk_notation::{Route, charset_label};
use serde_json::json;

use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::grid::{cells, counted, grid, word};

/// The options that `regex` and `automaton` share.
#[derive(clap::Args)]
pub(super) struct Conversion {
    /// What to turn it into
    #[arg(long, value_name = "FORM", value_parser = ["nfa", "dfa", "min"])]
    to: Option<String>,
    /// Show the dead state, so that no transition is missing
    #[arg(long)]
    complete: bool,
    /// Say whether a word is accepted; may be repeated
    #[arg(long = "test", short, value_name = "WORD", allow_hyphen_values = true)]
    tests: Vec<String>,
}

/// A finite automaton at any stage.
pub(super) struct Machine {
    pub(super) nfa: Nfa,
    pub(super) names: Vec<String>,
    /// The lesson that shows it as it was given.
    pub(super) route: Route,
}

impl Conversion {
    pub(super) fn answer(&self, given: Machine, context: &mut Context) -> Result<Answer, Failure> {
        context.progress.stage("Building the automaton");
        let form = self.to.as_deref().unwrap_or(if self.complete { "dfa" } else { "nfa" });
        let mut route = given.route.clone();
        route.view = form.to_owned();
        let (machine, members) = if form == "nfa" {
            (given, Vec::new())
        } else {
            let subsets = subset_construction(&given.nfa, &mut Silent)?;
            let names: Vec<String> = subsets.dfa.states().map(letter_name).collect();
            let named = |groups: &[Vec<State>], names: &[String]| -> Vec<Vec<String>> {
                groups.iter().map(|group| group.iter().map(|state| names[state.index()].clone()).collect()).collect()
            };
            if form == "dfa" {
                (self.of_dfa(&subsets.dfa, names, given.route), named(&subsets.members, &given.names))
            } else {
                let minimal = minimise(&subsets.dfa);
                let members = named(&minimal.members, &names);
                (
                    self.of_dfa(&minimal.dfa, members.iter().map(|group| group[0].clone()).collect(), given.route),
                    members,
                )
            }
        };
        context.narrate(|| route)?;
        let accepts =
            self.tests.iter().map(|word| Limit::TOKENS.check(word.chars().count()).map(|()| machine.nfa.accepts(word)));
        let accepts = accepts.collect::<Result<Vec<bool>, Limit>>()?;
        let text = || machine.to_text(&members) + &verdicts(&self.tests, &accepts);
        context.answer(true, || machine.to_json().with("accepts", &accepts[..]), text)
    }

    fn of_dfa(&self, dfa: &Dfa, mut names: Vec<String>, route: Route) -> Machine {
        let nfa = if self.complete { dfa.completed().to_nfa() } else { dfa.to_nfa() };
        names.resize(nfa.state_count(), "∅".to_owned());
        Machine { nfa, names, route }
    }
}

pub(super) fn verdicts(words: &[String], accepts: &[bool]) -> String {
    let line = |(text, &accepted): (&String, &bool)| {
        format!("{}  {}\n", if accepted { "accepted" } else { "rejected" }, word(text))
    };
    let lines: String = words.iter().zip(accepts).map(line).collect();
    if lines.is_empty() { lines } else { format!("\n{lines}") }
}

impl Machine {
    fn to_json(&self) -> Object {
        let name = |state: State| &self.names[state.index()];
        let edges = self.nfa.states().flat_map(|state| self.nfa.edges_from(state));
        let transition = |(_, edge): (usize, &parsewalk_engine::regular::Edge)| json!({ "from": name(edge.from), "on": edge.on.as_ref().map_or("ε".to_owned(), charset_label), "to": name(edge.to) });
        let accepting = self.nfa.states().filter(|&state| self.nfa.tag(state).is_some());
        Object::default()
            .with("states", &self.names[..])
            .with("start", name(self.nfa.start()).as_str())
            .with_rows("accepting", accepting.map(|state| name(state).as_str().into()))
            .with_rows("transitions", edges.map(transition))
    }

    fn to_text(&self, members: &[Vec<String>]) -> String {
        let mut labels: Vec<_> = self.nfa.edges().iter().map(|edge| &edge.on).collect();
        labels.sort_by_key(|&on| (on.is_none(), on));
        labels.dedup();
        let row = |state: State| {
            let marks = [
                if state == self.nfa.start() { "→" } else { " " },
                if self.nfa.tag(state).is_some() { "*" } else { " " },
            ];
            let targets = labels.iter().map(|&on| {
                let edges = self.nfa.edges_from(state).filter(|(_, edge)| edge.on == *on);
                edges.map(|(_, edge)| &self.names[edge.to.index()][..]).collect::<Vec<_>>().join(", ")
            });
            let group = members.get(state.index()).map(|group| format!("{{{}}}", group.join(", ")));
            [format!("{} {}", marks.concat(), self.names[state.index()])]
                .into_iter()
                .chain(targets)
                .chain(group)
                .collect()
        };
        let mut headings = cells(["State"]);
        headings.extend(labels.iter().map(|on| on.as_ref().map_or("ε".to_owned(), charset_label)));
        headings.extend((!members.is_empty()).then(|| "Stands for".to_owned()));
        let table = grid(headings, &[1, 1 + labels.len()], self.nfa.states().map(row));
        format!("{table}\n{}; → starts, * accepts.\n", counted(self.nfa.state_count(), "state"))
    }
}
