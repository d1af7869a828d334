//! Every example through every lesson of its tab.

use std::collections::HashSet;

use parsewalk_figure::{Body, Click, Frame, Tone, Viewport};
use parsewalk_lessons::{Control, EXAMPLES, Example, Session, Tab, apply};
use parsewalk_notation::{Route, Severity};

fn frame(session: &mut Session, route: &Route, step: usize) -> Frame {
    session.frame(&route.clone().with("step", step.to_string()), &Viewport::default()).unwrap()
}

fn result(route: &Route) -> String {
    Session::default().frame(route, &Viewport::default()).unwrap().caption.narration.to_string()
}

/// Steps through the start of a lesson and on to its end, and then jumps back to some of those steps.
fn walk(session: &mut Session, route: &Route) {
    let (page, place) = (session.page(route), route.to_fragment());
    let Some(outline) = page.outline else {
        assert!(page.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error), "{place}");
        return;
    };
    let last = frame(session, route, 0).last_step;
    let steps = (0..=last).filter(|step| *step < 8 || step % (last / 6 + 1) == 0 || *step == last);
    let frames: Vec<Frame> = steps.map(|step| frame(session, route, step)).collect();
    for frame in &frames {
        let panels = frame.panels.panels();
        assert_eq!(panels.iter().map(|panel| &panel.id).collect::<HashSet<_>>().len(), panels.len(), "{place}");
        assert!(frame.caption.line.is_none_or(|line| line < outline.pseudocode.len()), "{place} at {}", frame.step);
        assert!(frame.next_milestone > frame.step || frame.step == last, "{place} at {}", frame.step);
    }
    for stepped in frames.iter().rev().step_by(4) {
        assert!(frame(session, route, stepped.step) == *stepped, "{place} at {}", stepped.step);
    }
    assert!(session.captions(route).unwrap().take(300).all(|caption| !caption.narration.is_empty()), "{place}");
}

#[test]
fn every_example_runs_through_every_lesson() {
    assert!(EXAMPLES.len() >= 40);
    for example in EXAMPLES {
        let mut session = Session::default();
        assert!(session.page(&example.route()).outline.is_some(), "{}", example.title);
        for view in Tab::of_view(example.view).unwrap().views {
            let mut route = example.route();
            route.view = (*view).to_owned();
            walk(&mut session, &route);
        }
    }
}

#[test]
fn every_option_of_every_example_runs() {
    for example in EXAMPLES {
        let (mut session, route) = (Session::default(), example.route());
        for control in session.page(&route).summary.unwrap().controls {
            let Control::Select { choices, .. } = control else { continue };
            choices.iter().for_each(|choice| walk(&mut session, &apply(&choice.change, &route)));
        }
    }
}

#[test]
fn stepping_to_a_step_equals_jumping_to_it_in_a_fresh_session() {
    for example in EXAMPLES {
        let (mut session, route) = (Session::default(), example.route());
        let middle = frame(&mut session, &route, 0).last_step.min(60) * 2 / 3;
        let stepped = (0..=middle).map(|step| frame(&mut session, &route, step)).reduce(|_, next| next);
        assert!(stepped == Some(frame(&mut Session::default(), &route, middle)), "{}", example.title);
    }
}

#[test]
fn examples_show_what_they_promise() {
    let promises = [
        ("Third from the end", "has 8 states"),
        ("Nested stars", "has 1 state"),
        ("Subtraction to the left", "which is 3."),
        ("Subtraction to the right", "which is 7."),
        ("Ambiguous expressions", "is ambiguous"),
        ("Matched and open statements", "agree on every sentence"),
        ("A small language", "accepted"),
        ("LL(2), but strong only at 3", "is LL(2), though not strong"),
        ("Backtracking", "accepted"),
        ("When first success is final", "rejects"),
        ("Panic mode", "2 errors"),
        ("The dangling else, bottom-up", "ambiguous"),
        ("Merging states", "7 states, as LR(0) has, where LR(1) has 10"),
        ("LR(0), but not LL(1)", "is LR(0)"),
        ("LALR(1), but not SLR(1)", "too coarse"),
        ("LR(1), but not LALR(1)", "merging"),
        ("LL(1), but not SLR(1)", "too coarse"),
        ("LL(1), but not LALR(1)", "merging"),
        ("LR(2), but not LR(1)", "not enough"),
        ("CYK", "accepted"),
        ("Counting trees", "14 trees"),
        ("JSON", "Download"),
    ];
    for (title, promise) in promises {
        let narration = result(&EXAMPLES.iter().find(|example| example.title == title).unwrap().route());
        assert!(narration.contains(promise), "{title}: {narration}");
    }
}

#[test]
fn an_input_is_rejected_only_in_the_examples_about_errors() {
    let is_rejected = |example: &&Example| {
        let verdict = Session::default().page(&example.route()).summary.unwrap().input_verdict;
        verdict.is_some_and(|verdict| verdict.tone != Tone::Good)
    };
    let titles: Vec<_> = EXAMPLES.iter().filter(is_rejected).map(|example| example.title).collect();
    assert_eq!(titles, ["Panic mode", "Error productions", "The nearest sentence"]);
}

#[test]
fn the_pattern_for_comments_ends_at_the_first_closing_mark() {
    let route = EXAMPLES.iter().find(|example| example.title == "C comments").unwrap().route();
    for (input, verdict) in [("/**/", "accepted"), ("/*/*a*/", "accepted"), ("/*/", "rejected"), ("/**/*/", "rejected")]
    {
        assert!(result(&route.clone().with("input", input)).contains(verdict), "{input}");
    }
}

#[test]
fn a_wrong_move_by_hand_is_caught_at_once() {
    let route = Route::new("shift-reduce").with("src", "E → E + T | T\nT → T * x | x").with("input", "x * x");
    let after = |moves| result(&route.clone().with("moves", moves).with("step", "end"));
    assert!(after("s,r4").contains("still possible"));
    assert!(after("s,r4,r2").contains("no parse remains") && after("s,r4,r2").contains("shift *"));
    assert!(after("s,s").contains("not a viable prefix"));
    assert!(after("s,r4,s,s,r3,r2").contains("accepted"));
}

#[test]
fn both_ways_of_settling_the_dangling_else_give_a_tree() {
    let route = EXAMPLES.iter().find(|example| example.title == "The dangling else, bottom-up").unwrap().route();
    let panel = |route: &Route, id: &str| {
        let frame = Session::default().frame(route, &Viewport::default()).unwrap();
        frame.panels.panels().into_iter().find(|panel| panel.id == id).unwrap().body.clone()
    };
    let Body::Text(offers) = panel(&route, "remedies") else { panic!("the offers are text") };
    let [shifting, reducing] = [0, 1].map(|line| match &offers.lines[line].text.0[0].link.as_ref().unwrap().click {
        Some(Click::Change(change)) => apply(change, &route),
        _ => panic!("an offer changes the link"),
    });
    assert!(result(&shifting).contains("accepted") && result(&reducing).contains("accepted"));
    assert!(shifting.input() == reducing.input() && panel(&shifting, "tree") != panel(&reducing, "tree"));
}
