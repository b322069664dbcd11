// Results follow the typing and the links. The server renders every page; this only fetches it and swaps it in.

import { fitEditor } from "./editor.js";
import { form, readFields, setField, setFields } from "./fields.js";
import { keepDraft, newEntry, savedDraft, setAddress } from "./memory.js";
import { show } from "./regions.js";

const PAUSE = 200; // ms without a keystroke before asking
const RETRY = 3000;
const PATIENCE = 700; // ms before a wait is shown
const main = document.querySelector("main");
const offline = document.querySelector("#offline");
const working = document.querySelector("#working");
let timer;
let pending;

function cancel() {
  clearTimeout(timer);
  pending?.abort(); // a late answer must never replace a newer one
  main.removeAttribute("aria-busy");
  working.hidden = true;
}

/** A busy server says so in the page, and is asked again. Chance keeps a whole room from asking together. */
function retryIfBusy(page, request) {
  if (page.querySelector('[data-code="busy"]')) timer = setTimeout(() => refresh(request), RETRY * (0.5 + Math.random()));
}

async function fetchPage(changes, signal) {
  const body = new FormData(form);
  for (const [name, value] of Object.entries(changes)) body.set(name, value);
  const response = await fetch(form.getAttribute("action"), { method: "POST", body, signal });
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/** `changes` are fields beyond the form's; `push` makes a step of the browser's history. */
export async function refresh({ changes = {}, push = false, typing = false } = {}) {
  cancel();
  const { signal } = (pending = new AbortController());
  main.setAttribute("aria-busy", "true");
  timer = setTimeout(() => (working.hidden = false), PATIENCE);
  const page = await fetchPage(changes, signal).catch(() => null);
  if (signal.aborted) return;
  cancel();
  const refusal = page?.querySelector("#refusal");
  offline.hidden = Boolean(refusal || page?.querySelector("main.workspace"));
  if (!offline.hidden) {
    timer = setTimeout(() => refresh({ changes, push, typing }), RETRY);
    return;
  }
  retryIfBusy(page, { changes, typing });
  if (!page.querySelector('[data-code="busy"]')) form.elements.file.value = "";
  if (refusal) {
    document.querySelector("#refusal")?.remove();
    offline.after(refusal);
    return;
  }
  document.querySelector("#refusal")?.remove();
  if (push) newEntry();
  for (const { name, value } of typing ? [] : page.querySelectorAll(".editor textarea, #word, #conventions [name]")) {
    setField(name, value);
  }
  fitEditor();
  show(page, { typing });
  setAddress(main.dataset.permalink);
  keepDraft();
}

function follow(event) {
  const link = event.target.closest("[data-changes]");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const changes = Object.fromEntries(new URLSearchParams(link.dataset.changes));
  event.preventDefault();
  if (link.closest("#language")) {
    setField("lang", changes.lang); // every word of the page changes: load it whole
    form.submit();
  } else {
    refresh({ changes, push: !link.matches("[data-key], #close") });
  }
}

function submit(event) {
  const button = event.submitter;
  if (button?.hasAttribute("formaction")) return; // a download
  event.preventDefault();
  const changes = button?.name ? { [button.name]: button.value } : {};
  refresh({ changes, push: Boolean(button?.name || form.elements.file.value) });
}

export function restore(fields) {
  setFields(fields);
  fitEditor();
  return refresh({ changes: passingFields() });
}

function passingFields() {
  const address = new URLSearchParams(location.search);
  return Object.fromEntries([...address].filter(([name]) => ["step", "guide", "conceal"].includes(name)));
}

export function startLive() {
  document.addEventListener("input", ({ target }) => {
    if (target.form !== form || target.type === "file") return;
    cancel();
    keepDraft();
    timer = setTimeout(() => refresh({ typing: true }), PAUSE);
  });
  document.addEventListener("click", follow);
  working.querySelector("button").addEventListener("click", () => {
    cancel();
    main.classList.add("stale"); // what shows is no longer about this text
  });
  retryIfBusy(document, { changes: passingFields() });
  form.addEventListener("submit", submit);
  addEventListener("popstate", () => savedDraft() && restore(savedDraft()));
  const draft = savedDraft();
  const differs = ([name, value]) => (readFields()[name] ?? "") !== value;
  if (draft && Object.entries(draft).some(differs)) restore(draft);
  else keepDraft();
}
