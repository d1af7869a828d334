use parsewalk_engine::Silent;
use parsewalk_engine::lexer::{Lexer, ScanEvent};
use parsewalk_engine::regular::*;

use crate::{random_nfa, words};

fn literal(word: &str) -> Regex {
    let mut regex = Regex::default();
    let letters: Vec<_> = word.chars().map(|letter| regex.push(Node::Set(CharSet::single(letter)))).collect();
    letters.into_iter().reduce(|left, right| regex.push(Node::Concat(left, right)));
    regex
}

/// Tries every prefix on every rule.
fn naive_scan(rules: &[Nfa], mut input: &str) -> Vec<(Option<usize>, usize)> {
    let mut lexemes = Vec::new();
    while !input.is_empty() {
        let winner = |length| Some((Some(rules.iter().position(|rule| rule.accepts(&input[..length]))?), length));
        let lexeme = (1..=input.len()).rev().find_map(winner).unwrap_or((None, 1));
        input = &input[lexeme.1..];
        lexemes.push(lexeme);
    }
    lexemes
}

#[test]
fn the_scanner_agrees_with_a_naive_longest_match() {
    let mut reserved = 0;
    for seed in 0..250_u64 {
        let random = |offset: u64| eliminate_states(&random_nfa(3 * seed + offset), &[], &mut Silent).unwrap().regex;
        let rules = [literal("ab"), random(0), literal("bb"), random(1), random(2)];
        let nfas = rules.each_ref().map(|rule| thompson(rule, &mut Silent).unwrap());
        let lexer = Lexer::new(&rules).unwrap();
        let with_table = lexer.with_table(&rules).unwrap();
        reserved += with_table.table().len();
        let mut has_won = [false; 5];
        for input in words(6) {
            let wanted = naive_scan(&nfas, &input);
            wanted.iter().filter_map(|&(rule, _)| rule).for_each(|rule| has_won[rule] = true);
            for lexer in [&lexer, &with_table] {
                let found: Vec<_> = lexer
                    .scan(&input, &mut Silent)
                    .unwrap()
                    .iter()
                    .map(|lexeme| (lexeme.rule.map(Tag::index), lexeme.end - lexeme.start))
                    .collect();
                assert_eq!(found, wanted, "seed {seed} on {input}");
            }
        }
        let shadowed: Vec<_> = lexer.shadowed().iter().map(|shadowed| shadowed.rule.index()).collect();
        assert!(shadowed.iter().all(|&rule| !has_won[rule]), "seed {seed}");
    }
    assert!(reserved > 50);
}

#[test]
fn reading_ahead_in_vain_is_not_repeated() {
    let mut run_then_b = literal("a");
    let run = run_then_b.push(Node::Star(NodeId::new(0)));
    let b = run_then_b.push(Node::Set(CharSet::single('b')));
    run_then_b.push(Node::Concat(run, b));
    let mut events = Vec::new();
    let lexemes = Lexer::new(&[run_then_b, literal("a")]).unwrap().scan(&"a".repeat(1000), &mut events).unwrap();
    assert_eq!(lexemes.len(), 1000);
    assert!(events.iter().filter(|event| matches!(event, ScanEvent::Read(_))).count() <= 2000);
}
