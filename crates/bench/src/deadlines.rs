//! Work that someone waits for, and the time that it may take.

use anyhow::{Result, ensure};
use parsewalk_engine::Classifier;
use parsewalk_engine::bottomup::{Explainer, Explanation, LrMethod};
use parsewalk_lessons::Session;
use parsewalk_notation::{Route, read_grammar};

use crate::measure::{Bench, figure, heading, milliseconds};
use crate::workloads::*;

pub(crate) fn all(bench: &mut Bench) -> Result<()> {
    heading("Deadlines", &["Work", "ms", "Target"]);
    commands(bench)?;
    conflicts(bench)?;
    lessons(bench)
}

fn row(bench: &mut Bench, work: &str, taken: f64, most: f64) {
    println!("| {work} | {} | {} |", figure(taken), bench.judge(&format!("{most} ms"), taken <= most));
}

/// These are processor times, summed over threads.
fn commands(bench: &mut Bench) -> Result<()> {
    let files = [bench.file(EXPRESSIONS)?, bench.file(&(sum(4993) + " + id + id + id"))?];
    let used = bench.parsewalk("parse @ --method earley --input-file @ --json", &[&files[0], &files[1]], 5)?;
    ensure!(used.status == 0, "Earley refused its input");
    row(bench, "Earley on 4,999 tokens of the expression grammar", used.milliseconds, 1000.0);

    let palindromes = "start: p\nstack: Z\naccept: r\np, a, ε -> p, a\np, b, ε -> p, b\np, ε, ε -> q, ε\nq, a, a -> q, ε\nq, b, b -> q, ε\nq, ε, Z -> r, Z";
    for (work, reference, right) in [
        ("patterns", "(a|b)*a(a|b)(a|b)", "(a*b*)*a(aa|ab|ba|bb)"),
        ("grammars", EXPRESSIONS, PREDICTIVE_EXPRESSIONS),
        ("pushdown automata", "S -> aSa | bSb | ε", palindromes),
    ] {
        // A right answer takes longest, since the whole comparison is made.
        let folder = tempfile::tempdir()?;
        (0..200).try_for_each(|student| std::fs::write(folder.path().join(format!("{student}.txt")), right))?;
        let reference = bench.file(reference)?;
        let used =
            bench.parsewalk("grade @ --reference @ --csv", &[&folder.path().display().to_string(), &reference], 3)?;
        ensure!(used.status == 0, "grading {work} failed");
        row(bench, &format!("Grading 200 right {work}"), used.milliseconds, 5000.0);
    }
    Ok(())
}

/// From the text to an explanation of every conflict of the LALR(1) table.
fn conflicts(bench: &mut Bench) -> Result<()> {
    for (name, searches) in [("c11.y", true), ("awk.y", false)] {
        let Some(text) = bench.grammar(name) else { continue };
        let explain_all = || {
            let tables = Classifier::new(read_grammar(&text).value?.grammar);
            let table = tables.lr_table(LrMethod::Lalr1).ok()?;
            let explainer = Explainer::new(tables.grammar(), tables.sets(), table);
            let explained = table
                .conflicts()
                .iter()
                .map(|&(state, on)| if searches { explainer.explain(state, on) } else { explainer.reach(state, on) });
            let is_complete = |found: &Explanation| {
                found.input.is_some() && (!searches || found.sides.iter().all(|side| side.example.is_some()))
            };
            Some((explained.filter(is_complete).count(), table.conflicts().len()))
        };
        let (explained, count) = explain_all().unwrap_or_default();
        let what = if searches { "Explaining" } else { "An input for" };
        let taken = if explained == count && count > 0 { milliseconds(3, explain_all) } else { f64::INFINITY };
        row(bench, &format!("{what} {explained} of the {count} conflicts of {name}"), taken, 2000.0);
    }
    Ok(())
}

/// From a link to the last frame of its lesson.
fn lessons(bench: &mut Bench) -> Result<()> {
    let mut rows = vec![(
        "The lesson that minimises a DFA of 4,096 states",
        Route::new("min").with("src", nth_from_the_end(11)),
        100.0,
    )];
    let table = |text| Route::new("lr-table").with("src", text).with("method", "lalr1");
    rows.extend(
        bench.grammar("postgres.y").map(|text| ("The lesson on the LALR(1) table of postgres.y", table(text), 2000.0)),
    );
    for (work, route, most) in rows {
        let route = route.with("step", "end");
        let open = || {
            let mut session = Session::default();
            session.page(&route);
            session.frame(&route, &Default::default())
        };
        ensure!(open().is_some(), "{work} did not open");
        row(bench, work, milliseconds(5, open), most);
    }
    Ok(())
}
