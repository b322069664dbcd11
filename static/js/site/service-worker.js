// Lets a site open with no network, after one visit. Nothing depends on it. The build puts `SITE` above this line.

const PREFIX = `syntagme ${registration.scope} `; // a host may serve several sites
const CACHE = PREFIX + SITE.build;
const INDEX = new URL("index.html", location).href;
const FILES = new Set(SITE.files.map((path) => new URL(path, location).href));
const PATIENCE = 4000; // ms for a network that neither answers nor fails
const isNamedByContent = (address) => !address.endsWith(".html");

async function store(cache, address) {
  const known = isNamedByContent(address) && (await caches.match(address));
  const response = known || (await fetch(address, { cache: isNamedByContent(address) ? "force-cache" : "no-cache" }));
  const isOurs = response.ok && (address !== INDEX || (await response.clone().text()).includes(SITE.build));
  if (!isOurs) throw new Error(`${address} is not of this build`);
  // A new response, since one that was redirected cannot answer a navigation.
  await cache.put(address, new Response(await response.blob(), { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }));
}

async function install() {
  const cache = await caches.open(CACHE);
  await Promise.all([...FILES].map((address) => store(cache, address)));
  await skipWaiting();
}

async function dropOlderBuilds() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
}

/** A page comes from the network if there is one, so that a new build is seen at once. */
async function page(request, address) {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  return (await Promise.race([fresh.catch(() => null), late])) ?? (await caches.match(address, { cacheName: CACHE })) ?? fresh;
}

async function file(request) {
  if (request.cache === "reload") await (await caches.open(CACHE)).delete(request); // the shell found it damaged
  return (await caches.match(request, { cacheName: CACHE })) ?? fetch(request);
}

/** What the host's small page at this path would do. */
const redirection = (path, { search, hash }) => Response.redirect(`${registration.scope}#${path}${search}${hash}`);

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(dropOlderBuilds()));
addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const path = address.replace(/\/index\.html$/, "").slice(registration.scope.length - 1);
  if (SITE.pages.includes(path)) event.respondWith(fetch(event.request).catch(() => redirection(path, new URL(event.request.url))));
  else if (FILES.has(address)) event.respondWith(isNamedByContent(address) ? file(event.request) : page(event.request, address));
});
