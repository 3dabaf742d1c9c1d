/* global PRECACHED */

// The page's type library has no service worker scope.
const worker = /** @type {any} */ (self);
const prefix = `fontkiln ${worker.registration.scope} `;
const cacheName = prefix + PRECACHED.version;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll(PRECACHED.files.map((file) => new Request(file, { cache: "reload" })));
}

/**
 * A tab that stays open needs the workers' script and the rest of the engine in its own version.
 * Their addresses have a query.
 * @param {Cache} outdated
 */
async function inherit(outdated) {
  const MOST = 8;
  const cache = await caches.open(cacheName);
  const versioned = (await outdated.keys()).filter(({ url }) => url.includes("?"));
  for (const request of versioned.slice(0, MOST)) {
    const response = await outdated.match(request);
    if (response) await cache.put(request, response);
  }
}

async function activate() {
  const outdated = (await caches.keys()).filter(
    (name) => name.startsWith(prefix) && name !== cacheName,
  );
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true, type: "window" });
  for (const name of outdated) {
    if (tabs.length > 0) await inherit(await caches.open(name));
    await caches.delete(name);
  }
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
  const exact = await caches.match(request.url, { cacheName });
  const cached = exact ?? (await caches.match(url, { cacheName }));
  const response = cached ?? (await fetch(request));
  // The large tables and the parsers are kept only for those who have used them.
  if (!cached && response.ok && /\/fontkiln\/(tables|strings)\//.test(url))
    await (await caches.open(cacheName)).put(url, response.clone()).catch(() => {});
  return response;
}

/** @type {Record<string, (event: any) => void>} */
const listeners = {
  install: (event) => event.waitUntil(install()),
  activate: (event) => event.waitUntil(activate()),
  message: (event) => event.waitUntil(takeOver(event.data)),
  fetch: (event) => event.request.method === "GET" && event.respondWith(respond(event.request)),
};
for (const [name, listener] of Object.entries(listeners)) worker.addEventListener(name, listener);
