use parsewalk_engine::Silent;
use parsewalk_engine::regular::*;

use crate::{numbered, random_nfa, words};

fn dfa_of(nfa: &Nfa) -> Dfa {
    subset_construction(nfa, &mut Silent).unwrap().dfa
}

fn language(nfa: &Nfa) -> Vec<String> {
    words(6).into_iter().filter(|word| nfa.accepts(word)).collect()
}

#[test]
fn the_subsets_are_the_textbook_s_in_its_order() {
    for seed in 0..20_000 {
        let nfa = random_nfa(seed);
        let subsets = subset_construction(&nfa, &mut Silent).unwrap();
        let mut sets = vec![nfa.epsilon_closure(&[nfa.start()])];
        for state in subsets.dfa.states() {
            assert_eq!(subsets.members(&nfa, state), sets[state.index()], "seed {seed}");
            for character in ['a', 'b'] {
                let set = nfa.epsilon_closure(&nfa.moves(&sets[state.index()], character));
                if !set.is_empty() && !sets.contains(&set) {
                    sets.push(set.clone());
                }
                let expected = sets.iter().position(|known| *known == set);
                assert_eq!(subsets.dfa.step(state, character).map(State::index), expected, "seed {seed}");
            }
        }
    }
}

#[test]
fn a_union_of_many_words_stays_within_the_bound_on_work() {
    let mut regex = Regex::default();
    let mut union = None;
    for number in 0..20_000 {
        let digits: Vec<_> =
            format!("{number:05}").chars().map(|c| regex.push(Node::Set(CharSet::single(c)))).collect();
        let word = digits.into_iter().reduce(|left, right| regex.push(Node::Concat(left, right))).unwrap();
        union = Some(union.map_or(word, |others| regex.push(Node::Union(others, word))));
    }
    let minimal = minimise(&dfa_of(&thompson(&regex, &mut Silent).unwrap())).dfa;
    assert_eq!((minimal.state_count(), minimal.accepts("19999"), minimal.accepts("20000")), (6, true, false));
}

#[test]
fn state_elimination_keeps_the_language_in_any_order() {
    for seed in 0..1500 {
        let nfa = random_nfa(seed);
        let mut order: Vec<State> = nfa.states().collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut order);
        for order in [&order[..], &[]] {
            let regex = eliminate_states(&nfa, order, &mut Silent).unwrap().regex;
            assert_eq!(language(&thompson(&regex, &mut Silent).unwrap()), language(&nfa), "seed {seed}");
        }
    }
}

#[test]
fn a_right_linear_grammar_keeps_the_language() {
    for seed in 0..500 {
        let nfa = random_nfa(seed);
        let grammar = to_right_linear(&nfa, &numbered(&nfa)).unwrap().grammar;
        assert_eq!(language(&from_right_linear(&grammar).unwrap().nfa), language(&nfa), "seed {seed}");
    }
}

#[test]
fn table_filling_agrees_with_hopcroft() {
    for seed in 0..1000 {
        let dfa = dfa_of(&random_nfa(seed));
        assert_eq!(fill_table(&dfa, &mut Silent).unwrap(), minimise(&dfa), "seed {seed}");
    }
}

#[test]
fn a_machine_is_a_dfa_when_no_state_has_a_choice() {
    for seed in 0..1000 {
        let nfa = random_nfa(seed);
        let has_choice = nfa.edges().iter().any(|edge| edge.on.is_none())
            || nfa.states().any(|state| "ab".chars().any(|c| nfa.moves(&[state], c).len() > 1));
        let same = nfa.as_dfa().unwrap().map(|(dfa, _)| language(&dfa.to_nfa()));
        assert_eq!(same, (!has_choice).then(|| language(&nfa)), "seed {seed}");
    }
}

#[test]
fn the_witness_is_a_shortest_word_that_differs() {
    let mut equivalent = 0;
    for seed in 0..1500 {
        let (left, right) = (random_nfa(seed), random_nfa(seed + 5000));
        let witness = compare(&dfa_of(&left), &dfa_of(&right), &mut Silent).unwrap().witness;
        let first = words(8).into_iter().find(|word| left.accepts(word) != right.accepts(word));
        assert_eq!(witness, first, "seed {seed}");
        equivalent += usize::from(witness.is_none());
    }
    assert!(equivalent > 20);
}

#[test]
fn sample_words_come_in_order() {
    for seed in 0..500 {
        let dfa = dfa_of(&random_nfa(seed));
        let speaks_for_its_class =
            |c: char| dfa.alphabet().class_of(c).is_some_and(|class| dfa.alphabet().set(class).example() == Some(c));
        for (machine, accepted) in [(&dfa, true), (&dfa.complement(), false)] {
            let wanted: Vec<_> = words(6)
                .into_iter()
                .filter(|word| word.chars().all(speaks_for_its_class) && dfa.accepts(word) == accepted)
                .take(8)
                .collect();
            let found: Vec<_> = machine.sample_words(8).words.into_iter().filter(|word| word.len() <= 6).collect();
            assert_eq!(found, wanted, "seed {seed}");
        }
    }
}
