//! The three automata against the `regex` crate, and the two minimisers against each other.

use fastrand::Rng;
use parsewalk_engine::regular::*;
use parsewalk_engine::{Limit, Silent};

/// Adds a random expression, and spells it for the `regex` crate.
fn random_regex(rng: &mut Rng, regex: &mut Regex, depth: u32) -> (NodeId, String) {
    let set = |low, high| CharSet::from_ranges([(low, high)]);
    let choice = rng.u32(..if depth == 0 { 7 } else { 18 });
    let mut operand = || random_regex(rng, regex, depth - 1);
    let (node, text) = match choice {
        0 | 1 => (Node::Set(set('a', 'a')), "a".into()),
        2 => (Node::Set(set('b', 'b')), "b".into()),
        3 => (Node::Set(set('b', 'c')), "[b-c]".into()),
        4 => (Node::Set(set('b', 'b').complement()), "[^b]".into()),
        5 => (Node::Epsilon, String::new()),
        6 => (Node::Nothing, "[a&&b]".into()),
        7..=12 => {
            let ((left, left_text), (right, right_text)) = (operand(), operand());
            if choice < 11 {
                (Node::Concat(left, right), format!("{left_text}{right_text}"))
            } else {
                (Node::Union(left, right), format!("{left_text}|{right_text}"))
            }
        }
        _ => {
            let (inner, text) = operand();
            let min = rng.u32(0..3);
            match choice {
                13 => (Node::Star(inner), format!("{text}*")),
                14 => (Node::Plus(inner), format!("{text}+")),
                15 => (Node::Optional(inner), format!("{text}?")),
                16 => (Node::Repeat { inner, min, max: None }, format!("{text}{{{min},}}")),
                _ => {
                    let max = min + rng.u32(0..3);
                    (Node::Repeat { inner, min, max: Some(max) }, format!("{text}{{{min},{max}}}"))
                }
            }
        }
    };
    (regex.push(node), format!("(?:{text})"))
}

#[test]
fn every_automaton_agrees_with_the_regex_crate() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut regex = Regex::default();
        let (_, text) = random_regex(&mut rng, &mut regex, 4);
        let oracle = regex::Regex::new(&format!("^{text}$")).unwrap();
        let nfa = thompson(&regex, &mut Silent).unwrap();
        let dfa = subset_construction(&nfa, &mut Silent).unwrap().dfa;
        let minimal = minimise(&dfa).dfa;
        for _ in 0..60 {
            let word: String = (0..rng.usize(..7)).map(|_| ['a', 'b', 'c', 'é'][rng.usize(..4)]).collect();
            let verdicts = [nfa.accepts(&word), dfa.accepts(&word), minimal.accepts(&word)];
            assert_eq!(verdicts, [oracle.is_match(&word); 3], "{text} on {word:?}");
        }
    }
}

#[test]
fn both_minimisers_agree_and_leave_no_two_states_alike() {
    let alphabet = Alphabet::new(&[CharSet::single('a'), CharSet::single('b')]).unwrap();
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(1..8);
        let tags = (0..count).map(|_| (rng.u32(..3) == 0).then(|| Tag::new(rng.usize(..2)))).collect();
        let table = (0..2 * count).map(|_| (rng.u32(..6) > 0).then(|| State::new(rng.usize(..count)))).collect();
        let dfa = Dfa::new(alphabet.clone(), tags, table);
        let minimal = minimise(&dfa);
        assert_eq!(Ok(&minimal), refine(&dfa, &mut Silent).as_ref(), "seed {seed}");

        // A word shorter than the number of states tells any two different states apart.
        let behaviour = |dfa: &Dfa, from: State| {
            let mut reached = vec![Some(from)];
            for position in 0..255 {
                let state = reached[position];
                reached.extend(['a', 'b'].map(|next| dfa.step(state?, next)));
            }
            reached.iter().map(|&state| dfa.tag(state?)).collect::<Vec<_>>()
        };
        let reachable = dfa.reachable();
        let mut expected: Vec<_> =
            dfa.states().filter(|state| reachable[state.index()]).map(|state| behaviour(&dfa, state)).collect();
        assert_eq!(behaviour(&minimal.dfa, Dfa::START), expected[0], "seed {seed}");
        expected.retain(|tags| tags.iter().any(Option::is_some));
        expected.sort();
        expected.dedup();
        assert_eq!(minimal.dfa.state_count(), expected.len().max(1), "seed {seed}");
    }
}

#[test]
fn nested_counts_stop_at_the_state_limit() {
    let mut regex = Regex::default();
    let mut inner = regex.push(Node::Set(CharSet::single('a')));
    for _ in 0..4 {
        inner = regex.push(Node::Repeat { inner, min: 1000, max: Some(1000) });
    }
    assert_eq!(thompson(&regex, &mut Silent), Err(Limit::STATES));
}

#[test]
fn letter_names_go_on_past_z() {
    assert_eq!([0, 25, 26, 27, 702].map(|index| letter_name(State::new(index))), ["A", "Z", "AA", "AB", "AAA"]);
}
