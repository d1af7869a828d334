//! Reading an answer. It is matched against the things that it could mean, so order, spacing and spelling do not
//! matter.

use parsewalk_engine::grammar::{Nonterminal, ProductionId};
use parsewalk_figure::{Rich, rich};

use crate::grammar::Study;
use crate::words::{agreeing, all_of, excerpt};

const LONGEST_ANSWER: usize = 20_000;
const ARROWS: [&str; 5] = ["-->", "->", "::=", "=>", "⟶"];
const EMPTY_STRINGS: [&str; 12] =
    ["ε", "ϵ", "λ", "Λ", "eps", "epsilon", "Epsilon", "EPS", "EPSILON", "''", "\"\"", "%empty"];
const EMPTY_SETS: [&str; 7] = ["∅", "Ø", "-", "–", "none", "empty", "error"];

/// The right answer for one box.
pub(crate) struct Expected {
    members: Vec<String>,
    /// Another answer that counts as right.
    alternative: Option<Vec<String>>,
    /// Spellings that mean something in this box alone.
    shorthands: Vec<(String, Rich)>,
    pub(super) hint: Rich,
    /// Without one, the narration of the step that answers.
    pub(super) reason: Option<Rich>,
}

impl Expected {
    pub(crate) fn new(members: &mut dyn Iterator<Item = Rich>, hint: impl Into<Rich>) -> Self {
        let members = members.map(|member| member.to_string()).collect();
        Self { members, alternative: None, shorthands: Vec::new(), hint: hint.into(), reason: None }
    }

    pub(crate) fn or(self, members: &mut dyn Iterator<Item = Rich>) -> Self {
        Self { alternative: Some(members.map(|member| member.to_string()).collect()), ..self }
    }

    /// Lets each production of `head` be given by its body.
    pub(crate) fn with_bodies(mut self, study: &Study, head: Nonterminal) -> Self {
        for &id in study.grammar().alternatives(head) {
            let spellings = match study.body(id) {
                [] => EMPTY_STRINGS.map(str::to_owned).to_vec(),
                body => vec![study.symbols(body).collect::<Rich>().to_string()],
            };
            self.shorthands.extend(spellings.into_iter().map(|spelling| (spelling, study.production(id))));
        }
        self
    }

    pub(crate) fn because(self, reason: impl Into<Rich>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// `{a, b}`
    Set,
    /// `{A, B} {C}`. A member is a whole group, its names in the vocabulary's order.
    Groups,
    /// Productions, actions or items, inside which spaces do not count.
    Phrases,
    /// Items, each followed by its lookaheads. A member is an item with one lookahead.
    ItemsWithLookaheads,
    /// One phrase. A wrong one is not told what the right one is.
    Move,
}

/// What can be said in an answer.
#[derive(Clone)]
pub(crate) struct Vocabulary {
    form: Form,
    example: &'static str,
    /// Each spelling, with the member that it means, if any.
    words: Vec<(String, Option<String>)>,
    /// Names of sets, which count only as a whole answer.
    set_names: Vec<(String, Vec<String>)>,
}

impl Vocabulary {
    pub(crate) fn new(form: Form, example: &'static str, names: &mut dyn Iterator<Item = Rich>) -> Self {
        let mut vocabulary = Self { form, example, words: Vec::new(), set_names: Vec::new() };
        names.for_each(|name| vocabulary.add(&name.to_string(), name));
        vocabulary
    }

    /// The terminals, `$` and ε.
    pub(crate) fn of_terminals(study: &Study) -> Self {
        let mut vocabulary = Self::new(Form::Set, "{a, b, ε}", &mut std::iter::empty());
        vocabulary.add_terminals(study);
        EMPTY_STRINGS.iter().for_each(|empty| vocabulary.add(empty, Rich::code("ε")));
        vocabulary
    }

    /// Lets each terminal and `$` be written as it is shown, or in quotes.
    pub(crate) fn add_terminals(&mut self, study: &Study) {
        for quote in ["", "'", "\""] {
            for terminal in study.grammar().lookaheads().map(|on| study.symbol(on)) {
                self.add(&format!("{quote}{terminal}{quote}"), terminal);
            }
        }
    }

    /// Lets the item `A → •` be written with an ε on either side of its dot.
    pub(crate) fn add_empty_item(&mut self, head: &Rich, item: &Rich) {
        for empty in EMPTY_STRINGS {
            self.add(&format!("{head}→.{empty}"), item.clone());
            self.add(&format!("{head}→{empty}."), item.clone());
        }
    }

    /// Gives a spelling this meaning before any other that it has.
    pub(crate) fn prefer(&mut self, spelling: &str, meaning: Rich) {
        self.add(spelling, meaning);
        self.words.rotate_right(1);
    }

    /// Lets each production be written out, or given by its number.
    pub(crate) fn add_productions(&mut self, study: &Study) {
        for (id, _) in study.grammar().productions() {
            self.add_production(study, "", id, &study.production(id));
            self.add(&id.index().to_string(), study.production(id));
        }
    }

    /// Lets a production be written out, after `prefix`, to mean `meaning`.
    pub(crate) fn add_production(&mut self, study: &Study, prefix: &str, id: ProductionId, meaning: &Rich) {
        let written = format!("{prefix}{}", study.production(id));
        let stem = written.strip_suffix('ε').filter(|_| study.body(id).is_empty());
        let others = stem
            .into_iter()
            .flat_map(|stem| EMPTY_STRINGS.iter().chain(&[""]).map(move |empty| format!("{stem}{empty}")));
        others.chain([written.clone()]).for_each(|spelling| self.add(&spelling, meaning.clone()));
    }

