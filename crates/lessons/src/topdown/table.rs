//! The LL(1) table, an entry a step.

mod practice;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::grammar::{Nonterminal, SetKind, Terminal};
use parsewalk_engine::topdown::{Ll1Table, Prediction};
use parsewalk_figure::*;
use parsewalk_notation::Route;

use crate::Outline;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::grammar::show::production_key;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{bad, cause, count, cut, good, made, offer};

const MOST_LISTED: usize = 12;

/// `M[A, a]`
pub(crate) fn cell_name(study: &Study, head: Nonterminal, on: Terminal) -> Rich {
    rich!["M[", study.symbol(head), ", ", study.symbol(on), "]"]
}

/// Why a production is in its cell.
pub(crate) fn reason(study: &Study, &Prediction { production, on, by_follow, .. }: &Prediction) -> Rich {
    let (body, on) = (study.body(production), study.symbol(on));
    match (by_follow, body.is_empty()) {
        (false, _) => rich![on, " is in ", study.first_of(body)],
        (true, true) => rich![on, " is in ", study.follow_of(study.head(production))],
        (true, false) => {
            rich![study.string(body), " can vanish and ", on, " is in ", study.follow_of(study.head(production))]
        }
    }
}

/// The table, with `entry` to write a production, or to leave it out, and `dress` to finish a cell.
pub(crate) fn grid<'a>(
    study: &'a Study,
    table: &'a Ll1Table,
    entry: impl Fn(&Prediction) -> Option<Rich> + 'a,
    width: impl Fn(&Prediction) -> usize,
    dress: impl Fn(Nonterminal, Terminal, Cell) -> Cell + 'a,
) -> TableSpec<'a> {
    let grammar = study.grammar();
    let column = |on| {
        let widest = grammar.nonterminals().take(20).flat_map(|head| table.cell(head, on).first()).map(&width).max();
        Column::centred(study.symbol(on), widest.unwrap_or(1).min(30))
    };
    let columns = [Column::left("", study.widest_nonterminal())].into_iter().chain(grammar.lookaheads().map(column));
    TableSpec::new(columns.collect(), grammar.nonterminals().len(), move |row, column| {
        let head = Nonterminal::new(row);
        let Some(on) = column.checked_sub(1).map(Terminal::new) else { return study.symbol(head).into() };
        let has_lost = |own: &Prediction| table.choice(head, on).is_some_and(|chosen| chosen != own.production);
        let written = |own| Some(entry(own)?.toned(Tone::Struck.when(has_lost(own))));
        let entries: Vec<Rich> = table.cell(head, on).iter().filter_map(written).take(5).collect();
        let tone = Tone::Conflict.when(entries.len() > 1);
        dress(head, on, Cell::from(cut(entries, "\n", 4)).toned(tone))
    })
}

/// Step n is entry n − 1, and the verdict follows them.
pub(crate) struct Filling {
    study: Rc<Study>,
    table: Ll1Table,
    choices: Choices,
    entries: Vec<Prediction>,
}

impl Filling {
    pub(crate) fn new(study: Rc<Study>, route: &Route) -> Result<Self, Limit> {
        let (choices, mut entries) = (Choices::of_route(route), Vec::new());
        Ll1Table::new(study.grammar(), study.sets(), &mut entries)?;
        Ok(Self { table: choices.ll1_table(&study)?, study, choices, entries })
    }

    fn entry(&self, step: usize) -> Option<&Prediction> {
        self.entries.get(step.checked_sub(1)?)
    }

    fn step_of(&self, entry: &Prediction) -> usize {
        let order = |entry: &Prediction| (entry.production, entry.by_follow, entry.on);
        self.entries.partition_point(|other| order(other) <= order(entry))
    }

    fn filled(&self, head: Nonterminal, on: Terminal, step: usize) -> impl Iterator<Item = &Prediction> {
        self.table.cell(head, on).iter().filter(move |entry| self.step_of(entry) <= step)
    }

