//! The example library. It links to no algorithm, so the app's first download can hold it.

use parsewalk_notation::Route;

#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Example {
    pub topic: &'static str,
    pub title: &'static str,
    /// One line on what it shows.
    pub shows: &'static str,
    pub view: &'static str,
    pub source: &'static str,
    pub(crate) input: &'static str,
    pub(crate) parameters: &'static [(&'static str, &'static str)],
}

impl Example {
    /// Its link, at the last step.
    pub fn route(&self) -> Route {
        let route = Route::new(self.view).with("src", self.source).with("input", self.input).with("step", "end");
        self.parameters.iter().fold(route, |route, &(key, value)| route.with(key, value))
    }
}

macro_rules! examples {
    ($($topic:literal { $($title:literal, $shows:literal, $view:literal, $source:expr, $input:literal $(, $key:literal = $value:expr)*;)* })*) => {
        &[$($(Example {
            topic: $topic, title: $title, shows: $shows, view: $view, source: $source, input: $input, parameters: &[$(($key, $value)),*],
        },)*)*]
    };
}

const EXPRESSIONS: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id";
const LL1_EXPRESSIONS: &str = "E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | id";
const AMBIGUOUS_EXPRESSIONS: &str = "E → E + E | E * E | ( E ) | id";
const DANGLING_ELSE: &str = "S → if c S | if c S else S | x";
const MATCHED_ELSE: &str = "S → M | O\nM → if c M else M | x\nO → if c S | if c M else O";
const PALINDROMES: &str = "P → 0 P 0 | 1 P 1 | 0 | 1 | ε";
const SUMS: &str = "E → T | T + E\nT → int | int * T | ( E )";
const EBNF: &str =
    "%ebnf\nexpr → term { (+ | -) term }\nterm → factor { (* | /) factor }\nfactor → id | num | ( expr )";
const STATEMENTS: &str =
    "prog → stmt prog | ε\nstmt → ID = expr ; | WHILE expr '{' prog '}'\nexpr → atom | atom + expr\natom → ID | NUM";
const STATEMENT_TOKENS: &str = "WHILE: \"while\"\nID: [a-z]+\nNUM: [0-9]+\nSET: \"=\"\nPLUS: \"+\"\nSEMI: \";\"\nOPEN: \"{\"\nCLOSE: \"}\"\nskip: \" \"";

