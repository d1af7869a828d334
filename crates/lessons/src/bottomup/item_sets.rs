//! An LR automaton as boxes of items.

use std::rc::Rc;

use parsewalk_engine::bottomup::{Automaton, Item, LrMethod, LrState, LrTable};
use parsewalk_engine::grammar::{ProductionId, Symbol, TerminalSet};
use parsewalk_engine::{Limit, Silent};
use parsewalk_figure::*;

use crate::grammar::Study;
use crate::words::number;

/// How many items a box shows, and a list.
const MOST_IN_BOX: usize = 12;
const MOST_IN_LIST: usize = 60;

pub(super) type Items = Vec<(Item, TerminalSet)>;

/// `I₄`
pub(super) fn state_name(state: LrState) -> Rich {
    Rich::code("I").and(Rich::styled(Style::Subscript, state.index()))
}

pub(super) fn state_key(state: LrState) -> Key {
    Key::of('s', state.index())
}

/// A transition, its table cell and the items behind it share this.
pub(super) fn move_key(state: LrState, symbol: Symbol) -> Key {
    match symbol {
        Symbol::Terminal(terminal) => Key::pair('a', state.index(), terminal.index()),
        Symbol::Nonterminal(nonterminal) => Key::pair('g', state.index(), nonterminal.index()),
    }
}

/// A complete item and its reductions share this.
pub(super) fn reduction_key(state: LrState, id: ProductionId) -> Key {
    Key::pair('r', state.index(), id.index())
}

pub(super) struct ItemSets {
    pub(super) study: Rc<Study>,
    pub(super) table: LrTable,
    /// Whether states are circles with numbers, rather than boxes with items.
    is_compact: bool,
}

impl ItemSets {
    pub(super) fn new(study: Rc<Study>, method: LrMethod) -> Result<Self, Limit> {
        let table = study.tables.lr_table(method)?.clone();
        Ok(Self::of(study, table))
    }

    pub(super) fn of(study: Rc<Study>, table: LrTable) -> Self {
        Self { study, table, is_compact: false }
    }

    pub(super) fn compact(self) -> Self {
        Self { is_compact: true, ..self }
    }

    pub(super) fn automaton(&self) -> &Automaton {
        self.table.automaton()
    }

    pub(super) fn items(&self, state: LrState) -> Items {
        self.automaton().items(self.study.grammar(), self.study.sets(), state, &mut Silent)
    }

    /// The symbol on every edge into a state.
    pub(super) fn entry_symbol(&self, state: usize) -> Option<Symbol> {
        self.automaton().origin(LrState::new(state)).map(|(_, symbol)| symbol)
    }

    pub(super) fn arrow_link(&self, arrow: &Arrow) -> Link {
        self.entry_symbol(arrow.to)
            .map(|symbol| Link::key(move_key(LrState::new(arrow.from), symbol)))
            .unwrap_or_default()
    }

    /// The automaton with a path through it lit. The path is given from its end.
    pub(super) fn path(chart: &Chart<Self>, path: &[usize]) -> Diagram {
        let show_state = |state, node: &mut Node| {
            node.tone = if path[0] == state { Tone::Step } else { Tone::Because.when(path.contains(&state)) };
            true
        };
        chart.draw(&path[..path.len().min(6)], show_state, |arrow| {
            let place = path.windows(2).position(|pair| pair == [arrow.to, arrow.from]);
            Some(place.map_or(Tone::Faded, |place| if place == 0 { Tone::Step } else { Tone::Because }).into())
        })
    }

    /// At most `most` lines, of which the lit ones are never left out for the others.
    fn lines(
        &self,
        state: LrState,
        items: &[(Item, TerminalSet)],
        tone: impl Fn(usize, Item) -> Tone,
        most: usize,
    ) -> Vec<Line> {
        let tones: Vec<Tone> = items.iter().enumerate().map(|(position, &(item, _))| tone(position, item)).collect();
        let mut shown: Vec<usize> = (0..items.len()).collect();
        if items.len() > most {
            let kernel = self.automaton().kernel(state).len();
            shown.sort_by_key(|&position| {
                (tones[position] != Tone::Because, position >= kernel, tones[position] == Tone::Plain)
            });
            shown.truncate(most - 1);
            shown.sort_unstable();
        }
        let line = |&position: &usize| {
            let (item, lookaheads) = &items[position];
            let key = item
                .next(self.study.grammar())
                .map_or(reduction_key(state, item.production()), |next| move_key(state, next));
            let is_among_many = shown.len() > 2 * MOST_IN_BOX && tones[position] == Tone::Plain;
            let write = if is_among_many { Study::item_in_brief } else { Study::item_with };
            Line::from(write(&self.study, *item, lookaheads)).toned(tones[position]).linked(Link::key(key))
        };
        let more = (shown.len() < items.len())
            .then(|| Line::from(Rich::quiet(format!("… {} more", number(items.len() - shown.len())))));
        shown.iter().map(line).chain(more).collect()
    }

    pub(super) fn box_lines(
        &self,
        state: LrState,
        items: &[(Item, TerminalSet)],
        tone: impl Fn(usize, Item) -> Tone,
    ) -> Vec<Line> {
        self.lines(state, items, tone, MOST_IN_BOX)
    }

    /// One state's items at a size that can be read, the kernel marked.
    pub(super) fn list(
        &self,
        state: LrState,
        items: &[(Item, TerminalSet)],
        tone: impl Fn(usize, Item) -> Tone,
    ) -> Text {
        let kernel = self.automaton().kernel(state).len();
        let mut lines = self.lines(state, items, tone, MOST_IN_LIST);
        for (position, line) in lines.iter_mut().enumerate() {
            line.text = Rich::quiet(if position < kernel { "  " } else { "+ " }).and(&line.text);
        }
        Text::new(lines)
    }
}

impl Graph for ItemSets {
    fn state_count(&self) -> usize {
        self.automaton().state_count()
    }

    fn node(&self, state: usize) -> Node {
        let state = LrState::new(state);
        let label = if self.is_compact { Rich::code(state.index()) } else { state_name(state) };
        let mut node = Node::state(label, state == LrState::START, false).linked(Link::key(state_key(state)));
        if !self.is_compact {
            node.shape = Shape::Box;
            node.lines = self.box_lines(state, &self.items(state), |_, _| Tone::Plain);
            node.kernel = self.automaton().kernel(state).len().min(node.lines.len());
        }
        node
    }

    fn arrows(&self, from: usize) -> Vec<Arrow> {
        let arrow =
            |(symbol, to): (Symbol, LrState)| Arrow::new(to.index(), from, to.index(), self.study.symbol(symbol));
        self.automaton().transitions(LrState::new(from)).map(arrow).collect()
    }
}
