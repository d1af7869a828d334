//! Minimisation by marking the pairs of states that some word tells apart.

use super::refine::quotient;
use super::{Class, Dfa, Minimal, State};
use crate::{Limit, Recorder};

/// A pair was marked. States are those of [`Dfa::completed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// The lower state first.
    pub pair: (State, State),
    /// The length of the shortest word that tells the two apart. Pass 0 compares what they accept.
    pub pass: usize,
    /// After pass 0, the symbol that takes the two to a pair that an earlier pass marked.
    pub class: Option<Class>,
}

/// The table is quadratic, and so may be each of its passes.
const STATES: Limit = Limit::new(200, "states in a table of pairs");
const WORK: Limit = Limit::new(100_000_000, "look-ups in a table of pairs");

/// Minimises a DFA. The result is the same as that of [`minimise`](super::minimise).
pub fn fill_table(dfa: &Dfa, recorder: &mut impl Recorder<Mark>) -> Result<Minimal, Limit> {
    let complete = dfa.completed();
    let reachable = complete.reachable();
    let states: Vec<State> = complete.states().filter(|state| reachable[state.index()]).collect();
    STATES.check(states.len())?;
    let row = |state: State| states.partition_point(|&other| other < state);
    let cell = |p: State, q: State| row(p.max(q)) * states.len() + row(p.min(q));
    let mut marked_in: Vec<Option<usize>> = vec![None; states.len() * states.len()];

    let mut unmarked: Vec<_> =
        states.iter().enumerate().flat_map(|(at, &q)| states[..at].iter().map(move |&p| (p, q))).collect();
    let mut work = 0;
    for pass in 0.. {
        let before = unmarked.len();
        work += before * complete.alphabet().classes().len();
        WORK.check(work)?;
        unmarked.retain(|&(p, q)| {
            let leads_to_marked = |&class: &Class| {
                let targets = complete.next(p, class).zip(complete.next(q, class));
                targets.and_then(|(p, q)| marked_in[cell(p, q)]).is_some_and(|earlier| earlier < pass)
            };
            let class = complete.alphabet().classes().find(leads_to_marked);
            let differ = class.is_some() || complete.tag(p) != complete.tag(q);
            if differ {
                marked_in[cell(p, q)] = Some(pass);
                recorder.record(|| Mark { pair: (p, q), pass, class });
            }
            !differ
        });
        if unmarked.len() == before {
            break;
        }
    }

    let mut group_of: Vec<usize> = (0..complete.state_count()).collect();
    unmarked.iter().for_each(|&(p, q)| group_of[q.index()] = group_of[q.index()].min(p.index()));
    Ok(quotient(dfa, &group_of))
}
