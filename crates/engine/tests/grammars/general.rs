use parsewalk_engine::bottomup::WeakPrecedence;
use parsewalk_engine::general::*;
use parsewalk_engine::grammar::*;
use parsewalk_engine::parsing::{Repair, Token};
use parsewalk_engine::transform::{Transformation, transform};
use parsewalk_engine::{Classifier, Silent};

use crate::support::*;

fn chart(grammar: &Grammar, input: &[Token]) -> Chart {
    Chart::new(grammar, &input.iter().map(|token| token.map(Symbol::from)).collect::<Vec<_>>(), &mut Silent).unwrap()
}

#[test]
fn cyk_earley_and_weak_precedence_agree_with_the_enumerated_language() {
    for (grammar, text) in random_grammars(300) {
        let normal = transform(&grammar, Transformation::ChomskyNormalForm, &mut Silent).unwrap().grammar;
        let weak = WeakPrecedence::new(&grammar, &Sets::new(&grammar), &mut Silent).unwrap();
        for (input, is_sentence) in inputs(&grammar, 4) {
            let tree = chart(&grammar, &input).tree(&grammar, 0).unwrap();
            assert_eq!(
                tree.map(|tree| derives(&grammar, &tree, &input)),
                is_sentence.then_some(true),
                "{text} on {input:?}"
            );

            let renamed: Vec<Token> = input.iter().map(|&token| normal.terminal_named(grammar.name(token?))).collect();
            let tree = Cyk::new(&normal, &renamed, &mut Silent).unwrap().tree(&normal);
            assert_eq!(
                tree.map(|tree| derives(&normal, &tree, &renamed)),
                is_sentence.then_some(true),
                "{text} on {input:?}"
            );

            let parse = weak.parse(&grammar, &input, &mut Silent).unwrap().parse;
            assert!(
                parse.accepted() == is_sentence || (is_sentence && !weak.flaws().is_empty()),
                "{text} on {input:?}"
            );
        }
    }
}

#[test]
fn paging_gives_as_many_different_trees_as_were_counted() {
    for (grammar, text) in random_grammars(200) {
        for (input, _) in inputs(&grammar, 3) {
            let chart = chart(&grammar, &input);
            let trees: Vec<Tree> = (0..8).filter_map(|number| chart.tree(&grammar, number).unwrap()).collect();
            assert!(trees.iter().all(|tree| derives(&grammar, tree, &input)), "{text} on {input:?}");
            let different: std::collections::BTreeSet<_> = trees.iter().map(Tree::leftmost).collect();
            assert_eq!(different.len(), chart.count_trees(&grammar).unwrap().at_most(8), "{text} on {input:?}");
        }
    }
}

#[test]
fn counts_go_past_64_bits() {
    let pairs = grammar("S -> S S | a");
    let catalan_40 = "2622127042276492108820";
    assert_eq!(chart(&pairs, &tokens(&pairs, &"a ".repeat(41))).count_trees(&pairs).unwrap().to_string(), catalan_40);
}

#[test]
fn listed_sentences_are_the_enumerated_language() {
    for (grammar, text) in random_grammars(400) {
        let spell = |sentence: Vec<Terminal>| sentence.iter().map(|&on| grammar.name(on).to_owned()).collect();
        let listed: Language = Sentences::new(&grammar).take(6).flat_map(Result::unwrap).map(spell).collect();
        assert_eq!(listed, language(&grammar, 5), "{text}");
    }
}

#[test]
fn a_comparison_finds_a_shortest_difference() {
    let grammars: Vec<_> = random_grammars(200).collect();
    for [(left, left_text), (right, right_text)] in grammars.array_windows() {
        let shortest = language(left, 4).symmetric_difference(&language(right, 4)).map(Vec::len).min();
        let found = compare_grammars([left, right], 4).difference.map(|(_, sentence)| sentence.len());
        assert_eq!(found, shortest, "{left_text} against {right_text}");
    }
}

#[test]
fn ambiguity_is_found_at_its_shortest_and_never_denied() {
    for (grammar, text) in random_grammars(150) {
        let has_two = |input: &Vec<Token>| chart(&grammar, input).count_trees(&grammar).unwrap().at_most(2) == 2;
        let shortest = inputs(&grammar, 4).into_iter().map(|(input, _)| input).find(has_two).map(|input| input.len());
        match find_ambiguity(&Classifier::new(grammar.clone()), &mut Silent) {
            Ambiguity::Ambiguous { sentence, trees, .. } => {
                let input: Vec<Token> = sentence.iter().copied().map(Some).collect();
                assert!(
                    trees[0].leftmost() != trees[1].leftmost()
                        && trees.iter().all(|tree| derives(&grammar, tree, &input)),
                    "{text}"
                );
                assert_eq!(Some(sentence.len()).filter(|&length| length <= 4), shortest, "{text}");
            }
            _ => assert_eq!(shortest, None, "{text}"),
        }
    }
}

fn edit_distance(from: &[Token], to: &[Token]) -> usize {
    match (from, to) {
        ([], rest) | (rest, []) => rest.len(),
        ([left, from_rest @ ..], [right, to_rest @ ..]) if left == right => edit_distance(from_rest, to_rest),
        ([_, from_rest @ ..], [_, to_rest @ ..]) => {
            1 + edit_distance(from_rest, to).min(edit_distance(from, to_rest)).min(edit_distance(from_rest, to_rest))
        }
    }
}

#[test]
fn every_correction_parses_and_brute_force_finds_no_shorter_one() {
    for (grammar, text) in random_grammars(100) {
        let sentences: Vec<_> = inputs(&grammar, 5).into_iter().filter(|&(_, is_sentence)| is_sentence).collect();
        for (mut input, _) in inputs(&grammar, 3) {
            input.extend((input.len() == 2).then_some(None));
            let Some(correction) = correct(&grammar, &input).unwrap() else {
                assert!(!grammar.productive()[grammar.start().index()], "{text}");
                continue;
            };
            let mut edited = input.clone();
            for &(position, repair) in correction.edits.iter().rev() {
                match repair {
                    Repair::Insert(terminal) => edited.insert(position, Some(terminal)),
                    Repair::Delete => drop(edited.remove(position)),
                    Repair::Replace(terminal) => edited[position] = Some(terminal),
                }
            }
            assert!(edited.iter().copied().eq(correction.sentence.iter().copied().map(Some)), "{text} on {input:?}");
            assert!(chart(&grammar, &edited).accepting(&grammar).is_some(), "{text} on {input:?}");
            assert!(
                sentences.iter().all(|(sentence, _)| edit_distance(&input, sentence) >= correction.edits.len()),
                "{text} on {input:?}"
            );
        }
    }
}
