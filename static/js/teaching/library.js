// The list of the sheets that the browser keeps.

import * as storage from "./storage.js";

const library = document.getElementById("library");
const when = new Intl.DateTimeFormat(document.documentElement.lang, { dateStyle: "medium", timeStyle: "short" });

/** A sheet with no title goes by the first line that it has. */
function nameOf(fields) {
  const start = fields["e0-title"] || fields[`e0-${fields["e0-subject"] || "grammar"}`] || fields["e0-text"] || "";
  const title = fields.version ? fields.title?.replace(/\\([\\`*_$#>~!\].)-])/g, "$1") : fields.title;
  return title?.trim() || [library.dataset.untitled, start.trim().split("\n")[0]].filter(Boolean).join(" · ");
}

export const copyOf = (fields) => ({ ...fields, title: library.dataset.copy.replace("%", () => fields.title ?? "").trim() });

function item({ id, fields, changed, deleted }, current) {
  const row = document.getElementById(deleted ? "deleted-sheet" : "kept-sheet").content.firstElementChild.cloneNode(true);
  row.dataset.sheet = id;
  row.setAttribute("aria-current", id === current);
  row.firstElementChild.textContent = nameOf(fields);
  row.querySelector("small").textContent = Number.isFinite(changed) ? when.format(changed) : "";
  return row;
}

export function showLibrary(current) {
  const sheets = storage.all();
  const kept = sheets.filter((each) => !each.deleted);
  const focused = library.contains(document.activeElement) && document.activeElement;
  document.getElementById("sheet-count").textContent = `(${kept.length})`;
  document.getElementById("kept-sheets").replaceChildren(...kept.map((each) => item(each, current)));
  document.getElementById("deleted-sheets").replaceChildren(...sheets.filter((each) => each.deleted).map(item));
  if (focused && !focused.isConnected) library.firstElementChild.focus({ preventScroll: true });

  const select = document.getElementById("append-to");
  const chosen = select.value;
  select.replaceChildren(...kept.map(({ id, fields }) => new Option(nameOf(fields), id, false, id === chosen)));
}
