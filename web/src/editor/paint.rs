//! The coloured copy of the text that lies under the transparent text box.

use std::ops::Range;

use parsewalk_figure::markup::tone_class;
use parsewalk_notation::{Role, Severity, Span};
use yew::{Html, classes, html};

use super::text::Difference;
use super::{Annotations, Marks};

/// For each byte: how it was read, what is wrong with it, and its part in this step.
type Paint = [&'static str; 3];

pub(super) fn paint(text: &str, part: Range<usize>, annotations: &Annotations, marks: &Marks) -> Html {
    let shown = &text[part.clone()];
    // One more than the text, for an error at its very end.
    let mut paints = vec![Paint::default(); shown.len() + 1];
    let since_reading = Difference::between(annotations.text(), text);
    let mut apply = |layer: usize, class, range: Range<usize>| {
        let Some(range) = since_reading.carry(range) else { return };
        for position in range.start.max(part.start)..range.end.max(range.start + 1).min(part.end + 1) {
            paints[position - part.start][layer] = class;
        }
    };
    let range = |span: Span| span.start..span.end;
    for highlight in annotations.highlights().iter().filter(|highlight| highlight.span.start < highlight.span.end) {
        apply(0, role_class(highlight.role), range(highlight.span));
    }
    for (severity, class) in [(Severity::Warning, "doubtful"), (Severity::Error, "wrong")] {
        let diagnostics = annotations.diagnostics().iter().filter(|diagnostic| diagnostic.severity == severity);
        diagnostics.filter_map(|diagnostic| diagnostic.span).for_each(|span| apply(1, class, range(span)));
    }
    for (range, tone) in marks.iter().filter(|(range, _)| !range.is_empty()) {
        apply(2, tone_class(*tone), range.clone());
    }

    let mut runs: Vec<(Paint, String)> = Vec::new();
    for (position, c) in shown.char_indices().chain([(shown.len(), '\n')]) {
        if runs.last().is_none_or(|(paint, _)| *paint != paints[position]) {
            runs.push((paints[position], String::new()));
        }
        let (paint, run) = runs.last_mut().expect("a run was just begun");
        // The end of a line has no width to underline.
        if c == '\n' && run.is_empty() && !paint[1].is_empty() {
            run.push(' ');
        }
        run.push(c);
    }
    let run = |(paint, text): (Paint, String)| match paint {
        ["", "", ""] => Html::from(text),
        [class, "", ""] => html! { <span {class}>{text}</span> },
        [role, problem, tone] => html! { <span class={classes!(role, problem, tone)}>{text}</span> },
    };
    runs.into_iter().map(run).collect()
}

fn role_class(role: Role) -> &'static str {
    match role {
        Role::Terminal => "terminal",

        Role::Notation => "notation",
        Role::Directive => "directive",
        Role::Skipped => "skipped",
        _ => "",
    }
}
