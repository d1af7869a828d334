//! The text of a machine: headings such as `start: q0`, and moves in arrow or δ notation.

mod headings;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::CharSet;

pub(super) use self::headings::Heading;
use self::headings::heading_named;
use super::fields::Field;
use super::label::{KnownSymbols, read_input, read_state, spells_no_state};
use super::{Move, Written};
use crate::cursor::{Cursor, in_quotes, is_remark, quoted};
use crate::reading::Report;
use crate::text::{is_line_end, is_space};
use crate::{Diagnostic, Role, Span};

pub(super) const ARROWS: [&str; 7] = ["-->", "->", "–>", "=>", "→", "⟶", "↦"];

/// In lines.
const LONGEST_TITLE: usize = 20;
/// Alternatives on the left and targets on the right multiply.
const MOVES: Limit = Limit::new(1_000_000, "moves and symbols of moves in one machine");

pub(super) fn parse(text: &str, pushdown: bool, report: &mut Report) -> Option<Written> {
    let mut parser = Parser {
        pushdown,
        report,
        written: Written::default(),
        size: 0,
        strings: Vec::new(),
        known: KnownSymbols::default(),
        later: Vec::new(),
        has_begun: false,
    };
    let mut cursor = Cursor::new(text);
    let mut title = Vec::new();
    while cursor.peek().is_some() {
        let start = cursor.at;
        cursor.skip_line();
        let whole = Field::new(text, cursor.span_from(start));
        cursor.eat_while(is_line_end);
        let content = without_comment(whole);
        parser
            .report
            .colour(Span::new(content.map_or(start, |content| content.span.end), whole.span.end), Role::Skipped);
        for line in content.into_iter().flat_map(statements) {
            match parser.line(line) {
                Err(error) if !parser.has_begun && title.len() < LONGEST_TITLE => title.push((line.span, error)),
                Err(error) => parser.report.add(error),
                Ok(()) => {}
            }
            parser.report.accept(MOVES.check(parser.size).map_err(Diagnostic::from))?;
        }
    }
    for (line, error) in title {
        let warning = Diagnostic::warning("This line is not part of a machine, so it is skipped as a title.").at(line);
        let warning = warning.replacing("Make it a comment", Span::new(line.start, line.start), "// ");
        parser.report.add(if parser.has_begun { warning } else { error });
        parser.report.colour(line, Role::Skipped);
    }
    Some(parser.finish())
}

/// What a line says, the heading that this is if it is one, and its comment.
pub(super) fn dissect(line: &str) -> (&str, Option<Heading>, &str) {
    let Some(content) = without_comment(Field::whole(line)) else { return ("", None, line.trim_matches(is_space)) };
    let heading = content.split_once(&[":", "="]).and_then(|(key, _)| heading_named(key.text()));
    (content.text(), heading, line[content.span.end..].trim_matches(is_space))
}

fn without_comment(line: Field) -> Option<Field> {
    let is_comment = line.is_empty() || line.text().starts_with('#') || line.text().starts_with("//");
    let content = line.split_once(&[" //", "\t//"]).map_or(line, |(content, _)| content);
    // After a comma or before an arrow, a `#` is a symbol.
    let remark = content.split_where(|cursor| cursor.eat_any(&[" ", "\t"]) && is_remark(cursor.rest()));
    let remark = remark.filter(|(before, after)| !before.text().ends_with(',') && after.split_once(&ARROWS).is_none());
    (!is_comment).then_some(remark.map_or(content, |(before, _)| before))
}

/// The moves of a line, which in δ notation may be several, without the numbers and stops of a printed list.
fn statements(line: Field) -> impl Iterator<Item = Field> {
    let parts = line.split_all(|cursor| cursor.eat_any(&[",", ";", " ", "\t"]) && cursor.rest().starts_with("δ("));
    parts.into_iter().filter(|part| !part.is_empty()).filter_map(|part| {
        let digits = part.text().trim_start_matches('(').trim_start_matches(|c: char| c.is_ascii_digit());
        let number = &part.text()[..part.text().len() - digits.len()];
        let is_numbered = number.ends_with(|c: char| c.is_ascii_digit())
            && (digits.starts_with(". ") || digits.starts_with(") ") || digits == "." || digits == ")");
        let part = if is_numbered { part.without_prefix(&part.text()[..=number.len()])? } else { part };
        let closes = |stop: char| {
            let before = part.text().strip_suffix(stop).and_then(|rest| rest.chars().next_back());
            before.is_some_and(|c| c == '}' || c == ')' || (stop != ',' && c.is_alphanumeric()))
        };
        let stop = [';', '.', ','].into_iter().find(|&stop| closes(stop));
        stop.map_or(Some(part), |stop| part.without_suffix(&stop.to_string())).filter(|part| !part.is_empty())
    })
}

