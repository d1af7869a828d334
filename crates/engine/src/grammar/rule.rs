/// A symbol by name. A terminal and a nonterminal may share a spelling, as `'a'` and `a` do in yacc.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Word {
    /// A token of the input.
    Terminal(String),
    /// A symbol that productions replace.
    Nonterminal(String),
}

impl Word {
    /// The spelling.
    pub fn name(&self) -> &str {
        let (Self::Terminal(name) | Self::Nonterminal(name)) = self;
        name
    }
}

/// A production written with names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rule {
    /// The left side.
    pub head: String,
    /// The right side; empty for ε.
    pub body: Vec<Word>,
    /// The name after `%prec`, whose level the rule takes in place of its last terminal's.
    pub precedence_of: Option<String>,
}

impl Rule {
    /// A rule without `%prec`.
    pub fn new(head: impl Into<String>, body: Vec<Word>) -> Self {
        Self { head: head.into(), body, precedence_of: None }
    }
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `%left`: a tie reduces.
    Left,
    /// `%right`: a tie shifts.
    Right,
    /// `%nonassoc`: a tie is a syntax error.
    NonAssociative,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

/// One precedence declaration. Later levels bind tighter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Level {
    /// How a tie is settled.
    pub associativity: Associativity,
    /// Terminals, and names that only `%prec` uses.
    pub names: Vec<String>,
}
