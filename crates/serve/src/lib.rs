//! Serves a built site on the loopback address, for `parsewalk serve` and `cargo xtask serve`.

use std::fs::File;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};

use tiny_http::{Header, Method, Request, Response, Server};

/// Browsers keep saved work by port, so the same one is tried first every time.
const USUAL_PORT: u16 = 8080;

pub struct Site {
    root: PathBuf,
    server: Server,
}

impl Site {
    /// Listens on `port`. Without one it takes the usual port, or any other if that is in use.
    pub fn bind(root: &Path, port: Option<u16>) -> io::Result<Self> {
        let listen = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match port {
            Some(port) => listen(port)?,
            None => listen(USUAL_PORT).or_else(|_| listen(0))?,
        };
        let server = Server::from_listener(listener, None).map_err(io::Error::other)?;
        Ok(Self { root: root.to_owned(), server })
    }

    pub fn address(&self) -> String {
        format!("http://{}/", self.server.server_addr())
    }

    /// Answers requests until the process ends.
    pub fn run(&self) {
        for request in self.server.incoming_requests() {
            // A browser that has gone away is no reason to stop.
            let _ = self.answer(request);
        }
    }

    fn answer(&self, request: Request) -> io::Result<()> {
        if !matches!(request.method(), Method::Get | Method::Head) {
            return request.respond(Response::empty(405));
        }
        let path = locate(&self.root, request.url()).filter(|path| path.is_file());
        let Some((file, path)) = path.and_then(|path| Some((File::open(&path).ok()?, path))) else {
            return request.respond(Response::from_string("Not found").with_status_code(404));
        };
        let mut response = Response::from_file(file);
        for (name, value) in [("Content-Type", media_type(&path)), ("Cache-Control", "no-cache")] {
            response.add_header(Header::from_bytes(name, value).expect("the headers are ASCII"));
        }
        request.respond(response)
    }
}

/// The file that `url` names. The site's own names are all plain, so anything else is refused rather than decoded.
fn locate(root: &Path, url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?;
    let is_plain =
        |name: &str| !name.starts_with('.') && name.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
    let file = path.split('/').try_fold(root.to_owned(), |file, name| is_plain(name).then(|| file.join(name)))?;
    Some(if path.ends_with('/') { file.join("index.html") } else { file })
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("md" | "txt") => "text/plain; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("woff2") => "font/woff2",
        Some("webmanifest") => "application/manifest+json",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_files_inside_the_site_are_named() {
        let root = Path::new("site");
        assert_eq!(locate(root, "/?s=abc"), Some(root.join("index.html")));
        assert_eq!(locate(root, "/fonts/mono.woff2"), Some(root.join("fonts/mono.woff2")));
        for outside in ["/../notes.txt", "/fonts/../../notes.txt", "/%2e%2e/notes.txt", "/..\\notes.txt", "/C:/a"] {
            assert_eq!(locate(root, outside), None, "{outside}");
        }
    }
}
