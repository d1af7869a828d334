use parsewalk_engine::grammar::*;
use parsewalk_engine::transform::*;
use parsewalk_engine::{Classifier, Silent};

use crate::support::*;

fn has_promised_form(grammar: &Grammar, transformation: Transformation) -> bool {
    let bodies = || grammar.productions().map(|(_, production)| &production.body[..]);
    let is_start_used = bodies().any(|body| body.contains(&grammar.start().into()));
    let is_empty_allowed = |head| head == grammar.start() && !is_start_used;
    let has_no_stray_empty = grammar.productions().all(|(_, own)| !own.body.is_empty() || is_empty_allowed(own.head));
    match transformation {
        Transformation::LeftRecursion => grammar.left_recursions().is_empty(),
        Transformation::LeftFactor => grammar.nonterminals().all(|head| {
            let firsts: Vec<_> =
                grammar.alternatives(head).iter().filter_map(|&id| grammar.production(id).body.first()).collect();
            (0..firsts.len()).all(|position| !firsts[..position].contains(&firsts[position]))
        }),
        Transformation::Epsilon => has_no_stray_empty,
        Transformation::Unit => !bodies().any(|body| matches!(body, [Symbol::Nonterminal(_)])),
        Transformation::Useless => bodies().len() == 0 || !grammar.useful().contains(&false),
        Transformation::ChomskyNormalForm => {
            let is_normal = |body: &[Symbol]| {
                matches!(body, [] | [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)])
            };
            has_no_stray_empty && bodies().all(is_normal)
        }
        _ => true,
    }
}

#[test]
fn each_transformation_keeps_the_language_and_reaches_its_form() {
    for (grammar, text) in random_grammars(400) {
        let expected = language(&grammar, 4);
        for &transformation in Transformation::ALL {
            let result = transform(&grammar, transformation, &mut Silent).unwrap().grammar;
            assert_eq!(language(&result, 4), expected, "{transformation:?} on {text}");
            assert!(has_promised_form(&result, transformation), "{transformation:?} on {text}");
            let is_defined = |head| !result.alternatives(head).is_empty();
            assert!(
                result.productions().len() == 0 || result.nonterminals().all(is_defined),
                "{transformation:?} on {text}"
            );
        }
    }
}

#[test]
fn a_prefix_behind_nonterminals_is_uncovered() {
    let result =
        transform(&grammar("S -> A | C ; A -> id = id ; C -> id ( )"), Transformation::Ll1, &mut Silent).unwrap();
    assert_eq!(Classifier::new(result.grammar).ll1().unwrap().conflicts, 0);
}

#[test]
fn an_explosion_is_refused_by_name() {
    let names: Vec<String> = (0..40).map(|number| format!("A{number}")).collect();
    let rules: Vec<String> = names.iter().map(|name| format!("{name} -> a |")).collect();
    let wide = grammar(&format!("S -> {} ; {}", names.join(" "), rules.join(" ; ")));
    assert!(
        transform(&wide, Transformation::Epsilon, &mut Silent).unwrap_err().to_string().contains("20,000 productions")
    );
    assert!(transform(&wide, Transformation::ChomskyNormalForm, &mut Silent).is_ok());
}
