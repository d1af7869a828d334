//! A lexer in front of a parser. On a grammar's views, the parameter `tokens` holds the token rules.

use parsewalk_engine::grammar::{Grammar, Rule, Word};
use parsewalk_figure::Change;
use parsewalk_notation::{Diagnostic, Route, Sentence, TokenRules, read_token_rules, write_grammar};

use crate::lesson::result_of;
use crate::{Choice, Control, Field};

fn rules_text(route: &Route) -> Option<&str> {
    route.get("tokens").filter(|text| !text.trim().is_empty())
}

/// The input as the route's token rules cut it, if it has any.
pub(crate) fn sentence(grammar: &Grammar, route: &Route, input: &str) -> Option<Result<Sentence, Diagnostic>> {
    let cut = read_token_rules(rules_text(route)?).into_result().and_then(|rules| rules.sentence(grammar, input));
    Some(cut.map_err(|error| Diagnostic::error(format!("Token rules: {}", error.message))))
}

/// The way to token rules, for a menu; with them, the way to watch them and the way to do without.
pub(crate) fn menu(grammar: &Grammar, route: &Route) -> Vec<Choice> {
    let Some(rules) = route.get("tokens") else {
        return vec![Choice::new(
            "Take the input from a lexer",
            result_of("parse").set("tokens", starter_rules(grammar)),
        )];
    };
    vec![
        Choice::new(
            "Watch the lexer",
            result_of("scan").set("src", rules).set("grammar", route.source()).unset("tokens"),
        ),
        Choice::new("Do without the lexer", Change::default().unset("tokens").set("step", "end")),
    ]
}

/// The box for the token rules, if the route has any.
pub(crate) fn field(grammar: &Grammar, route: &Route) -> Option<Control> {
    route.get("tokens")?;
    let mut field = Field::lines("Token rules", "tokens", "num: [0-9]+");
    if let Some(reading) = rules_text(route).map(read_token_rules) {
        (field.highlights, field.diagnostics) = (reading.highlights, reading.diagnostics);
        field.diagnostics.extend(reading.value.iter().flat_map(|rules| rules.unmet_terminals(grammar)));
    }
    Some(Control::Field(field))
}

/// Back to the grammar that the lexer came from, or else to one that takes any tokens, to be edited.
pub(super) fn to_parser(rules: &TokenRules, route: &Route) -> Change {
    let grammar = route.get("grammar").map_or_else(|| starter_grammar(rules), str::to_owned);
    result_of("parse").set("src", grammar).set("tokens", route.source()).unset("grammar").unset("keywords")
}

fn starter_grammar(rules: &TokenRules) -> String {
    let mut names: Vec<&str> = rules.rules.iter().filter(|rule| !rule.skip).map(|rule| rule.name.as_str()).collect();
    names.dedup();
    let [text, token] = ["text", "token"].map(|name| Word::Nonterminal(name.to_owned()));
    let mut productions = vec![Rule::new("text", vec![token, text]), Rule::new("text", Vec::new())];
    productions.extend(names.into_iter().map(|name| Rule::new("token", vec![Word::Terminal(name.to_owned())])));
    write_grammar(&Grammar::new("text", &productions, &[]))
}

/// Rules under which the grammar reads what it read without them. A token whose rule is named after no terminal is
/// the terminal that its text spells.
fn starter_rules(grammar: &Grammar) -> String {
    let (mut literals, mut classes) = (Vec::new(), String::new());
    for name in grammar.terminals().map(|terminal| grammar.name(terminal)) {
        match name.to_lowercase().as_str() {
            "id" | "identifier" => classes += &format!("{name}: [a-zA-Z_]\\w*\n"),
            "num" | "int" | "number" => classes += &format!("{name}: \\d+\n"),
            _ => literals.push(format!("{name:?}")),
        }
    }
    let literals = if literals.is_empty() { String::new() } else { format!("LITERAL: {}\n", literals.join("|")) };
    format!("{literals}{classes}skip: \\s+\n")
}
