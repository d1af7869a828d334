//! What is shown beside a grammar, whatever the view.

use parsewalk_engine::Standing;
use parsewalk_engine::bottomup::LrMethod;
use parsewalk_figure::*;
use parsewalk_notation::Route;

use super::input::Input;
use super::show::production_key;
use super::{Study, views};
use crate::lesson::result_of;
use crate::words::{count, cut, number};
use crate::{Choice, Listing, Summary, Verdict};

/// Past this many productions no verdict may hold up the view.
const LARGE: usize = 300;
/// Past this many, the canonical LR(1) table may not.
const MIDDLING: usize = 30;
const MOST_LISTED: usize = 500;

pub(super) fn summary(study: &Study, route: &Route) -> Summary {
    let grammar = study.grammar();
    let size = grammar.productions().len();
    let verdict_of = |(key, label): (&str, &str)| match size > if key == "lr1" { MIDDLING } else { LARGE } {
        true => Verdict { choice: Choice::new(label, way_in(key)), pending: Some(key.to_owned()) },
        false => Verdict { choice: verdict(study, key), pending: None },
    };
    let classes = [("ll1", "LL(1)")].into_iter().chain(LrMethod::ALL.map(|method| (method.key(), method.label())));
    let terminals = cut(grammar.terminals().map(|terminal| study.symbol(terminal)), " ", 16);
    let mut facts = vec![rich![count(size, "production"), " · start ", study.symbol(grammar.start())]];
    facts.extend((!terminals.is_empty()).then(|| rich!["Terminals ", terminals]));
    Summary {
        facts,
        listing: Some(listing(study)),
        verdicts: classes.map(verdict_of).collect(),
        input_verdict: input_verdict(study, route),
        stages: views::stages(route),
        more: views::more(study, route),
        controls: views::controls(study, route),
    }
}

fn listing(study: &Study) -> Listing {
    let productions = study.grammar().productions();
    let width = productions.len().min(MOST_LISTED).to_string().len();
    let left_out = productions.len().checked_sub(MOST_LISTED).filter(|&more| more > 0);
    let lines = productions.take(MOST_LISTED).map(|(id, _)| {
        Line::from(rich![Rich::quiet(format!("{:>width$} ", id.index())), study.production(id)])
            .linked(Link::key(production_key(id)))
    });
    let title = if study.ebnf.is_empty() { "Numbered productions" } else { "As a plain grammar" };
    let more = left_out.map(|more| Line::from(format!("and {} more", number(more))));
    Listing { title: title.to_owned(), lines: lines.chain(more).collect() }
}

fn way_in(key: &str) -> Change {
    result_of(if key == "ll1" { "ll1" } else { "lr-table" }).set("method", key)
}

pub(super) fn verdict(study: &Study, key: &str) -> Choice {
    let (class, standing) = match LrMethod::from_key(key) {
        Some(method) => (method.label(), study.tables.lr(method)),
        None => ("LL(1)", study.tables.ll1()),
    };
    let (label, tone, hint) = match standing {
        Err(limit) => (format!("? {class}"), Tone::Plain, format!("Not known. {limit}")),
        Ok(Standing { conflicts: 0, uses_precedence: false, .. }) => {
            (format!("✓ {class}"), Tone::Good, format!("The {class} table has no conflict."))
        }
        Ok(Standing { conflicts: 0, .. }) => (
            format!("✓ {class} by precedence"),
            Tone::Good,
            format!("Precedence settles every conflict of the {class} table."),
        ),
        Ok(Standing { conflicts, .. }) => {
            let amount = if key == "ll1" { count(conflicts, "conflict") } else { number(conflicts) };
            (
                format!("✕ {class} · {amount}"),
                Tone::Conflict,
                format!("The {class} table has {}.", count(conflicts, "conflict")),
            )
        }
    };
    Choice::new(label, way_in(key)).toned(tone).hinted(hint)
}

fn input_verdict(study: &Study, route: &Route) -> Option<Choice> {
    if route.input().is_empty() && study.grammar().productions().len() > LARGE {
        return None;
    }
    let accepted = study.is_sentence(&Input::of_route(study, route).ok()?)?;
    // An empty box is more often unused than meant as ε.
    (accepted || !route.input().is_empty() || route.view == "parse")
        .then(|| Choice::acceptance(accepted, result_of("parse")))
}
