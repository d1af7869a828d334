//! A language against the reference: exactly where both are regular, and else word by word up to a length.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::OnceLock;

use parsewalk_engine::general::Sentences;
use parsewalk_engine::grammar::{Grammar, Rule, Word};
use parsewalk_engine::pushdown::Pda;
use parsewalk_engine::regular::{CharSet, Dfa, compare, from_right_linear};
use parsewalk_engine::{Limit, Silent};

use super::language::{Language, minimal};

/// The reference is listed until it has this many words. That bounds the work on each submission.
const MOST_WORDS: usize = 1500;
/// A machine is not run on more words than this, times its moves.
const MOST_TRIALS: usize = 40_000;
/// Of a larger class, only so many characters are tried.
const MOST_CHARACTERS: usize = 64;
const TOO_LARGE: Limit = Limit::new(MOST_WORDS, "words in a comparison, before it gets past the empty word");

pub(super) enum Outcome {
    Equivalent,
    AgreesUpTo(usize),
    /// No shorter word does.
    Differs {
        word: String,
        is_in_reference: bool,
    },
}

/// The words of each length in turn. They stop where there are too many; a finite language goes on with empty sets.
type Levels<'a> = Box<dyn Iterator<Item = BTreeSet<String>> + 'a>;

pub(super) struct Reference {
    language: Language,
    dfa: Option<Dfa>,
    length: usize,
    /// By characters, and by tokens.
    words: [OnceLock<Vec<BTreeSet<String>>>; 2],
}

impl Reference {
    pub(super) fn new(language: Language, length: usize) -> Self {
        Self { dfa: regular(&language).map(Cow::into_owned), language, length, words: Default::default() }
    }

    pub(super) fn compare(&self, submitted: &Language) -> Result<Outcome, Limit> {
        // Two grammars that have terminals such as `id` are compared token by token.
        let by_tokens = match (&self.language, submitted) {
            (Language::Grammar(own), Language::Grammar(other)) => has_long_terminal(own) && has_long_terminal(other),
            _ => false,
        };
        if let Some((own, other)) =
            self.dfa.as_ref().filter(|_| !by_tokens).and_then(|own| Some((own, regular(submitted)?)))
        {
            let witness = compare(own, &other, &mut Silent)?.witness;
            return Ok(witness
                .map_or(Outcome::Equivalent, |word| Outcome::Differs { is_in_reference: own.accepts(&word), word }));
        }

        let wanted = self.words[usize::from(by_tokens)].get_or_init(|| {
            let mut total = 0;
            let has_room = |level: &BTreeSet<String>| {
                total += level.len();
                total - level.len() < MOST_WORDS
            };
            with_levels(&self.language, by_tokens, |levels| levels.take(self.length + 1).take_while(has_room).collect())
        });
        with_levels(submitted, by_tokens, |levels| {
            let mut checked = None;
            for (length, (wanted, found)) in wanted.iter().zip(levels).enumerate() {
                // A machine's list leaves out most of a large class, so its "no" is asked for again.
                let missing = wanted.difference(&found).find(|word| !accepts(submitted, word)).map(|word| (word, true));
                let extra =
                    || found.difference(wanted).find(|word| !accepts(&self.language, word)).map(|word| (word, false));
                if let Some((word, is_in_reference)) = missing.or_else(extra) {
                    return Ok(Outcome::Differs { word: word.clone(), is_in_reference });
                }
                checked = Some(length);
            }
            checked.map(Outcome::AgreesUpTo).ok_or(TOO_LARGE)
        })
    }
}

fn regular(language: &Language) -> Option<Cow<'_, Dfa>> {
    match language {
        Language::Regular(dfa) => Some(Cow::Borrowed(dfa)),
        Language::Grammar(grammar) => minimal(&from_right_linear(grammar).ok()?.nfa).ok().map(Cow::Owned),
        Language::Pushdown(_) => None,
    }
}

/// A grammar's list is complete, so a word that it lacks is not in its language.
fn accepts(language: &Language, word: &str) -> bool {
    match language {
        Language::Regular(dfa) => dfa.accepts(word),
        Language::Grammar(_) => false,
        Language::Pushdown(pda) => pda.run(&word.chars().collect::<Vec<_>>()).is_ok_and(|run| run.accepted),
    }
}

