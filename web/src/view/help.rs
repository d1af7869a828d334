use yew::prelude::*;

use super::Screen;

const KEYS: &[(&str, &str)] = &[
    ("← →  PageUp PageDown", "the previous and the next step; clickers send these"),
    ("Home  End  Space", "the first step, the last step, play or pause"),
    ("↓ ↑  Enter", "in a panel: walk through its entries, and jump to the reason for one"),
    ("+ - 0  Shift+arrows", "in a drawing: zoom, fit and pan"),
    (
        "N S A E  Enter Delete",
        "drawing a machine: new state, start, accepting, edge; rename, delete. Tab selects, arrows move",
    ),
    ("Ctrl+Z  Ctrl+Y", "undo and redo, also after a fix"),
];

impl Screen<'_> {
    pub(super) fn help(&self) -> Html {
        let list = |entries: &[(&'static str, &'static str)]| {
            html! { <dl>{for entries.iter().map(|&(example, meaning)| html! { <><dt>{example}</dt><dd>{meaning}</dd></> })}</dl> }
        };
        html! {
            <>
                <h3>{self.state.tab().label}</h3>
                {list(self.state.tab().help)}
                <p class="fact">{"Drop or paste a file anywhere to open it: these notations, yacc, Bison or JFLAP."}</p>
                <h3>{"Keys"}</h3>
                {list(KEYS)}
                <p class="fact">
                    {"Parsewalk runs in this browser and sends nothing anywhere. "}
                    <a href="THIRD-PARTY-NOTICES.md" target="_blank">{"Third-party notices"}</a>
                </p>
            </>
        }
    }
}
