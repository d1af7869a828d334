use parsewalk_lessons::Session;

use super::*;

/// Answers as the worker would.
fn settle(state: &mut State) {
    let mut session = Session::default();
    state.show(
        state.route.clone(),
        Some(session.page(&state.route)),
        session.frame(&state.route, &state.viewport),
        None,
    );
}

fn opened(view: &str, source: &str) -> State {
    let mut state = State::new(Route::new(view).with("src", source), Vec::new());
    settle(&mut state);
    state
}

#[test]
fn quick_presses_add_up_before_the_worker_answers() {
    let mut state = opened("dfa", "(a|b)*abb");
    for _ in 0..3 {
        state.reduce(Action::Move(Move::Next));
    }
    assert_eq!(state.route.get("step"), Some("3"));
}

#[test]
fn playing_stops_at_the_end_and_starts_again_from_the_beginning() {
    let mut state = opened("nfa", "ab");
    state.reduce(Action::TogglePlay);
    while state.playing {
        state.reduce(Action::Move(Move::Tick));
    }
    let (step, last) = state.position().unwrap();
    assert_eq!(step, last);
    state.reduce(Action::TogglePlay);
    assert_eq!((state.playing, state.position()), (true, Some((0, last))));
}

#[test]
fn an_error_keeps_the_last_picture_but_marks_it() {
    let mut state = opened("dfa", "ab");
    state.reduce(Action::Type("src".into(), "ab(".into()));
    settle(&mut state);
    let picture = state.shown_picture().unwrap();
    assert_eq!(picture.reading.route.source(), "ab");
    assert!(state.is_stale(&picture.reading));
    assert_eq!(state.reduce(Action::Move(Move::Next)), None);
}

#[test]
fn a_tab_is_found_as_it_was_left() {
    let mut state = opened("min", "a*");
    let (regex, grammar) = (state.tab(), Tab::of_view("sets").unwrap());
    state.reduce(Action::SwitchTab(grammar));
    assert_eq!(*state.route, grammar.example());
    state.reduce(Action::SwitchTab(regex));
    assert_eq!((state.route.view.as_str(), state.route.source()), ("min", "a*"));
}
