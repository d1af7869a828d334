//! An exact verdict, even when ε-moves can push for ever.
//!
//! There may be endlessly many stacks, but they can share their cells, as in a GLR parser: a move that is made at
//! one position pushes the same cells whatever lies below, so they are made once and linked to everything that they
//! were ever pushed on. Then there are only finitely many *facts*, "the machine can be in this state at this position
//! with this cell on top", and all of them can be found. It takes cubic time at worst, and linear time without choices.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Pda, StackSymbol};
use crate::Limit;
use crate::regular::State;

/// What became of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Whether any run accepts.
    pub accepted: bool,
    /// The moves of an accepting run, or else of one that reads as much as any does. `None` if that run is too long
    /// to write out: it can be exponentially long.
    pub moves: Option<Vec<usize>>,
}

const WORK: Limit = Limit::new(8_000_000, "steps in the search for an accepting run");
const LONGEST_RUN: usize = 2_000_000;

impl Pda {
    /// Decides whether the machine accepts.
    pub fn run(&self, tape: &[char]) -> Result<Run, Limit> {
        Limit::TOKENS.check(tape.len())?;
        let outgoing = self.outgoing();
        let floor = Cell { symbol: None, below: Vec::new(), pushed_after: None };
        let mut search = Search {
            pda: self,
            cells: vec![floor],
            facts: Vec::new(),
            arrivals: vec![Vec::new(); tape.len() + 1],
            here: Position::default(),
            work: 0,
        };
        let top = search.push_cells(&self.initial_stack, FLOOR, None);
        search.arrivals[0].push(Fact { goal: Goal::In(self.start), cell: top, from: None, under: None });

        let mut furthest = 0;
        for position in 0..=tape.len() {
            search.here.restart(position);
            std::mem::take(&mut search.arrivals[position]).into_iter().for_each(|fact| search.add(fact));
            while let Some(id) = search.here.pending.pop_front() {
                WORK.check(search.work)?;
                let Fact { goal, cell, .. } = search.facts[id as usize];
                match goal {
                    Goal::In(state) if position == tape.len() && self.accepts_in(state, cell == FLOOR) => {
                        return Ok(Run { accepted: true, moves: search.moves_to(id) });
                    }
                    Goal::In(state) => {
                        furthest = id;
                        search.work += outgoing[state.index()].len() / 16;
                        let top = search.cells[cell as usize].symbol;
                        for &transition in &outgoing[state.index()] {
                            let candidate = &self.transitions[transition as usize];
                            if candidate.pop.first().is_none_or(|&first| top == Some(first))
                                && candidate.reads(&tape[position..])
                            {
                                search.add(Fact {
                                    goal: Goal::Popping { transition, popped: 0 },
                                    cell,
                                    from: Some(id),
                                    under: None,
                                });
                            }
                        }
                    }
                    Goal::Popping { transition, popped } => search.go_on_popping(id, transition, popped),
                }
            }
        }
        Ok(Run { accepted: false, moves: search.moves_to(furthest) })
    }
}

type CellId = u32;
type FactId = u32;

/// What lies under the whole stack.
const FLOOR: CellId = 0;

struct Cell {
    symbol: Option<StackSymbol>,
    /// Each cell that it lies on, with the fact after which it was pushed there. Cells of one push have none.
    below: Vec<(CellId, Option<FactId>)>,
    /// The first fact after which it was pushed.
    pushed_after: Option<FactId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    In(State),
    /// Part of the way through a move.
    Popping {
        transition: u32,
        popped: u32,
    },
}

#[derive(Clone, Copy)]
struct Fact {
    goal: Goal,
    /// The top of the stack.
    cell: CellId,
    /// The fact that it follows from; none right after `cell` was pushed.
    from: Option<FactId>,
    /// If `cell` has just been uncovered, the fact after which it was covered.
    under: Option<FactId>,
}

/// What is needed only while one position is worked on.
#[derive(Default)]
struct Position {
    index: usize,
    pending: VecDeque<FactId>,
    seen: FxHashSet<(Goal, CellId)>,
    /// For each move made here, the lowest cell that it pushed.
    pushed: FxHashMap<u32, CellId>,
    /// The facts that have popped a cell, and must be told when it gets another below it.
    popped_by: FxHashMap<CellId, Vec<FactId>>,
}

