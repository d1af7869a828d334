use parsewalk_engine::Classifier;
use parsewalk_engine::bottomup::*;
use parsewalk_engine::grammar::*;

use crate::support::*;

fn causes(text: &str, method: LrMethod) -> Vec<ConflictCause> {
    let tables = Classifier::new(grammar(text));
    let table = tables.lr_table(method).unwrap();
    let explainer = Explainer::new(tables.grammar(), tables.sets(), table);
    table.conflicts().iter().map(|&(state, on)| explainer.explain(state, on).cause).collect()
}

#[test]
fn each_cause_is_named() {
    use ConflictCause::*;
    assert_eq!(causes("S -> i S | i S e S | a", LrMethod::Lalr1), [Ambiguity]);
    assert_eq!(causes("S -> a | a b", LrMethod::Lr0), [NoLookahead]);
    assert_eq!(causes("S -> L = R | R ; L -> * R | id ; R -> L", LrMethod::Slr1), [CoarseFollow]);
    assert_eq!(causes("S -> a A d | b B d | a B e | b A e ; A -> c ; B -> c", LrMethod::Lalr1), [Merge, Merge]);
    assert_eq!(
        causes("S -> A x y | B x z ; A -> c ; B -> c", LrMethod::Lr1),
        [MoreLookahead { search_stopped: false }]
    );
}

#[test]
fn of_three_actions_the_hardest_pair_gives_the_cause() {
    let reductions = "; A -> a ; B -> a ; C -> a";
    for (rules, method) in [
        ("S -> A x y | B x z | C x z", LrMethod::Lalr1),
        ("S -> A y | B x | C x | y A x", LrMethod::Slr1),
        ("S -> A x U | B x | C x ; U -> U u", LrMethod::Lalr1),
    ] {
        assert_eq!(causes(&format!("{rules} {reductions}"), method), [ConflictCause::Ambiguity], "{rules}");
    }
}

#[test]
fn a_cause_is_gone_in_the_method_that_removes_it() {
    let mut wide = 0;
    for (grammar, text) in random_grammars(600).filter(|(grammar, _)| !grammar.useful().contains(&false)) {
        let tables = Classifier::new(grammar);
        let [lr0, slr1, lalr1] =
            [LrMethod::Lr0, LrMethod::Slr1, LrMethod::Lalr1].map(|own| tables.lr_table(own).unwrap());
        let explainer = Explainer::new(tables.grammar(), tables.sets(), lr0);
        for cell in lr0.conflicts() {
            let explanation = explainer.reach(cell.0, cell.1);
            wide += usize::from(!explanation.others.is_empty());
            let wanted = match explanation.cause {
                ConflictCause::Unknown => continue,
                ConflictCause::NoLookahead => [false, false],
                ConflictCause::CoarseFollow => [true, false],
                _ => [true, true],
            };
            assert_eq!([slr1, lalr1].map(|table| table.conflicts().contains(cell)), wanted, "{text}");
        }
    }
    assert!(wide > 20);
}

#[test]
fn every_counterexample_really_derives() {
    let mut ambiguous = 0;
    for (grammar, text) in random_grammars(250) {
        let tables = Classifier::new(grammar);
        let (grammar, table) = (tables.grammar(), tables.lr_table(LrMethod::Slr1).unwrap());
        let explainer = Explainer::new(grammar, tables.sets(), table);
        for (position, &(state, on)) in table.conflicts().iter().enumerate() {
            let explanation = if position == 0 { explainer.explain(state, on) } else { explainer.reach(state, on) };
            let reached = |stack: &[Symbol]| table.automaton().path(LrState::START, stack).nth(stack.len());
            assert!(explanation.input.is_none() || reached(&explanation.stack) == Some(state), "{text}");
            let examples: Vec<&Example> = explanation.sides.iter().flat_map(|side| &side.example).collect();
            for example in &examples {
                let form = example.tree.form();
                assert!(is_well_formed(grammar, &example.tree), "{text}");
                assert_eq!(reached(&form[..example.position]), Some(state), "{text}");
                assert_eq!(form.get(example.position).copied().unwrap_or(grammar.end().into()), on.into(), "{text}");
            }
            if explanation.cause == ConflictCause::Ambiguity {
                assert_eq!(examples[0].tree.form(), examples[1].tree.form(), "{text}");
                let shape =
                    |tree: &Tree| tree.preorder().iter().map(|&node| tree.nodes()[node].production).collect::<Vec<_>>();
                assert_ne!(shape(&examples[0].tree), shape(&examples[1].tree), "{text}");
                ambiguous += 1;
            }
            if !grammar.useful().contains(&false) && tables.lr(LrMethod::Lr1).unwrap().conflicts == 0 {
                assert!(matches!(explanation.cause, ConflictCause::CoarseFollow | ConflictCause::Merge), "{text}");
            }
        }
    }
    assert!(ambiguous > 30);
}
