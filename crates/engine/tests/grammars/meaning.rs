use parsewalk_engine::Silent;
use parsewalk_engine::general::Chart;
use parsewalk_engine::grammar::Symbol;
use parsewalk_engine::meaning::{Ast, Fault, evaluate};

use crate::support::*;

fn value(rules: &str, input: &str) -> Result<String, Fault> {
    let grammar = grammar(&format!("{rules} ; N -> 0 | 2 | 3 | 8 | 99 | x"));
    let input: Vec<_> = tokens(&grammar, input).into_iter().map(|token| token.map(Symbol::from)).collect();
    let tree = Chart::new(&grammar, &input, &mut Silent).unwrap().tree(&grammar, 0).unwrap().unwrap();
    let ast = Ast::new(&grammar, &tree, &mut Silent);
    let text = |node: usize| grammar.name(tree.nodes()[ast.nodes[node].label[0]].symbol).to_owned();
    evaluate(&ast, text).pop().unwrap().1.map(|value| value.to_string())
}

#[test]
fn the_grammar_decides_how_operators_group() {
    assert_eq!(value("E -> E - N | N", "8 - 3 - 2").unwrap(), "3");
    assert_eq!(value("E -> N - E | N", "8 - 3 - 2").unwrap(), "7");
    assert_eq!(value("E -> N R ; R -> - N R |", "8 - 3 - 2").unwrap(), "3");
    assert_eq!(value("E -> N R ; R -> - E |", "8 - 3 - 2").unwrap(), "7");
    assert_eq!(
        value("E -> F R ; R -> O F R | ; O -> - | / ; F -> - F | ( E ) | N", "( 8 - - 3 ) / ( - 2 )").unwrap(),
        "-11/2"
    );
}

#[test]
fn operators_may_stand_before_or_after_their_operands() {
    assert_eq!(value("E -> - E E | * E E | N", "- 8 * 2 3").unwrap(), "2");
    assert_eq!(value("E -> E E - | E E * | N", "8 2 3 * -").unwrap(), "2");
    assert_eq!(value("E -> ( O E E ) | N ; O -> + | -", "( - 8 ( + 3 2 ) )").unwrap(), "3");
    assert_eq!(value("E -> G N R ; G -> - | ; R -> + N R | - N R |", "- 2 + 8 - 3").unwrap(), "3");
}

#[test]
fn what_has_no_value_says_why() {
    let rules = "E -> E / N | E ^ N | E = N | N";
    let faults = ["8 / 0", "99 ^ 99", "8 / x", "8 = 8"].map(|input| value(rules, input).unwrap_err());
    assert_eq!(faults, [Fault::DivisionByZero, Fault::Overflow, Fault::NotANumber, Fault::NotAnOperator]);
}
