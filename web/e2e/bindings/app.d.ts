// What wasm-bindgen makes of web/src/bin/app.rs.
export default function init(options: { module_or_path: string }): Promise<unknown>;
export function start(spawnWorker: () => Worker): void;
