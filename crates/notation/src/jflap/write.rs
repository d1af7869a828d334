//! Finite and pushdown automata for JFLAP.

use parsewalk_engine::regular::CharSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Diagnostic;
use crate::cursor::quoted;
use crate::machine::{Move, Stack, Written, input_label};

/// A class with more characters than this is not spelled out.
const LARGEST_CLASS: usize = 300;

pub(crate) fn write_machine(machine: &Written) -> Result<String, Diagnostic> {
    let kind = if machine.stack.is_some() { "pda" } else { "fa" };
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n  <type>{kind}</type>\n  <automaton>\n"
    );
    // A file does not say how it accepts; having no final state is the sign for an empty stack.
    let has_finals = !machine.stack.as_ref().is_some_and(|stack| stack.accepts_when_empty);
    let per_row = machine.states.len().isqrt().max(4);
    let mut add_state = |id: usize, name: &str, position: Option<(f32, f32)>, initial: bool, accepting: bool| {
        let (x, y) = position.unwrap_or((80.0 + 140.0 * (id % per_row) as f32, 100.0 + 140.0 * (id / per_row) as f32));
        let marks = [if initial { "<initial/>" } else { "" }, if accepting { "<final/>" } else { "" }].concat();
        xml += &format!("    <state id=\"{id}\" name=\"{}\"><x>{x:.1}</x><y>{y:.1}</y>{marks}</state>\n", escape(name));
    };

    // JFLAP's stack starts as one `Z`. Any other start takes a move of its own.
    let setup = machine.stack.as_ref().zip(machine.start).filter(|(stack, _)| stack.initial.len() != 1);
    let setup = setup.map(|(stack, start)| Move {
        from: machine.states.len(),
        to: start,
        pop: vec![String::new()],
        push: stack.initial.clone(),
        ..Move::default()
    });
    for (id, state) in machine.states.iter().enumerate() {
        add_state(
            id,
            &state.name,
            state.position,
            machine.start == Some(id) && setup.is_none(),
            state.accepting && has_finals,
        );
    }
    setup.iter().for_each(|setup| add_state(setup.from, "setup", None, true, false));

    let characters = machine.stack.as_ref().map(|stack| stack_characters(stack, &machine.moves));
    for made in setup.iter().chain(&machine.moves) {
        let strings = characters.as_ref().map_or(String::new(), |characters| {
            let spell = |string: &[String]| string.iter().map(|name| characters[name.as_str()]).collect::<String>();
            element("pop", &spell(&made.pop)) + &element("push", &spell(&made.push))
        });
        for read in spellings(&made.read, characters.is_none())? {
            xml += &format!(
                "    <transition><from>{}</from><to>{}</to>{}{strings}</transition>\n",
                made.from,
                made.to,
                element("read", &read)
            );
        }
    }
    Ok(xml + "  </automaton>\n</structure>\n")
}

/// One character for each stack symbol. The empty name is JFLAP's own `Z`.
fn stack_characters<'a>(stack: &'a Stack, moves: &'a [Move]) -> FxHashMap<&'a str, char> {
    let names = || stack.initial.iter().chain(moves.iter().flat_map(|made| made.pop.iter().chain(&made.push)));
    let own = |name: &str| name.parse::<char>().ok().filter(|&c| c != 'Z' && is_writable(c) && c != ' ');
    let taken: FxHashSet<char> = names().filter_map(|name| own(name)).collect();
    let mut free =
        ('A'..='Y').chain('a'..='z').chain('\u{4e00}'..=char::MAX).filter(|c| !taken.contains(c) && is_writable(*c));
    let bottom = if let [only] = &stack.initial[..] { only.as_str() } else { "" };
    let mut characters = FxHashMap::from_iter([(bottom, 'Z')]);
    for name in names() {
        characters.entry(name).or_insert_with(|| own(name).or_else(|| free.next()).unwrap_or('?'));
    }
    characters
}

/// The transitions that together read what the row reads. Only a finite automaton has ranges.
fn spellings(row: &[CharSet], has_ranges: bool) -> Result<Vec<String>, Diagnostic> {
    let is_range =
        |&(low, high): &(char, char)| has_ranges && low < high && (low..=high).all(|c| c.is_ascii_alphanumeric());
    let mut words = vec![String::new()];
    for set in row {
        let pieces = set.ranges().iter().flat_map(|range| {
            let whole = (row.len() == 1 && is_range(range)).then(|| format!("[{}-{}]", range.0, range.1));
            let singles = whole.is_none().then(|| (range.0..=range.1).map(String::from));
            whole.into_iter().chain(singles.into_iter().flatten())
        });
        let pieces: Vec<String> = pieces.take(LARGEST_CLASS + 1).collect();
        if pieces.len() * words.len() > LARGEST_CLASS || !pieces.iter().flat_map(|piece| piece.chars()).all(is_writable)
        {
            return Err(Diagnostic::error(format!(
                "JFLAP has no way to write a move that reads {}.",
                quoted(&input_label(row))
            )));
        }
        words = words.iter().flat_map(|word| pieces.iter().map(move |piece| format!("{word}{piece}"))).collect();
    }
    Ok(words)
}

fn is_writable(character: char) -> bool {
    !(character.is_control()
        || "λεϵ\u{fffe}\u{ffff}".contains(character)
        || (character != ' ' && crate::text::is_space(character)))
}

fn element(name: &str, text: &str) -> String {
    if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escape(text)) }
}

fn escape(text: &str) -> String {
    text.replace(char::is_control, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
