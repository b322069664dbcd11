// The browser's history. Each step bears the visit that made it: one stay on one page, which may make many steps.

import { listen } from "./native.js";
import { linkTo } from "./site.js";

const SCROLL = "syntagme.scroll"; // of the visit that is on show as the tab is reloaded
const [push, replace] = ["pushState", "replaceState"].map((name) => history[name].bind(history));
const scrolls = new Map();
const newId = () => Math.random().toString(36).slice(2);
let visit;

// What a page stores replaces `posted`, as on a server, where a new address makes a reload a plain request.
history.pushState = (state, title, link) => push({ ...state, visit }, title, link);
history.replaceState = (state, title, link) => replace({ ...state, visit }, title, link);

export const isOfThisVisit = (state) => Boolean(visit) && state?.visit === visit;

/** The form whose answer this step shows, which Back and a reload must post again. */
export const postedHere = () => history.state?.posted;

export function endVisit() {
  if (visit) scrolls.set(visit, scrollY);
  visit = undefined;
}

/** `how` is `push`, `replace`, or `stay` for a step that is there already. Gives the scroll that the visit had, if any. */
export function beginVisit(how, address, posted) {
  const state = how === "stay" ? { visit: newId(), ...history.state } : { visit: newId() };
  const write = how === "push" ? push : replace;
  ({ visit } = state);
  try {
    write({ ...state, posted }, "", linkTo(address));
  } catch {
    write(state, "", linkTo(address)); // the form is too large for the history
  }
  return scrolls.get(visit);
}

try {
  scrolls.set(...JSON.parse(sessionStorage.getItem(SCROLL)));
} catch {
  // nothing is stored
}
listen("pagehide", ({ isTrusted }) => {
  try {
    if (isTrusted && visit) sessionStorage.setItem(SCROLL, JSON.stringify([visit, scrollY]));
  } catch {
    // the page will open at its top
  }
});
