//! Good texts, and ways to spoil them.

use fastrand::Rng;

pub(crate) const GRAMMARS: &[&str] = &[
    "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
    "Title\n1. S’ → S$\n2. S → aAS | c\n  | ε\n3. A → ba | SB // more\nB → bA | S",
    "%ebnf\n<expr> ::= <term> { (+ | -) <term> }\n<term> ::= [ '-' ] num+ | ( <expr> ) x?",
    "%left + -\n%right '^'\n%start e\ne : e + e | e '^' e | - e %prec '^' | id ;",
    "S -> i E t S S' | a . S' -> e S | . E -> b .",
    "S -> a S | b A | ε\nA -> a b S | A | c",
    "P -> P P | Q a | λ\nQ -> P | Q b\nR -> R",
];

pub(crate) const YACC: &[&str] = &[
    "%{ /* } */ %}\n%union { int n; }\n%token <n> NUM 300 \"number\"\n%left '-'\n%nonassoc '<'\n%%\ne[r] : e '-' { f('}'); } e | e '<' e %prec '-' | \"number\" ;\n%%\nint main;",
    "%token x END 0\n%start list\n%%\nlist : list stmt | %empty ;\nstmt : x ';' | error ';' | 'a' 'b' %dprec 1 ;",
];

pub(crate) const PATTERNS: &[&str] = &[
    "(a|b)*abb",
    "(0+1)*1(0+ε) + ∅",
    "^[+-]?\\d+(\\.\\d{1,3})?([eE][^a-z])?$",
    "'a b'|\"c\"⁺.[[:alpha:]]\\u{3b1}(?:a*)*",
];

pub(crate) const MACHINES: &[&str] = &[
    "start: p\naccept: r\np, a -> p, q\nδ(q, ε) = {r}\nr, [a-c]|'if' -> p\nat: p (0, 0), q (90, 40), r (200, 0)",
    "states: A, B, C, U\nalphabet: a, b\nstart: B\naccept: A, C\nA, a -> B\nB, a -> C\nB, b -> A\nC, a -> B\nU, b -> U",
    "start: q\nstack: Z0\naccept: f\nq, a, Z0 -> q, aZ0\nδ(q, b, a) = {(q, ε), (f, a a)}\nq, ε, ε -> q, X\nq, ε, Z0 -> f, ε",
    "start: p\nstack: Z\naccept: empty stack\np, a, ε -> p, a\np, ε, ε -> q, ε\nq, ab, aa -> q, ε\nq, ε, Z -> q, λ",
];

pub(crate) const TOKEN_RULES: &[&str] = &[
    "digit = [0-9]\nIF: \"if\"\nID: [a-z]([a-z]|digit)*\nNUM: {digit}+ (\\. digit+)? // real\nskip: [ \\t\\n]+",
    "digit = ‘0’+‘1’\nletter = [a-b]\nInteger = digit⁺\nName = letter(letter + digit)*",
    "A: a*b\nB: a\nC: ab\nD: c?",
];

pub(crate) const JFLAP: &[&str] = &[
    "<?xml version=\"1.0\"?><structure><type>fa</type><automaton><state id=\"0\" name=\"q0\"><x>35.0</x><y>15.0</y><initial/></state><state id=\"1\"><x>135</x><y>15</y><final/></state><transition><from>0</from><to>1</to><read>a,b</read></transition><transition><from>1</from><to>0</to><read/></transition></automaton></structure>",
    "<structure><type>pda</type><state id=\"0\" name=\"p\"><initial/></state><transition><from>0</from><to>0</to><read>a</read><pop>Z</pop><push>ZZ</push></transition><transition><from>0</from><to>0</to><read>[0-9]</read><pop>Z</pop><push/></transition></structure>",
    "<structure><type>grammar</type><production><left>S</left><right>aSb&amp;</right></production><production><left>S</left><right>λ</right></production></structure>",
    "<!-- saved --><structure><type>re</type><expression>(a+b)*abb+!</expression></structure>",
];

pub(crate) const LINKS: &[&str] = &[
    "&method=lr1&recover=phrase&dead=1&on=min&follow=all&way=bottom-up&keywords=table&plus=union",
    "&order=q0,1,A&other=a*b&other-plus=repeat&words=a%0A%CE%B5&tokens=id:%20a&choose=4.e.r1&step=end&practice=step&k=2",
    "https://example.org/?s=UyAtPiBhIFMgYiAuClMgLT4gLg==",
];

const PIECES: &[&str] = &[
    "\n",
    "\r",
    " ",
    "\u{a0}",
    "\u{feff}",
    "|",
    "->",
    "→",
    ":",
    "=",
    ";",
    ".",
    ",",
    "'",
    "\"",
    "’",
    "\\",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "*",
    "+",
    "?",
    "^",
    "$",
    "%",
    "%%",
    "#",
    "//",
    "/*",
    "-",
    "&",
    "ε",
    "λ",
    "∅",
    "é",
    "😀",
    "\u{301}",
    "𝐸",
    "a",
    "b",
    "S",
    "A",
    "0",
    "1",
    "id",
    "99",
    "4294967296",
    "-1",
    "1e9",
    "%prec",
    "%ebnf\n",
    "%symbols letters\n",
    "%nterm A\n",
    "{2,}",
    "\0",
];

/// A few edits, each of which a hand or a program might make.
pub(crate) fn mutate(sample: &str, others: &[&str], rng: &mut Rng) -> String {
    let stretch = |text: &[char], rng: &mut Rng| {
        let (start, longest) = (rng.usize(..=text.len()), [1, 1, 4, 30][rng.usize(..4)]);
        start..text.len().min(start + rng.usize(1..=longest))
    };
    let mut text: Vec<char> = sample.chars().collect();
    for _ in 0..[1, 1, 1, 2, 2, 3, 8][rng.usize(..7)] {
        let place = stretch(&text, rng);
        let other: Vec<char> = others[rng.usize(..others.len())].chars().collect();
        let (range, new): (_, Vec<char>) = match rng.u8(..20) {
            0..4 => (place, Vec::new()),
            4..9 => (place.start..place.start, PIECES[rng.usize(..PIECES.len())].chars().collect()),
            9..12 => (place, PIECES[rng.usize(..PIECES.len())].chars().collect()),
            12..15 => (place.start..place.start, other[stretch(&other, rng)].to_vec()),
            15..17 => (place.clone(), text[place].repeat(rng.usize(2..6))),
            17..19 => (
                text.len()..text.len(),
                ['\n']
                    .iter()
                    .chain(other.split(|&c| c == '\n').nth(rng.usize(..4)).unwrap_or(&other))
                    .copied()
                    .collect(),
            ),
            _ => (place.start..text.len(), Vec::new()),
        };
        text.splice(range, new);
    }
    text.into_iter().collect()
}

/// Changes what some elements and attributes hold, and leaves the XML well formed.
pub(crate) fn mutate_xml(sample: &str, rng: &mut Rng) -> String {
    let part = |part: &str| match part.strip_suffix(['<', '"']) {
        Some(content) if !content.is_empty() && !content.ends_with('=') && rng.u8(..5) == 0 => {
            let changed = mutate(content, &["01aSZ", "[a-z]"], rng).replace('&', "&amp;").replace('<', "&lt;");
            changed.replace('"', "&quot;") + &part[content.len()..]
        }
        _ => part.to_owned(),
    };
    sample.split_inclusive(['<', '>', '"']).map(part).collect()
}
