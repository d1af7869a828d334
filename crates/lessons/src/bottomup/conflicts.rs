//! One conflict explained: its items, an input that reaches it, a derivation for each action, and its cause.

use std::rc::Rc;

use parsewalk_engine::bottomup::{Action, ConflictCause, Explainer, Explanation, LrMethod, LrState, LrTable};
use parsewalk_engine::grammar::{Symbol, Terminal};
use parsewalk_figure::*;
use parsewalk_notation::Route;

use super::declarations::declarations;
use super::grid::{conflict_kind, describe};
use super::trials::trials;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::grammar::input::Input;
use crate::grammar::trees::{Drawing, NodeLook};
use crate::lesson::{Built, Lesson, built, result_of, setting};
use crate::notice::notice;
use crate::words::{bad, cause, good, made, number, offer};
use crate::{Choice, Control, Outline};

/// How many conflicts the menu lists on each side of the current one.
const MENU_REACH: usize = 100;

const ITEMS: usize = 0;
const INPUT: usize = 1;
/// Then a step for each side.
const SIDES: usize = 2;
const CAUSE: usize = 4;

struct Explaining {
    study: Rc<Study>,
    table: LrTable,
    number: usize,
    cell: (LrState, Terminal),
    explanation: Explanation,
    drawings: Vec<Option<Drawing>>,
    remedies: Vec<Line>,
}

/// The link's `conflict` counts from 1, row by row.
pub(crate) fn lesson(study: Rc<Study>, method: LrMethod, route: &Route) -> Built {
    let table = study.tables.lr_table(method)?.clone();
    let Some(last) = table.conflicts().len().checked_sub(1) else {
        let weaker = LrMethod::ALL
            .into_iter()
            .filter(|&other| other < method && study.tables.lr(other).is_ok_and(|own| own.conflicts > 0));
        let lines = weaker
            .map(|other| offer(format!("See those of the {} table", other.label()), setting("method", other.key())));
        let lines = lines.chain([offer("Compare the four methods", result_of("lr-compare"))]).collect();
        return notice(
            "Conflicts",
            rich![format!("The {} table has ", method.label()), good("no conflict"), "."],
            lines,
        );
    };
    let number =
        route.get("conflict").and_then(|text| text.parse::<usize>().ok()).unwrap_or(1).saturating_sub(1).min(last);
    let cell = table.conflicts()[number];
    let explanation = Explainer::new(study.grammar(), study.sets(), &table).explain(cell.0, cell.1);
    let drawings = explanation
        .sides
        .iter()
        .map(|side| side.example.as_ref().map(|example| Drawing::new(example.tree.clone())))
        .collect();

    let mut remedies = trials(&study, &table, cell, &explanation, &Choices::of_route(route));
    let stronger =
        |method: LrMethod| offer(format!("Use {}", method.label()), result_of("lr-table").set("method", method.key()));
    match explanation.cause {
        ConflictCause::NoLookahead => remedies.push(stronger(LrMethod::Slr1)),
        ConflictCause::CoarseFollow => remedies.push(stronger(LrMethod::Lalr1)),
        ConflictCause::Merge => remedies.push(stronger(LrMethod::Lr1)),
        ConflictCause::Useless => {
            remedies.push(offer("Remove useless symbols", result_of("transform").set("op", "useless")))
        }
        _ => remedies.extend(declarations(&study, &table, cell, route.source())),
    }
    built(Explaining { study, table, number, cell, explanation, drawings, remedies })
}

impl Explaining {
    /// Two reductions are told apart by their productions.
    fn doing(&self, action: Action) -> Rich {
        match action {
            Action::Shift(_) => "Shifting".into(),
            Action::Accept => "Accepting".into(),
            Action::Reduce(_) if matches!(self.explanation.sides[0].action, Action::Shift(_)) => "Reducing".into(),
            Action::Reduce(id) => rich!["Reducing by ", self.study.production(id)],
        }
    }

