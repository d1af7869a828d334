// The page's side of working offline. A new release waits until the user takes it or every tab has closed.

export async function keepOffline() {
  // Where there is no service worker (plain HTTP, a sandboxed frame, storage turned off), the app works online.
  const registration = await register().catch(() => undefined);
  if (!registration) return;
  const workers = navigator.serviceWorker;

  const offerUpdate = () => {
    if (registration.waiting && registration.active) dispatchEvent(new Event("parsewalk-update"));
  };
  const watchInstalling = () => registration.installing?.addEventListener("statechange", offerUpdate);
  registration.addEventListener("updatefound", watchInstalling);
  watchInstalling();
  offerUpdate();
  addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.id === "update") registration.waiting?.postMessage("take over");
  });

  // Every open tab reloads with the one that asked, or it would start new workers for its old app.
  let isControlled = workers.controller !== null;
  workers.addEventListener("controllerchange", () => {
    if (isControlled) {
      // The app writes its address and its draft when it loses the focus.
      dispatchEvent(new Event("blur"));
      location.reload();
    }
    isControlled = true;
  });
}

async function register() {
  return navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
}
