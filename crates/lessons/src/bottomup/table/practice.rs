use parsewalk_engine::bottomup::{Action, LrMethod, LrState};
use parsewalk_engine::grammar::{ProductionId, Symbol};
use parsewalk_figure::{Rich, rich};

use super::{Deed, Filling};
use crate::bottomup::grid::{actions_vocabulary, explain_precedence};
use crate::practice::{Expected, Form, Practice, Question, Vocabulary};
use crate::words::{cause, cut};

impl Filling {
    fn reducing_hint(&self) -> &'static str {
        match self.table().method() {
            LrMethod::Lr0 => "In LR(0) a complete item reduces under every terminal, and under $.",
            LrMethod::Slr1 => "In SLR(1) a complete item reduces under FOLLOW of its head.",
            LrMethod::Lalr1 | LrMethod::Lr1 => "A complete item reduces under its own lookaheads.",
        }
    }

    /// A cell may be given with precedence applied, or as it was before.
    fn expected(&self, state: LrState, symbol: Symbol) -> Expected {
        let (written, deeds): (Vec<Rich>, Vec<Deed>) = match symbol {
            Symbol::Terminal(on) => self
                .table()
                .candidates(self.sets.study.grammar(), state, on)
                .into_iter()
                .map(|action| (Rich::code(action), Deed::of(on, action)))
                .unzip(),
            Symbol::Nonterminal(_) => self
                .table()
                .automaton()
                .goto(state, symbol)
                .map(|to| (Rich::code(to.index()), Deed::Goto(symbol)))
                .into_iter()
                .unzip(),
        };
        let reasons: Rich = deeds.iter().map(|&deed| self.explain(state, deed).narration.and(" ")).collect();
        let reasons = if deeds.is_empty() {
            "No item of this state has its dot before this symbol, and none reduces on it.".into()
        } else {
            reasons
        };
        let hint = format!(
            "A dot before a symbol gives a shift or a goto, to the state that its edge leads to. {}",
            self.reducing_hint()
        );
        let study = &self.sets.study;
        let Some(on) = symbol.terminal() else { return Expected::new(&mut written.into_iter(), hint).because(reasons) };
        let entry = self.table().entry(study.grammar(), state, on);
        Expected::new(&mut entry.actions.iter().map(Rich::code), hint)
            .or(&mut written.into_iter())
            .because(reasons.and(explain_precedence(study, on, &entry).unwrap_or_default()))
    }

    fn entries(&self) -> Vocabulary {
        let mut vocabulary = actions_vocabulary(&self.sets.study, self.table(), Form::Phrases, "s5, r2, acc or 3");
        self.table()
            .automaton()
            .states()
            .for_each(|state| vocabulary.add(&state.index().to_string(), Rich::code(state.index())));
        vocabulary
    }
}

impl Practice for Filling {
    fn question(&self, step: usize) -> Option<Question> {
        let (study, (state, deed)) = (&self.sets.study, self.deed(step)?);
        let (part, symbol) = match deed {
            Deed::Shift(on) => ("ACTION", on.into()),
            Deed::Goto(on) => ("GOTO", on),
            Deed::Reduce(ProductionId::AUGMENTED) => ("ACTION", study.grammar().end().into()),
            Deed::Reduce(id) => {
                let (_, terminals) = self.table().reductions(study.grammar(), state).find(|&(own, _)| own == id)?;
                let prompt = rich![
                    format!("Under which terminals does state {} reduce by ", state.index()),
                    cause(study.production(id)),
                    ", as ",
                    Rich::code(Action::Reduce(id)),
                    "?"
                ];
                let wins =
                    |&on: &_| self.table().entry(study.grammar(), state, on).actions.contains(&Action::Reduce(id));
                let expected = Expected::new(&mut terminals.iter().map(|on| study.symbol(on)), self.reducing_hint())
                    .or(&mut terminals.iter().filter(wins).map(|on| study.symbol(on)));
                return Some(Question::single(prompt, Vocabulary::of_terminals(study), expected));
            }
            Deed::Contest(_) => return None,
        };
        let kernel = |to| cut(self.table().automaton().kernel(to).map(|(item, _)| study.item(item)), "; ", 2);
        let clue = self
            .table()
            .automaton()
            .goto(state, symbol)
            .map(|to| rich![format!(" The kernel of state {} is ", to.index()), kernel(to), "."]);
        let prompt = rich![
            format!("What does {part}[{}, ", state.index()),
            cause(study.symbol(symbol)),
            "] hold?",
            clue.unwrap_or_default()
        ];
        Some(Question::single(prompt, self.entries(), self.expected(state, symbol)))
    }

    fn sheet_size(&self) -> Option<(usize, usize)> {
        let grammar = self.sets.study.grammar();
        Some((self.table().automaton().state_count(), grammar.lookaheads().len() + grammar.nonterminals().len()))
    }

    fn sheet(&self) -> Option<Question> {
        let (study, automaton) = (&self.sets.study, self.table().automaton());
        let symbols: Vec<Symbol> = study
            .grammar()
            .lookaheads()
            .map(Symbol::from)
            .chain(study.grammar().nonterminals().map(Symbol::from))
            .collect();
        let kernel = |state| cut(automaton.kernel(state).map(|(item, set)| study.item_with(item, set)), "; ", 2);
        let rows =
            automaton.states().map(|state| rich![Rich::quiet(format!("{} ", state.index())), kernel(state)]).collect();
        let prompt =
            "Fill in ACTION and GOTO; each row shows its state's kernel. Write all of a cell's actions, as in `s5/r2`.";
        Some(Question::table(prompt, self.entries(), rows, study.symbols(&symbols).collect(), &|row, column| {
            self.expected(LrState::new(row), symbols[column])
        }))
    }
}
