use super::ParserSource;
use super::outline::{Alternative, Part, Procedure, byte_literal};

const OPENING: &str = r#"(* A recursive-descent parser. Run it with: ocaml parser.ml *)

exception Parse_error of string

let next = ref "" (* The next token; empty at the end of the input. *)
let position = ref 0

let advance () =
  next := Scanf.scanf " %s" (fun token -> token);
  incr position

let fail expected =
  let found = if !next = "" then "the end" else !next in
  raise (Parse_error (Printf.sprintf "token %d: expected %s, but found %s" !position expected found))

let expect wanted =
  if !next <> wanted then fail wanted;
  advance ();
  wanted

let show_token token = print_string (" \"" ^ token ^ "\"")
"#;

const CLOSING: &str = r#"
let () =
  try
    advance ();
    let tree = parse_START () in
    if !next <> "" then fail "the end";
    show_START_node "" tree;
    print_newline ()
  with Parse_error message ->
    prerr_endline message;
    exit 1
"#;

fn literal(text: &str) -> String {
    byte_literal(text, |byte| format!("\\{byte:03}"))
}

pub(super) fn write(procedures: &[Procedure], start: &Procedure) -> ParserSource {
    // All of a kind are one recursive definition.
    let joined = |first: &str, write: fn(&Procedure) -> String| -> Vec<String> {
        let keyword = |position| if position == 0 { first } else { "and" };
        procedures
            .iter()
            .enumerate()
            .map(|(position, procedure)| format!("\n{} {}", keyword(position), write(procedure)))
            .collect()
    };
    ParserSource {
        opening: OPENING.to_owned() + &joined("type", tree_type).concat(),
        functions: joined("let rec", function),
        closing: joined("let rec", printer).concat() + &CLOSING.replace("START", &start.name.snake()),
    }
}

/// The constructor with `x1`, `x2`, … for its parts.
fn applied(alternative: &Alternative) -> String {
    let parts: Vec<String> = (1..=alternative.parts.len()).map(|position| format!("x{position}")).collect();
    let parts = if parts.is_empty() { String::new() } else { format!(" ({})", parts.join(", ")) };
    format!("Rule{}{parts}", alternative.number)
}

fn tree_type(procedure: &Procedure) -> String {
    let mut text = format!("{}_node =\n", procedure.name.snake());
    for alternative in &procedure.alternatives {
        let part_type =
            |part: &Part| if let Part::Call(inner) = part { inner.snake() + "_node" } else { "string".to_owned() };
        let types: Vec<String> = alternative.parts.iter().map(part_type).collect();
        let types = if types.is_empty() { String::new() } else { format!(" of {}", types.join(" * ")) };
        // Only inside a string can `(*` and `"` stand in a comment.
        text += &format!("  | Rule{}{types} (* {} *)\n", alternative.number, literal(&alternative.comment));
    }
    text
}

fn function(procedure: &Procedure) -> String {
    let mut text = format!("parse_{} () =\n  match !next with\n", procedure.name.snake());
    for alternative in procedure.usable() {
        let tokens: Vec<String> = alternative.lookaheads.iter().map(|token| literal(token)).collect();
        text += &format!("  | {} ->\n", tokens.join(" | "));
        for (position, part) in (1..).zip(&alternative.parts) {
            text += &match part {
                Part::Token(token) => format!("    let x{position} = expect {} in\n", literal(token)),
                Part::Call(inner) => format!("    let x{position} = parse_{} () in\n", inner.snake()),
            };
        }
        text += &format!("    {}\n", applied(alternative));
    }
    text + &format!("  | _ -> fail {}\n", literal(&procedure.expected))
}

fn printer(procedure: &Procedure) -> String {
    let opening = literal(&format!("({}", procedure.label));
    let mut text = format!(
        "show_{}_node before tree =\n  print_string (before ^ {opening});\n  (match tree with",
        procedure.name.snake()
    );
    for alternative in &procedure.alternatives {
        let show = |(position, part): (usize, &Part)| match part {
            Part::Token(_) => format!("show_token x{position}"),
            Part::Call(inner) => format!("show_{}_node \" \" x{position}", inner.snake()),
        };
        let parts: Vec<String> = (1..).zip(&alternative.parts).map(show).collect();
        text += &format!(
            "\n   | {} -> {}",
            applied(alternative),
            if parts.is_empty() { "()".to_owned() } else { parts.join("; ") }
        );
    }
    text + ");\n  print_string \")\"\n"
}
