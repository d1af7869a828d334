use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Associativity, Level, Rule, Word};
use crate::Limit;
use crate::index::index_type;

index_type! {
    /// A terminal, or the end marker, which comes after them all.
    Terminal
}
index_type! {
    /// A nonterminal. The augmented start symbol comes after the grammar's own.
    Nonterminal
}
index_type! {
    /// A production. Its index is its number: the grammar's own count from 1, and 0 is `S' → S`.
    ProductionId
}

impl ProductionId {
    /// `S' → S`, which LR methods add.
    pub const AUGMENTED: Self = Self::new(0);
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token of the input.
    Terminal(Terminal),
    /// A symbol that productions replace.
    Nonterminal(Nonterminal),
}

impl Symbol {
    /// The terminal, if it is one.
    pub fn terminal(self) -> Option<Terminal> {
        if let Self::Terminal(terminal) = self { Some(terminal) } else { None }
    }

    /// The nonterminal, if it is one.
    pub fn nonterminal(self) -> Option<Nonterminal> {
        if let Self::Nonterminal(nonterminal) = self { Some(nonterminal) } else { None }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Self::Nonterminal(nonterminal)
    }
}

/// A place among the precedence declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// The index in [`Grammar::levels`]; higher binds tighter.
    pub(crate) level: usize,
    /// How a tie is settled.
    pub(crate) associativity: Associativity,
}

/// `head → body`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Production {
    /// The left side.
    pub head: Nonterminal,
    /// The right side; empty for ε.
    pub body: Vec<Symbol>,
    /// That of its `%prec` name, or else of its last terminal.
    pub(crate) precedence: Option<Precedence>,
    precedence_of: Option<String>,
}

type Names = IndexSet<String, FxBuildHasher>;

/// A context-free grammar.
///
/// ```
/// use parsewalk_engine::grammar::{Grammar, Rule, Word};
///
/// let more = vec![Word::Terminal("a".into()), Word::Nonterminal("S".into())];
/// let grammar = Grammar::new("S", &[Rule::new("S", more), Rule::new("S", vec![])], &[]);
/// assert_eq!(grammar.productions().len(), 2);
/// assert_eq!(grammar.name(grammar.augmented_start()), "S'");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    terminals: Names,
    nonterminals: Names,
    start: Nonterminal,
    productions: Vec<Production>,
    alternatives: Vec<Vec<ProductionId>>,
    levels: Vec<Level>,
    terminal_precedence: Vec<Option<Precedence>>,
}

impl Grammar {
    /// Numbers the rules from 1, in order.
    ///
    /// Nonterminals are ordered as they head rules. Terminals are ordered as they appear, words before
    /// punctuation, which gives the textbook's columns. A nonterminal need not have a rule.
    pub fn new(start: &str, rules: &[Rule], levels: &[Level]) -> Self {
        let (terminals, mut nonterminals) = collect_names(start, rules);
        let mut augmented = format!("{start}'");
        while nonterminals.contains(&augmented) || terminals.contains(&augmented) {
            augmented.push('\'');
        }
        let augmented = Nonterminal::new(nonterminals.insert_full(augmented).0);

        let mut declared = FxHashMap::default();
        for (level, Level { associativity, names }) in levels.iter().enumerate() {
            declared
                .extend(names.iter().map(|name| (name.as_str(), Precedence { level, associativity: *associativity })));
        }
        let position = |names: &Names, name: &str| names.get_index_of(name).expect("every name was collected");
        let nonterminal = |name: &str| Nonterminal::new(position(&nonterminals, name));
        let symbol = |word: &Word| match word {
            Word::Terminal(name) => Symbol::from(Terminal::new(position(&terminals, name))),
            Word::Nonterminal(name) => Symbol::from(nonterminal(name)),
        };

        let start = nonterminal(start);
        let mut productions =
            vec![Production { head: augmented, body: vec![start.into()], precedence: None, precedence_of: None }];
        productions.extend(rules.iter().map(|rule| {
            let last_terminal = rule.body.iter().rfind(|word| matches!(word, Word::Terminal(_))).map(Word::name);
            Production {
                head: nonterminal(&rule.head),
                body: rule.body.iter().map(symbol).collect(),
                precedence: rule
                    .precedence_of
                    .as_deref()
                    .or(last_terminal)
                    .and_then(|name| declared.get(name).copied()),
                precedence_of: rule.precedence_of.clone(),
            }
        }));
        let mut alternatives = vec![Vec::new(); nonterminals.len()];
        for (number, production) in productions.iter().enumerate() {
            alternatives[production.head.index()].push(ProductionId::new(number));
        }
        let terminal_precedence = terminals.iter().map(|name| declared.get(name.as_str()).copied()).collect();
        Self { terminals, nonterminals, start, productions, alternatives, levels: levels.to_vec(), terminal_precedence }
    }

