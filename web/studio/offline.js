/** @import { Actions } from "./actions.js" */

/**
 * Makes the page work offline, and brings in a new version when there is one.
 * @param {Actions} actions
 */
export async function workOffline(actions) {
  const { serviceWorker } = navigator;
  if (!serviceWorker) return;
  let controlled = serviceWorker.controller !== null;
  // The page's workers must come from the same version as the page.
  serviceWorker.addEventListener("controllerchange", () =>
    controlled ? location.reload() : (controlled = true),
  );

  const registration = await serviceWorker.register("service-worker.js");
  const offerUpdate = () => {
    if (!registration.waiting || !registration.active || !controlled) return;
    const offer = { label: "Reload", run: () => registration.waiting?.postMessage("now") };
    actions.notify({
      topic: "version",
      message: "A new version of Fontkiln is ready. Your work is kept.",
      offer,
    });
  };
  const follow = () => registration.installing?.addEventListener("statechange", offerUpdate);
  registration.addEventListener("updatefound", follow);
  follow();
  offerUpdate();
  registration.waiting?.postMessage("if-alone");
}
