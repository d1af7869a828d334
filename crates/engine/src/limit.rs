use std::fmt;

/// A bound on size. As an error, it says that the work would have gone past it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    most: usize,
    unit: &'static str,
}

impl Limit {
    /// States in any one automaton.
    pub const STATES: Self = Self::new(200_000, "automaton states");
    /// Cells in one automaton's transition table.
    pub(crate) const TRANSITIONS: Self = Self::new(20_000_000, "transitions");
    /// NFA states or items, summed over all the sets that one construction forms.
    pub(crate) const MEMBERS: Self = Self::new(100_000_000, "set members in one construction");
    /// Moves of a parser on one input.
    pub(crate) const MOVES: Self = Self::new(5_000_000, "parser moves");
    /// Tokens or characters in one input.
    pub const TOKENS: Self = Self::new(100_000, "input tokens");
    /// Depth of brackets in a pattern or a grammar.
    pub const NESTING: Self = Self::new(250, "levels of nesting");

    /// A bound of `most` of something, named by a plural noun.
    pub const fn new(most: usize, unit: &'static str) -> Self {
        Self { most, unit }
    }

    /// The largest amount that is allowed.
    pub const fn most(self) -> usize {
        self.most
    }

    /// Fails if `amount` is past the bound.
    pub fn check(self, amount: usize) -> Result<(), Self> {
        if amount > self.most { Err(self) } else { Ok(()) }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.most.to_string();
        f.write_str("This goes past the limit of ")?;
        for (position, digit) in digits.char_indices() {
            let starts_group = position > 0 && (digits.len() - position).is_multiple_of(3);
            write!(f, "{}{digit}", if starts_group { "," } else { "" })?;
        }
        write!(f, " {}.", self.unit)
    }
}

impl std::error::Error for Limit {}
