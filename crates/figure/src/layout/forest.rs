//! Trees. Each subtree has a strip of its own, so nothing overlaps and the leaves read from left to right.

use super::extent;
use crate::metrics::{LINE_HEIGHT, RADIUS};
use crate::{Point, Tree, TreeNode};

/// Past this many nodes only the surroundings of the focus are drawn.
const MOST_NODES: usize = 300;
const EXCERPT_NODES: usize = 70;
const EXCERPT_ANCESTORS: usize = 5;
/// The least distance between two levels. No tree is stretched to twice that.
pub(crate) const LEVEL: f32 = 50.0;

/// The shape of a finished tree, or of several side by side.
#[derive(Clone, Debug)]
pub struct Forest {
    roots: Vec<usize>,
    children: Vec<Vec<usize>>,
    parents: Vec<Option<usize>>,
    is_grounded: bool,
}

/// A node that is being laid out. Parents come first.
struct Placed {
    id: usize,
    parent: Option<usize>,
    children: std::ops::Range<usize>,
    depth: usize,
}

impl Forest {
    /// Nodes are the positions in `children`.
    pub fn new(roots: Vec<usize>, children: Vec<Vec<usize>>) -> Self {
        let mut parents = vec![None; children.len()];
        for (parent, children) in children.iter().enumerate() {
            children.iter().for_each(|&child| parents[child] = Some(parent));
        }
        Self { roots, children, parents, is_grounded: false }
    }

    /// Stands the leaves on one line, for a tree that grows from them.
    pub fn grounded(self) -> Self {
        Self { is_grounded: true, ..self }
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.parents[node]
    }

    /// The tree of one step.
    ///
    /// `dress` is asked also about nodes that are not yet shown, since they take up room. A width that it sets is kept
    /// free, for text that comes later.
    pub fn draw(
        &self,
        focus: Option<usize>,
        is_shown: &dyn Fn(usize) -> bool,
        dress: &dyn Fn(usize) -> TreeNode,
    ) -> Tree {
        let is_whole = self.children.len() <= MOST_NODES;
        let placed = match focus.or(self.roots.first().copied()) {
            Some(focus) if !is_whole => self.excerpt(focus, is_shown),
            _ => self.breadth_first(&self.roots, |_, _| true),
        };
        let mut nodes: Vec<TreeNode> =
            placed.iter().map(|node| TreeNode { id: node.id as u32, ..dress(node.id) }).collect();
        for (node, placed) in nodes.iter_mut().zip(&placed) {
            if placed.children.len() < self.children[placed.id].len() && is_shown(self.children[placed.id][0]) {
                node.footnote = crate::Rich::quiet("…");
            }
        }
        let room = place(&placed, &mut nodes, self.is_grounded);

        let extent_of = |position: usize| {
            let mut extent = extent::around(nodes[position].centre, (room[position], 2.0 * RADIUS));
            extent.height += if nodes[position].footnote.is_empty() { 0.0 } else { LINE_HEIGHT };
            extent
        };
        let bounds = extent::union((0..nodes.len()).map(extent_of)).unwrap_or_default();
        let focus = placed.iter().position(|node| Some(node.id) == focus);
        let focus = focus.and_then(|at| extent::union(placed[at].children.clone().chain([at]).map(extent_of)));

        let mut shown = Vec::new();
        let mut new_position = vec![None; nodes.len()];
        for (position, node) in nodes.into_iter().enumerate().filter(|(_, node)| is_shown(node.id as usize)) {
            new_position[position] = Some(shown.len());
            shown.push(TreeNode { parent: placed[position].parent.and_then(|parent| new_position[parent]), ..node });
        }
        Tree { bounds, focus, nodes: shown, part_of: (!is_whole).then_some(self.children.len()) }
    }

    fn excerpt(&self, focus: usize, is_shown: &dyn Fn(usize) -> bool) -> Vec<Placed> {
        let upwards = std::iter::successors(Some(focus), |&node| self.parents[node].filter(|&parent| is_shown(parent)));
        let spine: Vec<usize> = upwards.take(EXCERPT_ANCESTORS).collect();
        let opens = |node: &Placed, count: usize| {
            let has_room = count + self.children[node.id].len() <= EXCERPT_NODES && node.depth < EXCERPT_ANCESTORS + 3;
            has_room || (spine.contains(&node.id) && self.children[node.id].len() <= MOST_NODES)
        };
        self.breadth_first(&spine[spine.len() - 1..], opens)
    }

    fn breadth_first(&self, roots: &[usize], opens: impl Fn(&Placed, usize) -> bool) -> Vec<Placed> {
        let mut placed: Vec<Placed> =
            roots.iter().map(|&id| Placed { id, parent: None, children: 0..0, depth: 0 }).collect();
        let mut next = 0;
        while let Some(node) = placed.get(next) {
            if opens(node, placed.len()) {
                let (children, depth, first) = (&self.children[node.id], node.depth + 1, placed.len());
                placed.extend(children.iter().map(|&id| Placed { id, parent: Some(next), children: 0..0, depth }));
                placed[next].children = first..placed.len();
            }
            next += 1;
        }
        placed
    }
}

/// Sets centres and widths, and returns the room that each node's own text takes.
fn place(placed: &[Placed], nodes: &mut [TreeNode], is_grounded: bool) -> Vec<f32> {
    let mut room = Vec::with_capacity(nodes.len());
    let mut level = LEVEL;
    // Small trees are limited by their height, so they can afford to spread.
    let gap = if placed.iter().filter(|node| node.children.is_empty()).count() <= 5 { 26.0 } else { 6.0 };
    for (node, placed) in nodes.iter_mut().zip(placed) {
        if !placed.children.is_empty() && (node.width > 0.0 || !node.footnote.is_empty()) {
            level = LEVEL + LINE_HEIGHT;
        }
        let reserved = std::mem::replace(&mut node.width, extent::round_width(&node.label));
        room.push(node.width.max(reserved).max(extent::text_width(&node.footnote)));
    }

    let mut strip = vec![0.0; nodes.len()];
    for (position, node) in placed.iter().enumerate().rev() {
        strip[position] = strip[node.children.clone()].iter().sum::<f32>().max(room[position] + gap);
    }
    let mut left = vec![0.0; nodes.len()];
    let mut next_root = 0.0;
    for (position, node) in placed.iter().enumerate() {
        if node.parent.is_none() {
            left[position] = next_root;
            next_root += strip[position];
        }
        let mut next = left[position] + (strip[position] - strip[node.children.clone()].iter().sum::<f32>()) / 2.0;
        for child in node.children.clone() {
            left[child] = next;
            next += strip[child];
        }
    }
    // A wide, shallow tree is stretched, so that its branches do not lie flat.
    let depth = placed.last().map_or(0, |deepest| deepest.depth);
    level = level.max((0.45 * next_root / depth.max(1) as f32).min(1.4 * LEVEL));
    for (position, node) in placed.iter().enumerate().rev() {
        let children = &nodes[node.children.clone()];
        // Straight above the middle child, as an operator is drawn in books.
        let x = match children.len() {
            0 => left[position] + strip[position] / 2.0,
            count => (children[(count - 1) / 2].centre.x + children[count / 2].centre.x) / 2.0,
        };
        let margin = (room[position] + gap) / 2.0;
        let x = x.max(left[position] + margin).min(left[position] + strip[position] - margin);
        let above_children = children.iter().map(|child| child.centre.y - level).fold(depth as f32 * level, f32::min);
        nodes[position].centre = Point { x, y: if is_grounded { above_children } else { node.depth as f32 * level } };
    }
    room
}
