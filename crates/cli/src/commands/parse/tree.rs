//! Parse trees, for people and for programs.

use parsewalk_engine::grammar::{Grammar, Tree, TreeNode};
use parsewalk_notation::Token;
use serde_json::json;

use crate::answer::Object;
use crate::commands::grammar::spell;
use crate::grid::word;

/// A flat list whose children are positions in it, since JSON readers fail on deep nesting.
pub(crate) fn to_json(grammar: &Grammar, tree: &Tree, tokens: &[Token]) -> Object {
    let node = |node: &TreeNode| {
        let symbol = grammar.name(node.symbol);
        match node.symbol.terminal() {
            Some(_) => json!({ "symbol": symbol, "position": node.token, "text": lexeme(node, tokens) }),
            None => {
                json!({
                    "symbol": symbol,
                    "production": node.production.map(|id| id.index()),
                    "children": node.children,
                })
            }
        }
    };
    Object::default().with("roots", tree.roots()).with_rows("nodes", tree.nodes().iter().map(node))
}

/// A line a node. Past a depth that fits no screen, a number stands for the indentation.
pub(crate) fn to_text(grammar: &Grammar, tree: &Tree, tokens: &[Token]) -> String {
    const DEEPEST: usize = 40;
    let mut text = String::new();
    // For each ancestor, whether it is the last of its siblings.
    let mut path: Vec<bool> = Vec::new();
    let mut pending: Vec<_> = tree.roots().iter().rev().map(|&root| (root, 0, true)).collect();
    while let Some((position, depth, is_last)) = pending.pop() {
        let node = &tree.nodes()[position];
        path.truncate(depth);
        path.push(is_last);
        if depth > DEEPEST {
            text += &format!("[depth {depth}] ");
        } else if depth > 0 {
            text.extend(path[1..depth].iter().map(|&is_last| if is_last { "   " } else { "│  " }));
            text += if is_last { "└─ " } else { "├─ " };
        }
        text += &spell(grammar, [node.symbol]);
        match lexeme(node, tokens).filter(|&lexeme| lexeme != grammar.name(node.symbol)) {
            Some(lexeme) => text += &format!(" {}\n", word(lexeme)),
            None if node.production.is_some() && node.children.is_empty() => text += " → ε\n",
            None => text.push('\n'),
        }
        pending
            .extend(node.children.iter().rev().enumerate().map(|(from_end, &child)| (child, depth + 1, from_end == 0)));
    }
    text
}

fn lexeme<'a>(node: &TreeNode, tokens: &'a [Token]) -> Option<&'a str> {
    Some(&tokens.get(node.token?)?.text)
}
