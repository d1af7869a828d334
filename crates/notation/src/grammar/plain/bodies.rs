//! Makes productions of each rule's alternatives, and helper nonterminals of EBNF's brackets.

use parsewalk_engine::grammar::{Rule, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::brackets::{Part, find_brackets};
use super::lex::{Form, Item};
use super::rules::WrittenRule;
use super::{Heads, spells_empty};
use crate::cursor::quoted;
use crate::grammar::{Construct, Draft};
use crate::reading::Report;
use crate::{Diagnostic, Role, Span};

pub(super) fn add_productions(
    rules: Vec<WrittenRule>,
    heads: &Heads,
    ebnf: bool,
    draft: &mut Draft,
    report: &mut Report,
) -> Option<()> {
    let used = rules.iter().flat_map(|rule| &rule.items).filter(|_| ebnf).map(|item| item.text.clone());
    let taken = used.chain(heads.bare.iter().cloned()).collect();
    let mut reader = Reader { heads, taken, counts: FxHashMap::default(), helpers: Draft::default(), report };
    for WrittenRule { head, arrow, items, .. } in rules {
        reader.report.colour(head.span, Role::Nonterminal);
        reader.report.colour(arrow.span, Role::Notation);
        let parts = if ebnf {
            find_brackets(items, reader.report)?
        } else {
            items.into_iter().map(|item| (item, Part::Plain)).collect()
        };
        for alternative in reader.alternatives(&head, arrow.span, &parts) {
            let mut rule = Rule::new(&head.text, alternative.body);
            if let Some(name) = alternative.precedence_of {
                draft.check_ranked(&name.text, name.span, reader.report);
                rule.precedence_of = Some(name.text);
            }
            draft.push(rule, head.span, alternative.span);
        }
    }
    draft.append(reader.helpers);
    if !draft.take_end_marker(&bare_dollar()) {
        draft.words_mut().filter(|word| **word == bare_dollar()).for_each(|word| *word = Word::Terminal("$".into()));
    }
    Some(())
}

/// Stands for an unquoted `$` until it is known to be the end marker or a terminal. No real name is empty.
fn bare_dollar() -> Word {
    Word::Terminal(String::new())
}

#[derive(Default)]
struct Alternative {
    body: Vec<Word>,
    span: Span,
    precedence_of: Option<Item>,
}

impl Alternative {
    /// An empty one is shown at the arrow or the bar before it.
    fn after(separator: Span) -> Self {
        Self { span: Span::new(separator.end, separator.end), ..Self::default() }
    }

    fn reach(&mut self, span: Span) {
        self.span = if self.span.start == self.span.end { span } else { self.span.to(span) };
    }
}

struct Reader<'a> {
    heads: &'a Heads,
    taken: FxHashSet<String>,
    /// How many helpers have had each stem.
    counts: FxHashMap<String, usize>,
    helpers: Draft,
    report: &'a mut Report,
}

