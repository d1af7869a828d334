//! Writes a recursive-descent parser for an LL(1) grammar.
//!
//! Each parser reads tokens with spaces between them from standard input. It prints the tree and exits with 0, or says
//! what it expected and exits with 1. The end of the input is the empty token.

mod c;
mod ocaml;
mod outline;
mod python;
mod rust;

use parsewalk_engine::Classifier;
use parsewalk_engine::grammar::ProductionId;

use self::outline::{Procedure, comment, procedures};
use crate::Diagnostic;

/// A language that parsers are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    C,
    Python,
    Rust,
    OCaml,
}

impl Language {
    pub const ALL: &[Self] = &[Self::C, Self::Python, Self::Rust, Self::OCaml];

    /// Its name in links and commands.
    pub fn key(self) -> &'static str {
        ["c", "python", "rust", "ocaml"][self as usize]
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.key() == key)
    }

    /// A name for the file.
    pub fn file_name(self) -> &'static str {
        ["parser.c", "parser.py", "parser.rs", "parser.ml"][self as usize]
    }
}

/// The source of a parser, in the parts that a reader takes one at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParserSource {
    /// The tokens, the tree and the errors.
    pub opening: String,
    /// The function of each nonterminal, in their order.
    pub functions: Vec<String>,
    /// The main program.
    pub closing: String,
}

impl std::fmt::Display for ParserSource {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}{}", self.opening, self.functions.concat(), self.closing)
    }
}

/// Writes a parser, or says why one token of lookahead is not enough.
pub fn write_parser(tables: &Classifier, language: Language) -> Result<ParserSource, Diagnostic> {
    let (grammar, table) = (tables.grammar(), tables.ll1_table()?);
    if let Some((head, on)) = table.conflicts().next() {
        let spell = |id: ProductionId| comment(grammar, id);
        let reason = match grammar.left_recursions().first() {
            Some(cycle) => format!("`{}` is left recursive", spell(cycle[0].production())),
            None => {
                let [first, second] = [0, 1].map(|position| spell(table.cell(head, on)[position].production));
                format!("with `{}` next, both `{first}` and `{second}` may apply", grammar.display_name(on))
            }
        };
        return Err(Diagnostic::error(format!(
            "The grammar is not LL(1), so no such parser can be written: {reason}."
        )));
    }
    if let Some(name) = grammar
        .terminals()
        .map(|on| grammar.name(on))
        .find(|name| name.is_empty() || name.contains(|c: char| c.is_ascii_whitespace() || c.is_control()))
    {
        let name = name.escape_debug();
        return Err(Diagnostic::error(format!(
            "The parser splits its input at spaces, so it could never read the terminal `{name}`. Rename it."
        )));
    }
    let procedures: Vec<Procedure> = procedures(grammar, table);
    let start = &procedures[grammar.start().index()];
    Ok(match language {
        Language::C => c::write(&procedures, start),
        Language::Python => python::write(&procedures, start),
        Language::Rust => rust::write(&procedures, start),
        Language::OCaml => ocaml::write(&procedures, start),
    })
}
