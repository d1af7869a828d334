//! Orders each layer so that few edges cross.

use super::{Layers, sort_by_number};

const SWEEPS: usize = 8;
/// More starts are tried on small graphs, where each is cheap and every crossing is noticed.
const EFFORT: usize = 1500;
const MOST_STARTS: usize = 24;

impl Layers {
    /// The best order from each of several starts, with its crossings, fewest first.
    pub(super) fn orders(&mut self) -> Vec<(usize, Vec<Vec<usize>>)> {
        let mut places = vec![0; self.slots.len()];
        let mut orders: Vec<(usize, Vec<Vec<usize>>)> = Vec::new();
        for start in 0..(EFFORT / self.slots.len()).clamp(2, MOST_STARTS) {
            self.start_order(start, &mut places);
            let mut best = (usize::MAX, Vec::new());
            for sweep in 0..SWEEPS {
                self.swap_neighbours(&mut places, sweep % 2 == 1);
                let crossings = self.crossings(&places);
                if crossings < best.0 {
                    best = (crossings, self.layers.clone());
                }
                // A tree is best drawn in the order of its edges.
                if crossings == 0 && self.chains.len() < self.states {
                    return vec![best];
                }
                self.sweep(sweep % 2, &mut places);
            }
            if !orders.contains(&best) {
                orders.insert(orders.partition_point(|order| order.0 <= best.0), best);
            }
        }
        orders
    }

    /// Depth first, which gives a tree no crossings. Start 0 follows the edges in their order; others shuffle them.
    fn start_order(&mut self, start: usize, places: &mut [usize]) {
        let shuffled =
            |slot: usize| ((slot as u32 + 1).wrapping_mul(start as u32).wrapping_mul(0x9E37_79B9) >> 16) as f32;
        self.layers.iter_mut().for_each(Vec::clear);
        let mut is_placed = vec![false; self.slots.len()];
        let mut stack: Vec<usize> = (0..self.states).rev().collect();
        sort_by_number(&mut stack, &|state| -(self.slots[state].layer as f32));
        while let Some(slot) = stack.pop() {
            if !std::mem::replace(&mut is_placed[slot], true) {
                let layer = &mut self.layers[self.slots[slot].layer];
                places[slot] = layer.len();
                layer.push(slot);
                let mut next = self.slots[slot].sides[1].clone();
                sort_by_number(&mut next, &shuffled);
                stack.extend(next.iter().rev());
            }
        }
    }

    /// Moves each slot to the mean place of its neighbours on one side, layer after layer away from that side.
    fn sweep(&mut self, side: usize, places: &mut [usize]) {
        let mut means = vec![0.0; self.slots.len()];
        for step in 0..self.layers.len() {
            let number = if side == 0 { step } else { self.layers.len() - 1 - step };
            let layer = &mut self.layers[number];
            let mut previous = 0.0;
            for &slot in layer.iter() {
                let neighbours = &self.slots[slot].sides[side];
                if !neighbours.is_empty() {
                    previous =
                        neighbours.iter().map(|&other| places[other]).sum::<usize>() as f32 / neighbours.len() as f32;
                }
                means[slot] = previous;
            }
            sort_by_number(layer, &|slot| means[slot]);
            layer.iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
        }
    }

    /// Swaps adjacent slots while that helps. Swapping on a tie too lets a long edge move over, layer by layer.
    fn swap_neighbours(&mut self, places: &mut [usize], mut on_ties: bool) {
        let mut has_helped = true;
        while std::mem::take(&mut has_helped) {
            for number in 0..self.layers.len() {
                for place in 1..self.layers[number].len() {
                    let (upper, lower) = (self.layers[number][place - 1], self.layers[number][place]);
                    let count =
                        |upper, lower| (0..2).map(|side| self.crossings_between(upper, lower, side, places)).sum();
                    let (now, swapped): (usize, usize) = (count(upper, lower), count(lower, upper));
                    if swapped < now || on_ties && swapped == now && now > 0 {
                        self.layers[number].swap(place - 1, place);
                        places.swap(upper, lower);
                        has_helped |= swapped < now || on_ties;
                    }
                }
            }
            on_ties = false;
        }
    }

    fn crossings_between(&self, upper: usize, lower: usize, side: usize, places: &[usize]) -> usize {
        let (from_upper, from_lower) = (&self.slots[upper].sides[side], &self.slots[lower].sides[side]);
        from_upper.iter().map(|&one| from_lower.iter().filter(|&&other| places[other] < places[one]).count()).sum()
    }

    fn crossings(&self, places: &[usize]) -> usize {
        let pairs = self.layers.iter().flat_map(|layer| {
            layer
                .iter()
                .enumerate()
                .flat_map(|(place, &upper)| layer[place + 1..].iter().map(move |&lower| (upper, lower)))
        });
        pairs.map(|(upper, lower)| self.crossings_between(upper, lower, 1, places)).sum()
    }
}
