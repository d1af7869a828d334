//! Phrases, simple phrases and the handle of a form, pruned handle by handle.

use std::ops::Range;
use std::rc::Rc;

use parsewalk_engine::Silent;
use parsewalk_engine::bottomup::LrMethod;
use parsewalk_engine::general::Chart as Earley;
use parsewalk_engine::grammar::{ProductionId, Symbol};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route, read_sentential_form};

use super::item_sets::ItemSets;
use crate::grammar::Study;
use crate::grammar::input::Input;
use crate::grammar::parsed::Parsed;
use crate::grammar::show::string;
use crate::grammar::trees::NodeLook;
use crate::lesson::{Built, Lesson, built};
use crate::notice::notice;
use crate::words::{cause, made};
use crate::{Control, Outline};

const TOKENS: parsewalk_engine::Limit = parsewalk_engine::Limit::new(500, "symbols in a form whose handles are shown");

/// The trees of an ambiguous form that are searched for one with a handle.
const MOST_TRIED: usize = 50;

/// Step n has pruned n handles and marks the next.
struct Pruning {
    study: Rc<Study>,
    parsed: Parsed,
    automaton: Chart<ItemSets>,
    /// The inner nodes in the order in which they are handles.
    order: Vec<usize>,
    /// For each inner node, the step at which it is the handle.
    handle_at: Vec<Option<usize>>,
    is_right_sentential: bool,
}

/// The form at a step, and the stretch of it that each unpruned node covers.
struct Form {
    symbols: Vec<Symbol>,
    phrases: Vec<(usize, Range<usize>)>,
}

pub(crate) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    let form = read_sentential_form(study.grammar(), route.input())
        .map_err(|error| Diagnostic::error(format!("Input: {}", error.message)))?;
    TOKENS.check(form.len())?;
    let symbols: Vec<Option<Symbol>> = form.iter().map(|own| own.symbol).collect();
    let build = |parsed: Parsed| {
        let order: Vec<usize> = parsed
            .tree()
            .postorder()
            .into_iter()
            .filter(|&node| parsed.tree().nodes()[node].production.is_some())
            .collect();
        let mut handle_at = vec![None; parsed.tree().nodes().len()];
        order.iter().enumerate().for_each(|(step, &node)| handle_at[node] = Some(step));
        let automaton = Chart::new(ItemSets::new(study.clone(), LrMethod::Lr0)?.compact());
        let is_right_sentential = is_rightmost(parsed.tree());
        built(Pruning { study: study.clone(), parsed, automaton, order, handle_at, is_right_sentential })
    };
    if symbols.iter().flatten().all(|symbol| symbol.terminal().is_some()) {
        return Parsed::lesson(&study, route, "Handles", &build);
    }
    let chart = Earley::new(study.grammar(), &symbols, &mut Silent)?;
    match chart.error(study.grammar()) {
        None => {
            let mut trees = (0..MOST_TRIED).map_while(|number| chart.tree(study.grammar(), number).ok()?);
            let route = match route.get("tree") {
                Some(_) => route.clone(),
                None => route
                    .clone()
                    .with("tree", (trees.position(|tree| is_rightmost(&tree)).unwrap_or(0) + 1).to_string()),
            };
            build(Parsed::from_chart(&study, &chart, Input::default(), &route)?)
        }
        Some(error) => {
            let place = form.get(error.position).map_or_else(
                || rich!["its end"],
                |own| rich![format!("symbol {}, ", error.position + 1), Rich::code(&own.text).toned(Tone::Conflict)],
            );
            notice(
                "Handles",
                rich!["The start symbol does not derive this form, so it has no handle. It goes wrong at ", place, "."],
                vec!["The input may be a sentence, or a form with nonterminals in it.".into()],
            )
        }
    }
}

/// Whether a rightmost derivation grows this tree: only terminals may follow its first handle.
fn is_rightmost(tree: &parsewalk_engine::grammar::Tree) -> bool {
    let nodes = tree.postorder().into_iter().map(|node| &tree.nodes()[node]);
    let mut later = nodes.skip_while(|node| node.production.is_none());
    later.all(|node| node.production.is_some() || node.symbol.terminal().is_some())
}

impl Pruning {
    fn is_standing(&self, node: usize, step: usize) -> bool {
        self.handle_at[node].is_some_and(|at| at >= step)
    }

    fn production(&self, node: usize) -> ProductionId {
        self.parsed.tree().nodes()[node].production.unwrap_or(ProductionId::AUGMENTED)
    }

    /// The phrases come in the order in which they will be handles.
    fn form(&self, step: usize) -> Form {
        let nodes = self.parsed.tree().nodes();
        let mut form = Form { symbols: Vec::new(), phrases: Vec::new() };
        let mut pending: Vec<(usize, Option<usize>)> =
            self.parsed.tree().roots().iter().map(|&root| (root, None)).collect();
        while let Some((node, start)) = pending.pop() {
            match start {
                Some(start) => form.phrases.push((node, start..form.symbols.len())),
                None if self.is_standing(node, step) => {
                    pending.push((node, Some(form.symbols.len())));
                    pending.extend(nodes[node].children.iter().rev().map(|&child| (child, None)));
                }
                None => form.symbols.push(nodes[node].symbol),
            }
        }
        form
    }

