use std::ops::Range;

use super::{Grammar, ProductionId, Symbol};

/// A node of a [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode {
    /// Its label.
    pub symbol: Symbol,
    /// The production that expands it. A nonterminal without one is still open, or stands for input in error.
    pub production: Option<ProductionId>,
    /// Positions in [`Tree::nodes`]. None for an ε-production.
    pub children: Vec<usize>,
    /// The position of the token that a terminal matched.
    pub token: Option<usize>,
}

/// A parse tree or, while a bottom-up parse is unfinished, a forest. Nodes are in order of creation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<TreeNode>,
    pub(crate) roots: Vec<usize>,
}

impl Tree {
    /// A tree of one node, at position 0.
    pub fn seed(symbol: impl Into<Symbol>) -> Self {
        let mut tree = Self { nodes: Vec::new(), roots: vec![0] };
        tree.add_leaf(symbol.into(), None);
        tree
    }

    /// The tree of a leftmost derivation. It stops at a production that does not apply.
    pub fn from_leftmost(grammar: &Grammar, root: impl Into<Symbol>, productions: &[ProductionId]) -> Self {
        let mut tree = Self::seed(root);
        let (mut pending, mut productions) = (vec![0], productions.iter().peekable());
        while let Some(node) = pending.pop() {
            let Symbol::Nonterminal(head) = tree.nodes[node].symbol else { continue };
            let Some(&id) = productions.next_if(|&&id| grammar.production(id).head == head) else { break };
            pending.extend(tree.expand(grammar, node, id).rev());
        }
        tree.number_tokens();
        tree
    }

    /// Gives an open node the children of a production, and returns their positions.
    pub fn expand(&mut self, grammar: &Grammar, node: usize, production: ProductionId) -> Range<usize> {
        let first = self.nodes.len();
        for &symbol in &grammar.production(production).body {
            self.add_leaf(symbol, None);
        }
        self.nodes[node].production = Some(production);
        self.nodes[node].children = (first..self.nodes.len()).collect();
        first..self.nodes.len()
    }

    /// Adds a token as the last tree of the forest.
    pub fn shift(&mut self, terminal: super::Terminal, token: usize) {
        let leaf = self.add_leaf(terminal.into(), Some(token));
        self.roots.push(leaf);
    }

    /// Joins the last trees of the forest, which must be the production's body, below its head.
    pub fn reduce(&mut self, grammar: &Grammar, id: ProductionId) {
        let production = grammar.production(id);
        let children = self.roots.split_off(self.roots.len().saturating_sub(production.body.len()));
        let parent = self.add_parent(production.head.into(), Some(id), children);
        self.roots.push(parent);
    }

    pub(crate) fn add_leaf(&mut self, symbol: Symbol, token: Option<usize>) -> usize {
        self.nodes.push(TreeNode { symbol, production: None, children: Vec::new(), token });
        self.nodes.len() - 1
    }

    pub(crate) fn add_parent(
        &mut self,
        symbol: Symbol,
        production: Option<ProductionId>,
        children: Vec<usize>,
    ) -> usize {
        self.nodes.push(TreeNode { symbol, production, children, token: None });
        self.nodes.len() - 1
    }

    pub(crate) fn set_token(&mut self, node: usize, token: Option<usize>) {
        self.nodes[node].token = token;
    }

    /// Numbers the frontier from left to right, as the tokens of the string that the tree derives.
    pub(crate) fn number_tokens(&mut self) {
        self.frontier().into_iter().enumerate().for_each(|(token, leaf)| self.nodes[leaf].token = Some(token));
    }

    /// Every node.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The nodes without a parent, left to right.
    pub fn roots(&self) -> &[usize] {
        &self.roots
    }

    /// Parents before children, left to right: the order of a leftmost derivation.
    pub fn preorder(&self) -> Vec<usize> {
        self.walk(self.roots.iter().rev().copied().collect(), true)
    }

    /// Children before parents, left to right: a rightmost derivation in reverse.
    pub fn postorder(&self) -> Vec<usize> {
        let mut order = self.walk(self.roots.clone(), false);
        order.reverse();
        order
    }

    /// A node and all below it, in preorder.
    pub fn subtree(&self, node: usize) -> Vec<usize> {
        self.walk(vec![node], true)
    }

    /// How many tokens a node covers.
    pub fn tokens_below(&self, node: usize) -> usize {
        self.subtree(node).into_iter().filter(|&below| self.nodes[below].token.is_some()).count()
    }

    fn walk(&self, mut pending: Vec<usize>, leftmost: bool) -> Vec<usize> {
        let mut order = Vec::new();
        while let Some(node) = pending.pop() {
            order.push(node);
            let children = self.nodes[node].children.iter();
            if leftmost { pending.extend(children.rev()) } else { pending.extend(children) }
        }
        order
    }

    /// The terminals and the open nonterminals, left to right.
    pub(crate) fn frontier(&self) -> Vec<usize> {
        let is_leaf = |node: &TreeNode| node.production.is_none() && node.children.is_empty();
        self.preorder().into_iter().filter(|&node| is_leaf(&self.nodes[node])).collect()
    }

    /// The symbols of the frontier.
    pub fn form(&self) -> Vec<Symbol> {
        self.frontier().into_iter().map(|leaf| self.nodes[leaf].symbol).collect()
    }

    /// The productions of the leftmost derivation.
    pub fn leftmost(&self) -> Vec<ProductionId> {
        self.preorder().into_iter().filter_map(|node| self.nodes[node].production).collect()
    }
}
