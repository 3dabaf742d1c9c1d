/**
 * Makes the page work offline, and brings in a new version when there is one.
 * @param {import("../studio.js").Studio} studio
 * @param {() => Promise<unknown>} allStored
 */
export async function workOffline({ store, actions }, allStored) {
  const { serviceWorker } = navigator;
  if (!serviceWorker) return;
  let controlled = serviceWorker.controller !== null;
  let asked = false;
  // Besides the work, a tab may hold its history, a half-typed value or a waiting download.
  let used = false;
  for (const type of ["pointerdown", "keydown", "input", "drop"])
    addEventListener(type, () => (used = true), { capture: true });

  /** @param {() => unknown} run */
  const offer = (run) =>
    actions.notify({
      topic: "version",
      message:
        "A new version of Fontkiln is ready. Reloading keeps your work, but not its undo history.",
      offer: { label: "Reload", run },
    });
  const reload = () => allStored().then(() => location.reload());
  serviceWorker.addEventListener("controllerchange", () => {
    if (!controlled) controlled = true;
    else if (asked || (!used && store.state.past.length === 0)) reload();
    else offer(reload);
  });

  const registration = await serviceWorker.register("service-worker.js");
  const accept = () => {
    asked = true;
    return registration.waiting ? registration.waiting.postMessage("now") : reload();
  };
  const offerUpdate = () =>
    registration.waiting && registration.active && controlled && offer(accept);
  const follow = () => registration.installing?.addEventListener("statechange", offerUpdate);
  registration.addEventListener("updatefound", follow);
  follow();
  offerUpdate();
  registration.waiting?.postMessage("if-alone");
}
