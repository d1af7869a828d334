use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use super::{EXPRESSIONS, ask, parsewalk, run};

#[test]
fn panels_are_listed_and_then_written() {
    let listed = ask(&["export", "--text", "(a|b)*abb", "--view", "dfa"], "");
    assert!(listed["panels"].as_array().unwrap().iter().any(|panel| panel["id"] == "dfa"), "{listed}");
    let (status, dot, _) =
        run(&["export", "--text", "(a|b)*abb", "--view", "dfa", "--panel", "dfa", "--format", "dot"], "");
    assert_eq!((status, dot.matches("shape=circle").count()), (0, 5));
}

#[test]
fn a_link_keeps_its_step_and_a_file_goes_to_the_end() {
    let states = |link| run(&["export", link, "--panel", "dfa", "--format", "dot"], "").1.matches("circle").count();
    assert_eq!(["#/v1/dfa?src=abc&step=1", "#/v1/dfa?src=abc&step=end"].map(states), [1, 4]);
    let arguments = ["export", "-", "--view", "lr-table", "--method", "slr1", "--panel", "table", "--format", "csv"];
    assert!(run(&arguments, EXPRESSIONS).1.contains("\r\n11,,r5,r5,,r5,r5,,,\r\n"));
}

#[test]
fn what_cannot_be_exported_is_explained() {
    for (arguments, said) in [
        (&["--text", "a"][..], "--view"),
        (&["--text", "a(", "--view", "dfa", "--format", "svg"], "("),
        (&["--text", "a", "--view", "dfa", "--format", "svg"], "--panel"),
        (&["--text", "a", "--view", "dfa", "--format", "svg", "--panel", "x"], "no panel `x`"),
        (&["--text", "a", "--view", "dfa", "--format", "html", "-o", "no/such/folder"], "cannot be written"),
    ] {
        let answer = ask(&[&["export"], arguments].concat(), "");
        assert!(answer["exit"] == 2 && answer["error"]["message"].as_str().unwrap().contains(said), "{answer}");
    }
}

#[test]
fn serve_answers_from_the_site_and_from_nowhere_else() {
    let folder = tempfile::tempdir().unwrap();
    let site = folder.path().join("site");
    assert_eq!(run(&["serve", site.to_str().unwrap()], "").0, 2);
    std::fs::create_dir(&site).unwrap();
    for file in ["site/app_bg.wasm", "site/index.html", "outside.txt"] {
        std::fs::write(folder.path().join(file), format!("this is {file}")).unwrap();
    }

    let mut server = parsewalk(&["serve", site.to_str().unwrap(), "--port", "0"]).spawn().unwrap();
    let announcement = BufReader::new(server.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    let address = announcement.split('/').nth(2).unwrap().to_owned();
    let get = |path: &str| {
        let (mut stream, mut response) = (TcpStream::connect(&address)?, String::new());
        write!(stream, "GET {path} HTTP/1.0\r\n\r\n")?;
        stream.read_to_string(&mut response).map(|_| response)
    };
    let responses = ["/", "/app_bg.wasm", "/../outside.txt"].map(get);
    server.kill().and_then(|()| server.wait()).unwrap();

    let [page, module, outside] = responses.map(Result::unwrap);
    assert!(address.starts_with("127.0.0.1:") && page.ends_with("this is site/index.html"));
    assert!(module.contains("application/wasm") && outside.contains(" 404 "));
}
