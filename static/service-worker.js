// Serves one release from its own cache. `cargo xtask build` fills in the release: each file with its hash.
/** @type {{id: string, files: Record<string, string>}} */
const RELEASE = { id: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Copies of the site on one host share their caches, so the name holds the path.
const FAMILY = `parsewalk ${worker.registration.scope} `;
const CACHE = FAMILY + RELEASE.id;

async function install() {
  const cache = await caches.open(CACHE);
  // One file that is missing, or is from another release, fails the whole, and the release before stays in use.
  await Promise.all(
    Object.entries(RELEASE.files).map(async ([name, integrity]) => {
      const response = await fetch(name, { integrity, cache: "no-cache" });
      // Copied, because a page may not be answered with a response that was redirected, as index.html often is.
      await cache.put(name, new Response(await response.blob(), { headers: response.headers }));
    }),
  );
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", () => void worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  const name = event.request.url.split(/[?#]/)[0].replace(worker.registration.scope, "") || "index.html";
  if (event.request.method === "GET" && Object.hasOwn(RELEASE.files, name)) {
    event.respondWith(caches.match(name, { cacheName: CACHE }).then((cached) => cached ?? fetch(event.request)));
  }
});
