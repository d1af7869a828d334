use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{ask, file_with, run};

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    folder
}

/// Each row's verdict, counterexample, what was expected of that, and the length checked.
fn graded(reference: &str, files: &[(&str, &[u8])]) -> Vec<Value> {
    let answer = ask(
        &["grade", folder(files).path().to_str().unwrap(), "--reference", file_with(reference).to_str().unwrap()],
        "",
    );
    let row = |row: &Value| json!([row["verdict"], row["counterexample"], row["expected"], row["checked_up_to"]]);
    answer["submissions"].as_array().unwrap_or_else(|| panic!("{answer}")).iter().map(row).collect()
}

#[test]
fn regular_answers_are_checked_exactly_and_bad_files_stop_nothing() {
    let rows = graded(
        "(a|b)*ab",
        &[
            ("1.txt", b"# Ann's answer\n(a+b)*ab\n"),
            ("2/machine", b"start: p\naccept: r\np, a|b -> p\np, a -> q\nq, b -> r"),
            ("3.txt", b"S -> aS | bS | ab"),
            ("4.jff", b"<structure><type>re</type><expression>(a+b)*b</expression></structure>"),
            ("5.txt", b"a*ab"),
            ("6.txt", b"(a|b"),
            ("7.pdf", b"%PDF-1.4"),
            ("8.txt", &vec![b'a'; 5 << 20]),
            ("9.txt", b"(a|b)*a(a|b){30}"),
            (".hidden", b""),
        ],
    );
    let (correct, error) = (json!(["correct", null, null, null]), json!(["error", null, null, null]));
    assert_eq!(rows[..3], [correct.clone(), correct.clone(), correct]);
    assert_eq!(rows[3..5], [json!(["wrong", "b", "reject", null]), json!(["wrong", "bab", "accept", null])]);
    assert_eq!(rows[5..], [error.clone(), error.clone(), error.clone(), error]);
}

#[test]
fn context_free_answers_are_checked_up_to_a_length() {
    let pda =
        "start: p\nstack: Z\naccept: empty stack\np, a, ε -> p, A\np, ε, ε -> q, ε\nq, b, A -> q, ε\nq, ε, Z -> q, ε";
    let files: [(&str, &[u8]); 4] =
        [("1", b"S -> aT | eps\nT -> Sb"), ("2", pda.as_bytes()), ("3", b"S -> aSb | ab"), ("4", b"a*b*")];
    let agrees = json!(["agrees", null, null, 12]);
    let wanted = [agrees.clone(), agrees, json!(["wrong", "", "accept", null]), json!(["wrong", "a", "reject", null])];
    assert_eq!(graded("S -> aSb | ε", &files), wanted);
    assert_eq!(graded(pda, &files), wanted);
    assert_eq!(
        graded("E -> E + id | id", &[("1", b"E -> id + E | id | id id")]),
        [json!(["wrong", "id id", "reject", null])]
    );
}

#[test]
fn a_reference_that_may_be_a_slip_fails_nobody_in_silence() {
    assert_eq!(graded("S -> a S b | ab", &[("1", b"S -> aSb | ab")]), [json!(["agrees", null, null, 12])]);
    let answer = ask(&["grade", folder(&[("1", b"a")]).path().to_str().unwrap(), "--reference", "solution"], "");
    assert_eq!(answer["reference"], json!({ "kind": "regex", "read_as": "solution" }));
    assert!(answer["warnings"][0]["message"].as_str().unwrap().contains("no file"));
}

#[test]
fn the_csv_is_safe_to_open_in_a_spreadsheet() {
    let folder = folder(&[("=cmd.txt", b"0*1 | 00"), ("b.txt", b"=a")]);
    let (status, csv, _) = run(&["grade", folder.path().to_str().unwrap(), "--reference", "0*1", "--csv"], "");
    let wanted = "file,verdict,checked_up_to,counterexample,expected,kind,read_as,message\n'=cmd.txt,wrong,,'00,reject,regex,0*1|00,\nb.txt,wrong,,'1,accept,regex,'=a,\n";
    assert_eq!((status, csv.as_str()), (0, wanted));
}
