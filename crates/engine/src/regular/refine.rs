//! Minimisation as it is done by hand: split groups of states, round by round, until no symbol splits any.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Class, Dfa, State};
use crate::{Limit, Recorder};

/// A step of the refinement. States are those of [`Dfa::completed`], so the dead state takes part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RefineEvent {
    /// A round begins with this partition. Every test in the round is against it.
    Round(Vec<Vec<State>>),
    /// A group of the round's partition falls apart.
    Split {
        /// The group's position.
        group: usize,
        /// The first symbol that tells two of its states apart.
        class: Class,
        /// What it becomes, once every symbol has been tried.
        parts: Vec<Vec<State>>,
    },
    /// No symbol splits the group at this position, which has several states.
    Kept(usize),
}

/// The smallest DFA for a language, without unreachable states, and without a dead state unless that is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minimal {
    /// States are ordered by their first member.
    pub dfa: Dfa,
    /// The states that each one stands for, sorted.
    pub members: Vec<Vec<State>>,
    /// What became of each state of the original.
    pub image: Vec<Option<State>>,
}

impl Minimal {
    /// The smallest complete DFA. A dead state comes last, unless the language is empty and the start is that state.
    pub fn completed(&self) -> Dfa {
        if self.dfa.states().any(|state| self.dfa.tag(state).is_some()) {
            return self.dfa.completed();
        }
        let alphabet = self.dfa.alphabet();
        Dfa::new(alphabet.clone(), vec![None], alphabet.classes().map(|_| Some(Dfa::START)).collect())
    }
}

/// A chain of n states takes n rounds, so this method is quadratic. [`minimise`](super::minimise) has no bound.
const WORK: Limit = Limit::new(4_000_000, "table look-ups in a refinement that is shown round by round");

/// Minimises a DFA by Moore's method.
pub fn refine(dfa: &Dfa, recorder: &mut impl Recorder<RefineEvent>) -> Result<Minimal, Limit> {
    let complete = dfa.completed();
    let reachable = complete.reachable();
    let states: Vec<State> = complete.states().filter(|state| reachable[state.index()]).collect();
    let mut partition = group_by(&states, |state| complete.tag(state));
    let mut group_of = vec![usize::MAX; complete.state_count()];
    let mut work = 0;
    loop {
        work += states.len() * complete.alphabet().classes().len();
        WORK.check(work)?;
        recorder.record(|| RefineEvent::Round(partition.clone()));
        for (group, members) in partition.iter().enumerate() {
            members.iter().for_each(|state| group_of[state.index()] = group);
        }
        let target_group = |state, class| complete.next(state, class).map(|to| group_of[to.index()]);

        let mut refined = Vec::new();
        for (group, members) in partition.iter().enumerate() {
            let classes = complete.alphabet().classes();
            let splits = |&class: &Class| {
                members.iter().any(|&state| target_group(state, class) != target_group(members[0], class))
            };
            if let Some(class) = classes.clone().find(splits) {
                let targets = |state| classes.clone().map(|class| target_group(state, class)).collect::<Vec<_>>();
                let parts = group_by(members, targets);
                recorder.record(|| RefineEvent::Split { group, class, parts: parts.clone() });
                refined.extend(parts);
            } else {
                if members.len() > 1 {
                    recorder.record(|| RefineEvent::Kept(group));
                }
                refined.push(members.clone());
            }
        }
        if refined.len() == partition.len() {
            return Ok(quotient(dfa, &group_of));
        }
        partition = refined;
    }
}

fn group_by<K: Eq + std::hash::Hash>(states: &[State], key: impl Fn(State) -> K) -> Vec<Vec<State>> {
    let mut groups = IndexMap::<K, Vec<State>, FxBuildHasher>::default();
    states.iter().for_each(|&state| groups.entry(key(state)).or_default().push(state));
    groups.into_values().collect()
}

/// One state for each group of equivalent states. Groups are numbered below the completed DFA's state count.
pub(super) fn quotient(dfa: &Dfa, group_of: &[usize]) -> Minimal {
    let reachable = dfa.reachable();
    let is_dead = |state: State| {
        let stays = |to: &Option<State>| to.map_or(group_of.last(), |to| group_of.get(to.index()));
        dfa.tag(state).is_none() && dfa.row(state).iter().all(|to| stays(to) == group_of.get(state.index()))
    };
    let mut new_state = vec![None; group_of.len()];
    let mut members: Vec<Vec<State>> = Vec::new();
    let mut image = vec![None; dfa.state_count()];
    for state in dfa.states().filter(|&state| reachable[state.index()] && (state == Dfa::START || !is_dead(state))) {
        let merged = *new_state[group_of[state.index()]].get_or_insert_with(|| {
            members.push(Vec::new());
            State::new(members.len() - 1)
        });
        members[merged.index()].push(state);
        image[state.index()] = Some(merged);
    }
    let live_image =
        |to: &Option<State>| to.filter(|&to| to != Dfa::START || !is_dead(to)).and_then(|to| image[to.index()]);
    let table = members.iter().flat_map(|group| dfa.row(group[0]).iter().map(live_image)).collect();
    let tags = members.iter().map(|group| dfa.tag(group[0])).collect();
    Minimal { dfa: Dfa::new(dfa.alphabet().clone(), tags, table), members, image }
}
