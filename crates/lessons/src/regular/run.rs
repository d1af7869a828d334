//! Running a word on a finite automaton, a character a step.

mod dfa;
mod nfa;

use parsewalk_figure::*;

pub(crate) use self::dfa::DfaRun;
pub(crate) use self::nfa::NfaRun;
use crate::words::{accepted_or_rejected, word};

fn character(character: char) -> Rich {
    word(&character.to_string())
}

/// Step n has just read character n − 1.
fn tape(characters: &[char], step: usize, is_verdict: bool) -> Panel {
    let strip = Strip::new(characters.len(), step.saturating_sub(1), |position| {
        let tone = if position + 1 == step && !is_verdict { Tone::Because } else { Tone::Faded.when(position < step) };
        Cell::from(character(characters[position])).toned(tone).linked(Link::step(position + 1))
    });
    Panel::new("tape", "Input", strip).noted(if characters.is_empty() { "the empty word" } else { "" })
}

fn verdict(accepted: bool) -> (Tone, Rich) {
    let tone = if accepted { Tone::Good } else { Tone::Conflict };
    (tone, rich![", so the word is ", accepted_or_rejected(accepted), "."])
}
