use super::ParserSource;
use super::outline::{Alternative, Part, Procedure};

const OPENING: &str = r#"//! A recursive-descent parser. Build it with: rustc parser.rs
#![allow(dead_code)] // A grammar may have productions that no input uses.

use std::fmt::{self, Display, Formatter};
use std::io::Read;
use std::process::ExitCode;

struct Token(&'static str);

impl Display for Token {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "\"{}\"", self.0)
    }
}

fn show(f: &mut Formatter, label: &str, children: &[&dyn Display]) -> fmt::Result {
    write!(f, "({}", label)?;
    children.iter().try_for_each(|child| write!(f, " {}", child))?;
    write!(f, ")")
}

struct Parser<'a> {
    tokens: Vec<&'a str>,
    position: usize,
}

impl Parser<'_> {
    /// Empty at the end of the input.
    fn peek(&self) -> &str {
        self.tokens.get(self.position).copied().unwrap_or("")
    }

    fn fail<T>(&self, expected: &str) -> Result<T, String> {
        let found = self.tokens.get(self.position).copied().unwrap_or("the end");
        Err(format!("token {}: expected {}, but found {}", self.position + 1, expected, found))
    }

    fn expect(&mut self, wanted: &'static str) -> Result<Token, String> {
        if self.peek() != wanted {
            return self.fail(wanted);
        }
        self.position += 1;
        Ok(Token(wanted))
    }
}
"#;

const CLOSING: &str = r#"
fn run() -> Result<String, String> {
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    let text = String::from_utf8_lossy(&bytes);
    let mut parser = Parser { tokens: text.split_ascii_whitespace().collect(), position: 0 };
    let tree = parse_START(&mut parser)?;
    if parser.peek().is_empty() { Ok(tree.to_string()) } else { parser.fail("the end") }
}

fn main() -> ExitCode {
    // A long input nests deeply, so the parser gets a large stack.
    let thread = std::thread::Builder::new().stack_size(1 << 28).spawn(run);
    match thread.expect("the thread starts").join().expect("the parser does not panic") {
        Ok(tree) => {
            println!("{}", tree);
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{}", message);
            ExitCode::FAILURE
        }
    }
}
"#;

pub(super) fn write(procedures: &[Procedure], start: &Procedure) -> ParserSource {
    let functions = procedures.iter().map(|procedure| tree_type(procedure) + &function(procedure)).collect();
    ParserSource { opening: OPENING.to_owned(), functions, closing: CLOSING.replace("START", &start.name.snake()) }
}

fn variant(alternative: &Alternative, field: impl Fn(usize, &Part) -> String) -> String {
    let fields: Vec<String> =
        alternative.parts.iter().enumerate().map(|(position, part)| field(position, part)).collect();
    let fields = if fields.is_empty() { String::new() } else { format!("({})", fields.join(", ")) };
    format!("Rule{}{fields}", alternative.number)
}

fn tree_type(procedure: &Procedure) -> String {
    let name = procedure.name.camel();
    let (mut variants, mut arms) = (String::new(), String::new());
    for alternative in &procedure.alternatives {
        let field_type = |_, part: &Part| {
            if let Part::Call(inner) = part { format!("Box<{}Node>", inner.camel()) } else { "Token".to_owned() }
        };
        variants += &format!("    // {}\n    {},\n", alternative.comment, variant(alternative, field_type));
        let children: Vec<String> = (1..=alternative.parts.len()).map(|position| format!("x{position}")).collect();
        let pattern = variant(alternative, |position, _| children[position].clone());
        arms +=
            &format!("            Self::{pattern} => show(f, {:?}, &[{}]),\n", procedure.label, children.join(", "));
    }
    format!(
        "
enum {name}Node {{
{variants}}}

impl Display for {name}Node {{
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {{
        match self {{
{arms}        }}
    }}
}}
"
    )
}

fn function(procedure: &Procedure) -> String {
    let name = procedure.name.camel();
    let mut text = format!(
        "\nfn parse_{}(parser: &mut Parser) -> Result<{name}Node, String> {{\n    match parser.peek() {{\n",
        procedure.name.snake()
    );
    for alternative in procedure.usable() {
        let tokens: Vec<String> = alternative.lookaheads.iter().map(|token| format!("{token:?}")).collect();
        let built = variant(alternative, |_, part| match part {
            Part::Token(token) => format!("parser.expect({token:?})?"),
            Part::Call(inner) => format!("parse_{}(parser)?.into()", inner.snake()),
        });
        text += &format!("        {} => Ok({name}Node::{built}),\n", tokens.join(" | "));
    }
    text + &format!("        _ => parser.fail({:?}),\n    }}\n}}\n", procedure.expected)
}
