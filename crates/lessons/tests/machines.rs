//! What the lessons of the Automata, Lexer and Pushdown tabs say, and where their clicks lead.

use parsewalk_figure::{Body, Change, Click, Frame, Viewport};
use parsewalk_lessons::{Control, Session, apply};
use parsewalk_notation::Route;

const ENDS_IN_AB: &str = "start: p\naccept: r\np, a -> p, q\np, b -> p\nq, b -> r";
const TOKEN_RULES: &str = "IF: 'if'\nID: [a-z]+\nNUM: [0-9]+ ('.' [0-9]+)?\nOP: [-+/().]\nskip: ' '";
const MIRROR: &str =
    "start: p\nstack: Z\naccept: r\np, a, ε -> p, A\np, ε, ε -> q, ε\nq, b, A -> q, ε\nq, ε, Z -> r, Z";

fn route(view: &str, source: &str, input: &str) -> Route {
    Route::new(view).with("src", source).with("input", input)
}

fn narration(route: &Route) -> Vec<String> {
    Session::default().captions(route).unwrap().map(|caption| caption.narration.to_string()).collect()
}

#[track_caller]
fn says(route: &Route, parts: &[&str]) {
    let all = narration(route).join("\n");
    for part in parts {
        assert!(all.contains(part), "{part}\n\n{all}");
    }
}

fn frame(route: &Route, step: &str) -> Frame {
    Session::default().frame(&route.clone().with("step", step), &Viewport::default()).unwrap()
}

/// The route after a click on the menu entry or the control with this label.
fn choose(route: &Route, label: &str) -> Route {
    let summary = Session::default().page(route).summary.unwrap();
    let controls = summary.controls.into_iter().flat_map(|control| match control {
        Control::Button(choice) | Control::Toggle(choice) => vec![choice],
        Control::Select { choices, .. } => choices,
        _ => Vec::new(),
    });
    let mut choices = summary.more.into_iter().flat_map(|(_, choices)| choices).chain(controls);
    apply(&choices.find(|choice| choice.label == label).expect(label).change, route)
}

fn click_state(frame: &Frame, name: &str) -> Change {
    let Body::Diagram(diagram) = &frame.panels.panels()[0].body else { panic!("no diagram") };
    let node = diagram.nodes.iter().find(|node| node.label.to_string() == name).unwrap();
    let Some(Click::Change(change)) = &node.link.click else { panic!("{name} cannot be clicked") };
    change.clone()
}

#[test]
fn a_machine_says_where_it_has_a_choice_and_what_is_unreachable() {
    says(
        &route("draw", &format!("{ENDS_IN_AB}\nlost, a -> p"), ""),
        &["In p, reading a may lead to p or to q.", "lost is unreachable"],
    );
    says(
        &route("pda-draw", MIRROR, ""),
        &["In p, with a next and any stack, both p, a, ε → p, A and p, ε, ε → q, ε apply."],
    );
}

#[test]
fn a_dfa_keeps_its_own_names_when_it_is_minimised() {
    let redundant =
        "start: even\naccept: odd, again\neven, a -> odd\nodd, a -> back\nback, a -> again\nagain, a -> even";
    says(&route("fa-pairs", redundant, ""), &["That marks 4 pairs.", "Merging {even, back} and {odd, again}"]);
    says(&route("fa-min", redundant, ""), &["{odd, again}", "The minimal DFA has 2 states"]);
    says(&route("pairs", "(a|b)*abb", ""), &["So the word bb is accepted from only one", "Merging {A, C}"]);
}

#[test]
fn the_tree_of_choices_has_stuck_and_accepting_branches() {
    says(
        &route("fa-choices", ENDS_IN_AB, "aab"),
        &["Now 2 moves apply", "so it is stuck", "This branch accepts", "The word is accepted."],
    );
    says(
        &route("fa-words", ENDS_IN_AB, "").with("words", "ab\nε"),
        &["ab is accepted", "ε is rejected", "accepted words are ab, aab, bab"],
    );
}

