//! What the app offers for practice. It links to no algorithm.

/// Something to practise on a fresh problem.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Topic {
    pub title: &'static str,
    /// What the student gives.
    pub about: &'static str,
    pub view: &'static str,
    pub method: Option<&'static str>,
}

const fn topic(title: &'static str, about: &'static str, view: &'static str, method: Option<&'static str>) -> Topic {
    Topic { title, about, view, method }
}

pub const PRACTICE_TOPICS: &[Topic] = &[
    topic("Subset construction", "Moves and ε-closures", "dfa", None),
    topic("Minimisation", "How each group splits", "min", None),
    topic("FIRST and FOLLOW", "The members of each set", "sets", None),
    topic("LL(1) table", "The cells of each production", "ll1", None),
    topic("LR items", "The item set of each state", "lr-automaton", Some("lr0")),
    topic("LR table", "ACTION and GOTO for SLR(1)", "lr-table", Some("slr1")),
    topic("Predictive parsing", "The parser's next move", "parse", Some("ll1")),
    topic("Shift-reduce parsing", "The parser's next move", "parse", Some("slr1")),
];
