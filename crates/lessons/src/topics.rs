//! What the app offers for practice. It links to no algorithm.

/// A title, what the student gives, the view, and its method.
pub const PRACTICE_TOPICS: &[(&str, &str, &str, Option<&str>)] = &[
    ("Subset construction", "Moves and ε-closures", "dfa", None),
    ("Minimisation", "How each group splits", "min", None),
    ("FIRST and FOLLOW", "The members of each set", "sets", None),
    ("LL(1) table", "The cells of each production", "ll1", None),
    ("LR items", "The item set of each state", "lr-automaton", Some("lr0")),
    ("LR table", "ACTION and GOTO for SLR(1)", "lr-table", Some("slr1")),
    ("Predictive parsing", "The parser's next move", "parse", Some("ll1")),
    ("Shift-reduce parsing", "The parser's next move", "parse", Some("slr1")),
];
