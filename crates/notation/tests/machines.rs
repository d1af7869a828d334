use fastrand::Rng;
use parsewalk_engine::pushdown::{Acceptance, Pda, StackSymbol, Transition};
use parsewalk_engine::regular::{CharSet, Edge, Nfa, State, Tag};
use parsewalk_notation::*;

fn sketch(text: &str, pushdown: bool) -> Sketch {
    read_sketch(text, pushdown).into_result().expect(text)
}

fn labels(text: &str, pushdown: bool) -> Vec<String> {
    sketch(text, pushdown).edges.into_iter().map(|edge| edge.label).collect()
}

fn refusal(text: &str) -> ((usize, usize), String) {
    let error = read_machine(text).into_result().unwrap_err();
    (error.span.unwrap().line_column(text), error.message)
}

#[test]
fn every_style_gives_the_same_machine() {
    let plain = sketch("start: p\naccept: r\np, a -> p, q\np, b -> q\nq, ε -> r", false);
    for text in [
        "Sheet 2\nInitial state: p\nF = {r}\nΣ = {a, b}\nδ(p, a) = {p, q} // guess\nδ(p,b)=q\nδ(q, λ) = {r}\nδ(r, a) = ∅\nδ(r, b) = {}",
        "start: p; # here it begins\n1. p, a -> p, q.\n(2) δ(p, b) = {q}, δ(q, ε) = {r};\naccept: r # the end",
        "# comment\r\nstart: p\r\np,a→p\r\np, {a, b} → q\r\n(q, eps) -> 'r'\r\nfinal: r",
        "<structure><type>fa</type><state id='0' name='p'><initial/></state><state id='1' name='q'/><state id='7' name='r'><final/></state>\
         <transition><from>0</from><to>0</to><read>a</read></transition><transition><from>0</from><to>1</to><read>a</read></transition>\
         <transition><from>0</from><to>1</to><read>b</read></transition><transition><from>1</from><to>7</to></transition></structure>",
    ] {
        assert_eq!(sketch(text, false), plain, "{text}");
    }
}

#[test]
fn a_move_may_read_a_class_or_a_word() {
    assert_eq!(labels("p, 0-9|[a-c,]|','|(|\\n|if -> q", false), ["[0-9]", "[\\,a-c]", "','", "(", "\\n", "'if'"]);
    let machine = read_machine("start: p\naccept: q\np, abc -> q").value.unwrap();
    assert_eq!(machine.names, ["p", "q", "p.1", "p.2"]);
    assert!(machine.nfa.accepts("abc") && !machine.nfa.accepts("a"));
}

#[test]
fn stack_strings_split_into_known_symbols() {
    let text = "start: q\nstack: Z0\nq, a, Z0 -> q, aZ0\nδ(q, (, a) = {(q, (a), (q, λ)}\nq, ε, E' -> q, id E'\nq, ], [ -> q, idid";
    assert_eq!(labels(text, true), ["a, Z0 → a Z0", "(, a → ( a", "(, a → ε", "ε, E' → id E'", "], [ → id id"]);
}

#[test]
fn errors_point_at_their_place() {
    for (text, place, words) in [
        ("accept: q\nq, a -> q", (1, 1), "no start state"),
        ("start: p\np a q", (2, 1), "Expected a move"),
        ("start: p\np, a, Z -> p, Z", (2, 4), "pushdown"),
        ("start: p\np, [z-a] -> p", (2, 5), "backwards"),
        ("start: p\np, a -> (q", (2, 9), "name of a state"),
        ("start: p, q", (1, 1), "one start state"),
        ("start: p\nat: p (1, NaN)", (2, 5), "its place"),
    ] {
        let (found, message) = refusal(text);
        assert!(found == place && message.contains(words), "{text}: {found:?} {message}");
    }
}

