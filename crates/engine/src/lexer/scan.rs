//! Longest match, in linear time.
//!
//! The plain method reads ahead and steps back, which is quadratic for rules like `a*b` and `a` on a run of `a`.
//! As Reps proposed, this one remembers where reading ahead came to nothing, and never goes that way again.

use rustc_hash::FxHashSet;

use super::Lexer;
use crate::regular::{Dfa, State, Tag};
use crate::{Limit, Recorder};

/// A piece of the input, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme {
    /// `None` for one character at which no rule matches.
    pub rule: Option<Tag>,
    /// Where it starts.
    pub start: usize,
    /// Where the next one starts.
    pub end: usize,
}

/// Why the head moves no further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The input is used up.
    End,
    /// The state has no move on the next character.
    NoMove,
    /// The next move was made from here before, and led to no accepting state.
    Hopeless,
}

/// A step of the scanner. States are those of the minimal DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanEvent {
    /// One more character was read, and led to this state.
    Read(State),
    /// Reading ends, and the head goes back to the last accepting position.
    Stop(Stop),
    /// The next lexeme is settled.
    Emit,
}

const DEAD_ENDS: Limit = Limit::new(10_000_000, "characters read ahead in vain");

impl Lexer {
    /// Cuts the whole input into lexemes, those that are to be skipped included.
    pub fn scan(&self, input: &str, recorder: &mut impl Recorder<ScanEvent>) -> Result<Vec<Lexeme>, Limit> {
        let dfa = &self.minimal.dfa;
        let mut lexemes = Vec::new();
        let mut dead_ends = DeadEnds::new(input.len());
        let mut since_accepting = Vec::new();
        let mut start = 0;
        while let Some(first) = input[start..].chars().next() {
            let mut lexeme = Lexeme { rule: None, start, end: start + first.len_utf8() };
            let (mut state, mut head) = (Dfa::START, start);
            let stop = loop {
                let Some(character) = input[head..].chars().next() else { break Stop::End };
                let Some(next) = dfa.step(state, character) else { break Stop::NoMove };
                (state, head) = (next, head + character.len_utf8());
                if dead_ends.contains(state, head) {
                    break Stop::Hopeless;
                }
                recorder.record(|| ScanEvent::Read(state));
                if let Some(rule) = dfa.tag(state) {
                    lexeme = Lexeme { rule: Some(rule), start, end: head };
                    since_accepting.clear();
                } else {
                    since_accepting.push((state, head));
                }
            };
            recorder.record(|| ScanEvent::Stop(stop));
            since_accepting.drain(..).for_each(|(state, head)| dead_ends.insert(state, head));
            DEAD_ENDS.check(dead_ends.others.len())?;

            lexeme.rule = lexeme.rule.map(|rule| self.table.get(&input[start..lexeme.end]).copied().unwrap_or(rule));
            lexemes.push(lexeme);
            recorder.record(|| ScanEvent::Emit);
            start = lexeme.end;
        }
        Ok(lexemes)
    }
}

/// States at positions. Nearly every position has one at most, so the first is kept apart, where it is quick to find.
struct DeadEnds {
    first: Vec<Option<State>>,
    others: FxHashSet<(State, u32)>,
}

impl DeadEnds {
    fn new(length: usize) -> Self {
        Self { first: vec![None; length + 1], others: FxHashSet::default() }
    }

    fn contains(&self, state: State, position: usize) -> bool {
        self.first[position].is_some_and(|first| first == state || self.others.contains(&(state, position as u32)))
    }

    fn insert(&mut self, state: State, position: usize) {
        if *self.first[position].get_or_insert(state) != state {
            self.others.insert((state, position as u32));
        }
    }
}
