use std::collections::BTreeSet;

use fastrand::Rng;
use parsewalk_engine::pushdown::*;
use parsewalk_engine::regular::{CharSet, State};

use crate::{numbered, random_nfa, words};

fn random_pda(seed: u64) -> Pda {
    let mut rng = Rng::with_seed(seed);
    let string =
        |rng: &mut Rng| (0..[0, 0, 1, 1, 2][rng.usize(..5)]).map(|_| StackSymbol::new(rng.usize(..2))).collect();
    let transition = |rng: &mut Rng| Transition {
        from: State::new(rng.usize(..2)),
        read: (0..[0, 0, 1, 1, 1, 2][rng.usize(..6)]).map(|_| CharSet::single(rng.char('a'..='b'))).collect(),
        pop: string(rng),
        to: State::new(rng.usize(..2)),
        push: string(rng),
    };
    Pda {
        states: vec!["p".into(), "q".into()],
        symbols: vec!["Z".into(), "X".into()],
        start: State::new(0),
        initial_stack: vec![StackSymbol::new(0)],
        accepting: vec![false, true],
        acceptance: if rng.bool() { Acceptance::FinalState } else { Acceptance::EmptyStack },
        transitions: (0..rng.usize(3..8)).map(|_| transition(&mut rng)).collect(),
    }
}

type Configuration = (State, String, Vec<StackSymbol>);

fn after(made: &Transition, (state, input, stack): &Configuration) -> Option<Configuration> {
    let read: String = made.read.iter().filter_map(CharSet::as_single).collect();
    let (input, stack) = (input.strip_prefix(&read)?, stack.strip_prefix(&made.pop[..])?);
    (made.from == *state).then(|| (made.to, input.to_owned(), [&made.push, stack].concat()))
}

fn accepts(pda: &Pda, (state, input, stack): &Configuration) -> bool {
    input.is_empty()
        && if pda.acceptance == Acceptance::FinalState { pda.accepting[state.index()] } else { stack.is_empty() }
}

/// A "yes" is checked by replaying its run, and a "no" by trying every run whose stack stays low.
#[test]
fn every_verdict_can_be_checked() {
    let mut counts = [0, 0];
    for seed in 0..600 {
        let pda = random_pda(seed);
        for word in words(3) {
            let first = (pda.start, word.clone(), pda.initial_stack.clone());
            let run = pda.run(&pda.tape(&word)).unwrap();
            let moves = run.moves.unwrap();
            let last = moves
                .iter()
                .try_fold(first.clone(), |at, &by| after(&pda.transitions[by], &at))
                .expect("the run is legal");
            assert_eq!(accepts(&pda, &last), run.accepted, "seed {seed} on {word}");
            let tree = Branches::explore(&pda, &pda.tape(&word), &moves, 10);
            let end = &tree.nodes()[tree.path()[moves.len()]];
            assert_eq!(
                (tree.stack(end).collect(), end.fate == Fate::Accepts),
                (last.2, run.accepted),
                "seed {seed} on {word}"
            );

            let (mut seen, mut pending) = (BTreeSet::new(), vec![first]);
            while let Some(at) = pending.pop().filter(|_| !run.accepted) {
                assert!(!accepts(&pda, &at) && at.1.len() >= last.1.len(), "seed {seed} on {word}");
                if at.2.len() < 6 && seen.insert(at.clone()) {
                    pending.extend(pda.transitions.iter().filter_map(|made| after(made, &at)));
                }
            }
            counts[usize::from(run.accepted)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn switching_acceptance_keeps_the_language() {
    for seed in 0..400 {
        let pda = random_pda(seed);
        let switched = switch_acceptance(&pda).pda;
        assert_ne!(switched.acceptance, pda.acceptance);
        for tape in words(4).iter().map(|word| pda.tape(word)) {
            assert_eq!(
                switched.run(&tape).unwrap().accepted,
                pda.run(&tape).unwrap().accepted,
                "seed {seed} on {tape:?}"
            );
        }
    }
}

#[test]
fn moves_compete_when_one_configuration_allows_both() {
    let stacks: Vec<Vec<StackSymbol>> =
        (0..4).map(|bits| vec![StackSymbol::new(bits & 1), StackSymbol::new(bits >> 1)]).collect();
    for seed in 0..300 {
        let pda = random_pda(seed);
        let compete = |&(first, second): &(usize, usize)| {
            let (one, other) = (&pda.transitions[first], &pda.transitions[second]);
            let mut configurations = words(2)
                .into_iter()
                .flat_map(|word| stacks.iter().map(move |stack| (one.from, word.clone(), stack.clone())));
            let is_first = |at: usize| !pda.transitions[..at].contains(&pda.transitions[at]);
            is_first(first)
                && is_first(second)
                && configurations.any(|at| after(one, &at).and(after(other, &at)).is_some())
        };
        let count = pda.transitions.len();
        let wanted: Vec<_> = (0..count)
            .flat_map(|first| (first + 1..count).map(move |second| (first, second)))
            .filter(compete)
            .collect();
        assert_eq!(pda.competing(100).unwrap(), wanted, "seed {seed}");
    }
}

#[test]
fn a_finite_automaton_runs_as_one_without_a_stack() {
    for nfa in (0..200).map(random_nfa) {
        let pda = Pda::from_nfa(&nfa, &numbered(&nfa));
        assert!(words(4).iter().all(|word| pda.run(&pda.tape(word)).unwrap().accepted == nfa.accepts(word)));
    }
}