#[test]
fn a_drawing_survives_text_and_jflap() {
    let mut drawing = sketch("states: q1, 'a <b>', q0\nstart: q0\naccept: q1\nq0, [0-9] -> q1\nq1, & -> q1", false);
    drawing
        .states
        .iter_mut()
        .zip(1_u8..)
        .for_each(|(state, place)| state.position = Some((f32::from(place) * 90.0, -40.0)));
    assert_eq!(sketch(&drawing.to_text(), false), drawing);
    assert_eq!(sketch(&drawing.to_jflap().unwrap(), false), drawing);
    drawing.edges[0].label = "a, b,".into();
    assert_eq!(labels(&drawing.to_text(), false), ["a", "b", "ε", "&"]);
    assert!(drawing.check_label("[b-a]").is_err());
    assert!(sketch("p, [^a] -> p", false).to_jflap().unwrap_err().message.contains("no way"));

    let blank = sketch("", true);
    assert!(["a, Z / aZ", "a,Z;aZ", "ε, ε -> X", ""].iter().all(|label| blank.check_label(label).is_ok()));
    assert!(blank.check_label("a").unwrap_err().message.contains("a, Z → aZ"));
}

const AWKWARD: [&str; 24] = [
    "q0", "Z", "a", "0", "Z0", "id", "E'", "a b", "ε", "eps", ",", "(", ")", "[", "]", "{", "}", "'", "->", "|", "#",
    "/", "start", "\\",
];

fn random_names(random: &mut Rng) -> Vec<String> {
    let among = if random.bool() { 4 } else { AWKWARD.len() };
    let mut names = AWKWARD[..among].to_vec();
    random.shuffle(&mut names);
    names[..3].iter().map(|&name| name.to_owned()).collect()
}

fn random_set(random: &mut Rng) -> CharSet {
    let characters: Vec<char> = "aep0,(){}[]|-> '\"\\\nε→/#:=".chars().collect();
    let mut pick = || characters[random.usize(..characters.len())];
    let (one, range) = (pick(), (pick(), pick()));
    if random.bool() { CharSet::single(one) } else { CharSet::from_ranges([(one, one), range]) }
}

#[test]
fn a_printed_automaton_reads_back() {
    let mut random = Rng::with_seed(1);
    for _ in 0..3000 {
        let names = random_names(&mut random);
        let edge = |from| Edge {
            from: State::new(from),
            on: (random.u8(..5) > 0).then(|| random_set(&mut random)),
            to: State::new(random.usize(..3)),
        };
        let edges = [0, 0, 2].map(edge).to_vec();
        let nfa = Nfa::new(
            State::new(random.usize(..3)),
            (0..3).map(|_| random.bool().then_some(Tag::ACCEPT)).collect(),
            edges,
        );
        let text = write_machine(&nfa, &names);
        let read = read_machine(&text).into_result().expect(&text);
        assert_eq!((read.nfa, read.names), (nfa, names), "{text}");
    }
}

fn random_pda(random: &mut Rng, set: fn(&mut Rng) -> CharSet) -> Pda {
    let string = |random: &mut Rng| (0..random.usize(..3)).map(|_| StackSymbol::new(random.usize(..3))).collect();
    let transition = |random: &mut Rng| Transition {
        from: State::new(random.usize(..3)),
        read: (0..random.usize(..3)).map(|_| set(random)).collect(),
        pop: string(random),
        to: State::new(random.usize(..3)),
        push: string(random),
    };
    Pda {
        states: random_names(random),
        symbols: random_names(random),
        start: State::new(0),
        initial_stack: string(random),
        accepting: vec![random.bool(), random.bool(), true],
        acceptance: if random.bool() { Acceptance::EmptyStack } else { Acceptance::FinalState },
        transitions: (0..8).map(|_| transition(random)).collect(),
    }
}

