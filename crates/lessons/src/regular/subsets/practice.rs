use parsewalk_engine::regular::{Class, Dfa, State};
use parsewalk_figure::{Rich, rich};

use super::SubsetConstruction;
use crate::practice::{Expected, Form, Practice, Question, Vocabulary};
use crate::words::set;

const CLOSING: &str = "Keep the states that you start from, and follow ε-edges for as long as they lead to new ones.";

impl SubsetConstruction {
    fn nfa_states(&self) -> Vocabulary {
        let nfa = &self.stages.chart.graph;
        Vocabulary::new(Form::Set, "{1, 2, 4}", &mut nfa.nfa.states().map(|state| nfa.name(state)))
    }
}

impl Practice for SubsetConstruction {
    fn question(&self, step: usize) -> Option<Question> {
        let (nfa, dfa) = (&self.stages.chart.graph, &self.chart.graph);
        let closure = |of: &[State]| rich!["What is the ε-closure of ", set(nfa.names(of)), "?"];
        let filling = self.filling(step);
        let (prompt, members, hint): (Rich, &[State], _) = match &filling {
            None if step == 1 => (closure(&[nfa.nfa.start()]), self.members(Dfa::START), CLOSING),
            None => return None,
            Some(filling) => match filling.to.filter(|_| filling.is_written) {
                Some(to) => (closure(&filling.moved), self.members(to), CLOSING),
                None => (
                    rich![
                        "Which NFA states does one edge on ",
                        dfa.label(filling.class),
                        " reach from ",
                        dfa.name(filling.from),
                        " = ",
                        set(nfa.names(self.members(filling.from))),
                        "?"
                    ],
                    &filling.moved,
                    "Look at each state of the set in turn. Follow only edges with this symbol, and no ε-edge yet.",
                ),
            },
        };
        Some(Question::single(prompt, self.nfa_states(), Expected::new(&mut nfa.names(members), hint)))
    }

    fn sheet_size(&self) -> Option<(usize, usize)> {
        Some((self.result().0.dfa.state_count(), self.chart.graph.width()))
    }

    fn sheet(&self) -> Option<Question> {
        let (nfa, graph, dfa) = (&self.stages.chart.graph, &self.chart.graph, &self.result().0.dfa);
        let mut vocabulary = self.nfa_states();
        dfa.states()
            .for_each(|state| vocabulary.name_set(&graph.name(state).to_string(), &mut nfa.names(self.members(state))));
        let rows = dfa
            .states()
            .map(|state| rich![graph.name(state), " = ", nfa.set(self.members(state), |_, name| name)])
            .collect();
        let columns = dfa.alphabet().classes().map(|class| graph.label(class)).collect();
        let prompt = "Fill in the transition table. Write a state's name, or its set in braces, and leave a cell empty for no state.";
        Some(Question::table(prompt, vocabulary, rows, columns, &|row, column| {
            let (from, class) = (State::new(row), Class::new(column));
            let members = dfa.next(from, class).map_or(&[][..], |to| self.members(to));
            let step = self.written_at(graph.cell(from, class));
            let reason = self.filling(step).map(|filling| self.explain(&filling, step).narration).unwrap_or_default();
            Expected::new(
                &mut nfa.names(members),
                "First move on the symbol from every state of the row's set, then take the ε-closure.",
            )
            .because(reason)
        }))
    }
}
