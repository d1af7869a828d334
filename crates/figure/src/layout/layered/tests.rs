use super::labels::overlap;
use super::lay_out;
use super::splines::is_near;
use crate::layout::curves::distance;
use crate::layout::extent::{around, labels_size, samples, size_to_text};
use crate::{Edge, Node, Rich, Shape};

/// Any machine at all: perhaps in several parts, with circles, pills or boxes.
fn random_machine(random: &mut fastrand::Rng) -> (Vec<Node>, Vec<Edge>) {
    let (count, shape) = (random.u32(1..14), if random.bool() { Shape::Round } else { Shape::Box });
    let start = random.u32(..count);
    let mut word = |longest| Rich::code("x".repeat(random.usize(1..longest)));
    let node = |id| {
        let lines = vec![word(14).into(); id as usize % 4];
        let mut node = Node { id, shape, start: id == start, label: word(7), lines, ..Node::default() };
        size_to_text(&mut node);
        node
    };
    let nodes = (0..count).map(node).collect();
    let mut ends: Vec<_> = (0..2 * count).map(|_| (random.u32(..count), random.u32(..count))).collect();
    ends.sort_unstable();
    ends.dedup();
    let edge =
        |(from, to)| Edge { from, to, labels: vec![Rich::code("x".repeat(random.usize(1..6)))], ..Edge::default() };
    (nodes, ends.into_iter().map(edge).collect())
}

#[test]
fn nothing_lies_on_a_state_and_every_edge_joins_its_own() {
    let mut random = fastrand::Rng::with_seed(11);
    for round in 0..300 {
        let (mut nodes, mut edges) = random_machine(&mut random);
        lay_out(&mut nodes, &mut edges);
        let area = |node: &Node| around(node.centre, (node.width, node.height));
        for node in &nodes {
            assert!(
                nodes.iter().all(|other| other.id == node.id || overlap(area(node), area(other)) == 0.0),
                "{round}"
            );
            assert!(!node.start || nodes.iter().all(|other| other.centre.x >= node.centre.x), "{round}");
        }
        for edge in &edges {
            let (from, to) = (&nodes[edge.from as usize], &nodes[edge.to as usize]);
            assert!(is_near(from, edge.path[0], 1.5) && is_near(to, edge.tip, 1.5), "{round}");
            assert!(distance(edge.tip, edge.path[edge.path.len() - 1]) < 10.0, "{round}");
            for node in &nodes {
                assert!(
                    samples(&edge.path).all(|point| !is_near(node, point, -3.0)),
                    "an edge crosses a state in {round}"
                );
                assert!(
                    !is_near(node, edge.label_at, labels_size(&edge.labels).1 / 4.0),
                    "a label is on a state in {round}"
                );
            }
        }
    }
}

#[test]
fn a_chain_is_level_and_a_fork_is_even() {
    let laid_out = |ends: &[(u32, u32)]| {
        let node = |id| Node { id, start: id == 0, width: 36.0, height: 36.0, ..Node::default() };
        let edge = |&(from, to): &(u32, u32)| Edge { from, to, labels: vec![Rich::code("a")], ..Edge::default() };
        let (mut nodes, mut edges): (Vec<_>, Vec<_>) = ((0..3).map(node).collect(), ends.iter().map(edge).collect());
        lay_out(&mut nodes, &mut edges);
        [1, 2].map(|state| nodes[state].centre.y - nodes[0].centre.y)
    };
    assert_eq!(laid_out(&[(0, 1), (1, 2), (2, 0)]), [0.0, 0.0]);
    let [upper, lower] = laid_out(&[(0, 1), (0, 2)]);
    assert!(upper < 0.0 && upper == -lower);
}
