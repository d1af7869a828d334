use parsewalk_engine::Silent;
use parsewalk_engine::regular::compare;
use serde_json::json;

use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::finite::{Given, PlusOption};
use crate::grid::word;

/// Say whether two patterns or finite automata have the same language
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk equiv '(a|b)*' '(a*b*)*'
  parsewalk equiv machine.jff '(0|1)*01' --steps

The exit status is 1 if they differ.")]
pub(crate) struct Args {
    /// A file with a pattern, a machine or a right-linear grammar, or else a pattern
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// Another
    #[arg(allow_hyphen_values = true)]
    b: String,
    #[command(flatten)]
    plus: PlusOption,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let first = Given::file_or_pattern(&args.a, args.plus.meaning(), context)?;
    let second = Given::file_or_pattern(&args.b, args.plus.meaning(), context)?;
    context.progress.stage("Comparing");
    let left = first.machine.minimal_dfa()?;
    let witness = compare(&left, &second.machine.minimal_dfa()?, &mut Silent)?.witness;
    context.narrate(|| {
        let route = first.route("equiv").with("other", second.text);
        second.plus.iter().fold(route, |route, plus| route.with("other-plus", plus.key()))
    })?;
    let acceptor = witness.as_ref().map(|witness| if left.accepts(witness) { "first" } else { "second" });
    let text = || match witness.as_ref().zip(acceptor) {
        None => "Equivalent.\n".to_owned(),
        Some((witness, acceptor)) => format!(
            "Not equivalent: only the {acceptor} accepts {}, and no shorter word tells them apart.\n",
            word(witness)
        ),
    };
    context.answer(
        witness.is_none(),
        || json!({ "equivalent": witness.is_none(), "witness": witness, "accepted_by": acceptor }),
        text,
    )
}
