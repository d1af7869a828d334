//! Routes as links: `#/v1/VIEW?src=TEXT&step=7`.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::TINFLStatus;

use crate::text::{check_size, too_large};
use crate::{Diagnostic, Route, SOURCE_LIMIT, decode};

const VERSION: u32 = 1;

impl Route {
    /// Reads a whole address or only its fragment. Grammophone's `?s=` links are read too.
    ///
    /// ```
    /// use parsewalk_notation::Route;
    ///
    /// let route = Route::from_link("https://example.org/#/v1/dfa?src=a%7Cb&step=2").unwrap().unwrap();
    /// assert_eq!((route.view.as_str(), route.source()), ("dfa", "a|b"));
    /// assert_eq!(Route::from_link("https://example.org/"), Ok(None));
    /// ```
    pub fn from_link(link: &str) -> Result<Option<Self>, Diagnostic> {
        let link = link.trim();
        let (address, fragment) = match link.split_once('#') {
            Some(parts) => parts,
            None if link.starts_with("/v") => ("", link),
            None => (link, ""),
        };
        match fragment.strip_prefix('/') {
            Some(path) if !path.is_empty() => read_fragment(path).map(Some),
            _ => read_grammophone(address),
        }
    }

    /// The plain form, with its `#`.
    pub fn to_fragment(&self) -> String {
        self.fragment_with(self.get("src").map(|source| format!("src={}", escape(source))))
    }

    /// Like [`Route::to_fragment`], but with the source compressed where that is shorter.
    pub fn to_short_fragment(&self) -> String {
        self.fragment_with(self.get("src").map(|source| {
            let packed = miniz_oxide::deflate::compress_to_vec_zlib(source.as_bytes(), 9);
            let (short, plain) = (format!("z={}", URL_SAFE_NO_PAD.encode(packed)), format!("src={}", escape(source)));
            if short.len() < plain.len() { short } else { plain }
        }))
    }

    /// The source comes first and the step last, where a person looks for them.
    fn fragment_with(&self, source: Option<String>) -> String {
        let others = self.parameters().filter(|(key, _)| !matches!(*key, "src" | "step"));
        let others = others.chain(self.get("step").map(|step| ("step", step)));
        let pairs: Vec<_> =
            source.into_iter().chain(others.map(|(key, value)| format!("{}={}", escape(key), escape(value)))).collect();
        let mark = if pairs.is_empty() { "" } else { "?" };
        format!("#/v{VERSION}/{}{mark}{}", escape(&self.view), pairs.join("&"))
    }
}

fn read_fragment(fragment: &str) -> Result<Route, Diagnostic> {
    let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
    let (version, view) = path.split_once('/').unwrap_or((path, ""));
    match version.strip_prefix('v').and_then(|digits| digits.parse::<u32>().ok()) {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => {
            return Err(Diagnostic::error(
                "This link was made by a newer version of Parsewalk, which is needed to open it.",
            ));
        }
        _ => return Err(damaged("it should begin with `#/v1/`")),
    }
    let mut route = Route::new(unescape(view.trim_end_matches('/'))?);
    if route.view.is_empty() {
        return Err(damaged("it names no view"));
    }
    for pair in query.split('&').filter(|pair| !pair.is_empty()) {
        let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
        let (key, value) = (unescape(key)?, unescape(value)?);
        check_size(&value)?;
        if key == "z" { route.set("src", inflate(&value)?) } else { route.set(key, value) }
    }
    Ok(route)
}

fn read_grammophone(address: &str) -> Result<Option<Route>, Diagnostic> {
    let query = address.split_once('?').map_or("", |(_, query)| query);
    let Some(encoded) = query.split('&').find_map(|pair| pair.strip_prefix("s=")) else { return Ok(None) };
    Ok(Some(Route::new("sets").with("src", decode(&from_base64(&unescape(encoded)?)?)?).with("step", "end")))
}

