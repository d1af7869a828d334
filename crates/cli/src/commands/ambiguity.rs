use std::path::PathBuf;

use parsewalk_engine::general::{Ambiguity, Proof, find_ambiguity};
use parsewalk_engine::{Classifier, Silent};
use parsewalk_notation::Route;
use serde_json::{Value, json};

use super::grammar::spell;
use super::parse::tree;
use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::grid::counted;

/// Look for a sentence with two parse trees, or for a proof that there is none
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 'E -> E + E | id' | parsewalk ambiguity -

The exit status is 1 if the grammar is ambiguous. Where neither is found it is 0, and `ambiguous` is null.")]
pub(crate) struct Args {
    /// A grammar
    file: PathBuf,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    context.progress.stage("Searching");
    let tables = Classifier::new(text.grammar);
    let (grammar, verdict) = (tables.grammar(), find_ambiguity(&tables, &mut Silent));
    context.narrate(|| Route::new("ambiguity").with("src", source.text))?;
    match verdict {
        Ambiguity::Ambiguous { sentence, trees, is_shortest, .. } => {
            if !grammar.levels().is_empty() {
                context.warn("Precedence declarations are not taken into account; they may pick one of the trees.");
            }
            let json = || {
                let written =
                    trees.iter().map(|own| tree::to_json(grammar, own, &[]).finish()).collect::<Vec<_>>().join(",");
                let names = sentence.iter().map(|&terminal| grammar.name(terminal).into());
                Object::default()
                    .with("ambiguous", true)
                    .with_rows("sentence", names)
                    .with("shortest", is_shortest)
                    .with_written("trees", &format!("[{written}]"))
            };
            let spelled = if sentence.is_empty() { "ε".to_owned() } else { spell(grammar, sentence.iter().copied()) };
            let which = if is_shortest { "A shortest" } else { "A" };
            let [first, second] = trees.each_ref().map(|own| tree::to_text(grammar, own, &[]));
            context.answer(false, json, || {
                format!("Ambiguous. {which} sentence with two trees is: {spelled}\n\n{first}\n{second}")
            })
        }
        Ambiguity::Unambiguous(proof) => {
            let proof = match proof {
                Proof::Lr(method) => format!("its {} table has no conflict", method.label()),
                Proof::Ll(k) => format!("it is LL({k})"),
                _ => "its language is finite, and each sentence has one tree".to_owned(),
            };
            context.answer(
                true,
                || json!({ "ambiguous": false, "proof": proof }),
                || format!("Unambiguous: {proof}.\n"),
            )
        }
        Ambiguity::Unknown(length) => context.answer(
            true,
            || json!({ "ambiguous": Value::Null, "checked_below": length }),
            || {
                format!(
                    "Not known. No sentence of fewer than {} has two trees, and the search stopped there.\n",
                    counted(length, "token")
                )
            },
        ),
    }
}
