// Keeps the site for use offline. `offline-site.ts` puts `SITE` in front of this script.

// Other sites on the same origin, as on GitHub Pages, have caches of their own.
const PREFIX = `gridscope ${self.registration.scope} `;
const CACHE = PREFIX + SITE.version;

self.addEventListener("install", (event) => {
  const requests = SITE.files.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

self.addEventListener("activate", (event) => {
  event.waitUntil(dropOldCaches().then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});

async function dropOldCaches() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  }
}

async function answer(request) {
  // The page comes from the network where there is one, so that a new release shows at once.
  if (request.mode === "navigate") {
    return fetch(request).catch(() => caches.match("./", { ignoreVary: true }));
  }
  // Every other file has its content's hash in its name.
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}
