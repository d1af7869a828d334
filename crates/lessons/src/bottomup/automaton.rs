//! The LR(0) and LR(1) automata: each goto is a step, and so is each round of a new state's closure.

mod practice;

use std::rc::Rc;

use indexmap::IndexSet;
use parsewalk_engine::Limit;
use parsewalk_engine::bottomup::{ClosureEvent, Item, LrMethod, LrState};
use parsewalk_engine::grammar::Symbol;
use parsewalk_figure::*;

use super::item_sets::{ItemSets, Items, state_name};
use crate::Outline;
use crate::grammar::Study;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{agreeing, cause, count, made};

pub(crate) struct Collection {
    chart: Chart<ItemSets>,
    closure_steps: Vec<usize>,
    /// For each state, the step that made its kernel. Its closure follows at once.
    found_at: Vec<usize>,
    /// For each state, the step of its first goto; then the last step.
    expanded_at: Vec<usize>,
}

enum Happening {
    Nothing,
    Start,
    Closure(LrState),
    Goto(LrState, Symbol, LrState),
}

/// The symbols after the dots, in the order of their items.
fn next_symbols(study: &Study, items: &Items) -> IndexSet<Symbol> {
    items.iter().filter_map(|(item, _)| item.next(study.grammar())).collect()
}

impl Collection {
    pub(crate) fn new(study: Rc<Study>, method: LrMethod) -> Result<Self, Limit> {
        let sets = ItemSets::new(study.clone(), method)?;
        let automaton = sets.automaton();
        let mut closure_steps = Vec::new();
        let mut rank_at_origin = vec![0; automaton.state_count()];
        for state in automaton.states() {
            let mut events = Vec::new();
            let items = automaton.items(study.grammar(), study.sets(), state, &mut events);
            closure_steps.push(events.len());
            for (rank, symbol) in next_symbols(&study, &items).into_iter().enumerate() {
                let found = automaton.goto(state, symbol).filter(|&to| automaton.origin(to) == Some((state, symbol)));
                if let Some(to) = found {
                    rank_at_origin[to.index()] = rank;
                }
            }
        }

        let (mut found_at, mut expanded_at) = (vec![1], vec![2 + closure_steps[0]]);
        let mut unfound = automaton.states().skip(1).peekable();
        for state in automaton.states() {
            let mut first = expanded_at[state.index()];
            while let Some(new) = unfound.next_if(|&new| automaton.origin(new).is_some_and(|(from, _)| from == state)) {
                found_at.push(first + rank_at_origin[new.index()]);
                first += closure_steps[new.index()];
            }
            expanded_at.push(first + automaton.shifts(state).len() + automaton.gotos(state).len());
        }
        Ok(Self { chart: Chart::new(sets), closure_steps, found_at, expanded_at })
    }

    fn study(&self) -> &Study {
        &self.chart.graph.study
    }

    /// A state's gotos, each with its step.
    fn gotos(&self, state: LrState) -> Vec<(Symbol, LrState, usize)> {
        let (sets, mut step) = (&self.chart.graph, self.expanded_at[state.index()]);
        let timed = |symbol| {
            let (to, at) = (sets.automaton().goto(state, symbol)?, step);
            step += 1 + if self.found_at[to.index()] == at { self.closure_steps[to.index()] } else { 0 };
            Some((symbol, to, at))
        };
        next_symbols(self.study(), &sets.items(state)).into_iter().filter_map(timed).collect()
    }

    fn happening(&self, step: usize) -> Happening {
        let Some(newest) = self.found_at.partition_point(|&at| at <= step).checked_sub(1) else {
            return Happening::Nothing;
        };
        match step - self.found_at[newest] {
            _ if step == self.last_step() => Happening::Nothing,
            0 if newest == 0 => Happening::Start,
            done if (1..=self.closure_steps[newest]).contains(&done) => Happening::Closure(LrState::new(newest)),
            _ => {
                let from = LrState::new(self.expanded_at.partition_point(|&at| at <= step) - 1);
                let goto = self.gotos(from).into_iter().find(|&(_, _, at)| at == step);
                goto.map_or(Happening::Nothing, |(symbol, to, _)| Happening::Goto(from, symbol, to))
            }
        }
    }

