//! A grammar's sentences, a length at a time.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::Limit;
use crate::grammar::{Contexts, Grammar, Nonterminal, Shortest, Symbol, Terminal, Tree, groups, grow_spine};
use crate::parsing::Budget;

type Strings = IndexSet<Box<[Terminal]>, FxBuildHasher>;

/// About a third of a second.
const WORK: Limit = Limit::new(12_000_000, "steps in listing sentences");
const LENGTH: Limit = Limit::new(60, "tokens in a listed sentence");

/// Lists the sentences of length 0, 1, 2, … until a limit is passed or no longer one exists.
///
/// A nonterminal's strings are worked out only as far as they fit into a sentence of the current length.
pub struct Sentences<'a> {
    shortest: Shortest<'a>,
    contexts: Contexts<'a>,
    /// Nonterminals that derive each other, with whether they do so in a cycle, in the order of computing.
    order: Vec<(Vec<usize>, bool)>,
    /// By nonterminal and length.
    strings: Vec<Vec<Strings>>,
    length: usize,
    /// If the grammar is not recursive, the length of its longest sentence.
    longest: Option<usize>,
    budget: Budget,
    has_stopped: bool,
    /// The first string that a nonterminal was found to derive in two ways.
    doubled: Option<(Nonterminal, Box<[Terminal]>)>,
}

impl<'a> Sentences<'a> {
    /// Nothing is listed yet.
    pub fn new(grammar: &'a Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let contexts = Contexts::new(&shortest, None);
        let mut order = groups(&grammar.links(true));
        order.sort_by_key(|(group, _)| std::cmp::Reverse(contexts.length(Nonterminal::new(group[0]), false)));
        let strings = vec![Vec::new(); grammar.nonterminals().len()];
        let (longest, budget) = (longest(&shortest), Budget::new(WORK));
        Self { shortest, contexts, order, strings, length: 0, longest, budget, has_stopped: false, doubled: None }
    }

    /// A sentence that has two trees, if any that has been listed does. No shorter one has.
    pub(super) fn ambiguous(&self) -> Result<Option<Vec<Terminal>>, Limit> {
        let Some((inner, string)) = &self.doubled else { return Ok(None) };
        let mut tree = Tree::seed(self.shortest.grammar.start());
        let (_, hole) = grow_spine(self.shortest.grammar, &mut tree, &self.contexts.spine(*inner, false));
        let others: Vec<usize> = tree.frontier().into_iter().filter(|&leaf| leaf != hole).collect();
        self.shortest.fill(&mut tree, &others)?;
        let spell = |leaf: usize| {
            tree.nodes()[leaf].symbol.terminal().map_or_else(|| string.to_vec(), |terminal| vec![terminal])
        };
        Ok(Some(tree.frontier().into_iter().flat_map(spell).collect()))
    }

    fn grow(&mut self) -> Result<Vec<Vec<Terminal>>, Limit> {
        LENGTH.check(self.length)?;
        for position in 0..self.order.len() {
            let (group, is_cyclic) = self.order[position].clone();
            let around = self.contexts.length(Nonterminal::new(group[0]), false);
            let Some(length) = around.and_then(|around| self.length.checked_sub(around)) else { continue };
            group.iter().for_each(|&head| self.strings[head].push(Strings::default()));
            // In a cycle, the second round meets every string again, rightly: each has endless trees.
            loop {
                let grown = group
                    .iter()
                    .map(|&head| self.derive(Nonterminal::new(head), length))
                    .collect::<Result<Vec<_>, _>>()?;
                if !(is_cyclic && grown.contains(&true)) {
                    break;
                }
            }
        }
        let found = self.strings[self.shortest.grammar.start().index()].get(self.length);
        let mut sentences: Vec<Vec<Terminal>> = found.into_iter().flatten().map(|string| string.to_vec()).collect();
        sentences.sort_unstable();
        self.length += 1;
        Ok(sentences)
    }

    /// Adds the strings of one length that `head` derives, and says whether any was new.
    fn derive(&mut self, head: Nonterminal, length: usize) -> Result<bool, Limit> {
        let (grammar, before) = (self.shortest.grammar, self.strings[head.index()][length].len());
        for &id in grammar.alternatives(head) {
            for string in self.spell(&grammar.production(id).body, length)? {
                let strings = &mut self.strings[head.index()][length];
                if let (known, false) = strings.insert_full(string.into()) {
                    self.doubled.get_or_insert_with(|| (head, strings[known].clone()));
                }
            }
        }
        Ok(self.strings[head.index()][length].len() > before)
    }

    /// One string for each way of sharing `length` tokens among the symbols.
    fn spell(&mut self, body: &[Symbol], length: usize) -> Result<Vec<Vec<Terminal>>, Limit> {
        self.budget.spend(1 + body.len())?;
        let Some(mut needed) = self.shortest.length(body).filter(|&least| least <= length) else {
            return Ok(Vec::new());
        };
        let mut prefixes = vec![Vec::new()];
        for (position, &symbol) in body.iter().enumerate() {
            needed -= self.shortest.length(&[symbol]).unwrap_or(0);
            let mut longer = Vec::new();
            for mut prefix in prefixes {
                let room = length - needed - prefix.len().min(length - needed);
                let Symbol::Nonterminal(inner) = symbol else {
                    prefix.extend(symbol.terminal());
                    longer.push(prefix);
                    continue;
                };
                let least = if position + 1 == body.len() { room } else { 0 };
                for strings in self.strings[inner.index()].iter().take(room + 1).skip(least) {
                    self.budget.spend(1 + strings.len() * (10 + length / 2))?;
                    longer.extend(strings.iter().map(|string| [&prefix[..], string].concat()));
                }
            }
            prefixes = longer;
        }
        prefixes.retain(|string| string.len() == length);
        Ok(prefixes)
    }
}

impl Iterator for Sentences<'_> {
    /// The sentences of the next length, sorted.
    type Item = Result<Vec<Vec<Terminal>>, Limit>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_stopped || self.longest.is_some_and(|longest| self.length > longest) {
            return None;
        }
        let sentences = self.grow();
        self.has_stopped = sentences.is_err();
        Some(sentences)
    }
}

/// The length of the longest sentence, unless a useful nonterminal is recursive.
fn longest(shortest: &Shortest) -> Option<usize> {
    let (grammar, useful) = (shortest.grammar, shortest.grammar.useful());
    let live = |head| {
        grammar
            .alternatives(head)
            .iter()
            .map(|&id| &grammar.production(id).body)
            .filter(|body| shortest.length(body).is_some())
    };
    let inner = |head| live(head).flatten().filter_map(|symbol| Some(symbol.nonterminal()?.index())).collect();
    let successors: Vec<Vec<usize>> = grammar.nonterminals().map(inner).collect();
    let mut longest = vec![0_usize; useful.len()];
    for group in crate::digraph::components(&successors).into_iter().filter(|group| useful[group[0]]) {
        let head = Some(group[0]).filter(|head| group.len() == 1 && !successors[*head].contains(head))?;
        let length = |body: &Vec<Symbol>| {
            body.iter()
                .map(|symbol| symbol.nonterminal().map_or(1, |inner| longest[inner.index()]))
                .fold(0, usize::saturating_add)
        };
        longest[head] = live(Nonterminal::new(head)).map(length).max().unwrap_or(0);
    }
    Some(longest[grammar.start().index()])
}
