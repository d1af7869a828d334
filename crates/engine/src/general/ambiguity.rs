//! Ambiguity is undecidable, so there are three answers: a witness, a proof, or how far the search went.

use super::{Chart, Sentences};
use crate::bottomup::{Explainer, LrMethod};
use crate::grammar::{Symbol, Terminal, Tree};
use crate::topdown::least_k;
use crate::{Classifier, Limit, Recorder, Silent, Standing};

/// Why no sentence has two trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// This table has no conflict, and owes nothing to precedence.
    Lr(LrMethod),
    /// The grammar is LL(k) for this k.
    Ll(usize),
    /// The language is finite, and every sentence was checked.
    Finite,
}

/// What is known about a grammar's ambiguity. Precedence declarations are not taken into account.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// A sentence has two trees.
    #[non_exhaustive]
    Ambiguous {
        /// The sentence.
        sentence: Vec<Terminal>,
        /// Two of its trees.
        trees: Box<[Tree; 2]>,
        /// False if it was found from a conflict, beyond the lengths that could be listed.
        is_shortest: bool,
    },
    /// None has.
    Unambiguous(Proof),
    /// None of fewer tokens than this has.
    Unknown(usize),
}

const LR1_STATES: Limit = Limit::new(10_000, "LR(1) states");
const CONFLICTS_TRIED: usize = 4;

/// Looks for a proof, then for a witness. The recorder is told how many sentences each length had, all with one tree.
pub fn find_ambiguity(tables: &Classifier, recorder: &mut impl Recorder<usize>) -> Ambiguity {
    let is_clean = |standing| standing == Ok(Standing::default());
    if is_clean(tables.lr(LrMethod::Lalr1)) {
        return Ambiguity::Unambiguous(Proof::Lr(LrMethod::Lalr1));
    }
    let mut sentences = Sentences::new(tables.grammar());
    let mut checked = 0;
    loop {
        let Some(listed) = sentences.next() else { return Ambiguity::Unambiguous(Proof::Finite) };
        if let Some(found) = sentences.ambiguous().ok().flatten().and_then(|sentence| witness(tables, sentence, true)) {
            return found;
        }
        let (Ok(listed), Ok(None)) = (listed, sentences.ambiguous()) else { break };
        recorder.record(|| listed.len());
        checked += 1;
    }
    if is_clean(tables.lr1_within(LR1_STATES)) {
        return Ambiguity::Unambiguous(Proof::Lr(LrMethod::Lr1));
    }
    let from_conflict = || {
        let table = tables.lr_table(LrMethod::Lalr1).ok()?;
        let (grammar, explainer) = (tables.grammar(), Explainer::new(tables.grammar(), tables.sets(), table));
        let contested = table
            .automaton()
            .states()
            .flat_map(|state| table.contested(grammar, state).iter().map(|on| (state, on)).take(1).collect::<Vec<_>>());
        let sentence = contested
            .take(CONFLICTS_TRIED)
            .find_map(|(state, on)| explainer.explain(state, on).ambiguous_sentence().map(<[_]>::to_vec))?;
        let is_shortest = sentence.len() <= checked;
        witness(tables, sentence, is_shortest)
    };
    let by_ll = || least_k(tables, false).ok().flatten().map(|k| Ambiguity::Unambiguous(Proof::Ll(k)));
    from_conflict().or_else(by_ll).unwrap_or(Ambiguity::Unknown(checked))
}

fn witness(tables: &Classifier, sentence: Vec<Terminal>, is_shortest: bool) -> Option<Ambiguity> {
    let input: Vec<Option<Symbol>> = sentence.iter().map(|&terminal| Some(terminal.into())).collect();
    let chart = Chart::new(tables.grammar(), &input, &mut Silent).ok()?;
    let tree = |number| chart.tree(tables.grammar(), number).ok().flatten();
    Some(Ambiguity::Ambiguous { trees: Box::new([tree(0)?, tree(1)?]), sentence, is_shortest })
}
