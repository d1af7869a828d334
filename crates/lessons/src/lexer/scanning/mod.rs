//! The scanner at work: a character read, the stop, and the token are a step each.

mod panels;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::lexer::{Lexeme, ScanEvent, Stop};
use parsewalk_engine::regular::{Dfa, State};
use parsewalk_figure::*;
use parsewalk_notation::lines_and_columns;

use super::Form;
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::stages::DfaChart;
use crate::words::{all_of, cause, count, made, word};

const CHARACTERS: Limit = Limit::new(600_000, "characters in a scan that is shown");
const STEPS: Limit = Limit::new(4_000_000, "steps in a scan that is shown");

/// Where the scanner stands after an event. Positions count characters.
#[derive(Clone, Copy)]
struct Moment {
    event: ScanEvent,
    lexeme: u32,
    start: u32,
    head: u32,
    state: State,
    /// The last accepting position, with its state.
    accepted: Option<(u32, State)>,
}

/// A row of the token list.
struct Listed {
    lexeme: usize,
    step: usize,
    place: (usize, usize),
}

/// Step n shows moment n − 1.
pub(super) struct Scanning {
    form: Rc<Form>,
    chart: DfaChart,
    input: String,
    characters: Vec<char>,
    lexemes: Vec<Lexeme>,
    moments: Vec<Moment>,
    tokens: Vec<Listed>,
}

impl Scanning {
    pub(super) fn new(form: Rc<Form>, input: &str) -> Result<Self, Limit> {
        let characters: Vec<char> = input.chars().collect();
        CHARACTERS.check(characters.len())?;
        let mut events = Vec::new();
        let lexemes = form.lexer.scan(input, &mut events)?;
        STEPS.check(events.len())?;
        let dfa = &form.lexer.minimal().dfa;
        let mut at = Moment { event: ScanEvent::Emit, lexeme: 0, start: 0, head: 0, state: Dfa::START, accepted: None };
        let (mut moments, mut tokens) = (Vec::with_capacity(events.len()), Vec::new());
        for event in events {
            at.event = event;
            match event {
                ScanEvent::Read(state) => {
                    (at.state, at.head) = (state, at.head + 1);
                    at.accepted = dfa.tag(state).map(|_| (at.head, state)).or(at.accepted);
                }
                ScanEvent::Stop(_) => {}
                ScanEvent::Emit => (at.head, at.state) = at.accepted.unwrap_or((at.start + 1, Dfa::START)),
            }
            moments.push(at);
            if event == ScanEvent::Emit {
                let lexeme = at.lexeme as usize;
                tokens.extend((!form.rules.skips(&lexemes[lexeme])).then_some(Listed {
                    lexeme,
                    step: moments.len(),
                    place: (0, 0),
                }));
                at = Moment { lexeme: at.lexeme + 1, start: at.head, state: Dfa::START, accepted: None, ..at };
            }
        }
        Limit::TOKENS.check(tokens.len())?;
        let places: Vec<_> = lines_and_columns(input, tokens.iter().map(|token| lexemes[token.lexeme].start)).collect();
        tokens.iter_mut().zip(places).for_each(|(token, place)| token.place = place);
        Ok(Self {
            chart: form.stages.minimal(false)?,
            form,
            input: input.to_owned(),
            characters,
            lexemes,
            moments,
            tokens,
        })
    }

    fn moment(&self, step: usize) -> Option<Moment> {
        self.moments.get(step.checked_sub(1)?).copied()
    }

    /// The state in which a step begins.
    fn state_before(&self, step: usize) -> State {
        self.moment(step - 1).filter(|before| before.event != ScanEvent::Emit).map_or(Dfa::START, |before| before.state)
    }

    fn text(&self, from: u32, to: u32) -> Rich {
        word(&self.characters[from as usize..to as usize].iter().take(41).collect::<String>())
    }

    fn token_at(&self, state: State) -> Rich {
        self.chart.graph.dfa.tag(state).map(|rule| self.form.token(rule)).unwrap_or_default()
    }

    fn explain_read(&self, at: Moment, step: usize) -> Caption {
        let graph = &self.chart.graph;
        let lead = if at.head == at.start + 1 { rich!["A new lexeme starts. In "] } else { rich!["In "] };
        let moved = rich![
            lead,
            graph.name(self.state_before(step)),
            ", reading ",
            cause(self.text(at.head - 1, at.head)),
            " leads to ",
            made(graph.name(at.state))
        ];
        match at.accepted {
            Some((end, _)) if end == at.head => Caption::new(
                3,
                rich![
                    moved,
                    ", which accepts. So far ",
                    self.text(at.start, end),
                    " is a match for ",
                    self.token_at(at.state),
                    ", but a longer one may follow."
                ],
            ),
            Some((end, _)) => Caption::new(
                2,
                rich![moved, ", which does not accept. The last match is still ", self.text(at.start, end), "."],
            ),
            None => Caption::new(2, rich![moved, ", which does not accept. Nothing has matched yet."]),
        }
    }

