//! Generated texts of any size.

pub(crate) const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
pub(crate) const PREDICTIVE_EXPRESSIONS: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";
/// Quadratic on a run of `a` for a scanner that only steps back.
pub(crate) const BACKTRACKING_RULES: &str = "RUN: a*b\nskip: a";
pub(crate) const NAMES_AND_NUMBERS: &str = "ID: [a-z]+\nOP: [+*()]\nskip: ' '";
pub(crate) const COUNTING_PDA: &str =
    "start: p\nstack: Z\naccept: r\np, a, ε -> p, A\np, b, A -> q, ε\nq, b, A -> q, ε\nq, ε, Z -> r, Z";

/// A language in yacc's notation with so many kinds of statement, five productions each, over twelve levels of operators.
pub(crate) fn language(statements: usize) -> String {
    let keywords: String = (0..statements).map(|kind| format!(" K{kind}")).collect();
    let operators: String = (0..12).map(|level| format!(" O{level}")).collect();
    let mut text = format!("%token ID NUM{operators}{keywords}\n%%\nprogram : program statement | statement ;\n");
    for kind in 0..statements {
        text += &format!(
            "statement : K{kind} head{kind} tail{kind} ';' ;\nhead{kind} : ID | '(' e0 ')' ;\ntail{kind} : %empty | tail{kind} ',' e{} ;\n",
            kind % 12
        );
    }
    text.extend((0..12).map(|level| format!("e{level} : e{level} O{level} e{next} | e{next} ;\n", next = level + 1)));
    text + "e12 : ID | NUM | '(' e0 ')' ;\n"
}

/// A sentence of the expression grammar with `tokens` tokens, or up to eight fewer.
pub(crate) fn sum(tokens: usize) -> String {
    "id * ( id + id ) + ".repeat((tokens - 1) / 8) + "id"
}

/// A union of so many different words, whose DFA grows with them.
pub(crate) fn words(count: usize) -> String {
    let word = |number: usize| format!("{:08x}", (number as u32).wrapping_mul(2_654_435_761));
    (0..count).map(word).collect::<Vec<_>>().join("|")
}

/// The minimal DFA has 2 to the power `n + 1` states.
pub(crate) fn nth_from_the_end(n: usize) -> String {
    format!("[ab]*a[ab]{{{n}}}")
}

/// So many alternatives that begin alike, and so share one kernel.
pub(crate) fn shared_prefix(alternatives: usize) -> String {
    let digits = |number: usize| format!("{number:05}").chars().flat_map(|digit| [' ', digit]).collect::<String>();
    (0..alternatives).map(|number| format!("S->x{}\n", digits(number))).collect()
}

/// A grammar of so many nonterminals, with two productions each, over a few terminals.
pub(crate) fn chain(nonterminals: usize) -> String {
    (1..nonterminals).map(|own| format!("<list {own}> ::= open <list {}> close | item\n", own + 1)).collect::<String>()
        + &format!("<list {nonterminals}> ::= item\n")
}
