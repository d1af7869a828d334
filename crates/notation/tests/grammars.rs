use parsewalk_engine::grammar::{Associativity, Grammar, Level, Rule, Word};
use parsewalk_notation::{
    Construct, Diagnostic, Edit, Role, Severity, read_grammar, read_sentence, read_sentential_form, write_grammar,
};

fn grammar(text: &str) -> Grammar {
    read_grammar(text).into_result().expect(text).grammar
}

/// The productions, with terminals as they are and nonterminals in brackets.
fn productions(text: &str) -> String {
    let word = |word: &Word| match word {
        Word::Terminal(name) => format!(" {name}"),
        Word::Nonterminal(name) => format!(" <{name}>"),
    };
    let rule = |rule: &Rule| format!("{}:{}", rule.head, rule.body.iter().map(word).collect::<String>());
    grammar(text).rules().iter().map(rule).collect::<Vec<_>>().join(" / ")
}

fn remark(text: &str, words: &str) -> Diagnostic {
    let all = read_grammar(text).diagnostics;
    all.iter().find(|remark| remark.message.contains(words)).unwrap_or_else(|| panic!("{text}: {all:#?}")).clone()
}

/// The text after a click on the fix of the remark with these words.
fn fixed(text: &str, words: &str) -> String {
    let Edit::Replace { span, text: new } = remark(text, words).fix.unwrap().edit else { panic!("not a replacement") };
    [&text[..span.start], &new, &text[span.end..]].concat()
}

#[test]
fn every_style_gives_the_same_grammar() {
    let plain = grammar("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id");
    for text in [
        "E->E+T|T\rT->T*F|F\rF->(E)|id",
        "1. E → E + T\n2)   | T\n(3) T ⟶ T * F\n4 T --> F\n• F => ( E ) | id",
        "E → E + T  (1)\nE → T  (2)\nT → T * F  (3)\n | F  (4)\nF → ( E ) | id  (5)",
        "<E> ::= <E>+<T>\n    | <T>\n\n⟨T⟩ ::= <T> * <F> |\n <F>\n<F> ::= (<E>) | id\n",
        "E\n  : E '+' T\n  | T\n  ;\nT = T'*'F | F ; F = '('\nE ')' | id ; // operands\n",
        "# sums\nE -> E \"+\" T | T . T -> T * F | F.\nF -> /* a\nb */ ( E ) | id .\n",
        "\u{feff}𝐸\u{a0}→\u{a0}𝐸 “+” T ∣ T\r\nT → T ∗ F | F\r\nF → ‘(’ E ’)’ | id\r\n",
        "Ann's homework\nGrammar: sums\nG = (V, Σ, P, E)\nE → E + T | T, T → T * F | F; F → (E) | id",
        "< E > ::= < E > + < T > | < T >\n< T > ::= <T> * < F > | < F >\n< F > ::= ( < E > ) | id",
        "%token id\n%%\nE : E '+' T | T\nT : T '*' F | F ; F : '(' E ')' ; | id",
    ] {
        assert_eq!(grammar(text), plain, "{text}");
    }
}

#[test]
fn symbols_end_where_they_were_meant_to() {
    for (text, meaning) in [
        ("S -> iEtSS’ | EPS\nS′ -> eS |\nE -> <empty>", "S: i <E> t <S> <S'> / S: / S': e <S> / S': / E:"),
        (
            "S -> ifSthenS | 0S1 | ids | A1A\nA -> ''\nA1 -> λ",
            "S: if <S> then <S> / S: 0 <S> 1 / S: i d s / S: <A1> <A> / A: / A1:",
        ),
        ("S -> IF E THEN S | VAR := E ;\nE -> E||E-1", "S: IF <E> THEN <S> / S: VAR := <E> ; / E: <E> || <E> - 1"),
        ("a-list -> a-list-a | end-of | a-list , a", "a-list: a-list-a / a-list: end-of / a-list: <a-list> , a"),
        ("%symbols letters\nS -> ab", "S: a b"),
        ("%symbols words\nS -> aSb", "S: aSb"),
        ("if -> 'if' '|' \"->\" '\\'' '\\' 'ε' <a b>", "if: if | -> ' \\ ε a b"),
        ("E -> λ x . E | E<E | E%E", "E: λ x . <E> / E: <E> < <E> / E: <E> % <E>"),
        ("S' -> S$\nS -> a '$'", "S': <S> / S: a $"),
        ("S -> $ a $", "S: $ a $"),
    ] {
        assert_eq!(productions(text), meaning, "{text}");
    }
}

