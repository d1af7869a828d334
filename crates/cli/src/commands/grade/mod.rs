mod compare;
mod language;

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use parsewalk_notation::{Kind, Plus};
use serde::Serialize;
use serde_json::json;

use self::compare::{Outcome, Reference};
use self::language::Submission;
use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::finite::PlusOption;
use crate::grid::{cells, counted, grid, word};
use crate::progress::Progress;
use crate::source::{Source, cause};

/// Check a folder of patterns, automata or grammars against a reference
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk grade submissions/ --reference '(a|b)*abb'
  parsewalk grade submissions/ --reference answer.jff --csv > marks.csv
  parsewalk grade submissions/ --reference grammar.txt --length 10 --json

Patterns, finite automata and right-linear grammars are compared exactly. No program can do that for other grammars or
for pushdown automata, so they are compared on all words up to a length, and their best verdict is `agrees`.")]
pub(crate) struct Args {
    /// Every file in it, and in its folders, is one submission
    folder: PathBuf,
    /// A file with the right answer, or else a pattern
    #[arg(long, short, value_name = "FILE|PATTERN", allow_hyphen_values = true)]
    reference: String,
    /// The longest words to compare where the check is not exact. It stops sooner if there are too many
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u8).range(..=60))]
    length: u8,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    plus: PlusOption,
}

/// One line of the answer.
#[derive(Default, Serialize)]
struct Row {
    file: String,
    /// `correct`, `agrees`, `wrong` or `error`.
    verdict: &'static str,
    /// Set where the check was not exact.
    checked_up_to: Option<usize>,
    counterexample: Option<String>,
    /// What the reference does with the counterexample: `accept` or `reject`.
    expected: Option<&'static str>,
    kind: Option<&'static str>,
    read_as: Option<String>,
    /// The error, or else the reader's warnings and notes.
    message: String,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (plus, path) = (args.plus.meaning(), Path::new(&args.reference));
    let is_file = args.reference == "-" || path.is_file();
    if !is_file
        && path.extension().is_some_and(|ending| ["jff", "txt", "xml", "y"].iter().any(|known| ending == *known))
    {
        return Err(Failure::new(format!(
            "There is no file `{}`. To use that as a pattern, put it in brackets.",
            args.reference
        )));
    }
    let source = if is_file { Source::read(path)? } else { Source::argument("reference", &args.reference) };
    context.progress.stage("Reading the reference");
    let kind = if is_file { Kind::of(&source.text) } else { Kind::Pattern };
    let Submission { kind, read_as, language } = context.accept(&source, Submission::read(&source.text, kind, plus))?;
    let reference = Reference::new(language, args.length.into());
    if !is_file && args.reference.chars().all(|own| own.is_alphanumeric() || "_-./".contains(own)) {
        context.warn(format!("There is no file `{}`, so the reference is read as a pattern.", args.reference));
    }

    let own = path.canonicalize().ok();
    let mut files = files_under(&args.folder)?;
    files.retain(|file| own.is_none() || file.canonicalize().ok() != own);
    if files.is_empty() {
        return Err(Failure::new(format!("There is no file to grade in `{}`.", args.folder.display())));
    }
    context.progress.count("Grading", files.len());
    let rows = in_parallel(&files, &context.progress, |file| Row {
        file: file.strip_prefix(&args.folder).unwrap_or(file).display().to_string(),
        ..std::panic::catch_unwind(|| grade(file, &reference, plus))
            .unwrap_or_else(|_| refused("Parsewalk failed on this file. Please report it.".into()))
    });

    let tally = ["correct", "agrees", "wrong", "error"]
        .map(|verdict| (verdict, rows.iter().filter(|row| row.verdict == verdict).count()));
    let json = || {
        Object::default()
            .with("reference", json!({ "kind": kind, "read_as": read_as }))
            .with_rows("submissions", rows.iter().map(|row| json!(row)))
            .with("counts", tally.into_iter().collect::<serde_json::Value>())
    };
    context.answer(true, json, || if args.csv { to_csv(&rows) } else { to_text(&read_as, &rows, &tally) })
}

/// In order of their names, without hidden ones. Links to folders are not followed.
fn files_under(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let unreadable = |error: std::io::Error| {
        Failure::new(format!("The folder `{}` cannot be read: {}.", folder.display(), cause(&error)))
    };
    let (mut files, mut pending) = (Vec::new(), vec![folder.read_dir().map_err(unreadable)?]);
    while let Some(entries) = pending.pop() {
        for entry in entries {
            let entry = entry.map_err(unreadable)?;
            if entry.file_name().to_string_lossy().starts_with('.') || entry.file_name() == "__MACOSX" {
                continue;
            }
            // A folder that cannot be opened gets a row of its own, like a file.
            match entry.file_type().is_ok_and(|kind| kind.is_dir()).then(|| entry.path().read_dir()) {
                Some(Ok(inner)) => pending.push(inner),
                _ => files.push(entry.path()),
            }
        }
    }
    files.sort();
    Ok(files)
}

