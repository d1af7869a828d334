//! Each limit at its value, where the work must be done, and just past it, where the refusal must be quick and small.
//! A run that passes its cap on time or memory is killed, which fails the benchmark.

use anyhow::Result;

use crate::measure::{Bench, figure, heading};
use crate::workloads::*;

struct Row {
    limit: &'static str,
    /// The largest size that is within it.
    most: usize,
    line: &'static str,
    /// The text of the file for each `@` in the line.
    texts: fn(usize) -> Vec<String>,
}

fn padded(text: String, bytes: usize) -> String {
    let room = bytes - text.len();
    text + &" ".repeat(room)
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

const ROWS: &[Row] = &[
    Row { limit: "Source, bytes", most: 2 << 20, line: "grammar @", texts: |n| vec![padded(chain(41_000), n)] },
    Row {
        limit: "Source in a link, bytes",
        most: 2 << 20,
        line: "link @ --source",
        texts: |n| {
            vec![parsewalk_notation::Route::new("sets").with("src", padded(EXPRESSIONS.into(), n)).to_short_fragment()]
        },
    },
    Row {
        limit: "Nesting in a pattern",
        most: 250,
        line: "automaton @ --to min",
        texts: |n| vec![nested("(b", ")*", n)],
    },
    Row {
        limit: "Nesting in EBNF",
        most: 250,
        line: "sets @",
        texts: |n| vec![format!("%ebnf\nS -> {}", nested("{ b ", "}", n))],
    },
    Row {
        limit: "NFA states, n in `a{n}`",
        most: 199_999,
        line: "automaton @ --to min",
        texts: |n| vec![format!("a{{{n}}}")],
    },
    Row {
        limit: "DFA states, n in `[ab]*a[ab]{n}`",
        most: 16,
        line: "automaton @ --to min",
        texts: |n| vec![nth_from_the_end(n)],
    },
    Row {
        limit: "Tokens, LALR(1), right recursive",
        most: 100_000,
        line: "parse @ --input-file @",
        texts: |n| vec!["S -> a S | a".into(), "a".repeat(n)],
    },
    Row {
        limit: "Tokens, Earley",
        most: 5000,
        line: "parse @ --method earley --input-file @",
        texts: |n| vec!["S -> a S | a".into(), "a".repeat(n)],
    },
    Row {
        limit: "Tokens, CYK",
        most: 500,
        line: "parse @ --method cyk --input-file @",
        texts: |n| vec!["S -> S S | a".into(), "a".repeat(n)],
    },
    Row {
        limit: "Tokens, global repair",
        most: 500,
        line: "parse @ --recover global --input-file @",
        texts: |n| vec![EXPRESSIONS.into(), "( id + ".repeat(n / 3) + &"* ".repeat(n % 3)],
    },
    Row {
        limit: "Tokens, scanner",
        most: 100_000,
        line: "lex @ --input-file @",
        texts: |n| vec!["A: a".into(), "a".repeat(n)],
    },
];

pub(crate) fn at_and_past(bench: &mut Bench) -> Result<()> {
    heading("At each limit, and one past it", &["Limit", "At", "ms", "MB", "Refusal ms", "Refusal MB", "Target"]);
    for Row { limit, most, line, texts } in ROWS {
        let mut measure = |size, seconds| {
            let files = texts(size).iter().map(|text| bench.file(text)).collect::<Result<Vec<_>>>()?;
            bench.parsewalk_capped(
                &format!("{line} --json"),
                &files.iter().map(String::as_str).collect::<Vec<_>>(),
                seconds,
            )
        };
        let (within, past) = (measure(*most, 20)?, measure(most + 1, 2)?);
        let is_met = within.status < 2 && past.status == 2;
        let figures =
            [within.milliseconds, within.megabytes, past.milliseconds, past.megabytes].map(figure).join(" | ");
        println!("| {limit} | {most} | {figures} | {} |", bench.judge("20 s, 2 s, 1 GB", is_met));
    }
    Ok(())
}
