//! The list of errors, warnings and notes under a text box.

use parsewalk_figure::Rich;
use parsewalk_notation::{Diagnostic, Edit, Severity, Span};
use yew::{Callback, Html, html};

use super::Annotations;
use crate::stage::rich;

const MOST_SHOWN: usize = 50;

pub(super) fn problems(annotations: &Annotations, locate: &Callback<Span>, fix: &Callback<Edit>) -> Html {
    let item = |diagnostic: &Diagnostic| {
        let (class, name) = match diagnostic.severity {
            Severity::Error => ("error", "Error"),
            Severity::Warning => ("warning", "Warning"),
            Severity::Note => ("remark", "Note"),
        };
        let place = diagnostic.span.map(|span| {
            let (line, column) = span.line_column(annotations.text());
            html! { <button class="place" onclick={locate.reform(move |_| span)}>{format!("line {line}, column {column}")}</button> }
        });
        let offer = diagnostic.fix.as_deref().cloned().map(|offer| {
            let onclick = fix.reform(move |_| offer.edit.clone());
            html! { <button class="small fix" {onclick}>{rich(&Rich::with_code(&offer.label))}</button> }
        });
        html! {
            <div class={yew::classes!("problem", class)}>
                <div><b>{name}</b>{" "}{place}</div>
                <p>{rich(&Rich::with_code(&diagnostic.message))}</p>
                {offer}
            </div>
        }
    };
    let list = |are_errors: bool| {
        let chosen =
            || annotations.diagnostics().iter().filter(move |each| (each.severity == Severity::Error) == are_errors);
        let left_out = chosen().count().saturating_sub(MOST_SHOWN);
        chosen().next().map(|_| {
            html! {
                <div class="problems" role={are_errors.then_some("alert")}>
                    {for chosen().take(MOST_SHOWN).map(item)}
                    if left_out > 0 { <p class="fact">{format!("… and {left_out} more")}</p> }
                </div>
            }
        })
    };
    html! { <>{list(true).unwrap_or_default()}{list(false).unwrap_or_default()}</> }
}
