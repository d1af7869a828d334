//! Equivalence by the product construction: run two DFAs side by side on every word, shortest first.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Alphabet, Class, Dfa, State};
use crate::{Limit, Recorder};

/// A state of each machine; `None` is its dead state.
pub type Pair = (Option<State>, Option<State>);

/// One transition of the product, between positions in [`Product::pairs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProductEvent {
    /// The pair that is being looked at.
    pub from: usize,
    /// A symbol of [`Product::alphabet`].
    pub class: Class,
    /// Where both machines go.
    pub to: usize,
    /// Whether that pair had not been seen before.
    pub is_new: bool,
}

/// As much of the product as it took to decide.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Product {
    /// The symbols of both machines.
    pub alphabet: Alphabet,
    /// In order of discovery. If there is a witness, it leads to the last.
    pub pairs: Vec<Pair>,
    /// A shortest word that just one machine accepts. Without one they are equivalent.
    pub witness: Option<String>,
}

/// Compares the languages of two DFAs, which may have different alphabets.
pub fn compare(left: &Dfa, right: &Dfa, recorder: &mut impl Recorder<ProductEvent>) -> Result<Product, Limit> {
    let alphabet = Alphabet::new(
        [left, right].into_iter().flat_map(|dfa| dfa.alphabet().classes().map(|class| dfa.alphabet().set(class))),
    )?;
    let symbols: Vec<(Class, char)> =
        alphabet.classes().filter_map(|class| Some((class, alphabet.set(class).example()?))).collect();
    let disagree = |(p, q): Pair| p.and_then(|p| left.tag(p)).is_some() != q.and_then(|q| right.tag(q)).is_some();

    // Each pair, with the pair and the character that first led to it.
    let mut origins = IndexMap::<Pair, (usize, char), FxBuildHasher>::default();
    let start = (Some(Dfa::START), Some(Dfa::START));
    origins.insert(start, (0, '\0'));
    let mut differ = disagree(start);
    let mut from = 0;
    while let Some((&(p, q), _)) = origins.get_index(from).filter(|_| !differ) {
        for &(class, character) in &symbols {
            let pair = (p.and_then(|p| left.step(p, character)), q.and_then(|q| right.step(q, character)));
            // Once both are dead they agree for ever.
            if pair == (None, None) {
                continue;
            }
            let known = origins.get_index_of(&pair);
            let to = known.unwrap_or_else(|| origins.insert_full(pair, (from, character)).0);
            recorder.record(|| ProductEvent { from, class, to, is_new: known.is_none() });
            differ = disagree(pair);
            if differ {
                break;
            }
        }
        from += 1;
        Limit::STATES.check(origins.len())?;
        Limit::TRANSITIONS.check(from * symbols.len())?;
    }

    let witness = differ.then(|| {
        let path =
            std::iter::successors(Some(origins.len() - 1), |&pair| Some(origins[pair].0)).take_while(|&pair| pair > 0);
        path.map(|pair| origins[pair].1).collect::<Vec<_>>().into_iter().rev().collect()
    });
    Ok(Product { alphabet, pairs: origins.into_keys().collect(), witness })
}
