//! From the abstract syntax tree to a value, a node a step.

use super::Abstraction;
use crate::grammar::trees::NodeLook;
use crate::lesson::Lesson;
use crate::words::{bad, cause, made};
use crate::{Control, Outline};
use parsewalk_engine::meaning::{Fault, Fraction, evaluate};
use parsewalk_figure::*;

/// Step n evaluates the nth node.
pub(crate) struct Evaluation {
    syntax: Abstraction,
    results: Vec<(usize, Result<Fraction, Fault>)>,
    evaluated_at: Vec<usize>,
}

impl Evaluation {
    pub(crate) fn new(syntax: Abstraction) -> Self {
        let results = evaluate(&syntax.ast, |node| syntax.text(node));
        let mut evaluated_at = vec![usize::MAX; syntax.ast.nodes.len()];
        results.iter().enumerate().for_each(|(position, &(node, _))| evaluated_at[node] = position + 1);
        Self { syntax, results, evaluated_at }
    }

    fn value(&self, node: usize) -> Option<Rich> {
        self.results.get(self.evaluated_at[node] - 1)?.1.ok().map(Rich::code)
    }

    /// The node with the values of its operands: `5 - 2`.
    fn redex(&self, node: usize) -> Rich {
        let operand = |&child: &usize| match self.value(child).unwrap_or_default() {
            value if value.to_string().contains(['-', '/']) => rich![Rich::code("("), value, Rich::code(")")],
            value => value,
        };
        let mut parts: Vec<Rich> = self.syntax.ast.nodes[node].children.iter().take(4).map(operand).collect();
        parts.insert(usize::from(parts.len() == 2), self.syntax.label(node));
        Rich::join(parts, " ")
    }
}

impl Lesson for Evaluation {
    fn outline(&self) -> Outline {
        Outline::new(
            "Big-step evaluation",
            &["n ⇓ n", "if e1 ⇓ v1 and e2 ⇓ v2,", "  then e1 op e2 ⇓ v1 op v2", "if no rule applies, it is stuck"],
        )
    }

    fn last_step(&self) -> usize {
        self.results.len()
    }

    fn controls(&self) -> Vec<Control> {
        self.syntax.controls()
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(&(node, result)) = step.checked_sub(1).map(|position| &self.results[position]) else {
            let opening = "A node's value follows from those of its children, so the shape of the tree, which the grammar chose, decides the result.";
            return Caption::new(
                None,
                if self.results.is_empty() { "The tree is empty, so there is nothing to evaluate." } else { opening },
            );
        };
        let (label, redex) = (self.syntax.label(node), cause(self.redex(node)));
        let ending = if step == self.last_step() { " That is the value of the whole input." } else { "" };
        match result {
            Ok(value) if self.syntax.ast.nodes[node].children.is_empty() => Caption::new(
                0,
                rich!["The number ", label, " evaluates to itself, ", made(Rich::code(value)), ".", ending],
            ),
            Ok(value) => Caption::new(
                2,
                rich![
                    "The operands of ",
                    label,
                    " have their values, so it evaluates to ",
                    redex,
                    ", which is ",
                    made(Rich::code(value)),
                    ".",
                    ending
                ],
            ),
            Err(Fault::NotANumber) => Caption::new(
                3,
                rich![
                    cause(label),
                    " is not a number, so this tree is not arithmetic. With a terminal ",
                    Rich::terminal("num"),
                    " in the grammar, the input can have numbers."
                ],
            ),
            Err(Fault::DivisionByZero) => Caption::new(3, rich![redex, " divides by zero, so the input has no value."]),
            Err(Fault::Overflow) => {
                Caption::new(3, rich![redex, " overflows: its exact value does not fit in 64 bits."])
            }
            Err(Fault::NotWhole) => Caption::new(3, rich![redex, " needs whole numbers, so the input has no value."]),
            Err(_) => Caption::new(
                3,
                rich![
                    cause(label),
                    " is not an arithmetic operator with its operands, so this tree is not arithmetic."
                ],
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (syntax, current) = (&self.syntax, step.checked_sub(1).map(|position| self.results[position]));
        let focus = current.map(|(node, _)| node);
        let tree = syntax.forest.draw(focus, &|_| true, &|node| {
            let is_operand = focus.is_some() && syntax.forest.parent(node) == focus;
            let tone = match current {
                Some((own, result)) if own == node => {
                    if result.is_ok() {
                        Tone::Step
                    } else {
                        Tone::Conflict
                    }
                }
                _ => Tone::Because.when(is_operand),
            };
            let value = self.value(node).filter(|_| !syntax.ast.nodes[node].children.is_empty());
            let judged = value.map(|value| rich![syntax.label(node), Rich::code(" ⇓ "), value]);
            let link = Link::step(self.evaluated_at[node].min(self.last_step()));
            let mut drawn = syntax.ast_node(node, tone).with_edge_tone(Tone::Because.when(is_operand)).linked(link);
            if let Some(judged) = judged {
                drawn.width = (judged.columns() + 2) as f32 * metrics::CHARACTER_WIDTH;
                if self.evaluated_at[node] <= step {
                    drawn.label = judged;
                }
            }
            drawn
        });
        let judgements =
            TableSpec::new(vec![Column::left("Expression", 12), Column::left("Value", 6)], step, |row, column| {
                let node = self.results[row].0;
                let text = if column == 0 {
                    self.redex(node)
                } else {
                    self.value(node).map_or_else(|| bad("none"), |value| Rich::code("⇓ ").and(value))
                };
                Cell::from(text).linked(Link::step(row + 1))
            });
        let concrete = syntax.parsed.drawing.draw_whole(&syntax.study, &syntax.parsed.input, &|_| NodeLook::default());
        row![
            1.0 => Panel::new("tree", syntax.parsed.title(), concrete),
            1.0 => Panel::new("ast", "Abstract syntax tree", tree),
            0.8 => judgements.current_row(step.checked_sub(1), Tone::Step).panel("judgements", "Judgements", viewport),
        ]
    }
}
