// Fetches the app and its worker, and starts the app as soon as it is here.
import init, { start } from "./app.js";
import { keepOffline } from "./offline.js";

async function compileWorker() {
  const response = await fetch("worker_bg.wasm");
  // Streaming needs the right media type, which not every host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * Compiled once, so that a worker that is ended to cancel its work is replaced at once.
 * @type {Promise<WebAssembly.Module | null>}
 */
let compiled = Promise.resolve(null);

function spawn() {
  const worker = new Worker("worker-main.js", { type: "module" });
  compiled = compiled.then((module) => module ?? compileWorker().catch(() => null));
  void compiled.then((module) => worker.postMessage(module));
  return worker;
}

// A link needs the worker for its first picture. Without one the app has its own, and gets the connection to itself.
const ready = location.hash ? [spawn()] : [];
try {
  await init({ module_or_path: "app_bg.wasm" });
  if (ready.length === 0) ready.push(spawn());
  start(() => ready.pop() ?? spawn());
  // The cache is filled last, so that it takes nothing from the first picture.
  await compiled;
  await keepOffline();
} catch (error) {
  const loading = document.getElementById("loading");
  loading?.setAttribute("role", "alert");
  loading?.replaceChildren("Parsewalk could not start. Check the connection and reload; it needs a browser with WebAssembly.");
  throw error;
}
