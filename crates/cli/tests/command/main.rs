//! The command, run as a user runs it.

mod answers;
mod bison;
mod exporting;
mod generated;
mod grading;
mod limits;
mod mishaps;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";

/// On Linux the command gets 1 GB of address space, and enough processor time for anything but a hang.
fn parsewalk(arguments: &[&str]) -> Command {
    let program = env!("CARGO_BIN_EXE_parsewalk");
    let mut command = Command::new(program);
    if cfg!(target_os = "linux") {
        command = Command::new("sh");
        command.args(["-c", r#"ulimit -v 976562 && ulimit -t 120 && exec "$0" "$@""#, program]);
    }
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn feed(command: &mut Command, stdin: &[u8]) -> Output {
    let mut child = command.spawn().unwrap();
    // The command stops reading what is too long, or what it does not need.
    let _ = child.stdin.take().unwrap().write_all(stdin);
    child.wait_with_output().unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], stdin: &str) -> (i32, String, String) {
    let Output { status, stdout, stderr } = feed(&mut parsewalk(arguments), stdin.as_bytes());
    (status.code().unwrap(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

/// The JSON answer, with the exit status as `exit`.
fn ask(arguments: &[&str], stdin: &str) -> Value {
    let (status, stdout, stderr) = run(&[arguments, &["--json"]].concat(), stdin);
    let mut answer: Value = serde_json::from_str(&stdout).unwrap_or_else(|_| panic!("{arguments:?}: {stdout}{stderr}"));
    answer["exit"] = status.into();
    answer
}

fn file_with(text: &str) -> tempfile::TempPath {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    file.into_temp_path()
}
