use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use parsewalk_serve::Site;

use crate::answer::{Answer, Failure};
use crate::source::cause;

/// Open the app in a browser, served on this machine alone
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk serve
  parsewalk serve dist --port 9000 --no-open")]
pub(crate) struct Args {
    /// A built site [default: the folder `site` beside this program]
    folder: Option<PathBuf>,
    /// [default: 8080, or any free port if that is taken]
    #[arg(long)]
    port: Option<u16>,
    /// Only print the address
    #[arg(long)]
    no_open: bool,
}

pub(crate) fn run(args: Args) -> Result<Answer, Failure> {
    let beside = || Some(std::env::current_exe().ok()?.canonicalize().ok()?.with_file_name("site"));
    let folder = args.folder.or_else(beside).unwrap_or_default();
    if !folder.join("app_bg.wasm").is_file() {
        return Err(Failure::new(format!(
            "There is no built site in `{}`. Use the archive that `cargo xtask package` makes, or name the `dist` \
             folder of `cargo xtask build`.",
            folder.display()
        )));
    }
    let site = Site::bind(&folder, args.port)
        .map_err(|error| Failure::new(format!("The port cannot be used: {}.", cause(&error))))?;
    eprintln!("Parsewalk is at {}  (Ctrl+C stops it)", site.address());
    if !args.no_open && std::io::stderr().is_terminal() {
        let opener = match std::env::consts::OS {
            "macos" => "open",
            "windows" => "explorer",
            _ => "xdg-open",
        };
        // Without a desktop, the address has been printed.
        let _ = Command::new(opener).arg(site.address()).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    }
    site.run();
    Err(Failure::new("The server has stopped."))
}
