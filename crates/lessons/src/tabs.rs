//! The tabs and their views. It links to no algorithm, so the app's first download can hold it.

use parsewalk_figure::Change;
use parsewalk_notation::Route;

/// A kind of source text, with the views that work on it.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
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

pub const TABS: &[Tab] = &[REGEX, AUTOMATA, LEXER, GRAMMAR, PUSHDOWN];

const REGEX: Tab = Tab {
    label: "Regex",
    views: &["dfa", "nfa", "min", "run", "closures", "pairs", "choices", "words", "to-regex", "to-grammar", "equiv"],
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

const AUTOMATA: Tab = Tab {
    label: "Automata",
    views: &[
        "draw",
        "fa-dfa",
        "fa-min",
        "fa-run",
        "fa-closures",
        "fa-pairs",
        "fa-choices",
        "fa-words",
        "fa-to-regex",
        "fa-to-grammar",
        "fa-equiv",
    ],
    source: "start: q0\naccept: q3\nq0, a -> q0, q1\nq0, b -> q0\nq1, b -> q2\nq2, ε -> q3\nq3, a|b -> q3",
    input: "aab",
    symbols: &["ε", "δ", "∅"],
    help: &[
        ("start: q0", "the start state"),
        ("accept: q1, q2", "the accepting states"),
        ("q0, a -> q0, q1", "a move, to one state or several"),
        ("δ(q1, ε) = {q2}", "the same in δ notation; λ is ε too, and ∅ is no move"),
        ("a|b  [0-9]  ','", "a choice, a class, a quoted character"),
        ("at: q0 (40, 80)", "positions, which drawing writes; JFLAP files open too"),
    ],
};

const LEXER: Tab = Tab {
    label: "Lexer",
    views: &["scan", "lex-nfa", "lex-dfa", "lex-min", "lex-reserved"],
    source: "letter = [a-z]\ndigit = [0-9]\nIF: \"if\"\nID: letter+\nNUM: digit+ (\\. digit+)?\nDOT: \".\"\nskip: \" \"",
    input: "if iffy 3.14 7.x",
    symbols: &["ε"],
    help: &[
        ("digit = [0-9]", "a definition, used as digit or {digit}"),
        ("NUM: digit+", "a token; patterns are those of the Regex tab"),
        ("IF: \"if\"", "the longest match wins, then the first rule"),
        ("skip: [ \\t\\n]+", "text that is dropped"),
        ("'a' + 'b'  a + b", "+ is union between quotes or spaces, and else repetition"),
    ],
};

const PUSHDOWN: Tab = Tab {
    label: "Pushdown",
    views: &["pda-run", "pda-draw", "pda-words", "pda-convert"],
    source: "start: p\nstack: Z\naccept: r\np, a, ε -> p, a\np, b, ε -> p, b\np, ε, ε -> q, ε\nq, a, a -> q, ε\nq, b, b -> q, ε\nq, ε, Z -> r, Z",
    input: "abba",
    symbols: &["ε", "δ"],
    help: &[
        ("start: q0   stack: Z", "the start state, and what the stack starts with"),
        ("accept: q2", "by final state; or accept: empty stack"),
        ("q0, a, Z -> q0, aZ", "in q0, read a and pop Z; go to q0 and push aZ"),
        ("δ(q0, a, a) = {(q1, ε)}", "the same in δ notation"),
        ("aZ   id E'", "the top is on the left; spaces set off long names"),
    ],
};

const GRAMMAR: Tab = Tab {
    label: "Grammar",
    views: &[
        "sets",
        "ll1",
        "lr-automaton",
        "lr-table",
        "parse",
        "derive",
        "sentences",
        "ast",
        "evaluate",
        "ambiguity",
        "compare",
        "transform",
        "why-not-ll1",
        "llk",
        "descent",
        "diagrams",
        "generate",
        "handles",
        "shift-reduce",
        "conflicts",
        "lr-compare",
        "precedence",
        "repair",
        "cyk",
        "earley",
        "work",
        "grammar-nfa",
        "grammar-pda",
    ],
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
