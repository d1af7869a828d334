use parsewalk_engine::grammar::*;
use parsewalk_engine::parsing::Token;
use parsewalk_engine::topdown::*;
use parsewalk_engine::{Classifier, Silent};

use crate::support::*;

#[test]
fn recursive_descent_agrees_with_the_enumerated_language() {
    for (grammar, text) in random_grammars(500).filter(|(grammar, _)| grammar.left_recursions().is_empty()) {
        let table = Ll1Table::new(&grammar, &Sets::new(&grammar), &mut Silent).unwrap();
        for (input, is_sentence) in inputs(&grammar, 4) {
            for strategy in [Strategy::Predictive(&table), Strategy::FirstSuccess, Strategy::Backtracking] {
                let parse = descend(&grammar, strategy, &input, &mut Silent).unwrap().parse;
                assert!(!parse.accepted() || derives(&grammar, &parse.tree, &input), "{text} on {input:?}");
                assert!(parse.guesses > 0 || parse.accepted() == is_sentence, "{text} on {input:?}");
            }
        }
    }
}

#[test]
fn one_token_of_lookahead_gives_the_ll1_table_and_more_never_hurts() {
    for (grammar, text) in random_grammars(400).filter(|(grammar, _)| !grammar.useful().contains(&false)) {
        let by_k = [1, 2, 3].map(|k| Llk::new(&grammar, k).unwrap());
        let is_strong = by_k.each_ref().map(|sets| sets.collisions.is_empty());
        let is_full = by_k
            .each_ref()
            .map(|sets| sets.contexts(&grammar).unwrap().iter().all(|context| context.collision.is_none()));
        assert_eq!(by_k[0].collisions.len(), Classifier::new(grammar.clone()).ll1().unwrap().conflicts, "{text}");
        assert!(is_strong.is_sorted() && is_full.is_sorted() && is_full[0] == is_strong[0], "{text}");

        let spell = |string: &Lookahead| string.terminals().iter().map(|&on| grammar.name(on).to_owned()).collect();
        let first: Language = by_k[2].first[grammar.start().index()].iter().map(spell).collect();
        assert!(
            language(&grammar, 5).iter().all(|sentence| first.contains(&sentence[..sentence.len().min(3)])),
            "{text}"
        );
        assert!(first.iter().filter(|string| string.len() < 3).eq(&language(&grammar, 2)), "{text}");
    }
}

#[test]
fn a_grammar_can_be_ll2_but_strong_only_at_3() {
    let tables = Classifier::new(grammar("S -> A b c | a A c b ; A -> | b | c"));
    assert_eq!([false, true].map(|strong| least_k(&tables, strong)), [Ok(Some(2)), Ok(Some(3))]);
}

#[test]
fn every_entry_of_the_table_has_a_sentence_that_uses_it() {
    for (grammar, text) in random_grammars(500).filter(|(grammar, _)| !grammar.useful().contains(&false)) {
        let mut entries = Vec::new();
        Ll1Table::new(&grammar, &Sets::new(&grammar), &mut entries).unwrap();
        for Prediction { production, on, .. } in entries {
            let example = Example::of_prediction(&grammar, production, on).unwrap();
            let input: Vec<Token> = example.tree.form().into_iter().map(Symbol::terminal).collect();
            assert!(!input.contains(&None) && is_well_formed(&grammar, &example.tree), "{text}");
            assert_eq!(example.tree.nodes()[example.node].production, Some(production), "{text}");
            assert_eq!(input.get(example.position).copied().flatten().unwrap_or(grammar.end()), on, "{text}");
        }
    }
}
