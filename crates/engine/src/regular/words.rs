use super::{Alphabet, CharSet, Class, Dfa, Nfa};

/// The first words of a language.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Words {
    /// Shortest first, then in the order of the alphabet's classes.
    pub words: Vec<String>,
    /// Whether the language is known to have no others.
    pub is_all: bool,
}

/// Enough for the first word of any machine within the state limit.
const MOST_STEPS: usize = 2_000_000;

impl Dfa {
    /// The first `count` accepted words, or all if there are fewer.
    pub fn shortest_words(&self, count: usize) -> Words {
        self.words(count, true)
    }

    /// The same with one character standing for each class, which shows more of the language's shape.
    pub fn sample_words(&self, count: usize) -> Words {
        self.words(count, false)
    }

    fn words(&self, count: usize, uses_every_member: bool) -> Words {
        let member = |(class, nth): (Class, usize)| self.alphabet().set(class).examples().nth(nth);
        let distances = self.distances_to_accept();
        let classes: Vec<Class> = self.alphabet().classes().collect();
        let (mut words, mut steps) = (Vec::new(), 0);
        let mut next_length = distances[Self::START.index()];
        while let Some(length) = next_length.take() {
            let (mut word, mut pending) = (Vec::new(), vec![(Self::START, 0_usize, None)]);
            while let Some((state, depth, last)) = pending.pop() {
                word.truncate(depth.saturating_sub(1));
                word.extend(last.and_then(member));
                let sibling = last
                    .map(|(class, nth)| (class, nth + 1))
                    .filter(|&next| uses_every_member && member(next).is_some());
                pending.extend(sibling.map(|next| (state, depth, Some(next))));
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
                        Some(total) if total <= length => pending.push((to, depth + 1, Some((class, 0)))),
                        Some(total) => next_length = Some(next_length.map_or(total, |next: usize| next.min(total))),
                        None => {}
                    }
                }
            }
        }
        let spells_every_word = classes.iter().all(|&class| self.alphabet().set(class).as_single().is_some());
        Words { is_all: uses_every_member || words.is_empty() || spells_every_word, words }
    }

    /// The machine that accepts the other words over the same alphabet. With a class such as `[^a]`, that is all
    /// characters.
    pub fn complement(&self) -> Self {
        let complete = self.over_all_characters().as_ref().unwrap_or(self).completed();
        let tags = complete.states().map(|state| complete.tag(state).xor(Some(super::Tag::ACCEPT))).collect();
        let table = complete.states().flat_map(|state| complete.row(state)).copied().collect();
        Self::new(complete.alphabet().clone(), tags, table)
    }

    fn over_all_characters(&self) -> Option<Self> {
        let own = self.alphabet();
        own.class_of(char::MAX)?;
        let all = CharSet::default().complement();
        let alphabet = Alphabet::new(own.classes().map(|class| own.set(class)).chain([&all])).ok()?;
        let examples: Vec<char> = alphabet.classes().filter_map(|class| alphabet.set(class).example()).collect();
        let table = self.states().flat_map(|state| examples.iter().map(move |&next| self.step(state, next))).collect();
        Some(Self::new(alphabet, self.states().map(|state| self.tag(state)).collect(), table))
    }
}

impl Nfa {
    /// The word that was meant: `ε` or `λ` alone is the empty word, unless an edge can read that character.
    pub fn tape<'a>(&self, typed: &'a str) -> &'a str {
        meant_word(typed, self.edges().iter().flat_map(|edge| &edge.on))
    }
}

pub(crate) fn meant_word<'a, 's>(typed: &'a str, mut readable: impl Iterator<Item = &'s CharSet>) -> &'a str {
    let sign = ['ε', 'λ'].into_iter().find(|&sign| typed.chars().eq([sign]));
    if sign.is_some_and(|sign| !readable.any(|set| set.contains(sign))) { "" } else { typed }
}
