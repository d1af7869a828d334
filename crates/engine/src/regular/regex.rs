use super::CharSet;
use crate::index::index_type;

index_type! {
    /// A sub-expression of a [`Regex`].
    NodeId
}

/// One operator or operand.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// `∅`, which matches nothing.
    Nothing,
    /// `ε`, which matches the empty string.
    Epsilon,
    /// Any one character of the set.
    Set(CharSet),
    /// The first, then the second.
    Concat(NodeId, NodeId),
    /// The first or the second.
    Union(NodeId, NodeId),
    /// `r*`
    Star(NodeId),
    /// `r+`
    Plus(NodeId),
    /// `r?`
    Optional(NodeId),
    /// `r{min,max}`
    Repeat {
        /// What is repeated.
        inner: NodeId,
        /// The fewest copies.
        min: u32,
        /// The most copies, if there is a bound.
        max: Option<u32>,
    },
}

impl Node {
    /// The operands, left to right.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        let (first, second) = match *self {
            Self::Nothing | Self::Epsilon | Self::Set(_) => (None, None),
            Self::Concat(left, right) | Self::Union(left, right) => (Some(left), Some(right)),
            Self::Star(inner) | Self::Plus(inner) | Self::Optional(inner) | Self::Repeat { inner, .. } => {
                (Some(inner), None)
            }
        };
        first.into_iter().chain(second)
    }
}

/// A regular expression as a flat list, operands before their operator, so that no walk needs recursion.
///
/// The last node is the whole expression. A node may be the operand of several others.
///
/// ```
/// use parsewalk_engine::regular::{CharSet, Node, Regex};
///
/// let mut regex = Regex::default();
/// let a = regex.push(Node::Set(CharSet::single('a')));
/// let any_number = regex.push(Node::Star(a));
/// assert_eq!(regex.root(), Some(any_number));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Regex {
    nodes: Vec<Node>,
}

impl Regex {
    /// Adds a node, which becomes the whole expression.
    ///
    /// # Panics
    /// If an operand is not an earlier node of this expression.
    pub fn push(&mut self, node: Node) -> NodeId {
        assert!(node.children().all(|child| child.index() < self.nodes.len()), "operands come first");
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    /// The whole expression. Without any node there is none, and the language is empty.
    pub fn root(&self) -> Option<NodeId> {
        self.nodes.len().checked_sub(1).map(NodeId::new)
    }

    /// One sub-expression.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// Every node, indexed by [`NodeId`].
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}