    /// The current cell's conflict, or at the end the first few, each production with its reason.
    fn conflicts(&self, step: usize) -> Panel {
        let study = &self.study;
        let current = self.entry(step).map(|entry| (study.head(entry.production), entry.on));
        let is_contested = |&(head, on): &(Nonterminal, Terminal)| self.filled(head, on, step).nth(1).is_some();
        let others = self.table.conflicts().filter(|&cell| Some(cell) != current);
        let mut lines = Vec::new();
        for (head, on) in current.into_iter().chain(others).filter(is_contested).take(MOST_LISTED) {
            lines.push(Line::from(cell_name(study, head, on).toned(Tone::Conflict)));
            for entry in self.filled(head, on, step).take(MOST_LISTED) {
                let choose = Link::change(self.choices.choosing_production(study, entry.production, on));
                lines.push(Line::from(rich![
                    "  ",
                    study.production(entry.production),
                    " since ",
                    reason(study, entry),
                    "  ",
                    Rich::from("parse with this").linked(choose)
                ]));
            }
        }
        if lines.is_empty() {
            lines
                .push(if step == self.last_step() { "None: one token always decides." } else { "None so far." }.into());
        } else if step == self.last_step() {
            lines.insert(0, offer("See why, and what may help", Change::view("why-not-ll1").set("step", "1")));
        }
        Panel::new("conflicts", "Conflicts", Text::new(lines))
    }
}

impl Lesson for Filling {
    fn outline(&self) -> Outline {
        Outline::new(
            "The LL(1) table",
            &[
                "for each production A → α:",
                "  for each a in FIRST(α):",
                "    add it to M[A, a]",
                "  if α is nullable:",
                "    for each b in FOLLOW(A):",
                "      add it to M[A, b]",
                "LL(1) if no cell has two",
            ],
        )
        .with_milestone("Next production")
    }

    fn last_step(&self) -> usize {
        self.entries.len() + 1
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let current = self.entry(step).map(|entry| entry.production);
        Some(self.entries.partition_point(|entry| Some(entry.production) <= current) + 1)
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(entry) = self.entry(step) else {
            return match (step, self.table.conflicts().count()) {
                (0, _) => Caption::new(
                    0,
                    "The table tells a top-down parser which production to use, given the nonterminal to expand and the next token.",
                ),
                (_, 0) => Caption::new(
                    6,
                    rich![
                        "No cell holds more than one production, so the grammar ",
                        good("is LL(1)"),
                        ". Click an entry to see why it is there."
                    ],
                ),
                (_, conflicts) => Caption::new(
                    6,
                    rich![
                        format!(
                            "In {} one token is not enough to choose a production, so the grammar ",
                            count(conflicts, "cell")
                        ),
                        bad("is not LL(1)"),
                        "."
                    ],
                ),
            };
        };
        let (id, head) = (entry.production, study.head(entry.production));
        let members = if entry.by_follow {
            study.terminals(study.sets().follow(head).iter())
        } else {
            study.first_set(study.body(id))
        };
        let mut narration = rich![
            reason(study, entry),
            " = ",
            cause(members),
            ", so ",
            made(study.production(id)),
            " goes into ",
            cell_name(study, head, entry.on),
            "."
        ];
        if let Some(rival) = self.filled(head, entry.on, step - 1).next() {
            narration.push(rich![
                " ",
                study.production(rival.production),
                " is already there: ",
                bad("a conflict"),
                "."
            ]);
        }
        study.about(id, if entry.by_follow { 5 } else { 2 }, narration)
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, current) = (&self.study, self.entry(step));
        let cell = current.map(|entry| (study.head(entry.production), entry.on));
        let written = |entry: &Prediction| {
            let at = self.step_of(entry);
            (at <= step).then(|| {
                study.production(entry.production).linked(Link::key(production_key(entry.production)).jumping_to(at))
            })
        };
        let table = grid(
            study,
            &self.table,
            written,
            |entry| study.production(entry.production).columns(),
            |head, on, drawn| {
                let tone = drawn.tone.max(Tone::Step.when(cell == Some((head, on))));
                drawn.toned(tone)
            },
        );
        let source = current.and_then(|entry| match entry.by_follow {
            true => Some((study.head(entry.production), SetKind::Follow)),
            false => {
                let mut leading =
                    study.sets().leading(study.body(entry.production)).iter().filter_map(|symbol| symbol.nonterminal());
                Some((leading.find(|&inner| study.sets().first(inner).contains(entry.on))?, SetKind::First))
            }
        });
        stacked![
            1.0 => table
                .focus(cell.map(|(head, on)| (head.index(), on.index() + 1)))
                .panel("table", "LL(1) table", viewport),
            1.0 => row![1.0 => study.sets_panel(source, viewport), 1.2 => self.conflicts(step)],
        ]
    }
}
