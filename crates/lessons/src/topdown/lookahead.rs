//! LL(k): FIRST_k, FOLLOW_k, the strong table, and then the contexts of what collides in it.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::grammar::{Nonterminal, ProductionId};
use parsewalk_engine::topdown::{Collision, Context, Llk, Lookahead, Lookaheads};
use parsewalk_figure::*;
use parsewalk_notation::Route;

use crate::Outline;
use crate::grammar::Study;
use crate::lesson::{Lesson, option};
use crate::words::{cause, count, cut, made, set_of_most};

pub(crate) const LENGTHS: &[(&str, &str)] = &[("2", "k = 2"), ("1", "k = 1"), ("3", "k = 3"), ("4", "k = 4")];

pub(crate) struct LookingAhead {
    study: Rc<Study>,
    sets: Llk,
    /// Every string that some production predicts: the table's columns.
    strings: Vec<Lookahead>,
    contexts: Result<Vec<Context>, Limit>,
}

enum Stage<'a> {
    Opening,
    First(Nonterminal),
    Follow(Nonterminal),
    Predict(ProductionId),
    Strong,
    Context(&'a Context),
    Verdict,
}

impl LookingAhead {
    pub(crate) fn new(study: Rc<Study>, route: &Route) -> Result<Self, Limit> {
        let sets = Llk::new(study.grammar(), option(route, "k", LENGTHS).parse().unwrap_or(2))?;
        let mut strings = Lookaheads::new();
        strings.extend(sets.predictions.iter().flatten());
        Ok(Self { contexts: sets.contexts(study.grammar()), strings: strings.into_iter().collect(), study, sets })
    }

    /// The steps before the first FOLLOW set, the first production, and the verdict on the strong table.
    fn marks(&self) -> [usize; 3] {
        let heads = self.sets.first.len();
        [heads, 2 * heads, 2 * heads + self.study.grammar().productions().len()]
    }

    fn contexts(&self) -> &[Context] {
        self.contexts.as_deref().unwrap_or_default()
    }

    fn stage(&self, step: usize) -> Stage<'_> {
        let [firsts, follows, productions] = self.marks();
        match step {
            0 => Stage::Opening,
            _ if step <= firsts => Stage::First(Nonterminal::new(step - 1)),
            _ if step <= follows => Stage::Follow(Nonterminal::new(step - firsts - 1)),
            _ if step <= productions => Stage::Predict(ProductionId::new(step - follows)),
            _ if step == productions + 1 => Stage::Strong,
            _ => self.contexts().get(step - productions - 2).map_or(Stage::Verdict, Stage::Context),
        }
    }

    fn set(&self, strings: &Lookaheads, most: usize) -> Rich {
        set_of_most(strings.iter().map(|string| self.study.string(string.terminals())), most)
    }

    fn name(&self, function: &str, of: Rich) -> Rich {
        rich![function, Rich::styled(Style::Subscript, self.sets.k), "(", of, ")"]
    }

    fn collision(&self, Collision { lookahead, productions: [first, second], .. }: &Collision) -> Rich {
        let study = &self.study;
        rich![
            study.string(lookahead.terminals()).toned(Tone::Conflict),
            " predicts both ",
            study.production(*first),
            " and ",
            study.production(*second)
        ]
    }

    fn class(&self, strong: bool, is_member: bool) -> Rich {
        let text = format!(
            "is {}{}LL({})",
            if is_member { "" } else { "not " },
            if strong { "strong " } else { "" },
            self.sets.k
        );
        Rich::from(text).toned(if is_member { Tone::Good } else { Tone::Conflict })
    }

    fn caveat(&self) -> &'static str {
        match self.study.grammar().useful().contains(&false) {
            true => " Useless symbols predict nothing here, though the LL(1) table counts their conflicts.",
            false => "",
        }
    }

    fn sets_panel(&self, step: usize, viewport: &Viewport) -> Panel {
        let heads = self.sets.first.len();
        let heading = |function| Column::left(rich![function, Rich::styled(Style::Subscript, self.sets.k)], 16);
        let table = TableSpec::new(
            vec![Column::left("", self.study.widest_nonterminal()), heading("FIRST"), heading("FOLLOW")],
            heads,
            |row, column| {
                let Some(kind) = column.checked_sub(1) else { return self.study.symbol(Nonterminal::new(row)).into() };
                let (at, strings) = (kind * heads + row + 1, [&self.sets.first, &self.sets.follow][kind]);
                if at > step {
                    Cell::default()
                } else {
                    Cell::from(self.set(&strings[row], 16)).toned(Tone::Step.when(at == step)).linked(Link::step(at))
                }
            },
        );
        table
            .focus((1..=2 * heads).contains(&step).then(|| ((step - 1) % heads, 1 + (step - 1) / heads)))
            .panel("sets", "Sets", viewport)
    }

    fn strong_table(&self, step: usize, viewport: &Viewport) -> Panel {
        let (study, [_, follows, _]) = (&self.study, self.marks());
        let columns = [Column::left("", study.widest_nonterminal())].into_iter().chain(
            self.strings
                .iter()
                .map(|string| Column::centred(study.string(string.terminals()), 3).divided(self.sets.k > 1)),
        );
        let table = TableSpec::new(columns.collect(), self.sets.first.len(), |row, column| {
            let head = Nonterminal::new(row);
            let Some(string) = column.checked_sub(1).map(|position| &self.strings[position]) else {
                return study.symbol(head).into();
            };
            let is_there =
                |id: &&ProductionId| follows + id.index() <= step && self.sets.predictions[id.index()].contains(string);
            let ids: Vec<usize> =
                study.grammar().alternatives(head).iter().filter(is_there).map(|id| id.index()).collect();
            let tone = if ids.len() > 1 {
                Tone::Conflict
            } else {
                Tone::Step.when(ids.first().is_some_and(|id| follows + id == step))
            };
            Cell::from(cut(ids.iter().map(|id| Rich::code(id).linked(Link::step(follows + id))), "/", 4)).toned(tone)
        });
        let cell = |id: ProductionId, string: &Lookahead| {
            (study.head(id).index(), 1 + self.strings.partition_point(|other| other < string))
        };
        let focus = match self.stage(step) {
            Stage::Predict(id) => self.sets.predictions[id.index()].first().map(|string| cell(id, string)),
            Stage::Strong | Stage::Verdict => {
                self.sets.collisions.first().map(|found| cell(found.productions[0], &found.lookahead))
            }
            _ => None,
        };
        table
            .focus(focus)
            .panel("table", format!("Strong LL({}) table", self.sets.k), viewport)
            .noted("production numbers")
    }

    fn detail(&self, step: usize, viewport: &Viewport) -> Panel {
        let study = &self.study;
        let mut panel = match self.stage(step) {
            Stage::Predict(id) => study.productions_panel(Some((id, cause(study.production(id)))), viewport),
            Stage::Context(context) => {
                let predicted =
                    study.grammar().alternatives(context.nonterminal).iter().zip(&context.predictions).take(40);
                let lines = predicted.map(|(&id, strings)| rich![study.production(id), "  on ", self.set(strings, 8)]);
                Panel::new("productions", "In this context", Text::new(lines))
            }
            _ => study.productions_panel(None, viewport),
        };
        panel.id = "detail".into();
        panel
    }
}

