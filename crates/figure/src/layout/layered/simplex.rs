//! Network simplex, as in Gansner, Koutsofios, North and Vo, "A Technique for Drawing Directed Graphs".

/// Asks that `value[head] - value[tail]` be at least `least`, and charges `weight` for each unit of it.
#[derive(Clone, Copy)]
pub(super) struct Constraint {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) least: i32,
    pub(super) weight: i32,
}

impl Constraint {
    fn slack(&self, values: &[i32]) -> i32 {
        values[self.head] - values[self.tail] - self.least
    }
}

/// The cheapest values, with 0 for variable 0. The constraints must connect all the variables and form no cycle.
pub(super) fn solve(count: usize, constraints: &[Constraint]) -> Vec<i32> {
    let mut values = feasible(count, constraints);
    let mut tree = tight_tree(constraints, &mut values);
    let mut pull = vec![0; count];
    for constraint in constraints {
        pull[constraint.head] += constraint.weight;
        pull[constraint.tail] -= constraint.weight;
    }
    // Ties can make the method go round in circles; by this bound the values are feasible and all but cheapest.
    for _ in 0..2 * count {
        if pivot(constraints, &pull, &mut tree, &mut values).is_none() {
            break;
        }
    }
    values.iter().map(|value| value - values[0]).collect()
}

fn feasible(count: usize, constraints: &[Constraint]) -> Vec<i32> {
    let mut values = vec![0; count];
    let mut is_settled = false;
    while !std::mem::replace(&mut is_settled, true) {
        for constraint in constraints {
            let slack = constraint.slack(&values);
            values[constraint.head] -= slack.min(0);
            is_settled &= slack >= 0;
        }
    }
    values
}

/// A spanning tree of constraints without slack, as the constraints at each variable.
fn tight_tree(constraints: &[Constraint], values: &mut [i32]) -> Vec<Vec<usize>> {
    let mut tree = vec![Vec::new(); values.len()];
    let is_inside = |tree: &[Vec<usize>], variable: usize| variable == 0 || !tree[variable].is_empty();
    loop {
        let (mut nearest, mut has_grown) = (None::<i32>, false);
        for (position, constraint) in constraints.iter().enumerate() {
            let leaves = is_inside(&tree, constraint.tail);
            if leaves == is_inside(&tree, constraint.head) {
                continue;
            }
            let slack = constraint.slack(values);
            if slack == 0 {
                tree[constraint.tail].push(position);
                tree[constraint.head].push(position);
                has_grown = true;
            } else if nearest.is_none_or(|shift| slack < shift.abs()) {
                nearest = Some(if leaves { slack } else { -slack });
            }
        }
        match nearest {
            _ if has_grown => {}
            Some(shift) => (0..values.len()).filter(|&at| is_inside(&tree, at)).for_each(|at| values[at] += shift),
            None => return tree,
        }
    }
}

/// Slides the subtree that gains most until another constraint stops it. `None` when none gains.
fn pivot(constraints: &[Constraint], pull: &[i32], tree: &mut [Vec<usize>], values: &mut [i32]) -> Option<()> {
    // Each variable after its parent, with that parent and the constraint between them.
    let mut order = vec![(0, 0, usize::MAX)];
    let mut next = 0;
    while let Some(&(variable, _, upward)) = order.get(next) {
        let below = tree[variable].iter().filter(|&&edge| edge != upward);
        order.extend(below.map(|&edge| (constraints[edge].tail + constraints[edge].head - variable, variable, edge)));
        next += 1;
    }
    let mut cost_of_raising = pull.to_vec();
    order[1..].iter().rev().for_each(|&(variable, parent, _)| cost_of_raising[parent] += cost_of_raising[variable]);
    let direction = |variable, edge: usize| if constraints[edge].head == variable { 1 } else { -1 };
    let change = |&&(variable, _, edge): &&(usize, usize, usize)| direction(variable, edge) * cost_of_raising[variable];
    let &(top, _, leaving) = order[1..].iter().filter(|entry| change(entry) < 0).min_by_key(change)?;

    let mut moves = vec![false; values.len()];
    order[1..].iter().for_each(|&(variable, parent, _)| moves[variable] = variable == top || moves[parent]);
    let direction = direction(top, leaving);
    let shrinks = |&edge: &usize| {
        let Constraint { tail, head, .. } = constraints[edge];
        i32::from(moves[tail]) - i32::from(moves[head]) == direction
    };
    let entering = (0..constraints.len()).filter(shrinks).min_by_key(|&edge| constraints[edge].slack(values))?;
    let shift = direction * constraints[entering].slack(values);
    values.iter_mut().zip(moves).filter(|(_, moves)| *moves).for_each(|(value, _)| *value += shift);
    for end in [constraints[leaving].tail, constraints[leaving].head] {
        tree[end].retain(|&edge| edge != leaving);
    }
    for end in [constraints[entering].tail, constraints[entering].head] {
        tree[end].push(entering);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_values_in_reach_are_cheaper() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let mut constraint =
                |tail, head| Constraint { tail, head, least: random.i32(0..=2), weight: random.i32(0..4) };
            let mut constraints: Vec<_> = (1..5).map(|head| constraint(0, head)).collect();
            constraints.extend([(1, 2), (1, 3), (2, 4), (3, 4)].map(|(tail, head)| constraint(tail, head)));
            let cost = |values: &[i32]| {
                let each =
                    |c: &Constraint| (c.slack(values) >= 0).then(|| c.weight * (values[c.head] - values[c.tail]));
                constraints.iter().map(each).sum::<Option<i32>>()
            };
            let cheapest = (0..7 * 7 * 7 * 7).filter_map(|n| cost(&[0, n % 7, n / 7 % 7, n / 49 % 7, n / 343])).min();
            assert_eq!(cost(&solve(5, &constraints)), cheapest);
        }
    }
}
