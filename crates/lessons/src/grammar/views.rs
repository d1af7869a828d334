//! The views of the Grammar tab: their menus, their options and their lessons.

use std::rc::Rc;

use parsewalk_engine::bottomup::LrMethod;
use parsewalk_figure::Change;
use parsewalk_notation::Route;

use super::choices::Choices;
use super::input::RECOVERIES;
use super::meaning::Abstraction;
use super::meaning::evaluation::Evaluation;
use super::parsed::Parsed;
use super::rewriting::{OPERATIONS, Rewriting};
use super::{Study, ambiguity, comparison, derivation, sentences, sets};
use crate::automata::to_machine::ToMachine;
use crate::lesson::{Built, built, option, select, stage};
use crate::lexer::feeding;
use crate::pushdown::construction::Building;
use crate::session::unknown_view;
use crate::{Choice, Control, bottomup, general, topdown};

const AUTOMATA: &[(&str, &str)] = &[("lr0", "LR(0) items"), ("lalr1", "LALR(1) items"), ("lr1", "LR(1) items")];
const LR_METHODS: &[(&str, &str)] = &[("lr0", "LR(0)"), ("slr1", "SLR(1)"), ("lalr1", "LALR(1)"), ("lr1", "LR(1)")];
const PARSERS: &[(&str, &str)] = &[
    ("ll1", "LL(1)"),
    ("lr0", "LR(0)"),
    ("slr1", "SLR(1)"),
    ("lalr1", "LALR(1)"),
    ("lr1", "LR(1)"),
    ("wp", "Weak prec."),
    ("descent", "Descent"),
    ("backtrack-limited", "First success"),
    ("backtrack", "Backtracking"),
    ("cyk", "CYK"),
    ("earley", "Earley"),
];

const MORE: &[(&str, &[(&str, &str)])] = &[
    (
        "The grammar",
        &[
            ("derive", "Derivations"),
            ("sentences", "Sentences and tests"),
            ("ast", "Abstract syntax"),
            ("evaluate", "Evaluation"),
            ("ambiguity", "Ambiguity"),
            ("compare", "Compare grammars"),
            ("transform", "Transformations"),
        ],
    ),
    (
        "Top-down",
        &[
            ("why-not-ll1", "Why not LL(1)"),
            ("llk", "LL(k)"),
            ("descent", "Recursive descent"),
            ("diagrams", "Transition diagrams"),
            ("generate", "Generate a parser"),
        ],
    ),
    (
        "Bottom-up",
        &[
            ("handles", "Handles"),
            ("shift-reduce", "Shift-reduce by hand"),
            ("conflicts", "Conflicts"),
            ("lr-compare", "Compare LR methods"),
            ("precedence", "Weak precedence"),
        ],
    ),
    (
        "Any grammar",
        &[("cyk", "CYK"), ("earley", "Earley"), ("repair", "Global correction"), ("work", "Work as input grows")],
    ),
];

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

fn recovers(parser: &str) -> bool {
    parser == "ll1" || LrMethod::from_key(parser).is_some()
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
    let machines = ("Machines".to_owned(), machines.chain(feeding::menu(study.grammar(), route)).collect());
    let group = |&(title, views): &(&str, &[(&str, &str)])| {
        (title.to_owned(), views.iter().map(|&(view, label)| stage(route, view, label)).collect())
    };
    MORE.iter().map(group).chain([machines]).collect()
}

pub(super) fn controls(study: &Study, route: &Route) -> Vec<Control> {
    let menu = |label, key, options| select(label, key, option(route, key, options), options);
    let mut controls = match route.view.as_str() {
        "lr-automaton" => vec![menu("Items", "method", AUTOMATA)],
        "lr-table" | "conflicts" => vec![select("Method", "method", lr_method(study, route).key(), LR_METHODS)],
        "derive" => vec![menu("Order", "order", derivation::ORDERS)],
        "sentences" => vec![sentences::field()],
        "compare" => comparison::controls(route),
        "transform" => vec![menu("Transformation", "op", OPERATIONS)],
        "llk" => vec![menu("Lookahead", "k", topdown::lookahead::LENGTHS)],
        "descent" => vec![menu("Mode", "method", topdown::descent::MODES)],
        "generate" => vec![menu("Language", "lang", topdown::generation::LANGUAGES)],
        "parse" if !recovers(parser(study, route)) => vec![select("Method", "method", parser(study, route), PARSERS)],
        "parse" => {
            vec![select("Method", "method", parser(study, route), PARSERS), menu("On an error", "recover", RECOVERIES)]
        }
        _ => Vec::new(),
    };
    if matches!(route.view.as_str(), "ll1" | "lr-table" | "parse") && !Choices::of_route(route).is_empty() {
        controls.push(Control::Button(Choice::new(
            "Forget my choices",
            Change::default().unset("choose").set("step", "end"),
        )));
    }
    controls.extend(feeding::field(study.grammar(), route));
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
        "parse" if route.get("recover") == Some("global") => general::correction::lesson(study, route),
        "parse" => match parser(&study, route) {
            "ll1" => built(topdown::trace::Trace::new(study, route)?),
            "wp" => built(bottomup::weak::trace::Trace::new(study, route)?),
            "cyk" => built(general::cyk::Triangle::new(study, route)?),
            "earley" => built(general::earley::Charting::new(study, route)?),
            other => match LrMethod::from_key(other) {
                Some(method) => built(bottomup::trace::Trace::new(study, method, route)?),
                None => topdown::descent::lesson(study, route),
            },
        },
        "derive" => derivation::lesson(study, route),
        "sentences" => built(sentences::Listing::new(study, route)),
        "ast" => {
            Parsed::lesson(&study, route, "Abstract syntax", &|parsed| built(Abstraction::new(study.clone(), parsed)))
        }
        "evaluate" => Parsed::lesson(&study, route, "Evaluation", &|parsed| {
            built(Evaluation::new(Abstraction::new(study.clone(), parsed)))
        }),
        "ambiguity" => ambiguity::lesson(study),
        "compare" => comparison::lesson(study, route),
        "transform" => built(Rewriting::of_route(study, route)?),
        "why-not-ll1" => topdown::diagnosis::lesson(study, route),
        "llk" => built(topdown::lookahead::LookingAhead::new(study, route)?),
        "descent" | "diagrams" => topdown::descent::lesson(study, route),
        "generate" => topdown::generation::lesson(study, route),
        "handles" => bottomup::handles::lesson(study, route),
        "shift-reduce" => built(bottomup::by_hand::ByHand::new(study, route)?),
        "conflicts" => bottomup::conflicts::lesson(study.clone(), lr_method(&study, route), route),
        "lr-compare" => built(bottomup::methods::Comparing::new(study)?),
        "precedence" => built(bottomup::weak::Relating::new(study)?),
        "repair" => general::correction::lesson(study, route),
        "cyk" => built(general::cyk::Triangle::new(study, route)?),
        "earley" => built(general::earley::Charting::new(study, route)?),
        "work" => general::work::lesson(study, route),
        "grammar-nfa" => built(ToMachine::new(study)?),
        "grammar-pda" => built(Building::of_grammar(study, route)),
        view => Err(unknown_view(view)),
    }
}
