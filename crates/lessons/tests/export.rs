//! Exports of real lessons, checked by programs that read each format.

use std::path::Path;
use std::process::Command;

use parsewalk_figure::Viewport;
use parsewalk_figure::export::Format;
use parsewalk_lessons::{Export, Session};
use parsewalk_notation::Route;

/// Each means something in at least one format.
const SYMBOLS: [&str; 12] = ["$", "_", "<b>", "=cmd", "\\input", "a&b", "%", "{", "]", "|", "#,;", "語"];

fn awkward(view: &str) -> Route {
    let alternatives: Vec<String> =
        SYMBOLS.iter().map(|symbol| format!("'{}' S", symbol.replace('\\', "\\\\"))).collect();
    let source = format!("S -> {} | ε", alternatives.join(" | "));
    Route::new(view)
        .with("src", source)
        .with("input", SYMBOLS[1..].join(" "))
        .with("method", "slr1")
        .with("step", "end")
}

fn ordinary() -> Vec<Route> {
    let grammar = |view| Route::new(view).with("src", "E -> E + E | ( E ) | id").with("input", "id + (id)");
    let pattern = |view| Route::new(view).with("src", "(a|b)*abb");
    let lessons = [pattern("nfa"), pattern("dfa"), grammar("lr-automaton"), grammar("lr-table"), grammar("parse")];
    lessons.into_iter().map(|route| route.with("step", "7")).collect()
}

/// Every panel of the route that the format suits.
fn exported(route: &Route, format: Format) -> Vec<String> {
    let mut session = Session::default();
    let frame = session.frame(route, &Viewport::default()).unwrap();
    let suited = frame.panels.panels().into_iter().filter(|panel| format.suits(&panel.body));
    suited.map(|panel| Export::Panel { id: panel.id.clone(), format }.make(&mut session, route).unwrap().text).collect()
}

/// Runs `program` on each text. Where it is missing the check is skipped, except in CI.
fn accepted_by(program: &str, arguments: &[&str], texts: &[String]) {
    // Each test has a thread named after it, and so a folder of its own.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(std::thread::current().name().unwrap_or(program));
    std::fs::create_dir_all(&folder).unwrap();
    assert!(!texts.is_empty());
    for (position, text) in texts.iter().enumerate() {
        let name = format!("figure{position}.txt");
        std::fs::write(folder.join(&name), text).unwrap();
        let Ok(output) = Command::new(program).args(arguments).arg(&name).current_dir(&folder).output() else {
            assert!(std::env::var_os("CI").is_none(), "{program} is not installed");
            return eprintln!("skipped: {program} is not installed");
        };
        let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{program} refused\n{text}\n{said}");
    }
}

fn samples(format: Format) -> Vec<String> {
    let routes = ordinary().into_iter().chain(["lr-automaton", "parse"].map(awkward));
    routes.flat_map(|route| exported(&route, format)).collect()
}

#[test]
fn pdflatex_compiles_drawings_and_tables() {
    let long = Route::new("lr-table").with("src", format!("S -> {}", "a ".repeat(70))).with("step", "end");
    let tables = [awkward("parse"), long].iter().flat_map(|route| exported(route, Format::Latex)).collect();
    accepted_by("pdflatex", &["-interaction=nonstopmode", "-halt-on-error"], &[samples(Format::Tikz), tables].concat());
}

#[test]
fn graphviz_reads_drawings() {
    accepted_by("dot", &["-Tcanon"], &samples(Format::Dot));
}

#[test]
fn svg_is_well_formed_and_keeps_symbols_as_text() {
    let mut words = String::new();
    for svg in samples(Format::Svg) {
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(!document.descendants().any(|node| node.has_tag_name("b")));
        words.extend(document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()));
    }
    assert!(SYMBOLS.iter().all(|symbol| words.contains(symbol)));
}

#[test]
fn tables_keep_their_shape_and_run_no_formula() {
    let table = |format| {
        exported(&awkward("ll1"), format).into_iter().find(|text| text.lines().next().unwrap().contains("cmd")).unwrap()
    };
    let csv = table(Format::Csv);
    assert!(csv.contains(",'=cmd,") && csv.contains(",\"#,;\","), "{csv}");

    let markdown = table(Format::Markdown);
    let bars = |line: &str| line.replace("\\\\", "").replace("\\|", "").matches('|').count();
    assert!(markdown.lines().all(|line| bars(line) == bars(markdown.lines().nth(1).unwrap())), "{markdown}");
    assert!(markdown.contains("&lt;b>") && markdown.contains("\\_"));
}

#[test]
fn a_table_is_exported_whole_and_not_as_its_window() {
    let route = Route::new("lr-table").with("src", format!("S -> {}", "a ".repeat(200))).with("step", "end");
    assert!(exported(&route, Format::Csv).iter().any(|csv| csv.lines().count() == 203));
}

#[test]
fn whole_lessons_keep_symbols_as_text_and_refuse_to_grow_without_bound() {
    for export in [Export::Solution, Export::Stepping] {
        let page = export.make(&mut Session::default(), &awkward("parse")).unwrap().text;
        assert!(page.contains("&lt;b&gt;") && !page.contains("<b>"));
        let long = Route::new("run").with("src", "a*").with("input", "a".repeat(1500));
        assert!(export.make(&mut Session::default(), &long).unwrap_err().message.contains("limit"));
    }
}

#[test]
fn a_plot_is_drawn_as_one_and_offered_as_nothing_else() {
    let route = Route::new("work").with("src", "S → a S | b").with("input", "a a b").with("step", "end");
    let export = |format| Export::Panel { id: "plot".into(), format }.make(&mut Session::default(), &route);
    let tikz = export(Format::Tikz).unwrap().text;
    assert!(tikz.contains("circle") && !tikz.contains("state"));
    assert!(export(Format::Dot).is_err() && export(Format::Csv).is_err());
    accepted_by("pdflatex", &["-interaction=nonstopmode", "-halt-on-error"], &[tikz]);
}

#[test]
fn an_edge_that_lacks_labels_is_owned_up_to() {
    let is_cut = |terminals: usize| {
        let source = format!("S → {}", (0..terminals).map(|at| format!("t{at} ")).collect::<String>());
        let route = Route::new("grammar-pda").with("src", source).with("step", "end");
        let frame = Session::default().frame(&route, &Viewport::default()).unwrap();
        frame.panels.panels().into_iter().any(|panel| parsewalk_figure::export::shortfall(panel).is_some())
    };
    assert_eq!([is_cut(20), is_cut(30)], [false, true]);
}
