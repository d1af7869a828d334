use wasm_bindgen::prelude::wasm_bindgen;

/// Called by `static/worker-main.js` with each message.
#[wasm_bindgen]
pub fn answer(request: &[u8]) -> Vec<u8> {
    parsewalk_web::worker::answer(request)
}

fn main() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