fn has_long_terminal(grammar: &Grammar) -> bool {
    grammar.terminals().any(|terminal| grammar.name(terminal).chars().nth(1).is_some())
}

fn with_levels<T>(language: &Language, by_tokens: bool, use_them: impl FnOnce(Levels) -> T) -> T {
    match language {
        Language::Regular(dfa) => {
            let sets = dfa.alphabet().classes().map(|class| dfa.alphabet().set(class));
            let distances = dfa.distances_to_accept();
            let end = |word: &[char]| word.iter().try_fold(Dfa::START, |state, &next| dfa.step(state, next));
            use_them(by_trial(sets, MOST_TRIALS, move |word| {
                Some(end(word).and_then(|state| distances[state.index()]).map(|distance| distance == 0))
            }))
        }
        Language::Pushdown(pda) => {
            let sets = pda.transitions.iter().flat_map(|made| &made.read);
            use_them(by_trial(sets, MOST_TRIALS / pda.transitions.len().max(10), |word| try_on(pda, word)))
        }
        Language::Grammar(grammar) if by_tokens => use_them(sentences(grammar, " ")),
        Language::Grammar(grammar) => use_them(sentences(&by_characters(grammar), "")),
    }
}

fn sentences<'a>(grammar: &'a Grammar, gap: &'a str) -> Levels<'a> {
    let levels = Sentences::new(grammar).chain(std::iter::repeat_with(|| Ok(Vec::new()))).map_while(Result::ok);
    Box::new(levels.map(move |level| {
        level
            .iter()
            .map(|sentence| sentence.iter().map(|&token| grammar.name(token)).collect::<Vec<_>>().join(gap))
            .collect()
    }))
}

/// The same grammar with a terminal for each character.
fn by_characters(grammar: &Grammar) -> Grammar {
    let spell = |word: Word| match word {
        Word::Terminal(name) => name.chars().map(|character| Word::Terminal(character.into())).collect(),
        nonterminal => vec![nonterminal],
    };
    let rules: Vec<Rule> = grammar
        .rules()
        .into_iter()
        .map(|rule| Rule::new(rule.head, rule.body.into_iter().flat_map(spell).collect()))
        .collect();
    Grammar::new(grammar.name(grammar.start()), &rules, &[])
}

/// Whether the word is accepted, or `Some(None)` if no word that starts so can be, or `None` past a limit.
fn try_on(pda: &Pda, word: &[char]) -> Option<Option<bool>> {
    let run = pda.run(word).ok()?;
    let read = |transition: &usize| pda.transitions[*transition].read.len();
    let longest_read = (0..pda.transitions.len()).map(|transition| read(&transition)).max().unwrap_or(0).max(1);
    let is_hopeless = run.moves.is_some_and(|moves| moves.iter().map(read).sum::<usize>() + longest_read <= word.len());
    Some((!is_hopeless).then_some(run.accepted))
}

/// Lengthens every word that may yet be accepted by every character. `trial` answers as [`try_on`] does.
fn by_trial<'a>(
    sets: impl Iterator<Item = &'a CharSet>,
    mut budget: usize,
    trial: impl Fn(&[char]) -> Option<Option<bool>> + 'a,
) -> Levels<'a> {
    let characters = |set: &'a CharSet| {
        set.ranges().iter().flat_map(|&(low, high)| low..=high).take(MOST_CHARACTERS).chain(set.example())
    };
    let alphabet: BTreeSet<char> = sets.flat_map(characters).collect();
    let mut live: Option<Vec<Vec<char>>> = None;
    Box::new(std::iter::from_fn(move || {
        budget = budget.checked_sub(live.as_ref().map_or(0, |live| live.len() * alphabet.len()))?;
        let lengthened = |live: Vec<Vec<char>>| {
            live.iter().flat_map(|word| alphabet.iter().map(move |next| [&word[..], &[*next]].concat())).collect()
        };
        let (mut accepted, mut still_live) = (BTreeSet::new(), Vec::new());
        for word in live.take().map_or(vec![Vec::new()], lengthened) {
            let Some(is_accepted) = trial(&word)? else { continue };
            accepted.extend(is_accepted.then(|| String::from_iter(&word)));
            still_live.push(word);
        }
        live = Some(still_live);
        Some(accepted)
    }))
}
