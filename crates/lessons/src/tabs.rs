//! The tabs and their views. It links to no algorithm, so the app's first download can hold it.

use parsewalk_figure::Change;
use parsewalk_notation::Route;

/// A kind of source text, with the views that work on it.
#[derive(Debug, PartialEq)]
pub struct Tab {
    pub label: &'static str,
    /// Every view of the tab. The first is the one that it opens on.
    pub views: &'static [&'static str],
    /// The worked example of a first visit.
    pub source: &'static str,
    pub input: &'static str,
    /// Characters that are hard to type, for the editor's buttons.
    pub symbols: &'static [&'static str],
    /// The notation in brief: an example and what it means.
    pub help: &'static [(&'static str, &'static str)],
}

pub const TABS: &[Tab] = &[REGEX, GRAMMAR];

const REGEX: Tab = Tab {
    label: "Regex",
    views: &["dfa", "nfa", "min", "run"],
    source: "(a|b)*abb",
    input: "babb",
    symbols: &["ε", "∅"],
    help: &[
        ("ab  a|b  (ab)", "sequence, choice, grouping"),
        ("a*  a+  a?  a{2,4}", "repetition"),
        ("(0+1)*1", "+ between two operands is union, unless the pattern has | ? [ \\ or {"),
        ("ε  λ  ∅", "the empty string; the empty language"),
        ("[a-z]  [^a]  .  \\d  \\w  \\s", "classes of characters"),
        ("\\*  'a b'", "literal text; other spaces are ignored"),
    ],
};

const GRAMMAR: Tab = Tab {
    label: "Grammar",
    views: &["sets", "ll1", "lr-automaton", "lr-table", "parse"],
    source: "E → E + T | T\nT → T * F | F\nF → ( E ) | id",
    input: "id * id + id",
    symbols: &["→", "ε"],
    help: &[
        ("E -> E + T | T", "a rule; →, ::=, : and = are arrows too"),
        ("ε  λ  eps  %empty", "the empty string"),
        ("<a name>  '|'", "brackets or quotes make one symbol"),
        ("S -> aSb", "compact grammars split into letters; %symbols words turns that off"),
        ("%start X", "otherwise the first head starts"),
        ("%ebnf", "turns on { }, [ ], ( | ) and * + ?"),
        ("%left + -", "precedence as in Bison; whole yacc and JFLAP files open too"),
    ],
};

impl Tab {
    pub fn of_view(view: &str) -> Option<&'static Self> {
        TABS.iter().find(|tab| tab.views.contains(&view))
    }

    /// Its worked example, finished, so that a first visit has something to look at.
    pub fn example(&self) -> Route {
        Route::new(self.views[0]).with("src", self.source).with("input", self.input).with("step", "end")
    }
}

/// The route after a click.
pub fn apply(change: &Change, route: &Route) -> Route {
    let mut changed = route.clone();
    changed.remove("step");
    if let Some(view) = &change.view {
        changed.view.clone_from(view);
    }
    for (key, value) in &change.parameters {
        match value {
            Some(value) => changed.set(key, value),
            None => drop(changed.remove(key)),
        }
    }
    changed
}
