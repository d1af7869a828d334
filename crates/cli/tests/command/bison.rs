//! Our LR tables against Bison's.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::ask;

/// Without Bison the test is skipped, but in CI it fails.
fn is_missing(what: &str, is_there: bool) -> bool {
    assert!(is_there || std::env::var_os("CI").is_none(), "{what} is not installed");
    if !is_there {
        eprintln!("skipped: {what} is not installed");
    }
    !is_there
}

fn has_bison() -> bool {
    Command::new("bison").arg("--version").output().is_ok()
}

/// A state's actions by token. A shift is `s` whatever its target, since the two number their states differently.
type Row = BTreeMap<String, Vec<String>>;

/// The rows of Bison's report, without its last state, which follows `$end`.
fn bison_rows(grammar: &Path, options: &[&str]) -> Vec<Row> {
    let folder = tempfile::tempdir().unwrap();
    let report = folder.path().join("report");
    let mut bison = Command::new("bison");
    bison.env("LC_ALL", "C").args([
        "-Wnone",
        "--report=state",
        "-Flr.default-reduction=accepting",
        "--output=parser.out",
    ]);
    let output =
        bison.arg("--report-file").arg(&report).args(options).arg(grammar).current_dir(folder.path()).output().unwrap();
    let report =
        std::fs::read_to_string(report).unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)));

    let is_state = |part: &&str| {
        part.lines().next().is_some_and(|number| number.parse::<usize>().is_ok()) && !part.contains("$default")
    };
    let row = |state: &str| {
        let mut row = Row::new();
        for line in state.lines() {
            let (token, action) = match (line.split_once(" shift, and go"), line.split_once("reduce using rule ")) {
                (Some((token, _)), _) if token.trim() == "$end" => (token, "acc".to_owned()),
                (Some((token, _)), _) => (token, "s".to_owned()),
                (_, Some((token, rule))) => (token, format!("r{}", rule.split(' ').next().unwrap())),
                _ => continue,
            };
            row.entry(token.trim_end_matches('[').trim().replace("$end", "$")).or_default().push(action);
        }
        row
    };
    report.split("\nState ").filter(is_state).map(row).collect()
}

fn random_grammar(rng: &mut Rng) -> String {
    let mut tokens = ["a", "b", "c", "d", "p"];
    rng.shuffle(&mut tokens);
    let mut text = "%token a b c d p\n".to_owned();
    for level in tokens[..rng.usize(..=5)].chunks(rng.usize(1..=2)) {
        text += &format!("%{} {}\n", ["left", "right", "nonassoc", "precedence"][rng.usize(..4)], level.join(" "));
    }
    text += "%%\n";
    for head in ["E", "T"] {
        let mut bodies = vec![["a", "b", "%empty"][rng.usize(..3)].to_owned()];
        for _ in 0..rng.usize(1..=3) {
            let symbols =
                (0..rng.usize(1..=3)).map(|_| ["E", "E", "E", "T", "T", "a", "b", "c", "d", "{}"][rng.usize(..10)]);
            let body = symbols.collect::<Vec<_>>().join(" ");
            bodies.push(if rng.u8(..4) == 0 { format!("{body} %prec {}", tokens[rng.usize(..5)]) } else { body });
        }
        text += &format!("{head}: {};\n", bodies.join(" | "));
    }
    text
}

