//! Shift-reduce parsing with the user choosing each move. The link's `moves` holds them: `s,r6,r4`.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::general::Chart as Earley;
use parsewalk_engine::grammar::{ProductionId, Symbol, Tree as ParseTree};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use crate::grammar::Study;
use crate::grammar::input::Input;
use crate::grammar::trace::{TraceColumn, stack_panel, trace_panel};
use crate::grammar::trees::{Drawing, NodeLook};
use crate::lesson::{Lesson, setting};
use crate::words::{bad, cause, cut, good, made, offer, series};
use crate::{Choice, Control, Outline};

const TOKENS: Limit = Limit::new(100, "tokens in a parse by hand");
const MOST_MOVES: usize = 1_000;

/// `None` shifts.
type Move = Option<ProductionId>;

#[derive(Clone, Default)]
struct Position {
    stack: Vec<Symbol>,
    read: usize,
}

/// Step n is the position after n moves. Move n made node n − 1.
pub(crate) struct ByHand {
    study: Rc<Study>,
    input: Input,
    moves: Vec<Move>,
    positions: Vec<Position>,
    drawing: Drawing,
    /// The first step from which no parse remains.
    lost_at: usize,
}

impl ByHand {
    pub(crate) fn new(study: Rc<Study>, route: &Route) -> Result<Self, Diagnostic> {
        let input = Input::of_route(&study, route)?;
        TOKENS.check(input.len())?;
        let drawing = Drawing::new(ParseTree::default());
        let mut lesson =
            Self { study, input, moves: Vec::new(), positions: vec![Position::default()], drawing, lost_at: 0 };
        let mut forest = ParseTree::default();
        for written in route.get("moves").unwrap_or_default().split(',').take(MOST_MOVES) {
            let position = &lesson.positions[lesson.moves.len()];
            let Some(chosen) = lesson.options(position).into_iter().find(|&option| spell(option) == written) else {
                break;
            };
            match chosen {
                Some(id) => forest.reduce(lesson.study.grammar(), id),
                None => {
                    if let Some(terminal) = lesson.input.tokens[position.read] {
                        forest.shift(terminal, position.read);
                    }
                }
            }
            lesson.positions.push(lesson.after(position, chosen));
            lesson.moves.push(chosen);
        }
        lesson.lost_at = lesson.positions.partition_point(|position| lesson.can_accept(position));
        Ok(Self { drawing: Drawing::grounded(forest), ..lesson })
    }

    fn options(&self, position: &Position) -> Vec<Move> {
        let shift = self.input.tokens.get(position.read).copied().flatten().map(|_| None);
        let reductions =
            self.study.grammar().productions().filter(|(_, production)| position.stack.ends_with(&production.body));
        shift.into_iter().chain(reductions.map(|(id, _)| Some(id))).collect()
    }

    fn after(&self, position: &Position, chosen: Move) -> Position {
        let mut next = position.clone();
        match chosen {
            Some(id) => {
                next.stack.truncate(next.stack.len() - self.study.body(id).len());
                next.stack.push(self.study.head(id).into());
            }
            None => {
                next.stack.extend(self.input.tokens[next.read].map(Symbol::from));
                next.read += 1;
            }
        }
        next
    }

    fn chart(&self, position: &Position) -> Result<Earley, Limit> {
        let form: Vec<_> =
            position.stack.iter().copied().map(Some).chain(self.input.symbols().split_off(position.read)).collect();
        Earley::resuming(self.study.grammar(), &form, position.stack.len())
    }

    fn can_accept(&self, position: &Position) -> bool {
        self.chart(position).map_or(true, |chart| chart.accepting(self.study.grammar()).is_some())
    }

    fn is_won(&self, position: &Position) -> bool {
        position.read == self.input.len() && position.stack == [self.study.grammar().start().into()]
    }

    fn describe(&self, position: &Position, chosen: Move) -> Rich {
        chosen.map_or_else(
            || rich!["shift ", self.input.token(&self.study, position.read)],
            |id| rich!["reduce ", self.study.production(id)],
        )
    }

    fn change(&self, step: usize, more: Option<Move>) -> Change {
        setting("moves", self.moves[..step].iter().copied().chain(more).map(spell).collect::<Vec<_>>().join(","))
    }

    fn log(&self, step: usize, tone: Tone, viewport: &Viewport) -> Panel {
        let (study, before) = (&self.study, &self.positions);
        let rest = |row: usize| (before[row].read..=self.input.len()).map(|token| self.input.token(study, token));
        let columns: [TraceColumn; _] = [
            (Column::left("Stack", 10), &|row| {
                rich![Rich::code("$ "), cut(study.symbols(&before[row].stack), " ", 12)]
            }),
            (Column::right("Input", 15), &|row| cut(rest(row), " ", 8)),
            (Column::left("Move", 12), &|row| self.describe(&before[row], self.moves[row])),
        ];
        trace_panel(&columns, step, tone, viewport)
    }

