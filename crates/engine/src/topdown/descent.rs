//! Recursive descent, run on a stack of its own so that no input can overflow the real one.

use super::Ll1Table;
use crate::bottomup::Item;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet, Tree};
use crate::parsing::{Outcome, Parse, Stack, Stacks, SyntaxError, Token};
use crate::{Limit, Recorder};

/// How a procedure picks among its alternatives.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Strategy<'a> {
    /// By the next token, once and for all.
    Predictive(&'a Ll1Table),
    /// Each in turn. Once one has succeeded the procedure returns, and the others are never tried.
    FirstSuccess,
    /// Each in turn, going back even into procedures that have returned.
    Backtracking,
}

/// What happens in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DescentMove {
    /// A procedure is called.
    Enter(Nonterminal),
    /// It begins an alternative.
    Try(ProductionId),
    /// The next token is the terminal that the alternative wants.
    Match(Terminal),
    /// It is not.
    Mismatch(Terminal),
    /// The alternative is complete, and the procedure returns.
    Exit(ProductionId),
    /// The procedure has no alternative left, or none for this token.
    Fail(Nonterminal),
    /// The start symbol's procedure has returned, but there is input left.
    Leftover,
    /// It has returned at the end of the input.
    Accept,
}

/// A move, and where it was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescentEvent {
    /// What happened.
    pub kind: DescentMove,
    /// The next token.
    pub position: usize,
    /// The active procedures. For `Enter`, `Try` and `Fail` the top is the caller.
    pub calls: Stack,
    /// The productions in use, as a leftmost derivation. That of a `Try` is already on it.
    pub derivation: Stack,
}

/// A parse, with the stacks that its events refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Descent {
    /// The result. Its error is the furthest that any attempt got.
    pub parse: Parse,
    /// Each call is an item: an alternative, and how far it has got. At the bottom is `S' → • S`.
    pub calls: Stacks<Item>,
    /// See [`DescentEvent::derivation`].
    pub derivations: Stacks<ProductionId>,
    /// The number of moves.
    pub(crate) moves: usize,
}

impl Strategy<'_> {
    /// The number of moves after which the parser stops. Backtracking can take exponentially many.
    pub fn limit(self) -> Limit {
        if matches!(self, Self::Predictive(_)) {
            Limit::MOVES
        } else {
            Limit::new(3_000_000, "moves in a backtracking search")
        }
    }
}

#[derive(Clone, Copy)]
struct Place {
    position: usize,
    calls: Stack,
    derivation: Stack,
}

/// A call that can be taken up again at another alternative.
struct ChoicePoint {
    head: Nonterminal,
    tried: usize,
    place: Place,
}

/// Parses by recursive descent. Left recursion never ends, so check [`Grammar::left_recursions`] first: here it only
/// runs into the [limit](Strategy::limit), which gives [`Outcome::Stopped`].
pub fn descend(
    grammar: &Grammar,
    strategy: Strategy,
    input: &[Token],
    recorder: &mut impl Recorder<DescentEvent>,
) -> Result<Descent, Limit> {
    Limit::TOKENS.check(input.len())?;
    let mut calls = Stacks::default();
    let at = Place {
        position: 0,
        calls: calls.push(Stack::EMPTY, Item::new(ProductionId::AUGMENTED, 0)),
        derivation: Stack::EMPTY,
    };
    let descent = Descent { parse: Parse::new(Tree::default()), calls, derivations: Stacks::default(), moves: 0 };
    let mut parser = Parser {
        grammar,
        strategy,
        input,
        recorder,
        descent,
        at,
        choices: Vec::new(),
        furthest: at,
        expected: TerminalSet::new(grammar),
    };
    let outcome = loop {
        match parser.step() {
            Some(outcome) => break outcome,
            None if strategy.limit().check(parser.descent.moves).is_err() => break Outcome::Stopped,
            None => {}
        }
    };

    let Parser { mut descent, at, furthest, expected, .. } = parser;
    let last = if outcome == Outcome::Accepted { at } else { furthest };
    descent.parse.outcome = outcome;
    descent.parse.productions = descent.derivations.upper(last.derivation, usize::MAX);
    descent.parse.tree = Tree::from_leftmost(grammar, grammar.start(), &descent.parse.productions);
    if outcome == Outcome::Rejected {
        descent.parse.errors.push(SyntaxError {
            position: last.position,
            expected: expected.iter().collect(),
            repair: None,
        });
    }
    Ok(descent)
}

