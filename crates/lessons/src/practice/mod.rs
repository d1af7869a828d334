//! Practice: the student supplies the next step or a whole table, and the answer is checked by its meaning.

mod answers;
mod problems;

use parsewalk_figure::Rich;
use parsewalk_notation::Route;
use serde::{Deserialize, Serialize};

pub(crate) use self::answers::{Expected, Form, Vocabulary};
pub use self::problems::another_like;
use crate::Session;
use crate::lesson::Lesson;
use crate::session::step_of;

/// Past this many boxes a table is no exercise.
const MOST_CELLS: usize = 400;

/// What the student is asked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exercise {
    pub prompt: Rich,
    /// How an answer is written.
    pub placeholder: String,
    /// The headings of a grid of boxes. Both are empty for a single box.
    pub columns: Vec<Rich>,
    pub rows: Vec<Rich>,
    /// The step to show meanwhile, which does not give the answer away.
    pub shown_step: usize,
    /// The step that shows the answer.
    pub answer_step: usize,
}

/// What is said about one box, in the order in which it is revealed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Feedback {
    pub right: bool,
    /// What is missing or extra.
    pub message: Rich,
    pub hint: Rich,
    pub reason: Rich,
}

/// What a lesson needs in order to be practised.
pub(crate) trait Practice {
    /// The question that `step` answers, if it answers one.
    fn question(&self, step: usize) -> Option<Question>;

    /// Its rows and columns, where the lesson has a table to fill.
    fn sheet_size(&self) -> Option<(usize, usize)> {
        None
    }

    fn sheet(&self) -> Option<Question> {
        None
    }
}

pub(crate) struct Question {
    prompt: Rich,
    vocabulary: Vocabulary,
    /// How many steps before the answer the picture stays.
    lead: usize,
    headings: [Vec<Rich>; 2],
    /// Row by row.
    boxes: Vec<Expected>,
}

impl Question {
    pub(crate) fn single(prompt: Rich, vocabulary: Vocabulary, expected: Expected) -> Self {
        Self { prompt, vocabulary, lead: 1, headings: Default::default(), boxes: vec![expected] }
    }

    /// `cell` takes a row and a column.
    pub(crate) fn table(
        prompt: &str,
        vocabulary: Vocabulary,
        rows: Vec<Rich>,
        columns: Vec<Rich>,
        cell: &dyn Fn(usize, usize) -> Expected,
    ) -> Self {
        let boxes = (0..rows.len() * columns.len()).map(|at| cell(at / columns.len(), at % columns.len())).collect();
        Self { prompt: Rich::with_code(prompt), vocabulary, lead: usize::MAX, headings: [rows, columns], boxes }
    }

    /// For an answer that takes several steps to appear.
    pub(crate) fn over(self, steps: usize) -> Self {
        Self { lead: steps, ..self }
    }
}

/// The values of the link's `practice` parameter that a lesson takes.
pub(crate) fn modes(lesson: &dyn Lesson) -> Vec<String> {
    let Some(practice) = lesson.practice() else { return Vec::new() };
    ["step"].into_iter().chain(has_sheet(practice).then_some("table")).map(str::to_owned).collect()
}

fn has_sheet(practice: &dyn Practice) -> bool {
    practice.sheet_size().is_some_and(|(rows, columns)| (1..=MOST_CELLS).contains(&rows.saturating_mul(columns)))
}

/// The open question, and the step that answers it.
fn open_question(lesson: &dyn Lesson, route: &Route) -> Option<(Question, usize)> {
    let (practice, step) = (lesson.practice()?, step_of(route, lesson));
    if route.get("practice") == Some("table") && has_sheet(practice) {
        return Some((practice.sheet()?, lesson.last_step())).filter(|_| step < lesson.last_step());
    }
    let (mut question, step) =
        (step + 1..=lesson.last_step()).find_map(|later| Some((practice.question(later)?, later)))?;
    if route.get("practice") == Some("table") && practice.sheet_size().is_some() {
        let why = format!("A table of over {MOST_CELLS} cells is practised a step at a time. ");
        question.prompt = Rich::from(why).and(question.prompt);
    }
    Some((question, step))
}

impl Session {
    /// The first question after the route's step; with `practice=table`, the whole table. `None` if none is left.
    pub fn exercise(&mut self, route: &Route) -> Option<Exercise> {
        let (question, answer_step) = open_question(self.lesson(route).ok()?, route)?;
        let [rows, columns] = question.headings;
        let (placeholder, shown_step) =
            (question.vocabulary.example().to_owned(), answer_step.saturating_sub(question.lead));
        Some(Exercise { prompt: question.prompt, placeholder, columns, rows, shown_step, answer_step })
    }

    /// Checks the answers to [`Session::exercise`], row by row. A missing answer counts as empty.
    pub fn check(&mut self, route: &Route, answers: &[String]) -> Vec<Feedback> {
        let Ok(lesson) = self.lesson(route) else { return Vec::new() };
        let Some((question, step)) = open_question(lesson, route) else { return Vec::new() };
        let feedback = |(position, expected): (usize, Expected)| {
            let fault = question.vocabulary.fault(answers.get(position).map_or("", String::as_str), &expected);
            let reason = expected.reason.unwrap_or_else(|| lesson.caption(step).narration);
            Feedback {
                right: fault.is_none(),
                message: fault.unwrap_or_else(|| "That is right.".into()),
                hint: expected.hint,
                reason,
            }
        };
        question.boxes.into_iter().enumerate().map(feedback).collect()
    }
}
