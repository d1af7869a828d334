//! The text of token rules: its lines, and the order in which their definitions can be built.

use parsewalk_engine::Limit;
use parsewalk_engine::lexer::Lexer;
use parsewalk_engine::regular::{CharSet, Node, NodeId, Regex};
use rustc_hash::FxHashMap;

use super::{TokenRule, TokenRules};
use crate::cursor::{Cursor, is_remark, quoted};
use crate::pattern::{self, Builder, Dialect, Piece};
use crate::reading::Report;
use crate::text::{is_line_end, is_space};
use crate::{Diagnostic, Plus, Reading, Role, Span};

const NODES: Limit = Limit::new(2_000_000, "sub-expressions, once definitions are written out");

/// Reads lines `name = pattern` and `NAME: pattern`, and builds their lexer.
///
/// ```
/// let rules = parsewalk_notation::read_token_rules("digit = [0-9]\nNUM: digit+\nskip: ' '").value.unwrap();
/// let lexemes = rules.tokens("12 3").unwrap();
/// assert_eq!((lexemes.len(), rules.kind(&lexemes[1])), (2, "NUM"));
/// ```
pub fn read_token_rules(text: &str) -> Reading<TokenRules> {
    Report::run(text, |report| {
        let lines = read_lines(text, report);
        let mut names = FxHashMap::default();
        for (position, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_token) {
            if *names.entry(line.name).or_insert(position) != position {
                report.error(line.name_span, format!("{} is defined twice.", quoted(line.name)));
            }
        }
        let bodies: Vec<Vec<pattern::Token>> = lines.iter().map(|line| line.tokenize(text, &names, report)).collect();
        for (at, body) in bodies.iter().enumerate() {
            super::habits::question(text, body, at + 1 == bodies.len(), report);
            if names.is_empty() {
                super::habits::question_words(text, body, report);
            }
        }
        let mut builder = Builder::default();
        let mut roots = vec![None; lines.len()];
        for line in dependency_order(&lines, &bodies, report) {
            roots[line] = builder.build(&bodies[line], &roots, report);
        }
        if lines.is_empty() && !report.has_errors() {
            report.error(Span::default(), "There is no token rule yet. Expected one such as `NUM: [0-9]+`.");
        }
        let roots: Vec<NodeId> = roots.into_iter().collect::<Option<_>>().filter(|_| !report.has_errors())?;

        let mut is_used = vec![false; lines.len()];
        bodies.iter().flatten().filter_map(definition_in).for_each(|line| is_used[line] = true);
        let has_tokens = lines.iter().any(|line| line.is_token && !is_skip(line.name));
        for (line, _) in lines.iter().zip(&is_used).filter(|&(line, &is_used)| has_tokens && !line.is_token && !is_used)
        {
            let message = format!(
                "{} is defined but never used. To make it a token, write `:` after its name.",
                quoted(line.name)
            );
            report.add(Diagnostic::note(message).at(line.name_span));
        }
        let chosen: Vec<usize> =
            (0..lines.len()).filter(|&at| lines[at].is_token || !(has_tokens || is_used[at])).collect();
        report.accept(
            Limit::STATES
                .check(chosen.iter().map(|&at| builder.size(roots[at])).fold(0, usize::saturating_add))
                .map_err(Diagnostic::from),
        )?;
        let mut nodes = 0;
        let own_pattern = |&at: &usize| {
            let pattern = extract(&builder.regex, roots[at]);
            nodes += pattern.nodes().len();
            NODES.check(nodes).map(|()| pattern).map_err(Diagnostic::from)
        };
        let patterns: Vec<Regex> = report.accept(chosen.iter().map(own_pattern).collect())?;
        let lexer = report.accept(Lexer::new(&patterns).map_err(Diagnostic::from))?;
        let rule = |line: &Line| TokenRule {
            name: line.name.to_owned(),
            skip: is_skip(line.name),
            span: line.name_span.to(line.body),
            pattern_span: line.body,
        };
        let definitions = lines.iter().zip(&roots).filter(|(line, _)| !line.is_token);
        let classes =
            definitions.filter_map(|(line, &root)| Some((line.name.to_owned(), as_class(&builder, root)?))).collect();
        let rules = TokenRules { rules: chosen.iter().map(|&at| rule(&lines[at])).collect(), patterns, classes, lexer };
        rules.review(text, report);
        Some(rules)
    })
}

struct Line<'a> {
    name: &'a str,
    name_span: Span,
    is_token: bool,
    body: Span,
}

fn is_skip(name: &str) -> bool {
    name.eq_ignore_ascii_case("skip")
}

fn read_lines<'a>(text: &'a str, report: &mut Report) -> Vec<Line<'a>> {
    let mut cursor = Cursor::new(text);
    let (mut lines, mut strays) = (Vec::new(), Vec::new());
    loop {
        cursor.skip_spaces();
        let start = cursor.at;
        if cursor.peek().is_none() {
            break;
        }
        let name = cursor.eat_while(|c| c.is_alphanumeric() || c == '_');
        let name_span = cursor.span_from(start);
        cursor.eat_while(|c| is_space(c) && !is_line_end(c));
        let is_definition = cursor.eat_any(&["::=", ":=", "=", "->", "→"]);
        let is_named = !name.is_empty() && (is_definition || cursor.eat(":"));
        cursor.eat_while(|c| is_space(c) && !is_line_end(c));
        let body_start = cursor.at;
        cursor.skip_line();
        let rest = cursor.text_from(body_start);
        let comment = comment_start(rest);
        let body = Span::new(body_start, body_start + rest[..comment].trim_end_matches(is_space).len());
        if is_named && body.start < body.end {
            report.colour(name_span, if is_definition { Role::Nonterminal } else { Role::Directive });
            report.colour(cursor.span_from(body_start + comment), Role::Skipped);
            lines.push(Line { name, name_span, is_token: !is_definition, body });
        } else if text[start..].starts_with('#') || text[start..].starts_with("//") {
            report.colour(cursor.span_from(start), Role::Skipped);
        } else {
            strays.push((cursor.span_from(start), lines.is_empty() && !is_named));
        }
    }
    if let Some(&(mark, _)) = strays.iter().find(|(span, _)| text[span.range()].trim_end_matches(is_space) == "%%") {
        report
            .error(mark, "A flex file cannot be read. Write each rule as its token's name and pattern: `NUM: [0-9]+`.");
        return Vec::new();
    }
    for (span, could_be_title) in strays {
        if could_be_title && !lines.is_empty() {
            report.warn(span, "This line is not a rule, so it is skipped as a title.");
            report.colour(span, Role::Skipped);
        } else {
            report.error(span, "Expected a token such as `NUM: [0-9]+`, or a definition such as `digit = [0-9]`.");
        }
    }
    lines
}