#[test]
fn ebnf_becomes_helpers() {
    let text = "%ebnf\ne -> t { (+ | -) t }\nt -> ( e ) | [ s ] d+ (x y)?";
    assert_eq!(
        productions(text),
        "e: <t> <e_rep> / t: ( <e> ) / t: <t_opt> d <t_rep> <t_opt2> / e_group: + / e_group: - / \
         e_rep: <e_group> <t> <e_rep> / e_rep: / t_opt: s / t_opt: / t_rep: d <t_rep> / t_rep: / t_opt2: x y / t_opt2:"
    );
    let read = read_grammar(text).value.unwrap();
    assert_eq!(read.ebnf[1], (read.grammar.nonterminal_named("e_rep").unwrap(), Construct::Repetition));
    assert_eq!(&text[read.production_spans[1].range()], "t { (+ | -) t }");
    let nested = |depth| format!("%ebnf\nS -> {} a {}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(grammar(&nested(250)).nonterminals().len(), 251);
    assert_eq!(remark(&nested(251), "250").severity, Severity::Error);
}

#[test]
fn a_bison_file_keeps_only_its_grammar() {
    let text = r#"%{ /* } %% */ char *s = "%}"; %}
%define api.value.type {struct { int a; }}
%token <std::pair<int, int>> NUM 300 _("number") END 0 "end" a
%left '-' "number"
%precedence NEG
%start top
%%
e[sum] : e[left] '-' { f('}', "{"); } e { $$ = 1'000; } | '-' e %prec NEG | "number" | a 'a' '\n' %dprec 2 ;
top : e "end" | %empty { }
%%
int main(void) { return '; }
"#;
    assert_eq!(productions(text), "$@1: / e: <e> - <$@1> <e> / e: - <e> / e: NUM / e: a 'a' \\n / top: <e> / top:");
    let read = grammar(text);
    assert_eq!((read.name(read.start()), &read.levels()[0].names[1][..]), ("top", "NUM"));
    assert_eq!(read.rules()[2].precedence_of.as_deref(), Some("NEG"));
    assert_eq!(grammar(&write_grammar(&read)), read);
}

#[test]
fn jflap_grammars_are_read_and_other_files_refused() {
    let file = |kind: &str, left: &str| {
        format!(
            "\n<?xml version=\"1.0\"?><structure><type>{kind}</type><production><left>{left}</left><right>a&lt;S</right></production><production><left>S</left><right>λ</right></production></structure>"
        )
    };
    assert_eq!(productions(&file("grammar", "S")), "S: a < <S> / S:");
    for (text, cause) in [
        (file("grammar", "aS"), "unrestricted"),
        (file("turing", "S"), "Turing"),
        (file("grammar", "<S"), "not well-formed"),
        (file("grammar", &"<a>".repeat(9000)), "250"),
        ("<!DOCTYPE a [<!ENTITY b \"c\">]><structure/>".into(), "entities"),
    ] {
        assert_eq!(remark(&text, cause).severity, Severity::Error);
    }
}

#[test]
fn all_errors_come_with_their_place() {
    let text = "S -> a B\nB b c\nB -> ε | \"b\n-> d\nA B -> c\n%strat S";
    let errors = read_grammar(text).diagnostics.into_iter().filter(|remark| remark.severity == Severity::Error);
    let places: Vec<_> = errors.map(|error| error.span.unwrap().line_column(text)).collect();
    assert_eq!(places, [(2, 1), (3, 10), (4, 1), (5, 1), (6, 1)]);
}

#[test]
fn doubts_come_with_a_fix() {
    assert_eq!(fixed("S -> a S b | ab", "one terminal"), "S -> a S b | a b");
    assert_eq!(fixed("Expr -> Exp + a | a", "did you mean `Expr`"), "Expr -> Expr + a | a");
    assert_eq!(fixed("e -> t (+ | -) t", "%ebnf"), "%ebnf\ne -> t (+ | -) t");
    assert_eq!(productions(&fixed("S -> aS", "split into letters")), "S: aS");
    assert_eq!(productions(&fixed("S -> ab", "one symbol")), "S: a b");
    assert_eq!(productions(&fixed("S -> a\n  b", "indented")), "S: a / S: b");
    for (text, words) in [
        ("P -> m # the base case", "`#`"),
        ("%ebnf\ne = t , { '+' , t } ;", "commas"),
        ("P -> n Zed", "`Zed` has no rule"),
        ("P -> P m", "language is empty"),
        ("P -> m\nQ -> n", "`Q` is unreachable"),
        ("P -> m | m", "duplicate"),
        ("P -> Q Q | m\nQ -> P | ε", "cyclic"),
    ] {
        assert_eq!(remark(text, words).severity, Severity::Warning);
    }
    assert_eq!(read_grammar("stmt -> if expr then stmt | ID := expr\nexpr -> id | ( expr )").diagnostics, []);
}

#[test]
fn habits_from_elsewhere_are_questioned() {
    assert_eq!(fixed("<d> ::= var <var>\n<var> ::= a", "without brackets"), "<d> ::= 'var' <var>\n<var> ::= a");
    assert_eq!(fixed("D -> 0 | 1 | ... | 4", "and so on"), "D -> 0 | 1 | 2 | 3 | 4");
    assert_eq!(fixed("D -> 0..2", "and so on"), "D -> 0 | 1 | 2");
    assert_eq!(productions(&fixed("e: e '+' 'n' { $$ = $1 + $3; } | 'n' ;", "%%")), productions("e: e '+' n | n ;"));
    assert_eq!(productions(&fixed("S_1 -> aS_1b | c", "one symbol")), productions("S_1 -> a S_1 b | c"));
    assert_eq!(fixed("S -> aSb | lambda", "empty string"), "S -> aSb | ε");
    for (text, words) in [
        ("S -> A B,\nA -> a,\nB -> b", "commas"),
        ("%ebnf\ns = 'a' ( 'b' 'c' ) 'd' .", "group only"),
        ("%ebnf\nlist : x (',' x) * ;", "against its operand"),
    ] {
        assert!(remark(text, words).span.is_some());
    }
    assert_eq!(read_grammar("%ebnf\ne = t { ( + | - ) t } | '(' e ')'\nt = n .. n | ( 'x' t )*").diagnostics, []);
}

#[test]
fn symbols_are_coloured() {
    let roles: Vec<_> = read_grammar("S -> aS // more").highlights.iter().map(|highlight| highlight.role).collect();
    assert_eq!(roles, [Role::Nonterminal, Role::Notation, Role::Terminal, Role::Nonterminal, Role::Skipped]);
}

#[test]
fn sentences_split_by_longest_match() {
    let grammar = grammar("E' -> if E' | E' <= E' | E' < E' | E' - E' | id | num");
    let names = |text: &str| {
        let tokens = read_sentence(&grammar, text).unwrap().tokens;
        tokens
            .iter()
            .map(|token| token.terminal.map_or("?", |terminal| grammar.name(terminal)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(names("if iffy<=3.5<ifid $"), "if id <= num < if id");
    assert_eq!(names("x # 2 − '<'"), "id ? num - <");
    assert_eq!(names(" ε "), "");
    let form = read_sentential_form(&grammar, "E’<x").unwrap();
    assert_eq!(form[0].symbol, Some(grammar.start().into()));
    assert_eq!(read_sentence(&grammar, &"<".repeat(100_000)).unwrap().tokens.len(), 100_000);
    assert!(read_sentence(&grammar, &"<".repeat(100_001)).unwrap_err().message.contains("100,000"));
}

#[test]
fn a_printed_grammar_reads_back() {
    let awkward = [
        "S", "A", "S'", "A1", "aSb", "a", "id", "a b", "a-b", "1", "ε", "ϵ", "eps", "λ", "λx", "empty", "$", "|", "||",
        "->", "→", ":", "=", ";", ".", ",", "(", ")", "{", "<", ">", "<a>", "'", "\"", "'\"", "\\", "\\n", "\n", " ",
        "#", "//", "/*", "%", "%%", "%prec", "E’", "−", "$@1", "é", "`",
    ];
    let mut random = fastrand::Rng::with_seed(7);
    for round in 0..4000 {
        let pick = |random: &mut fastrand::Rng, among: usize| awkward[random.usize(..among)].to_owned();
        let all = awkward.len();
        let heads: Vec<String> = (0..3).map(|_| pick(&mut random, if round % 2 == 0 { 4 } else { all })).collect();
        let mut rules = Vec::new();
        for _ in 0..random.usize(..5) {
            let body = (0..random.usize(..4)).map(|_| match random.usize(..8) {
                head @ 0..3 => Word::Nonterminal(heads[head].clone()),
                _ => Word::Terminal(pick(&mut random, all)),
            });
            let body = body.collect();
            let mut rule = Rule::new(&heads[random.usize(..3)], body);
            rule.precedence_of = (random.u8(..8) == 0).then(|| pick(&mut random, all));
            rules.push(rule);
        }
        let levels = [Level { associativity: Associativity::Right, names: vec![pick(&mut random, all)] }];
        let original = Grammar::new(&heads[0], &rules, &levels[..random.usize(..2)]);
        let text = write_grammar(&original);
        assert_eq!(grammar(&text), original, "{text}");
    }
}

#[test]
fn a_grammar_that_is_augmented_already_is_told_so() {
    assert_eq!(fixed("(0) E' -> E $\r\n(1) E -> E + id | id", "augmented"), "(1) E -> E + id | id");
    assert_eq!(remark("S' -> S; S -> a\nS -> b", "augmented").fix, None);
    for text in ["S' -> S | b\nS -> a", "S' -> S\nS -> a S' | b", "P -> S\nS -> a", "S' -> S b\nS -> a"] {
        assert_eq!(read_grammar(text).diagnostics, [], "{text}");
    }
}