    /// Why no parse remains after the move that lost it.
    fn explain_loss(&self, step: usize) -> Rich {
        let (study, position, before) = (&self.study, &self.positions[step], &self.positions[step - 1]);
        let stuck_at =
            self.chart(position).ok().and_then(|chart| chart.error(study.grammar())).map_or(0, |error| error.position);
        let stack = cause(study.string(&position.stack[position.stack.len().saturating_sub(12)..]));
        let reason = match stuck_at.checked_sub(position.stack.len()) {
            None => rich![stack, " is not a viable prefix: no handle can ever be completed on it"],
            Some(ahead) if position.read + ahead == self.input.len() => {
                rich!["after ", stack, " the input ends too soon"]
            }
            Some(ahead) => rich![
                "after ",
                stack,
                " there is no way to read ",
                self.input.token(study, position.read + ahead),
                format!(", token {}", position.read + ahead + 1)
            ],
        };
        let right =
            self.options(before).into_iter().take(40).filter(|&option| self.can_accept(&self.after(before, option)));
        rich![
            " Now ",
            bad("no parse remains"),
            ", since ",
            reason,
            ". The way on was to ",
            series(right.map(|option| self.describe(before, option)), "or"),
            "."
        ]
    }
}

fn spell(chosen: Move) -> String {
    chosen.map_or("s".to_owned(), |id| format!("r{}", id.index()))
}

impl Lesson for ByHand {
    fn outline(&self) -> Outline {
        Outline::new(
            "Shift-reduce by hand",
            &[
                "until only the start symbol is left:",
                "  shift the next token, or",
                "  reduce a body on top to its head",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.moves.len()
    }

    fn controls(&self) -> Vec<Control> {
        let button = |label, step| Control::Button(Choice::new(label, self.change(step, None)));
        self.moves
            .len()
            .checked_sub(1)
            .into_iter()
            .flat_map(|last| [button("Take back", last), button("Start again", 0)])
            .collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(last) = step.checked_sub(1) else {
            return Caption::new(
                0,
                if self.lost_at == 0 {
                    "The input is not a sentence, so no moves can parse it. You can still try some."
                } else {
                    "You are the parser: choose each move. You will be told as soon as one leaves no way to finish."
                },
            );
        };
        let (chosen, position) = (self.moves[last], &self.positions[step]);
        let outlook = match step.cmp(&self.lost_at) {
            _ if self.is_won(position) => {
                rich![" Only the start symbol is left, so the input is ", good("accepted"), "."]
            }
            std::cmp::Ordering::Less => rich![" A parse is still possible."],
            std::cmp::Ordering::Equal => self.explain_loss(step),
            std::cmp::Ordering::Greater if self.lost_at == 0 => {
                rich![" The input is not a sentence, so no parse is possible."]
            }
            std::cmp::Ordering::Greater => rich![format!(" No parse has been possible since move {}.", self.lost_at)],
        };
        Caption::new(
            1 + usize::from(chosen.is_some()),
            rich!["You chose to ", made(self.describe(&self.positions[last], chosen)), ".", outlook],
        )
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, position, current) = (&self.study, &self.positions[step], step.checked_sub(1));
        let tone = if step >= self.lost_at { Tone::Conflict } else { Tone::Step };
        let cells = position.stack.iter().enumerate().map(|(height, &symbol)| {
            Cell::from(study.symbol(symbol)).toned(tone.when(height + 1 == position.stack.len()))
        });
        let is_made = |node| node < step;
        let tree = self.drawing.draw(study, &self.input, current, [&is_made, &is_made], &|node| {
            NodeLook::around(&self.drawing, node, current, [tone, Tone::Because]).at_step(node + 1)
        });
        let offers = self
            .options(position)
            .into_iter()
            .take(60)
            .map(|option| offer(self.describe(position, option), self.change(step, Some(option))));
        let mut lines: Vec<Line> =
            if self.is_won(position) { vec!["None is needed.".into()] } else { offers.collect() };
        lines.extend(
            (1..=step)
                .contains(&self.lost_at)
                .then(|| offer("Go back to before the wrong move", self.change(self.lost_at - 1, None))),
        );
        stacked![
            Share::Fit => row![
                1.0 => stack_panel(position.stack.len(), cells.collect()),
                1.0 => self.input.tape(study, position.read, (position.read, Tone::Because)),
            ],
            1.0 => row![
                1.0 => Panel::new("tree", "Tree so far", tree),
                1.0 => stacked![
                    1.0 => Panel::new("choices", "Choose a move", Text::new(lines)),
                    1.4 => self.log(step, tone, viewport),
                ],
            ],
        ]
    }
}
