//! Gives each slot its `y`.

use super::simplex::{self, Constraint};
use super::{Layers, Slot};

/// Between an edge and the next thing in its layer.
const BESIDE_EDGE: f32 = 12.0;
const BESIDE_STATE: f32 = 18.0;
const WIDE_LABEL: f32 = 40.0;
const RELAXATIONS: usize = 40;

impl Layers {
    pub(super) fn set_heights(&mut self) {
        self.level();
        (0..self.states).for_each(|state| self.centre(state));
        for _ in 0..RELAXATIONS {
            (0..self.layers.len()).for_each(|layer| self.relax(layer));
        }
    }

    /// The least distance from one slot down to the next.
    pub(super) fn spacing(&self, upper: usize, lower: usize) -> f32 {
        let gap =
            [BESIDE_EDGE, BESIDE_STATE, self.gap][usize::from(upper < self.states) + usize::from(lower < self.states)];
        (self.slots[upper].below + gap + self.slots[lower].above).ceil()
    }

    /// Makes the sum of all climbs least, so that as many edges as possible are level.
    fn level(&mut self) {
        // Above all the layers, to connect them. After it comes one variable for the top of each climb.
        let (ceiling, mut constraints) = (self.slots.len(), Vec::new());
        for layer in &self.layers {
            constraints.extend(layer.first().map(|&head| Constraint { tail: ceiling, head, least: 0, weight: 0 }));
            let apart = |pair: &[usize]| Constraint {
                tail: pair[0],
                head: pair[1],
                least: self.spacing(pair[0], pair[1]) as i32,
                weight: 0,
            };
            constraints.extend(layer.windows(2).map(apart));
        }
        let mut count = ceiling + 1;
        for chain in &self.chains {
            let is_direct = chain.slots.len() == 3 && !chain.is_reversed;
            for pair in chain.slots.windows(2) {
                let is_inner = pair.iter().all(|&slot| slot >= self.states);
                // An edge climbs at its busier end, where the edges fan out, and runs level at the other.
                let is_fan = self.slots[pair[0]].sides[1].len() > 1 || self.slots[pair[1]].sides[0].len() > 1;
                let weight = if is_direct || is_inner { 8 } else { 2 } + i32::from(!is_fan);
                constraints.extend(pair.iter().map(|&head| Constraint { tail: count, head, least: 0, weight }));
                count += 1;
            }
        }
        let heights = simplex::solve(count, &constraints);
        self.slots.iter_mut().zip(heights).for_each(|(slot, y)| slot.at.y = y as f32);
    }

    /// A state between an even number of others is as cheap anywhere between the middle two, and looks best halfway.
    fn centre(&mut self, state: usize) {
        let direct = self.chains.iter().filter(|chain| chain.slots.len() == 3 && !chain.is_reversed);
        let touching = direct.filter(|chain| chain.slots.contains(&state));
        let mut others: Vec<usize> = touching.map(|chain| chain.slots[0] + chain.slots[2] - state).collect();
        super::sort_by_number(&mut others, &|other| self.slots[other].at.y);
        let is_on_one_side = self.slots[state].sides.iter().any(Vec::is_empty);
        if others.is_empty() || others.len() == 2 && !is_on_one_side {
            return;
        }
        let [upper, lower] = [(others.len() - 1) / 2, others.len() / 2].map(|middle| self.slots[others[middle]].at.y);
        let (top, bottom) = self.room(state);
        if (top..=bottom).contains(&upper.midpoint(lower)) {
            self.slots[state].at.y = upper.midpoint(lower);
        }
    }

    /// The heights that a slot can take without moving another.
    pub(super) fn room(&self, slot: usize) -> (f32, f32) {
        let layer = &self.layers[self.slots[slot].layer];
        let place = layer.iter().position(|&other| other == slot).unwrap_or(0);
        let top = layer[..place].last().map(|&upper| self.slots[upper].at.y + self.spacing(upper, slot));
        let bottom = layer.get(place + 1).map(|&lower| self.slots[lower].at.y - self.spacing(slot, lower));
        (top.unwrap_or(f32::MIN), bottom.unwrap_or(f32::MAX))
    }

    /// Between its two neighbours; nearer to one that is not a state, which rounds the ends of a long edge.
    fn taut_height(&self, slot: usize) -> f32 {
        let [left, right] = [0, 1].map(|side| self.slots[slot].sides[side][0]);
        let [on_left, on_right] = [left, right].map(|other| {
            if other < self.states {
                1.0
            } else if self.gap < BESIDE_STATE {
                4.0
            } else {
                2.0
            }
        });
        let facing = |one: usize, other: usize| {
            let Slot { at, leeway, .. } = self.slots[one];
            at.y + (0.5 * (self.slots[other].at.y - at.y)).clamp(-leeway, leeway)
        };
        (facing(left, right) * on_left + facing(right, left) * on_right) / (on_left + on_right)
    }

    /// Pulls the edges in a layer taut between their neighbours. Slots that would collide move as one block, and the
    /// states stay where they are.
    fn relax(&mut self, layer: usize) {
        struct Block {
            first: usize,
            /// Of the heights that its slots want, less their offsets.
            mean: f32,
            count: f32,
            is_fixed: bool,
        }
        let layer = &self.layers[layer];
        let (mut offsets, mut blocks) = (Vec::<f32>::new(), Vec::<Block>::new());
        for (place, &slot) in layer.iter().enumerate() {
            offsets.push(offsets.last().map_or(0.0, |offset| offset + self.spacing(layer[place - 1], slot)));
            // A wide label among others needs its edge to run level beneath it.
            let is_fixed = slot < self.states || self.slots[slot].width > WIDE_LABEL && layer.len() > 3;
            let wanted = if is_fixed { self.slots[slot].at.y } else { self.taut_height(slot) };
            let mut block = Block { first: place, mean: wanted - offsets[place], count: 1.0, is_fixed };
            while let Some(upper) = blocks.pop_if(|upper| upper.mean > block.mean) {
                let count = upper.count + block.count;
                let mean = match (upper.is_fixed, block.is_fixed) {
                    (true, _) => upper.mean,
                    (_, true) => block.mean,
                    _ => (upper.mean * upper.count + block.mean * block.count) / count,
                };
                block = Block { first: upper.first, mean, count, is_fixed: upper.is_fixed || block.is_fixed };
            }
            blocks.push(block);
        }
        for block in blocks {
            for place in block.first..block.first + block.count as usize {
                self.slots[layer[place]].at.y = block.mean + offsets[place];
            }
        }
    }
}
