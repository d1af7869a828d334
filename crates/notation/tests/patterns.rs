use parsewalk_engine::regular::{CharSet, Node, NodeId, Regex};
use parsewalk_notation::{Edit, Plus, charset_label, read_pattern, write_pattern};

fn reprinted(text: &str, plus: Option<Plus>) -> String {
    write_pattern(&read_pattern(text, plus).into_result().unwrap().regex)
}

/// The column and the message of the first error.
fn refusal(text: &str) -> (usize, String) {
    let error = read_pattern(text, None).into_result().unwrap_err();
    (error.span.unwrap().line_column(text).1, error.message)
}

#[test]
fn patterns_read_as_meant() {
    for (text, meaning) in [
        ("(ab+a)*", "(ab|a)*"),
        ("a+b+", "a+b+"),
        ("[0-9]+x", "[0-9]+x"),
        ("[01]* + 1?", "[01]*|1?"),
        ("‘0’+‘1’|a⁺b", "0|1|a+b"),
        ("a^* ∪ b^+", "a*|b+"),
        ("\"a b\"* λ ∅ ''", "(a[ ]b)*ε∅ε"),
        ("^a|(^b$)$", "a|b"),
        ("(?:a){2}b{,3}c{4, }", "a{2}b{0,3}c{4,}"),
        ("[]a–c-][^[:digit:]]\\d\\x41\\u{3b5}", "[\\-\\]a-c][^0-9][0-9]A\\ε"),
        ("<structure><type>re</type><expression>(a+!)*.&lt;</expression></structure>", "(a|ε)*\\.\\<"),
    ] {
        assert_eq!(reprinted(text, None), meaning, "{text}");
    }
    assert_eq!(reprinted("a+b", Some(Plus::Repeat)), "a+b");
    assert_eq!(reprinted("a?+b", Some(Plus::Union)), "a?|b");
}

#[test]
fn the_other_reading_of_plus_is_offered() {
    let fix = read_pattern("a+b", None).diagnostics.remove(0).fix.unwrap();
    assert_eq!(fix.edit, Edit::Set { key: "plus".into(), value: "repeat".into() });
    assert!(read_pattern("a+", None).diagnostics.is_empty());
}

#[test]
fn errors_point_at_their_place() {
    for (text, column, word) in [
        ("ε(b|c", 2, "not closed"),
        ("ab)", 3, "closes nothing"),
        ("a|*", 3, "nothing before"),
        ("(a)\\1", 4, "backreference"),
        ("a(?=b)", 2, "Look-around"),
        ("a[z-b]", 3, "backwards"),
        ("a{3,2}", 2, "smaller"),
        ("a^2", 2, "anchors"),
        ("(a$)*", 3, "anchors"),
        ("a'b", 2, "quotation"),
        ("(a{1000}){1000}", 1, "200,000"),
        ("", 1, "no pattern"),
    ] {
        let (found, message) = refusal(text);
        assert!(found == column && message.contains(word), "{text}: {found}: {message}");
    }
    assert_eq!(read_pattern("*a\\q)", None).diagnostics.len(), 3);
}

#[test]
fn what_may_have_been_meant_otherwise_gets_a_remark_with_a_fix() {
    for (text, meant) in [
        ("a|'*'+'/'", "a|\\*+/"),
        ("(a+b+c)+", "(a|b|c)+"),
        ("a|∈", "a|ε"),
        ("(eps|a)b", "(ε|a)b"),
        ("(a|b)·a", "(a|b)a"),
        ("(a U b)*", "(a|b)*"),
        ("Σ*a", ".*a"),
        ("Ø|a", "∅|a"),
        ("a²", "a{2}"),
        ("(0|1|...|9)*", "(0|1|[1-9]|9)*"),
        ("a | b | … | z", "a|b|[b-z]|z"),
    ] {
        let remarks = read_pattern(text, None).diagnostics;
        assert_eq!(remarks.len(), 1, "{text}");
        let Edit::Replace { span, text: sign } = &remarks[0].fix.as_ref().unwrap().edit else { panic!("{text}") };
        assert_eq!(reprinted(&[&text[..span.start], sign, &text[span.end..]].concat(), None), meant);
    }
    for text in ["'*' + '/'", "[a-z]+x+", "steps|aUb", "'·'|[Σ]|\\∈", "a|ɛ"] {
        assert_eq!(read_pattern(text, None).diagnostics, [], "{text}");
    }
}

#[test]
fn nesting_stops_at_the_limit() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(reprinted(&nested(250), None), "a");
    assert!(refusal(&nested(251)).1.contains("250"));
}

#[test]
fn spans_cover_each_sub_expression() {
    let text = "(a|b)*c";
    let spans = read_pattern(text, None).value.unwrap().spans;
    let parts: Vec<_> = spans.iter().map(|span| &text[span.range()]).collect();
    assert_eq!(parts, ["a", "b", "a|b", "(a|b)*", "c", text]);
}

#[test]
fn labels_use_ranges() {
    let set = CharSet::from_ranges([('a', 'z'), ('0', '1'), (' ', ' ')]);
    assert_eq!(charset_label(&set), "␣, 0, 1, a–z");
    assert_eq!(charset_label(&CharSet::single('a').complement()), "not a");
    assert_eq!(charset_label(&CharSet::from_ranges([('*', '*'), ('/', '/')]).complement()), "not {*, /}");
}

fn random_node(regex: &mut Regex, random: &mut fastrand::Rng, depth: u32) -> NodeId {
    let awkward: Vec<char> = "ab+*|()[]{}^$.\\-–:'\"“εɛ∅<\n \u{a0}\0\u{301}😀\u{10ffff}".chars().collect();
    let mut character = || awkward[random.usize(..awkward.len())];
    let (one, range) = (character(), (character(), character()));
    let (choice, min, more) = (random.u32(..if depth == 0 { 5 } else { 13 }), random.u32(..3), random.u32(..3));
    let mut inner = || random_node(regex, random, depth - 1);
    let node = match choice {
        0 if min == 0 => Node::Nothing,
        0 => Node::Epsilon,
        1 | 2 => Node::Set(CharSet::single(one)),
        3 => Node::Set(CharSet::from_ranges([(one, one), range])),
        4 => Node::Set(CharSet::from_ranges([(one, one), range]).complement().union(&CharSet::single('z'))),
        5 | 6 => Node::Concat(inner(), inner()),
        7 | 8 => Node::Union(inner(), inner()),
        9 => Node::Star(inner()),
        10 => Node::Plus(inner()),
        11 => Node::Optional(inner()),
        _ => Node::Repeat { inner: inner(), min, max: more.checked_sub(1).map(|more| min + more) },
    };
    regex.push(node)
}

fn structure(regex: &Regex, id: NodeId) -> String {
    let operands: Vec<_> = regex.node(id).children().map(|child| structure(regex, child)).collect();
    match regex.node(id) {
        Node::Set(set) => format!("{set:?}"),
        Node::Repeat { min, max, .. } => format!("{min} {max:?} {operands:?}"),
        node => format!("{:?}({})", std::mem::discriminant(node), operands.join(" ")),
    }
}

#[test]
fn a_printed_pattern_reads_back() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let mut regex = Regex::default();
        let root = random_node(&mut regex, &mut random, 4);
        let text = write_pattern(&regex);
        let read = read_pattern(&text, Some(Plus::Repeat)).into_result().expect(&text).regex;
        assert_eq!(structure(&read, read.root().unwrap()), structure(&regex, root), "{text}");
    }
}
