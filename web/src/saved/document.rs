//! The stored form of saved work, in the browser and in a downloaded file. Every later release must read it.
//!
//! ```text
//! Parsewalk document 1
//! name: Homework 3
//! saved: 1790000000000
//! link: #/v1/dfa?src=a%7Cb
//! ```

use parsewalk_notation::Route;

const HEADING: &str = "Parsewalk document ";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Document {
    pub(crate) name: String,
    /// Milliseconds since 1970.
    pub(crate) saved: u64,
    /// Kept as a fragment, so that listing documents inflates none of them.
    pub(crate) link: String,
}

impl Document {
    /// Whether `text` claims to be a document, of whatever version.
    pub(crate) fn is_one(text: &str) -> bool {
        text.trim_start().starts_with(HEADING)
    }

    pub(crate) fn read(text: &str) -> Result<Self, String> {
        let damaged = || "This Parsewalk document is damaged.".to_owned();
        let mut lines = text.trim_start().lines();
        let version = lines.next().and_then(|line| line.strip_prefix(HEADING)?.trim().parse::<u32>().ok());
        if version.ok_or_else(damaged)? > VERSION {
            return Err("This document was saved by a newer version of Parsewalk, which is needed to open it.".into());
        }
        let field = |name| lines.clone().find_map(|line| Some(line.strip_prefix(name)?.strip_prefix(':')?.trim()));
        Ok(Self {
            name: field("name").unwrap_or_default().to_owned(),
            saved: field("saved").and_then(|time| time.parse().ok()).unwrap_or(0),
            link: field("link").ok_or_else(damaged)?.to_owned(),
        })
    }

    pub(crate) fn route(&self) -> Result<Route, String> {
        crate::address::parse(&self.link)?.ok_or_else(|| "This Parsewalk document holds no link.".to_owned())
    }

    pub(crate) fn write(&self) -> String {
        let name = self.name.replace(char::is_control, " ");
        format!("{HEADING}{VERSION}\nname: {name}\nsaved: {}\nlink: {}\n", self.saved, self.link)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FROZEN: &str = include_str!("../../e2e/fixtures/document-1.parsewalk");

    #[test]
    fn the_first_version_still_opens() {
        for text in [FROZEN.to_owned(), FROZEN.replace('\n', "\r\n")] {
            let document = Document::read(&text).unwrap();
            assert_eq!(document.name, "Balanced: brackets");
            assert_eq!(document.route().unwrap().source(), "S → ( S ) S | ε");
        }
    }

    #[test]
    fn a_name_cannot_add_a_field() {
        let document = Document { name: "a\nlink: #/v1/nfa".into(), saved: 7, link: "#/v1/dfa?src=a".into() };
        assert_eq!(Document::read(&document.write()).unwrap().link, document.link);
    }

    #[test]
    fn a_newer_version_is_refused_by_name() {
        assert!(Document::read(&FROZEN.replace("document 1", "document 2")).unwrap_err().contains("newer"));
    }

    /// `PARSEWALK_FUZZ_ROUNDS` makes it run longer.
    #[test]
    fn whatever_survives_mangling_reads_back() {
        let rounds = std::env::var("PARSEWALK_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse::<u64>().unwrap());
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..rounds {
            let mut bytes = FROZEN.as_bytes().to_vec();
            for _ in 0..random.usize(1..6) {
                let at = random.usize(..bytes.len());
                let end = bytes.len().min(at + random.usize(..8));
                let filler = if random.bool() { random.u8(..) } else { bytes[random.usize(..bytes.len())] };
                bytes.splice(at..end, [filler]);
            }
            if let Ok(document) = Document::read(&String::from_utf8_lossy(&bytes)) {
                assert_eq!(Document::read(&document.write()).unwrap().route(), document.route());
            }
        }
    }
}
