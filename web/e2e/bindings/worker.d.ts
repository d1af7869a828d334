// What wasm-bindgen makes of web/src/bin/worker.rs.
export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function answer(request: Uint8Array): Uint8Array<ArrayBuffer>;
