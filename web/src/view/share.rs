//! Copies the link, and shows it with its QR code and the HTML that embeds it.

use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser;

/// Longer links than this are cut short by some mail and chat programs.
const SAFE_LENGTH: usize = 8000;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) link: AttrValue,
}

#[component]
pub(super) fn Share(Props { link }: &Props) -> Html {
    let outcome = use_state(|| "");
    let copy = |text: AttrValue, done: &'static str| {
        let outcome = outcome.setter();
        move || {
            let (text, outcome) = (text.clone(), outcome.clone());
            wasm_bindgen_futures::spawn_local(async move {
                outcome.set(if browser::copy(&text).await {
                    done
                } else {
                    "The browser would not copy it. Select it below."
                });
            });
        }
    };
    let copy_link = copy(link.clone(), "✓ Link copied. It opens at this step.");
    use_effect_with(link.clone(), move |_| copy_link());

    let embed: AttrValue = format!(
        "<iframe src=\"{}&amp;embed=1\" width=\"100%\" height=\"560\" title=\"Parsewalk\"></iframe>",
        link.replace('&', "&amp;")
    )
    .into();
    let copy_embed = copy(embed.clone(), "✓ Embed code copied.");
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="popover share">
            <p class="outcome" aria-live="polite">{*outcome}</p>
            <label>{"Link"}<input readonly=true value={link} onfocus={select} /></label>
            {qr_code(link).unwrap_or_else(|| html! { <p class="fact">{"This link is too long for a QR code."}</p> })}
            if link.len() > SAFE_LENGTH {
                <p class="fact">{"Some programs cut links this long. To be safe, download it under My work."}</p>
            }
            <label>{"Embed in a page"}<input readonly=true value={embed} onfocus={select} /></label>
            <button class="small" onclick={move |_| copy_embed()}>{"Copy embed code"}</button>
        </div>
    }
}

fn qr_code(link: &str) -> Option<Html> {
    const QUIET_ZONE: i32 = 4;
    let code = QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok()?;
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let dark = modules.filter(|&(x, y)| code.get_module(x, y));
    let path: String = dark.map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE)).collect();
    let view = format!("0 0 {0} {0}", code.size() + 2 * QUIET_ZONE);
    Some(html! { <svg class="qr" role="img" aria-label="QR code of the link" viewBox={view}><path d={path} /></svg> })
}
