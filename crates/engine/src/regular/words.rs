//! The shortest words in a language and outside it.

use super::{Class, Dfa, Tag};

impl Dfa {
    /// The machine for the other words over the same alphabet.
    pub fn complement(&self) -> Self {
        let complete = self.completed();
        let tags = complete.states().map(|state| complete.tag(state).xor(Some(Tag::ACCEPT))).collect();
        let table = complete.states().flat_map(|state| complete.row(state)).copied().collect();
        Self::new(self.alphabet().clone(), tags, table)
    }

    /// Up to `count` accepted words, by length and then in the order of the alphabet. One character speaks for each
    /// class. If there are fewer, there are no others.
    pub fn shortest_words(&self, count: usize) -> Vec<String> {
        let distances = self.distances_to_accept();
        let width = self.alphabet().classes().len();
        let mut words = Vec::new();
        // Depth first for one length at a time. The distances are exact, so no branch is followed in vain.
        let mut next_length = distances[Self::START.index()];
        while let Some(length) = next_length.take() {
            let mut word = String::new();
            let mut path = vec![(Self::START, 0..width)];
            while words.len() < count && !path.is_empty() {
                let depth = path.len() - 1;
                let (state, untried) = &mut path[depth];
                let Some(class) = untried.next().map(Class::new) else {
                    words.extend((depth == length).then(|| word.clone()));
                    path.pop();
                    word.pop();
                    continue;
                };
                let Some((to, distance)) = self.next(*state, class).and_then(|to| Some((to, distances[to.index()]?)))
                else {
                    continue;
                };
                let shortest = depth + 1 + distance;
                if shortest > length {
                    next_length = Some(next_length.map_or(shortest, |other| other.min(shortest)));
                } else {
                    word.extend(self.alphabet().set(class).example());
                    path.push((to, 0..width));
                }
            }
        }
        words
    }
}
