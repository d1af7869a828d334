//! Places Thompson's automaton by the structure of the pattern, as the textbook draws it.
//! A layered layout would make it lopsided.

use std::collections::BTreeMap;

use parsewalk_engine::regular::{Fragment, Nfa, Operator};
use parsewalk_figure::Point;
use parsewalk_figure::metrics::{CHARACTER_WIDTH, RADIUS};

use super::graphs::Vocabulary;

const EPSILON_STEP: f32 = 70.0;
const SYMBOL_STEP: f32 = 84.0;
/// Half the space between the branches of a union.
const BRANCH_GAP: f32 = 14.0;
const ARCH_GAP: f32 = 20.0;
const LABEL_ROOM: f32 = 14.0;

/// The room that a fragment takes, measured from the line through its two ends.
#[derive(Clone, Copy)]
struct Room {
    width: f32,
    above: f32,
    below: f32,
}

/// A place for each state, and by edge the height of those that must pass over or under a part.
pub(crate) fn lay_out(nfa: &Nfa, fragments: &[Fragment]) -> (Vec<Point>, BTreeMap<usize, f32>) {
    let mut arches = BTreeMap::new();
    let mut rooms: Vec<Room> = Vec::with_capacity(fragments.len());
    for fragment in fragments {
        let parts = || fragment.parts.iter().map(|&part| rooms[part]);
        let flat = |width| Room { width, above: RADIUS + 4.0, below: RADIUS + 4.0 };
        let room = match fragment.operator {
            Operator::Nothing | Operator::Epsilon => flat(EPSILON_STEP),
            Operator::Set => {
                let label = nfa.edges()[fragment.edges.start].on.as_ref().map(|set| Vocabulary::default().label(set));
                flat(SYMBOL_STEP + (label.map_or(1, |label| label.columns()) as f32 - 2.0).max(0.0) * CHARACTER_WIDTH)
            }
            Operator::Concat | Operator::Repeat => parts().fold(flat(0.0), |whole, part| Room {
                width: whole.width + part.width,
                above: whole.above.max(part.above),
                below: whole.below.max(part.below),
            }),
            Operator::Union => {
                let (upper, lower) = (rooms[fragment.parts[0]], rooms[fragment.parts[1]]);
                let spread = spread(upper, lower);
                let width = upper.width.max(lower.width) + 2.0 * EPSILON_STEP;
                Room { width, above: spread + upper.above, below: spread + lower.below }
            }
            Operator::Star | Operator::Plus | Operator::Optional => {
                let inner = rooms[fragment.parts[0]];
                let mut room = Room { width: inner.width + 2.0 * EPSILON_STEP, ..inner };
                for position in fragment.edges.clone() {
                    let edge = &nfa.edges()[position];
                    if edge.to < edge.from {
                        arches.insert(position, inner.above + ARCH_GAP);
                        room.above += ARCH_GAP + LABEL_ROOM;
                    } else if (edge.from, edge.to) == (fragment.start, fragment.end) {
                        arches.insert(position, -inner.below - ARCH_GAP);
                        room.below += ARCH_GAP + LABEL_ROOM;
                    }
                }
                room
            }
        };
        rooms.push(room);
    }

    // Wholes come after their parts, so going backwards a fragment's start has its place already.
    let mut places = vec![Point::default(); nfa.state_count()];
    let mut origins = vec![Point::default(); fragments.len()];
    for (position, fragment) in fragments.iter().enumerate().rev() {
        let (origin, width) = (origins[position], rooms[position].width);
        places[fragment.start.index()] = origin;
        places[fragment.end.index()] = Point { x: origin.x + width, ..origin };
        let mut next_x = origin.x;
        for (order, &part) in fragment.parts.iter().enumerate() {
            let centred = origin.x + (width - rooms[part].width) / 2.0;
            origins[part] = match fragment.operator {
                Operator::Concat | Operator::Repeat => Point { x: next_x, ..origin },
                Operator::Union => {
                    let spread = spread(rooms[fragment.parts[0]], rooms[fragment.parts[1]]);
                    Point { x: centred, y: origin.y + if order == 0 { -spread } else { spread } }
                }
                _ => Point { x: centred, ..origin },
            };
            next_x += rooms[part].width;
        }
    }
    (places, arches)
}

/// How far each branch of a union lies from its ends.
fn spread(upper: Room, lower: Room) -> f32 {
    (upper.below + lower.above) / 2.0 + BRANCH_GAP
}
