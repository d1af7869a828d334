//! Places the states of a lexer's NFA.

use std::collections::BTreeMap;

use parsewalk_engine::Limit;
use parsewalk_engine::lexer::Lexer;
use parsewalk_engine::regular::{Regex, Tag, thompson};
use parsewalk_figure::metrics::RADIUS;
use parsewalk_figure::*;

use crate::regular::thompson_layout;

const FIRST_COLUMN: f32 = 130.0;
/// Names such as `letter` are longer than the classes that they stand for.
const STRETCH: f32 = 1.12;
/// Leaves room for the name under an accepting state.
const ROW_GAP: f32 = 30.0;

/// Each rule's automaton has a row, as Thompson's construction draws it, and the start is on their left.
pub(super) fn lay_out(lexer: &Lexer, patterns: &[Regex]) -> Result<(Vec<Point>, BTreeMap<usize, f32>), Limit> {
    let (mut places, mut arches) = (vec![Point::default()], BTreeMap::new());
    let (mut top, mut first_edge, mut rows) = (0.0, 0, Vec::new());
    for (_, pattern) in patterns.iter().enumerate().filter(|&(rule, _)| !lexer.rule_states(Tag::new(rule)).is_empty()) {
        let mut fragments = Vec::new();
        let part = thompson(pattern, &mut fragments)?;
        let (own_places, own_arches) = thompson_layout::lay_out(&part, &fragments);
        let arch_heights = own_arches.iter().map(|(&edge, arch)| own_places[part.edges()[edge].from.index()].y - arch);
        let heights: Vec<f32> = own_places.iter().map(|place| place.y).chain(arch_heights).collect();
        let row = top + RADIUS - heights.iter().copied().fold(0.0, f32::min);
        places.extend(own_places.iter().map(|place| Point { x: place.x * STRETCH + FIRST_COLUMN, y: place.y + row }));
        // The ε-edge from the start comes before the rule's own.
        arches.extend(own_arches.into_iter().map(|(edge, arch)| (first_edge + 1 + edge, arch)));
        first_edge += 1 + part.edges().len();
        top = row + heights.into_iter().fold(0.0, f32::max) + RADIUS + ROW_GAP;
        rows.push(row);
    }
    places[0].y = rows.first().zip(rows.last()).map_or(0.0, |(first, last)| (first + last) / 2.0);
    Ok((places, arches))
}
