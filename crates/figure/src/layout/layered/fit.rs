//! Fits a curve through gates, with as few segments as keep it clear of the states.

use crate::layout::curves::{between, distance};
use crate::{Node, Point};

/// What a curve keeps between itself and a state that is not its own.
pub(super) const CLEARANCE: f32 = 7.0;

/// A point to pass, with the heights between which passing will do.
#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub(super) at: Point,
    pub(super) top: f32,
    pub(super) bottom: f32,
}

impl Gate {
    pub(super) fn exact(at: Point) -> Self {
        Self { at, top: at.y, bottom: at.y }
    }
}

/// A stretch of curve that moves steadily to the right, so that its height is a cubic in `x`.
#[derive(Clone, Copy)]
struct Cubic([Point; 4]);

impl Cubic {
    fn new(from: Point, to: Point, heights: [f32; 2]) -> Self {
        let control = |share: f32, y| Point { y, ..between(from, to, share) };
        Self([from, control(1.0 / 3.0, heights[0]), control(2.0 / 3.0, heights[1]), to])
    }

    fn shares(&self, x: f32) -> [f32; 4] {
        let t = (x - self.0[0].x) / (self.0[3].x - self.0[0].x);
        [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)]
    }

    fn at(&self, x: f32) -> Point {
        Point { x, y: self.0.iter().zip(self.shares(x)).map(|(point, share)| point.y * share).sum() }
    }

    /// Between the first and the last gate, nearest to the others by least squares. An end may be given its slope.
    fn nearest(gates: &[Gate], weights: &[f32], slopes: [Option<f32>; 2]) -> Self {
        let (from, to) = (gates[0].at, gates[gates.len() - 1].at);
        let chord = Self::new(from, to, [1.0, 2.0].map(|third| between(from, to, third / 3.0).y));
        // The normal equations for how far each control point leaves the chord, with a slight pull back to it.
        let (mut matrix, mut sums) = ([[1e-3, 0.0], [0.0, 1e-3]], [0.0; 2]);
        for (gate, weight) in gates.iter().zip(weights) {
            let (shares, miss) = (chord.shares(gate.at.x), gate.at.y - chord.at(gate.at.x).y);
            for row in 0..2 {
                sums[row] += weight * shares[row + 1] * miss;
                (0..2).for_each(|column| matrix[row][column] += weight * shares[row + 1] * shares[column + 1]);
            }
        }
        let third = (to.x - from.x) / 3.0;
        for (row, given) in
            [slopes[0].map(|s| from.y + s * third), slopes[1].map(|s| to.y - s * third)].into_iter().enumerate()
        {
            if let Some(height) = given {
                (matrix[row][row], matrix[row][1 - row], sums[row]) = (1.0, 0.0, height - chord.0[row + 1].y);
            }
        }
        let determinant = matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0];
        let solved =
            |row: usize| (sums[row] * matrix[1 - row][1 - row] - sums[1 - row] * matrix[row][1 - row]) / determinant;
        Self::new(from, to, [0, 1].map(|row| chord.0[row + 1].y + solved(row)))
    }

    /// The inner gate that it misses by most.
    fn worst_miss(&self, gates: &[Gate]) -> Option<usize> {
        let miss = |position: &usize| {
            let (gate, y) = (gates[*position], self.at(gates[*position].at.x).y);
            (gate.top - y).max(y - gate.bottom)
        };
        (1..gates.len() - 1).filter(|position| miss(position) > 0.0).max_by(|a, b| miss(a).total_cmp(&miss(b)))
    }

    fn collision<'a>(&self, obstacle: &dyn Fn(Point) -> Option<&'a Node>) -> Option<(Point, &'a Node)> {
        let samples = (distance(self.0[0], self.0[3]) / 6.0) as usize + 2;
        let mut points =
            (1..samples).map(|sample| self.at(between(self.0[0], self.0[3], sample as f32 / samples as f32).x));
        points.find_map(|point| Some((point, obstacle(point)?)))
    }
}

/// Tries a straight line, then one curve; failing that, it splits the gates in two and tries each part.
pub(super) fn fit<'a>(
    gates: Vec<Gate>,
    slopes: [Option<f32>; 2],
    obstacle: &dyn Fn(Point) -> Option<&'a Node>,
) -> Vec<Point> {
    const REFITS: usize = 6;
    let mut path = vec![gates[0].at];
    let mut detours_left = 2 * gates.len();
    let mut parts = vec![(gates, slopes)];
    while let Some((mut gates, slopes)) = parts.pop() {
        let mut weights = vec![0.0; gates.len()];
        let mut cubic = Cubic::nearest(&gates, &weights, slopes);
        for refit in 0..REFITS {
            let missed = cubic.worst_miss(&gates);
            if missed.is_none() && cubic.collision(obstacle).is_none() {
                break;
            }
            match missed {
                _ if refit == 0 => weights.fill(1.0),
                Some(missed) => weights[missed] *= 4.0,
                None => break,
            }
            cubic = Cubic::nearest(&gates, &weights, slopes);
        }
        let split = match (cubic.worst_miss(&gates), cubic.collision(obstacle)) {
            (Some(missed), _) => Some(missed),
            (None, Some((point, node))) if detours_left > 0 => {
                detours_left -= 1;
                Some(detour(&mut gates, point, node))
            }
            _ => None,
        };
        match split {
            Some(split) => {
                let slope = Some(slope_at(&gates[split - 1..=split + 1]));
                parts.push((gates[split..].to_vec(), [slope, slopes[1]]));
                parts.push((gates[..=split].to_vec(), [slopes[0], slope]));
            }
            None => path.extend(&cubic.0[1..]),
        }
    }
    path
}

/// Adds a gate beside the state that the curve ran into, on the side where the edge belongs, and gives its position.
fn detour(gates: &mut Vec<Gate>, collision: Point, node: &Node) -> usize {
    let position = gates.partition_point(|gate| gate.at.x < collision.x).clamp(1, gates.len() - 1);
    let (before, after) = (gates[position - 1].at, gates[position].at);
    let in_its_layer = if (before.x - node.centre.x).abs() < (after.x - node.centre.x).abs() { before } else { after };
    let side = (in_its_layer.y - node.centre.y).signum();
    let corner = node.centre.x + (before.x.midpoint(after.x) - node.centre.x).signum() * node.width / 2.0;
    let x = corner.clamp(between(before, after, 0.1).x, between(before, after, 0.9).x);
    let clear = node.centre.y + side * (node.height / 2.0 + 2.0 * CLEARANCE);
    gates.insert(position, Gate::exact(Point { x, y: clear.midpoint(in_its_layer.y) }));
    position
}

/// At the middle of three gates: level at a turning point, and else a mean that cannot overshoot.
fn slope_at(gates: &[Gate]) -> f32 {
    let [before, after] =
        [0, 1].map(|from| (gates[from + 1].at.y - gates[from].at.y) / (gates[from + 1].at.x - gates[from].at.x));
    if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
}
