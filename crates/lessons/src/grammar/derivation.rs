//! Derivations beside their tree: leftmost, rightmost, or by the user's own choices.

use std::rc::Rc;

use parsewalk_engine::grammar::{ProductionId, Tree as ParseTree};
use parsewalk_figure::*;
use parsewalk_notation::Route;

use super::Study;
use super::input::Input;
use super::parsed::Parsed;
use super::show::string;
use super::trees::{Drawing, NodeLook};
use crate::lesson::{Built, Lesson, built, option, setting};
use crate::words::{cause, count, made, offer};
use crate::{Choice, Control, Outline};

pub(super) const ORDERS: &[(&str, &str)] = &[("leftmost", "Leftmost"), ("rightmost", "Rightmost"), ("hand", "By hand")];
const MOST_BY_HAND: usize = 500;
/// How many symbols of a form are shown on each side of the change.
const REACH: usize = 12;

/// Step n expands the nth node of `order`.
struct Derivation {
    study: Rc<Study>,
    kind: &'static str,
    drawing: Drawing,
    input: Input,
    order: Vec<usize>,
    /// For each node, the step that expands it.
    expanded_at: Vec<usize>,
    controls: Vec<Control>,
}

/// By hand, the link's `expansions` holds `NODE.PRODUCTION` for each step, nodes numbered as they are made.
pub(super) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    let kind = option(route, "order", ORDERS);
    if kind != "hand" {
        return Parsed::lesson(&study, route, "Derivation", &|parsed| {
            let mut order = if kind == "leftmost" {
                parsed.tree().preorder()
            } else {
                parsed.tree().postorder().into_iter().rev().collect()
            };
            order.retain(|&node| parsed.tree().nodes()[node].production.is_some());
            let controls = parsed.controls();
            built(Derivation::new(study.clone(), kind, parsed.drawing, parsed.input, order, controls))
        });
    }
    let (grammar, mut order) = (study.grammar(), Vec::new());
    let mut tree = ParseTree::seed(grammar.start());
    for expansion in route.get("expansions").unwrap_or_default().split(',').take(MOST_BY_HAND) {
        let numbers = expansion
            .split_once('.')
            .and_then(|(node, id)| Some((node.parse::<usize>().ok()?, id.parse::<usize>().ok()?)));
        let fits = |&(node, number): &(usize, usize)| {
            let open =
                tree.nodes().get(node).filter(|own| own.production.is_none()).and_then(|own| own.symbol.nonterminal());
            open.is_some_and(|head| grammar.alternatives(head).iter().any(|id| id.index() == number))
        };
        let Some((node, number)) = numbers.filter(fits) else { break };
        tree.expand(grammar, node, ProductionId::new(number));
        order.push(node);
    }
    let input = Input::of_route(&study, route)?;
    built(Derivation::new(study, kind, Drawing::new(tree), input, order, Vec::new()))
}

impl Derivation {
    fn new(
        study: Rc<Study>,
        kind: &'static str,
        drawing: Drawing,
        input: Input,
        order: Vec<usize>,
        controls: Vec<Control>,
    ) -> Self {
        let mut expanded_at = vec![usize::MAX; drawing.tree.nodes().len()];
        order.iter().enumerate().for_each(|(position, &node)| expanded_at[node] = position + 1);
        Self { study, kind, drawing, input, order, expanded_at, controls }
    }

    fn node(&self, step: usize) -> Option<usize> {
        self.order.get(step.checked_sub(1)?).copied()
    }

    fn production(&self, node: usize) -> ProductionId {
        self.drawing.tree.nodes()[node].production.unwrap_or(ProductionId::AUGMENTED)
    }

    /// Up to `most` nodes of the form at `step` on one side of `node`, nearest first.
    fn beside(&self, mut node: usize, step: usize, is_left: bool, most: usize) -> Vec<usize> {
        let nodes = self.drawing.tree.nodes();
        let (mut found, mut pending) = (Vec::new(), Vec::<usize>::new());
        while found.len() < most {
            let siblings = match pending.pop() {
                Some(next) if self.expanded_at[next] > step => {
                    found.push(next);
                    continue;
                }
                Some(next) => &nodes[next].children[..],
                None => {
                    let Some(parent) = self.drawing.parent(node) else { break };
                    let position = nodes[parent].children.iter().position(|&child| child == node).unwrap_or(0);
                    node = parent;
                    if is_left { &nodes[parent].children[..position] } else { &nodes[parent].children[position + 1..] }
                }
            };
            if is_left { pending.extend(siblings) } else { pending.extend(siblings.iter().rev()) }
        }
        found
    }

    /// The form after a step: what it wrote is lit, and so is what the next will replace.
    fn form(&self, step: usize, is_current: bool) -> Rich {
        let nodes = self.drawing.tree.nodes();
        let Some(node) = self.node(step) else { return self.study.symbol(self.study.grammar().start()) };
        let side = |is_left| {
            let near = self.beside(node, step, is_left, REACH + 1);
            let shown = |(distance, &other): (usize, &usize)| {
                if distance == REACH { Rich::code("…") } else { self.study.symbol(nodes[other].symbol) }
            };
            near.iter().enumerate().map(shown).collect::<Vec<_>>()
        };
        let written = Some(self.study.body(self.production(node))).filter(|body| !body.is_empty());
        let written = written.map(|body| self.study.string(body).toned(Tone::Step.when(is_current)));
        string(side(true).into_iter().rev().chain(written).chain(side(false)))
    }

