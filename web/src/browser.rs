//! Small services of the browser.

use js_sys::{Array, Reflect};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Document, Element, Event, HtmlAnchorElement, ResizeObserver, Url, Window};
use yew::Callback;

pub(crate) fn window() -> Window {
    web_sys::window().expect("the app runs in a window")
}

pub(crate) fn document() -> Document {
    window().document().expect("a window has a document")
}

/// Milliseconds since 1970.
pub(crate) fn now() -> f64 {
    js_sys::Date::now()
}

/// The nearest element at or above the event's target that matches `selector`.
pub(crate) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub(crate) fn select_all(within: &Element, selector: &str) -> Vec<Element> {
    let Ok(nodes) = within.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|position| Some(nodes.get(position)?.unchecked_into())).collect()
}

pub(crate) fn number_attribute(element: &Element, name: &str) -> Option<usize> {
    element.get_attribute(name)?.parse().ok()
}

/// Works for SVG elements as well as HTML ones.
pub(crate) fn focus(element: &Element) {
    let _ = element.unchecked_ref::<web_sys::HtmlElement>().focus();
}

pub(crate) fn set_root_attribute(name: &str, value: Option<&str>) {
    if let Some(root) = document().document_element() {
        let _ = value.map_or_else(|| root.remove_attribute(name), |value| root.set_attribute(name, value));
    }
}

/// Whether it worked. Pages served without HTTPS have no clipboard.
pub(crate) async fn copy(text: &str) -> bool {
    let navigator = window().navigator();
    let has_clipboard = Reflect::has(&navigator, &"clipboard".into()).unwrap_or(false);
    has_clipboard && JsFuture::from(navigator.clipboard().write_text(text)).await.is_ok()
}

pub(crate) fn text_url(text: &str, media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)?)
}

pub(crate) fn download_text(name: &str, text: &str) -> Result<(), JsValue> {
    download_url(name, text_url(text, "application/octet-stream")?)
}

pub(crate) fn download_url(name: &str, url: String) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    gloo_timers::callback::Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

/// Where the browser refuses, presenting still fills the window.
pub(crate) fn set_full_screen(on: bool) {
    let document = document();
    let (target, method): (JsValue, _) = match (on, document.fullscreen_element(), document.document_element()) {
        (true, None, Some(root)) => (root.into(), "requestFullscreen"),
        (false, Some(_), _) => (document.into(), "exitFullscreen"),
        _ => return,
    };
    // Called by name, since web-sys drops the promise and a refusal would then be an unhandled error.
    let function = Reflect::get(&target, &method.into()).and_then(JsCast::dyn_into::<js_sys::Function>);
    if let Ok(promise) = function.and_then(|function| function.call0(&target)?.dyn_into::<js_sys::Promise>()) {
        wasm_bindgen_futures::spawn_local(async { drop(JsFuture::from(promise).await) });
    }
}

/// Reports an element's first size and every change of it, until dropped.
pub(crate) struct SizeWatch {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
}

impl SizeWatch {
    pub(crate) fn new(element: &Element, report: Callback<()>) -> Option<Self> {
        let on_resize = Closure::<dyn Fn()>::new(move || report.emit(()));
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(Self { observer, _on_resize: on_resize })
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// On a phone the panels start below the text boxes, where a step would go unseen.
pub(crate) fn bring_stage_into_sight() {
    let is_stacked = window().match_media("(width < 760px)").ok().flatten().is_some_and(|query| query.matches());
    let stage = document().query_selector(".stage").ok().flatten().filter(|_| is_stacked);
    stage.filter(|stage| stage.get_bounding_client_rect().top() > 200.0).inspect(|stage| stage.scroll_into_view());
}
