//! Text and tables for pdflatex, which knows little Unicode.

use super::tabular::{content, grid, split_lines, striking};
use crate::{Align, Cell, Rich, Run, Style, Table, Tone};

/// With more rows than fit a page, a table is set to run over several.
const PAGE_ROWS: usize = 60;

pub(super) const STANDALONE: &str = "\\documentclass[border=6pt]{standalone}\n";

pub(super) const COLOURS: &str = "\\definecolor{step}{HTML}{1F56D6}\n\\definecolor{because}{HTML}{9A5700}\n\
    \\definecolor{conflict}{HTML}{B42318}\n\\definecolor{good}{HTML}{166B34}\n";

/// The name of one of [`COLOURS`].
pub(super) fn colour(tone: Tone) -> Option<&'static str> {
    (tone > Tone::Plain).then(|| crate::markup::tone_class(tone))
}

pub(super) fn table(table: &Table) -> String {
    let letter = |align| match align {
        Align::Left => "l",
        Align::Centre => "c",
        Align::Right => "r",
    };
    let columns: String =
        table.columns.iter().flat_map(|column| [if column.divided { "|" } else { "" }, letter(column.align)]).collect();
    let cell = |cell: &Cell| {
        let lines = lines(&content(cell));
        let shade = colour(cell.tone).map(|name| format!("\\cellcolor{{{name}!15}}")).unwrap_or_default();
        match &lines[..] {
            [line] => shade + line,
            _ => format!("{shade}\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{}\\end{{tabular}}", lines.join(" \\\\ ")),
        }
    };
    let row = |cells: Vec<&Cell>| format!("  {} \\\\\n", cells.into_iter().map(cell).collect::<Vec<_>>().join(" & "));
    let mut rows: Vec<String> = grid(table).map(row).collect();
    match table.columns.iter().all(|column| column.heading.text.is_empty()) {
        true => drop(rows.remove(0)),
        false => rows.insert(1, "  \\hline\n".to_owned()),
    }
    let (class, environment) = match table.rows.len() {
        ..=PAGE_ROWS => (STANDALONE, "tabular"),
        _ => (
            "\\documentclass{article}\n\\usepackage[landscape, margin=1cm]{geometry}\n\\usepackage{longtable}\n",
            "longtable",
        ),
    };
    format!(
        "{class}\\usepackage[table]{{xcolor}}\n{COLOURS}\\begin{{document}}\n\\begin{{{environment}}}{{{columns}}}\n{}\
         \\end{{{environment}}}\n\\end{{document}}\n",
        rows.concat()
    )
}

pub(super) fn lines(text: &Rich) -> Vec<String> {
    let line = |line: &Rich| striking(line, ("\\textcolor{gray}{(", ")}"), runs);
    split_lines(text).iter().map(line).collect()
}

fn runs(text: &Rich) -> String {
    let face = |run: &Run| match run.style {
        Style::Prose => "textrm",
        Style::Subscript => "textsubscript",
        _ => "texttt",
    };
    let stretch = |runs: &[Run]| {
        let text = escape(&runs.iter().map(|run| run.text.as_str()).collect::<String>());
        let is_one_formula = text.starts_with('$') && text.matches('$').count() == 2 && text.ends_with('$');
        let needs_face = !is_one_formula || runs[0].style == Style::Subscript;
        let set = if needs_face { format!("\\{}{{{text}}}", face(&runs[0])) } else { text };
        colour(runs[0].tone).map_or(set.clone(), |name| format!("\\textcolor{{{name}}}{{{set}}}"))
    };
    text.0.chunk_by(|left, right| (face(left), left.tone) == (face(right), right.tone)).map(stretch).collect()
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let mut previous = ' ';
    for c in text.chars() {
        match c {
            '$' | '#' | '%' | '&' => escaped.extend(['\\', c]),
            // Only the typewriter face has these where ASCII puts them.
            '\\' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '"' => {
                escaped += &format!("{{\\ttfamily\\symbol{{{}}}}}", u32::from(c));
            }
            '-' | '`' | '\'' if matches!(previous, '-' | '`' | '\'' | '!' | '?') => escaped.extend(['{', '}', c]),
            ' ' if previous == ' ' => escaped.push('~'),
            ' '..='~' | '–' | '—' | '‘' | '’' | '…' => escaped.push(c),
            'À'..='ÿ' if !"ÐðÞþ×÷".contains(c) => escaped.push(c),
            '₀'..='₉' => escaped += &format!("$_{}$", u32::from(c) - u32::from('₀')),
            _ => match MATHEMATICS.split(' ').find_map(|entry| entry.strip_prefix(c)) {
                Some(command) => escaped += &format!("${command}$"),
                None => escaped += &format!("[U+{:04X}]", u32::from(c)),
            },
        }
        previous = c;
    }
    escaped
}

/// Each character, followed by how to write it in mathematics.
const MATHEMATICS: &str = "ε\\varepsilon ϵ\\epsilon λ\\lambda Λ\\Lambda α\\alpha β\\beta γ\\gamma Γ\\Gamma δ\\delta \
    Δ\\Delta ζ\\zeta η\\eta θ\\theta Θ\\Theta ι\\iota κ\\kappa μ\\mu ν\\nu ξ\\xi π\\pi Π\\Pi ρ\\rho σ\\sigma Σ\\Sigma \
    τ\\tau υ\\upsilon φ\\varphi Φ\\Phi χ\\chi ψ\\psi Ψ\\Psi ω\\omega Ω\\Omega →\\to ⟶\\longrightarrow ←\\gets \
    ↔\\leftrightarrow ⇒\\Rightarrow ⇓\\Downarrow ↦\\mapsto ↵\\hookleftarrow ∅\\emptyset •\\bullet ·\\cdot ⊢\\vdash \
    ⊣\\dashv ⊥\\bot ∈\\in ∉\\notin ∪\\cup ∩\\cap ⊆\\subseteq ≠\\neq ≤\\leq ≥\\geq ≡\\equiv ×\\times ✕\\times ✗\\times \
    ÷\\div ✓\\surd ′' ⁺^+ ²^2 ³^3 ₖ_k −- ∞\\infty ¬\\neg ∧\\wedge ∨\\vee ⟨\\langle ⟩\\rangle ›\\rangle ‹\\langle \
    ␣\\sqcup ⋖<\\!\\cdot ⋗\\cdot\\!> ≐\\doteq ●\\bullet ▸\\triangleright █\\rule{.5em}{1.2ex} “\\mbox{``} ”\\mbox{''}";
