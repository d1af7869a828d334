//! Earley's chart, an item a step, and then its trees.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::general::{Cause, Chart as Earley, TreeCount};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use crate::grammar::Study;
use crate::grammar::input::Input;
use crate::grammar::parsed::{MOST_TREES, Parsed};
use crate::grammar::trees::NodeLook;
use crate::lesson::Lesson;
use crate::words::{bad, cause, good, made, number};
use crate::{Control, Outline};

/// Step n adds item n − 1, and the verdict follows them.
pub(crate) struct Charting {
    study: Rc<Study>,
    input: Input,
    chart: Earley,
    causes: Vec<Cause>,
    count: Result<TreeCount, Limit>,
    parsed: Option<Parsed>,
}

fn set_name(set: usize) -> Rich {
    Rich::code("S").and(Rich::styled(Style::Subscript, set))
}

impl Charting {
    pub(crate) fn new(study: Rc<Study>, route: &Route) -> Result<Self, Diagnostic> {
        let (input, mut causes) = (Input::of_route(&study, route)?, Vec::new());
        let chart = Earley::new(study.grammar(), &input.symbols(), &mut causes)?;
        let parsed = chart
            .accepting(study.grammar())
            .map(|_| Parsed::from_chart(&study, &chart, input.clone(), route))
            .transpose()?;
        Ok(Self { count: chart.count_trees(study.grammar()), study, input, chart, causes, parsed })
    }

    fn place(&self, step: usize) -> Option<usize> {
        step.checked_sub(1).filter(|&place| place < self.causes.len())
    }

    fn item(&self, place: usize) -> Rich {
        let own = self.chart.items()[place];
        rich![self.study.item(own.item), Rich::code(", "), Rich::quiet(own.origin())]
    }

    fn reasons(&self, place: usize) -> Vec<usize> {
        match self.causes[place] {
            Cause::Start => Vec::new(),
            Cause::Predict(by) | Cause::Scan(by) => vec![by as usize],
            Cause::Complete(child, parent) => vec![child as usize, parent as usize],
        }
    }

    fn trees(&self) -> String {
        match &self.count {
            Err(limit) => format!("Its trees were not counted. {limit}"),
            Ok(count) if count.is_infinite() => "A cycle in the grammar gives it infinitely many trees.".to_owned(),
            Ok(count) if count.at_most(2) == 1 => "It has one tree.".to_owned(),
            Ok(count) => {
                let digits = count.to_string();
                let amount = if digits.len() > 24 {
                    format!("about {}.{} × 10^{}", &digits[..1], &digits[1..3], digits.len() - 1)
                } else {
                    number(digits)
                };
                let paging = if count.at_most(MOST_TREES + 1) > MOST_TREES {
                    format!(" You can page through the first {MOST_TREES}.")
                } else {
                    String::new()
                };
                format!("Counting the ways to each item gives {amount} trees, without listing them.{paging}")
            }
        }
    }

    /// A column a set.
    fn sets(&self, step: usize, viewport: &Viewport) -> Panel {
        let (chart, current) = (&self.chart, self.place(step));
        let lit = current.or(chart.accepting(self.study.grammar()).filter(|_| step > 0));
        let reasons = current.map(|place| self.reasons(place)).unwrap_or_default();
        let heading = |set: usize| {
            set.checked_sub(1)
                .map_or(set_name(0), |token| rich![set_name(set), " after ", self.input.token(&self.study, token)])
        };
        let width = (0..self.causes.len().min(200)).map(|place| self.item(place).columns()).max().unwrap_or(0);
        let columns = [Column::right("", 1)]
            .into_iter()
            .chain((0..chart.set_count()).map(|set| Column::left(heading(set), width + 1).unwrapped().divided(true)));
        let height = (0..chart.set_count()).map(|set| chart.set(set).len()).max().unwrap_or(0);
        let table = TableSpec::new(columns.collect(), height, |row, column| {
            let Some(set) = column.checked_sub(1) else { return Rich::quiet(row + 1).into() };
            let Some(place) = chart.set(set).nth(row).filter(|&place| place < step) else { return Cell::default() };
            let tone = if Some(place) == lit {
                if current.is_some() { Tone::Step } else { Tone::Good }
            } else {
                Tone::Because.when(reasons.contains(&place))
            };
            let link = Link::key(Key::of('e', place))
                .lighting(self.reasons(place).into_iter().map(|reason| Key::of('e', reason)));
            Cell::from(self.item(place)).toned(tone).linked(link.jumping_to(place + 1))
        });
        let focus = lit.map(|place| (place - chart.set(chart.set_of(place)).start, chart.set_of(place) + 1));
        table.focus(focus).panel("chart", "Chart", viewport).noted("each item with the set where it began")
    }
}