    /// A state's items as they stand at `step`, and the last event that added to them.
    fn items_at(&self, state: LrState, step: usize) -> (Items, Option<ClosureEvent>) {
        let (study, automaton, mut events) = (self.study(), self.chart.graph.automaton(), Vec::<ClosureEvent>::new());
        let mut items = automaton.items(study.grammar(), study.sets(), state, &mut events);
        events.truncate(step.saturating_sub(self.found_at[state.index()]));
        let closure = items.split_off(automaton.kernel(state).len());
        items.extend(closure.into_iter().filter_map(|(item, _)| {
            let latest = events.iter().rfind(|event| event.nonterminal == study.head(item.production()))?;
            Some((item, latest.lookaheads.clone()))
        }));
        (items, events.pop())
    }

    fn explain_closure(&self, state: LrState, step: usize) -> Caption {
        let study = self.study();
        let (items, Some(event)) = self.items_at(state, step) else { return Caption::default() };
        let (item, name) = (items[event.cause].0, study.symbol(event.nonterminal));
        let amount = study.grammar().alternatives(event.nonterminal).len();
        let opening = rich!["In ", cause(study.item(item)), " the dot stands before ", &name];
        let addition = rich![
            ", so its ",
            made(if amount == 1 { "production".to_owned() } else { count(amount, "production") }),
            agreeing(amount, " joins ", " join "),
            state_name(state)
        ];
        let beta = &item.rest(study.grammar())[1..];
        let source = match (beta.is_empty(), study.sets().all_nullable(beta)) {
            (true, _) => rich!["that item's own lookaheads"],
            (false, true) => rich![study.first_of(beta), " and, as that can vanish, the item's own lookaheads"],
            (false, false) => study.first_of(beta),
        };
        let lookaheads = made(study.lookaheads(&event.lookaheads));
        let narration = match (self.chart.graph.automaton().has_lookaheads(), event.is_new) {
            (false, _) => rich![opening, addition, " with the dot at the start: the parser may be about to see one."],
            (true, true) => rich![opening, addition, ". The lookaheads, ", lookaheads, ", are ", source, "."],
            (true, false) => rich![opening, " too. Its items also take ", source, ", and now have ", lookaheads, "."],
        };
        study.about(item.production(), 6, narration)
    }

    /// How the items of `state` are lit.
    fn tones(
        &self,
        happening: &Happening,
        state: LrState,
        event: Option<ClosureEvent>,
    ) -> impl Fn(usize, Item) -> Tone {
        let (study, kernel) = (self.study(), self.chart.graph.automaton().kernel(state).len());
        let (moved, is_made, event) = match *happening {
            Happening::Goto(from, symbol, to) => ((from == state).then_some(symbol), to == state, None),
            Happening::Closure(closing) => (None, false, event.filter(|_| closing == state)),
            Happening::Start => (None, true, None),
            Happening::Nothing => (None, false, None),
        };
        move |position, item| match &event {
            Some(event) if position == event.cause => Tone::Because,
            Some(event) => Tone::Step.when(position >= kernel && study.head(item.production()) == event.nonterminal),
            None if moved.is_some() && item.next(study.grammar()) == moved => Tone::Because,
            None => Tone::Step.when(is_made && position < kernel),
        }
    }

    fn list(&self, id: &str, state: Option<LrState>, happening: &Happening, step: usize) -> Panel {
        let Some(state) = state else { return Panel::new(id, "Items", Text::default()) };
        let (items, event) = self.items_at(state, step);
        let list = self.chart.graph.list(state, &items, self.tones(happening, state, event));
        Panel::new(id, format!("Items of state {}", state.index()), list).noted("+ closure")
    }
}

impl Lesson for Collection {
    fn outline(&self) -> Outline {
        let title =
            if self.chart.graph.automaton().has_lookaheads() { "The LR(1) automaton" } else { "The LR(0) automaton" };
        Outline::new(
            title,
            &[
                "start from closure(S' → • S)",
                "for each state I and symbol X:",
                "  move the dot over X",
                "  if that kernel is new, add it",
                "  goto(I, X) = that state",
                "closure: for each A → α • B β,",
                "  add every B → • γ",
            ],
        )
        .with_milestone("Next state")
    }

