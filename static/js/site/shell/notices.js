// Tells the state of the engine. The sentences are in the first page, in both languages, and `site.css` shows one.

import { listen } from "./native.js";

const root = document.documentElement;
export const notices = document.getElementById("site-notices");
const inLanguage = () => notices.querySelector(`[lang="${root.lang}"]`);

/** `loading`, `starting` or `ready`; or what has failed, `download` or `crash`. */
export const tell = (state) => (root.dataset.site = state);

export function tellProgress(received, size) {
  for (const bar of notices.querySelectorAll('[data-for="loading"] progress')) bar.value = received / size;
  const amount = (bytes, unit) => (bytes / 1e6).toLocaleString(root.lang, { minimumFractionDigits: 1, maximumFractionDigits: 1, ...unit });
  inLanguage().querySelector("[data-amount]").textContent = `${amount(received)} / ${amount(size, { style: "unit", unit: "megabyte" })}`;
}

export const tellWorking = (isWorking) => root.toggleAttribute("data-working", isWorking);

/** A screen reader announces a page that the browser loads, but not one that is swapped in. */
export const announce = (title) => (inLanguage().querySelector("[data-spoken]").textContent = title);

export const confirmLeaving = () => confirm(inLanguage().dataset.unsaved);

/** Says what has failed, and resolves once the person clicks a link or a button, or the network is back. */
export function failure(state) {
  tell(state);
  const over = new AbortController();
  return new Promise((resolve) => {
    listen("click", ({ target }) => target.closest("a, button") && resolve(), { signal: over.signal });
    listen("online", resolve, { signal: over.signal });
  }).then(() => over.abort());
}
