// The search box shows results as one types. It is a combobox: the focus stays in it, and the arrows choose a result.

import { here } from "./address.js";

const PAUSE = 120; // ms without a keystroke before asking
const form = document.querySelector(".search");
const box = form.elements.q;
const panel = form.querySelector(".suggestions");
let timer;
let pending;
let answered = null; // the query whose results are shown

const options = () => [...panel.querySelectorAll('[role="listbox"]:not([hidden]) [role="option"]')];
const chosen = () => panel.querySelector('[aria-selected="true"]');

function choose(option) {
  chosen()?.removeAttribute("aria-selected");
  if (!option) return box.removeAttribute("aria-activedescendant");
  option.setAttribute("aria-selected", "true");
  box.setAttribute("aria-activedescendant", option.id);
  option.scrollIntoView({ block: "nearest" });
}

function cancel() {
  clearTimeout(timer);
  pending?.abort(); // a late answer must never replace a newer one
}

function close() {
  cancel();
  choose(null);
  answered = null;
  panel.hidden = true;
  box.setAttribute("aria-expanded", "false");
}

/** Resolves to false if the server gave no results, in which case the form's own page will say why. */
async function suggest() {
  cancel();
  const query = box.value;
  if (!query.trim()) return close();
  const { signal } = (pending = new AbortController());
  const html = await fetch(form.dataset.suggestions, { method: "POST", body: new FormData(form), signal })
    .then((response) => (response.ok ? response.text() : null))
    .catch(() => null);
  if (signal.aborted) return undefined;
  if (html === null) {
    close();
    return false;
  }
  panel.innerHTML = html;
  panel.hidden = false;
  answered = query;
  box.setAttribute("aria-controls", "suggested");
  box.setAttribute("aria-expanded", String(options().length > 0));
  form.querySelector("[aria-live]").textContent = panel.querySelector(".outcome").textContent;
  choose(options()[0]);
  return true;
}

async function open() {
  if (answered !== box.value && (await suggest()) === false) form.requestSubmit();
  else chosen()?.click();
}

function onKey(event) {
  if (event.isComposing) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Enter") open();
  else if (event.key === "Escape" && !panel.hidden) close();
  else if (step && panel.hidden) suggest();
  else if (step) choose(options().at((options().indexOf(chosen()) + step) % options().length));
  else return;
  event.preventDefault();
  event.stopPropagation(); // the workspace has its own uses for these keys
}

function onClick({ target }) {
  if (target.closest("[data-submits]")) form.requestSubmit();
  if (!target.closest('[role="option"]')) return;
  close();
  box.blur(); // a tab may open in place: its keys are then the player's, and a phone puts its keyboard away
}

box.setAttribute("role", "combobox");
box.setAttribute("aria-autocomplete", "list");
close();
box.addEventListener("keydown", onKey);
box.addEventListener("blur", close);
box.addEventListener("click", suggest);
box.addEventListener("input", () => {
  cancel();
  timer = setTimeout(suggest, PAUSE);
});
panel.addEventListener("mousedown", (event) => event.preventDefault()); // or the box would lose the focus, and close
panel.addEventListener("click", onClick);
form.addEventListener("formdata", ({ formData }) => {
  if ("inWorkspace" in form.dataset) formData.set("from", document.querySelector("main").dataset.permalink || `?${here().query}`);
});
