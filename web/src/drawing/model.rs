//! The edits that can be made to a sketch. States are known by name, which survives the trip through text.

use parsewalk_figure::Point;
use parsewalk_notation::{Sketch, SketchEdge, SketchState};

/// JFLAP shows nothing left of or above its origin.
const MARGIN: f32 = 50.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    State(String),
    /// All the moves from one state to another.
    Edge(String, String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    AddState(Point),
    Move(String, Point),
    Rename(String, String),
    ToggleStart(String),
    ToggleAccepting(String),
    /// Adds an edge with a first label, unless there is one already.
    Connect(String, String),
    Relabel(String, String, String),
    Delete(Part),
    Tidy,
    Clear,
}

pub(super) fn index_of(sketch: &Sketch, name: &str) -> Option<usize> {
    sketch.states.iter().position(|state| state.name == name)
}

/// The labels of parallel edges as one.
pub(super) fn label_between(sketch: &Sketch, from: usize, to: usize) -> Option<String> {
    let edges = sketch.edges.iter().filter(|edge| (edge.from, edge.to) == (from, to));
    let labels: Vec<&str> = edges.map(|edge| edge.label.as_str()).collect();
    (!labels.is_empty()).then(|| labels.join(if sketch.stack.is_some() { "\n" } else { ", " }))
}

impl Edit {
    /// Gives what to select next.
    pub(super) fn apply(self, sketch: &mut Sketch) -> Result<Option<Part>, String> {
        let find =
            |sketch: &Sketch, name: &str| index_of(sketch, name).ok_or_else(|| format!("There is no state `{name}`."));
        Ok(Some(match self {
            Self::AddState(at) => {
                let mut names = (0..).map(|number| format!("q{number}"));
                let name = names.find(|name| index_of(sketch, name).is_none()).expect("there is no last number");
                sketch.start = sketch.start.or(Some(sketch.states.len()));
                sketch
                    .states
                    .push(SketchState { position: Some((at.x.round(), at.y.round())), ..SketchState::new(&name) });
                Part::State(name)
            }
            Self::Move(name, to) => {
                let state = find(sketch, &name)?;
                sketch.states[state].position = Some((to.x.round(), to.y.round()));
                Part::State(name)
            }
            Self::Rename(name, new) => {
                let (state, new) = (find(sketch, &name)?, new.trim().to_owned());
                if new.is_empty() {
                    return Err("A state needs a name.".to_owned());
                }
                if index_of(sketch, &new).is_some_and(|other| other != state) {
                    return Err(format!("Another state is called `{new}`."));
                }
                sketch.states[state].name.clone_from(&new);
                Part::State(new)
            }
            Self::ToggleStart(name) => {
                sketch.start = Some(find(sketch, &name)?).filter(|&state| sketch.start != Some(state));
                Part::State(name)
            }
            Self::ToggleAccepting(name) => {
                let state = find(sketch, &name)?;
                sketch.states[state].accepting ^= true;
                // Marking a state says how the machine is meant to accept.
                sketch.stack.iter_mut().for_each(|stack| stack.accepts_when_empty = false);
                Part::State(name)
            }
            Self::Connect(source, target) => {
                let (from, to) = (find(sketch, &source)?, find(sketch, &target)?);
                if label_between(sketch, from, to).is_none() {
                    let label = if sketch.stack.is_some() { "a, ε → ε" } else { "a" }.to_owned();
                    sketch.edges.push(SketchEdge { from, to, label });
                }
                Part::Edge(source, target)
            }
            Self::Relabel(source, target, label) => {
                let (from, to) = (find(sketch, &source)?, find(sketch, &target)?);
                let label = Some(label.trim()).filter(|label| !label.is_empty()).unwrap_or("ε").to_owned();
                sketch.check_label(&label).map_err(|error| error.message)?;
                let is_it = |edge: &SketchEdge| (edge.from, edge.to) == (from, to);
                let place = sketch.edges.iter().position(is_it).unwrap_or(sketch.edges.len());
                sketch.edges.retain(|edge| !is_it(edge));
                sketch.edges.insert(place, SketchEdge { from, to, label });
                Part::Edge(source, target)
            }
            Self::Delete(Part::Edge(source, target)) => {
                let ends = (find(sketch, &source)?, find(sketch, &target)?);
                sketch.edges.retain(|edge| (edge.from, edge.to) != ends);
                return Ok(None);
            }
            Self::Delete(Part::State(name)) => {
                let gone = find(sketch, &name)?;
                let renumbered = |state: usize| state - usize::from(state > gone);
                sketch.states.remove(gone);
                sketch.start = sketch.start.filter(|&start| start != gone).map(renumbered);
                sketch.edges.retain(|edge| edge.from != gone && edge.to != gone);
                sketch
                    .edges
                    .iter_mut()
                    .for_each(|edge| (edge.from, edge.to) = (renumbered(edge.from), renumbered(edge.to)));
                return Ok(None);
            }
            Self::Clear => {
                *sketch = Sketch { stack: sketch.stack.take(), ..Sketch::default() };
                return Ok(None);
            }
            Self::Tidy => {
                sketch.states.iter_mut().for_each(|state| state.position = None);
                return Ok(None);
            }
        }))
    }
}