#[test]
fn random_grammars_with_precedence_give_the_same_tables() {
    if is_missing("Bison", has_bison()) {
        return;
    }
    let (mut compared, mut settled) = (0, 0);
    for seed in 0..200 {
        let text = random_grammar(&mut Rng::with_seed(seed));
        let (method, option) =
            if seed % 3 == 0 { ("lr1", "-Dlr.type=canonical-lr") } else { ("lalr1", "-Dlr.type=lalr") };
        let ours = ask(&["table", "-", "--method", method], &text);
        // Bison drops useless rules first; we keep them and warn.
        if ours["warnings"].to_string().contains("unreachable") {
            continue;
        }
        let mut rows: Vec<Row> = serde_json::from_value(ours["action"].clone()).unwrap();
        rows.iter_mut()
            .flat_map(Row::values_mut)
            .flatten()
            .filter(|action| action.starts_with('s'))
            .for_each(|shift| shift.truncate(1));
        let mut wanted = bison_rows(&crate::file_with(&text), &[option, "-Dlr.keep-unreachable-state=true"]);
        // Where `%nonassoc` has made a cell an error, Bison still lists a lone reduction that is never taken.
        let is_forbidden = |loser: &serde_json::Value| loser["reason"].as_str().unwrap().contains("not associative");
        if ours["overruled"].as_array().unwrap().iter().any(is_forbidden) {
            rows.iter_mut()
                .chain(&mut wanted)
                .for_each(|row| row.retain(|_, actions| actions.len() > 1 || !actions[0].starts_with('r')));
        }
        rows.sort();
        wanted.sort();
        assert_eq!(rows, wanted, "{method}\n{text}");
        compared += 1;
        settled += usize::from(!ours["overruled"].as_array().unwrap().is_empty());
    }
    assert!(compared > 60 && settled > 15, "{compared} compared, {settled} with precedence");
}

fn grammars_under(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let is_grammar = |path: &Path| path.extension().is_some_and(|ending| ending == "y" || ending == "yy");
    paths.flat_map(|path| if is_grammar(&path) { vec![path] } else { grammars_under(&path) }).collect()
}

#[test]
fn bisons_own_examples_give_its_counts() {
    let examples = grammars_under(Path::new("/usr/share/doc/bison/examples"));
    if is_missing("Bison with its examples", has_bison() && !examples.is_empty()) {
        return;
    }
    for path in examples {
        let rows = bison_rows(&path, &[]);
        let conflicts = rows.iter().flat_map(Row::values).filter(|actions| actions.len() > 1).count();
        let ours = ask(&["table", path.to_str().unwrap(), "--summary"], "");
        let counts = (ours["states"].as_u64(), ours["conflicts"].as_array().map(Vec::len), ours.get("warnings"));
        assert_eq!(counts, (Some(rows.len() as u64), Some(conflicts), None), "{}", path.display());
    }
}

#[test]
fn error_productions_report_the_errors_that_bisons_parser_does() {
    const GRAMMAR: &str = r#"%{
#include <stdio.h>
int position = -1;
int yylex(void) { int c = getchar(); position++; return c == EOF ? 0 : c; }
void yyerror(const char *message) { printf("%d ", position); }
%}
%%
list : %empty | list stmt ;
stmt : sum ';' | error ';' | '{' list '}' ;
sum  : sum '+' term | term ;
term : 'x' | '(' sum ')' | '(' error ')' ;
%%
int main(void) { return yyparse(); }
"#;
    if is_missing("Bison or cc", has_bison() && Command::new("cc").arg("--version").output().is_ok()) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), GRAMMAR).unwrap();
    for (tool, arguments) in [("bison", ["-o", "g.c", "g.y"]), ("cc", ["-o", "g", "g.c"])] {
        assert!(Command::new(tool).args(arguments).current_dir(folder.path()).status().unwrap().success());
    }
    let mut rng = Rng::with_seed(1);
    for _ in 0..80 {
        let input: String = (0..rng.usize(..14))
            .filter_map(|_| rng.choice(['x', 'x', 'x', ';', ';', '+', '(', ')', '{', '}']))
            .collect();
        let mut parser = Command::new(folder.path().join("g"));
        let theirs = crate::feed(parser.stdin(Stdio::piped()).stdout(Stdio::piped()), input.as_bytes()).stdout;
        let answer = ask(&["parse", "-", "--recover", "panic", "--input", &input], GRAMMAR);
        let ours: String =
            answer["errors"].as_array().unwrap().iter().map(|error| format!("{} ", error["position"])).collect();
        assert_eq!(ours, String::from_utf8(theirs).unwrap(), "{input}");
    }
}
