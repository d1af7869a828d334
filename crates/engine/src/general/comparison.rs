//! Two grammars' languages, compared a length at a time.

use super::Sentences;
use crate::grammar::{Grammar, Terminal};

/// How two languages compare, as far as they were listed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// For each length that was compared, how many sentences each grammar has.
    pub counts: Vec<[usize; 2]>,
    /// A shortest sentence that only one grammar has: which of the two, and the sentence in its terminals.
    pub difference: Option<(usize, Vec<Terminal>)>,
    /// Whether both languages are finite and were listed whole.
    pub is_exhaustive: bool,
}

/// Compares sentences of up to `most` tokens, or as long as there is time for. Terminals are matched by name.
pub fn compare_grammars(grammars: [&Grammar; 2], most: usize) -> Comparison {
    let mut comparison = Comparison::default();
    let [mut left, mut right] = grammars.map(Sentences::new);
    while comparison.difference.is_none() && comparison.counts.len() <= most {
        let (left, right) = (left.next(), right.next());
        comparison.is_exhaustive = left.is_none() && right.is_none();
        let (false, Ok(left), Ok(right)) = (comparison.is_exhaustive, left.transpose(), right.transpose()) else {
            break;
        };
        let listed = [left.unwrap_or_default(), right.unwrap_or_default()];
        comparison.counts.push([listed[0].len(), listed[1].len()]);
        comparison.difference = [(0, 1), (1, 0)].into_iter().find_map(|(own, other)| {
            let renamed: Vec<_> =
                grammars[own].terminals().map(|on| grammars[other].terminal_named(grammars[own].name(on))).collect();
            let is_shared = |sentence: &&Vec<Terminal>| {
                let renamed: Option<Vec<Terminal>> = sentence.iter().map(|on| renamed[on.index()]).collect();
                renamed.is_some_and(|sentence| listed[other].binary_search(&sentence).is_ok())
            };
            listed[own].iter().find(|sentence| !is_shared(sentence)).map(|sentence| (own, sentence.clone()))
        });
    }
    comparison
}
