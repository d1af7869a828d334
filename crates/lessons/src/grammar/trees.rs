//! Parse trees as panels.

use parsewalk_engine::grammar as engine;
use parsewalk_figure::*;

use super::Study;
use super::input::Input;
use crate::words::excerpt;

/// A parse tree with its shape worked out once. An ε-production gets a leaf of its own.
pub(crate) struct Drawing {
    pub(crate) tree: engine::Tree,
    forest: Forest,
    /// For each ε leaf, its parent. Their ids follow those of the tree's nodes.
    empty_parents: Vec<usize>,
}

/// How a node appears in one step.
#[derive(Clone, Debug, Default)]
pub(crate) struct NodeLook {
    pub(crate) tone: Tone,
    /// For the lines down to its children.
    pub(crate) branches: Tone,
    pub(crate) step: Option<usize>,
    pub(crate) footnote: Option<Rich>,
}

impl NodeLook {
    /// For a step that joins `current` to its children.
    pub(crate) fn around(drawing: &Drawing, node: usize, current: Option<usize>, tones: [Tone; 2]) -> Self {
        let is_child = current.is_some() && drawing.parent(node) == current;
        let tone = if Some(node) == current { tones[0] } else { tones[1].when(is_child) };
        Self { tone, branches: Tone::Step.when(Some(node) == current), ..Self::default() }
    }

    pub(crate) fn at_step(self, step: usize) -> Self {
        Self { step: Some(step), ..self }
    }
}

impl From<Tone> for NodeLook {
    fn from(tone: Tone) -> Self {
        Self { tone, ..Self::default() }
    }
}

impl Drawing {
    pub(crate) fn new(tree: engine::Tree) -> Self {
        Self::without(tree, &|_| false)
    }

    /// For a bottom-up parser, whose tokens stand in a row before anything is above them.
    pub(crate) fn grounded(tree: engine::Tree) -> Self {
        let drawing = Self::new(tree);
        Self { forest: drawing.forest.grounded(), ..drawing }
    }

    /// Leaves out the nodes of some symbols, and hangs their children from the node above.
    pub(crate) fn without(tree: engine::Tree, is_hidden: &dyn Fn(engine::Symbol) -> bool) -> Self {
        let nodes = tree.nodes();
        let shown_children = |node: &engine::TreeNode| {
            let mut pending: Vec<usize> =
                node.children.iter().rev().copied().filter(|_| !is_hidden(node.symbol)).collect();
            let mut shown = Vec::new();
            while let Some(child) = pending.pop() {
                if is_hidden(nodes[child].symbol) {
                    pending.extend(nodes[child].children.iter().rev())
                } else {
                    shown.push(child)
                }
            }
            shown
        };
        let mut children: Vec<Vec<usize>> = nodes.iter().map(shown_children).collect();
        let is_empty = |&node: &usize| {
            nodes[node].production.is_some() && children[node].is_empty() && !is_hidden(nodes[node].symbol)
        };
        let empty_parents: Vec<usize> = (0..children.len()).filter(is_empty).collect();
        for &parent in &empty_parents {
            children[parent] = vec![children.len()];
            children.push(Vec::new());
        }
        Self { forest: Forest::new(tree.roots().to_vec(), children), tree, empty_parents }
    }

    pub(crate) fn parent(&self, node: usize) -> Option<usize> {
        self.forest.parent(node)
    }

    /// `is_shown` and `is_expanded` say whether a node, and its production, have been revealed.
    pub(crate) fn draw(
        &self,
        study: &Study,
        input: &Input,
        focus: Option<usize>,
        [is_shown, is_expanded]: [&dyn Fn(usize) -> bool; 2],
        look: &dyn Fn(usize) -> NodeLook,
    ) -> Tree {
        let nodes = self.tree.nodes();
        let empty_parent = |id: usize| id.checked_sub(nodes.len()).map(|position| self.empty_parents[position]);
        self.forest.draw(focus, &|id| empty_parent(id).map_or_else(|| is_shown(id), is_expanded), &|id| {
            let edge_tone = self.parent(id).map_or(Tone::Plain, |parent| look(parent).branches);
            let Some(node) = nodes.get(id) else {
                let tone = Tone::Faded.when(edge_tone == Tone::Faded);
                return TreeNode::new(Rich::code("ε"), true, tone).with_edge_tone(edge_tone);
            };
            let NodeLook { tone, step, footnote, .. } = look(id);
            let lexeme = || {
                node.token.and_then(|position| input.lexeme(study, position)).map(|text| Rich::code(excerpt(text, 12)))
            };
            TreeNode::new(study.symbol(node.symbol), node.symbol.terminal().is_some(), tone)
                .with_footnote(footnote.or_else(lexeme).unwrap_or_default())
                .with_edge_tone(edge_tone)
                .linked(step.map(Link::step).unwrap_or_default())
        })
    }

    /// The inner nodes, highest first, that another tree of the same tokens does not have over the same stretches.
    pub(crate) fn differences(&self, other: &Self) -> Vec<usize> {
        let shapes = |tree: &engine::Tree| {
            let (mut read, mut shapes) = (0, Vec::new());
            for node in tree.preorder() {
                let own = &tree.nodes()[node];
                read += usize::from(own.token.is_some());
                let widths: Vec<usize> = own.children.iter().map(|&child| tree.tokens_below(child)).collect();
                shapes.extend(own.production.map(|id| (node, (id, read, widths))));
            }
            shapes
        };
        let mut others = shapes(&other.tree);
        let mut is_shared =
            |shape| others.iter().rposition(|(_, own)| *own == shape).map(|found| others.remove(found)).is_some();
        shapes(&self.tree).into_iter().filter_map(|(node, shape)| (!is_shared(shape)).then_some(node)).collect()
    }

    /// The finished tree.
    pub(crate) fn draw_whole(&self, study: &Study, input: &Input, look: &dyn Fn(usize) -> NodeLook) -> Tree {
        self.draw(study, input, None, [&|_| true, &|_| true], look)
    }
}