fn in_parallel(files: &[PathBuf], progress: &Progress, grade: impl Fn(&Path) -> Row + Sync) -> Vec<Row> {
    let next = AtomicUsize::new(0);
    let rows: Vec<OnceLock<Row>> = files.iter().map(|_| OnceLock::new()).collect();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, NonZero::get) {
            scope.spawn(|| {
                let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for turn in turns.take_while(|&turn| turn < files.len()) {
                    rows[turn].get_or_init(|| grade(&files[turn]));
                    progress.advance();
                }
            });
        }
    });
    rows.into_iter().filter_map(OnceLock::into_inner).collect()
}

fn refused(message: String) -> Row {
    Row { verdict: "error", message, ..Row::default() }
}

fn grade(file: &Path, reference: &Reference, plus: Option<Plus>) -> Row {
    // Opening a pipe or a device could wait for ever.
    let source = match file.is_file().then(|| Source::read(file)) {
        Some(Ok(source)) => source,
        Some(Err(Failure(errors))) => {
            return refused(errors.into_iter().map(|error| error.diagnostic.message).collect());
        }
        None => return refused("This is not an ordinary file that can be read.".into()),
    };
    let reading = Submission::read(&source.text, Kind::of(&source.text), plus);
    let remarks =
        reading.diagnostics.iter().take(3).map(|found| match found.span.map(|span| span.line_column(&source.text)) {
            Some((line, column)) => format!("Line {line}, column {column}: {}", found.message),
            None => found.message.clone(),
        });
    let message = remarks.collect::<Vec<_>>().join(" ");
    let Some(Submission { kind, read_as, language }) = reading.value else { return refused(message) };
    let row = Row { kind: Some(kind), read_as: Some(read_as), message, ..Row::default() };
    match reference.compare(&language) {
        Ok(Outcome::Equivalent) => Row { verdict: "correct", ..row },
        Ok(Outcome::AgreesUpTo(length)) => Row { verdict: "agrees", checked_up_to: Some(length), ..row },
        Ok(Outcome::Differs { word, is_in_reference }) => Row {
            verdict: "wrong",
            counterexample: Some(word),
            expected: Some(if is_in_reference { "accept" } else { "reject" }),
            ..row
        },
        Err(limit) => Row { verdict: "error", message: limit.to_string(), ..row },
    }
}

fn on_one_line(text: &str) -> String {
    let line = text.trim_end().replace('\n', " ; ");
    line.char_indices().nth(60).map_or(line.clone(), |(end, _)| format!("{}…", &line[..end]))
}

fn to_text(reference: &str, rows: &[Row], tally: &[(&str, usize)]) -> String {
    let row = |row: &Row| {
        let why = match (&row.counterexample, row.expected, row.checked_up_to) {
            (Some(text), Some(expected), _) => format!("should {expected} {}", word(text)),
            (.., Some(length)) => format!("only up to length {length}"),
            _ => String::new(),
        };
        let read_as = row.read_as.as_deref().map_or(row.message.clone(), on_one_line);
        cells([&row.file, row.verdict, &why, &read_as])
    };
    let counts: Vec<String> =
        tally.iter().filter(|&&(_, count)| count > 0).map(|(verdict, count)| format!("{count} {verdict}")).collect();
    // A remark of the reader may show that a wrong answer was only misread.
    let doubtful = rows.iter().filter(|row| row.verdict == "wrong" && !row.message.is_empty());
    format!(
        "Reference: {}\n\n{}\n{}{}: {}.\n",
        on_one_line(reference),
        grid(cells(["File", "Verdict", "Why", "Read as"]), &[1], rows.iter().map(row)),
        doubtful.map(|row| format!("{}: {}\n", row.file.escape_debug(), row.message)).collect::<String>(),
        counted(rows.len(), "file"),
        counts.join(", ")
    )
}

/// An apostrophe keeps a spreadsheet from running a cell as a formula, or from making `007` a number.
fn to_csv(rows: &[Row]) -> String {
    let as_text = |text: &str| {
        if text.starts_with(['=', '+', '-', '@', '\t', '\r']) || text.parse::<f64>().is_ok() {
            format!("'{text}")
        } else {
            text.to_owned()
        }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        let counterexample =
            row.counterexample.as_deref().map(|text| if text.is_empty() { "ε".to_owned() } else { as_text(text) });
        let guarded = Row {
            file: as_text(&row.file),
            counterexample,
            read_as: row.read_as.as_deref().map(as_text),
            message: as_text(&row.message),
            ..*row
        };
        writer.serialize(guarded).expect("a flat record can be written to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
