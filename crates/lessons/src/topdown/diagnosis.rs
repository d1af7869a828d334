//! Why a grammar is not LL(1): one finding a step, each with an input that shows it and what may help.

use std::collections::HashSet;
use std::rc::Rc;

use parsewalk_engine::bottomup::Item;
use parsewalk_engine::grammar::{Example, Nonterminal, ProductionId, Terminal};
use parsewalk_engine::topdown::Prediction;
use parsewalk_figure::*;
use parsewalk_notation::Route;

use crate::Outline;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::grammar::input::Input;
use crate::grammar::trees::{Drawing, NodeLook};
use crate::lesson::{Built, Lesson, built, result_of};
use crate::notice::notice;
use crate::words::{cause, count, cut, good, made, offer, set};

const MOST_FINDINGS: usize = 200;

/// Two productions that share a cell.
struct Finding {
    pair: [Prediction; 2],
    /// The left recursion behind it, if there is one.
    cycle: Option<Vec<Item>>,
}

/// Step n is finding n − 1.
struct Diagnosis {
    study: Rc<Study>,
    choices: Choices,
    findings: Vec<Finding>,
}

pub(crate) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    let table = study.tables.ll1_table()?;
    let cycles = study.grammar().left_recursions();
    let cycle_of =
        |entry: &Prediction| cycles.iter().find(|cycle| cycle.iter().any(|item| item.production() == entry.production));
    let pairs = table.conflicts().flat_map(|(head, on)| {
        let cell = table.cell(head, on);
        (1..cell.len()).flat_map(move |second| cell[..second].iter().map(move |&first| [first, cell[second]]))
    });
    let mut seen = HashSet::new();
    let finding = |mut pair: [Prediction; 2]| {
        pair.sort_by_key(|entry| cycle_of(entry).is_none());
        Finding { cycle: cycle_of(&pair[0]).cloned(), pair }
    };
    let findings: Vec<Finding> =
        pairs.filter(|pair| seen.insert(pair.map(|entry| entry.production))).take(MOST_FINDINGS).map(finding).collect();
    if findings.is_empty() {
        let lines = vec![
            offer("See the table", result_of("ll1")),
            offer("Parse the input with it", result_of("parse").set("method", "ll1")),
            offer("Generate a parser", result_of("generate")),
        ];
        return notice(
            "Why not LL(1)",
            rich![
                "The grammar ",
                good("is LL(1)"),
                ": one token always tells the alternatives of a nonterminal apart."
            ],
            lines,
        );
    }
    built(Diagnosis { choices: Choices::of_route(route), study, findings })
}

impl Diagnosis {
    fn finding(&self, step: usize) -> Option<&Finding> {
        self.findings.get(step.checked_sub(1)?)
    }

    /// What each alternative predicts, with the terminals that another predicts too lit.
    fn test(&self, head: Nonterminal, finding: Option<&Finding>, viewport: &Viewport) -> Panel {
        let (study, alternatives) = (&self.study, self.study.grammar().alternatives(head));
        let is_shared = |on: Terminal| study.tables.ll1_table().is_ok_and(|table| table.cell(head, on).len() > 1);
        let lit = |on: Terminal| study.symbol(on).toned(Tone::Conflict.when(is_shared(on)));
        let columns =
            vec![Column::left("Alternative", 12), Column::left("FIRST", 8), Column::left("If it vanishes: FOLLOW", 8)];
        let table = TableSpec::new(columns, alternatives.len(), |row, column| {
            let (id, body) = (alternatives[row], study.body(alternatives[row]));
            let vanishes = study.sets().all_nullable(body);
            let is_party = finding.is_some_and(|finding| finding.pair.iter().any(|entry| entry.production == id));
            Cell::from(match column {
                0 => study.production(id).toned(Tone::Because.when(is_party)),
                1 => set(study.sets().first_of(body).iter().map(lit).chain(vanishes.then(|| Rich::code("ε")))),
                _ if vanishes => set(study.sets().follow(head).iter().map(lit)),
                _ => Rich::default(),
            })
        });
        table.panel("test", "Pairwise disjointness test", viewport)
    }

