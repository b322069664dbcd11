// A page's scripts take the window for their own. When the page is left, all that they hooked into it is taken back.

import { download } from "./native.js";
import { blobOf, encoded, send, textOf } from "./requests.js";
import { addressOf } from "./site.js";

let page = new AbortController();
const NEVER = new Promise(() => {});
const timers = new Set();
const observers = new Set();

for (const target of [window, document]) {
  const add = target.addEventListener.bind(target);
  target.addEventListener = (type, listener, options) => {
    const { signal, ...rest } = typeof options === "boolean" ? { capture: options } : (options ?? {});
    add(type, listener, { ...rest, signal: page.signal });
    if (signal?.aborted) target.removeEventListener(type, listener, rest);
    signal?.addEventListener("abort", () => target.removeEventListener(type, listener, rest));
  };
}

for (const name of ["setTimeout", "setInterval"]) {
  const set = window[name].bind(window);
  window[name] = (...values) => {
    const timer = set(...values);
    timers.add(timer);
    return timer;
  };
}

window.ResizeObserver = class extends ResizeObserver {
  constructor(callback) {
    super(callback);
    observers.add(this);
  }
};

window.fetch = async (reference, options = {}) => {
  const address = addressOf(String(reference));
  if (address === null) return download(reference, options);
  const [{ signal: left }, ended] = [page, new AbortController()];
  for (const signal of [left, options.signal]) signal?.addEventListener("abort", () => ended.abort(), { signal: ended.signal });
  try {
    const posted = options.method === "POST" ? await encoded(options.body) : undefined;
    const answer = await send(address, posted, { signal: ended.signal });
    const response = new Response(blobOf(answer), { status: answer.status, headers: [...answer.headers] });
    return Object.assign(response, { text: async () => textOf(answer) }); // at once, before the page can be left
  } catch (error) {
    return left.aborted ? NEVER : Promise.reject(error);
  } finally {
    ended.abort();
  }
};

/** False if the page holds work that it would lose. */
export const mayLeave = () => dispatchEvent(new Event("beforeunload", { cancelable: true }));

export function endPage() {
  dispatchEvent(new PageTransitionEvent("pagehide"));
  page.abort();
  page = new AbortController();
  for (const timer of timers) clearTimeout(timer);
  for (const observer of observers) observer.disconnect();
  for (const each of [timers, observers]) each.clear();
}