    /// In place of the tree of an action that no derivation needs.
    fn refutation(&self, action: Action) -> Vec<Line> {
        let (study, on) = (&self.study, self.study.symbol(self.cell.1));
        let lack =
            rich![format!("No derivation takes this action in state {} with ", self.cell.0.index()), &on, " next."];
        let Action::Reduce(id) = action else { return vec![lack.into()] };
        let follow = study.follow_of(study.head(id));
        let why = match self.explanation.cause {
            ConflictCause::NoLookahead => {
                rich!["It is in the table only because LR(0) does not look at ", &follow, "."]
            }
            ConflictCause::CoarseFollow => rich![on, " is in ", &follow, " because of another place in the grammar."],
            _ => return vec![lack.into()],
        };
        vec![lack.into(), why.into(), Line::default(), offer(rich!["See how ", follow, " is made"], result_of("sets"))]
    }

    fn input(&self) -> Option<Rich> {
        let input = self.explanation.input.as_ref()?;
        let form: Vec<Symbol> = input.iter().chain([&self.cell.1]).map(|&terminal| terminal.into()).collect();
        Some(self.study.dotted(&form, input.len()))
    }

    fn explain_cause(&self) -> Rich {
        let (study, on) = (&self.study, cause(self.study.symbol(self.cell.1)));
        let wrong =
            self.explanation.sides.iter().find(|side| side.example.is_none()).and_then(|side| side.items.first());
        let head = wrong.map(|item| study.head(item.production()));
        let name = head.map(|head| study.symbol(head)).unwrap_or_default();
        match self.explanation.cause {
            ConflictCause::Ambiguity => rich![
                "Both trees derive ",
                made(study.string(self.explanation.ambiguous_sentence().unwrap_or_default())),
                ", so the grammar is ",
                bad("ambiguous"),
                ", and no lookahead can help."
            ],
            ConflictCause::NoLookahead => rich![
                "LR(0) reduces whatever comes next, but ",
                on,
                " never follows ",
                name,
                ". SLR(1) looks at FOLLOW, and so tells the two apart."
            ],
            ConflictCause::CoarseFollow => rich![
                "FOLLOW is too coarse: ",
                on,
                " follows ",
                name,
                " somewhere in the grammar, but never in this state. LALR(1) keeps lookaheads for each state."
            ],
            ConflictCause::Merge => rich![
                "Each reduction is right on ",
                on,
                " after a different stack. LR(1) keeps those stacks in two states; the conflict comes from merging them."
            ],
            ConflictCause::MoreLookahead { search_stopped: false } => rich![
                "The same stack and the same token allow both, and the derivations part only after ",
                on,
                ". One token of lookahead is not enough."
            ],
            ConflictCause::MoreLookahead { .. } => rich![
                "The same stack and token allow both, so one token of lookahead is not enough. The search for a sentence with both trees stopped at its bound, so the grammar may also be ambiguous."
            ],
            ConflictCause::Useless => rich![
                "A production that derives no sentence takes part, so no input needs both actions. Removing the useless symbols settles them."
            ],
            _ => rich!["The search stopped at its bound before it could tell what causes this conflict."],
        }
    }

    fn tree(&self, position: usize, step: usize) -> Panel {
        let (study, side) = (&self.study, &self.explanation.sides[position]);
        let (id, title) = (["first", "second"][position], format!("{} is right", self.doing(side.action)));
        let Some((example, drawing)) = side.example.as_ref().zip(self.drawings[position].as_ref()) else {
            let lines = if step >= SIDES + position { self.refutation(side.action) } else { Vec::new() };
            return Panel::new(id, format!("{} is never right here", self.doing(side.action)), Text::new(lines));
        };
        let is_shown = |_| step >= SIDES + position;
        let tree =
            drawing.draw(study, &Input::default(), Some(example.node), [&is_shown, &is_shown], &|node| match drawing
                .tree
                .nodes()[node]
                .token
            {
                Some(token) if token == example.position => Tone::Because.into(),
                _ => NodeLook::around(drawing, node, Some(example.node), [Tone::Step, Tone::Plain]),
            });
        Panel::new(id, title, tree).noted(if is_shown(0) {
            study.dotted(&example.tree.form(), example.position)
        } else {
            Rich::default()
        })
    }
}

impl Lesson for Explaining {
    fn outline(&self) -> Outline {
        Outline::new(
            "A conflict explained",
            &[
                "find the items that clash",
                "find an input that reaches them",
                "derive it for each action",
                "look for one sentence with both",
            ],
        )
    }

    fn last_step(&self) -> usize {
        CAUSE
    }

