use parsewalk_engine::bottomup::*;
use parsewalk_engine::grammar::*;
use parsewalk_engine::parsing::*;
use parsewalk_engine::topdown::*;
use parsewalk_engine::{Classifier, Silent};

use crate::support::*;

/// The parse by each of the five tables.
fn parses(tables: &Classifier, input: &[Token], recovery: Recovery) -> Vec<Parse> {
    let (grammar, sets) = (tables.grammar(), tables.sets());
    let lr = |method| shift_reduce_parse(grammar, tables.lr_table(method).unwrap(), input, recovery, &mut Silent);
    let ll = predictive_parse(grammar, sets, tables.ll1_table().unwrap(), input, recovery, &mut Silent);
    LrMethod::ALL.into_iter().map(|method| lr(method).unwrap().parse).chain([ll.unwrap().parse]).collect()
}

#[test]
fn passes_reach_the_same_sets_as_one_sweep() {
    for (grammar, text) in random_grammars(1000) {
        assert_eq!(sets_by_passes(&grammar, &mut Silent), Ok(Sets::new(&grammar)), "{text}");
    }
}

#[test]
fn both_lalr_methods_agree() {
    for (grammar, text) in random_grammars(1000) {
        let tables = Classifier::new(grammar);
        let (grammar, sets) = (tables.grammar(), tables.sets());
        let [lalr, lr1] = [LrMethod::Lalr1, LrMethod::Lr1].map(|method| tables.lr_table(method).unwrap().automaton());
        let merged = Merged::new(lalr, lr1);
        for state in lalr.states() {
            for (item, lookaheads) in lalr.kernel(state) {
                assert_eq!(lookaheads, &merged.lookaheads(grammar, lr1, state, item), "{text}");
            }
            let items = lalr.items(grammar, sets, state, &mut Silent);
            for (id, lookaheads) in lalr.reductions(state) {
                let complete = Item::new(id, grammar.production(id).body.len());
                assert!(items.contains(&(complete, lookaheads.clone())), "{text}");
            }
        }
    }
}

#[test]
fn each_parser_agrees_with_the_enumerated_language() {
    let mut accepted = 0;
    for (grammar, text) in random_grammars(300) {
        let tables = Classifier::new(grammar);
        for (input, is_sentence) in inputs(tables.grammar(), 4) {
            for parse in parses(&tables, &input, Recovery::Stop) {
                assert!(!parse.accepted() || derives(tables.grammar(), &parse.tree, &input), "{text} on {input:?}");
                assert!(parse.guesses > 0 || parse.accepted() == is_sentence, "{text} on {input:?}");
                accepted += usize::from(parse.accepted());
            }
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn recovery_ends_and_finds_the_same_first_error() {
    for (grammar, text) in random_grammars(120) {
        let tables = Classifier::new(grammar);
        for (mut input, _) in inputs(tables.grammar(), 3) {
            input.extend((input.len() == 2).then_some(None));
            let first_errors = |recovery| -> Vec<_> {
                let first = |parse: &Parse| parse.errors.first().map(|error| error.position);
                parses(&tables, &input, recovery).iter().map(first).collect()
            };
            for recovery in [Recovery::Panic, Recovery::Phrase] {
                assert_eq!(first_errors(recovery), first_errors(Recovery::Stop), "{text} on {input:?}");
            }
        }
    }
}

#[test]
fn every_table_expects_exactly_what_can_come_next() {
    let tables = Classifier::new(grammar("E -> T X ; X -> + T X | ; T -> ( E ) | id"));
    for parse in parses(&tables, &tokens(tables.grammar(), "( id id"), Recovery::Phrase) {
        let names: Vec<&str> = parse.errors[0].expected.iter().map(|&on| tables.grammar().name(on)).collect();
        assert_eq!((parse.errors[0].position, names), (2, vec!["+", ")"]));
    }
}
