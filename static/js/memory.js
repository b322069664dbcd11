// What the browser keeps, so that no text is lost: a draft for each step of its history, and recent texts.

import { here } from "./address.js";
import { programOf, readFields, readPlace, textOf, tokensOf } from "./fields.js";

const RECENT = "syntagme.recent"; // {version: 1, items: [{id, fields}]}, newest first
const VERSION = 1;
const MOST_RECENT = 30;
const newId = () => Math.random().toString(36).slice(2);
export const isFreshVisit = !history.state?.id;
const asksForNothing = !document.querySelector("main").hasAttribute("data-asked");
const drafts = new Map(); // by step of the history, for when the storage is full
const workOf = (fields) => [textOf(fields), tokensOf(fields), programOf(fields)];
let line = { id: newId(), work: workOf(readFields()), touched: false }; // one text, through its edits

// Storage may be full or forbidden; the page must work all the same.
export function load(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

export function store(storage, key, value) {
  try {
    window[storage].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

if (isFreshVisit) history.replaceState({ id: newId() }, "");

export function newEntry() {
  history.pushState({ id: newId() }, "");
}

export function setAddress(address) {
  history.replaceState(history.state ?? { id: newId() }, "", address);
}

// A stored draft is its fields, with the place in the results under this name.
const PLACE = "#place";
const unpacked = ({ [PLACE]: place, ...fields }) => ({ fields, place });

/** The workspace as it was left at this step of the history; coming back from another page, as it was last. */
export function savedDraft() {
  const own = drafts.get(history.state?.id) ?? load("sessionStorage", `syntagme.draft.${history.state?.id}`);
  const latest = isFreshVisit && asksForNothing && !drafts.size && load("sessionStorage", "syntagme.draft");
  if (own) return unpacked(own);
  if (!latest) return null;
  // The address may ask for a tab or a word, with no text. The settings are the page's, not those of an earlier link.
  const { lang, ...asked } = Object.fromEntries(new URLSearchParams(here().query));
  if (asked.subject && asked.subject !== (latest.subject || "grammar")) return null;
  const place = Object.keys(asked).length ? { [PLACE]: readPlace() } : {};
  const view = Object.entries(readFields("view")).filter(([name]) => name in asked);
  return unpacked({ ...latest, ...Object.fromEntries(view), ...place, lang: "", ...readFields("person") });
}

/** With `amends`, the state takes the place of the last one, as when a pasted text has gone to its own editor. With
 * `isSet`, a setting has changed or a file has become the word, which is a step to undo even if the text has not. */
export function keepDraft({ amends = false, isSet = false } = {}) {
  const fields = readFields();
  const draft = { ...fields, [PLACE]: readPlace() };
  drafts.set(history.state?.id, draft);
  for (const key of [`syntagme.draft.${history.state?.id}`, "syntagme.draft"]) {
    if (!store("sessionStorage", key, draft)) forget(key); // an older draft must not pass for this one
  }
  const work = workOf(fields);
  if (!line.work.every((old, at) => isEdit(old, work[at]))) line = { id: newId(), work, touched: true };
  line.touched ||= line.work.some((old, at) => old !== work[at]) || !asksForNothing;
  line.work = work;
  if (line.touched) keepRecent(line.id, { ...readFields("view"), ...readFields("text") });
  document.dispatchEvent(new CustomEvent("kept", { detail: { amends, isSet } }));
}

function forget(key) {
  try {
    sessionStorage.removeItem(key);
  } catch {
    // there is no storage at all
  }
}

/** A text that is about to go out of reach takes a place among the recent ones. */
export const setAside = (fields) => keepRecent(newId(), fields);

/** Whether most of the old text is still there. If not, it keeps its own place among the recent ones. */
function isEdit(old, text) {
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start += 1;
  while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) end += 1;
  return 2 * (start + end) >= old.length;
}

export function recents() {
  const saved = load("localStorage", RECENT);
  return saved?.version === VERSION ? saved.items : [];
}

function keepRecent(id, fields) {
  if (!(textOf(fields) + tokensOf(fields)).trim()) return;
  if (load("localStorage", RECENT)?.version > VERSION) return; // a later release's: not ours to overwrite
  const isCovered = (old) => textOf(old) === textOf(fields) && [tokensOf, programOf].every((part) => ["", part(fields)].includes(part(old)));
  const others = recents().filter((item) => item.id !== id && !isCovered(item.fields));
  const items = [{ id, fields }, ...others].slice(0, MOST_RECENT);
  store("localStorage", RECENT, { version: VERSION, items });
}
