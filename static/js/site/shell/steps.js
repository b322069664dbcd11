// The browser's history. A step holds its `id` and the `visit` that made it: one stay on one page, which may make many
// steps. It may also hold the form that was `posted`, or else the page's `own` state, which is all that the page sees.

import { listen } from "./native.js";
import { placeNow } from "./places.js";
import { linkTo } from "./site.js";

const SCROLLS = "syntagme.scrolls"; // they outlast a reload
const MOST_STEPS = 50; // as many as a browser keeps
const [push, replace] = ["pushState", "replaceState"].map((name) => history[name].bind(history));
const step = () => Reflect.get(History.prototype, "state", history) ?? {};
const newId = () => Math.random().toString(36).slice(2);
let places = new Map(); // by step
let shown; // the step of the page on show. Once that page has ended there is none, and it can write no more

history.scrollRestoration = "manual"; // or the browser would scroll the page that is being left
Object.defineProperty(history, "state", { get: () => step().own ?? null });
// As on a server, once a page has written its step, a reload no longer posts a form.
history.replaceState = (own, _title, link) => shown && replace({ ...shown, own }, "", link);
history.pushState = (own, _title, link) => shown && addStep(link, { own });

function notePlace() {
  if (shown) places.set(shown.id, placeNow());
}

/** A page that writes its steps brings back its own fields. */
function notedPlace() {
  const place = places.get(shown.id);
  return place && "own" in step() ? { scroll: place.scroll } : place;
}

/** The form whose answer this step shows, which Back and a reload must post again. */
export const postedHere = () => step().posted;

/** One more step in this visit. */
export function addStep(link, content = { posted: postedHere() }) {
  notePlace();
  shown = { ...shown, id: newId() };
  push({ ...shown, ...content }, "", link);
}

export const isOfThisVisit = () => Boolean(shown) && step().visit === shown.visit;

/** After Back or Forward within a visit. Gives the scroll that the step had, if it is known. */
export function followStep() {
  notePlace();
  shown = { ...shown, id: step().id };
  return notedPlace()?.scroll;
}

export function endVisit() {
  notePlace();
  shown = undefined;
}

/** `how` is `push`, `replace`, or `stay` for a step that is there already. Gives the place where it was left, if any. */
export function beginVisit(how, address, posted) {
  const state = { id: newId(), visit: newId(), ...(how === "stay" && step()) };
  const write = how === "push" ? push : replace;
  shown = { id: state.id, visit: state.visit };
  try {
    write({ ...state, posted }, "", linkTo(address));
  } catch {
    write(state, "", linkTo(address)); // the form is too large for the history
  }
  return notedPlace();
}

try {
  places = new Map(JSON.parse(sessionStorage.getItem(SCROLLS)));
} catch {
  // there is no storage
}
listen("pagehide", ({ isTrusted }) => {
  if (!isTrusted) return;
  notePlace();
  try {
    sessionStorage.setItem(SCROLLS, JSON.stringify([...places].slice(-MOST_STEPS).map(([id, { scroll }]) => [id, { scroll }])));
  } catch {
    // the page will open at its top
  }
});
