//! A list of words tested at once, beside the shortest that are accepted and rejected.

use std::collections::BTreeSet;

use parsewalk_engine::Limit;
use parsewalk_engine::pushdown::Pda;
use parsewalk_engine::regular::CharSet;
use parsewalk_figure::*;
use parsewalk_notation::Route;

use super::Finite;
use crate::lesson::{Lesson, result_of};
use crate::words::{all_of, bad, count, good, made, word};
use crate::{Control, Field, Outline};

const WORDS: Limit = Limit::new(1000, "words in a list");
const SHORTEST: usize = 8;
/// A pushdown automaton is tried on every member of a class up to this size.
const MOST_MEMBERS: usize = 10;

pub(crate) fn field() -> Control {
    Control::Field(Field::lines("Words", "words", "One a line; ε for the empty word"))
}

/// Step n tests word n − 1. The two lists of shortest words follow.
pub(crate) struct WordList {
    words: Vec<(String, bool)>,
    /// Accepted, then rejected.
    shortest: [Shortest; 2],
    run_view: String,
}

struct Shortest {
    words: Vec<String>,
    /// What is known of the words that are not listed, if there are fewer than were looked for.
    rest: Option<String>,
}

impl WordList {
    pub(super) fn of_finite(finite: &Finite, route: &Route) -> Result<Self, Limit> {
        let dfa = &finite.stages.minimised()?.dfa;
        let shortest = [dfa, &dfa.complement()].map(|dfa| {
            let found = dfa.shortest_words(SHORTEST);
            Shortest { words: found.words, rest: found.is_all.then(|| "Over this alphabet, that is all.".to_owned()) }
        });
        Self::new(route, shortest, finite.view("run"), |word| Ok(dfa.accepts(word)))
    }

    /// The shortest words are found by trying short ones, as many as can be tried at once.
    pub(crate) fn of_pushdown(pda: &Pda, route: &Route) -> Result<Self, Limit> {
        let budget = (60_000 / pda.transitions.len().max(20)).max(1);
        let accepts = |word: &str| Ok(pda.run(&pda.tape(word))?.accepted);
        let members = |set: &CharSet| {
            set.ranges().iter().flat_map(|&(low, high)| low..=high).take(MOST_MEMBERS + 1).collect::<Vec<_>>()
        };
        let sets = || pda.transitions.iter().flat_map(|made| &made.read);
        let is_large = |set: &&CharSet| members(set).len() > MOST_MEMBERS;
        let large = sets().filter(is_large).filter_map(CharSet::example);
        let alphabet: BTreeSet<char> = sets().filter(|set| !is_large(set)).flat_map(members).chain(large).collect();
        let caveat = sets().any(|set| is_large(&set)).then_some("One character stands for each large class.");
        let (mut found, mut level, mut tried, mut length) = ([Vec::new(), Vec::new()], vec![String::new()], 0, 0);
        loop {
            for word in &level {
                found[usize::from(!accepts(word)?)].push(word.clone());
            }
            tried += level.len();
            if found.iter().all(|words| words.len() >= SHORTEST)
                || tried + level.len() * alphabet.len() > budget
                || length == 20
            {
                break;
            }
            level = level
                .iter()
                .flat_map(|word| alphabet.iter().map(move |character| format!("{word}{character}")))
                .collect();
            length += 1;
        }
        let shortest = found.map(|mut words| {
            words.truncate(SHORTEST);
            Shortest {
                rest: caveat
                    .map(str::to_owned)
                    .or((words.len() < SHORTEST).then(|| format!("Words longer than {length} were not tried."))),
                words,
            }
        });
        Self::new(route, shortest, "pda-run".to_owned(), accepts)
    }

