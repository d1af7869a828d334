//! What lessons say about inputs that the usual sentence would be false for.

use parsewalk_lessons::{Control, Session, apply};
use parsewalk_notation::Route;

fn route(view: &str, source: &str, input: &str) -> Route {
    Route::new(view).with("src", source).with("input", input)
}

#[track_caller]
fn says(route: &Route, words: &str) {
    let captions: Vec<String> =
        Session::default().captions(route).unwrap().map(|caption| caption.narration.to_string()).collect();
    assert!(captions.iter().any(|caption| caption.contains(words)), "{captions:#?}");
}

#[test]
fn an_epsilon_alone_is_the_empty_word_unless_the_machine_reads_it() {
    says(&route("run", "a*", "ε"), "is accepted");
    says(&route("pda-run", "start: p\nstack: Z\naccept: p\np, a, Z -> p, Z", "λ"), "is accepted");
    says(&route("run", "[α-ω]", "ε"), "is accepted");
}

#[test]
fn the_shortest_words_include_every_member_of_a_class() {
    says(&route("words", "[01]", ""), "accepted words are 0 and 1. Over this alphabet, that is all.");
    says(&route("words", "[01]", ""), "rejected words are ε, 00, 01 and 10.");
    says(&route("words", "[^0-9]*", ""), "rejected words are 0, 1, 2 and 3.");
}

#[test]
fn a_trap_state_counts_though_it_is_not_drawn() {
    let machine = "start: p\naccept: q\np, a -> q\np, b -> t\nq, a|b -> q\nt, a|b -> t";
    says(&route("fa-min", machine, ""), "3 states, as before");
    says(&route("fa-min", machine, "").with("dead", "1"), "3 states, as before");
    says(&route("fa-min", "start: p\np, a -> q\nq, b -> p", ""), "Nothing is accepted from any state");
}

#[test]
fn an_ambiguous_form_is_shown_with_a_tree_that_has_a_handle() {
    let form = route("handles", "E -> E + E | E * E | id", "E + E * E");
    says(&form, "E * E, is the handle");
    says(&form.with("tree", "1"), "it shows no handle");
}

#[test]
fn every_clashing_pair_is_found() {
    says(&route("why-not-ll1", "S -> a | a b | a c | a d", ""), "6 pairs");
    says(&route("why-not-ll1", "S -> S a | b c | b d", ""), "b c and b d of S can both begin with b");
    says(&route("why-not-ll1", "S -> A x\nA -> A | ε", ""), "can both vanish");
}

#[test]
fn a_grammars_machine_is_given_its_tokens() {
    let building = route("grammar-pda", "E -> E + id | id", "x + y");
    let controls = Session::default().page(&building).summary.unwrap().controls;
    let Some(Control::Button(run)) = controls.last() else { panic!("there is no button") };
    says(&apply(&run.change, &building), "is accepted");
}
