use wasm_bindgen::prelude::wasm_bindgen;

/// Called by `static/boot.js`, with its way to start a worker.
#[wasm_bindgen]
pub fn start(spawn_worker: js_sys::Function) {
    parsewalk_web::start(spawn_worker);
}

fn main() {}
