//! Properties of the conversions, the lexer and the pushdown automata, on seeded random machines.

mod conversions;
mod lexer;
mod pushdown;

use fastrand::Rng;
use parsewalk_engine::regular::{CharSet, Edge, Nfa, State, Tag};

/// Every word over `a` and `b` of at most `length`, shortest first.
fn words(length: usize) -> Vec<String> {
    let spell = |number: usize| format!("{number:b}")[1..].replace('0', "a").replace('1', "b");
    (1..2 << length).map(spell).collect()
}

/// Small machines with ε-moves, classes, and states that are dead or out of reach.
fn random_nfa(seed: u64) -> Nfa {
    let mut rng = Rng::with_seed(seed);
    let count = rng.usize(1..6);
    let labels = [None, Some(('a', 'a')), Some(('a', 'a')), Some(('b', 'b')), Some(('b', 'b')), Some(('a', 'b'))];
    let edge = |rng: &mut Rng| Edge {
        from: State::new(rng.usize(..count)),
        on: labels[rng.usize(..labels.len())].map(|range| CharSet::from_ranges([range])),
        to: State::new(rng.usize(..count)),
    };
    let edges = (0..rng.usize(..=3 * count)).map(|_| edge(&mut rng)).collect();
    let tags = (0..count).map(|_| (rng.u8(..5) < 2).then_some(Tag::ACCEPT)).collect();
    Nfa::new(State::new(rng.usize(..count)), tags, edges)
}

fn numbered(nfa: &Nfa) -> Vec<String> {
    nfa.states().map(|state| state.index().to_string()).collect()
}