    /// Fails if the grammar's sets of terminals would not fit in memory. Check it before any analysis.
    pub fn check_size(&self) -> Result<(), Limit> {
        const PAIRS: Limit = Limit::new(500_000_000, "pairs of a terminal and a use of a nonterminal");
        let uses = self.productions.iter().flat_map(|production| &production.body).filter_map(|s| s.nonterminal());
        PAIRS.check((uses.count() + self.nonterminals.len()).saturating_mul(self.terminals.len()))
    }

    /// The productions by name: what [`Grammar::new`] takes.
    pub fn rules(&self) -> Vec<Rule> {
        let word = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => Word::Terminal(self.name(symbol).to_owned()),
            Symbol::Nonterminal(_) => Word::Nonterminal(self.name(symbol).to_owned()),
        };
        let rule = |production: &Production| Rule {
            head: self.name(production.head).to_owned(),
            body: production.body.iter().map(word).collect(),
            precedence_of: production.precedence_of.clone(),
        };
        self.productions[1..].iter().map(rule).collect()
    }

    /// The start symbol.
    pub fn start(&self) -> Nonterminal {
        self.start
    }

    /// The head of [`ProductionId::AUGMENTED`].
    pub fn augmented_start(&self) -> Nonterminal {
        Nonterminal::new(self.nonterminals.len() - 1)
    }

    /// The end marker, `$`.
    pub fn end(&self) -> Terminal {
        Terminal::new(self.terminals.len())
    }

    /// The terminals, without the end marker.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminals.len()).map(Terminal::new)
    }

    /// The terminals, then the end marker.
    pub fn lookaheads(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminals.len() + 1).map(Terminal::new)
    }

    /// The nonterminals, without the augmented start symbol.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        (0..self.nonterminals.len() - 1).map(Nonterminal::new)
    }

    /// The productions, without the augmented one.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = (ProductionId, &Production)> + Clone {
        self.productions.iter().enumerate().skip(1).map(|(number, production)| (ProductionId::new(number), production))
    }

    /// One production, which may be the augmented one.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    /// The productions that `head` heads, in order.
    pub fn alternatives(&self, head: Nonterminal) -> &[ProductionId] {
        &self.alternatives[head.index()]
    }

    /// A symbol's spelling. The end marker's is `$`.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.terminals.get_index(terminal.index()).map_or("$", String::as_str),
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }

    /// The spelling, but `'$'` and `'ε'` for real terminals that would pass for the end marker or the empty string.
    pub fn display_name(&self, symbol: impl Into<Symbol>) -> &str {
        let symbol = symbol.into();
        match self.name(symbol) {
            "$" if symbol != self.end().into() => "'$'",
            "ε" => "'ε'",
            name => name,
        }
    }

    /// The terminal with this spelling.
    pub fn terminal_named(&self, name: &str) -> Option<Terminal> {
        self.terminals.get_index_of(name).map(Terminal::new)
    }

    /// The nonterminal with this spelling.
    pub fn nonterminal_named(&self, name: &str) -> Option<Nonterminal> {
        self.nonterminals.get_index_of(name).map(Nonterminal::new).filter(|&found| found != self.augmented_start())
    }

    /// The precedence declarations, loosest first.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// A terminal's declared precedence.
    pub fn precedence(&self, terminal: Terminal) -> Option<Precedence> {
        self.terminal_precedence.get(terminal.index()).copied().flatten()
    }
}

fn collect_names(start: &str, rules: &[Rule]) -> (Names, Names) {
    let mut terminals = Names::default();
    let mut nonterminals: Names = rules.iter().map(|rule| rule.head.clone()).collect();
    nonterminals.insert(start.to_owned());
    for word in rules.iter().flat_map(|rule| &rule.body) {
        let names = if matches!(word, Word::Terminal(_)) { &mut terminals } else { &mut nonterminals };
        if !names.contains(word.name()) {
            names.insert(word.name().to_owned());
        }
    }
    let is_punctuation = |name: &str| !name.chars().any(char::is_alphanumeric);
    terminals.sort_by(|left, right| is_punctuation(left).cmp(&is_punctuation(right)));
    (terminals, nonterminals)
}