/// A comment after a pattern is ` // `, ` /* … */`, or ` # ` before words, outside quotes and classes.
fn comment_start(body: &str) -> usize {
    let mut closers: &[char] = &[];
    let mut characters = body.char_indices();
    while let Some((position, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            _ if closers.contains(&character) => closers = &[],
            _ if !closers.is_empty() => {}
            '[' => closers = &[']'],
            ' ' | '\t'
                if body[position + 1..].starts_with("// ")
                    || (body[position + 1..].starts_with("/* ") && body.trim_end_matches(is_space).ends_with("*/"))
                    || (body[position + 1..].starts_with("# ") && is_remark(&body[position + 1..])) =>
            {
                return position;
            }
            _ => closers = crate::cursor::closing_quotes(character).unwrap_or_default(),
        }
    }
    body.len()
}

impl Line<'_> {
    fn tokenize(&self, text: &str, names: &FxHashMap<&str, usize>, report: &mut Report) -> Vec<pattern::Token> {
        // Books define a keyword as `if → if`.
        let no_names = FxHashMap::default();
        let names = if !self.is_token && text[self.body.range()] == *self.name { &no_names } else { names };
        let mut tokens = pattern::tokenize(Cursor::within(text, self.body), Dialect::Rule(names), report);
        pattern::question_ellipsis(text, &tokens, report);
        pattern::settle_plus(&mut tokens, Plus::Repeat, report);
        tokens
    }
}

fn definition_in(token: &pattern::Token) -> Option<usize> {
    if let Piece::Definition(line) = token.piece { Some(line) } else { None }
}

/// Each line after the definitions that it uses. A use that closes a cycle is an error.
fn dependency_order(lines: &[Line], bodies: &[Vec<pattern::Token>], report: &mut Report) -> Vec<usize> {
    let (mut is_entered, mut is_done) = (vec![false; lines.len()], vec![false; lines.len()]);
    let mut order = Vec::new();
    for root in 0..lines.len() {
        let mut path =
            Vec::from_iter((!std::mem::replace(&mut is_entered[root], true)).then(|| (root, bodies[root].iter())));
        while let Some((line, rest)) = path.last_mut() {
            let line = *line;
            match rest.find_map(|token| Some((definition_in(token)?, token.span))) {
                Some((used, _)) if !std::mem::replace(&mut is_entered[used], true) => {
                    path.push((used, bodies[used].iter()))
                }
                Some((used, span)) if !is_done[used] => {
                    let way = if used == line {
                        "itself".to_owned()
                    } else {
                        format!("itself, by way of {}", quoted(lines[line].name))
                    };
                    report.error(span, format!("{} is cyclic: it is defined in terms of {way}. Repeat with `*` or `+`, or put literal text in quotes.", quoted(lines[used].name)));
                }
                Some(_) => {}
                None => {
                    is_done[line] = true;
                    order.push(line);
                    path.pop();
                }
            }
        }
    }
    order
}

/// One node and all that it uses, as an expression of its own.
fn extract(all: &Regex, root: NodeId) -> Regex {
    let (mut needed, mut pending) = (std::collections::BTreeSet::new(), vec![root]);
    while let Some(id) = pending.pop() {
        if needed.insert(id) {
            pending.extend(all.node(id).children());
        }
    }
    let needed: Vec<NodeId> = needed.into_iter().collect();
    let new = |id: NodeId| NodeId::new(needed.partition_point(|&other| other < id));
    let mut regex = Regex::default();
    for &id in &needed {
        regex.push(match *all.node(id) {
            Node::Concat(left, right) => Node::Concat(new(left), new(right)),
            Node::Union(left, right) => Node::Union(new(left), new(right)),
            Node::Star(inner) => Node::Star(new(inner)),
            Node::Plus(inner) => Node::Plus(new(inner)),
            Node::Optional(inner) => Node::Optional(new(inner)),
            Node::Repeat { inner, min, max } => Node::Repeat { inner: new(inner), min, max },
            ref leaf => leaf.clone(),
        });
    }
    regex
}

/// The set, if the expression is a short union of sets.
fn as_class(builder: &Builder, root: NodeId) -> Option<CharSet> {
    (builder.size(root) <= 300).then_some(())?;
    let (mut ranges, mut pending) = (Vec::new(), vec![root]);
    while let Some(id) = pending.pop() {
        match builder.regex.node(id) {
            Node::Set(set) => ranges.extend_from_slice(set.ranges()),
            Node::Union(left, right) => pending.extend([left, right]),
            _ => return None,
        }
    }
    Some(CharSet::from_ranges(ranges))
}
