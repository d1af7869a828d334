use parsewalk_lessons::{TABS, Tab};
use yew::prelude::*;

use super::share::Share;
use super::{Icon, Screen};
use crate::action::{Action, Overlay};
use crate::{browser, saved};

impl Screen<'_> {
    pub(super) fn header(&self) -> Html {
        let tab = |tab: &'static Tab| {
            let current = (tab == self.state.tab()).then_some("page");
            html! { <button aria-current={current} onclick={self.on(Action::SwitchTab(tab))}>{tab.label}</button> }
        };
        let opens = |label: &'static str, overlay| {
            html! { <button class="plain" aria-haspopup="dialog" onclick={self.toggling(overlay)}>{label}</button> }
        };
        let is_sharing = self.state.overlay == Some(Overlay::Share);
        html! {
            <header class="top">
                <h1>{"Parsewalk"}</h1>
                <nav class="tabs" aria-label="Subjects">{for TABS.iter().map(tab)}</nav>
                <div class="commands">
                    {opens("Examples", Overlay::Examples)}
                    {opens("Practice", Overlay::Practice)}
                    <button class="plain" onclick={self.on(Action::Present(true))}>{"Present"}</button>
                    {opens("Export", Overlay::Export)}
                    {opens("My work", Overlay::Saved)}
                </div>
                <button class="plain icon" aria-label="Switch between light and dark" title="Light or dark"
                    onclick={|_| switch_theme()}>{Icon::Theme.draw()}</button>
                <div class="anchor">
                    <button class="primary" aria-expanded={is_sharing.to_string()} onclick={self.toggling(Overlay::Share)}>{"Share"}</button>
                    if is_sharing { <Share link={self.link.to_owned()} /> }
                </div>
            </header>
        }
    }
}

fn switch_theme() {
    let chosen = browser::document().document_element().and_then(|root| root.get_attribute("data-theme"));
    let system = browser::window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    let is_dark = chosen.map_or_else(|| system.is_some_and(|query| query.matches()), |theme| theme == "dark");
    let theme = if is_dark { "light" } else { "dark" };
    browser::set_root_attribute("data-theme", Some(theme));
    saved::store_theme(theme);
}
