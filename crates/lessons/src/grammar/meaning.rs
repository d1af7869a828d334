//! From the parse tree to the abstract syntax tree, and from that to a value.

use std::rc::Rc;

use parsewalk_engine::meaning::{Ast, Fate, Fault, Fraction, evaluate};
use parsewalk_figure::*;

use super::Study;
use super::parsed::Parsed;
use super::trees::NodeLook;
use crate::lesson::Lesson;
use crate::words::{all_of, cause, count, excerpt, made};
use crate::{Control, Outline};

/// Step n settles the fate of the nth inner node.
pub(super) struct Abstraction {
    study: Rc<Study>,
    parsed: Parsed,
    ast: Ast,
    forest: Forest,
    fates: Vec<(usize, Fate)>,
    /// For each node of the parse tree, the step that deals with it: for a leaf, its parent's.
    settled_at: Vec<usize>,
}

impl Abstraction {
    pub(super) fn new(study: Rc<Study>, parsed: Parsed) -> Self {
        let mut fates = Vec::new();
        let ast = Ast::new(study.grammar(), parsed.tree(), &mut fates);
        let mut settled_at = vec![0; parsed.tree().nodes().len()];
        for (position, &(node, _)) in fates.iter().enumerate().rev() {
            parsed.tree().nodes()[node].children.iter().chain([&node]).for_each(|&own| settled_at[own] = position + 1);
        }
        let forest =
            Forest::new(ast.root.into_iter().collect(), ast.nodes.iter().map(|node| node.children.clone()).collect());
        Self { study, parsed, ast, forest, fates, settled_at }
    }

    /// As it was typed.
    fn text(&self, node: usize) -> String {
        let spell = |&labelling: &usize| {
            let own = &self.parsed.tree().nodes()[labelling];
            own.token
                .and_then(|token| self.parsed.input.lexemes.get(token))
                .map_or(self.study.grammar().name(own.symbol), String::as_str)
        };
        self.ast.nodes[node].label.iter().take(6).map(spell).collect::<Vec<_>>().join(" ")
    }

    fn label(&self, node: usize) -> Rich {
        let is_named = self.parsed.tree().nodes()[self.ast.nodes[node].label[0]].symbol.nonterminal().is_some();
        Rich::styled(if is_named { Style::Nonterminal } else { Style::Terminal }, excerpt(&self.text(node), 20))
    }

    fn made_at(&self, node: usize) -> usize {
        self.settled_at[self.ast.nodes[node].made_at]
    }

    fn ast_node(&self, node: usize, tone: Tone) -> TreeNode {
        TreeNode {
            label: self.label(node),
            leaf: self.ast.nodes[node].children.is_empty(),
            tone,
            ..TreeNode::default()
        }
    }
}

impl Lesson for Abstraction {
    fn outline(&self) -> Outline {
        Outline::new(
            "Abstract syntax",
            &[
                "for each node, from the leaves up:",
                "  drop punctuation and ε",
                "  one child: put it in its place",
                "  an operator: move it up",
                "  otherwise: keep the node",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.fates.len()
    }

    fn controls(&self) -> Vec<Control> {
        self.parsed.controls()
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(&(node, fate)) = step.checked_sub(1).map(|position| &self.fates[position]) else {
            return Caption::new(
                0,
                "A parse tree records how the grammar derives the input. An abstract syntax tree keeps only what the input says.",
            );
        };
        let Some(id) = self.parsed.tree().nodes()[node].production else { return Caption::default() };
        let own = (0..self.ast.nodes.len()).filter(|&made| self.ast.nodes[made].made_at == node);
        let labels = all_of(own.map(|own| made(self.label(own))));
        let (line, outcome) = match fate {
            Fate::Vanishes => (1, rich![" holds nothing that matters, so it falls away."]),
            Fate::Chain => (2, rich![" only passes its one child on, so the child takes its place."]),
            Fate::Unwrapped => {
                (2, rich![" has one part left without its punctuation and empty parts, and that takes its place."])
            }
            Fate::Tail => (
                3,
                rich![" begins with an operator whose left operand lies outside it, so its parts go up to its parent."],
            ),
            Fate::Operators(1) => {
                (3, rich![" applies an operator, so ", labels, " moves up and the operands become its children."])
            }
            Fate::Operators(_) => (3, rich![" has a row of operators. ", labels, " move up, and group from the left."]),
            Fate::Keywords => (3, rich![" is named by its keywords, so ", labels, " moves up."]),
            Fate::Kept => (4, rich![" has several parts and no operator, so it stays, as ", labels, "."]),
        };
        let mut narration = cause(self.study.production(id)).and(outcome);
        if step == self.last_step() {
            narration.push(format!(" {} have become {}.", count(self.settled_at.len(), "node"), self.ast.nodes.len()));
        }
        self.study.about(id, line, narration)
    }

    fn panels(&self, step: usize, _: &Viewport) -> Arrangement {
        let (drawing, current) = (&self.parsed.drawing, step.checked_sub(1).map(|position| self.fates[position].0));
        let concrete = drawing.draw(&self.study, &self.parsed.input, current, [&|_| true, &|_| true], &|node| {
            let at = self.settled_at[node];
            let tone = if Some(node) == current {
                Tone::Because
            } else {
                Tone::Faded.when(at < step && step < self.last_step())
            };
            NodeLook { branches: tone, ..NodeLook::from(tone).at_step(at) }
        });
        let newest = (0..self.ast.nodes.len()).rfind(|&node| self.made_at(node) <= step);
        let ast = self.forest.draw(newest, &|node| self.made_at(node) <= step, &|node| TreeNode {
            link: Link::step(self.made_at(node)),
            ..self.ast_node(node, Tone::Step.when(self.made_at(node) == step))
        });
        row![1.3 => Panel::new("tree", self.parsed.title(), concrete), 1.0 => Panel::new("ast", "Abstract syntax tree", ast)]
    }
}

/// Step n evaluates the nth node.
pub(super) struct Evaluation {
    syntax: Abstraction,
    results: Vec<(usize, Result<Fraction, Fault>)>,
    evaluated_at: Vec<usize>,
}

impl Evaluation {
    pub(super) fn new(syntax: Abstraction) -> Self {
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
            TreeNode {
                width: judged.as_ref().map_or(0.0, |text| (text.columns() + 2) as f32 * metrics::CHARACTER_WIDTH),
                label: judged.filter(|_| self.evaluated_at[node] <= step).unwrap_or_else(|| syntax.label(node)),
                edge_tone: Tone::Because.when(is_operand),
                link: Link::step(self.evaluated_at[node].min(self.last_step())),
                ..syntax.ast_node(node, tone)
            }
        });
        let judgements =
            TableSpec::new(vec![Column::left("Expression", 12), Column::left("Value", 6)], step, |row, column| {
                let node = self.results[row].0;
                let text = if column == 0 {
                    self.redex(node)
                } else {
                    self.value(node)
                        .map_or_else(|| Rich::from("none").toned(Tone::Conflict), |value| Rich::code("⇓ ").and(value))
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
