//! Generated parsers, compiled and run.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::{EXPRESSIONS, ask, feed, run};

/// Names that are keywords, that differ only in case, or that would end a string or a comment somewhere.
const AWKWARD: &str = r#"%symbols words
Self -> match <a b> Match | '*/' '(*' '"' '\\' '??/' '%s' é
match -> '*)' match | ε
Match -> '$' | '{0}'
<a b> -> type <1'>
<1'> -> ε | +
"#;

/// The command that runs the parser, or `None` where the language's tools are missing.
fn build(language: &str, grammar: &str, folder: &Path) -> Option<Command> {
    let (file, tool, options): (_, _, &[&str]) = match language {
        "c" => ("parser.c", "cc", &["-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "parser"]),
        "rust" => ("parser.rs", "rustc", &["-Dwarnings"]),
        "ocaml" => ("parser.ml", "ocamlc", &["-warn-error", "+a", "-o", "parser"]),
        _ => ("parser.py", "python3", &["-m", "py_compile"]),
    };
    let (status, source, complaint) = run(&["generate", "-", "--lang", language], grammar);
    assert_eq!(status, 0, "{complaint}");
    std::fs::write(folder.join(file), &source).unwrap();
    let Ok(built) = Command::new(tool).args(options).arg(file).current_dir(folder).output() else {
        assert!(std::env::var_os("CI").is_none(), "{tool} is needed in CI");
        eprintln!("skipped: {tool} is not installed");
        return None;
    };
    assert!(built.status.success(), "{}\n{source}", String::from_utf8_lossy(&built.stderr));
    let mut parser = if language == "python" { Command::new(tool) } else { Command::new(folder.join("parser")) };
    parser.args((language == "python").then(|| folder.join(file)));
    parser.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Some(parser)
}

/// An input, the exit status, and how the output begins.
type Run<'a> = (&'a str, i32, &'a str);

fn check(language: &str) {
    let sums = run(&["transform", "-", "--op", "ll1"], EXPRESSIONS).1;
    let long = "id + ".repeat(5_000) + "id";
    let cases: [(&str, &[Run]); 2] = [
        (
            &sums,
            &[
                ("id *\n id\n", 0, r#"(E (T (F "id") (T' "*" (F "id") (T'))) (E'))"#),
                (&long, 0, r#"(E (T (F "id") (T')) (E' "+""#),
                ("id + * id", 1, "token 3: expected id or (, but found *"),
                ("( id", 1, "token 3: expected ), but found the end"),
                ("id )", 1, "token 2: expected the end, but found )"),
                ("", 1, "token 1: expected id or (, but found the end"),
            ],
        ),
        (
            AWKWARD,
            &[
                ("*) type + $", 0, r#"(Self (match "*)" (match)) (a b "type" (1' "+")) (Match "$"))"#),
                ("*/ (* \" \\ ??/ %s é", 0, r#"(Self "*/" "(*" """ "\" "??/" "%s" "é")"#),
                ("type", 1, "token 2: expected"),
            ],
        ),
    ];
    for (grammar, inputs) in cases {
        let folder = tempfile::tempdir().unwrap();
        let Some(mut parser) = build(language, grammar, folder.path()) else { return };
        for &(input, status, beginning) in inputs {
            let output = feed(&mut parser, input.as_bytes());
            let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            assert!(
                output.status.code() == Some(status) && printed.starts_with(beginning),
                "{input:.40}: {printed:.200}"
            );
        }
    }
}

#[test]
fn in_c() {
    check("c");
}

#[test]
fn in_python() {
    check("python");
}

#[test]
fn in_rust() {
    check("rust");
}

#[test]
fn in_ocaml() {
    check("ocaml");
}

#[test]
fn a_grammar_that_is_not_ll1_is_refused_with_the_reason() {
    let reason = |grammar| ask(&["generate", "-", "--lang", "c"], grammar)["error"]["message"].to_string();
    assert!(reason(EXPRESSIONS).contains("`E -> E + T` is left recursive"));
    assert!(reason("S -> a b | a c").contains("both `S -> a b` and `S -> a c`"));
}
