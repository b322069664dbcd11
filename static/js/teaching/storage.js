// The sheets that the browser keeps. Each has a key of its own, so that tabs on different sheets never meet.
// A record is {version, fields, changed, writers, deleted}. `writers` counts the writes of each page that made it.

const PREFIX = "syntagme.sheet.";
const TITLE_PREFIX = "syntagme.title."; // {typed, shown}: how the server writes a title that has markup
const VERSION = 2;
const FIRST_KEY = "syntagme-sheet-1"; // version 1 kept one sheet, as a list of names and values
const MOST_WRITERS = 20;

export const newId = () => Math.random().toString(36).slice(2);
const me = newId();
const written = new Map(); // by sheet, how many times this page has stored it
const unstored = new Map(); // the records that the storage refused

export function isSame(one, other) {
  const names = Object.keys(one);
  return names.length === Object.keys(other).length && names.every((name) => one[name] === other[name]);
}

function parsed(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

/** The record that all tabs see. One of a later release is left alone. */
export function stored(id) {
  const record = parsed(PREFIX + id);
  return record?.version === VERSION && record.fields?.sheet_lang ? record : undefined;
}

export const find = (id) => unstored.get(id) ?? stored(id);
export const isStored = (id) => !unstored.has(id) && Boolean(stored(id));
export const holdsUnstored = () => [...unstored.values()].some((record) => !record.deleted);

/** All the records with their ids, the latest first. */
export function all() {
  const ids = new Set(unstored.keys());
  try {
    for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX)) ids.add(key.slice(PREFIX.length));
  } catch {} // `trouble` says so
  const sheets = [...ids].map((id) => ({ ...find(id), id })).filter((each) => each.fields);
  return sheets.sort((one, other) => other.changed - one.changed);
}

export const kept = () => all().filter((each) => !each.deleted);

/** "denied", "full", or nothing. */
export function trouble() {
  try {
    if (!localStorage.length) {
      localStorage.setItem(PREFIX, "");
      localStorage.removeItem(PREFIX);
    }
  } catch {
    return "denied";
  }
  return holdsUnstored() ? "full" : "";
}

function put(id, record) {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(record));
    unstored.delete(id);
    if (record.writers?.[me]) written.set(id, record.writers[me]);
  } catch {
    unstored.set(id, record);
  }
}

export function write(id, fields) {
  const others = Object.entries(stored(id)?.writers ?? {}).filter(([writer]) => writer !== me);
  const writers = Object.fromEntries([...others.slice(1 - MOST_WRITERS), [me, (written.get(id) ?? 0) + 1]]);
  put(id, { version: VERSION, fields, changed: Date.now(), writers });
  return id;
}

/** The id of a sheet with these fields, which is made if there is none. */
export const add = (fields) => kept().find((each) => isSame(each.fields, fields))?.id ?? write(newId(), fields);

/** Whether the stored sheet was made from all that this page wrote. Two tabs may write in the same instant. */
export const holdsMyWrites = (id) => !unstored.has(id) && (stored(id)?.writers?.[me] ?? 0) >= (written.get(id) ?? 0);

/** Leaves a sheet to the tab that has stored it. */
export function giveUp(id) {
  unstored.delete(id);
  written.delete(id);
}

export function setDeleted(id, deleted) {
  if (find(id)) put(id, { ...find(id), deleted: deleted || undefined });
}

export function erase(id) {
  giveUp(id);
  try {
    for (const prefix of [PREFIX, TITLE_PREFIX]) localStorage.removeItem(prefix + id);
  } catch {}
}

export function shownTitle(id, typed) {
  const title = parsed(TITLE_PREFIX + id);
  return title?.typed === typed ? title.shown : typed;
}

export function setShownTitle(id, typed, shown) {
  try {
    if (typed === shown) localStorage.removeItem(TITLE_PREFIX + id);
    else localStorage.setItem(TITLE_PREFIX + id, JSON.stringify({ typed, shown }));
  } catch {} // the list shows it as typed
}

/** Tries again to store what was refused, unless another tab has that sheet. */
export function retry() {
  for (const [id, record] of unstored) if (!stored(id)) put(id, record);
}

export function migrate() {
  const pairs = parsed(FIRST_KEY);
  const fields = Array.isArray(pairs) && pairs.every(Array.isArray) ? Object.fromEntries(pairs) : {};
  delete fields.panel;
  if (fields.sheet_lang && isStored(add(fields))) localStorage.removeItem(FIRST_KEY);
}

export function onChange(listener) {
  const isOurs = (key) => key === null || (key.startsWith(PREFIX) && key !== PREFIX) || key.startsWith(TITLE_PREFIX);
  addEventListener("storage", ({ key }) => isOurs(key) && listener());
  addEventListener("pageshow", ({ persisted }) => persisted && listener());
}
