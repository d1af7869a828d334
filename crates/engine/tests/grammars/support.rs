//! Random grammars, and an oracle that shares no code with the parsers.

use std::collections::BTreeSet;

use fastrand::Rng;
use parsewalk_engine::grammar::*;
use parsewalk_engine::parsing::Token;

/// Reads `S -> a S b | ; T -> c`: symbols are spaced, and the heads are the nonterminals.
pub(crate) fn grammar(text: &str) -> Grammar {
    let lines: Vec<(&str, &str)> = text.split(" ; ").map(|line| line.split_once(" ->").unwrap()).collect();
    let word = |name: &str| match lines.iter().any(|&(head, _)| head == name) {
        true => Word::Nonterminal(name.into()),
        false => Word::Terminal(name.into()),
    };
    let rules = lines.iter().flat_map(|&(head, bodies)| {
        bodies.split('|').map(move |body| Rule::new(head, body.split_whitespace().map(word).collect()))
    });
    Grammar::new(lines[0].0, &rules.collect::<Vec<_>>(), &[])
}

pub(crate) fn tokens(grammar: &Grammar, text: &str) -> Vec<Token> {
    text.split_whitespace().map(|name| grammar.terminal_named(name)).collect()
}

/// Small grammars with ε-rules, cycles and useless symbols, each with its text for a failure to show.
pub(crate) fn random_grammars(count: u64) -> impl Iterator<Item = (Grammar, String)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let heads = &["S", "A", "B", "C"][..rng.usize(1..=4)];
        let mut lines = Vec::new();
        for head in heads {
            let body = |rng: &mut Rng| {
                let length = [0, 1, 1, 2, 2, 2, 3, 3][rng.usize(..8)];
                let symbol = |_| if rng.u32(..5) < 2 { rng.choice(heads) } else { rng.choice(&["a", "b", "c"]) };
                (0..length).map(symbol).map(|name| *name.unwrap()).collect::<Vec<_>>().join(" ")
            };
            let bodies: Vec<String> = (0..rng.usize(1..=3)).map(|_| body(&mut rng)).collect();
            lines.push(format!("{head} -> {}", bodies.join(" | ")));
        }
        let text = lines.join(" ; ");
        (grammar(&text), text)
    })
}

pub(crate) type Language = BTreeSet<Vec<String>>;

/// Every sentence of at most `length` tokens, by applying productions until nothing is new.
pub(crate) fn language(grammar: &Grammar, length: usize) -> Language {
    let mut derived = vec![Language::new(); grammar.nonterminals().len()];
    loop {
        let before = derived.clone();
        for (_, production) in grammar.productions() {
            let mut strings = Language::from([Vec::new()]);
            for &symbol in &production.body {
                let single = Language::from([vec![grammar.name(symbol).to_owned()]]);
                let tails = symbol.nonterminal().map_or(&single, |inner| &derived[inner.index()]);
                let pairs = strings.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= length);
                strings = short.map(|(head, tail)| [&head[..], tail].concat()).collect();
            }
            derived[production.head.index()].extend(strings);
        }
        if derived == before {
            return derived.swap_remove(grammar.start().index());
        }
    }
}

/// Every string of the grammar's terminals of at most `length`, each with whether it is a sentence.
pub(crate) fn inputs(grammar: &Grammar, length: usize) -> Vec<(Vec<Token>, bool)> {
    let sentences = language(grammar, length);
    let mut strings: Vec<Vec<Terminal>> = vec![Vec::new()];
    let mut next = 0;
    while let Some(string) = strings.get(next).filter(|string| string.len() < length).cloned() {
        strings.extend(grammar.terminals().map(|terminal| [&string[..], &[terminal]].concat()));
        next += 1;
    }
    let spelled = |string: &[Terminal]| string.iter().map(|&on| grammar.name(on).to_owned()).collect::<Vec<_>>();
    strings
        .iter()
        .map(|string| (string.iter().copied().map(Some).collect(), sentences.contains(&spelled(string))))
        .collect()
}

/// Whether the tree is one of the grammar's, from its start symbol, with this frontier.
pub(crate) fn derives(grammar: &Grammar, tree: &Tree, input: &[Token]) -> bool {
    let frontier: Vec<Token> = tree.form().iter().map(|symbol| symbol.terminal()).collect();
    is_well_formed(grammar, tree) && frontier == input
}

pub(crate) fn is_well_formed(grammar: &Grammar, tree: &Tree) -> bool {
    let follows_its_production = |node: &TreeNode| {
        let children: Vec<Symbol> = node.children.iter().map(|&child| tree.nodes()[child].symbol).collect();
        node.production.map(|id| grammar.production(id)).map_or(children.is_empty(), |production| {
            node.symbol == production.head.into() && children == production.body
        })
    };
    matches!(*tree.roots(), [root] if tree.nodes()[root].symbol == grammar.start().into())
        && tree.preorder().iter().all(|&node| follows_its_production(&tree.nodes()[node]))
}
