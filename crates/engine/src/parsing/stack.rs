/// One state of a stack, as a handle into [`Stacks`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Stack(u32);

/// Every state that a stack has been in. They share their lower parts, so keeping one for each move costs nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stacks<T> {
    cells: Vec<Cell<T>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Cell<T> {
    value: T,
    below: Stack,
    depth: u32,
}

impl Stack {
    /// The stack with nothing on it.
    pub const EMPTY: Self = Self(0);
}

impl<T> Default for Stacks<T> {
    fn default() -> Self {
        Self { cells: Vec::new() }
    }
}

impl<T: Copy> Stacks<T> {
    /// The stack with one more value.
    pub(crate) fn push(&mut self, below: Stack, value: T) -> Stack {
        self.cells.push(Cell { value, below, depth: self.depth(below) as u32 + 1 });
        Stack(self.cells.len() as u32)
    }

    fn cell(&self, stack: Stack) -> Option<&Cell<T>> {
        self.cells.get((stack.0 as usize).checked_sub(1)?)
    }

    /// The last value pushed.
    pub fn top(&self, stack: Stack) -> Option<T> {
        self.cell(stack).map(|cell| cell.value)
    }

    /// The stack without its top `count` values.
    pub fn pop(&self, stack: Stack, count: usize) -> Stack {
        (0..count).fold(stack, |stack, _| self.cell(stack).map_or(Stack::EMPTY, |cell| cell.below))
    }

    /// The number of values.
    pub fn depth(&self, stack: Stack) -> usize {
        self.cell(stack).map_or(0, |cell| cell.depth as usize)
    }

    /// The values, top first.
    pub fn values(&self, stack: Stack) -> impl Iterator<Item = T> + '_ {
        std::iter::successors(self.cell(stack), |cell| self.cell(cell.below)).map(|cell| cell.value)
    }

    /// The top `count` values, bottom first.
    pub fn upper(&self, stack: Stack, count: usize) -> Vec<T> {
        let mut values: Vec<T> = self.values(stack).take(count).collect();
        values.reverse();
        values
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// Forgets the stacks that were made since there were `cell_count` cells.
    pub(crate) fn truncate(&mut self, cell_count: usize) {
        self.cells.truncate(cell_count);
    }
}
