use std::path::Path;

use parsewalk_lessons::{Session, TABS, Tab};
use parsewalk_notation::{Kind, Route, Severity};
use serde_json::{Map, json};

use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::grid::printable;
use crate::source::Source;

/// Make a link to a lesson, or read one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk link '(a|b)*abb' --view dfa --step 9 --base https://example.org/parsewalk/
  parsewalk link grammar.txt --view parse --input 'id + id' --set method=slr1
  parsewalk link 'https://example.org/#/v1/dfa?src=ab' --json
  parsewalk link 'https://example.org/#/v1/sets?z=…' --source > grammar.txt")]
pub(crate) struct Args {
    /// A file or a pattern to link to, or a link to read or to change
    #[arg(value_name = "FILE|PATTERN|LINK", allow_hyphen_values = true)]
    what: String,
    /// The view to open [default: the first of the tab that fits the text]
    #[arg(long)]
    view: Option<String>,
    /// The word or the sentence
    #[arg(long, short, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// A number, or `end`
    #[arg(long)]
    step: Option<String>,
    /// Set any other parameter; may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The address at which the app is hosted
    #[arg(long, value_name = "URL")]
    base: Option<String>,
    /// Never compress the source
    #[arg(long)]
    plain: bool,
    /// Print only the source text that the link holds
    #[arg(long)]
    source: bool,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let path = Path::new(&args.what);
    let is_file = args.what == "-" || (path.exists() && !path.is_dir());
    let source = if is_file { Source::read(path)? } else { Source::argument("pattern", &args.what) };
    let text = source.text.trim();
    let is_link = ["http://", "https://", "file://", "#/", "/v1/", "?s="].iter().any(|start| text.starts_with(start));
    let given = if is_link {
        Some(
            Route::from_link(text)?
                .ok_or_else(|| Failure::new("This address holds no lesson: expected `#/v1/` in it."))?,
        )
    } else {
        None
    };
    let kind = if is_file { Kind::of(text) } else { Kind::Pattern };
    let mut route = given.clone().unwrap_or_else(|| Route::new(first_view(kind)).with("src", &source.text));

    route.view = args.view.unwrap_or(route.view);
    for (key, value) in [("input", args.input), ("step", args.step)] {
        if let Some(value) = value {
            route.set(key, value);
        }
    }
    for pair in &args.set {
        let (key, value) =
            pair.split_once('=').ok_or_else(|| Failure::new(format!("Expected `--set KEY=VALUE`, not `{pair}`.")))?;
        route.set(key, value);
    }
    if route.get("step").is_some_and(|step| step != "end" && step.parse::<usize>().is_err()) {
        return Err(Failure::new("Expected a number or `end` as the step."));
    }
    if Tab::of_view(&route.view).is_none() {
        let views: Vec<String> = TABS.iter().map(|tab| format!("{}: {}", tab.label, tab.views.join(", "))).collect();
        return Err(Failure::new(format!(
            "There is no view called `{}`. Expected one of these. {}.",
            route.view,
            views.join(". ")
        )));
    }
    context.progress.stage("Checking the lesson");
    if let Some(error) =
        Session::default().page(&route).diagnostics.iter().find(|found| found.severity == Severity::Error)
    {
        context.warn(format!("The link opens on an error: {}", error.message));
    }
    context.narrate(|| route.clone())?;

    let own_base = text.split(['#', '?']).next().filter(|_| is_link && text.contains("://"));
    let base = args.base.as_deref().or(own_base).unwrap_or_default().split('#').next().unwrap_or_default();
    let link = format!("{base}{}", if args.plain { route.to_fragment() } else { route.to_short_fragment() });
    let json = || {
        let parameters: Map<_, _> = route.parameters().map(|(key, value)| (key.to_owned(), value.into())).collect();
        json!({ "link": link, "view": route.view, "parameters": parameters })
    };
    let is_only_read = given.as_ref() == Some(&route) && args.base.is_none() && !args.plain;
    context.answer(true, json, || match (args.source, is_only_read) {
        (true, _) => route
            .source()
            .lines()
            .map(|line| line.split('\t').map(printable).collect::<Vec<_>>().join("\t") + "\n")
            .collect(),
        (false, true) => describe(&route),
        (false, false) => format!("{link}\n"),
    })
}

fn first_view(kind: Kind) -> &'static str {
    match kind {
        Kind::Pattern => "dfa",
        Kind::Machine => "draw",
        Kind::Pushdown => "pda-run",
        Kind::TokenRules => "scan",
        _ => "sets",
    }
}

fn describe(route: &Route) -> String {
    let entry = |(key, value): (&str, &str)| {
        let lines: Vec<String> = value.lines().map(printable).collect();
        format!("{:<8}{}\n", printable(key) + ": ", lines.join("\n        "))
    };
    [("view", route.view.as_str())].into_iter().chain(route.parameters()).map(entry).collect()
}
