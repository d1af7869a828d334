//! The pseudocode of the transformations, which share their stages.

use parsewalk_engine::transform::Transformation;

/// Lines of pseudocode, of which a step lights the last.
pub(super) type Stage = &'static [&'static str];

pub(super) const VANISHING: Stage = &["write out what can vanish"];
pub(super) const UNITS: Stage = &["follow unit rules"];
pub(super) const UNPRODUCTIVE: Stage = &["drop what derives no string"];
pub(super) const UNREACHABLE: Stage = &["drop what the start cannot reach"];
pub(super) const SUBSTITUTING: Stage = &["substitute earlier nonterminals"];
pub(super) const RECURSION: Stage = &["replace A → A α | β by", "  A → β A' and A' → α A' | ε"];
pub(super) const FACTORING: Stage = &["replace A → α β | α γ by", "  A → α A' and A' → β | γ"];
pub(super) const WRAPPING: Stage = &["give terminals their own rules"];
pub(super) const PAIRING: Stage = &["cut long bodies into pairs"];

pub(super) fn pseudocode(transformation: Transformation) -> Vec<&'static str> {
    let stages: &[Stage] = match transformation {
        Transformation::LeftRecursion => &[VANISHING, UNITS, UNPRODUCTIVE, UNREACHABLE, SUBSTITUTING, RECURSION],
        Transformation::LeftFactor => &[FACTORING],
        Transformation::Epsilon => &[VANISHING, UNPRODUCTIVE, UNREACHABLE],
        Transformation::Unit => &[UNITS, UNPRODUCTIVE, UNREACHABLE],
        Transformation::Useless => &[UNPRODUCTIVE, UNREACHABLE],
        Transformation::ChomskyNormalForm => &[VANISHING, UNITS, UNPRODUCTIVE, UNREACHABLE, WRAPPING, PAIRING],
        _ => &[VANISHING, UNITS, UNPRODUCTIVE, UNREACHABLE, SUBSTITUTING, RECURSION, FACTORING],
    };
    stages.concat()
}
