//! What must hold of every reader on any text.

use parsewalk_notation::*;

pub(crate) fn check_marks(text: &str, highlights: &[Highlight], diagnostics: &[Diagnostic]) {
    let fixes = diagnostics.iter().filter_map(|found| match found.fix.as_ref()?.edit {
        Edit::Replace { span, .. } => Some(span),
        Edit::Set { .. } => None,
    });
    for span in highlights
        .iter()
        .map(|highlight| highlight.span)
        .chain(diagnostics.iter().filter_map(|found| found.span))
        .chain(fixes)
    {
        assert!(text.get(span.range()).is_some(), "{span:?} is not in the text");
    }
    assert!(highlights.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "highlights overlap");
}

fn checked<T>(text: &str, reading: Reading<T>) -> Option<T> {
    check_marks(text, &reading.highlights, &reading.diagnostics);
    assert_eq!(reading.value.is_none(), reading.diagnostics.iter().any(|found| found.severity == Severity::Error));
    reading.value
}

/// Every reader gets every text, since people paste into the wrong tab.
pub(crate) fn check_all(text: &str) {
    Kind::of(text);
    if let Some(read) = checked(text, read_grammar(text)) {
        assert!(read.production_spans.iter().all(|span| text.get(span.range()).is_some()));
        let written = write_grammar(&read.grammar);
        assert_eq!(
            read_grammar(&written).into_result().map(|again| again.grammar),
            Ok(read.grammar.clone()),
            "{written}"
        );
        assert!(
            read_sentential_form(&read.grammar, text)
                .unwrap()
                .iter()
                .all(|symbol| text[symbol.span.range()] == symbol.text)
        );
    }
    if let Some(read) = checked(text, read_pattern(text, None)) {
        assert!(read.spans.iter().all(|span| text.get(span.range()).is_some()));
        let written = write_pattern(&read.regex);
        assert_eq!(
            read_pattern(&written, Some(Plus::Repeat)).into_result().map(|again| write_pattern(&again.regex)),
            Ok(written)
        );
    }
    for pushdown in [false, true] {
        let Some(mut sketch) = checked(text, read_sketch(text, pushdown)).filter(|sketch| !sketch.edges.is_empty())
        else {
            continue;
        };
        sketch
            .states
            .iter_mut()
            .filter_map(|state| state.position.as_mut())
            .for_each(|(x, y)| (*x, *y) = (x.round(), y.round()));
        let written = sketch.to_text();
        assert_eq!(read_sketch(&written, pushdown).into_result(), Ok(sketch.clone()), "{written}");
        sketch.to_jflap().iter().for_each(|file| assert!(read_sketch(file, pushdown).value.is_some(), "{file}"));
    }
    checked(text, read_machine(text));
    checked(text, read_pushdown(text));
    checked(text, read_token_rules(text));
}
