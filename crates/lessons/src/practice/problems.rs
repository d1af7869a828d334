//! Fresh problems: random ones are drawn until one is of a size and a kind that makes a fair exercise.

use fastrand::Rng;
use parsewalk_engine::bottomup::LrMethod;
use parsewalk_engine::general::Sentences;
use parsewalk_engine::regular::{Nfa, minimise, subset_construction, thompson};
use parsewalk_engine::{Classifier, Silent, Standing};
use parsewalk_notation::{Route, read_grammar, read_machine, read_pattern};

use crate::Tab;

const TRIES: usize = 5_000;

/// The same view on a new problem. One seed always gives the same problem, and it is kept in the link as `seed`.
pub fn another_like(route: &Route, seed: u64) -> Route {
    let draw: fn(&mut Rng, &Route) -> Option<(String, String)> = match Tab::of_view(&route.view).map(|tab| tab.label) {
        Some("Regex") => pattern,
        Some("Automata") => machine,
        Some("Grammar") => grammar,
        Some("Lexer") => token_rules,
        _ => return route.clone(),
    };
    let mut rng = Rng::with_seed(seed);
    let Some((source, input)) = (0..TRIES).find_map(|_| draw(&mut rng, route)) else { return route.clone() };
    let mut fresh = Route::new(&route.view).with("src", source).with("input", input).with("seed", seed.to_string());
    for key in ["practice", "method", "dead"] {
        if let Some(value) = route.get(key) {
            fresh.set(key, value);
        }
    }
    fresh
}

/// Drawn as a `u32`, so that a seed gives the same on every platform.
fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.u32(..options.len() as u32) as usize]
}

/// An accepted word, if the DFA has a handful of states and some of them can be merged.
fn fair_word(nfa: &Nfa) -> Option<String> {
    let dfa = subset_construction(nfa, &mut Silent).ok()?.dfa;
    let is_fair =
        (4..=6).contains(&dfa.state_count()) && (3..dfa.state_count()).contains(&minimise(&dfa).dfa.state_count());
    dfa.sample_words(6).words.pop().filter(|_| is_fair && dfa.alphabet().classes().len() == 2)
}

fn pattern(rng: &mut Rng, _: &Route) -> Option<(String, String)> {
    const PARTS: [&str; 12] =
        ["a", "b", "a", "b", "a*", "b*", "(a|b)", "(a|b)*", "(ab)*", "(a|ba)*", "(ab|b)", "(b|ε)"];
    let text: String = (0..rng.u32(2..=4)).map(|_| pick(rng, &PARTS)).collect();
    let nfa =
        thompson(&read_pattern(&text, None).value?.regex, &mut Silent).ok().filter(|nfa| nfa.state_count() <= 14)?;
    fair_word(&nfa).filter(|_| text.contains('*')).map(|word| (text, word))
}

fn machine(rng: &mut Rng, _: &Route) -> Option<(String, String)> {
    const STATES: [&str; 4] = ["p", "q", "r", "s"];
    let mut moves: Vec<String> = Vec::new();
    for number in 0..7 {
        let (from, to) =
            if number < 3 { (STATES[number], STATES[number + 1]) } else { (pick(rng, &STATES), pick(rng, &STATES)) };
        let on = pick(rng, &["a", "b", "a", "b", "ε"]);
        let written = format!("{from}, {on} -> {to}");
        moves.extend((!moves.contains(&written) && (on != "ε" || from != to)).then_some(written));
    }
    let text = format!("start: p\naccept: s\n{}", moves.join("\n"));
    let nfa = read_machine(&text).value?.nfa;
    fair_word(&nfa).filter(|_| !nfa.nondeterminism().is_empty()).map(|word| (text, word))
}

fn token_rules(rng: &mut Rng, _: &Route) -> Option<(String, String)> {
    let keyword = pick(rng, &["ab", "ba", "aa", "abb", "bab"]);
    let others = [pick(rng, &["a+", "a b*", "(a|b) a"]), pick(rng, &["b+", "a* b", "b (a|b)"])];
    Some((format!("KEY: \"{keyword}\"\nONE: {}\nTWO: {}", others[0], others[1]), format!("{keyword}b{keyword}")))
}

fn grammar(rng: &mut Rng, route: &Route) -> Option<(String, String)> {
    let method = route.get("method").and_then(LrMethod::from_key);
    let is_top_down = matches!(route.view.as_str(), "sets" | "ll1") || (route.view == "parse" && method.is_none());
    let mut text = String::new();
    for head in ["S", "A", "B"] {
        let mut bodies: Vec<String> = Vec::new();
        for _ in 0..if head == "S" { rng.u32(1..=2) } else { 2 } {
            let length = rng.u32(u32::from(!is_top_down || head == "S")..=3);
            let body: Vec<&str> =
                (0..length).map(|_| pick(rng, &["a", "b", "c", "d", "A", "B", "A", "B", "S"])).collect();
            bodies.push(if body.is_empty() { "ε".to_owned() } else { body.join(" ") });
        }
        text += &format!("{head} → {}\n", bodies.join(" | "));
    }
    let reading = read_grammar(&text);
    let tables = Classifier::new(reading.value.filter(|_| reading.diagnostics.is_empty())?.grammar);
    let grammar = tables.grammar();
    let is_fair = match is_top_down {
        true => text.contains('ε') && tables.ll1() == Ok(Standing::default()),
        false => {
            let table = tables.lr_table(method.unwrap_or(LrMethod::Slr1)).ok()?;
            table.conflicts().is_empty() && table.automaton().state_count() <= 12
        }
    };
    let sentences = Sentences::new(grammar).take(if is_fair { 7 } else { 0 }).skip(4).filter_map(Result::ok);
    let sentence = sentences.flatten().nth(1)?;
    Some((
        text.trim_end().to_owned(),
        sentence.iter().map(|&terminal| grammar.name(terminal)).collect::<Vec<_>>().join(" "),
    ))
}
