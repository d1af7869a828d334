use std::path::PathBuf;

use parsewalk_engine::Limit;
use parsewalk_engine::pushdown::{Acceptance, Pda, StackSymbol, Transition, bottom_up, switch_acceptance, top_down};
use parsewalk_notation::{Route, input_label, read_grammar, read_pushdown, read_sketch, stack_label, write_pushdown};
use serde_json::json;

use super::automaton::verdicts;
use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::grid::{counted, printable};
use crate::source::Source;

/// Run a pushdown automaton, convert it, or make one from a grammar
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk pda machine.txt --test aabb --test aab
  parsewalk pda machine.jff --to empty-stack --format jflap > emptying.jff
  parsewalk pda grammar.txt --from-grammar bottom-up --test 'id + id' --steps")]
pub(crate) struct Args {
    /// A pushdown automaton as text or from JFLAP, or a grammar
    file: PathBuf,
    /// Say whether a word is accepted; may be repeated
    #[arg(long = "test", short, value_name = "WORD", allow_hyphen_values = true)]
    tests: Vec<String>,
    /// Accept in this way, whatever the file says. This may change the language
    #[arg(long, value_name = "HOW", value_parser = ACCEPTANCES)]
    accept: Option<String>,
    /// Convert it to a machine for the same language that accepts in this way
    #[arg(long, value_name = "HOW", value_parser = ACCEPTANCES)]
    to: Option<String>,
    /// How to make the machine, if the file is a grammar
    #[arg(long, value_name = "HOW", default_value = "top-down", value_parser = ["top-down", "bottom-up"])]
    from_grammar: String,
    /// Print the machine as text that reads back, or as a JFLAP file
    #[arg(long, default_value = "text", value_parser = ["text", "jflap"])]
    format: String,
}

const ACCEPTANCES: [&str; 2] = ["final-state", "empty-stack"];
const MOST_COMPETING: usize = 20;

fn acceptance(name: &str) -> Acceptance {
    if name == ACCEPTANCES[0] { Acceptance::FinalState } else { Acceptance::EmptyStack }
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let source = Source::read(&args.file)?;
    let is_grammar = source.is_grammar();
    let (mut pda, mut route) = if is_grammar {
        let grammar = context.accept(&source, read_grammar(&source.text))?.grammar;
        let build = if args.from_grammar == "top-down" { top_down } else { bottom_up };
        (build(&grammar).pda, Route::new("grammar-pda").with("src", &source.text).with("way", &args.from_grammar))
    } else {
        (context.accept(&source, read_pushdown(&source.text))?.pda, Route::new("pda-draw").with("src", &source.text))
    };
    let as_given = (!is_grammar).then(|| pda.clone());
    pda.acceptance = args.accept.as_deref().map_or(pda.acceptance, acceptance);
    if args.to.as_deref().is_some_and(|to| acceptance(to) != pda.acceptance) {
        route = Route::new("pda-convert").with("src", write_pushdown(&pda));
        pda = switch_acceptance(&pda).pda;
    }

    context.progress.stage("Running the machine");
    let accepts =
        args.tests.iter().map(|word| Ok(pda.run(&pda.tape(word))?.accepted)).collect::<Result<Vec<bool>, Limit>>()?;
    let competing = pda.competing(MOST_COMPETING)?;
    // As it was given, it keeps its positions.
    let text = if as_given.as_ref() == Some(&pda) {
        read_sketch(&source.text, true).into_result()?.to_text()
    } else {
        write_pushdown(&pda)
    };
    if args.tests.is_empty() {
        context.narrate(|| route)?;
    }
    for word in &args.tests {
        context.narrate(|| Route::new("pda-run").with("src", &text).with("input", word))?;
    }
    let file = if args.format == "jflap" { read_sketch(&text, true).into_result()?.to_jflap()? } else { text };

    let json = || {
        to_json(&pda)
            .with("accepts", &accepts[..])
            .with("deterministic", competing.is_empty())
            .with_rows("competing", competing.iter().map(|pair| json!(pair)))
            .with(&args.format, file.as_str())
    };
    let text = || {
        // Comments, so that without tests the whole output reads back.
        let rivals = competing
            .iter()
            .map(|&(one, other)| printable(&format!("#   {}  and  {}", spell(&pda, one), spell(&pda, other))) + "\n");
        let kind = if competing.is_empty() { "deterministic." } else { "not deterministic; these moves compete:" };
        let remarks = format!(
            "# {}, {}, {kind}\n{}",
            counted(pda.states.len(), "state"),
            counted(pda.transitions.len(), "move"),
            rivals.collect::<String>()
        );
        format!("{file}{}{}", if args.format == "jflap" { "" } else { &remarks }, verdicts(&args.tests, &accepts))
    };
    context.answer(true, json, text)
}

fn names<'a>(pda: &'a Pda, string: &[StackSymbol]) -> Vec<&'a str> {
    string.iter().map(|symbol| pda.symbols[symbol.index()].as_str()).collect()
}

fn spell(pda: &Pda, position: usize) -> String {
    let Transition { from, read, pop, to, push } = &pda.transitions[position];
    let string = |string| stack_label(names(pda, string), true);
    format!(
        "{}, {}, {} -> {}, {}",
        pda.states[from.index()],
        input_label(read),
        string(pop),
        pda.states[to.index()],
        string(push)
    )
}

fn to_json(pda: &Pda) -> Object {
    let transition = |Transition { from, read, pop, to, push }: &Transition| {
        json!({
            "from": pda.states[from.index()],
            "on": input_label(read),
            "pop": names(pda, pop),
            "to": pda.states[to.index()],
            "push": names(pda, push),
        })
    };
    Object::default()
        .with("states", &pda.states[..])
        .with("start", pda.states[pda.start.index()].as_str())
        .with("stack", names(pda, &pda.initial_stack))
        .with("acceptance", ACCEPTANCES[usize::from(pda.acceptance == Acceptance::EmptyStack)])
        .with_rows(
            "accepting",
            pda.states
                .iter()
                .zip(&pda.accepting)
                .filter(|&(_, &accepting)| accepting)
                .map(|(name, _)| name.as_str().into()),
        )
        .with_rows("transitions", pda.transitions.iter().map(transition))
}
