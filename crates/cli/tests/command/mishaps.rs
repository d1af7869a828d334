//! What goes wrong around the command ends it cleanly.

use crate::{EXPRESSIONS, ask, feed, parsewalk, run};

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = parsewalk(&["regex", "a{20000}"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let output = feed(parsewalk(&["grammar", "-"]).stdout(full), EXPRESSIONS.as_bytes());
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "error: The output could not be written: no space left on device.\n"
    );
}

#[test]
fn an_unreadable_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().to_owned(), folder.path().join("missing.txt")] {
        let path = path.to_str().unwrap();
        let answer = ask(&["sets", path], "");
        assert!(answer["exit"] == 2 && answer["error"]["message"].as_str().unwrap().contains(path), "{answer}");
    }
}

#[test]
fn a_file_cannot_steer_the_terminal() {
    for command in ["grammar", "sets", "table"] {
        let (_, stdout, stderr) = run(&[command, "-"], "S -> '\x1b[2J' Zed \x1b");
        assert!(stdout.contains("[2J") && !(stdout + &stderr).contains('\x1b'), "{command}");
    }
}
