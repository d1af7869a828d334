use parsewalk_engine::regular::CharSet;
use parsewalk_notation::{Edit, Severity, TokenRules, read_grammar, read_token_rules};

const RULES: &str = "letter = [a-z] // lower case\ndigit = [0-9] # one digit\nIF: if\nID: letter (letter | {digit})*\nNUM: digit+\nOP: [-+*/()]\nskip: [ \\t\\n]+\nskip: \"//\" [^\\n]*";

fn rules(text: &str) -> TokenRules {
    read_token_rules(text).into_result().unwrap()
}

fn scanned(text: &str, input: &str) -> String {
    let rules = rules(text);
    let lexemes = rules.tokens(input).unwrap();
    lexemes
        .iter()
        .map(|lexeme| format!("{}:{}", rules.kind(lexeme), &input[lexeme.start..lexeme.end]))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    assert_eq!(scanned(RULES, "if iffy+x1 é 003 // end"), "IF:if ID:iffy OP:+ ID:x1 error:é NUM:003");
}

#[test]
fn without_tokens_the_unused_definitions_are_the_tokens() {
    let slides = "Integer = digit⁺\ndigit = ‘0’+‘1’\nName = 'a'('a' + digit)*";
    assert_eq!(scanned(slides, "10a1"), "Integer:10 Name:a1");
}

#[test]
fn faults_are_shown_at_their_place() {
    for (text, severity, place, words) in [
        ("a = x {b}\nb = a | y\nT: a", Severity::Error, (2, 5), "cyclic"),
        ("T: 0 {digit}", Severity::Error, (1, 6), "no definition"),
        ("a = x\na = y", Severity::Error, (2, 1), "twice"),
        ("T: x\nU x", Severity::Error, (2, 1), "Expected a token"),
        ("digit = [0-9]\nT: digt+", Severity::Warning, (2, 4), "did you mean `digit`"),
        ("T: a*", Severity::Warning, (1, 4), "empty string"),
        ("A: a\nB: b\nC: a|b", Severity::Warning, (3, 1), "`C` can never win"),
    ] {
        let found = read_token_rules(text).diagnostics.remove(0);
        assert!(found.message.contains(words), "{text}: {found:?}");
        assert_eq!((found.severity, found.span.unwrap().line_column(text)), (severity, place), "{text}");
    }
    assert_eq!(read_token_rules(RULES).diagnostics, []);
}

#[test]
fn a_shadowed_rule_can_be_moved_up() {
    let fix = read_token_rules("ID: [a-z]+\nIF: 'if'").diagnostics.remove(0).fix.unwrap();
    assert!(matches!(fix.edit, Edit::Replace { text, .. } if text == "IF: 'if'\nID: [a-z]+"));
}

#[test]
fn definitions_that_double_are_refused() {
    let doubling: String = (1..60).map(|level| format!("d{level} = d{0} d{0}\n", level - 1)).collect();
    assert!(read_token_rules(&format!("d0 = a\n{doubling}")).into_result().unwrap_err().message.contains("200,000"));
}

#[test]
fn edges_take_the_names_of_definitions() {
    let label = |ranges: &[(char, char)]| rules(RULES).label(&CharSet::from_ranges(ranges.iter().copied()));
    assert_eq!(label(&[('0', '9'), ('a', 'z'), ('_', '_')]), "letter, digit, _");
    assert_eq!(label(&[('a', 'h'), ('j', 'z')]), "letter but i");
    assert_eq!(label(&[('a', 'c')]), "a–c");
}

#[test]
fn tokens_feed_a_grammar() {
    let grammar = read_grammar("E -> ( E ) | E + E | id | num").value.unwrap().grammar;
    let tokens = rules(RULES).sentence(&grammar, "(num + 47) *").unwrap().tokens;
    let names: Vec<_> =
        tokens.iter().map(|token| token.terminal.map_or("?", |terminal| grammar.name(terminal))).collect();
    assert_eq!(names, ["(", "id", "+", "num", ")", "?"]);
}

#[test]
fn a_terminal_that_no_token_can_be_is_pointed_out() {
    let rules = rules("NUMBER: [0-9]+\nID: [a-z]+\nOP: [+()]\nskip: [ ;]");
    let unmet = |text| {
        let warnings = rules.unmet_terminals(&read_grammar(text).value.unwrap().grammar);
        warnings.into_iter().map(|warning| warning.message).collect::<Vec<_>>()
    };
    assert_eq!(unmet("%left '^'\nE -> E + E | ( E ) | ( error ) | id | number"), [""; 0]);
    assert_eq!(
        unmet("E -> E * E | E ';' | id | num"),
        [
            "No token is the terminal `num`: no rule has that name, and that text is read as `id`.",
            "No token is the terminal `*`: no rule has that name or matches that text.",
            "No token is the terminal `;`: that text is skipped.",
        ]
    );
}

#[test]
fn habits_from_other_tools_are_read_or_questioned() {
    assert_eq!(scanned("NUM: [0-9]+ /* numbers */", "12"), "NUM:12");
    assert_eq!(scanned("if → if\nid → [a-z]+", "if"), "if:if");
    for (text, words) in [
        ("NUM: [0-9]+ return NUM;", "no action"),
        ("NUM: /[0-9]+/", "slashes"),
        ("NUM: '[0-9]+'", "no class"),
        ("NUM: (0-9)+", "not a range"),
        ("NUM: [0-9]+ (. [0-9]+)?", "any character"),
        ("NUM: digit+", "no definition"),
        ("KW: if then else", "a choice needs"),
        ("id = [a-z]+\nIF: if", "never used"),
        ("%%\n[0-9]+ { return NUM; }", "flex"),
    ] {
        assert!(read_token_rules(text).diagnostics.iter().any(|remark| remark.message.contains(words)), "{text}");
    }
    assert_eq!(read_token_rules("KW: if|then|end-if\nSEMI: ;\nNOTE: '#' .*\nOTHER: .").diagnostics, []);
}
