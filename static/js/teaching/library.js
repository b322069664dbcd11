// The list of the sheets that the browser keeps.

import * as storage from "./storage.js";

const library = document.getElementById("library");
const when = new Intl.DateTimeFormat(document.documentElement.lang, { dateStyle: "medium", timeStyle: "short" });

const titleOf = (fields) => fields.title?.trim() || fields["e0-title"]?.trim() || "";

/** A sheet with no title goes by the first line that it has. */
function nameOf(id, fields) {
  const title = storage.shownTitle(id, titleOf(fields));
  if (fields.title?.trim()) return title;
  const start = title || fields[`e0-${fields["e0-subject"] || "grammar"}`] || fields["e0-text"] || "";
  return [library.dataset.untitled, start.trim().split("\n")[0]].filter(Boolean).join(" · ");
}

/** Only the server reads formulas. Its last answer may be about an earlier title. */
function noteTitle(id) {
  const { value, textContent, dataset } = document.querySelector("#shown-title > data");
  const { fields } = storage.stored(id) ?? {};
  if (fields && titleOf(fields) === value && Boolean(fields.version) === "markup" in dataset) storage.setShownTitle(id, value, textContent);
}

export const copyOf = (fields) => ({ ...fields, title: library.dataset.copy.replace("%", () => fields.title ?? "").trim() });

function item({ id, fields, changed, deleted }, current) {
  const row = document.getElementById(deleted ? "deleted-sheet" : "kept-sheet").content.firstElementChild.cloneNode(true);
  row.dataset.sheet = id;
  row.setAttribute("aria-current", id === current);
  row.firstElementChild.textContent = nameOf(id, fields);
  row.querySelector("small").textContent = Number.isFinite(changed) ? when.format(changed) : "";
  return row;
}

export function showLibrary(current) {
  noteTitle(current);
  const sheets = storage.all();
  const kept = sheets.filter((each) => !each.deleted);
  const focused = library.contains(document.activeElement) && document.activeElement;
  document.getElementById("sheet-count").textContent = `(${kept.length})`;
  document.getElementById("kept-sheets").replaceChildren(...kept.map((each) => item(each, current)));
  document.getElementById("deleted-sheets").replaceChildren(...sheets.filter((each) => each.deleted).map(item));
  if (focused && !focused.isConnected) library.firstElementChild.focus({ preventScroll: true });

  const select = document.getElementById("append-to");
  const chosen = select.value;
  select.replaceChildren(...kept.map(({ id, fields }) => new Option(nameOf(id, fields), id, false, id === chosen)));
}