    fn controls(&self) -> Vec<Control> {
        let conflicts = self.table.conflicts();
        let choice = |(position, &(state, on)): (usize, &(LrState, Terminal))| {
            let label = format!(
                "{} of {}: state {} on {}",
                position + 1,
                number(conflicts.len()),
                state.index(),
                self.study.symbol(on)
            );
            Choice::new(label, setting("conflict", (position + 1).to_string())).selected(position == self.number)
        };
        let choices = conflicts
            .iter()
            .enumerate()
            .skip(self.number.saturating_sub(MENU_REACH))
            .take(2 * MENU_REACH)
            .map(choice)
            .collect();
        vec![Control::Select { label: "Conflict".into(), choices }]
    }

    fn caption(&self, step: usize) -> Caption {
        let (study, sides, on) = (&self.study, &self.explanation.sides, cause(self.study.symbol(self.cell.1)));
        match step {
            ITEMS => {
                let kind = bad(format!("{} conflict", conflict_kind(&[sides[0].action])));
                let others = match self.explanation.others.len() {
                    0 => String::new(),
                    more => format!(" Of the cell's {} actions, these two are the hardest to tell apart.", more + 2),
                };
                Caption::new(
                    0,
                    rich![
                        format!("In state {}, with ", self.cell.0.index()),
                        on,
                        " next, the parser could ",
                        describe(study, sides[0].action),
                        " or ",
                        describe(study, sides[1].action),
                        ": a ",
                        kind,
                        ".",
                        others
                    ],
                )
            }
            INPUT => Caption::new(
                1,
                match self.input() {
                    Some(input) => rich![
                        "A shortest input that gets there is ",
                        input,
                        ". At the dot, the stack holds ",
                        made(study.string(&self.explanation.stack)),
                        "."
                    ],
                    None => rich![
                        "No input gets there: every way to this state uses a symbol that derives no string, or only a huge one."
                    ],
                },
            ),
            CAUSE => Caption::new(3, self.explain_cause()),
            _ => {
                let side = &sides[step - SIDES];
                let Some((item, example)) = side.items.first().zip(side.example.as_ref()) else {
                    return Caption::new(
                        2,
                        rich![
                            self.doing(side.action),
                            " would be wrong: no derivation has this state on the stack and ",
                            on,
                            " next after it."
                        ],
                    );
                };
                let id = example.tree.nodes()[example.node].production.unwrap_or(item.production());
                let why = match side.action {
                    Action::Shift(_) => {
                        rich!["Shifting is right in this derivation: ", on, " carries on ", made(study.production(id))]
                    }
                    Action::Accept => rich![
                        "Accepting is right in this derivation: the start symbol is complete, and so is the input"
                    ],
                    Action::Reduce(own) => {
                        let place = match self.cell.1 == study.grammar().end() {
                            true => " ends the input after it",
                            false => " belongs to something further out",
                        };
                        rich![
                            "Reducing is right in this derivation: ",
                            made(study.production(own)),
                            " is complete, and ",
                            on,
                            place
                        ]
                    }
                };
                study.about(id, 2, why.and("."))
            }
        }
    }

    fn panels(&self, step: usize, _: &Viewport) -> Arrangement {
        let study = &self.study;
        let mut lines = Vec::new();
        for (position, side) in self.explanation.sides.iter().chain(&self.explanation.others).take(12).enumerate() {
            let label = Rich::quiet(match side.action {
                Action::Shift(_) => "shift   ",
                Action::Reduce(_) => "reduce  ",
                Action::Accept => "accept  ",
            });
            let tone = Tone::Because.when(step == SIDES + position && step < CAUSE);
            lines
                .extend(side.items.iter().take(3).map(|&item| Line::from(rich![&label, study.item(item)]).toned(tone)));
        }
        lines.extend(
            self.input()
                .filter(|_| step >= INPUT)
                .map(|input| Line::from(rich![Rich::quiet("input   "), input]).toned(Tone::Step.when(step == INPUT))),
        );
        stacked![
            1.0 => row![
                1.0 => Panel::new("items", format!("State {}", self.cell.0.index()), Text::new(lines)),
                1.0 => Panel::new("remedies", "Try it", Text::new(self.remedies.clone())),
            ],
            2.2 => row![1.0 => self.tree(0, step), 1.0 => self.tree(1, step)],
        ]
    }
}
