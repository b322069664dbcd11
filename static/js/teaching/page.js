// The builder's form: its fields, the server's answer to them, and how an answer takes its place.

export const main = document.querySelector("main");
export const form = () => document.getElementById("sheet");
export const home = () => form().getAttribute("action");

const isSendable = (field) => field.name && field.name !== "before" && field.type !== "file" && !field.matches("button");
const valueOf = (field) => (field.type === "checkbox" && !field.checked ? "" : field.value);

/** The fields of the sheet, or those of an owner such as `view`. Of the blank ones, only the mark of an exercise. */
export function readFields(owner) {
  const owned = [...form().elements].filter((field) => isSendable(field) && field.dataset.owner === owner);
  const filled = owned.filter((field) => valueOf(field) || /^e\d+-grammar$/.test(field.name));
  return Object.fromEntries(filled.map((field) => [field.name, valueOf(field)]));
}

function isAltered(field) {
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  if (field.options) return field.selectedIndex !== Math.max([...field.options].findIndex((each) => each.defaultSelected), 0);
  return field.value !== field.defaultValue;
}

/** Whether the sheet was edited before the scripts came. On a reload, the browser may alter fields by itself. */
export function wasTypedIn() {
  const isFresh = performance.getEntriesByType("navigation")[0]?.type === "navigate";
  const fields = [...form().elements].filter((field) => isSendable(field) && !field.dataset.owner);
  return (isFresh || main.contains(document.activeElement)) && fields.some(isAltered);
}

export function bodyOf(fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries({ ...readFields("view"), ...fields })) body.set(name, value);
  return body;
}

export const say = (id, isSaid = true) => (document.getElementById(id).hidden = !isSaid);

/** The `main` of the server's answer, or nothing. */
export async function post(address, body) {
  const answer = await fetch(address, { method: "POST", body }).then((response) => response.text()).catch(() => "");
  const page = new DOMParser().parseFromString(answer, "text/html").querySelector("main.teaching");
  say("offline", !page);
  return page;
}

/** Only what the server works out is replaced: the fields stay as they are under the fingers. */
export function showResults(page) {
  for (const part of page.querySelectorAll("[data-live]")) {
    const old = document.getElementById(part.id);
    if (old && old.innerHTML !== part.innerHTML) old.replaceChildren(...part.childNodes);
  }
}

/** Replaces the fields too, but neither the scroll nor the cursor moves. */
export function showPage(page) {
  const [top, focused] = [scrollY, document.activeElement];
  const { selectionStart, selectionEnd } = focused;
  for (const { id, open } of form().querySelectorAll(":scope > details")) page.querySelector(`#${id}`)?.toggleAttribute("open", open);
  for (const part of main.querySelectorAll("[data-stays]")) page.querySelector(`#${part.id}`).replaceWith(part);
  main.replaceChildren(...page.childNodes);
  scrollTo(0, top);
  const heir = focused.isConnected ? focused : focused.matches("input, select, textarea") && form().elements[focused.name];
  heir?.focus?.({ preventScroll: true });
  if (heir && typeof heir.selectionStart === "number") heir.setSelectionRange(selectionStart, selectionEnd);
}

/** Sets the fields with no help from the server, if only texts differ. Returns whether it could. */
export function retype(fields) {
  const now = readFields();
  const changed = Object.keys({ ...now, ...fields }).filter((name) => now[name] !== fields[name]);
  const isText = (name) => ["text", "textarea"].includes(form().elements[name]?.type);
  if (!changed.every((name) => isText(name) && (name in fields || !/^e\d+-grammar$/.test(name)))) return false;
  for (const name of changed) form().elements[name].value = fields[name] ?? "";
  return true;
}