    fn is_simple(&self, node: usize, step: usize) -> bool {
        self.is_standing(node, step)
            && self.parsed.tree().nodes()[node].children.iter().all(|&child| !self.is_standing(child, step))
    }

    fn written(&self, form: &Form, is_current: bool) -> Rich {
        let Some((_, handle)) = form.phrases.first() else { return self.study.string(&form.symbols) };
        let first = handle.start.saturating_sub(10);
        let marked =
            self.study.string(&form.symbols[handle.clone()]).toned(if is_current { Tone::Step } else { Tone::Because });
        let before = (first > 0)
            .then(|| Rich::code("…"))
            .into_iter()
            .chain(self.study.symbols(&form.symbols[first..handle.start]));
        string(before.chain([marked]).chain(self.study.symbols(&form.symbols[handle.end..])))
    }

    fn prefix(&self, form: &Form) -> Panel {
        let prefix = &form.symbols[..form.phrases.first().map_or(form.symbols.len(), |(_, handle)| handle.end)];
        let mut path: Vec<usize> = self
            .automaton
            .graph
            .automaton()
            .path(parsewalk_engine::bottomup::LrState::START, prefix)
            .map(|state| state.index())
            .collect();
        path.reverse();
        Panel::new("automaton", "Viable prefix in the LR(0) automaton", ItemSets::path(&self.automaton, &path))
            .noted(self.study.string(prefix))
    }
}

impl Lesson for Pruning {
    fn outline(&self) -> Outline {
        Outline::new(
            "Handle pruning",
            &[
                "phrase: the leaves of a subtree",
                "simple: of a subtree one level deep",
                "handle: the leftmost simple phrase",
                "prune it, and repeat",
                "until the start symbol is left",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.order.len()
    }

    fn controls(&self) -> Vec<Control> {
        self.parsed.controls()
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(&handle) = self.order.get(step) else {
            let reading = if self.is_right_sentential {
                " Read from the bottom up, the forms are a rightmost derivation."
            } else {
                ""
            };
            return Caption::new(
                4,
                rich!["Only the start symbol, ", made(study.symbol(study.grammar().start())), ", is left.", reading],
            );
        };
        let (id, form) = (self.production(handle), self.form(step));
        let simple = form.phrases.iter().filter(|&&(node, _)| self.is_simple(node, step)).count();
        let opening = match step.checked_sub(1).map(|last| self.production(self.order[last])) {
            Some(last) => rich!["That leaves ", study.symbol(study.head(last)), " in its place. "],
            None if self.is_right_sentential => Rich::default(),
            None => rich!["No rightmost derivation grows this tree, so strictly it shows no handle. "],
        };
        study.about(
            id,
            2,
            rich![
                opening,
                match (form.phrases.len(), simple) {
                    (1, _) => "The form's only phrase, ".to_owned(),
                    (all, 1) => format!("Of the form's {all} phrases, one is simple. That one, "),
                    (all, _) => format!("Of the form's {all} phrases, {simple} are simple. The leftmost of those, "),
                },
                made(study.string(study.body(id))),
                if self.is_right_sentential { ", is the handle, and reduces to " } else { ", is pruned to " },
                cause(study.symbol(study.head(id))),
                "."
            ],
        )
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, drawing, handle, form) =
            (&self.study, &self.parsed.drawing, self.order.get(step).copied(), self.form(step));
        let is_standing = |node| self.is_standing(node, step);
        let is_shown = |node| drawing.parent(node).is_none_or(is_standing);
        let tone_below =
            |node| if Some(node) == handle { Tone::Step } else { Tone::Because.when(self.is_simple(node, step)) };
        let tree = drawing.draw(study, &self.parsed.input, handle, [&is_shown, &is_standing], &|node| NodeLook {
            branches: tone_below(node),
            step: self.handle_at[node],
            ..drawing.parent(node).map_or(Tone::Plain, tone_below).into()
        });
        let columns = vec![Column::left("Phrase", 12), Column::left("Of", 2), Column::left("Kind", 7)];
        let phrases = TableSpec::new(columns, form.phrases.len(), |row, column| {
            let (node, stretch) = &form.phrases[row];
            Cell::from(match (column, tone_below(*node)) {
                (0, tone) => study.string(&form.symbols[stretch.clone()]).toned(tone),
                (1, _) => study.symbol(study.head(self.production(*node))),
                (_, Tone::Step) => "handle".into(),
                (_, Tone::Because) => "simple".into(),
                _ => Rich::default(),
            })
        });
        let forms =
            TableSpec::new(vec![Column::left("Form", 14), Column::left("Reduce by", 10)], step + 1, |row, column| {
                let text = if column == 0 {
                    self.written(&self.form(row), row == step)
                } else {
                    self.order.get(row).map(|&node| study.production(self.production(node))).unwrap_or_default()
                };
                Cell::from(text).linked(Link::step(row))
            });
        let tree =
            Panel::new("tree", self.parsed.title(), tree).noted(rich![made("handle"), " ", cause("simple phrase")]);
        let forms = forms.focus(Some((step, 0))).panel("forms", "Rightmost derivation in reverse", viewport);
        row![
            1.0 => stacked![1.5 => tree, 1.0 => forms],
            1.15 => stacked![1.0 => phrases.panel("phrases", "Phrases", viewport), 2.0 => self.prefix(&form)],
        ]
    }
}