    /// The nodes of the form at a step, for a tree that is small enough to derive by hand.
    fn frontier(&self, step: usize) -> Vec<usize> {
        let is_leaf = |&node: &usize| {
            self.expanded_at[node] > step
                && self.drawing.parent(node).is_none_or(|parent| self.expanded_at[parent] <= step)
        };
        self.drawing.tree.preorder().into_iter().filter(is_leaf).collect()
    }

    fn expansions(&self, step: usize, more: Option<(usize, ProductionId)>) -> Change {
        let taken = self.order[..step].iter().map(|&node| (node, self.production(node))).chain(more);
        setting("expansions", taken.map(|(node, id)| format!("{node}.{}", id.index())).collect::<Vec<_>>().join(","))
    }

    fn choices(&self, step: usize) -> Panel {
        let study = &self.study;
        let open = self.frontier(step).into_iter().enumerate().filter_map(|(position, node)| {
            Some((position, node, self.drawing.tree.nodes()[node].symbol.nonterminal()?))
        });
        let offers = open.flat_map(|(position, node, head)| {
            study.grammar().alternatives(head).iter().map(move |&id| {
                offer(
                    rich![study.production(id), Rich::quiet(format!("  at symbol {}", position + 1))],
                    self.expansions(step, Some((node, id))),
                )
            })
        });
        let mut lines: Vec<Line> = offers.take(if step < MOST_BY_HAND { 100 } else { 0 }).collect();
        if lines.is_empty() {
            lines.push(if step < MOST_BY_HAND {
                "No nonterminal is left.".into()
            } else {
                format!("A derivation by hand can have {}.", count(MOST_BY_HAND, "step")).into()
            });
        }
        Panel::new("choices", "Choose a production", Text::new(lines))
    }

    /// How a derivation by hand stands to the input.
    fn outlook(&self, step: usize) -> &'static str {
        let form: Vec<_> =
            self.frontier(step).into_iter().map(|node| self.drawing.tree.nodes()[node].symbol.terminal()).collect();
        let clashes = |pairs: &mut dyn Iterator<Item = (&Option<_>, &Option<_>)>| {
            pairs.take_while(|(own, _)| own.is_some()).any(|(own, wanted)| own != wanted)
        };
        let is_lost = form.iter().flatten().count() > self.input.len()
            || clashes(&mut form.iter().zip(&self.input.tokens))
            || clashes(&mut form.iter().rev().zip(self.input.tokens.iter().rev()));
        match (form.contains(&None), self.input.len()) {
            (false, _) if form == self.input.tokens => " Only terminals are left, and they spell the input.",
            (false, 0) => " Only terminals are left, so this is a sentence.",
            (false, _) => " Only terminals are left, so this is a sentence, but it is not the input.",
            (true, 1..) if is_lost => " This form can no longer become the input.",
            (true, _) => "",
        }
    }
}

impl Lesson for Derivation {
    fn outline(&self) -> Outline {
        let pick = match self.kind {
            "leftmost" => "  take the leftmost",
            "rightmost" => "  take the rightmost",
            _ => "  take any",
        };
        Outline::new(
            "Derivation",
            &[
                "begin with the start symbol",
                "while there is a nonterminal:",
                pick,
                "  replace it by one of its bodies",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.order.len()
    }

    fn controls(&self) -> Vec<Control> {
        let undo = self.order.len().checked_sub(1).filter(|_| self.kind == "hand");
        self.controls
            .iter()
            .cloned()
            .chain(undo.map(|step| Control::Button(Choice::new("Take back", self.expansions(step, None)))))
            .collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(id) = self.node(step).map(|node| self.production(node)) else {
            let invitation = if self.kind == "hand" { " Choose a production for it." } else { "" };
            return Caption::new(
                0,
                rich![
                    "Every derivation begins with the start symbol, ",
                    made(study.symbol(study.grammar().start())),
                    ".",
                    invitation
                ],
            );
        };
        let (opening, ending) = match self.kind {
            "hand" => ("You chose ".to_owned(), self.outlook(step)),
            kind => (
                format!("The {kind} nonterminal is "),
                if step == self.last_step() { " Only terminals are left, and they spell the input." } else { "" },
            ),
        };
        let replaced = rich![
            opening,
            cause(study.symbol(study.head(id))),
            format!(", and production {} replaces it by ", id.index()),
            made(study.string(study.body(id))),
            ".",
            ending
        ];
        study.about(id, 3, replaced)
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, current) = (&self.study, self.node(step));
        let is_expanded = |node: usize| self.expanded_at[node] <= step;
        let is_shown = |node| self.drawing.parent(node).is_none_or(is_expanded);
        let tree = self.drawing.draw(study, &self.input, current, [&is_shown, &is_expanded], &|node| NodeLook {
            step: Some(self.expanded_at[node]).filter(|&at| at <= self.last_step()),
            ..NodeLook::around(&self.drawing, node, current, [Tone::Because, Tone::Step])
        });
        let columns = vec![Column::right("", 1), Column::left("Form", 20), Column::left("By", 12)];
        let forms = TableSpec::new(columns, step + 1, |row, column| {
            let text = match (column, self.node(row)) {
                (1, _) => self.form(row, row == step),
                (_, None) => Rich::default(),
                (0, _) => Rich::code("⇒"),
                (_, Some(node)) => study.production(self.production(node)),
            };
            Cell::from(text).linked(Link::step(row))
        });
        let forms = forms.focus(Some((step, 0))).panel("forms", "Sentential forms", viewport);
        let beside = if self.kind == "hand" { stacked![1.0 => self.choices(step), 1.0 => forms] } else { forms.into() };
        row![1.0 => beside, 1.0 => Panel::new("tree", "Parse tree", tree)]
    }
}
