//! Runs whichever parser was asked for.

use parsewalk_engine::bottomup::{LrMethod, WeakPrecedence, shift_reduce_parse};
use parsewalk_engine::general::{Chart, Cyk, TreeCount};
use parsewalk_engine::grammar::Symbol;
use parsewalk_engine::parsing::{Outcome, Parse, Recovery, Token};
use parsewalk_engine::topdown::{Strategy, descend, predictive_parse};
use parsewalk_engine::transform::{Transformation, transform};
use parsewalk_engine::{Classifier, Silent};

use crate::answer::Failure;
use crate::commands::grammar::production;
use crate::context::Context;
use crate::grid::counted;

pub(super) const METHODS: [&str; 11] =
    ["ll1", "lr0", "slr1", "lalr1", "lr1", "wp", "descent", "backtrack", "backtrack-limited", "cyk", "earley"];

/// The parse and, from Earley's parser, the number of trees.
pub(super) fn run(
    tables: &Classifier,
    method: &str,
    tokens: &[Token],
    recovery: Recovery,
    context: &mut Context,
) -> Result<(Parse, Option<TreeCount>), Failure> {
    let (grammar, sets) = (tables.grammar(), tables.sets());
    let lr_method = LrMethod::from_key(method);
    if recovery != Recovery::Stop && lr_method.is_none() && method != "ll1" {
        return Err(Failure::new(format!(
            "`{method}` has no such recovery. Use a table method, or `--recover global`."
        )));
    }
    let chart =
        || Chart::new(grammar, &tokens.iter().map(|token| token.map(Symbol::from)).collect::<Vec<_>>(), &mut Silent);
    let mut trees = None;
    let parse = match (lr_method, method) {
        (Some(method), _) => {
            shift_reduce_parse(grammar, tables.lr_table(method)?, tokens, recovery, &mut Silent)?.parse
        }
        (_, "ll1") => predictive_parse(grammar, sets, tables.ll1_table()?, tokens, recovery, &mut Silent)?.parse,
        (_, "wp") => WeakPrecedence::new(grammar, sets, &mut Silent)?.parse(grammar, tokens, &mut Silent)?.parse,
        (_, "descent") => by_descent(tables, Strategy::Predictive(tables.ll1_table()?), tokens)?,
        (_, "backtrack") => by_descent(tables, Strategy::Backtracking, tokens)?,
        (_, "backtrack-limited") => by_descent(tables, Strategy::FirstSuccess, tokens)?,
        (_, "cyk") => {
            let normal = transform(grammar, Transformation::ChomskyNormalForm, &mut Silent)?.grammar;
            let renamed: Vec<Token> = tokens.iter().map(|&token| normal.terminal_named(grammar.name(token?))).collect();
            let accepted = Cyk::new(&normal, &renamed, &mut Silent)?.tree(&normal).is_some();
            // CYK's own tree is of the normal form, and it cannot say where an input goes wrong.
            let mut parse = chart()?.parse(grammar)?;
            parse.outcome = if accepted { Outcome::Accepted } else { Outcome::Rejected };
            parse
        }
        _ => {
            let chart = chart()?;
            trees = chart
                .count_trees(grammar)
                .inspect_err(|limit| context.warn(format!("The trees were not counted. {limit}")))
                .ok();
            chart.parse(grammar)?
        }
    };

    if parse.outcome == Outcome::Looped {
        return Err(Failure::new(
            "The parser would go round for ever without reading, because the grammar has left recursion or a cycle that this method cannot handle. Try `--method earley`.",
        ));
    }
    let caveat = if parse.accepted() { "" } else { " Another choice might have accepted the input." };
    match method {
        _ if parse.guesses == 0 => {}
        "backtrack-limited" if parse.accepted() => {}
        "backtrack-limited" => context
            .warn(format!("A nonterminal's first success is final, so some alternatives were never tried.{caveat}")),
        "wp" => {
            context.warn(format!("The grammar is not weak precedence; `parsewalk table --method wp` says why.{caveat}"))
        }
        _ => context.warn(format!(
            "The table has conflicts, so yacc's default was taken {}.{caveat}",
            counted(parse.guesses, "time")
        )),
    }
    Ok((parse, trees))
}

fn by_descent(tables: &Classifier, strategy: Strategy, tokens: &[Token]) -> Result<Parse, Failure> {
    let grammar = tables.grammar();
    if let Some(cycle) = grammar.reachable_left_recursion() {
        let chain: Vec<String> =
            cycle.iter().take(5).map(|item| format!("`{}`", production(grammar, item.production()))).collect();
        return Err(Failure::new(format!(
            "The grammar is left recursive through {}, so a procedure would call itself for ever. Try `parsewalk transform --op left-recursion`.",
            chain.join(", ")
        )));
    }
    let parse = descend(grammar, strategy, tokens, &mut Silent)?.parse;
    if parse.outcome == Outcome::Stopped {
        return Err(Failure::new(format!("The search stopped without an answer. {}", strategy.limit())));
    }
    Ok(parse)
}
