//! Each limit, at its value and one past it. `cargo xtask bench` measures the time and the memory that they take.

use crate::{ask, file_with};

#[track_caller]
fn check(limit: usize, named: &str, answer: impl Fn(usize) -> serde_json::Value) {
    let (within, past) = (answer(limit), answer(limit + 1));
    assert_eq!(within["exit"], 0, "{}", within["error"]);
    assert!(past["exit"] == 2 && past["error"]["message"].as_str().unwrap().contains(named), "{}", past["error"]);
}

#[test]
fn source_text() {
    check(2 << 20, "2 MB", |size| ask(&["grammar", "-"], &("S -> a\n#".to_owned() + &"x".repeat(size - 8))));
}

#[test]
fn nesting() {
    check(250, "250", |depth| {
        ask(&["regex", &format!("{}a{}", "(".repeat(depth), ")*".repeat(depth)), "--to", "min"], "")
    });
    check(250, "250", |depth| {
        ask(&["sets", "-"], &format!("%ebnf\nS -> {}a{}", "{ b ".repeat(depth), "}".repeat(depth)))
    });
}

#[test]
fn states() {
    check(200_000, "200,000", |states| ask(&["equiv", &format!("a{{{}}}", states - 1), "a{199999}"], ""));
    check(200_000, "200,000", |states| {
        let names: Vec<_> = (0..states).map(|state| state.to_string()).collect();
        ask(&["automaton", "-", "--to", "min"], &format!("start: 0\naccept: 0\nstates: {}", names.join(" ")))
    });
}

#[test]
fn tokens() {
    for (command, text) in [
        (&["parse", "-", "--method", "ll1"][..], "S -> a S | ε"),
        (&["parse", "-"], "S -> S a | a"),
        (&["lex", "-"], "A: a"),
    ] {
        check(100_000, "100,000", |length| {
            ask(&[command, &["--input-file", file_with(&"a".repeat(length)).to_str().unwrap()]].concat(), text)
        });
    }
}

/// Other systems take no argument this long.
#[cfg(target_os = "linux")]
#[test]
fn words() {
    let machine = "start: q\nstack: Z\naccept: q\nq, a, ε -> q, A";
    check(100_000, "100,000", |length| ask(&["pda", "-", "--test", &"a".repeat(length)], machine));
    check(100_000, "100,000", |length| ask(&["regex", "a*", "--test", &"a".repeat(length)], ""));
}

#[test]
fn general_parsers() {
    for (limit, named, options) in [
        (5000, "5,000", &["--method", "earley"]),
        (500, "500", &["--method", "cyk"]),
        (500, "500", &["--recover", "global"]),
    ] {
        check(limit, named, |length| {
            ask(&[&["parse", "-", "--input", &"a".repeat(length)], &options[..]].concat(), "S -> S a | a")
        });
    }
}
