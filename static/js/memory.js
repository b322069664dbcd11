// What the browser keeps, so that no text is lost: a draft for each step of its history, and recent texts.

import { readFields, textOf } from "./fields.js";

const RECENT = "syntagme.recent"; // {version: 1, items: [{id, fields}]}, newest first
const VERSION = 1;
const MOST_RECENT = 12;
const newId = () => Math.random().toString(36).slice(2);
const isFreshVisit = !history.state?.id;
const asksForNothing = !document.querySelector("main").hasAttribute("data-asked");
let line = { id: newId(), text: textOf(readFields()), touched: false }; // one text, through its edits

// Storage may be full or forbidden; the page must work all the same.
function load(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

function store(storage, key, value) {
  try {
    window[storage].setItem(key, JSON.stringify(value));
  } catch {
    // nothing more can be kept
  }
}

if (isFreshVisit) history.replaceState({ id: newId() }, "");

export function newEntry() {
  history.pushState({ id: newId() }, "");
}

export function setAddress(address) {
  history.replaceState(history.state, "", address || location.pathname);
}

/** The fields as they were left at this step of the history; coming back from another page, the latest ones. */
export function savedDraft() {
  const own = load("sessionStorage", `syntagme.draft.${history.state?.id}`);
  const latest = isFreshVisit && asksForNothing && load("sessionStorage", "syntagme.draft");
  return own ?? (latest ? { ...latest, lang: readFields().lang ?? "" } : null);
}

export function keepDraft() {
  const fields = readFields();
  store("sessionStorage", `syntagme.draft.${history.state?.id}`, fields);
  store("sessionStorage", "syntagme.draft", fields);
  const text = textOf(fields);
  if (!isEdit(line.text, text)) line = { id: newId(), touched: true };
  line.touched ||= line.text !== text || !asksForNothing;
  line.text = text;
  if (line.touched && text.trim()) keepRecent({ id: line.id, fields });
}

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

function keepRecent(item) {
  if (load("localStorage", RECENT)?.version > VERSION) return; // a later release's: not ours to overwrite
  const others = recents().filter(({ id, fields }) => id !== item.id && textOf(fields) !== textOf(item.fields));
  store("localStorage", RECENT, { version: VERSION, items: [item, ...others].slice(0, MOST_RECENT) });
}