    fn explain_stop(&self, at: Moment, stop: Stop) -> Rich {
        let state = self.chart.graph.name(at.state);
        let why = match stop {
            Stop::End => rich!["The input is used up."],
            Stop::NoMove => rich![state, " has no move on ", cause(self.text(at.head, at.head + 1)), "."],
            Stop::Hopeless => rich![
                "From ",
                state,
                ", the next move joins a way that an earlier try followed without a match, so the scanner stops."
            ],
        };
        match at.accepted {
            Some((end, _)) if end == at.head => {
                rich![why, " The longest match is ", made(self.text(at.start, end)), "."]
            }
            Some((end, _)) => rich![
                why,
                format!(" The head steps back {} to the last match, ", count((at.head - end) as usize, "character")),
                made(self.text(at.start, end)),
                ", and ",
                self.text(end, at.head),
                " will be read again."
            ],
            None => rich![why, " No accepting state was passed, so no rule matches here."],
        }
    }

    fn explain_token(&self, at: Moment) -> Caption {
        let (form, lexeme) = (&self.form, &self.lexemes[at.lexeme as usize]);
        let (text, shown) = (&self.input[lexeme.start..lexeme.end], self.text(at.start, at.head));
        let Some(rule) = lexeme.rule else {
            return Caption::new(
                6,
                rich![
                    shown.toned(Tone::Conflict),
                    " starts no token, so it is an error token. Scanning goes on right after it."
                ],
            );
        };
        let rivals: Vec<_> = form.lexer.matching_rules(text).into_iter().filter(|&other| other != rule).collect();
        let token = made(form.token(rule));
        let narration = match rivals[..] {
            _ if form.rules.skips(lexeme) => rich![shown, " matches ", token, ", so it is dropped."],
            [host, ..] if form.lexer.table().contains_key(text) => rich![
                shown,
                " matches ",
                form.token(host),
                ", but it is in the table of reserved words, so the token is ",
                token,
                "."
            ],
            [] => rich![shown, " becomes the token ", token, ". The next lexeme starts right after it."],
            _ => rich![
                shown,
                " matches ",
                all_of([rule].into_iter().chain(rivals).map(|rule| form.token(rule))),
                " at the same length. ",
                token,
                " wins, since its rule comes first."
            ],
        };
        Caption::new(5, narration).marking(form.rules.rules[rule.index()].span.range(), Tone::Step)
    }
}

impl Lesson for Scanning {
    fn outline(&self) -> Outline {
        let pseudocode = [
            "while input is left:",
            "  from the start state,",
            "  read while there is a move",
            "    if it accepts, note the place",
            "  go back to the last note",
            "  emit its token",
            "  with no note, emit an error",
        ];
        Outline::new("Longest match", &pseudocode).with_milestone("Next token")
    }

    fn last_step(&self) -> usize {
        self.moments.len() + 1
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        self.tokens.get(self.tokens.partition_point(|token| token.step <= step)).map(|token| token.step)
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(at) = self.moment(step) else {
            if step == 0 {
                return Caption::new(
                    None,
                    "The scanner reads as far as the DFA can go, then steps back to the last place where it accepted. That is the longest match.",
                );
            }
            let errors = self.tokens.iter().filter(|token| self.lexemes[token.lexeme].rule.is_none()).count();
            let faults = if errors > 0 { format!(" and {}", count(errors, "error")) } else { String::new() };
            return Caption::new(
                0,
                format!(
                    "The input is used up. Its {} gave {}{faults}.",
                    count(self.characters.len(), "character"),
                    count(self.tokens.len() - errors, "token")
                ),
            );
        };
        match at.event {
            ScanEvent::Read(_) => self.explain_read(at, step),
            ScanEvent::Stop(stop) => Caption::new(4, self.explain_stop(at, stop)),
            ScanEvent::Emit => self.explain_token(at),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        stacked![
            Share::Fit => self.tape(step),
            1.0 => row![8.0 => self.dfa_panel(step), 3.0 => self.token_list(step, viewport)],
        ]
    }
}
