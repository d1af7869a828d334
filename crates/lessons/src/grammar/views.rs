//! The views of the Grammar tab: their menus, their options and their lessons.

use std::rc::Rc;

use parsewalk_engine::bottomup::LrMethod;
use parsewalk_figure::Change;
use parsewalk_notation::Route;

use super::choices::Choices;
use super::input::RECOVERIES;
use super::{Study, sets};
use crate::automata::linear::ToMachine;
use crate::lesson::{Built, built, option, select, stage};
use crate::lexer::feeding;
use crate::pushdown::construction::Building;
use crate::session::unknown_view;
use crate::{Choice, Control, bottomup, topdown};

const AUTOMATA: &[(&str, &str)] = &[("lr0", "LR(0) items"), ("lalr1", "LALR(1) items"), ("lr1", "LR(1) items")];
const LR_METHODS: &[(&str, &str)] = &[("lr0", "LR(0)"), ("slr1", "SLR(1)"), ("lalr1", "LALR(1)"), ("lr1", "LR(1)")];
const PARSERS: &[(&str, &str)] =
    &[("ll1", "LL(1)"), ("lr0", "LR(0)"), ("slr1", "SLR(1)"), ("lalr1", "LALR(1)"), ("lr1", "LR(1)")];

/// The route's LR method, or else SLR(1) if that has no conflict, or else LALR(1).
fn lr_method(study: &Study, route: &Route) -> LrMethod {
    route.get("method").and_then(LrMethod::from_key).unwrap_or_else(|| {
        let is_enough = study.tables.lr(LrMethod::Slr1).is_ok_and(|slr| slr.conflicts == 0);
        if is_enough { LrMethod::Slr1 } else { LrMethod::Lalr1 }
    })
}

/// The route's parser, or else the simplest that suits the grammar.
fn parser(study: &Study, route: &Route) -> &'static str {
    match PARSERS.iter().find(|&&(key, _)| route.get("method") == Some(key)) {
        Some(&(key, _)) => key,
        None if study.tables.ll1().is_ok_and(|ll1| ll1.conflicts == 0) => "ll1",
        None => lr_method(study, route).key(),
    }
}

pub(super) fn stages(route: &Route) -> Vec<Choice> {
    let mut parse = stage(route, "parse", "Parse");
    if route.view == "ll1" {
        parse.change = parse.change.set("method", "ll1");
    }
    let tables =
        [("sets", "FIRST, FOLLOW"), ("ll1", "LL(1)"), ("lr-automaton", "LR automaton"), ("lr-table", "LR table")];
    tables.into_iter().map(|(view, label)| stage(route, view, label)).chain([parse]).collect()
}

pub(super) fn more(study: &Study, route: &Route) -> Vec<(String, Vec<Choice>)> {
    let machines = [("grammar-nfa", "To an NFA"), ("grammar-pda", "To a PDA")];
    let machines = machines.into_iter().map(|(view, label)| stage(route, view, label));
    vec![("Machines".to_owned(), machines.chain(feeding::menu(study.grammar(), route)).collect())]
}

pub(super) fn controls(study: &Study, route: &Route) -> Vec<Control> {
    let mut controls = match route.view.as_str() {
        "lr-automaton" => vec![select("Items", "method", option(route, "method", AUTOMATA), AUTOMATA)],
        "lr-table" => vec![select("Method", "method", lr_method(study, route).key(), LR_METHODS)],
        "parse" => vec![
            select("Method", "method", parser(study, route), PARSERS),
            select("On an error", "recover", option(route, "recover", RECOVERIES), RECOVERIES),
        ],
        _ => Vec::new(),
    };
    if matches!(route.view.as_str(), "ll1" | "lr-table" | "parse") && !Choices::of_route(route).is_empty() {
        controls.push(Control::Button(Choice::new(
            "Forget my choices",
            Change::default().unset("choose").set("step", "end"),
        )));
    }
    controls.extend(feeding::field(route));
    controls
}

pub(super) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    match route.view.as_str() {
        "sets" => built(sets::Passes::new(study)),
        "ll1" => built(topdown::table::Filling::new(study, route)?),
        "lr-automaton" => match option(route, "method", AUTOMATA) {
            "lalr1" => built(bottomup::merge::Merging::new(study)?),
            "lr1" => built(bottomup::automaton::Collection::new(study, LrMethod::Lr1)?),
            _ => built(bottomup::automaton::Collection::new(study, LrMethod::Lr0)?),
        },
        "lr-table" => built(bottomup::table::Filling::new(study.clone(), lr_method(&study, route), route)?),
        "parse" => match LrMethod::from_key(parser(&study, route)) {
            Some(method) => built(bottomup::trace::Trace::new(study, method, route)?),
            None => built(topdown::trace::Trace::new(study, route)?),
        },
        "grammar-nfa" => built(ToMachine::new(study)?),
        "grammar-pda" => built(Building::of_grammar(study, route)),
        view => Err(unknown_view(view)),
    }
}