impl Reader<'_> {
    fn alternatives(&mut self, head: &Item, arrow: Span, parts: &[(Item, Part)]) -> Vec<Alternative> {
        let (mut finished, mut current) = (Vec::new(), Alternative::after(arrow));
        let mut enclosing = Vec::new();
        let mut position = 0;
        while let Some((item, part)) = parts.get(position) {
            let is_boundary = |at: Option<usize>| {
                at.and_then(|at| parts.get(at)).is_none_or(|(item, part)| {
                    matches!(item.form, Form::Bar | Form::Keyword)
                        || matches!(part, Part::Open | Part::Close)
                        || item.is_mark("$")
                })
            };
            let is_alone = is_boundary(position.checked_sub(1)) && is_boundary(Some(position + 1));
            position += 1;
            let postfix = parts.get(position).filter(|(_, part)| *part == Part::Postfix).map(|(postfix, _)| postfix);
            let mut role = Role::Notation;
            match (part, item.form) {
                (Part::Open, _) => enclosing.push((
                    std::mem::take(&mut finished),
                    std::mem::replace(&mut current, Alternative::after(item.span)),
                    item.span,
                )),
                (Part::Close, _) => {
                    let Some((outer_finished, outer, opening)) = enclosing.pop() else { continue };
                    finished.push(std::mem::replace(&mut current, outer));
                    let inside = std::mem::replace(&mut finished, outer_finished);
                    let sign = match (item.text.as_str(), postfix.map(|postfix| postfix.text.as_str())) {
                        ("}", Some("+")) | (")", Some("+")) => "+",
                        ("}", _) | (_, Some("*" | "+")) => "*",
                        ("]", _) | (_, Some(_)) => "?",
                        _ => "",
                    };
                    current.body.extend(self.expand(head, inside, sign));
                    current.reach(opening.to(item.span));
                }
                (Part::Postfix, _) => current.reach(item.span),
                (_, Form::Bar) => finished.push(std::mem::replace(&mut current, Alternative::after(item.span))),
                (_, Form::Keyword) if item.text == "prec" => {
                    role = Role::Directive;
                    match parts
                        .get(position)
                        .filter(|(name, part)| *part == Part::Plain && name.form != Form::Bar && enclosing.is_empty())
                    {
                        Some((name, _)) => {
                            self.report.colour(name.span, Role::Terminal);
                            current.precedence_of = Some(name.clone());
                            position += 1;
                        }
                        None => {
                            self.report.error(item.span, "Expected a terminal after `%prec`, outside any brackets.")
                        }
                    }
                }
                _ => {
                    let word = self.word(item, is_alone);
                    role = word.as_ref().map_or(role, |word| {
                        if matches!(word, Word::Terminal(_)) { Role::Terminal } else { Role::Nonterminal }
                    });
                    match postfix {
                        Some(postfix) => {
                            let operand = Alternative {
                                body: word.into_iter().collect(),
                                span: item.span.to(postfix.span),
                                precedence_of: None,
                            };
                            current.body.extend(self.expand(head, vec![operand], &postfix.text));
                        }
                        None => current.body.extend(word),
                    }
                    current.reach(item.span);
                }
            }
            self.report.colour(item.span, role);
        }
        finished.push(current);
        finished
    }

    /// Nothing, for the empty string.
    fn word(&mut self, item: &Item, is_alone: bool) -> Option<Word> {
        let is_empty = match item.form {
            Form::Word if item.text == "ε" => true,
            _ if self.heads.has(item) => return Some(Word::Nonterminal(item.text.clone())),
            Form::Mark if item.text == "$" => return Some(bare_dollar()),
            Form::Keyword => true,
            Form::Quoted => item.text.is_empty(),
            Form::Bracketed => item.text.eq_ignore_ascii_case("empty") || spells_empty(&item.text),
            // In `E → λ x . E` it is a terminal.
            Form::Word if spells_empty(&item.text) && item.text != "ε" && !is_alone => {
                let note =
                    Diagnostic::note(format!("Beside other symbols, {} is read as a terminal.", quoted(&item.text)));
                self.report.add(note.at(item.span).replacing("Read it as the empty string", item.span, "ε"));
                false
            }
            Form::Word => spells_empty(&item.text),
            Form::Mark | Form::Bar => false,
        };
        (!is_empty).then(|| Word::Terminal(item.text.clone()))
    }

    /// The symbols that stand for `( alternatives )` with this postfix.
    fn expand(&mut self, head: &Item, alternatives: Vec<Alternative>, postfix: &str) -> Vec<Word> {
        match postfix {
            "*" => vec![self.helper(head, Construct::Repetition, alternatives)],
            "?" => vec![self.helper(head, Construct::Option, alternatives)],
            "+" => {
                let span = alternatives[0].span.to(alternatives[alternatives.len() - 1].span);
                let once = match &alternatives[..] {
                    [only] if only.body.len() == 1 => only.body[0].clone(),
                    _ => self.helper(head, Construct::Group, alternatives),
                };
                let again = Alternative { body: vec![once.clone()], span, precedence_of: None };
                vec![once, self.helper(head, Construct::Repetition, vec![again])]
            }
            _ => vec![self.helper(head, Construct::Group, alternatives)],
        }
    }

    fn helper(&mut self, head: &Item, construct: Construct, alternatives: Vec<Alternative>) -> Word {
        let suffix = match construct {
            Construct::Repetition => "rep",
            Construct::Option => "opt",
            Construct::Group => "group",
        };
        let stem = format!("{}_{suffix}", head.text.chars().take(60).collect::<String>().replace('\'', "p"));
        let count = self.counts.entry(stem.clone()).or_default();
        let name = loop {
            *count += 1;
            let name = if *count == 1 { stem.clone() } else { format!("{stem}{count}") };
            if self.taken.insert(name.clone()) {
                break name;
            }
        };
        let whole = alternatives[0].span.to(alternatives[alternatives.len() - 1].span);
        let has_empty = construct != Construct::Group;
        for mut alternative in
            alternatives.into_iter().filter(|alternative| !(has_empty && alternative.body.is_empty()))
        {
            alternative.body.extend((construct == Construct::Repetition).then(|| Word::Nonterminal(name.clone())));
            self.helpers.push(Rule::new(&name, alternative.body), whole, alternative.span);
        }
        if has_empty {
            self.helpers.push(Rule::new(&name, Vec::new()), whole, whole);
        }
        self.helpers.helpers.push((name.clone(), construct));
        Word::Nonterminal(name)
    }
}
