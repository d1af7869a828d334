//! From the parse tree to the abstract syntax tree.

pub(crate) mod evaluation;

use std::rc::Rc;

use parsewalk_engine::meaning::{Ast, Fate};
use parsewalk_figure::*;

use super::Study;
use super::parsed::Parsed;
use super::trees::NodeLook;
use crate::lesson::Lesson;
use crate::words::{all_of, cause, count, excerpt, made};
use crate::{Control, Outline};

/// Step n settles the fate of the nth inner node.
pub(crate) struct Abstraction {
    study: Rc<Study>,
    parsed: Parsed,
    ast: Ast,
    forest: Forest,
    fates: Vec<(usize, Fate)>,
    /// For each node of the parse tree, the step that deals with it: for a leaf, its parent's.
    settled_at: Vec<usize>,
}

impl Abstraction {
    pub(crate) fn new(study: Rc<Study>, parsed: Parsed) -> Self {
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
        TreeNode::new(self.label(node), self.ast.nodes[node].children.is_empty(), tone)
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
        let ast = self.forest.draw(newest, &|node| self.made_at(node) <= step, &|node| {
            self.ast_node(node, Tone::Step.when(self.made_at(node) == step)).linked(Link::step(self.made_at(node)))
        });
        row![
            1.3 => Panel::new("tree", self.parsed.title(), concrete),
            1.0 => Panel::new("ast", "Abstract syntax tree", ast),
        ]
    }
}
