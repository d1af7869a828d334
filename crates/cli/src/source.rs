//! Texts that the user gave, and messages that point into them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use parsewalk_notation::{Diagnostic, Edit, Kind, SOURCE_LIMIT, Severity, decode, read_grammar};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::answer::Failure;
use crate::grid::printable;

pub(crate) struct Source {
    /// A path, or what the argument is for.
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Source {
    /// A file, or standard input for `-`.
    pub(crate) fn read(path: &Path) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        // Enough to tell that it is too large, even in UTF-16, without reading an endless file.
        let most = 2 * SOURCE_LIMIT as u64 + 3;
        let mut bytes = Vec::new();
        let read = if is_stdin {
            io::stdin().take(most).read_to_end(&mut bytes)
        } else {
            File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
        };
        read.map_err(|error| Failure::new(format!("`{name}` cannot be read: {}.", cause(&error))))?;
        Ok(Self { text: decode(&bytes)?, name })
    }

    pub(crate) fn argument(name: &str, text: &str) -> Self {
        Self { name: name.to_owned(), text: text.to_owned() }
    }

    /// Whether a command that expects a machine should take it for a grammar.
    pub(crate) fn is_grammar(&self) -> bool {
        Kind::of(&self.text) == Kind::Grammar
            && !self.text.contains("start:")
            && read_grammar(&self.text).value.is_some()
    }

    pub(crate) fn remark(&self, diagnostic: Diagnostic) -> Remark {
        const REACH: usize = 50;
        let place = diagnostic.span.map(|span| {
            let (line, column) = span.line_column(&self.text);
            let (before, after) = self.text.split_at(self.text.floor_char_boundary(span.start));
            let before: Vec<char> = before.chars().rev().take((column - 1).min(REACH)).collect();
            let cut = if column - 1 > REACH { "…" } else { "" };
            let before = printable(&format!("{cut}{}", before.iter().rev().collect::<String>()).replace('\t', " "));
            let after: String = after.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(REACH).collect();
            let marked = &after[..after.floor_char_boundary(span.end - span.start)];
            let carets = format!("{}{}", " ".repeat(before.width()), "^".repeat(marked.width().max(1)));
            Place {
                file: self.name.clone(),
                line,
                column,
                excerpt: before + &printable(&after.replace('\t', " ")),
                carets,
            }
        });
        Remark { diagnostic, place }
    }

    pub(crate) fn failure(&self, error: Diagnostic) -> Failure {
        Failure(vec![self.remark(error)])
    }
}

/// What the system said, without its error number.
pub(crate) fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase()
}

/// A diagnostic with its place worked out.
pub(crate) struct Remark {
    pub(crate) diagnostic: Diagnostic,
    place: Option<Place>,
}

struct Place {
    file: String,
    line: usize,
    column: usize,
    excerpt: String,
    carets: String,
}

impl Remark {
    pub(crate) fn unplaced(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, place: None }
    }

    /// An error about a whole text is placed at its start, so that every error has a line and a column.
    pub(crate) fn to_json(&self) -> Value {
        let mut object = json!({ "message": self.diagnostic.message });
        let whole = (self.diagnostic.severity == Severity::Error).then_some((1, 1));
        if let Some((line, column)) = self.place.as_ref().map(|place| (place.line, place.column)).or(whole) {
            (object["line"], object["column"]) = (line.into(), column.into());
        }
        if let Some(help) = self.help() {
            object["help"] = help.into();
        }
        object
    }

    /// The message, then the line with a caret.
    pub(crate) fn to_text(&self) -> String {
        let label = match self.diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        };
        let mut text = format!("{label}: {}\n", printable(&self.diagnostic.message));
        if let Some(Place { file, line, column, excerpt, carets }) = &self.place {
            let margin = " ".repeat(line.to_string().len());
            text +=
                &format!("{margin} ┌ {}:{line}:{column}\n{line} │ {excerpt}\n{margin} │ {carets}\n", printable(file));
        }
        text + &self.help().map_or(String::new(), |help| format!("  help: {}\n", printable(&help)))
    }

    /// The fix in words, since there is nothing to click.
    fn help(&self) -> Option<String> {
        let fix = self.diagnostic.fix.as_ref()?;
        Some(match &fix.edit {
            Edit::Set { key, value } => format!("{}: pass `--{key} {value}`", fix.label),
            Edit::Replace { text, .. } if text.is_empty() || text.len() > 60 || fix.label.ends_with(text.as_str()) => {
                fix.label.clone()
            }
            Edit::Replace { text, .. } if text.ends_with('\n') => {
                format!("{}: add the line `{}`", fix.label, text.trim_end())
            }
            Edit::Replace { span, text } if span.start == span.end => {
                format!("{}: insert `{}`", fix.label, text.trim_end())
            }
            Edit::Replace { text, .. } => format!("{}: write `{text}`", fix.label),
        })
    }
}

/// A text to parse or to scan.
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct Input {
    /// The input itself
    #[arg(long, short, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// A file that holds the input
    #[arg(long, value_name = "FILE")]
    input_file: Option<PathBuf>,
}

impl Input {
    pub(crate) fn read(&self) -> Result<Source, Failure> {
        match &self.input_file {
            Some(path) => Source::read(path),
            None => Ok(Source::argument("input", self.input.as_deref().unwrap_or_default())),
        }
    }
}
