//! The procedures of a recursive-descent parser as pseudocode, with the line of everything that can happen in them.

use std::collections::HashMap;

use parsewalk_engine::bottomup::Item;
use parsewalk_engine::grammar::{Nonterminal, ProductionId, Symbol};
use parsewalk_engine::topdown::Ll1Table;
use parsewalk_figure::{Rich, rich};
use parsewalk_notation::Construct;

use crate::grammar::Study;
use crate::words::{cut, or_sign};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spot {
    /// Where a procedure, a loop or an option begins.
    Entry(Nonterminal),
    /// Where an alternative is chosen.
    Branch(ProductionId),
    /// The statement for the symbol after the dot.
    Statement(Item),
    /// Where a procedure has run out of alternatives.
    Failure(Nonterminal),
    /// The check for the end of the input.
    End,
}

pub(super) struct Code {
    pub(super) lines: Vec<Rich>,
    spots: HashMap<Spot, usize>,
    /// For each nonterminal, the piece of EBNF that it stands for, if it is written in place and not as a procedure.
    pub(super) inlined: Vec<Option<Construct>>,
}

enum Task {
    Line(usize, Rich, Option<Spot>),
    Choice(usize, Nonterminal),
}

impl Code {
    /// Without a table the procedures try their alternatives in turn.
    pub(super) fn new(study: &Study, table: Option<&Ll1Table>) -> Self {
        let grammar = study.grammar();
        let mut uses = vec![0; grammar.nonterminals().len()];
        for (_, production) in grammar.productions() {
            production
                .body
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .filter(|&inner| inner != production.head)
                .for_each(|inner| uses[inner.index()] += 1);
        }
        let mut code = Self { lines: Vec::new(), spots: HashMap::new(), inlined: vec![None; uses.len()] };
        for &(helper, construct) in study.ebnf.iter().filter(|(helper, _)| table.is_some() && uses[helper.index()] == 1)
        {
            code.inlined[helper.index()] = Some(construct);
        }

        let mut tasks = vec![
            Task::Line(0, Rich::code("main():"), None),
            Task::Line(1, call(study, grammar.start()), Some(Spot::Statement(Item::new(ProductionId::AUGMENTED, 0)))),
            Task::Line(1, Rich::code("expect the end"), Some(Spot::End)),
        ];
        for head in grammar.nonterminals().filter(|head| code.inlined[head.index()].is_none()) {
            tasks.extend([
                Task::Line(0, call(study, head).and(Rich::code(":")), Some(Spot::Entry(head))),
                Task::Choice(1, head),
            ]);
        }
        tasks.reverse();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Line(depth, text, spot) => {
                    code.spots.extend(spot.map(|spot| (spot, code.lines.len())));
                    code.lines.push(Rich::code("  ".repeat(depth.min(20))).and(text));
                }
                Task::Choice(depth, head) => {
                    code.spots.entry(Spot::Entry(head)).or_insert(code.lines.len());
                    tasks.extend(code.choice(study, table, depth, head).into_iter().rev());
                }
            }
        }
        code
    }

    fn choice(&self, study: &Study, table: Option<&Ll1Table>, mut depth: usize, head: Nonterminal) -> Vec<Task> {
        let construct = self.inlined[head.index()];
        let may_skip = matches!(construct, Some(Construct::Repetition | Construct::Option));
        let alternatives: Vec<ProductionId> = study
            .grammar()
            .alternatives(head)
            .iter()
            .copied()
            .filter(|&id| !may_skip || !study.body(id).is_empty())
            .collect();
        let tokens = |wanted: &[ProductionId]| {
            let chosen = table.into_iter().flat_map(|table| {
                table
                    .row(head)
                    .map(|cell| cell[0].on)
                    .filter(|&on| table.production(head, on).is_some_and(|id| wanted.contains(&id)))
            });
            or_sign(cut(chosen.map(|on| study.symbol(on)), " ", 8), "∅")
        };
        let mut tasks = Vec::new();
        if may_skip {
            let keyword = if construct == Some(Construct::Repetition) { "while next in " } else { "if next in " };
            tasks.push(Task::Line(depth, rich![Rich::code(keyword), tokens(&alternatives), Rich::code(":")], None));
            depth += 1;
        }
        let branches = alternatives.len() > 1;
        for (position, &id) in alternatives.iter().enumerate() {
            let test = match (table, position) {
                (None, 0) => Rich::code("try:"),
                (None, _) => Rich::code("or go back and try:"),
                (Some(_), _) => rich![
                    Rich::code(if position == 0 { "if next in " } else { "else if next in " }),
                    tokens(&[id]),
                    Rich::code(":")
                ],
            };
            tasks.extend(branches.then_some(Task::Line(depth, test, Some(Spot::Branch(id)))));
            let (inner, body) = (depth + usize::from(branches), study.body(id));
            tasks.extend(
                body.is_empty()
                    .then(|| Task::Line(inner, Rich::quiet("nothing"), Some(Spot::Statement(Item::new(id, 0))))),
            );
            for (dot, &symbol) in body.iter().enumerate() {
                let spot = Some(Spot::Statement(Item::new(id, dot)));
                tasks.push(match symbol {
                    Symbol::Terminal(_) => Task::Line(inner, rich![Rich::code("match "), study.symbol(symbol)], spot),
                    Symbol::Nonterminal(own) if own == head && construct.is_some() => continue,
                    Symbol::Nonterminal(own) if self.inlined[own.index()].is_some() => Task::Choice(inner, own),
                    Symbol::Nonterminal(own) => Task::Line(inner, call(study, own), spot),
                });
            }
        }
        let failure = Rich::code(if table.is_some() { "else: error" } else { "or fail" });
        tasks.extend((branches && !may_skip).then_some(Task::Line(depth, failure, Some(Spot::Failure(head)))));
        tasks
    }

    /// The line of the first of these spots that has one.
    pub(super) fn line(&self, spots: &[Spot]) -> Option<usize> {
        spots.iter().find_map(|spot| self.spots.get(spot).copied())
    }
}

pub(super) fn call(study: &Study, head: Nonterminal) -> Rich {
    study.symbol(head).and(Rich::code("()"))
}
