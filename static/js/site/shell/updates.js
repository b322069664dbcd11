// A new build takes the place of a cached one.

import { download } from "./native.js";
import { site } from "./site.js";

const TRIED = "syntagme.reloaded-for"; // a host's own cache may go on serving the old page: once is enough

/** The browser may have taken the first page from its cache without asking. A reload makes it ask. */
export async function reloadIfOutdated() {
  if (!site.isHosted) return;
  try {
    const { build } = await (await download("syntagme-site.json", { cache: "no-store", signal: AbortSignal.timeout(5000) })).json();
    if (!build || build === site.build || sessionStorage.getItem(TRIED) === build) return;
    sessionStorage.setItem(TRIED, build);
    location.reload();
  } catch {
    // no network, or no storage: this build will do
  }
}

/** Where that is not allowed, such as over plain HTTP, the site simply needs the network to open. */
export async function keepForOfflineUse() {
  try {
    if (site.isHosted) await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  } catch {
    // as said
  }
}