struct Parser<'a, 'r> {
    pushdown: bool,
    report: &'r mut Report,
    written: Written,
    size: usize,
    /// For each move, what it pops and pushes. They are split once all the symbols are known.
    strings: Vec<(Field<'a>, Field<'a>)>,
    known: KnownSymbols,
    /// Headings that wait for the moves, so that states are numbered as the moves bring them in.
    later: Vec<(Heading, Field<'a>)>,
    has_begun: bool,
}

impl<'a> Parser<'a, '_> {
    fn line(&mut self, line: Field<'a>) -> Result<(), Diagnostic> {
        if let Some((key, value)) = line.split_once(&[":", "="])
            && let Some(heading) = heading_named(key.text())
        {
            self.has_begun = true;
            self.report.colour(key.span, Role::Directive);
            return self.heading(heading, key, value.unbraced());
        }
        let arguments =
            ["δ", "𝛿", "Δ", "delta", "d"].iter().find_map(|name| line.without_prefix(name)?.without_prefix("("));
        let closes = |cursor: &mut Cursor| {
            cursor.eat(")") && {
                cursor.skip_spaces();
                cursor.eat_any(&ARROWS) || cursor.eat_any(&["=", "∋"])
            }
        };
        let sides = match arguments.or(line.without_prefix("(")) {
            Some(rest) => rest.split_where(closes),
            None => line.split_once(&ARROWS),
        };
        self.has_begun |= sides.is_some() || arguments.is_some();
        let example = if self.pushdown {
            "`q0, a, Z -> q1, aZ` or `δ(q0, a, Z) = {(q1, aZ)}`"
        } else {
            "`q0, a -> q1` or `δ(q0, a) = {q1}`"
        };
        let expected = |span| {
            Diagnostic::error(format!(
                "Expected a move such as {example}, or a line such as `start: q0` or `accept: q1`."
            ))
            .at(span)
        };
        let (left, right) = sides.ok_or_else(|| expected(line.span))?;
        self.report.colour(Span::new(left.span.end, right.span.start), Role::Notation);

        let (from, rest) = left.split_once(&[","]).ok_or_else(|| expected(left.span))?;
        let is_set = !self.pushdown && rest.unbraced().span != rest.span;
        let (input, pop) = match (&rest.split(",")[..], self.pushdown) {
            _ if is_set => (rest, None),
            _ if rest.text() == "," && !self.pushdown => return Err(comma_needs_quotes(rest)),
            (&[input], false) => (input, None),
            (&[input, pop], true) => (input, Some(pop)),
            ([_, _, ..], false) => {
                let message = "A move of a finite automaton has one state and one symbol on its left. For several symbols write `a|b`; with a stack it is a pushdown automaton.";
                return Err(Diagnostic::error(message).at(rest.span));
            }
            _ => return Err(expected(left.span)),
        };
        let from = self.state(from)?;
        let rows = self.input(input)?;
        for (to, push) in self.targets(right).ok_or_else(|| expected(right.span))? {
            let to = self.state(to)?;
            // Whatever writes the machine out repeats the names for each move.
            let names = [from, to].map(|state| self.written.states[state].name.len() / 64).iter().sum::<usize>();
            for read in rows.iter().take(MOVES.most().saturating_sub(self.size) + 1) {
                self.size +=
                    1 + names + read.len() + pop.iter().chain(&push).map(|string| string.text().len()).sum::<usize>();
                if MOVES.check(self.size).is_ok() {
                    self.written.moves.push(Move { from, to, read: read.clone(), span: line.span, ..Move::default() });
                    self.strings.extend(pop.zip(push));
                }
            }
        }
        Ok(())
    }

    fn state(&mut self, field: Field) -> Result<usize, Diagnostic> {
        self.report.colour(field.span, Role::Nonterminal);
        Ok(self.written.state(&read_state(field)?, field.span))
    }

    fn input(&mut self, field: Field) -> Result<Vec<Vec<CharSet>>, Diagnostic> {
        let rows = read_input(field)?;
        self.report.colour(field.span, if rows.iter().all(Vec::is_empty) { Role::Notation } else { Role::Terminal });
        if matches!(&rows[..], [row] if row.len() > 1)
            && field.quotation().is_none()
            && !field.text().contains(['[', '\\'])
        {
            let note =
                Diagnostic::note(format!("{} is read as {} characters in a row.", quoted(field.text()), rows[0].len()));
            self.report.add(note.at(field.span).replacing(
                "Say so with quotes",
                field.span,
                in_quotes(&field.text().replace(is_space, "")),
            ));
        }
        Ok(rows)
    }

    /// Each state, with what is pushed on the way there.
    fn targets(&self, right: Field<'a>) -> Option<Vec<(Field<'a>, Option<Field<'a>>)>> {
        let inner = right.unbraced();
        if spells_no_state(inner.text()) || (inner.is_empty() && !right.is_empty()) {
            return Some(Vec::new());
        }
        if !self.pushdown {
            return (!inner.is_empty()).then(|| inner.words().into_iter().map(|state| (state, None)).collect());
        }
        let fields = inner.split(",");
        let (pairs, []) = fields.as_chunks() else { return None };
        let target = |&[state, push]: &[Field<'a>; 2]| match state.without_prefix("(") {
            Some(state) => Some((state, Some(push.without_suffix(")")?))),
            None => (pairs.len() == 1).then_some((state, Some(push))),
        };
        pairs.iter().map(target).collect()
    }
}

fn comma_needs_quotes(comma: Field) -> Diagnostic {
    Diagnostic::error("As a symbol, a comma needs quotes.").at(comma.span).replacing(
        "Add the quotes",
        comma.span,
        "','",
    )
}
