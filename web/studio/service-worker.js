/* global PRECACHED */

// The page's type library has no service worker scope.
const worker = /** @type {any} */ (self);
const prefix = `fontkiln ${worker.registration.scope} `;
const cacheName = prefix + PRECACHED.version;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll(PRECACHED.files.map((file) => new Request(file, { cache: "reload" })));
}

async function activate() {
  const outdated = (await caches.keys()).filter(
    (name) => name.startsWith(prefix) && name !== cacheName,
  );
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} when */
async function takeOver(when) {
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true, type: "window" });
  if (when === "now" || tabs.length <= 1) await worker.skipWaiting();
}

/** @param {Request} request */
async function respond(request) {
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  return (await caches.match(url, { cacheName })) ?? fetch(request);
}

/** @type {Record<string, (event: any) => void>} */
const listeners = {
  install: (event) => event.waitUntil(install()),
  activate: (event) => event.waitUntil(activate()),
  message: (event) => event.waitUntil(takeOver(event.data)),
  fetch: (event) => event.request.method === "GET" && event.respondWith(respond(event.request)),
};
for (const [name, listener] of Object.entries(listeners)) worker.addEventListener(name, listener);
