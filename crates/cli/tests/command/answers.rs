use serde_json::json;

use crate::{EXPRESSIONS, ask, file_with, run};

const MACHINE: &str = "start: p\naccept: r\np, m -> p, q\nδ(q, ε) = {r}\n";
const COUNTER: &str =
    "start: q\nstack: Z\naccept: f\nq, a, ε -> q, A\nq, b, A -> r, ε\nr, b, A -> r, ε\nr, ε, Z -> f, Z\n";

#[test]
fn a_dfa_is_printed_as_a_table() {
    let (status, table, _) = run(&["regex", "a*b", "--to", "min", "--complete", "--test", "aab", "--test="], "");
    let wanted = "\
State │ a  b │ Stands for
──────┼──────┼───────────
→  A  │ A  C │ {A, B}
 * C  │ ∅  ∅ │ {C}
   ∅  │ ∅  ∅

3 states, deterministic; → starts, * accepts.

accepted  \"aab\"
rejected  ε
";
    assert_eq!((status, table.as_str()), (0, wanted));
}

#[test]
fn every_conversion_reads_back_as_an_equivalent() {
    let original = file_with(MACHINE);
    for options in [
        &["--to", "regex"][..],
        &["--to", "grammar"],
        &["--to", "min", "--format", "jflap"],
        &["--to", "dfa", "--format", "text"],
    ] {
        let (_, converted, _) = run(&[&["automaton", "-"], options].concat(), MACHINE);
        assert_eq!(
            ask(&["equiv", "-", original.to_str().unwrap(), "--plus", "repeat"], &converted)["equivalent"],
            true,
            "{converted}"
        );
    }
    assert_eq!(ask(&["automaton", "-", "--to", "regex"], MACHINE)["regex"], "m+");
    assert!(run(&["regex", "aa*b", "--to", "regex"], "").2.contains("--plus repeat"));
    assert_eq!(
        ask(&["equiv", "(aa)*", "(aaa)*"], ""),
        json!({ "equivalent": false, "witness": "aa", "accepted_by": "first", "exit": 1 })
    );
}

#[test]
fn the_textbook_table_has_its_entries() {
    let table = ask(&["table", "-", "--method", "slr1"], EXPRESSIONS);
    assert_eq!((&table["states"], &table["exit"]), (&json!(12), &json!(0)));
    assert_eq!(table["action"][2], json!({ "+": ["r2"], "*": ["s7"], ")": ["r2"], "$": ["r2"] }));
    assert_eq!(table["goto"][0], json!({ "E": 1, "T": 2, "F": 3 }));
    assert_eq!(ask(&["table", "-", "--method", "ll1"], EXPRESSIONS)["exit"], 1);
    assert_eq!(ask(&["sets", "-"], EXPRESSIONS)["follow"]["E"], json!(["+", ")", "$"]));
    let classes = ask(&["classify", "-"], EXPRESSIONS);
    assert_eq!(["ll1", "lr0", "slr1"].map(|key| classes[key].as_bool().unwrap()), [false, false, true]);
}

#[test]
fn a_parse_gives_a_tree_or_a_caret() {
    let (status, tree, _) = run(&["parse", "-", "--input", "x + id"], "E -> E + id | id");
    assert_eq!((status, tree.as_str()), (0, "E\n├─ E\n│  └─ id \"x\"\n├─ +\n└─ id\n\nProductions: 2 1\nAccepted.\n"));
    let (status, report, _) = run(&["parse", "-", "--input", "id + * id"], EXPRESSIONS);
    assert!(
        status == 1
            && report.contains("Expected `id` or `(`, but found `*`.")
            && report.contains("1 │ id + * id\n  │      ^\n"),
        "{report}"
    );
}

#[test]
fn token_rules_feed_a_parse() {
    let rules = file_with("ID: [a-z]+ | [0-9]+ '.' [0-9]+\nOP: [+*]\nskip: ' ' | '#' .*");
    let (status, tree, _) =
        run(&["parse", "-", "--tokens", rules.to_str().unwrap(), "--input", "x + 1.5 # sum"], EXPRESSIONS);
    assert!(status == 0 && tree.contains("id \"1.5\""), "{tree}");
}

#[test]
fn an_error_shows_its_line_and_its_place() {
    let text = "S -> a\nS -> ε | \"b\n";
    let (status, stdout, stderr) = run(&["grammar", "-"], text);
    assert!(
        status == 2 && stdout.is_empty() && stderr.contains("standard input:2:10\n2 │ S -> ε | \"b\n  │          ^\n"),
        "{stderr}"
    );
    let error = &ask(&["grammar", "-"], text)["error"];
    assert_eq!((&error["line"], &error["column"]), (&json!(2), &json!(10)));
    assert_eq!(ask(&["table", "-", "--method", "lr9"], "")["exit"], 2);
}

