//! Global correction, an edit a step.

use std::rc::Rc;

use parsewalk_engine::general::{Correction, correct};
use parsewalk_engine::parsing::Repair;
use parsewalk_figure::*;
use parsewalk_notation::Route;

use crate::grammar::Study;
use crate::grammar::input::Input;
use crate::grammar::trees::{Drawing, NodeLook};
use crate::lesson::{Built, Lesson, built};
use crate::notice::notice;
use crate::words::{cause, count, good, made};
use crate::{Choice, Control, Outline};

/// Step n makes edit n − 1, and the tree follows them.
struct Correcting {
    study: Rc<Study>,
    input: Input,
    correction: Correction,
    drawing: Drawing,
}

pub(crate) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    let input = Input::of_route(&study, route)?;
    let Some(correction) = correct(study.grammar(), &input.tokens)? else {
        return notice("Global correction", "The grammar has no sentence at all, so no edit can help.", Vec::new());
    };
    let drawing = Drawing::new(correction.parse(study.grammar())?.tree);
    built(Correcting { study, input, correction, drawing })
}

impl Correcting {
    /// The input with the first `step` edits made on it.
    fn edited(&self, step: usize) -> Strip {
        let (study, mut cells, mut focus) = (&self.study, Vec::new(), 0);
        let mut edits = self.correction.edits.iter().zip(1..).take(step).peekable();
        for position in 0..=self.input.len() {
            let mut token = (position < self.input.len()).then(|| Cell::from(self.input.token(study, position)));
            while let Some((&(_, repair), at)) = edits.next_if(|((own, _), _)| *own == position) {
                let old =
                    token.take_if(|_| !matches!(repair, Repair::Insert(_))).map(|cell| cell.text.toned(Tone::Struck));
                let new = if let Repair::Insert(terminal) | Repair::Replace(terminal) = repair {
                    Some(study.symbol(terminal))
                } else {
                    None
                };
                focus = cells.len();
                cells.push(
                    Cell::from(Rich::join(old.into_iter().chain(new), " "))
                        .toned(if at == step { Tone::Step } else { Tone::Because })
                        .linked(Link::step(at)),
                );
            }
            cells.extend(token);
        }
        Strip::new(cells.len(), focus, |position| cells[position].clone())
    }
}

impl Lesson for Correcting {
    fn outline(&self) -> Outline {
        Outline::new(
            "Global correction",
            &[
                "for each stretch and nonterminal:",
                "  find its fewest edits",
                "read off those for the whole:",
                "  insert, delete or replace",
                "parse the result",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.correction.edits.len() + 1
    }

    fn controls(&self) -> Vec<Control> {
        let taking = Choice::new("Use it as the input", self.study.trying("parse", &self.correction.sentence));
        (!self.correction.edits.is_empty()).then_some(Control::Button(taking)).into_iter().collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let (study, edits) = (&self.study, &self.correction.edits);
        match step.checked_sub(1).map(|position| edits.get(position)) {
            None => Caption::new(
                1,
                format!(
                    "A parser's repair looks only at the place of the error. Weighing every way to change the whole input shows that it is {} from a sentence.",
                    count(edits.len(), "edit")
                ),
            ),
            Some(None) if edits.is_empty() => {
                Caption::new(4, rich!["The input ", good("is a sentence"), " already, so it needs no edit."])
            }
            Some(None) => Caption::new(
                4,
                rich![
                    format!("With {} the input becomes ", count(edits.len(), "edit")),
                    made(study.string(&self.correction.sentence)),
                    ", which parses. No fewer will do, though others may do as well."
                ],
            ),
            Some(Some(&(position, repair))) => {
                let token = rich![format!("token {}, ", position + 1), cause(self.input.token(study, position))];
                Caption::new(
                    3,
                    rich![
                        format!("Edit {step} "),
                        match repair {
                            Repair::Insert(terminal) if position == self.input.len() =>
                                rich!["inserts ", made(study.symbol(terminal)), " at the end."],
                            Repair::Insert(terminal) =>
                                rich!["inserts ", made(study.symbol(terminal)), " before ", token, "."],
                            Repair::Delete => rich!["deletes ", token, "."],
                            Repair::Replace(terminal) =>
                                rich!["replaces ", token, ", by ", made(study.symbol(terminal)), "."],
                        }
                    ],
                )
            }
        }
    }

    fn panels(&self, step: usize, _: &Viewport) -> Arrangement {
        let resting = Tone::Faded.when(step < self.last_step());
        let tree = self.drawing.draw_whole(&self.study, &self.input, &|node| {
            let own = &self.drawing.tree.nodes()[node];
            let is_new = own.symbol.terminal().is_some() && own.token.is_none();
            NodeLook { branches: resting, ..NodeLook::from(if is_new { Tone::Because } else { resting }) }
        });
        stacked![
            Share::Fit => Panel::new("input", "Input, with its edits", self.edited(step)),
            1.0 => Panel::new("tree", "Tree of the nearest sentence", tree),
        ]
    }
}