#[test]
fn a_printed_pushdown_automaton_reads_back() {
    let spelled = |pda: &Pda| {
        let names = |string: &[StackSymbol]| {
            string.iter().map(|symbol| pda.symbols[symbol.index()].clone()).collect::<Vec<_>>()
        };
        let moves: Vec<_> = pda
            .transitions
            .iter()
            .map(|made| (made.from, made.read.clone(), names(&made.pop), made.to, names(&made.push)))
            .collect();
        (pda.states.clone(), pda.accepting.clone(), pda.acceptance, names(&pda.initial_stack), moves)
    };
    let mut random = Rng::with_seed(2);
    for _ in 0..2000 {
        let pda = random_pda(&mut random, random_set);
        let text = write_pushdown(&pda);
        assert_eq!(spelled(&read_pushdown(&text).into_result().expect(&text).pda), spelled(&pda), "{text}");
    }
}

#[test]
fn a_pushdown_automaton_keeps_its_language_in_jflap() {
    let mut random = Rng::with_seed(3);
    let mut accepted = 0;
    for _ in 0..300 {
        let pda = random_pda(&mut random, |random| CharSet::from_ranges([('a', random.char('a'..='b'))]));
        let file = sketch(&write_pushdown(&pda), true).to_jflap().unwrap();
        let read = read_pushdown(&file).into_result().expect(&file).pda;
        for word in ["", "a", "b", "ab", "aa", "aba"] {
            let verdict = pda.run(&pda.tape(word)).unwrap().accepted;
            assert_eq!(read.run(&read.tape(word)).unwrap().accepted, verdict, "{file} on {word}");
            accepted += usize::from(verdict);
        }
    }
    assert!(accepted > 100);
}

#[test]
fn a_jflap_file_can_be_mended_and_rewritten_by_clicks() {
    let file = "<structure><type>fa</type><state id='0'><initial/><final/></state>\
                <transition><from>0</from><to>0</to><read>a, b</read></transition></structure>";
    let click = |text: &str, remark: Diagnostic| {
        let Edit::Replace { span, text: new } = remark.fix.unwrap().edit else { panic!("not a replacement") };
        [&text[..span.start], &new, &text[span.end..]].concat()
    };
    let mended = click(file, read_machine(file).diagnostics.remove(0));
    assert_eq!(click(&mended, offer_plain_text(&mended).unwrap()), "start: q0\naccept: q0\nq0, a -> q0\nq0, b -> q0\n");
}

#[test]
fn a_drawing_keeps_the_comments_of_its_text() {
    let source = "# Homework\nalphabet: a, b\nstart: p // begin\nδ(p, a) = {q} // first\nat: p (1, 2), q (3, 4)\n";
    let mut sketch = read_sketch(source, false).value.unwrap();
    sketch.states[0].position = Some((50.0, 60.0));
    assert_eq!(sketch.to_text_over(source), source.replace("1, 2", "50, 60"));
    sketch.states[1].accepting = true;
    assert_eq!(
        sketch.to_text_over(source),
        "# Homework\nalphabet: a, b\n// first\nstart: p // begin\naccept: q\np, a -> q\nat: p (50, 60), q (3, 4)\n"
    );
}

#[test]
fn spellings_from_slides_are_read_or_questioned() {
    let pda = read_pushdown("start: p\naccept: q\np, a, z0 -> q, z0").value.unwrap().pda;
    assert!(pda.run(&['a']).unwrap().accepted);
    assert_eq!(read_machine("start: p\naccept: p\nδ(p, a) = p\nδ(p, b) = -").value.unwrap().names, ["p"]);
    for (stack, words) in [("Z0, A", "without commas"), ("Z₀", "different names")] {
        let remarks = read_pushdown(&format!("start: p\nstack: {stack}\naccept: p\np, a, Z0 -> p, Z0")).diagnostics;
        assert!(remarks.iter().any(|remark| remark.message.contains(words)), "{stack}");
    }
}

#[test]
fn a_state_named_like_the_empty_set_reads_back() {
    let sketch = read_sketch("start: p\np, a -> ø, φ, Φ, '-', q", false).value.unwrap();
    assert_eq!(sketch.states.len(), 6);
    assert_eq!(read_sketch(&sketch.to_text(), false).value, Some(sketch));
}