impl Lesson for LookingAhead {
    fn outline(&self) -> Outline {
        Outline::new(
            format!("LL({})", self.sets.k),
            &[
                "find FIRSTk of each nonterminal",
                "find FOLLOWk of each",
                "A → α predicts FIRSTk(α FOLLOWk(A))",
                "no collision: strong LL(k)",
                "else test each place where A is used",
                "no collision there: LL(k)",
            ],
        )
        .with_milestone("Next part")
    }

    fn last_step(&self) -> usize {
        self.marks()[2] + 1 + if self.sets.collisions.is_empty() { 0 } else { self.contexts().len() + 1 }
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let [firsts, follows, productions] = self.marks();
        [firsts, follows, productions + 1].into_iter().find(|&mark| mark > step)
    }

    fn caption(&self, step: usize) -> Caption {
        let (study, k) = (&self.study, self.sets.k);
        let tokens = if k == 1 { "token".to_owned() } else { count(k, "token") };
        match self.stage(step) {
            Stage::Opening => Caption::new(
                None,
                format!(
                    "An LL({k}) parser looks at the next {tokens} before it picks a production, so its sets hold strings of that length, or shorter where the input ends."
                ),
            ),
            Stage::First(head) => Caption::new(
                0,
                rich![
                    self.name("FIRST", study.symbol(head)),
                    format!(" holds the first {tokens} of each string that it derives: "),
                    made(self.set(&self.sets.first[head.index()], 8)),
                    "."
                ],
            ),
            Stage::Follow(head) => Caption::new(
                1,
                rich![
                    self.name("FOLLOW", study.symbol(head)),
                    format!(" holds the next {tokens} after it, wherever it is used: "),
                    made(self.set(&self.sets.follow[head.index()], 8)),
                    "."
                ],
            ),
            Stage::Predict(id) => study.about(
                id,
                2,
                rich![
                    "What ",
                    cause(study.production(id)),
                    " derives, followed by ",
                    self.name("FOLLOW", study.symbol(study.head(id))),
                    ", begins with ",
                    made(self.set(&self.sets.predictions[id.index()], 8)),
                    ". It goes into those cells."
                ],
            ),
            Stage::Strong => match self.sets.collisions.first() {
                None => Caption::new(
                    3,
                    rich![
                        "No string predicts two productions, so the grammar ",
                        self.class(true, true),
                        format!(", and therefore LL({k})."),
                        self.caveat()
                    ],
                ),
                Some(first) => Caption::new(
                    3,
                    rich![
                        self.collision(first),
                        ", so the grammar ",
                        self.class(true, false),
                        ". But FOLLOW mixes all the places where a nonterminal is used."
                    ],
                ),
            },
            Stage::Context(context) => {
                let outcome = context
                    .collision
                    .as_ref()
                    .map_or_else(|| "its alternatives predict different strings".into(), |found| self.collision(found));
                Caption::new(
                    4,
                    rich![
                        "Where ",
                        study.symbol(context.nonterminal),
                        " is followed by ",
                        cause(self.set(&context.follow, 6)),
                        ", ",
                        outcome,
                        "."
                    ],
                )
            }
            Stage::Verdict => Caption::new(
                5,
                match (&self.contexts, self.contexts().last().and_then(|context| context.collision.as_ref())) {
                    (Err(limit), _) => rich![
                        "The grammar ",
                        self.class(true, false),
                        format!(". Whether it is LL({k}) is not known, since the test stopped. {limit}")
                    ],
                    (Ok(_), None) => rich![
                        "No one place has a collision, so the grammar ",
                        self.class(false, true),
                        ", though not strong: the parser must know where it is.",
                        self.caveat()
                    ],
                    (Ok(_), Some(found)) => rich![
                        "Even in one and the same place, ",
                        self.collision(found),
                        ". So the grammar ",
                        self.class(false, false),
                        "."
                    ],
                },
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        row![
            2.2 => stacked![1.0 => self.sets_panel(step, viewport), 1.0 => self.strong_table(step, viewport)],
            1.0 => self.detail(step, viewport),
        ]
    }
}
