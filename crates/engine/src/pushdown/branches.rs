//! The tree of a machine's choices, as much of it as fits a picture. The verdict does not come from here.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Pda, StackSymbol, Transition};
use crate::regular::State;

/// How a branch ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It has all its children.
    Continues,
    /// It accepts.
    Accepts,
    /// No move applies.
    Stuck,
    /// The same configuration is followed elsewhere in the tree.
    Repeats,
    /// Moves apply for which there was no room.
    Cut,
}

/// A configuration in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The parent's position, and the move from there.
    pub origin: Option<(usize, usize)>,
    /// How many moves led here.
    pub depth: usize,
    /// The state.
    pub state: State,
    /// How much has been read.
    pub position: usize,
    /// How many moves apply.
    pub choices: usize,
    /// How it goes on.
    pub fate: Fate,
    /// The number of symbols on the stack.
    pub height: usize,
    top: Option<u32>,
}

/// Configurations breadth first.
#[derive(Clone, Debug)]
pub struct Branches {
    nodes: Vec<Branch>,
    path: Vec<usize>,
    /// A symbol and the cell below it. Each is stored once, so equal stacks have the same top.
    cells: IndexSet<(StackSymbol, Option<u32>), FxBuildHasher>,
}

impl Branches {
    /// Follows the moves of `guide` to their end, and beside them up to `room` further configurations.
    pub fn explore(pda: &Pda, tape: &[char], guide: &[usize], room: usize) -> Self {
        let mut tree = Self { nodes: Vec::new(), path: vec![0], cells: IndexSet::default() };
        let top = tree.push(None, &pda.initial_stack);
        let root = Branch {
            origin: None,
            depth: 0,
            state: pda.start,
            position: 0,
            choices: 0,
            fate: Fate::Continues,
            height: pda.initial_stack.len(),
            top,
        };
        let key = |branch: &Branch| (branch.state, branch.position, branch.top);
        // The guide's configurations are claimed first, so that it is never the one that repeats.
        let mut seen = FxHashSet::from_iter([key(&root)]);
        guide.iter().try_fold(root, |at, &by| {
            tree.after(&at, &pda.transitions[by], tape).inspect(|next| seen.extend([key(next)]))
        });

        let outgoing = pda.outgoing();
        let mut room = room;
        tree.nodes.push(root);
        let mut next = 0;
        while let Some(&branch) = tree.nodes.get(next) {
            let guided = guide.get(branch.depth).copied().filter(|_| tree.path.get(branch.depth) == Some(&next));
            if guided.is_none() && branch.position == tape.len() && pda.accepts_in(branch.state, branch.top.is_none()) {
                tree.nodes[next].fate = Fate::Accepts;
            } else if branch.fate != Fate::Repeats {
                tree.nodes[next].fate = Fate::Stuck;
                for by in outgoing[branch.state.index()].iter().map(|&by| by as usize) {
                    let transition = &pda.transitions[by];
                    if tree.popped(&branch, transition, tape).is_none() {
                        continue;
                    }
                    let is_guided = guided == Some(by);
                    let parent = &mut tree.nodes[next];
                    parent.choices += 1;
                    parent.fate =
                        if parent.fate == Fate::Cut || (room == 0 && !is_guided) { Fate::Cut } else { Fate::Continues };
                    if let Some(child) =
                        (is_guided || room > 0).then(|| tree.after(&branch, transition, tape)).flatten()
                    {
                        let fate = if is_guided || seen.insert(key(&child)) { Fate::Continues } else { Fate::Repeats };
                        room -= usize::from(!is_guided);
                        if is_guided {
                            tree.path.push(tree.nodes.len());
                        }
                        tree.nodes.push(Branch { origin: Some((next, by)), fate, ..child });
                    }
                }
            }
            next += 1;
        }
        tree
    }

    /// Parents come before their children.
    pub fn nodes(&self) -> &[Branch] {
        &self.nodes
    }

    /// The positions of the root and of the configuration after each move of the guide.
    pub fn path(&self) -> &[usize] {
        &self.path
    }

    /// A configuration's stack, from the top down.
    pub fn stack(&self, branch: &Branch) -> impl Iterator<Item = StackSymbol> {
        let cell = |at: Option<u32>| at.map(|at| self.cells[at as usize]);
        std::iter::successors(cell(branch.top), move |&(_, below)| cell(below)).map(|(symbol, _)| symbol)
    }

    /// What is left of the stack, if the move applies.
    fn popped(&self, branch: &Branch, transition: &Transition, tape: &[char]) -> Option<Option<u32>> {
        transition.reads(&tape[branch.position..]).then_some(())?;
        transition.pop.iter().try_fold(branch.top, |top, &wanted| {
            let (symbol, below) = self.cells[top? as usize];
            (symbol == wanted).then_some(below)
        })
    }

    fn after(&mut self, branch: &Branch, transition: &Transition, tape: &[char]) -> Option<Branch> {
        let rest = self.popped(branch, transition, tape)?;
        Some(Branch {
            origin: None,
            depth: branch.depth + 1,
            state: transition.to,
            position: branch.position + transition.read.len(),
            choices: 0,
            fate: Fate::Continues,
            height: branch.height - transition.pop.len() + transition.push.len(),
            top: self.push(rest, &transition.push),
        })
    }

    fn push(&mut self, on: Option<u32>, symbols: &[StackSymbol]) -> Option<u32> {
        symbols.iter().rev().fold(on, |below, &symbol| Some(self.cells.insert_full((symbol, below)).0 as u32))
    }
}
