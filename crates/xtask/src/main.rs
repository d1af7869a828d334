//! `cargo xtask`: sets up, builds, serves, tests and packages Parsewalk.

mod bench;
mod bench_browser;
mod browser;
mod check;
mod notices;
mod package;
mod shell;
mod site;
mod tools;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use site::Finish;

const USAGE: &str = "\
cargo xtask serve [--dev] [--port N]   build the app and serve it on this machine
cargo xtask build [--dev]              write the static site to dist/
cargo xtask test [lint|native|browser [PLAYWRIGHT ARGUMENTS]]
                                       run every check, or one kind
cargo xtask bench [native|browser] [FOLDER]
                                       measure speed and memory, also on a folder of yacc grammars
cargo xtask package                    make an archive of the command and the site
cargo xtask notices                    list the crates in use in THIRD-PARTY-NOTICES.md

--dev skips optimisation: a quick build of a large, slow site.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[&str]) -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    match arguments {
        ["serve", options @ ..] => serve(options),
        ["build"] => site::build(Finish::Smallest),
        ["build", "--dev"] => site::build(Finish::Quick),
        ["test"] => check::everything(),
        ["test", "lint"] => check::lint(),
        ["test", "native"] => check::native(),
        ["test", "browser", arguments @ ..] => check::in_browser(arguments),
        ["bench", "browser", folder @ ..] => bench_browser::run(folder.first().map(AsRef::as_ref)),
        ["bench", "native", arguments @ ..] => bench::run(arguments),
        ["bench", folder @ ..] if folder.len() < 2 => {
            bench::run(folder).and(bench_browser::run(folder.first().map(AsRef::as_ref)))
        }
        ["package"] => package::archive(),
        ["notices"] => notices::write(),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("`{}` is not a task\n\n{USAGE}", arguments.join(" ")),
    }
}

fn serve(mut options: &[&str]) -> Result<()> {
    let (mut finish, mut port) = (Finish::Optimised, None);
    loop {
        options = match options {
            [] => break,
            ["--dev", rest @ ..] => {
                finish = Finish::Quick;
                rest
            }
            ["--port", number, rest @ ..] => {
                port = Some(number.parse().with_context(|| format!("`{number}` is not a port"))?);
                rest
            }
            [other, ..] => bail!("`{other}` is not an option of serve\n\n{USAGE}"),
        };
    }
    site::build(finish)?;
    let site = parsewalk_serve::Site::bind(site::DIST.as_ref(), port).context("could not listen")?;
    println!("\nParsewalk is at {}  (Ctrl+C stops it)", site.address());
    site.run();
    Ok(())
}