/// Moves the whole so that no state is off the top or the left, and gives by how much.
pub(super) fn bring_into_frame(sketch: &mut Sketch) -> Point {
    let positions = || sketch.states.iter().filter_map(|state| state.position);
    let shift = |least: f32| MARGIN - least.min(MARGIN);
    let (x, y) = positions().fold((MARGIN, MARGIN), |(x, y), position| (x.min(position.0), y.min(position.1)));
    let by = Point { x: shift(x), y: shift(y) };
    sketch.states.iter_mut().flat_map(|state| &mut state.position).for_each(|at| *at = (at.0 + by.x, at.1 + by.y));
    by
}

#[cfg(test)]
mod tests {
    use parsewalk_notation::read_sketch;

    use super::*;

    fn moves(sketch: &Sketch) -> Vec<String> {
        let name = |state: usize| &sketch.states[state].name;
        let whole = |edge: &SketchEdge| {
            format!("{} {:?} {}", name(edge.from), label_between(sketch, edge.from, edge.to), name(edge.to))
        };
        let mut moves: Vec<String> = sketch.edges.iter().map(whole).collect();
        moves.sort();
        moves.dedup();
        moves
    }

    #[test]
    fn deleting_a_state_keeps_the_other_edges_where_they_were() {
        let mut sketch = read_sketch("start: p\np, a -> q\nq, b -> r\nr, c -> p", false).into_result().unwrap();
        Edit::Delete(Part::State("q".into())).apply(&mut sketch).unwrap();
        assert_eq!(moves(&sketch), ["r Some(\"c\") p"]);
    }

    #[test]
    fn whatever_is_drawn_survives_the_trip_through_text() {
        let mut random = fastrand::Rng::with_seed(4);
        for pushdown in [false, true] {
            let mut sketch = read_sketch("", pushdown).into_result().unwrap();
            for _ in 0..1500 {
                let mut name = || random.choice(&sketch.states).map(|state| state.name.clone()).unwrap_or_default();
                let (first, second) = (name(), name());
                let odd = random.choice(["start", "a b", "x,y", "{1, 2}", "->", "it's", "ε", "#", "", "at"]).unwrap();
                let edit = match random.u8(..9) {
                    0 | 1 => Edit::AddState(Point { x: random.f32() * 900.0, y: random.f32() * 900.0 }),
                    2 => Edit::Rename(first, odd.to_owned()),
                    3 => Edit::ToggleStart(first),
                    4 => Edit::ToggleAccepting(first),
                    5 | 6 => Edit::Connect(first, second),
                    _ => Edit::Delete(Part::State(first)),
                };
                if edit.apply(&mut sketch).is_ok() {
                    let text = sketch.to_text();
                    let reread =
                        read_sketch(&text, pushdown).into_result().unwrap_or_else(|why| panic!("{text}\n{why:?}"));
                    assert_eq!(moves(&reread), moves(&sketch), "{text}");
                    assert!(sketch.states.iter().all(|state| reread.states.contains(state)), "{text}");
                    assert_eq!(reread.states.len(), sketch.states.len(), "{text}");
                }
            }
        }
    }
}
