use fixedbitset::FixedBitSet;

use super::{Grammar, Terminal};

/// A set of one grammar's terminals. It may hold the end marker.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TerminalSet(FixedBitSet);

impl TerminalSet {
    /// The empty set.
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self(FixedBitSet::with_capacity(grammar.lookaheads().len()))
    }

    /// The set of these terminals.
    pub(crate) fn of(grammar: &Grammar, members: impl IntoIterator<Item = Terminal>) -> Self {
        let mut set = Self::new(grammar);
        set.0.extend(members.into_iter().map(Terminal::index));
        set
    }

    /// Whether the terminal is a member.
    pub fn contains(&self, terminal: Terminal) -> bool {
        self.0.contains(terminal.index())
    }

    /// Adds a member, and says whether it is new.
    pub(crate) fn insert(&mut self, terminal: Terminal) -> bool {
        !self.0.put(terminal.index())
    }

    /// Adds the members of another set.
    pub(crate) fn add_all(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    /// Whether every member is also in `other`.
    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    /// The members that `other` has too, in order.
    pub(crate) fn intersection<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Terminal> + 'a {
        self.0.intersection(&other.0).map(Terminal::new)
    }

    /// The members that `other` lacks, in order.
    pub(crate) fn difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = Terminal> + 'a {
        self.0.difference(&other.0).map(Terminal::new)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> + '_ {
        self.0.ones().map(Terminal::new)
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }
}
