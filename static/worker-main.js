// A worker. One message brings the compiled module; every other is a request, which gets one reply.
import init, { answer } from "./worker.js";

/** @type {(module: WebAssembly.Module | null) => void} */
let receiveModule;
/** @type {Promise<WebAssembly.Module | null>} */
const received = new Promise((resolve) => (receiveModule = resolve));
const started = received.then((module) => module && init({ module_or_path: module }));

addEventListener("message", async ({ data }) => {
  if (!(data instanceof Uint8Array)) return receiveModule(data);
  try {
    await started;
    const reply = answer(data);
    postMessage(reply, { transfer: [reply.buffer] });
  } catch (error) {
    // The app takes anything but bytes to mean that this worker is dead.
    postMessage(String(error));
  }
});