/// By topic, in the order of a course.
pub const EXAMPLES: &[Example] = examples! {
    "Regular expressions" {
        "Ends in abb", "The classic: 11 NFA states become 5, and then 4.", "dfa", "(a|b)*abb", "babb";
        "Thompson's construction", "Union, star and concatenation, each with its own shape.", "nfa", "a(b|c)*d?", "abcd";
        "Plus as union", "Many courses write + for a choice. The reading is shown and can be switched.", "dfa", "(0+1)*1", "0101";
        "Third from the end", "The DFA must remember three symbols, so it needs eight states.", "min", "(a|b)*a(a|b)(a|b)", "babb";
        "Floating-point numbers", "Classes keep the machine small: one edge for all the digits.", "min", "[+-]?[0-9]+(\\.[0-9]+)?(e[+-]?[0-9]+)?", "-2.5e3";
        "C comments", "A comment ends at the first */, which takes some care to say.", "run", "'/*'([^*]|\\*+[^*/])*\\*+/", "/*a**/", "on" = "min";
        "The dead state", "Where a word can no longer be accepted, a complete DFA still needs a state.", "dfa", "ab*a", "abba", "dead" = "1";
        "Nested stars", "Very different patterns can have the same one-state machine.", "min", "(a*b*)*", "abba";
    }
    "Automata" {
        "Even zeros, even ones", "Each state remembers two parities.", "fa-run", "start: ee\naccept: ee\nee, 0 -> oe\nee, 1 -> eo\noe, 0 -> ee\noe, 1 -> oo\neo, 0 -> oo\neo, 1 -> ee\noo, 0 -> eo\noo, 1 -> oe", "0110";
        "Multiples of three", "State elimination finds a pattern for binary numbers divisible by three.", "fa-to-regex", "start: r0\naccept: r0\nr0, 0 -> r0\nr0, 1 -> r1\nr1, 0 -> r2\nr1, 1 -> r0\nr2, 0 -> r1\nr2, 1 -> r2", "1001";
        "Guessing the end", "An NFA guesses where 01 begins; most guesses get stuck.", "fa-choices", "start: p\naccept: r\np, 0 -> p, q\np, 1 -> p\nq, 1 -> r", "00101";
        "A chain of ε-moves", "Closures carry the machine through 0s, 1s and 2s.", "fa-dfa", "start: p\naccept: r\np, 0 -> p\np, ε -> q\nq, 1 -> q\nq, ε -> r\nr, 2 -> r", "0022";
        "Table filling", "Pairs of states are marked until only the equivalent ones are left.", "fa-pairs", "start: A\naccept: C, D\nA, 0 -> B\nA, 1 -> C\nB, 0 -> A\nB, 1 -> D\nC, 0 -> D\nC, 1 -> E\nD, 0 -> C\nD, 1 -> E\nE, 0 -> E\nE, 1 -> E", "010";
    }
    "Lexers" {
        "Keywords and names", "The longest match wins, and then the earlier rule.", "scan", "IF: \"if\"\nID: [a-z]+\nskip: \" \"", "if iffy i";
        "Reading too far", "In 1..2 the scanner passes the end of a token and must step back.", "scan", "INT: [0-9]+\nREAL: [0-9]+ \".\" [0-9]+\nRANGE: \"..\"", "1..2.5";
        "Comparison operators", "One DFA, with a token on each accepting state.", "lex-min", "LE: \"<=\"\nNE: \"<>\"\nLT: \"<\"\nEQ: \"=\"\nGE: \">=\"\nGT: \">\"", "<=<>>";
        "Reserved words", "Looking keywords up after an identifier saves most of the states.", "lex-reserved", "IF: \"if\"\nELSE: \"else\"\nFOR: \"for\"\nID: [a-z]+\nskip: \" \"", "if fore else";
        "A small language", "Characters become tokens, and tokens a tree with lexemes on its leaves.", "parse", STATEMENTS, "while n { x = x + 1; }", "tokens" = STATEMENT_TOKENS;
    }
    "Grammars" {
        "Expressions", "Precedence and left grouping, built into three nonterminals.", "derive", EXPRESSIONS, "id + id * id";
        "Ambiguous expressions", "With one nonterminal, a sum of three has two trees.", "ambiguity", AMBIGUOUS_EXPRESSIONS, "id + id * id";
        "Subtraction to the left", "Left recursion makes 8 - 3 - 2 equal 3.", "evaluate", "E → E - num | num", "8 - 3 - 2";
        "Subtraction to the right", "Right recursion makes 8 - 3 - 2 equal 7.", "evaluate", "E → num - E | num", "8 - 3 - 2";
        "Abstract syntax", "Brackets and chains fall away, and the operators move up.", "ast", EXPRESSIONS, "(a + b) * c";
        "Balanced brackets", "The shortest sentences, by length.", "sentences", "S → ( S ) S | ε", "( ( ) ) ( )", "tests" = "(())()\n())(";
        "Matched and open statements", "The rewrite of the dangling else has the same sentences.", "compare", DANGLING_ELSE, "if c if c x else x", "other" = MATCHED_ELSE;
        "Indirect left recursion", "Substitution brings the recursion into the open.", "transform", "S → A a | b\nA → A c | S d | ε", "b d a", "op" = "left-recursion";
        "Left factoring", "A shared prefix is written once, and the choice is put off.", "transform", DANGLING_ELSE, "if c x else x", "op" = "left-factor";
        "Useless symbols", "Unproductive symbols must go before unreachable ones.", "transform", "S → a | A B\nA → b\nB → B c", "a", "op" = "useless";
        "Chomsky normal form", "ε-rules, unit rules, terminals and long bodies, in turn.", "transform", "S → a S b | T\nT → c T | ε", "a c b", "op" = "cnf";
    }
    "Top-down parsing" {
        "FIRST and FOLLOW", "The sets of the LL(1) expression grammar, pass by pass.", "sets", LL1_EXPRESSIONS, "id + id * id";
        "Predictive parsing", "The table drives a leftmost derivation.", "parse", LL1_EXPRESSIONS, "id + id * id", "method" = "ll1";
        "The dangling else, top-down", "An else can begin the optional part, or follow it.", "why-not-ll1", "S → if c S R | x\nR → else S | ε", "if c if c x else x";
        "LL(2), but strong only at 3", "FOLLOW mixes two places that a full LL(2) parser keeps apart.", "llk", "S → A b c | a A c b\nA → ε | b | c", "a b c b", "k" = "2";
        "EBNF as loops", "Repetition becomes a while loop in recursive descent.", "descent", EBNF, "(sum + 47) / total";
        "Backtracking", "A wrong alternative is undone, and the next is tried.", "descent", SUMS, "int * int", "method" = "backtrack";
        "When first success is final", "This parser rejects a sentence, since T never gets a second chance.", "descent", SUMS, "int * int", "method" = "backtrack-limited";
        "Transition diagrams", "A parse as a walk through one diagram for each nonterminal.", "diagrams", LL1_EXPRESSIONS, "id + id";
        "Panic mode", "The parser skips and pops until a synch cell lets it go on.", "parse", LL1_EXPRESSIONS, ") id * + id", "method" = "ll1", "recover" = "panic";
        "JSON", "A real format is LL(1), and its parser can be generated.", "generate", "value → '{' members '}'\n  | '[' values ']'\n  | string | num\nmembers → string : value more | ε\nmore → , string : value more | ε\nvalues → value rest | ε\nrest → , value rest | ε", "[ 1 , { string : 2 } ]";
    }
    "Bottom-up parsing" {
        "Shift and reduce", "The SLR(1) parser builds a rightmost derivation in reverse.", "parse", EXPRESSIONS, "id * id + id", "method" = "slr1";
        "Handles", "The phrases of a right-sentential form, and the one to reduce.", "handles", EXPRESSIONS, "E + T * id";
        "The dangling else, bottom-up", "One sentence has a tree for the shift and one for the reduction.", "conflicts", DANGLING_ELSE, "if c if c x else x";
        "Precedence declarations", "An ambiguous grammar gets a table without conflicts, as in yacc.", "lr-table", "%left +\n%left *\nE → E + E | E * E | id", "id + id * id";
        "Merging states", "Ten LR(1) states become seven in LALR(1).", "lr-automaton", "S → C C\nC → c C | d", "c d d", "method" = "lalr1";
        "Error productions", "yacc's error token lets the parser take up again at a semicolon.", "parse", "%token x\n%%\nlist : list stmt | stmt ;\nstmt : x ';' | error ';' ;", "x ; x x ; x ;", "method" = "lalr1", "recover" = "panic";
        "Weak precedence", "Two symbols and the longest match are enough for expressions.", "precedence", EXPRESSIONS, "id + id * id";
    }
    "Between the classes" {
        "LR(0), but not LL(1)", "Left recursion is no trouble from the bottom up.", "lr-table", "S → ( L ) | x\nL → L , S | S", "( x , x )", "method" = "lr0";
        "SLR(1), but not LR(0)", "One token of lookahead tells a finished list from a longer one.", "lr-compare", "S → x + S | x", "x + x";
        "LALR(1), but not SLR(1)", "= follows R somewhere, but never in the state where it matters.", "conflicts", "S → L = R | R\nL → * R | id\nR → L", "* id = id", "method" = "slr1";
        "LR(1), but not LALR(1)", "Merging two states makes their reductions clash.", "conflicts", "S → a A d | b B d | a B e | b A e\nA → c\nB → c", "a c e", "method" = "lalr1";
        "LL(1), but not SLR(1)", "Two empty rules have the same FOLLOW set.", "conflicts", "S → A a A b | B b B a\nA → ε\nB → ε", "a b", "method" = "slr1";
        "LL(1), but not LALR(1)", "Even merged lookaheads can be too coarse for a top-down grammar.", "conflicts", "S → a X | E b | F c\nX → E c | F b\nE → A\nF → A\nA → ε", "a c", "method" = "lalr1";
        "LR(2), but not LR(1)", "The token that decides comes one too late.", "conflicts", "S → A x y | B x z\nA → c\nB → c", "c x z", "method" = "lr1";
        "Palindromes", "Unambiguous, yet no lookahead finds the middle.", "earley", PALINDROMES, "0 1 1 0";
    }
    "Any grammar" {
        "CYK", "The triangle for a grammar that is already in normal form.", "cyk", "S → A B | B C\nA → B A | a\nB → C C | b\nC → A B | a", "b a a b a";
        "Counting trees", "A sum of five has fourteen trees, counted without listing them.", "earley", "E → E + E | n", "n + n + n + n + n";
        "The nearest sentence", "The fewest edits that make the input parse.", "repair", EXPRESSIONS, "( id + * id id";
        "The cost of backtracking", "Nested brackets make backtracking exponential, while LR stays linear.", "work", "E → T + E | T\nT → ( E ) | n", "( n )";
    }
    "Pushdown automata" {
        "Zeros, then as many ones", "A deterministic machine counts on its stack.", "pda-run", "start: p\nstack: Z\naccept: r\np, 0, Z -> p, 0Z\np, 0, 0 -> p, 00\np, 1, 0 -> q, ε\nq, 1, 0 -> q, ε\nq, ε, Z -> r, Z", "0011";
        "Guessing the middle", "Even palindromes need a choice, and are accepted by empty stack.", "pda-run", "start: p\nstack: Z\naccept: empty stack\np, a, ε -> p, a\np, b, ε -> p, b\np, ε, ε -> q, ε\nq, a, a -> q, ε\nq, b, b -> q, ε\nq, ε, Z -> q, ε", "abba";
        "From a grammar", "Each production becomes a move.", "grammar-pda", "S → a S b | ε", "a a b b";
    }
};
