use super::ParserSource;
use super::outline::{Part, Procedure};

const OPENING: &str = r#""""A recursive-descent parser. Run it with: python3 parser.py"""

import sys
import threading
from typing import NamedTuple, Union


class Node(NamedTuple):
    label: str
    children: list[Union["Node", str]]


class ParseError(Exception):
    pass


class Parser:
    def __init__(self, tokens: list[str]) -> None:
        self.tokens = [*tokens, ""]  # The empty token is the end of the input.
        self.position = 0

    def at(self, *wanted: str) -> bool:
        return self.tokens[self.position] in wanted

    def error(self, expected: str) -> ParseError:
        found = self.tokens[self.position] or "the end"
        return ParseError(f"token {self.position + 1}: expected {expected}, but found {found}")

    def expect(self, wanted: str) -> str:
        if not self.at(wanted):
            raise self.error(wanted)
        self.position += 1
        return wanted
"#;

const CLOSING: &str = r#"

def show(tree: Union[Node, str], out: list[str]) -> None:
    if isinstance(tree, str):
        out.append(f'"{tree}"')
        return
    out.append(f"({tree.label}")
    for child in tree.children:
        out.append(" ")
        show(child, out)
    out.append(")")


def main(out: list[str]) -> None:
    parser = Parser([token.decode(errors="replace") for token in sys.stdin.buffer.read().split()])
    try:
        tree = parser.parse_START()
        if not parser.at(""):
            raise parser.error("the end")
        show(tree, out)
    except ParseError as error:
        print(error, file=sys.stderr)


if __name__ == "__main__":
    # A long input nests deeply, so the parser gets a large stack.
    sys.setrecursionlimit(10_000_000)
    threading.stack_size(200_000_000)
    output: list[str] = []
    thread = threading.Thread(target=main, args=(output,))
    thread.start()
    thread.join()
    if not output:
        sys.exit(1)
    sys.stdout.buffer.write("".join([*output, "\n"]).encode())
"#;

fn literal(text: &str) -> String {
    let written = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character == ' ' || character.is_ascii_graphic() || character.is_alphanumeric() => character.to_string(),
        _ => format!("\\U{:08x}", u32::from(character)),
    };
    format!("\"{}\"", text.chars().map(written).collect::<String>())
}

pub(super) fn write(procedures: &[Procedure], start: &Procedure) -> ParserSource {
    let closing = CLOSING.replace("START", &start.name.snake());
    ParserSource { opening: OPENING.to_owned(), functions: procedures.iter().map(function).collect(), closing }
}

fn function(procedure: &Procedure) -> String {
    let mut text = format!("\n    def parse_{}(self) -> Node:\n", procedure.name.snake());
    for alternative in procedure.usable() {
        let tokens: Vec<String> = alternative.lookaheads.iter().map(|token| literal(token)).collect();
        let part = |part: &Part| match part {
            Part::Token(token) => format!("self.expect({})", literal(token)),
            Part::Call(name) => format!("self.parse_{}()", name.snake()),
        };
        let children: Vec<String> = alternative.parts.iter().map(part).collect();
        text += &format!("        if self.at({}):\n            # {}\n", tokens.join(", "), alternative.comment);
        text += &format!("            return Node({}, [{}])\n", literal(&procedure.label), children.join(", "));
    }
    text + &format!("        raise self.error({})\n", literal(&procedure.expected))
}
