use super::ParserSource;
use super::outline::{Part, Procedure, byte_literal};

const OPENING: &str = r#"/* A recursive-descent parser. Build it with: cc -o parser parser.c */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Node {
    const char *label;
    int is_token;
    struct Node *first, *last, *next;
} Node;

static char *token; /* The next token; empty at the end of the input. */
static size_t capacity, position;

static void *checked(void *memory) {
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

static void advance(void) {
    size_t length = 0;
    int c;
    do c = getchar(); while (isspace(c));
    for (;; c = getchar()) {
        if (length == capacity) token = checked(realloc(token, capacity = 2 * capacity + 16));
        if (c == EOF || isspace(c)) break;
        token[length++] = c ? (char)c : '\1'; /* A zero byte must not pass for the end. */
    }
    token[length] = '\0';
    position++;
}

static int at(const char *wanted) { return strcmp(token, wanted) == 0; }

static Node *fail(const char *expected) {
    fprintf(stderr, "token %zu: expected %s, but found %s\n", position, expected, at("") ? "the end" : token);
    exit(1);
}

static Node *new_node(const char *label) {
    Node *node = checked(calloc(1, sizeof *node));
    node->label = label;
    return node;
}

void add(Node *parent, Node *child) {
    if (parent->last) parent->last->next = child; else parent->first = child;
    parent->last = child;
}

Node *expect(const char *wanted) {
    Node *leaf = at(wanted) ? new_node(wanted) : fail(wanted);
    leaf->is_token = 1;
    advance();
    return leaf;
}

"#;

const PRINT: &str = r#"
static void print(const Node *node) {
    printf(node->is_token ? "\"%s\"" : "(%s", node->label);
    for (const Node *child = node->first; child; child = child->next) {
        putchar(' ');
        print(child);
    }
    if (!node->is_token) putchar(')');
}
"#;

fn literal(text: &str) -> String {
    byte_literal(text, |byte| format!("\\{byte:03o}"))
}

pub(super) fn write(procedures: &[Procedure], start: &Procedure) -> ParserSource {
    let declarations: String =
        procedures.iter().map(|procedure| format!("Node *parse_{}(void);\n", procedure.name.snake())).collect();
    let main = format!(
        "
int main(void) {{
    advance();
    Node *tree = parse_{}();
    if (!at(\"\")) fail(\"the end\");
    print(tree);
    putchar('\\n');
    return 0;
}}
",
        start.name.snake()
    );
    ParserSource {
        opening: OPENING.to_owned() + &declarations,
        functions: procedures.iter().map(function).collect(),
        closing: PRINT.to_owned() + &main,
    }
}

fn function(procedure: &Procedure) -> String {
    let mut text = format!(
        "\nNode *parse_{}(void) {{\n    Node *node = new_node({});\n    ",
        procedure.name.snake(),
        literal(&procedure.label)
    );
    for alternative in procedure.usable() {
        let tests: Vec<String> = alternative.lookaheads.iter().map(|token| format!("at({})", literal(token))).collect();
        let comment = alternative.comment.replace("*/", "* /").replace("/*", "/ *").replace("??", "? ? ");
        text += &format!("if ({}) {{\n        /* {comment} */\n", tests.join(" || "));
        for part in &alternative.parts {
            text += &match part {
                Part::Token(token) => format!("        add(node, expect({}));\n", literal(token)),
                Part::Call(name) => format!("        add(node, parse_{}());\n", name.snake()),
            };
        }
        text += "    } else ";
    }
    text + &format!("{{\n        fail({});\n    }}\n    return node;\n}}\n", literal(&procedure.expected))
}
