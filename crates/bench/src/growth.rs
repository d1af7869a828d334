//! Each kind of work at one size and at ten times that.

use anyhow::{Context, Result, ensure};
use parsewalk_lessons::Session;
use parsewalk_notation::Route;

use crate::measure::{Bench, figure, heading, milliseconds};
use crate::workloads::*;

/// How much more the algorithm itself needs at ten times the size.
const LINEAR: (&str, f64) = ("n", 10.0);
const N_LOG_N: (&str, f64) = ("n log n", 13.0);
const QUADRATIC: (&str, f64) = ("n²", 100.0);
/// Larger work falls out of the processor's caches.
const ALLOWANCE: f64 = 1.6;

struct Row {
    work: &'static str,
    size: usize,
    needs: (&'static str, f64),
    line: &'static str,
    /// The text of each `@` in the line. It goes in a file, unless it is the word of a `--test`.
    texts: fn(usize) -> Vec<String>,
}

const ROWS: &[Row] = &[
    Row {
        work: "FIRST and FOLLOW, nonterminals",
        size: 4000,
        needs: LINEAR,
        line: "sets @",
        texts: |n| vec![chain(n)],
    },
    Row {
        work: "LALR(1), statements and keywords",
        size: 200,
        needs: QUADRATIC,
        line: "table @ --summary",
        texts: |n| vec![language(n)],
    },
    Row {
        work: "LALR(1), items in one kernel",
        size: 8000,
        needs: N_LOG_N,
        line: "table @ --summary",
        texts: |n| vec![shared_prefix(n)],
    },
    Row {
        work: "Pattern to minimal DFA, words",
        size: 1500,
        needs: N_LOG_N,
        line: "automaton @ --to min",
        texts: |n| vec![words(n)],
    },
    Row {
        work: "LL(1) parse, tokens",
        size: 10_000,
        needs: LINEAR,
        line: "parse @ --method ll1 --input-file @",
        texts: |n| vec![PREDICTIVE_EXPRESSIONS.into(), sum(n)],
    },
    Row {
        work: "LALR(1) parse, tokens",
        size: 10_000,
        needs: LINEAR,
        line: "parse @ --input-file @",
        texts: |n| vec![EXPRESSIONS.into(), sum(n)],
    },
    Row {
        work: "Scanning, tokens",
        size: 10_000,
        needs: LINEAR,
        line: "lex @ --input-file @",
        texts: |n| vec![NAMES_AND_NUMBERS.into(), sum(n)],
    },
    Row {
        work: "Scanning `a` with `a*b` and `a`, characters",
        size: 200_000,
        needs: LINEAR,
        line: "lex @ --input-file @",
        texts: |n| vec![BACKTRACKING_RULES.into(), "a".repeat(n)],
    },
    Row {
        work: "Deterministic PDA, characters",
        size: 10_000,
        needs: LINEAR,
        line: "pda @ --test @",
        texts: |n| vec![COUNTING_PDA.into(), "a".repeat(n / 2) + &"b".repeat(n / 2)],
    },
];

pub(crate) fn of_commands(bench: &mut Bench) -> Result<()> {
    heading(
        "Ten times the size",
        &["Work", "n", "ms at n", "ms at 10n", "Ratio", "MB at n", "MB at 10n", "Growth allowed"],
    );
    for Row { work, size, needs, line, texts } in ROWS {
        compare(bench, work, *size, *needs, line, texts)?;
    }
    // `link` builds the lesson in order to check it. In a process of its own, the small case has no warm heap to gain from.
    for (name, route) in LESSONS {
        compare(bench, &format!("Lesson: {name}, tokens"), 10_000, LINEAR, "link @", &|n| {
            vec![route(n).to_fragment()]
        })?;
    }
    Ok(())
}

fn compare(
    bench: &mut Bench,
    work: &str,
    size: usize,
    (order, factor): (&str, f64),
    line: &str,
    texts: &dyn Fn(usize) -> Vec<String>,
) -> Result<()> {
    let mut measure = |size| {
        let is_word = |position| position > 0 && line.contains("--test");
        let values = texts(size)
            .into_iter()
            .enumerate()
            .map(|(position, text)| if is_word(position) { Ok(text) } else { bench.file(&text) });
        let values = values.collect::<Result<Vec<_>>>()?;
        let used =
            bench.parsewalk(&format!("{line} --json"), &values.iter().map(String::as_str).collect::<Vec<_>>(), 5)?;
        ensure!(used.status == 0, "{work} was refused at {size}");
        Ok(used)
    };
    let (small, large) = (measure(size)?, measure(10 * size)?);
    let ratio = large.milliseconds / small.milliseconds;
    let target = bench.judge(order, ratio.max(large.megabytes / small.megabytes) <= factor * ALLOWANCE);
    println!(
        "| {work} | {size} | {} | {target} |",
        [small.milliseconds, large.milliseconds, ratio, small.megabytes, large.megabytes].map(figure).join(" | ")
    );
    Ok(())
}

const LESSONS: [(&str, RouteOfSize); 4] = [
    ("LL(1) parse", |n| Route::new("parse").with("src", PREDICTIVE_EXPRESSIONS).with("input", sum(n))),
    ("SLR(1) parse", |n| Route::new("parse").with("src", EXPRESSIONS).with("input", sum(n))),
    ("scan", |n| Route::new("scan").with("src", NAMES_AND_NUMBERS).with("input", sum(n))),
    ("PDA run", |n| {
        Route::new("pda-run").with("src", COUNTING_PDA).with("input", "a".repeat(n / 2) + &"b".repeat(n / 2))
    }),
];

type RouteOfSize = fn(usize) -> Route;

/// A jump to any step should take no longer in a longer lesson.
pub(crate) fn of_jumps(bench: &mut Bench) -> Result<()> {
    const JUMPS: usize = 200;
    heading(
        "A jump to any step, at the 95th percentile",
        &["Lesson", "Steps at 100,000 tokens", "ms at 10,000", "ms at 100,000", "Target"],
    );
    for (name, route) in LESSONS {
        let measure = |size| {
            let (mut route, mut session) = (route(size), Session::default());
            let last = session.frame(&route, &Default::default()).context(name)?.last_step;
            let jump = |jump: usize| {
                route.set("step", (jump * 77 % JUMPS * last / (JUMPS - 1)).to_string());
                milliseconds(1, || session.frame(&route, &Default::default()))
            };
            let mut jumps: Vec<f64> = (0..JUMPS).map(jump).collect();
            jumps.sort_by(f64::total_cmp);
            anyhow::Ok((last, jumps[JUMPS * 95 / 100]))
        };
        let ((_, small), (steps, large)) = (measure(10_000)?, measure(100_000)?);
        println!(
            "| {name} | {steps} | {} | {} | {} |",
            figure(small),
            figure(large),
            bench.judge("16 ms", large <= 16.0)
        );
    }
    Ok(())
}