    fn example(&self, id: &str, entry: Option<&Prediction>) -> Panel {
        let study = &self.study;
        let Some((entry, example)) =
            entry.and_then(|entry| Some((entry, Example::of_prediction(study.grammar(), entry.production, entry.on)?)))
        else {
            return Panel::new(id, "An input", Tree::default()).noted(if entry.is_some() {
                "no sentence uses this entry"
            } else {
                ""
            });
        };
        let (form, drawing) = (example.tree.form(), Drawing::new(example.tree));
        let tree = drawing.draw(study, &Input::default(), Some(example.node), [&|_| true, &|_| true], &|node| {
            let is_next = drawing.tree.nodes()[node].token == Some(example.position);
            NodeLook {
                branches: Tone::Step.when(node == example.node),
                ..if is_next { Tone::Because } else { Tone::Step.when(node == example.node) }.into()
            }
        });
        Panel::new(id, format!("Needs production {}", entry.production.index()), tree)
            .noted(study.dotted(&form, example.position))
    }

    fn remedies(&self, finding: Option<&Finding>) -> Panel {
        let study = &self.study;
        let rewrite = |label: &str, operation| offer(label, result_of("transform").set("op", operation));
        let mut lines = Vec::new();
        if let Some(Finding { pair, cycle }) = finding {
            let first = |id: ProductionId| study.body(id).first();
            if cycle.is_some() {
                lines.push(rewrite("Remove the left recursion", "left-recursion"));
            } else if first(pair[0].production).is_some() && first(pair[0].production) == first(pair[1].production) {
                lines.push(rewrite("Factor out the shared prefix", "left-factor"));
            } else {
                lines.push(offer("Look further ahead", result_of("llk")));
                lines.push(offer("Check for ambiguity", result_of("ambiguity")));
                let choose = |entry: &Prediction| {
                    offer(
                        rich!["Always take ", study.production(entry.production)],
                        self.choices.choosing_production(study, entry.production, entry.on),
                    )
                };
                lines.extend(pair.iter().map(choose));
            }
        }
        lines.push(rewrite("Try to make it LL(1)", "ll1"));
        Panel::new("remedies", "What may help", Text::new(lines))
    }
}

impl Lesson for Diagnosis {
    fn outline(&self) -> Outline {
        Outline::new(
            "Why not LL(1)",
            &[
                "for each A → α | β:",
                "  neither may lead back to A",
                "  FIRST(α), FIRST(β) are disjoint",
                "  if β can vanish, so are",
                "    FIRST(α) and FOLLOW(A)",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.findings.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(Finding { pair: [first, second], cycle }) = self.finding(step) else {
            let more = if self.findings.len() == MOST_FINDINGS { "at least " } else { "" };
            return Caption::new(
                0,
                format!(
                    "An LL(1) parser must pick an alternative from one token. Here that fails for {more}{} of productions.",
                    count(self.findings.len(), "pair")
                ),
            );
        };
        let (head, on) = (study.symbol(study.head(first.production)), made(study.symbol(first.on)));
        let body = |entry: &Prediction| cause(study.string(study.body(entry.production)));
        let both = rich!["The alternatives ", body(first), " and ", body(second), " of ", &head];
        let (line, narration) = match (cycle, first.by_follow, second.by_follow) {
            (Some(cycle), false, _) => (
                1,
                rich![
                    &head,
                    " is left recursive, by ",
                    cause(cut(cycle.iter().map(|item| study.production(item.production())), ", ", 4)),
                    ". Whatever begins ",
                    head,
                    " begins that alternative too, so on ",
                    on,
                    " the parser cannot choose between it and ",
                    body(second),
                    "."
                ],
            ),
            (_, false, false) => {
                (2, rich![both, " can both begin with ", on, ", so that token cannot choose between them."])
            }
            (_, true, true) => {
                (4, rich![both, " can both vanish, so a token that follows, such as ", on, ", fits both."])
            }
            _ => {
                let (solid, empty) = if first.by_follow { (second, first) } else { (first, second) };
                (
                    4,
                    rich![
                        on,
                        " can begin ",
                        body(solid),
                        ", but can also follow ",
                        &head,
                        " once that has vanished by ",
                        body(empty),
                        ". The parser cannot tell whether the token belongs to this ",
                        head,
                        "."
                    ],
                )
            }
        };
        study.about(first.production, line, narration)
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let finding = self.finding(step);
        let head = self.study.head(finding.unwrap_or(&self.findings[0]).pair[0].production);
        stacked![
            1.0 => row![2.0 => self.test(head, finding, viewport), 1.0 => self.remedies(finding)],
            1.8 => row![
                1.0 => self.example("first", finding.map(|own| &own.pair[0])),
                1.0 => self.example("second", finding.map(|own| &own.pair[1])),
            ],
        ]
    }
}
