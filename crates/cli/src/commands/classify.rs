use std::path::PathBuf;

use parsewalk_engine::bottomup::{LrMethod, WeakPrecedence};
use parsewalk_engine::topdown::{MOST_K, least_k};
use parsewalk_engine::{Classifier, Limit, Silent};
use serde_json::{Map, Value};

use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::grid::{cells, counted, grid};

/// Say which classes a grammar is in: LL(1), LR(0), SLR(1), LALR(1), LR(1) and more
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk classify grammar.txt
  parsewalk classify calc.y --json")]
pub(crate) struct Args {
    /// A grammar
    file: PathBuf,
}

/// One line of the answer.
struct Verdict {
    key: &'static str,
    label: &'static str,
    /// Null when a limit stopped the work, or no k will do.
    value: Value,
    reason: String,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let classifier = Classifier::new(context.grammar(&args.file)?.1.grammar);
    let mut verdicts = Vec::new();
    let mut conflicts = Map::new();
    let mut uses_precedence = false;
    for method in [None].into_iter().chain(LrMethod::ALL.map(Some)) {
        let (key, label) = method.map_or(("ll1", "LL(1)"), |method| (method.key(), method.label()));
        context.progress.stage(format!("Building the {label} table"));
        let (value, reason) = match method.map_or_else(|| classifier.ll1(), |method| classifier.lr(method)) {
            Ok(standing) => {
                conflicts.insert(key.into(), standing.conflicts.into());
                uses_precedence |= standing.uses_precedence;
                let after = if standing.uses_precedence { " after precedence" } else { "" };
                ((standing.conflicts == 0).into(), counted(standing.conflicts, "conflict") + after)
            }
            Err(limit) => undecided(context, label, limit),
        };
        verdicts.push(Verdict { key, label, value, reason });
    }
    for (key, label, strong) in [("ll_k", "LL(k)", false), ("strong_ll_k", "Strong LL(k)", true)] {
        context.progress.stage(format!("Testing {label}"));
        let (value, reason) = match least_k(&classifier, strong) {
            Ok(Some(k)) => (k.into(), "the least k".to_owned()),
            Ok(None) => (Value::Null, format!("for any k up to {MOST_K}")),
            Err(limit) => undecided(context, label, limit),
        };
        verdicts.push(Verdict { key, label, value, reason });
    }
    let (key, label) = ("weak_precedence", "Weak precedence");
    let (value, reason) = match WeakPrecedence::new(classifier.grammar(), classifier.sets(), &mut Silent) {
        Ok(relation) => match relation.flaws().first() {
            Some(&flaw) => (false.into(), super::table::weak::describe(classifier.grammar(), flaw)),
            None => (true.into(), counted(0, "conflict")),
        },
        Err(limit) => undecided(context, label, limit),
    };
    verdicts.push(Verdict { key, label, value, reason });

    let json = || {
        let mut object: Map<_, _> =
            verdicts.iter().map(|verdict| (verdict.key.to_owned(), verdict.value.clone())).collect();
        object.extend([
            ("conflict_counts".to_owned(), conflicts.into()),
            ("uses_precedence".to_owned(), uses_precedence.into()),
        ]);
        Value::from(object)
    };
    let row = |verdict: &Verdict| {
        let answer = match &verdict.value {
            Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
            Value::Null => if verdict.reason == OVER_A_LIMIT { "?" } else { "no" }.to_owned(),
            other => other.to_string(),
        };
        cells([verdict.label, &answer, &verdict.reason])
    };
    context.answer(true, json, || grid(cells(["Class", "Verdict", "Why"]), &[1], verdicts.iter().map(row)))
}

const OVER_A_LIMIT: &str = "over a limit";

fn undecided(context: &mut Context, label: &str, limit: Limit) -> (Value, String) {
    context.warn(format!("{label} is left undecided. {limit}"));
    (Value::Null, OVER_A_LIMIT.to_owned())
}
