//! Minimisation in O(n log n), for when only the result is wanted.

use super::refine::quotient;
use super::{Dfa, Minimal, State};

/// Minimises a DFA by Hopcroft's method. The result is the same as that of [`refine`](super::refine).
pub fn minimise(dfa: &Dfa) -> Minimal {
    let complete = dfa.completed();
    let sources = Sources::new(&complete);
    let mut partition = Partition::by_tag(&complete);
    // A split numbers its smaller half last, so the groups from `splitter` on are the ones that are waiting.
    let mut splitter = 0;
    let mut members = Vec::new();
    while let Some(group) = partition.groups.get(splitter) {
        members.clear();
        members.extend_from_slice(&partition.states[group.start..group.end]);
        for class in complete.alphabet().classes() {
            partition.split(members.iter().map(|&state| sources.of(state, class.index())));
        }
        splitter += 1;
    }
    quotient(dfa, &partition.group_of)
}

/// The transition table read backwards.
struct Sources {
    width: usize,
    offsets: Vec<u32>,
    states: Vec<State>,
}

impl Sources {
    fn new(dfa: &Dfa) -> Self {
        let width = dfa.alphabet().classes().len();
        let cells = dfa.state_count() * width;
        let mut offsets = vec![0; cells + 1];
        dfa.transitions().for_each(|(_, class, to)| offsets[to.index() * width + class.index()] += 1);
        (1..=cells).for_each(|cell| offsets[cell] += offsets[cell - 1]);
        let mut states = vec![Dfa::START; cells];
        for (from, class, to) in dfa.transitions() {
            let offset = &mut offsets[to.index() * width + class.index()];
            *offset -= 1;
            states[*offset as usize] = from;
        }
        Self { width, offsets, states }
    }

    fn of(&self, target: State, class: usize) -> &[State] {
        let cell = target.index() * self.width + class;
        &self.states[self.offsets[cell] as usize..self.offsets[cell + 1] as usize]
    }
}

/// A stretch of [`Partition::states`], its marked states first.
struct Group {
    start: usize,
    marked: usize,
    end: usize,
}

struct Partition {
    states: Vec<State>,
    position_of: Vec<usize>,
    group_of: Vec<usize>,
    groups: Vec<Group>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_tag(dfa: &Dfa) -> Self {
        let mut states: Vec<State> = dfa.states().collect();
        states.sort_by_key(|&state| dfa.tag(state));
        let (mut position_of, mut group_of) = (vec![0; states.len()], vec![0; states.len()]);
        let mut groups: Vec<Group> = Vec::new();
        for alike in states.chunk_by(|&left, &right| dfa.tag(left) == dfa.tag(right)) {
            let start = groups.last().map_or(0, |group| group.end);
            for (offset, state) in alike.iter().enumerate() {
                position_of[state.index()] = start + offset;
                group_of[state.index()] = groups.len();
            }
            groups.push(Group { start, marked: 0, end: start + alike.len() });
        }
        Self { states, position_of, group_of, groups, touched: Vec::new() }
    }

    /// Parts the given states from the others of their groups.
    // A browser puts optimised code to use only at a call, so this must stay one.
    #[inline(never)]
    fn split<'a>(&mut self, states: impl Iterator<Item = &'a [State]>) {
        states.flatten().for_each(|&state| self.mark(state));
        self.split_marked();
    }

    /// A state has one successor on a symbol, so it is never marked twice.
    fn mark(&mut self, state: State) {
        let number = self.group_of[state.index()];
        let group = &mut self.groups[number];
        if group.marked == 0 {
            self.touched.push(number);
        }
        let (from, to) = (self.position_of[state.index()], group.start + group.marked);
        group.marked += 1;
        self.states.swap(from, to);
        self.position_of[self.states[from].index()] = from;
        self.position_of[state.index()] = to;
    }

    fn split_marked(&mut self) {
        while let Some(number) = self.touched.pop() {
            let group = &mut self.groups[number];
            let middle = group.start + std::mem::take(&mut group.marked);
            if middle == group.end {
                continue;
            }
            let (start, end) = if middle - group.start <= group.end - middle {
                (std::mem::replace(&mut group.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut group.end, middle))
            };
            self.states[start..end].iter().for_each(|state| self.group_of[state.index()] = self.groups.len());
            self.groups.push(Group { start, marked: 0, end });
        }
    }
}