impl Lesson for Charting {
    fn outline(&self) -> Outline {
        Outline::new(
            "Earley's parser",
            &[
                "start with S' → • S in set 0",
                "for each item of each set:",
                "  • before B: predict B → • γ",
                "  • before the token: scan it",
                "  • at the end: complete its callers",
                "accept if the last set has S' → S •",
            ],
        )
        .with_milestone("Next set")
    }

    fn last_step(&self) -> usize {
        self.causes.len() + 1
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        self.place(step + 1).map(|place| self.chart.set(self.chart.set_of(place)).end)
    }

    fn controls(&self) -> Vec<Control> {
        self.parsed.iter().flat_map(Parsed::controls).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(place) = self.place(step) else {
            return match self.chart.error(study.grammar()) {
                _ if step == 0 => Caption::new(
                    None,
                    "Earley's parser follows every derivation at once. Set n holds each item that fits the first n tokens, with the number of the set where it began.",
                ),
                Some(error) => Caption::new(
                    5,
                    rich![
                        "No item can go on, so the input is ",
                        bad("rejected"),
                        ". ",
                        self.input.explain_error(study, &error)
                    ],
                ),
                None => Caption::new(
                    5,
                    rich![
                        "The last set completes the start symbol, so the input is ",
                        good("accepted"),
                        ". ",
                        self.trees()
                    ],
                ),
            };
        };
        let (set, own) = (self.chart.set_of(place), self.chart.items()[place]);
        let (new, reasons) = (made(self.item(place)), self.reasons(place));
        let reason = |position: usize| cause(self.item(reasons[position]));
        let (line, narration) = match self.causes[place] {
            Cause::Start => {
                (0, rich![set_name(0), " starts with ", new, ": a sentence is wanted, and nothing has been read."])
            }
            Cause::Predict(_) => (
                2,
                rich![
                    "Predict: ",
                    reason(0),
                    " wants ",
                    study.symbol(study.head(own.item.production())),
                    ", so ",
                    new,
                    " may begin here."
                ],
            ),
            Cause::Scan(_) => (
                3,
                rich![
                    "Scan: ",
                    reason(0),
                    " wants ",
                    self.input.token(study, set - 1),
                    ", the next token. So ",
                    new,
                    " enters ",
                    set_name(set),
                    "."
                ],
            ),
            Cause::Complete(..) => (
                4,
                rich![
                    "Complete: ",
                    reason(0),
                    " is finished, and ",
                    reason(1),
                    " in ",
                    set_name(self.chart.set_of(reasons[1])),
                    " was waiting for it. That gives ",
                    new,
                    "."
                ],
            ),
        };
        study.about(own.item.production(), line, narration)
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let set = self
            .place(step)
            .map_or(if step == 0 { 0 } else { self.chart.set_count() - 1 }, |place| self.chart.set_of(place));
        let has_failed = step == self.last_step() && self.parsed.is_none();
        let tape = self.input.tape(&self.study, set, (set, if has_failed { Tone::Conflict } else { Tone::Because }));
        let Some(parsed) = self.parsed.as_ref().filter(|_| step == self.last_step()) else {
            return stacked![Share::Fit => tape, 1.0 => self.sets(step, viewport)];
        };
        let tree = parsed.drawing.draw_whole(&self.study, &self.input, &|_| NodeLook::default());
        stacked![
            Share::Fit => tape,
            1.0 => row![1.7 => self.sets(step, viewport), 1.0 => Panel::new("tree", parsed.title(), tree)],
        ]
    }
}
