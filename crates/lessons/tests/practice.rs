//! Answers are checked by their meaning, and fresh problems are fair.

use parsewalk_lessons::{Feedback, Session, another_like};
use parsewalk_notation::Route;

const LISTS: &str = "S → ( L ) | x\nL → S R\nR → , S R | ε";

const TRAPPED: &str = "start: p\naccept: q\np, a -> q\np, b -> t\nq, a|b -> q\nt, a|b -> t";

fn asking(view: &str, source: &str, step: usize) -> Route {
    Route::new(view).with("src", source).with("input", "( x )").with("practice", "step").with("step", step.to_string())
}

fn check(route: &Route, answer: &str) -> Feedback {
    Session::default().check(route, &[answer.to_owned()]).remove(0)
}

fn assert_verdicts(route: &Route, right: &[&str], wrong: &[(&str, &str)]) {
    let prompt = Session::default().exercise(route).unwrap().prompt;
    for answer in right {
        assert!(check(route, answer).right, "{prompt} {answer}: {}", check(route, answer).message);
    }
    for (answer, message) in wrong {
        let feedback = check(route, answer);
        assert!(
            !feedback.right && feedback.message.to_string().contains(message),
            "{prompt} {answer}: {}",
            feedback.message
        );
        assert!(!feedback.hint.is_empty() && !feedback.reason.is_empty());
    }
}

#[test]
fn sets_of_states_in_any_order() {
    let wrong =
        [("0 1 2 4", "7 is missing."), ("0,1,2,3,4,7", "3 does not belong."), ("0 q", "Nothing here is written q")];
    assert_verdicts(&asking("dfa", "(a|b)*abb", 0), &["{0, 1, 2, 4, 7}", "7 4 2 1 0 0"], &wrong);
    assert_verdicts(
        &asking("min", "(a|b)*abb", 1),
        &["{D} {C, B, A}", "ABC | D"],
        &[("{A,B} {C,D}", "{D} are missing")],
    );
}

#[test]
fn items_however_they_are_spaced() {
    let route = asking("lr-automaton", "S → a S | ε", 0);
    assert_verdicts(
        &route,
        &["S->.; S' → • S; S -> .aS", "S->.ε; S'->.S; S->.aS", "S->eps.; S'->.S; S->.aS"],
        &[("S' -> . S", "S → • a S and S → • are missing")],
    );
    let wrong = [("S' -> .S, $; S -> .aS, a/$; S -> ., $", "S → • a S, a does not belong")];
    assert_verdicts(
        &route.with("method", "lr1"),
        &["[S' -> .S, $] [S -> .aS, $] [S -> ., $]", "S'->.S,{$}; S->.aS,{$}; S->.,{$}"],
        &wrong,
    );
}

#[test]
fn moves_by_name_or_by_number() {
    let parsing = |method, step| asking("parse", LISTS, step).with("method", method);
    assert_verdicts(&parsing("ll1", 0), &["S -> (L)", "1"], &[("match", "not the move")]);
    assert_verdicts(&parsing("ll1", 5), &["R -> eps", "R → λ", "R ->"], &[("", "Name a move")]);
    assert_verdicts(&parsing("slr1", 0), &["shift", "s2", "shift 2", "shift ("], &[("s3", "not the move")]);
    assert_verdicts(&parsing("slr1", 2), &["r2", "reduce S -> x"], &[("shift", "not the move")]);
}

#[test]
fn a_whole_table_is_checked_cell_by_cell() {
    let verdicts = |view, source, answers: &[&str]| -> Vec<bool> {
        let answers: Vec<String> = answers.iter().map(|&answer| answer.to_owned()).collect();
        Session::default()
            .check(&asking(view, source, 0).with("practice", "table"), &answers)
            .iter()
            .map(|cell| cell.right)
            .collect()
    };
    assert_eq!(
        verdicts("sets", LISTS, &["x (", "{$, ,, )}", "(, x", ")", "{lambda}", "$"]),
        [true, true, true, true, false, false]
    );
    assert!(verdicts("sets", LISTS, &["", "", "", "", ", epsilon"])[4]);
    assert!(verdicts("sets", LISTS, &["", "{$, ',', \")\"}"])[1]);
    assert_eq!(verdicts("ll1", "S → a S b | ε", &["aSb", "ε", "a S b"]), [true, true, false]);
    assert!(verdicts("ll1", "S → a S a | ε", &["S → a S a | ε"])[0]);
    let machine = "start: A\naccept: C\nA, a -> C\nC, a -> A, B";
    assert_eq!(verdicts("fa-dfa", machine, &["B", "{A, B}", "C"]), [true, true, false]);
    assert_eq!(verdicts("fa-min", TRAPPED, &["p", "q", "t"]), [true, true, true]);
    assert_eq!(verdicts("ll1", "S → a S | ε", &["S->aS", "2"]), [true, true]);
    assert_eq!(
        verdicts("lr-table", "S → a", &["s2", "", "1", "-", "acc", "", "r1", "r1", ""]),
        [true, true, true, true, true, true, false, true, true]
    );
    assert_eq!(verdicts("dfa", "ab", &["B", "", "∅", "{2}", "A", ""]), [true, true, true, true, false, true]);
}

#[test]
fn a_cell_may_be_given_before_or_after_precedence() {
    let route = asking("lr-table", "%left +\nE → E + E | x", 0).with("practice", "table");
    let exercise = Session::default().exercise(&route).unwrap();
    let cell = 4 * exercise.columns.len() + exercise.columns.iter().position(|on| on.to_string() == "+").unwrap();
    let is_right = |answer: &str| Session::default().check(&route, &vec![answer.to_owned(); cell + 1])[cell].right;
    assert_eq!(["r1", "s3/r1", "s3", ""].map(is_right), [true, true, false, false]);
}

#[test]
fn a_table_too_large_to_fill_says_so() {
    let source = format!("S → {}", (0..30).map(|at| format!("t{at} ")).collect::<String>());
    let exercise = Session::default().exercise(&asking("lr-table", &source, 0).with("practice", "table")).unwrap();
    assert!(exercise.rows.is_empty() && exercise.prompt.to_string().contains("400 cells"));
}

#[test]
fn another_like_this_is_fresh_repeatable_and_can_be_practised() {
    for view in ["dfa", "min", "fa-dfa", "lex-dfa", "sets", "ll1", "lr-automaton", "lr-table", "parse"] {
        let problems: Vec<Route> = (0..4).map(|seed| another_like(&asking(view, "", 0), seed)).collect();
        assert_eq!(problems[3], another_like(&problems[0], 3));
        assert!(problems.windows(2).any(|pair| pair[0].source() != pair[1].source()), "{view}");
        for problem in problems {
            let mut session = Session::default();
            let exercise = session.exercise(&problem).unwrap_or_else(|| panic!("{view}: {}", problem.source()));
            assert!(exercise.shown_step < exercise.answer_step);
            assert!(
                view != "parse"
                    || session.page(&problem).summary.unwrap().input_verdict.unwrap().label.contains("accepted")
            );
        }
    }
}
