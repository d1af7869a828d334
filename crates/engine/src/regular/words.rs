use super::{Class, Dfa};

/// The first words of a language.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Words {
    /// Shortest first, then in the order of the alphabet. One character stands for each class.
    pub words: Vec<String>,
    /// Whether the language is known to have no others.
    pub is_all: bool,
}

/// Enough for the first word of any machine within the state limit.
const MOST_STEPS: usize = 2_000_000;

impl Dfa {
    /// Up to `count` accepted words.
    pub fn shortest_words(&self, count: usize) -> Words {
        let distances = self.distances_to_accept();
        let classes: Vec<Class> = self.alphabet().classes().collect();
        let (mut words, mut steps) = (Vec::new(), 0);
        let mut next_length = distances[Self::START.index()];
        while let Some(length) = next_length.take() {
            let (mut word, mut pending) = (Vec::new(), vec![(Self::START, 0_usize, None)]);
            while let Some((state, depth, last)) = pending.pop() {
                word.truncate(depth.saturating_sub(1));
                word.extend(last.and_then(|class| self.alphabet().set(class).example()));
                steps += 1;
                if words.len() == count || steps > MOST_STEPS {
                    return Words { words, is_all: false };
                }
                if depth == length {
                    words.push(word.iter().collect());
                }
                for &class in classes.iter().rev() {
                    let Some(to) = self.next(state, class) else { continue };
                    match distances[to.index()].map(|distance| depth + 1 + distance) {
                        Some(total) if total <= length => pending.push((to, depth + 1, Some(class))),
                        Some(total) => next_length = Some(next_length.map_or(total, |next: usize| next.min(total))),
                        None => {}
                    }
                }
            }
        }
        let spells_every_word = classes.iter().all(|&class| self.alphabet().set(class).as_single().is_some());
        Words { is_all: words.is_empty() || spells_every_word, words }
    }

    /// The machine that accepts the other words over the same alphabet.
    pub fn complement(&self) -> Self {
        let complete = self.completed();
        let tags = complete.states().map(|state| complete.tag(state).xor(Some(super::Tag::ACCEPT))).collect();
        let table = complete.states().flat_map(|state| complete.row(state)).copied().collect();
        Self::new(self.alphabet().clone(), tags, table)
    }
}