#[test]
fn tokens_have_their_line_and_column() {
    let answer = ask(&["lex", "-", "--input", "if\n é?"], "IF: 'if'\nID: [a-zé]+\nskip: \\s");
    let wanted = json!([
        { "kind": "IF", "text": "if", "line": 1, "column": 1 },
        { "kind": "ID", "text": "é", "line": 2, "column": 2 },
        { "kind": "error", "text": "?", "line": 2, "column": 3 },
    ]);
    assert_eq!((&answer["tokens"], &answer["exit"]), (&wanted, &json!(1)));
}

#[test]
fn a_pushdown_automaton_is_run_and_converted() {
    let verdicts = |options: &[&str], text: &str| {
        ask(&[&["pda", "-", "--test", "aabb", "--test", "aab"], options].concat(), text)["accepts"].clone()
    };
    let (_, emptying, _) = run(&["pda", "-", "--to", "empty-stack"], COUNTER);
    assert!(emptying.contains("accept: empty stack"));
    for (options, text) in [
        (&[][..], COUNTER),
        (&[], &emptying),
        (&[], "S -> aSb | ab"),
        (&["--from-grammar", "bottom-up"], "S -> aSb | ab"),
    ] {
        assert_eq!(verdicts(options, text), json!([true, false]), "{text}");
    }
    assert_eq!(verdicts(&["--accept", "empty-stack"], COUNTER), json!([false, false]));
    assert_eq!(ask(&["pda", "-"], COUNTER)["deterministic"], true);
}

#[test]
fn steps_narrate_every_lesson_that_a_command_stands_for() {
    for (arguments, text) in [
        (&["regex", "ab", "--to", "dfa"][..], ""),
        (&["regex", "ab", "--to", "regex"], ""),
        (&["regex", "ab", "--to", "grammar"], ""),
        (&["equiv", "a*", "-"], MACHINE),
        (&["automaton", "-", "--to", "min"], MACHINE),
        (&["automaton", "-", "--to", "regex", "--order", "r"], MACHINE),
        (&["lex", "-", "--input", "aa"], "A: a"),
        (&["pda", "-", "--test", "ab"], COUNTER),
        (&["pda", "-"], "S -> aSb | ab"),
        (&["sets", "-"], EXPRESSIONS),
        (&["table", "-"], EXPRESSIONS),
        (&["parse", "-", "--input", "id"], EXPRESSIONS),
    ] {
        let answer = ask(&[arguments, &["--steps"]].concat(), text);
        assert!(answer["steps"].as_array().is_some_and(|steps| steps.len() > 2), "{arguments:?}: {answer}");
    }
}

#[test]
fn a_link_is_made_and_read() {
    let (_, link, _) = run(
        &[
            "link",
            "-",
            "--view",
            "parse",
            "--input",
            "id+id",
            "--set",
            "method=lr1",
            "--base",
            "https://example.org/app/",
        ],
        EXPRESSIONS,
    );
    assert!(link.starts_with("https://example.org/app/#/v1/parse?"), "{link}");
    assert_eq!(
        ask(&["link", &link], "")["parameters"],
        json!({ "input": "id+id", "method": "lr1", "src": EXPRESSIONS })
    );
    assert_eq!(run(&["link", &link, "--source"], "").1, EXPRESSIONS);
    assert_eq!(ask(&["link", "ab", "--view", "nowhere"], "")["exit"], 2);
}

#[test]
fn every_command_has_examples_and_completions() {
    let (_, help, _) = run(&["--help"], "");
    let (_, script, _) = run(&["completions", "bash"], "");
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !matches!(*name, "" | "help"))
        .collect();
    assert!(commands.len() > 10);
    for command in commands {
        assert!(
            run(&[command, "--help"], "").1.contains(&format!("parsewalk {command} ")) && script.contains(command),
            "{command}"
        );
    }
}

#[test]
fn a_token_that_is_not_what_it_spells_is_named() {
    let rules = file_with("ID: [a-z]+\nNUMBER: [0-9]+");
    let answer = ask(&["parse", "-", "--tokens", rules.to_str().unwrap(), "--input", "num"], "S -> num id");
    assert_eq!(answer["errors"][0]["message"], "Expected `num`, but found `num`, read as `id`.");
    assert!(answer["warnings"][0]["message"].as_str().unwrap().starts_with("No token is the terminal `num`"));
}