    fn last_step(&self) -> usize {
        self.expanded_at[self.expanded_at.len() - 1]
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let newest = self.found_at.partition_point(|&at| at <= step).saturating_sub(1);
        let finished = |state: usize| Some(self.found_at.get(state)? + self.closure_steps[state]);
        finished(newest).filter(|&at| at > step).or_else(|| finished(newest + 1))
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        let (study, automaton) = (self.study(), self.chart.graph.automaton());
        match self.happening(step) {
            Happening::Nothing if step == 0 => Caption::new(
                None,
                "An item is a production with a dot that shows how much of it has been seen. A state is the set of all the items that the parser may be in.",
            ),
            Happening::Nothing => Caption::new(
                1,
                format!(
                    "Every goto leads to a state that is already there, so the automaton is finished, with {}.",
                    count(automaton.state_count(), "state")
                ),
            ),
            Happening::Start => {
                let kernel = automaton
                    .kernel(LrState::START)
                    .map(|(item, lookaheads)| study.item_with(item, lookaheads))
                    .collect::<Rich>();
                Caption::new(
                    0,
                    rich![
                        "The grammar gets a new start production, whose reduction means accept. ",
                        state_name(LrState::START),
                        " begins with ",
                        made(kernel),
                        ": nothing has been seen yet."
                    ],
                )
            }
            Happening::Closure(state) => self.explain_closure(state, step),
            Happening::Goto(from, symbol, to) => {
                let moved = automaton.kernel(to).len();
                let opening = rich![
                    "In ",
                    state_name(from),
                    ", ",
                    count(moved, "item"),
                    agreeing(moved, " has its dot before ", " have their dot before "),
                    cause(study.symbol(symbol)),
                    ". Moving it on gives "
                ];
                match self.found_at[to.index()] == step {
                    true => Caption::new(
                        3,
                        rich![opening, "a kernel that no state has yet, so it begins ", made(state_name(to)), "."],
                    ),
                    false => Caption::new(
                        4,
                        rich![opening, "the kernel of ", made(state_name(to)), ", so only an edge is added."],
                    ),
                }
            }
        }
    }

    fn panels(&self, step: usize, _: &Viewport) -> Arrangement {
        let (sets, happening) = (&self.chart.graph, self.happening(step));
        let (from, to) = match happening {
            Happening::Nothing => (None, None),
            Happening::Start => (None, Some(LrState::START)),
            Happening::Closure(state) => (sets.automaton().origin(state).map(|(from, _)| from), Some(state)),
            Happening::Goto(from, _, to) => (Some(from), Some(to)),
        };
        let show_state = |number: usize, node: &mut Node| {
            let state = LrState::new(number);
            if [from, to].contains(&Some(state)) {
                let (items, event) = self.items_at(state, step);
                node.lines = sets.box_lines(state, &items, self.tones(&happening, state, event));
                node.tone = if Some(state) == to { Tone::Step } else { Tone::Because };
            }
            node.link = node.link.clone().jumping_to(self.found_at[number]);
            self.found_at[number] <= step
        };
        let mut timed = (usize::MAX, Vec::new());
        let around: Vec<usize> = from.into_iter().chain(to).map(LrState::index).collect();
        let diagram = self.chart.draw(&around, show_state, |arrow| {
            if timed.0 != arrow.from {
                timed = (arrow.from, self.gotos(LrState::new(arrow.from)));
            }
            let &(_, _, at) = timed.1.iter().find(|&&(_, to, _)| to.index() == arrow.to)?;
            (at <= step).then(|| Look::new(Tone::Step.when(at == step), sets.arrow_link(arrow).jumping_to(at)))
        });
        let shown = to.or((step > 0).then_some(LrState::START));
        row![
            3.2 => Panel::new("automaton", "Automaton", diagram).noted("kernel items stand above the line"),
            1.0 => self.list("items", shown, &happening, step),
        ]
    }
}
