// The service worker, which keeps every file of one version of the playground.

declare const self: ServiceWorkerGlobalScope;
/** These two come from build.mjs. */
declare const FILES: string[];
declare const VERSION: string;

/** One host may have several playgrounds. */
const PREFIX = `nerode ${self.registration.scope} `;
const CACHE = PREFIX + VERSION;
/** On a network that answers nothing, the page that was kept is shown after this long. */
const PATIENCE_MS = 3000;

self.oninstall = (event) => {
  const requests = FILES.map(
    (file) => new Request(file, { cache: file === "index.html" ? "reload" : "default" }),
  );
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
};

// This waits until no tab runs an older version, which could still need that version's files.
self.onactivate = (event) => {
  const dropOthers = async () => {
    const others = (await caches.keys()).filter(
      (name) => name.startsWith(PREFIX) && name !== CACHE,
    );
    await Promise.all(others.map((name) => caches.delete(name)));
    await self.clients.claim();
  };
  event.waitUntil(dropOthers());
};

self.onfetch = (event) => {
  const { request } = event;
  const file =
    request.url.replace(/[?#].*/, "").slice(self.registration.scope.length) || "index.html";
  if (!FILES.includes(file)) return;
  const kept = () => caches.match(file, { cacheName: CACHE, ignoreVary: true });
  // The page itself is the one file that a new version changes.
  const latest = () =>
    Promise.race([
      fetch(request).then(
        (response) => (response.status < 500 ? response : undefined),
        () => undefined,
      ),
      new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS)),
    ]);
  const respond = async () =>
    (file === "index.html" ? await latest() : undefined) ?? (await kept()) ?? fetch(request);
  event.respondWith(respond());
};

export {};
