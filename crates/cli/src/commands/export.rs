use std::path::{Path, PathBuf};

use parsewalk_figure::export::{Format, shortfall};
use parsewalk_figure::{Body, Panel, Viewport};
use parsewalk_lessons::{Export, Session, TABS, Tab};
use parsewalk_notation::{Reading, Route};
use serde_json::json;

use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::grid::{cells, grid};
use crate::source::{Source, cause};

/// Write a figure, a table or a whole lesson, as the app's Export does
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk export --text '(a|b)*abb' --view dfa                       # lists the panels
  parsewalk export --text '(a|b)*abb' --view dfa --panel dfa --format tikz -o dfa.tex
  parsewalk export grammar.txt --view lr-table --method slr1 --format latex
  parsewalk export grammar.txt --view parse --input 'id + id' --format html -o parse.html
  parsewalk export '#/v1/nfa?src=ab*&step=2' --format svg")]
pub(crate) struct Args {
    /// A file, or a link from Share
    #[arg(value_name = "FILE|LINK", required_unless_present = "text", conflicts_with = "text")]
    from: Option<PathBuf>,
    /// The source itself, such as a pattern
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    /// The view, as it is named in links
    #[arg(long)]
    view: Option<String>,
    /// The word or sentence to run
    #[arg(long, allow_hyphen_values = true)]
    input: Option<String>,
    /// The parsing method
    #[arg(long)]
    method: Option<String>,
    /// A number, or `end` [default: the link's step, or else `end`]
    #[arg(long, value_parser = step)]
    step: Option<String>,
    /// Any other parameter of a link
    #[arg(long, value_name = "KEY=VALUE", value_parser = parameter)]
    set: Vec<(String, String)>,
    /// The panel to write [default: the only drawing, or for a table format the only table]
    #[arg(long)]
    panel: Option<String>,
    /// Without it, the panels are listed
    #[arg(long)]
    format: Option<Kind>,
    /// Write to this file, not to standard output
    #[arg(short, long, requires = "format")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Svg,
    Tikz,
    Dot,
    Latex,
    Markdown,
    Csv,
    /// The whole lesson, as one page that steps
    Html,
    /// The whole lesson, as a worked solution to print (HTML)
    Solution,
}

fn step(text: &str) -> Result<String, &'static str> {
    (text == "end" || text.parse::<usize>().is_ok()).then(|| text.to_owned()).ok_or("a step is a number or `end`")
}

fn parameter(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(key, value)| (key.to_owned(), value.to_owned())).ok_or("write KEY=VALUE")
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, route) = route(&args)?;
    context.progress.stage("Working through the lesson");
    let mut session = Session::default();
    let frame = session.frame(&route, &Viewport::default());
    let frame = context.accept(&source, Reading::new(frame, session.page(&route).diagnostics))?;
    let panels = frame.panels.panels();
    let panel = |format| {
        let id = args.panel.clone().map_or_else(|| natural_panel(&panels, format), Ok);
        id.map(|id| Export::Panel { id, format })
    };
    let export = match args.format {
        Some(Kind::Svg) => panel(Format::Svg)?,
        Some(Kind::Tikz) => panel(Format::Tikz)?,
        Some(Kind::Dot) => panel(Format::Dot)?,
        Some(Kind::Latex) => panel(Format::Latex)?,
        Some(Kind::Markdown) => panel(Format::Markdown)?,
        Some(Kind::Csv) => panel(Format::Csv)?,
        Some(Kind::Html) => Export::Stepping,
        Some(Kind::Solution) => Export::Solution,
        None => return list(&panels, frame.last_step, context),
    };
    let is_chosen = |panel: &&&Panel| !matches!(&export, Export::Panel { id, .. } if *id != panel.id);
    if let Some(part) = panels.iter().filter(is_chosen).find_map(|panel| shortfall(panel)) {
        context.warn(format!("The drawing is too large to show whole: it has {part}."));
    }
    let download = export.make(&mut session, &route)?;
    let Some(path) = &args.output else {
        return context.answer(
            true,
            || json!({ "name": download.name, "text": download.text }),
            || download.text.clone(),
        );
    };
    std::fs::write(path, &download.text)
        .map_err(|error| Failure::new(format!("`{}` cannot be written: {}.", path.display(), cause(&error))))?;
    context.answer(true, || json!({ "written": path.display().to_string() }), String::new)
}

fn route(args: &Args) -> Result<(Source, Route), Failure> {
    let path = args.from.as_deref().unwrap_or(Path::new(""));
    let linked = if path.exists() { None } else { Route::from_link(&path.to_string_lossy())? };
    let source = match (&linked, &args.text) {
        (Some(route), _) => Source::argument("the link", route.source()),
        (None, Some(text)) => Source::argument("the text", text),
        (None, None) => Source::read(path)?,
    };
    let mut route = linked.unwrap_or_else(|| Route::new("").with("src", &source.text).with("step", "end"));
    route.view = args.view.clone().unwrap_or(route.view);
    if Tab::of_view(&route.view).is_none() {
        let views: String = TABS.iter().map(|tab| format!("\n  {}: {}", tab.label, tab.views.join(", "))).collect();
        return Err(Failure::new(format!("Choose one of these with `--view`:{views}")));
    }
    let named = [("input", &args.input), ("method", &args.method), ("step", &args.step)];
    let named = named.into_iter().filter_map(|(key, value)| Some((key, value.as_ref()?)));
    for (key, value) in named.chain(args.set.iter().map(|(key, value)| (key.as_str(), value))) {
        route.set(key, value);
    }
    Ok((source, route))
}

fn natural_panel(panels: &[&Panel], format: Format) -> Result<String, Failure> {
    let wants_drawing = matches!(format, Format::Svg | Format::Tikz | Format::Dot);
    let is_natural = |panel: &&&Panel| match panel.body {
        Body::Diagram(_) | Body::Tree(_) => wants_drawing,
        Body::Table(_) => !wants_drawing,
        _ => false,
    };
    match (&panels.iter().filter(is_natural).collect::<Vec<_>>()[..], panels) {
        (&[only], _) | (_, [only]) => Ok(only.id.clone()),
        _ => {
            let ids: Vec<&str> = panels.iter().map(|panel| panel.id.as_str()).collect();
            Err(Failure::new(format!("Choose one of these with `--panel`: `{}`.", ids.join("`, `"))))
        }
    }
}

fn list(panels: &[&Panel], last_step: usize, context: &Context) -> Result<Answer, Failure> {
    let formats = |panel: &Panel| {
        let suited = Format::ALL.iter().filter(|format| format.suits(&panel.body));
        suited.map(|format| format.name().to_lowercase()).collect::<Vec<_>>()
    };
    let entry = |panel: &&Panel| json!({ "id": panel.id, "title": panel.title, "formats": formats(panel) });
    let json = || json!({ "last_step": last_step, "panels": panels.iter().map(entry).collect::<Vec<_>>() });
    context.answer(true, json, || {
        let rows = panels.iter().map(|panel| cells([&*panel.id, &panel.title, &formats(panel).join(" ")]));
        grid(cells(["Panel", "Title", "Formats"]), &[], rows) + &format!("\nSteps: 0 to {last_step}\n")
    })
}