impl Position {
    fn restart(&mut self, index: usize) {
        self.index = index;
        // Clearing takes as long as the set ever was large.
        if self.seen.capacity() > 8 * self.seen.len() + 64 {
            *self = Self { index, ..Self::default() };
        }
        self.seen.clear();
        self.pushed.clear();
        self.popped_by.clear();
    }
}

struct Search<'a> {
    pda: &'a Pda,
    cells: Vec<Cell>,
    facts: Vec<Fact>,
    /// By position, the facts that reading has led to.
    arrivals: Vec<Vec<Fact>>,
    here: Position,
    work: usize,
}

impl Search<'_> {
    fn add(&mut self, fact: Fact) {
        self.work += 1;
        if self.here.seen.insert((fact.goal, fact.cell)) {
            self.here.pending.push_back(self.facts.len() as FactId);
            self.facts.push(fact);
        }
    }

    fn go_on_popping(&mut self, id: FactId, transition: u32, popped: u32) {
        let cell = self.facts[id as usize].cell;
        let made = &self.pda.transitions[transition as usize];
        if let Some(&wanted) = made.pop.get(popped as usize) {
            if self.cells[cell as usize].symbol == Some(wanted) {
                self.here.popped_by.entry(cell).or_default().push(id);
                (0..self.cells[cell as usize].below.len())
                    .for_each(|link| self.uncover(id, self.cells[cell as usize].below[link]));
            }
            return;
        }
        let arrival = if made.push.is_empty() {
            Fact { goal: Goal::In(made.to), cell, from: Some(id), under: None }
        } else if let Some(&lowest) = self.here.pushed.get(&transition) {
            self.cells[lowest as usize].below.push((cell, Some(id)));
            let poppers = self.here.popped_by.get(&lowest).cloned().unwrap_or_default();
            return poppers.into_iter().for_each(|popper| self.uncover(popper, (cell, Some(id))));
        } else {
            self.here.pushed.insert(transition, self.cells.len() as CellId);
            Fact { goal: Goal::In(made.to), cell: self.push_cells(&made.push, cell, Some(id)), from: None, under: None }
        };
        if made.read.is_empty() {
            self.add(arrival)
        } else {
            self.arrivals[self.here.index + made.read.len()].push(arrival)
        }
    }

    fn uncover(&mut self, popper: FactId, (cell, under): (CellId, Option<FactId>)) {
        if let Goal::Popping { transition, popped } = self.facts[popper as usize].goal {
            self.add(Fact { goal: Goal::Popping { transition, popped: popped + 1 }, cell, from: Some(popper), under });
        }
    }

    /// Gives the new top.
    fn push_cells(&mut self, symbols: &[StackSymbol], on: CellId, after: Option<FactId>) -> CellId {
        self.work += symbols.len();
        let mut link = (on, after);
        for &symbol in symbols.iter().rev() {
            self.cells.push(Cell { symbol: Some(symbol), below: vec![link], pushed_after: after });
            link = (self.cells.len() as CellId - 1, None);
        }
        link.0
    }

    /// Reads a run off the facts, last move first. A fact's own history goes back only to the push of its cell.
    fn moves_to(&self, last: FactId) -> Option<Vec<usize>> {
        let transition_of = |id: FactId| match self.facts[id as usize].goal {
            Goal::Popping { transition, .. } => Some(transition as usize),
            Goal::In(_) => None,
        };
        // Each fact to retrace, and whether the move that it completes is part of the run.
        let pushes =
            std::iter::successors(Some(last), |&id| self.cells[self.facts[id as usize].cell as usize].pushed_after);
        let mut pending: Vec<(FactId, bool)> = pushes.enumerate().map(|(depth, id)| (id, depth > 0)).collect();
        pending.reverse();
        let mut moves = Vec::new();
        for _ in 0..8 * LONGEST_RUN {
            let Some((id, completes_move)) = pending.pop() else {
                moves.reverse();
                return Some(moves).filter(|moves| moves.len() <= LONGEST_RUN);
            };
            let fact = self.facts[id as usize];
            moves.extend(transition_of(id).filter(|_| completes_move));
            pending.extend(fact.under.map(|covered| (covered, true)));
            pending.extend(fact.from.map(|from| (from, matches!(fact.goal, Goal::In(_)))));
        }
        None
    }
}