/// Takes either alphabet, padded or not.
fn from_base64(text: &str) -> Result<Vec<u8>, Diagnostic> {
    let text = text.trim_end_matches('=').replace(['+', ' '], "-").replace('/', "_");
    URL_SAFE_NO_PAD.decode(text).map_err(|_| cut_short())
}

fn inflate(text: &str) -> Result<String, Diagnostic> {
    match miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&from_base64(text)?, SOURCE_LIMIT + 1) {
        Ok(bytes) if bytes.len() > SOURCE_LIMIT => Err(too_large()),
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| cut_short()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large()),
        Err(_) => Err(cut_short()),
    }
}

/// Brackets and full stops are escaped too, since chat programs leave them off the end of a link.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_') {
            escaped.push(char::from(byte));
        } else {
            escaped.push_str(&format!("%{byte:02X}"));
        }
    }
    escaped
}

/// For links written by hand, `+` is a plus and the `%` of `%left` is a per cent sign.
fn unescape(text: &str) -> Result<String, Diagnostic> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(|value| value as u8);
    let mut bytes = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let [byte, after @ ..] = rest {
        rest = after;
        match (byte, after.first().map(digit), after.get(1).map(digit)) {
            (b'%', Some(Some(high)), Some(Some(low))) => {
                bytes.push(high << 4 | low);
                rest = &after[2..];
            }
            (b'%', None | Some(Some(_)), None) => return Err(cut_short()),
            _ => bytes.push(*byte),
        }
    }
    String::from_utf8(bytes).map_err(|_| cut_short())
}

fn cut_short() -> Diagnostic {
    damaged("part of it was lost or changed, perhaps when it was copied")
}

fn damaged(reason: &str) -> Diagnostic {
    Diagnostic::error(format!("This link is damaged: {reason}."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(link: &str) -> Route {
        Route::from_link(link).unwrap().unwrap()
    }

    fn refusal(link: &str) -> String {
        Route::from_link(link).unwrap_err().message
    }

    #[test]
    fn both_forms_read_back() {
        let source = "S → a&b=c #1 100% + 😀\n".repeat(20);
        let route = Route::new("parse").with("src", source).with("input", "id+id").with("step", "7");
        assert!(route.to_short_fragment().starts_with("#/v1/parse?z="));
        assert_eq!(read(&route.to_fragment()), route);
        assert_eq!(read(&route.to_short_fragment()), route);
        assert_eq!(Route::new("nfa").with("src", "ab").to_short_fragment(), "#/v1/nfa?src=ab");
    }

    #[test]
    fn a_link_may_be_written_by_hand() {
        let route = read("/v1/parse/?src=%left +%0AE->E+E|id&input=id+id");
        assert_eq!((route.source(), route.input()), ("%left +\nE->E+E|id", "id+id"));
    }

    #[test]
    fn grammophone_links_open() {
        assert_eq!(read("https://example.org/?s=UyAtPiBhIFMgYiAuClMgLT4gLg==#/").source(), "S -> a S b .\nS -> .");
    }

    #[test]
    fn bad_links_say_what_is_wrong() {
        assert!(refusal("#/v2/dfa").contains("newer"));
        let short = Route::new("sets").with("src", "S -> a S b\n".repeat(30)).to_short_fragment();
        for link in
            ["#/dfa", "#/v1/", "#/v1/dfa?src=%E2%8", "#/v1/dfa?src=%E2", "#/v1/dfa?z=!", &short[..short.len() - 4]]
        {
            assert!(refusal(link).contains("damaged"), "{link}");
        }
    }

    #[test]
    fn a_link_may_inflate_only_to_the_limit() {
        let link = |size| Route::new("sets").with("src", "a".repeat(size)).to_short_fragment();
        assert_eq!(read(&link(SOURCE_LIMIT)).source().len(), SOURCE_LIMIT);
        assert!(refusal(&link(SOURCE_LIMIT + 1)).contains("2 MB"));
        assert!(refusal(&link(SOURCE_LIMIT + 100)).contains("2 MB"));
    }
}
