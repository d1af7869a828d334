//! CYK: the conversion to Chomsky normal form where it is needed, and then the triangle, an entry a step.

use std::ops::Range;
use std::rc::Rc;

use parsewalk_engine::general::{Cyk, CykEvent};
use parsewalk_engine::transform::Transformation;
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use crate::Outline;
use crate::grammar::Study;
use crate::grammar::input::Input;
use crate::grammar::rewriting::Rewriting;
use crate::grammar::trees::{Drawing, NodeLook};
use crate::lesson::Lesson;
use crate::words::{bad, cause, cut, good, made};

pub(crate) struct Triangle {
    /// Its steps come first.
    conversion: Option<Rewriting>,
    /// In normal form.
    study: Rc<Study>,
    input: Input,
    events: Vec<CykEvent>,
    drawing: Option<Drawing>,
}

/// The order in which cells are filled.
fn order(span: &Range<usize>) -> (usize, usize) {
    (span.len(), span.start)
}

impl Triangle {
    pub(crate) fn new(given: Rc<Study>, route: &Route) -> Result<Self, Diagnostic> {
        let mut input = Input::of_route(&given, route)?;
        let conversion =
            Some(Rewriting::new(given.clone(), Transformation::ChomskyNormalForm)?).filter(Rewriting::changes_anything);
        let study = conversion.as_ref().map_or(&given, |conversion| &conversion.result).clone();
        input.tokens.iter_mut().for_each(|token| {
            *token = token.and_then(|terminal| study.grammar().terminal_named(given.grammar().name(terminal)))
        });
        let mut events = Vec::new();
        let drawing = Cyk::new(study.grammar(), &input.tokens, &mut events)?.tree(study.grammar()).map(Drawing::new);
        Ok(Self { conversion, study, input, events, drawing })
    }

    /// The step at which the empty triangle appears.
    fn opening(&self) -> usize {
        self.conversion.as_ref().map_or(0, Lesson::last_step)
    }

    fn event(&self, step: usize) -> Option<&CykEvent> {
        self.events.get(step.checked_sub(self.opening() + 1)?)
    }

    fn tokens(&self, span: Range<usize>) -> Rich {
        cut(span.map(|position| self.input.token(&self.study, position)), " ", 8)
    }

    fn cell(&self, span: Range<usize>, step: usize) -> Rich {
        let first = self.events.partition_point(|event| order(&event.span) < order(&span));
        let filled = self.events[first..]
            .iter()
            .zip(self.opening() + 1 + first..=step)
            .take_while(|(event, _)| event.span == span);
        let entry = |(event, at): (&CykEvent, usize)| {
            event
                .found
                .map_or_else(|| Rich::quiet("–"), |(id, _)| self.study.symbol(self.study.head(id)))
                .linked(Link::step(at))
        };
        cut(filled.map(entry), ",", 6)
    }

    fn triangle(&self, step: usize, viewport: &Viewport) -> Panel {
        let (length, event) = (self.input.len(), self.event(step));
        let halves = event.and_then(|event| {
            event
                .found
                .filter(|_| event.span.len() > 1)
                .map(|(_, split)| [event.span.start..split, split..event.span.end])
        });
        let heading = |position| {
            Cell::from(self.input.token(&self.study, position))
                .toned(Tone::Because.when(event.is_some_and(|event| event.span.contains(&position))))
        };
        let columns = [Column::right("Length", 6)]
            .into_iter()
            .chain((0..length).map(|position| Column::centred(heading(position), 5)));
        let table =
            TableSpec::new(columns.collect(), length, |row, column| {
                let Some(start) = column.checked_sub(1) else { return Rich::quiet(row + 1).into() };
                let span = start..start + row + 1;
                let tone =
                    match event {
                        Some(event) if event.span == span => Tone::Step,
                        None if step == self.last_step() && row + 1 == length && start == 0 => {
                            if self.drawing.is_some() { Tone::Good } else { Tone::Conflict }
                        }
                        _ => Tone::Because.when(halves.as_ref().is_some_and(|halves| halves.contains(&span))),
                    };
                Cell::from(self.cell(span, step)).toned(tone)
            });
        let focus = event
            .map(|event| (event.span.len() - 1, event.span.start + 1))
            .or((step == self.last_step() && length > 0).then(|| (length - 1, 1)));
        table.focus(focus).panel("triangle", "The triangle", viewport).noted("who derives the stretch that starts here")
    }
}

