//! Directed graphs, given as a list of successors for each vertex.

use crate::grammar::TerminalSet;

/// The strongly connected components (Tarjan), each after all those that it reaches.
pub(crate) fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut lowest = vec![UNSEEN; successors.len()];
    let (mut components, mut unassigned) = (Vec::new(), Vec::new());
    for root in 0..successors.len() {
        if lowest[root] != UNSEEN {
            continue;
        }
        unassigned.push(root);
        lowest[root] = 1;
        // A vertex, its height in `unassigned`, and the next of its edges.
        let mut path = vec![(root, 1, 0)];
        while let Some((vertex, height, edge)) = path.pop() {
            match successors[vertex].get(edge) {
                Some(&next) if lowest[next] == UNSEEN => {
                    unassigned.push(next);
                    lowest[next] = unassigned.len();
                    path.extend([(vertex, height, edge), (next, unassigned.len(), 0)]);
                }
                Some(&next) => {
                    lowest[vertex] = lowest[vertex].min(lowest[next]);
                    path.push((vertex, height, edge + 1));
                }
                None if lowest[vertex] == height => {
                    let component = unassigned.split_off(height - 1);
                    component.iter().for_each(|&member| lowest[member] = DONE);
                    components.push(component);
                }
                None => {}
            }
        }
    }
    components
}

/// Adds to each vertex's set those of all the vertices that it reaches, with one union an edge.
pub(crate) fn propagate(successors: &[Vec<usize>], sets: &mut [TerminalSet]) {
    for component in components(successors) {
        let mut union = sets[component[0]].clone();
        for &member in &component {
            for &vertex in successors[member].iter().chain([&member]) {
                union.add_all(&sets[vertex]);
            }
        }
        component.iter().for_each(|&member| sets[member].clone_from(&union));
    }
}