#[test]
fn a_click_chooses_the_next_state_to_eliminate() {
    let start = route("fa-to-regex", ENDS_IN_AB, "");
    let clicked = apply(&click_state(&frame(&start, "1"), "p"), &start);
    assert_eq!(clicked.get("order"), Some("p"));
    assert!(frame(&clicked, clicked.get("step").unwrap()).caption.narration.to_string().starts_with("p goes next"));
    assert_eq!(choose(&clicked, "Open the regex").source(), "(a|b)*ab");
    assert_eq!(choose(&route("to-regex", "(a|b)*abb", ""), "Open the regex").source(), "(b*a)+bb");
}

#[test]
fn a_round_of_conversions_keeps_the_language() {
    let pattern = route("to-grammar", "(0|1)*1(0|1)", "");
    let grammar = choose(&pattern, "Open the grammar");
    let machine = choose(&choose(&grammar, "To an NFA"), "Open in the editor");
    let compared = choose(&machine, "Equivalence").with("other", pattern.source());
    says(&compared, &["So the two are equivalent."]);
    says(&compared.with("other", "(0|1)*10"), &["the first accepts 11 and the second does not"]);
    assert!(choose(&pattern, "The NFA").source().contains("\nat: 0 (60, "));
}

#[test]
fn the_scanner_explains_ties_steps_back_and_errors() {
    let scan = route("scan", TOKEN_RULES, "if 7.x ?");
    says(
        &scan,
        &[
            "IF wins, since its rule comes first",
            "steps back 1 character to the last match, 7",
            "so it is dropped",
            "? starts no token",
            "4 tokens and 1 error",
        ],
    );
    says(&route("lex-dfa", TOKEN_RULES, ""), &["It accepts as IF, which comes before ID."]);
    says(&choose(&scan, "keywords in a table"), &["if matches ID, but it is in the table"]);
    says(&choose(&scan, "Reserved words"), &["the minimal DFA has 9 states. With 1 word in a table it has 7 states"]);
}

#[test]
fn a_lexer_feeds_a_parser_and_the_leaves_have_its_lexemes() {
    let parse = route("parse", "E -> E + T | E / T | T\nT -> ( E ) | id | num", "(sum + 4.5) / total")
        .with("tokens", TOKEN_RULES);
    let last = frame(&parse, "end");
    let trees = last
        .panels
        .panels()
        .into_iter()
        .filter_map(|panel| if let Body::Tree(tree) = &panel.body { Some(tree) } else { None });
    let mut lexemes: Vec<_> = trees
        .flat_map(|tree| &tree.nodes)
        .map(|node| node.footnote.to_string())
        .filter(|text| !text.is_empty())
        .collect();
    lexemes.sort();
    assert_eq!(lexemes, ["4.5", "sum", "total"]);

    let scan = choose(&parse, "Watch the lexer");
    assert_eq!((scan.view.as_str(), scan.source()), ("scan", TOKEN_RULES));
    assert_eq!(choose(&scan, "Parse the tokens"), parse.clone().with("step", "end"));
    let own_rules =
        choose(&choose(&parse.with("input", "(sum + 47)"), "Do without the lexer"), "Take the input from a lexer");
    says(&own_rules, &["the input is accepted"]);
}

#[test]
fn a_pushdown_verdict_is_exact_beyond_the_picture() {
    let pusher = "start: p\nstack: Z\naccept: r\np, ε, ε -> p, X\np, a, X -> q, ε\nq, a, X -> q, ε\nq, b, Z -> r, Z";
    says(&route("pda-run", pusher, &("a".repeat(40) + "b")), &["The word is accepted."]);
    says(&route("pda-run", pusher, "aba"), &["beyond the picture", "The word is rejected."]);
}

#[test]
fn the_way_of_accepting_is_chosen_or_converted() {
    let run = route("pda-run", MIRROR, "aabb");
    let by_empty_stack = choose(&run, "accept by empty stack");
    says(&by_empty_stack, &["The word is rejected."]);
    assert_eq!(choose(&by_empty_stack, "accept by final state").source().trim_end(), MIRROR);
    says(
        &choose(&route("pda-convert", MIRROR, "aabb"), "Run this machine"),
        &["emptied the stack. The word is accepted."],
    );
    for way in ["top-down", "bottom-up"] {
        let construction = route("grammar-pda", "E -> E + id | id", "id + id").with("way", way);
        says(&choose(&construction, "Run this machine"), &["The word is accepted."]);
    }
}
