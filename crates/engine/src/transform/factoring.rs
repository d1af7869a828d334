//! Left factoring, and the attempt to make a grammar LL(1).

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Reason;
use super::draft::{Body, Draft};
use crate::grammar::{Nonterminal, Sets};
use crate::topdown::Ll1Table;
use crate::{Limit, Silent};

/// Uncovering prefixes need never end, and a grammar that takes more is of no use to a reader.
const MOST_UNCOVERINGS: usize = 12;
const MOST_GROWTH: usize = 60;

impl Draft<'_> {
    pub(super) fn left_factor(&mut self) -> Result<(), Limit> {
        for head in self.heads() {
            while let Some(prefix) = longest_shared_prefix(self.bodies(head)) {
                let bodies = self.bodies(head).to_vec();
                let mut rests: Vec<Body> =
                    bodies.iter().filter_map(|body| body.strip_prefix(&prefix[..])).map(<[_]>::to_vec).collect();
                let reason = Reason::Factor(prefix.iter().map(|&symbol| self.word(symbol)).collect());
                if rests.iter().all(Vec::is_empty) {
                    self.rewrite(Reason::Repeated, vec![(head, bodies)])?;
                    continue;
                }
                rests.sort_by_key(Vec::is_empty);
                let tail = self.add_primed(head);
                let factored =
                    |body: Body| if body.starts_with(&prefix) { [&prefix[..], &[tail.into()]].concat() } else { body };
                self.rewrite(reason, vec![(head, bodies.into_iter().map(factored).collect()), (tail, rests)])?;
            }
        }
        Ok(())
    }

    pub(super) fn make_ll1(&mut self) -> Result<(), Limit> {
        if self.clash()?.is_none() {
            return Ok(());
        }
        self.remove_useless()?;
        self.remove_left_recursion()?;
        self.left_factor()?;
        self.remove_useless()?;
        let mut attempt = self.clone();
        if attempt.uncover_prefixes() == Ok(true) {
            *self = attempt;
        }
        Ok(())
    }

    /// Says whether it has reached LL(1).
    fn uncover_prefixes(&mut self) -> Result<bool, Limit> {
        let most = self.grammar().productions().len() + MOST_GROWTH;
        for _ in 0..MOST_UNCOVERINGS {
            let Some((head, front)) = self.clash()? else { return Ok(true) };
            let Some(front) = front.filter(|_| self.grammar().productions().len() <= most) else { break };
            self.rewrite(Reason::Uncover(self.name(front)), vec![(head, self.substituted(head, front)?)])?;
            self.left_factor()?;
            self.remove_useless()?;
        }
        Ok(false)
    }

    /// The row of the first LL(1) conflict, and the nonterminal to replace at the front of one of its bodies: one that
    /// does not itself stand at the front of another's productions.
    fn clash(&self) -> Result<Option<(Nonterminal, Option<Nonterminal>)>, Limit> {
        let grammar = self.grammar();
        grammar.check_size()?;
        let table = Ll1Table::new(&grammar, &Sets::new(&grammar), &mut Silent)?;
        let Some((head, on)) = table.conflicts().next() else { return Ok(None) };
        let front = |id| grammar.production(id).body.first()?.nonterminal();
        let fronts: IndexSet<Nonterminal, FxBuildHasher> =
            table.cell(head, on).iter().filter_map(|entry| front(entry.production)).collect();
        let inner: FxHashSet<Nonterminal> =
            fronts.iter().flat_map(|&outer| grammar.alternatives(outer)).filter_map(|&id| front(id)).collect();
        let outermost = fronts.iter().copied().min_by_key(|candidate| inner.contains(candidate));
        let own = |nonterminal| self.named(grammar.name(nonterminal));
        Ok(own(head).map(|head| (head, outermost.and_then(own))))
    }
}

/// Of equally long ones, that of the earliest alternative.
fn longest_shared_prefix(bodies: &[Body]) -> Option<Body> {
    let mut sorted: Vec<(&Body, usize)> = bodies.iter().zip(0..).collect();
    sorted.sort_unstable();
    let shared = |pair: &[(&Body, usize)]| {
        let length = pair[0].0.iter().zip(pair[1].0).take_while(|(left, right)| left == right).count();
        (length, std::cmp::Reverse(pair[0].1.min(pair[1].1)))
    };
    let (length, first) = sorted.windows(2).map(shared).max().filter(|&(length, _)| length > 0)?;
    Some(bodies[first.0][..length].to_vec())
}
