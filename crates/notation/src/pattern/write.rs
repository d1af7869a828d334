//! Patterns and sets of characters as text.

use parsewalk_engine::regular::{CharSet, Node, NodeId, Regex};

/// Text that reads back as the same expression with [`Plus::Repeat`](crate::Plus::Repeat).
pub fn write_pattern(regex: &Regex) -> String {
    enum Task {
        /// A node, in brackets unless it binds at least this tightly.
        Node(NodeId, Binding),
        Text(String),
    }
    let Some(root) = regex.root() else { return "∅".into() };
    let mut written = String::new();
    let mut tasks = vec![Task::Node(root, Binding::Union)];
    while let Some(task) = tasks.pop() {
        let (id, needed) = match task {
            Task::Node(id, needed) => (id, needed),
            Task::Text(text) => {
                written.push_str(&text);
                continue;
            }
        };
        let node = regex.node(id);
        if Binding::of(node) < needed {
            written.push('(');
            tasks.push(Task::Text(")".into()));
        }
        let mut postfix =
            |inner, sign: &str| tasks.extend([Task::Text(sign.into()), Task::Node(inner, Binding::Operand)]);
        match *node {
            Node::Nothing => written.push('∅'),
            Node::Epsilon => written.push('ε'),
            Node::Set(ref set) => written.push_str(&write_set(set)),
            Node::Star(inner) => postfix(inner, "*"),
            Node::Plus(inner) => postfix(inner, "+"),
            Node::Optional(inner) => postfix(inner, "?"),
            Node::Repeat { inner, min, max: None } => postfix(inner, &format!("{{{min},}}")),
            Node::Repeat { inner, min, max: Some(max) } if min == max => postfix(inner, &format!("{{{min}}}")),
            Node::Repeat { inner, min, max: Some(max) } => postfix(inner, &format!("{{{min},{max}}}")),
            Node::Concat(left, right) => {
                tasks.extend([Task::Node(right, Binding::Postfix), Task::Node(left, Binding::Concat)])
            }
            Node::Union(left, right) => {
                tasks.extend([
                    Task::Node(right, Binding::Concat),
                    Task::Text("|".into()),
                    Task::Node(left, Binding::Union),
                ]);
            }
        }
    }
    written
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Postfix,
    Operand,
}

impl Binding {
    fn of(node: &Node) -> Self {
        match node {
            Node::Union(..) => Self::Union,
            Node::Concat(..) => Self::Concat,
            Node::Nothing | Node::Epsilon | Node::Set(_) => Self::Operand,
            _ => Self::Postfix,
        }
    }
}

fn write_set(set: &CharSet) -> String {
    match set.as_single() {
        Some(' ') => "[ ]".into(),
        Some(character) if "()|∣∪*∗⁺?+^$∅.[]{}\\εϵɛ𝜀𝜖λΛ'‘’\"“”„<".contains(character) => {
            format!("\\{character}")
        }
        Some(character) => visible(character),
        None if set.is_empty() => "∅".into(),
        None if set.complement().as_single() == Some('\n') => ".".into(),
        None => write_class(set),
    }
}

/// `[a-z]`, or `[^a]` for a set that has nearly everything.
pub(crate) fn write_class(set: &CharSet) -> String {
    let others = set.complement();
    let (sign, listed) = if is_vast(set) && !others.is_empty() { ("^", &others) } else { ("", set) };
    let member = |c: char| if "[]\\^-:–−‐‑".contains(c) { format!("\\{c}") } else { visible(c) };
    format!("[{sign}{}]", spell_ranges(listed, "-", member).concat())
}

/// A set as an edge's label: `a`, `0–9, a–z`, `not a`, `not {a, e}`, `any`.
pub fn charset_label(set: &CharSet) -> String {
    let in_list = set.as_single().is_none();
    let member = |character: char| match character {
        ' ' => "␣".to_owned(),
        'ε' | 'λ' | '∅' | '␣' => format!("'{character}'"),
        ',' | '–' if in_list => format!("'{character}'"),
        _ => visible(character),
    };
    let others = set.complement();
    match (set.is_empty(), others.is_empty(), is_vast(set)) {
        (true, ..) => "∅".into(),
        (_, true, _) => "any".into(),
        (.., true) => match &spell_ranges(&others, "–", member)[..] {
            [only] => format!("not {only}"),
            several => format!("not {{{}}}", several.join(", ")),
        },
        _ => spell_ranges(set, "–", member).join(", "),
    }
}

fn is_vast(set: &CharSet) -> bool {
    set.contains(char::MAX) && set.as_single().is_none()
}

fn spell_ranges(set: &CharSet, dash: &str, member: impl Fn(char) -> String) -> Vec<String> {
    let spell = |&(low, high): &(char, char)| match (low..=high).nth(2) {
        Some(_) => vec![format!("{}{dash}{}", member(low), member(high))],
        None => (low..=high).map(&member).collect(),
    };
    set.ranges().iter().flat_map(spell).collect()
}

/// The character, or an escape if it would not show.
pub(crate) fn visible(character: char) -> String {
    match character {
        '\n' => "\\n".into(),
        '\t' => "\\t".into(),
        '\r' => "\\r".into(),
        ' '..='~' => character.into(),
        _ if character.escape_debug().len() > 1 || crate::text::is_space(character) => {
            format!("\\u{{{:x}}}", u32::from(character))
        }
        _ => character.into(),
    }
}
