// A tab that one of our links has opened borrows the engine of its opener, for as long as that is there.

import { pageFiles } from "./downloads.js";
import { ask as askOwn, startEngine } from "./engine.js";
import { listen } from "./native.js";
import { tell } from "./notices.js";
import { ROOT, site } from "./site.js";

const borrowers = new Set(); // a function for each request that waits here, to call if this tab goes
const own = { root: ROOT, build: site.build, ask, borrowers, isThere: true, posted: new WeakMap() };
window.syntagmeLender = own;
listen("pagehide", ({ isTrusted }) => {
  if (!isTrusted) return;
  own.isThere = false;
  for (const giveUp of borrowers) giveUp();
});
listen("pageshow", () => (own.isThere = true));

function lenderOf(opener) {
  try {
    return opener.syntagmeLender.root === ROOT ? opener.syntagmeLender : null;
  } catch {
    return null; // no opener, or one of another site
  }
}

let lender = lenderOf(window.opener);

/** The form that opened this tab, if one did. */
export const postedByOpener = lender?.posted.get(window);
lender?.posted.delete(window);
if (lender?.build !== site.build) lender = null; // the site was built again since that tab opened it

export function openTab(link, posted) {
  const tab = window.open(link, "_blank");
  if (tab && posted) own.posted.set(tab, posted);
}

export function getEngine() {
  if (lender?.isThere) pageFiles.then(() => tell("ready"));
  else startEngine();
}

/** As the engine's own `ask`. It resolves to `moved` if the lender has gone in mid-answer. */
export function ask(request, listener) {
  if (lender && !lender.isThere) lender = null;
  if (!lender) return askOwn(request, listener);
  const { borrowers: waiting, ask: askLender } = lender;
  // Once this tab is closed, it must not hold up its lender, nor hear from it and ask again.
  const hasLeft = () => !own.isThere || listener.hasLeft();
  let giveUp;
  return new Promise((resolve) => {
    waiting.add((giveUp = () => resolve("moved")));
    askLender(request, { ...listener, hasLeft }).then((reason) => own.isThere && resolve(reason));
  }).finally(() => waiting.delete(giveUp));
}
