use std::path::PathBuf;

use parsewalk_engine::regular::{eliminate_states, to_right_linear};
use parsewalk_engine::{Limit, Silent};
use parsewalk_notation::{read_pattern, read_sketch, write_grammar, write_machine, write_pattern};
use serde_json::json;

use super::grammar;
use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::finite::{Finite, Given, PlusOption};
use crate::grid::word;
use crate::source::Source;

/// Convert a finite automaton, minimise it, and test words
#[derive(clap::Args)]
#[command(after_help = "Examples:
  printf 'start: p\\naccept: q\\np, a -> p, q\\n' | parsewalk automaton - --to dfa
  parsewalk automaton machine.jff --to regex --order q2,q1 --steps
  parsewalk automaton machine.txt --to min --format jflap > minimal.jff")]
pub(crate) struct Args {
    /// A finite automaton as text or from JFLAP, or a right-linear grammar
    file: PathBuf,
    #[command(flatten)]
    conversion: Conversion,
    /// For `--to regex`, the states to eliminate first
    #[arg(long, value_name = "STATES", value_delimiter = ',')]
    order: Vec<String>,
}

/// The options that `regex` and `automaton` share.
#[derive(clap::Args)]
pub(super) struct Conversion {
    /// What to turn it into [default: nfa, or as it is given]
    #[arg(long, value_name = "FORM", value_parser = ["nfa", "dfa", "min", "regex", "grammar"])]
    to: Option<String>,
    /// Show the dead state, so that no transition is missing
    #[arg(long)]
    complete: bool,
    /// Say whether a word is accepted; may be repeated
    #[arg(long = "test", short, value_name = "WORD", allow_hyphen_values = true)]
    tests: Vec<String>,
    /// List so many of the shortest accepted and rejected words
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u8).range(1..=100))]
    shortest: Option<u8>,
    /// Print a machine as a table, as text that reads back, or as a JFLAP file
    #[arg(long, default_value = "table", value_parser = ["table", "text", "jflap"])]
    format: String,
    #[command(flatten)]
    pub(super) plus: PlusOption,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let given = Given::read(Source::read(&args.file)?, args.conversion.plus.meaning(), context)?;
    args.conversion.answer(&given, &args.order, context)
}

impl Conversion {
    pub(super) fn answer(&self, given: &Given, order: &[String], context: &mut Context) -> Result<Answer, Failure> {
        context.progress.stage("Building the automaton");
        let nfa = &given.machine.nfa;
        let form = self.to.as_deref().unwrap_or(if self.complete && given.plus.is_some() { "dfa" } else { "nfa" });
        let accepts = self
            .tests
            .iter()
            .map(|word| Ok(nfa.run(nfa.tape(word), &mut Silent)?.is_some()))
            .collect::<Result<Vec<bool>, Limit>>()?;
        let mut extra = json!({ "accepts": accepts });
        let mut remarks = verdicts(&self.tests, &accepts);
        if let Some(count) = self.shortest.map(usize::from) {
            let dfa = given.machine.minimal_dfa()?;
            remarks.push('\n');
            for (key, dfa) in [("accepted", &dfa), ("rejected", &dfa.complement())] {
                let words = dfa.shortest_words(count).words;
                remarks += &format!(
                    "Shortest {key}: {}\n",
                    if words.is_empty() {
                        "none over its alphabet".to_owned()
                    } else {
                        words.iter().map(|text| word(text)).collect::<Vec<_>>().join(" ")
                    }
                );
                extra[format!("shortest_{key}")] = words.into();
            }
        }

        let (object, text): (Box<dyn FnOnce() -> Object>, String) = match form {
            "regex" => {
                let find = |name: &String| {
                    nfa.states()
                        .find(|state| given.machine.names[state.index()] == *name)
                        .ok_or_else(|| Failure::new(format!("There is no state `{name}`.")))
                };
                let states = order.iter().map(find).collect::<Result<Vec<_>, _>>()?;
                let pattern = write_pattern(&eliminate_states(nfa, &states, &mut Silent)?.regex);
                context.narrate(|| given.route("to-regex").with("on", "nfa").with("order", order.join(",")))?;
                if read_pattern(&pattern, None).value.is_some_and(|again| write_pattern(&again.regex) != pattern) {
                    context.note("In this expression `+` is repetition. Read it back with `--plus repeat`.");
                }
                let text = format!("{pattern}\n");
                (Box::new(|| Object::default().with("regex", pattern)), text)
            }
            "grammar" => {
                let linear = to_right_linear(nfa, &given.machine.names)?;
                context.narrate(|| given.route("to-grammar").with("on", "nfa"))?;
                let text = write_grammar(&linear.grammar);
                (Box::new(move || grammar::to_json(&linear.grammar)), text)
            }
            _ => return self.machine(given, form, (extra, remarks), context),
        };
        context.answer(true, || object().and(extra), || text + &remarks)
    }

    fn machine(
        &self,
        given: &Given,
        form: &str,
        (extra, remarks): (serde_json::Value, String),
        context: &mut Context,
    ) -> Result<Answer, Failure> {
        let converted = match (form, self.complete) {
            ("min", _) => Some(given.machine.minimal(given.plus.is_none(), self.complete)?),
            ("dfa", _) => Some(given.machine.deterministic(self.complete)?),
            (_, true) => {
                let (dfa, order) = given
                    .machine
                    .nfa
                    .as_dfa()?
                    .ok_or_else(|| Failure::new("Only a DFA has a dead state. Add `--to dfa` or `--to min`."))?;
                let names = order.iter().map(|state| given.machine.names[state.index()].clone()).collect();
                Some(Finite::of_dfa(&dfa.completed(), names, Vec::new()))
            }
            (_, false) => None,
        };
        let machine = converted.as_ref().unwrap_or(&given.machine);
        context.narrate(|| {
            let route = given.route(form);
            if self.complete { route.with("dead", "1") } else { route }
        })?;
        // As it was given, it keeps its positions.
        let sketch = || match converted.is_none() && given.plus.is_none() {
            true => read_sketch(&given.text, false).into_result(),
            false => read_sketch(&write_machine(&machine.nfa, &machine.names), false).into_result(),
        };
        let file = match self.format.as_str() {
            "text" => Some(sketch()?.to_text()),
            "jflap" => Some(sketch()?.to_jflap()?),
            _ => None,
        };
        let json =
            || file.iter().fold(machine.to_json().and(extra), |object, file| object.with(&self.format, file.as_str()));
        context.answer(true, json, || file.clone().unwrap_or_else(|| machine.to_text()) + &remarks)
    }
}

pub(super) fn verdicts(words: &[String], accepts: &[bool]) -> String {
    let line = |(text, &accepted): (&String, &bool)| {
        format!("{}  {}\n", if accepted { "accepted" } else { "rejected" }, word(text))
    };
    let lines: String = words.iter().zip(accepts).map(line).collect();
    if lines.is_empty() { lines } else { format!("\n{lines}") }
}