struct Parser<'a, R> {
    grammar: &'a Grammar,
    strategy: Strategy<'a>,
    input: &'a [Token],
    recorder: &'a mut R,
    descent: Descent,
    at: Place,
    choices: Vec<ChoicePoint>,
    furthest: Place,
    /// What was wanted at the furthest place.
    expected: TerminalSet,
}

impl<R: Recorder<DescentEvent>> Parser<'_, R> {
    fn step(&mut self) -> Option<Outcome> {
        let next = self.input.get(self.at.position).copied().unwrap_or(Some(self.grammar.end()));
        let item = self.descent.calls.top(self.at.calls)?;
        match (item.next(self.grammar), self.strategy) {
            (Some(Symbol::Terminal(wanted)), _) if next == Some(wanted) => {
                self.report(DescentMove::Match(wanted));
                self.at.position += 1;
                self.move_on();
                None
            }
            (Some(Symbol::Terminal(wanted)), _) => self.fail(DescentMove::Mismatch(wanted), [wanted]),
            (Some(Symbol::Nonterminal(head)), Strategy::Predictive(table)) => {
                self.report(DescentMove::Enter(head));
                let Some((id, on)) = next.and_then(|on| Some((table.production(head, on)?, on))) else {
                    return self.fail(DescentMove::Fail(head), table.row(head).map(|cell| cell[0].on));
                };
                self.descent.parse.guesses += usize::from(table.cell(head, on).len() > 1);
                self.begin(id);
                None
            }
            (Some(Symbol::Nonterminal(head)), _) => {
                self.report(DescentMove::Enter(head));
                self.choices.push(ChoicePoint { head, tried: 0, place: self.at });
                self.try_next()
            }
            (None, _) if item.production() != ProductionId::AUGMENTED => {
                self.report(DescentMove::Exit(item.production()));
                if matches!(self.strategy, Strategy::FirstSuccess) {
                    // Its untried alternatives might have led to a parse.
                    let untried = |choice: ChoicePoint| choice.tried < self.grammar.alternatives(choice.head).len();
                    self.descent.parse.guesses += usize::from(self.choices.pop().is_some_and(untried));
                }
                self.at.calls = self.descent.calls.pop(self.at.calls, 1);
                self.move_on();
                None
            }
            (None, _) if self.at.position == self.input.len() => {
                self.report(DescentMove::Accept);
                Some(Outcome::Accepted)
            }
            (None, _) => self.fail(DescentMove::Leftover, [self.grammar.end()]),
        }
    }

    fn begin(&mut self, id: ProductionId) {
        self.at.derivation = self.descent.derivations.push(self.at.derivation, id);
        self.report(DescentMove::Try(id));
        self.at.calls = self.descent.calls.push(self.at.calls, Item::new(id, 0));
    }

    fn move_on(&mut self) {
        let calls = &mut self.descent.calls;
        if let Some(item) = calls.top(self.at.calls) {
            self.at.calls = calls.push(calls.pop(self.at.calls, 1), item.advanced());
        }
    }

    fn fail(&mut self, kind: DescentMove, wanted: impl IntoIterator<Item = Terminal>) -> Option<Outcome> {
        self.report(kind);
        if self.at.position > self.furthest.position || self.expected.is_empty() {
            (self.furthest, self.expected) = (self.at, TerminalSet::new(self.grammar));
        }
        if self.at.position == self.furthest.position {
            self.expected.add_all(&TerminalSet::of(self.grammar, wanted));
        }
        self.try_next()
    }

    /// Goes back to the latest call that has an alternative left.
    fn try_next(&mut self) -> Option<Outcome> {
        while let Some(ChoicePoint { head, tried, place }) = self.choices.pop() {
            self.at = place;
            if let Some(&id) = self.grammar.alternatives(head).get(tried) {
                self.choices.push(ChoicePoint { head, tried: tried + 1, place });
                self.begin(id);
                return None;
            }
            self.report(DescentMove::Fail(head));
        }
        Some(Outcome::Rejected)
    }

    fn report(&mut self, kind: DescentMove) {
        let Place { position, calls, derivation } = self.at;
        self.descent.moves += 1;
        self.recorder.record(|| DescentEvent { kind, position, calls, derivation });
    }
}