impl Lesson for Triangle {
    fn outline(&self) -> Outline {
        Outline::new(
            "CYK",
            &[
                "bring it into Chomsky normal form",
                "for each token a: add A if A → a",
                "for each longer stretch and split:",
                "  add A if A → B C, with B in the",
                "  left part and C in the right",
                "accept if the whole has the start",
            ],
        )
        .with_milestone("Next row")
    }

    fn last_step(&self) -> usize {
        self.opening() + self.events.len() + 1
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let row = self.event(step + 1).map_or(0, |event| event.span.len());
        Some(self.opening() + self.events.partition_point(|event| event.span.len() <= row))
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        if let Some(conversion) = self.conversion.as_ref().filter(|_| step < self.opening()) {
            let opening = "CYK needs a grammar in Chomsky normal form, with bodies of two nonterminals or one terminal. So this one is converted first.";
            return Caption::new(0, if step == 0 { opening.into() } else { conversion.caption(step).narration });
        }
        let start = study.symbol(study.grammar().start());
        let Some(CykEvent { span, found, .. }) = self.event(step) else {
            let (has, verdict) =
                if self.drawing.is_some() { ("", good("accepted")) } else { ("not ", bad("rejected")) };
            return match self.input.len() {
                _ if step == self.opening() => Caption::new(
                    0,
                    "The grammar is in Chomsky normal form. Each cell will hold the nonterminals that derive one stretch of the input, shortest stretches first.",
                ),
                0 => Caption::new(
                    5,
                    rich!["The input is empty, and ε is ", has, "a body of ", start, ". So it is ", verdict, "."],
                ),
                _ => Caption::new(
                    5,
                    rich![
                        "The start symbol ",
                        start,
                        " is ",
                        has,
                        "in the cell for the whole input, so the input is ",
                        verdict,
                        "."
                    ],
                ),
            };
        };
        match (*found, span.len()) {
            (None, 1) => Caption::new(
                1,
                rich!["No production has the body ", cause(self.tokens(span.clone())), ", so its cell stays empty."],
            ),
            (None, _) => Caption::new(
                2,
                rich![
                    "No split of ",
                    cause(self.tokens(span.clone())),
                    " has two halves that make up a body, so its cell stays empty."
                ],
            ),
            (Some((id, _)), 1) => study.about(
                id,
                1,
                rich![
                    study.production(id),
                    " derives token ",
                    (span.start + 1).to_string(),
                    ", so ",
                    made(study.symbol(study.head(id))),
                    " enters its cell."
                ],
            ),
            (Some((id, split)), _) => {
                let half = |position: usize, part| {
                    rich![cause(study.symbol(study.body(id)[position])), " derives ", self.tokens(part)]
                };
                study.about(
                    id,
                    3,
                    rich![
                        half(0, span.start..split),
                        " and ",
                        half(1, split..span.end),
                        ". By ",
                        study.production(id),
                        ", ",
                        made(study.symbol(study.head(id))),
                        " derives the two together."
                    ],
                )
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        if let Some(conversion) = self.conversion.as_ref().filter(|_| step < self.opening()) {
            return conversion.panels(step, viewport);
        }
        let study = &self.study;
        let beside = match self.drawing.as_ref().filter(|_| step == self.last_step()) {
            Some(drawing) => Panel::new(
                "tree",
                "A tree, in normal form",
                drawing.draw_whole(study, &self.input, &|_| NodeLook::default()),
            ),
            None => study.productions_panel(
                self.event(step).and_then(|event| event.found).map(|(id, _)| (id, cause(study.production(id)))),
                viewport,
            ),
        };
        row![1.7 => self.triangle(step, viewport), 1.0 => beside]
    }
}