    /// Without a list, the input is the one word.
    fn new(
        route: &Route,
        shortest: [Shortest; 2],
        run_view: String,
        accepts: impl Fn(&str) -> Result<bool, Limit>,
    ) -> Result<Self, Limit> {
        let list = route.get("words").filter(|list| !list.trim().is_empty()).unwrap_or(route.input());
        let words: Vec<&str> = list
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .map(|line| if matches!(line, "ε" | "λ") { "" } else { line })
            .collect();
        WORDS.check(words.len())?;
        Limit::TOKENS.check(words.iter().map(|word| word.chars().count()).sum())?;
        let words =
            words.into_iter().map(|word| Ok((word.to_owned(), accepts(word)?))).collect::<Result<_, Limit>>()?;
        Ok(Self { words, shortest, run_view })
    }

    fn run_of(&self, word: &str) -> Link {
        Link::change(result_of(&self.run_view).set("input", word))
    }
}

fn verdict(accepted: bool) -> Rich {
    if accepted { good("✓ accepted") } else { bad("✕ rejected") }
}

impl Lesson for WordList {
    fn outline(&self) -> Outline {
        Outline::new(
            "Testing words",
            &["run each word of the list", "list the shortest accepted", "list the shortest rejected"],
        )
    }

    fn last_step(&self) -> usize {
        self.words.len() + 2
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(position) = step.checked_sub(1) else {
            return Caption::new(
                None,
                format!(
                    "The list has {}. Type more in the box on the left, and click any word to watch its run.",
                    count(self.words.len(), "word")
                ),
            );
        };
        if let Some((text, accepted)) = self.words.get(position) {
            let why = if *accepted {
                ": a run reads all of it and ends by accepting."
            } else {
                ": no run that reads all of it ends by accepting."
            };
            return Caption::new(
                0,
                rich![made(word(text)), " is ", if *accepted { "accepted" } else { "rejected" }, why],
            );
        }
        let which = position - self.words.len();
        let (Shortest { words, rest }, kind) = (&self.shortest[which], ["accepted", "rejected"][which]);
        let listed = match words.len() {
            0 => rich![format!("No {kind} word was found.")],
            1 => rich![format!("The shortest {kind} word is "), word(&words[0]), "."],
            _ => rich![
                format!("The shortest {kind} words are "),
                all_of(words.iter().take(4).map(|text| word(text))),
                "."
            ],
        };
        let accepted = self.words.iter().filter(|(_, accepted)| *accepted).count();
        let tally = if which == 1 && self.words.len() > 1 {
            format!(" The machine accepts {accepted} of your {} words.", self.words.len())
        } else {
            String::new()
        };
        Caption::new(
            1 + which,
            rich![
                listed,
                rest.as_ref().filter(|_| words.len() <= 4).map_or(String::new(), |rest| format!(" {rest}")),
                tally
            ],
        )
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let table = TableSpec::new(
            vec![Column::left("Word", 16), Column::left("Verdict", 10)],
            self.words.len(),
            |row, column| {
                let (text, accepted) = &self.words[row];
                let shown = if column == 0 {
                    word(text)
                } else if row < step {
                    verdict(*accepted)
                } else {
                    Rich::default()
                };
                Cell::from(shown).linked(self.run_of(text))
            },
        );
        let list = |which: usize, id, title| {
            let Shortest { words, rest } = &self.shortest[which];
            let lines = words
                .iter()
                .map(|text| Line::from(word(text)).linked(self.run_of(text)))
                .chain(rest.iter().map(|rest| Line::from(rest.as_str()).toned(Tone::Faded)));
            Panel::new(id, title, Text::new(lines.filter(|_| step > self.words.len() + which)))
        };
        let current = step.checked_sub(1).filter(|&row| row < self.words.len());
        row![
            3.0 => table
                .current_row(current, Tone::Step)
                .panel("words", "Your words", viewport)
                .noted("click a word to see its run"),
            2.0 => list(0, "accepted", "Shortest accepted"),
            2.0 => list(1, "rejected", "Shortest rejected"),
        ]
    }
}