    pub(crate) fn add(&mut self, spelling: &str, meaning: Rich) {
        self.words.push((self.normalise(spelling), Some(meaning.to_string())));
    }

    pub(crate) fn ignore(&mut self, filler: &str) {
        self.words.push((self.normalise(filler), None));
    }

    /// Lets a name stand for a set, even where a member has the same name.
    pub(crate) fn name_set(&mut self, name: &str, meaning: &mut dyn Iterator<Item = Rich>) {
        self.set_names.push((self.normalise(name), meaning.map(|member| member.to_string()).collect()));
    }

    pub(super) fn example(&self) -> &'static str {
        self.example
    }

    fn normalise(&self, text: &str) -> String {
        let text = text.replace(['‘', '’', '′'], "'").replace(['“', '”'], "\"");
        if matches!(self.form, Form::Set | Form::Groups) {
            return text;
        }
        let text: String = text.replace(['·', '•'], ".").split_whitespace().collect();
        ARROWS.iter().fold(text, |text, arrow| text.replace(arrow, "→"))
    }

    /// The words of a text by longest match, as positions in the vocabulary; or the part that is none.
    fn words_of<'a>(&self, text: &'a str) -> Result<Vec<usize>, &'a str> {
        let mut rest = text.trim();
        rest = rest.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(rest);
        let mut found = Vec::new();
        while let Some(first) = rest.chars().next() {
            let fitting = self
                .words
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, (spelling, _))| !spelling.is_empty() && rest.starts_with(spelling));
            match fitting.max_by_key(|(_, (spelling, _))| spelling.len()) {
                Some((position, (spelling, _))) => {
                    found.push(position);
                    // A comma right after a word separates, even where a comma is a terminal too.
                    rest = &rest[spelling.len()..];
                    rest = rest.strip_prefix(',').unwrap_or(rest);
                }
                None if first.is_whitespace() || ",;/|[]{}".contains(first) => rest = &rest[first.len_utf8()..],
                None if found.is_empty() && EMPTY_SETS.contains(&rest.trim_end()) => break,
                None => return Err(rest),
            }
        }
        Ok(found)
    }

    fn members<'a>(&self, text: &'a str) -> Result<Vec<String>, &'a str> {
        if let Some((_, members)) = self.set_names.iter().find(|(name, _)| name == text.trim()) {
            return Ok(members.clone());
        }
        let meaning = |position: usize| self.words[position].1.clone();
        match self.form {
            Form::Groups => {
                let group = |part| {
                    let positions = self.words_of(part)?;
                    let names: Vec<String> = (0..self.words.len())
                        .filter(|position| positions.contains(position))
                        .filter_map(meaning)
                        .collect();
                    Ok((!names.is_empty()).then(|| format!("{{{}}}", names.join(", "))))
                };
                text.split(['{', '}', '(', ')', '|', ';']).filter_map(|part| group(part).transpose()).collect()
            }
            Form::ItemsWithLookaheads => {
                let (mut members, mut item) = (Vec::new(), None);
                for word in self.words_of(text)?.into_iter().filter_map(meaning) {
                    if word.contains(" → ") {
                        members.push(word.clone());
                        item = Some(word);
                    } else {
                        members.pop_if(|last| Some(&*last) == item.as_ref());
                        members.push(item.as_ref().map_or(word.clone(), |item| format!("{item}, {word}")));
                    }
                }
                Ok(members)
            }
            _ => Ok(self.words_of(text)?.into_iter().filter_map(meaning).collect()),
        }
    }

    /// What is wrong with an answer, if anything is.
    pub(super) fn fault(&self, answer: &str, expected: &Expected) -> Option<Rich> {
        let fault = self.difference(answer, &expected.members)?;
        if let Some(other) = &expected.alternative {
            self.difference(answer, other)?;
        }
        if expected.shorthands.is_empty() {
            return Some(fault);
        }
        let mut wider = self.clone();
        expected.shorthands.iter().for_each(|(spelling, meaning)| wider.prefer(spelling, meaning.clone()));
        wider.difference(answer, &expected.members)
    }

    fn difference(&self, answer: &str, expected: &[String]) -> Option<Rich> {
        if answer.len() > LONGEST_ANSWER {
            return Some("That answer is too long to be read.".into());
        }
        let answer = self.normalise(answer);
        let given = match self.members(&answer) {
            Ok(given) => given,
            Err(unknown) => {
                return Some(rich![
                    "Nothing here is written ",
                    Rich::code(excerpt(unknown, 16)),
                    ". An answer looks like ",
                    Rich::code(self.example),
                    "."
                ]);
            }
        };
        let outside = |own: &[String], other: &[String]| -> Vec<Rich> {
            own.iter()
                .enumerate()
                .filter(|&(at, member)| !other.contains(member) && !own[..at].contains(member))
                .map(|(_, member)| Rich::code(member))
                .collect()
        };
        let (missing, extra) = (outside(expected, &given), outside(&given, expected));
        let sentence = |members: Vec<Rich>, one, several| match members.len() {
            0 => Rich::default(),
            amount => all_of(members).and(agreeing(amount, one, several)),
        };
        match (self.form, missing.is_empty(), extra.is_empty()) {
            (_, true, true) => None,
            (Form::Move, _, true) => Some(rich!["Name a move, such as ", Rich::code(self.example), "."]),
            (Form::Move, ..) => Some(sentence(extra, " is not the move here.", " are not the move here.")),
            (_, is_complete, is_tight) => {
                let gap = if is_complete || is_tight { "" } else { " " };
                Some(rich![
                    sentence(missing, " is missing.", " are missing."),
                    gap,
                    sentence(extra, " does not belong.", " do not belong.")
                ])
            }
        }
    }
}
