use parsewalk_engine::bottomup::{Item, LrState};
use parsewalk_engine::grammar::ProductionId;
use parsewalk_figure::{Rich, rich};

use super::{Collection, Happening};
use crate::bottomup::item_sets::state_name;
use crate::practice::{Expected, Form, Practice, Question, Vocabulary};
use crate::words::{cause, cut};

impl Collection {
    fn all_items(&self) -> Vocabulary {
        let (study, has_lookaheads) = (self.study(), self.chart.graph.automaton().has_lookaheads());
        let ids = (0..=study.grammar().productions().len()).map(ProductionId::new);
        let mut items = ids.flat_map(|id| (0..=study.body(id).len()).map(move |dot| study.item(Item::new(id, dot))));
        let mut vocabulary = match has_lookaheads {
            true => Vocabulary::new(Form::ItemsWithLookaheads, "A -> a . B, a/$; B -> . b, a/$", &mut items),
            false => Vocabulary::new(Form::Phrases, "A -> a . B; B -> . b", &mut items),
        };
        if has_lookaheads {
            vocabulary.add_terminals(study);
        }
        for (id, production) in study.grammar().productions().filter(|(_, production)| production.body.is_empty()) {
            vocabulary.add_empty_item(&study.symbol(production.head), &study.item(Item::new(id, 0)));
        }
        vocabulary
    }

    /// A state's items as the answer, one for each lookahead.
    fn expected(&self, state: LrState) -> Expected {
        let (study, items) = (self.study(), self.chart.graph.items(state));
        let members = |(item, lookaheads): &(Item, parsewalk_engine::grammar::TerminalSet)| -> Vec<Rich> {
            let with = |on| rich![study.item(*item), ", ", study.symbol(on)];
            if lookaheads.is_empty() { vec![study.item(*item)] } else { lookaheads.iter().map(with).collect() }
        };
        let written =
            |part: &[(Item, _)]| cut(part.iter().map(|(item, lookaheads)| study.item_with(*item, lookaheads)), "; ", 8);
        let (kernel, closure) = items.split_at(self.chart.graph.automaton().kernel(state).len());
        let added = if closure.is_empty() { "nothing".into() } else { written(closure) };
        let hint = "Move the dot over the symbol wherever it stands before it. Then, wherever a dot stands before a nonterminal, add that nonterminal's productions.";
        Expected::new(&mut items.iter().flat_map(members), hint).because(rich![
            "The kernel is ",
            written(kernel),
            ", and closure adds ",
            added,
            "."
        ])
    }
}

impl Practice for Collection {
    /// One question for a goto and all of its closure.
    fn question(&self, step: usize) -> Option<Question> {
        let (study, automaton) = (self.study(), self.chart.graph.automaton());
        let finishing = |state: LrState| {
            let steps = self.closure_steps[state.index()];
            (self.found_at[state.index()] + steps == step).then_some((automaton.origin(state), state, steps + 1))
        };
        let (origin, state, steps) = match self.happening(step) {
            Happening::Nothing => return None,
            Happening::Goto(from, symbol, to) if self.found_at[to.index()] != step => (Some((from, symbol)), to, 1),
            Happening::Start => finishing(LrState::START)?,
            Happening::Closure(state) | Happening::Goto(_, _, state) => finishing(state)?,
        };
        let prompt = match origin {
            Some((from, symbol)) => {
                rich!["Write all the items of goto(", cause(state_name(from)), ", ", cause(study.symbol(symbol)), ")."]
            }
            None => rich![
                "Write all the items of the start state, the closure of ",
                automaton.kernel(state).map(|(item, set)| cause(study.item_with(item, set))).collect::<Rich>(),
                "."
            ],
        };
        Some(Question::single(prompt, self.all_items(), self.expected(state)).over(steps))
    }
}
