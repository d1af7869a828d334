//! Rewriting a grammar without changing its language.
//!
//! ```
//! use parsewalk_engine::Silent;
//! use parsewalk_engine::grammar::{Grammar, Rule, Word};
//! use parsewalk_engine::transform::{Transformation, transform};
//!
//! let (list, x) = (Word::Nonterminal("L".into()), Word::Terminal("x".into()));
//! let grammar = Grammar::new("L", &[Rule::new("L", vec![list, x.clone()]), Rule::new("L", vec![x])], &[]);
//! let rewritten = transform(&grammar, Transformation::LeftRecursion, &mut Silent)?.grammar;
//! assert!(rewritten.left_recursions().is_empty() && rewritten.nonterminal_named("L'").is_some());
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

mod cleaning;
mod draft;
mod factoring;
mod left_recursion;
mod normal_form;

use self::draft::Draft;
use crate::grammar::{Grammar, Word};
use crate::{Limit, Recorder};

/// What to do to a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transformation {
    /// Remove left recursion, direct and indirect.
    LeftRecursion,
    /// Factor out the prefixes that alternatives share.
    LeftFactor,
    /// Remove ε-rules, but for one of a start symbol that no body uses.
    Epsilon,
    /// Remove rules `A → B`.
    Unit,
    /// Remove the symbols that no sentence uses.
    Useless,
    /// Leave only `A → B C`, `A → a`, and ε for a start symbol that no body uses.
    ChomskyNormalForm,
    /// Try to make the grammar LL(1). That may fail, so check the result.
    Ll1,
}

impl Transformation {
    /// Every one.
    pub const ALL: &[Self] = &[
        Self::LeftRecursion,
        Self::LeftFactor,
        Self::Epsilon,
        Self::Unit,
        Self::Useless,
        Self::ChomskyNormalForm,
        Self::Ll1,
    ];

    /// Its name in links and commands.
    pub fn key(self) -> &'static str {
        ["left-recursion", "left-factor", "epsilon", "unit", "useless", "cnf", "ll1"][self as usize]
    }

    /// The one with this [`key`](Self::key).
    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|transformation| transformation.key() == key)
    }
}

/// Why a step was taken. The step's subject is the first nonterminal that it changes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// ε-rules or cycles would leave left recursion behind, so they go first. Nothing changes yet.
    Hidden,
    /// This nonterminal, which leads back to the subject, is replaced at the front of its bodies.
    Substitute(String),
    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    DirectRecursion,
    /// `A → A` says nothing.
    SelfRule,
    /// The same body is written twice.
    Repeated,
    /// Alternatives share this prefix.
    Factor(Vec<Word>),
    /// This nonterminal is replaced at the front of a body, to bring out a shared prefix.
    Uncover(String),
    /// These are nullable. Nothing changes yet.
    Nullable(Vec<String>),
    /// Each body is written with and without each of its nullable symbols.
    LeaveOut,
    /// A new start symbol keeps ε in the language.
    NewStart,
    /// Unit rules lead to these, whose other bodies the subject takes.
    Units(Vec<String>),
    /// These derive no string of terminals.
    Unproductive(Vec<String>),
    /// The start symbol does not lead to these.
    Unreachable(Vec<String>),
    /// This terminal gets a nonterminal of its own for use in long bodies.
    Wrap(String),
    /// A long body becomes a chain of pairs.
    Pair,
}

/// One step of a transformation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewrite {
    /// Why.
    pub reason: Reason,
    /// Each nonterminal that changes, with all its new bodies. One that is left without any is gone.
    pub changes: Vec<(String, Vec<Vec<Word>>)>,
}

/// The result of a transformation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transformed {
    /// It has no precedence declarations, and no productions if the language is empty.
    pub grammar: Grammar,
    /// Every nonterminal that there was at any step, in the order of writing.
    pub heads: Vec<String>,
}

/// Applies a transformation by the textbook's method.
pub fn transform(
    grammar: &Grammar,
    transformation: Transformation,
    recorder: &mut impl Recorder<Rewrite>,
) -> Result<Transformed, Limit> {
    let mut draft = Draft::new(grammar);
    match transformation {
        Transformation::LeftRecursion => draft.remove_left_recursion()?,
        Transformation::LeftFactor => draft.left_factor()?,
        Transformation::Epsilon => draft.remove_empty_rules()?,
        Transformation::Unit => draft.remove_unit_rules()?,
        Transformation::Useless => draft.remove_useless()?,
        Transformation::ChomskyNormalForm => draft.normalise()?,
        Transformation::Ll1 => draft.make_ll1()?,
    }
    Ok(draft.finish(recorder))
}
