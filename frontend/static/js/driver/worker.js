// A service worker that keeps the driver's page and its files, so that it opens with no signal.
// It keeps no day: storage.js does.

const CACHE = "hubroute-driver";
const SCRIPTS = ["actions", "amounts", "changes", "clock", "day", "form", "notices", "page", "steps", "storage", "sync"];
const FILES = [
  "/drive",
  "/static/logo.svg",
  "/static/js/dom.js",
  ...["base", "components", "driver"].map((name) => `/static/css/${name}.css`),
  ...SCRIPTS.map((name) => `/static/js/driver/${name}.js`),
];
const PATIENCE_MS = 4000;

// Once one file has had to come from the cache, the rest of that page's do, with no more waiting.
let isCutOff = false;

async function answer(path) {
  if (path === "/drive") isCutOff = false;
  const cache = await caches.open(CACHE);
  const kept = await cache.match(path, { ignoreVary: true });
  if (kept && isCutOff) return kept;
  const late = new Promise((resolve) => kept && setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetch(path).catch(() => null), late]);
  if (fresh?.ok) {
    cache.put(path, fresh.clone()).catch(() => {});
    return fresh;
  }
  isCutOff = true;
  return kept ?? fresh ?? Response.error();
}

addEventListener("install", (event) => {
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(FILES)));
  globalThis.skipWaiting();
});

addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (origin === location.origin && FILES.includes(pathname)) event.respondWith(answer(pathname));
});
