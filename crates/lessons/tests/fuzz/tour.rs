//! A few random clicks through the lessons on a text.

use fastrand::Rng;
use parsewalk_figure::{Body, Change, Click, Frame, Link, Rich, Viewport};
use parsewalk_lessons::{Control, Page, Session, Tab, apply};
use parsewalk_notation::{Kind, Route};

use crate::mutate::mutate;
use crate::readers::check_marks;

const INPUTS: &[&str] = &[
    "",
    "a",
    "ab",
    "aab",
    "abba",
    "acbbac",
    "id + id * id",
    "( id",
    "x ; x x ;",
    "NUM - NUM < 1",
    "i b t a e a",
    "if a1 3.x é",
    "01",
    "-1.5",
];

/// Any view of the tab that suits `sample`, on `text`.
pub(crate) fn start(sample: &str, text: &str, rng: &mut Rng) -> Route {
    let view = match Kind::of(sample) {
        Kind::Pattern => "dfa",
        Kind::Machine => "draw",
        Kind::Pushdown => "pda-run",
        Kind::TokenRules => "scan",
        _ => "sets",
    };
    let views = Tab::of_view(view).unwrap().views;
    Route::new(views[rng.usize(..views.len())]).with("src", text).with("input", INPUTS[rng.usize(..INPUTS.len())])
}

/// Says whether the first page had a lesson.
pub(crate) fn tour(mut route: Route, rng: &mut Rng, doing: &mut String) -> bool {
    let mut session = Session::default();
    let mut had_lesson = None;
    for _ in 0..3 {
        *doing = format!("{route:?}");
        let page = session.page(&route);
        check_marks(route.source(), &page.highlights, &page.diagnostics);
        had_lesson.get_or_insert(page.outline.is_some());
        let mut changes = changes_on(&page, &route);
        if let Some(outline) = &page.outline {
            let last = session.frame(&route.clone().with("step", "end"), &Viewport::default()).unwrap().last_step;
            for step in [0, rng.usize(..=last), rng.usize(..=last), last] {
                let frame = session.frame(&route.clone().with("step", step.to_string()), &Viewport::default()).unwrap();
                assert!(
                    !frame.caption.narration.is_empty()
                        && frame.caption.line.is_none_or(|line| line < outline.pseudocode.len())
                );
                assert!(
                    frame.caption.source_marks.iter().all(|(range, _)| route.source().get(range.clone()).is_some())
                );
                changes.extend(rng.choice(changes_in(&frame)));
            }
            if let Some(mode) = rng.choice(&outline.practice) {
                practise(
                    &mut session,
                    &route.clone().with("practice", mode).with("step", rng.usize(..=last).to_string()),
                    rng,
                    doing,
                );
            }
        } else {
            assert!(!page.diagnostics.is_empty(), "a page without a lesson says why");
        }
        let Some(change) = rng.choice(changes) else { break };
        route = apply(&change, &route);
    }
    had_lesson == Some(true)
}

/// Answers a question with pieces of the source and other scraps.
fn practise(session: &mut Session, route: &Route, rng: &mut Rng, doing: &mut String) {
    const ANSWERS: &[&str] = &["{0, 1, 2}", "a, ε, $", "s3/r2", "E -> E . + T, $", "{A, C} {B}", "reduce 2", ""];
    let Some(exercise) = session.exercise(route) else { return };
    let boxes = (exercise.rows.len() * exercise.columns.len()).max(1);
    let answers: Vec<String> =
        (0..boxes).map(|_| mutate(ANSWERS[rng.usize(..ANSWERS.len())], &[route.source()], rng)).collect();
    *doing = format!("{route:?} {answers:?}");
    assert_eq!(session.check(route, &answers).len(), boxes);
}

/// The options of a view count three times, or the long menu of views would crowd them out.
fn changes_on(page: &Page, route: &Route) -> Vec<Change> {
    let Some(summary) = &page.summary else { return Vec::new() };
    let mut choices: Vec<_> =
        summary.stages.iter().chain(summary.more.iter().flat_map(|(_, choices)| choices)).collect();
    for control in summary.controls.iter().cycle().take(3 * summary.controls.len()) {
        match control {
            Control::Download(_) => {}
            Control::Toggle(choice) | Control::Button(choice) => choices.push(choice),
            Control::Select { choices: options, .. } => choices.extend(options),
            Control::Field(field) => {
                check_marks(route.get(&field.key).unwrap_or_default(), &field.highlights, &field.diagnostics)
            }
            other => panic!("the tour does not know {other:?}"),
        }
    }
    choices.into_iter().map(|choice| choice.change.clone()).collect()
}

/// Also checks that every coordinate of a diagram is a number.
fn changes_in(frame: &Frame) -> Vec<Change> {
    fn within(text: &Rich) -> impl Iterator<Item = &Link> {
        text.0.iter().filter_map(|run| run.link.as_deref())
    }
    let mut links: Vec<&Link> = within(&frame.caption.narration).collect();
    for panel in frame.panels.panels() {
        let cells: Vec<_> = match &panel.body {
            Body::Diagram(diagram) => {
                let points = diagram.edges.iter().flat_map(|edge| edge.path.iter().chain([&edge.tip, &edge.label_at]));
                assert!(
                    points
                        .chain(diagram.nodes.iter().map(|node| &node.centre))
                        .all(|point| point.x.is_finite() && point.y.is_finite())
                );
                links.extend(
                    diagram.nodes.iter().map(|node| &node.link).chain(diagram.edges.iter().map(|edge| &edge.link)),
                );
                Vec::new()
            }
            Body::Tree(tree) => {
                links.extend(tree.nodes.iter().map(|node| &node.link));
                Vec::new()
            }
            Body::Table(table) => table.rows.iter().flat_map(|row| &row.cells).collect(),
            Body::Strip(strip) => strip.cells.iter().collect(),
            Body::Text(text) => text.lines.iter().collect(),
            other => panic!("the tour does not know {other:?}"),
        };
        links.extend(cells.into_iter().flat_map(|cell| within(&cell.text).chain([&cell.link])));
    }
    links
        .into_iter()
        .filter_map(|link| if let Some(Click::Change(change)) = &link.click { Some(change.clone()) } else { None })
        .collect()
}
