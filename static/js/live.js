// Results follow the typing and the links. The server renders every page; this only fetches it and swaps it in.

import { here, partsOf, reload } from "./address.js";
import { fitEditor } from "./editor.js";
import { form, pickers, readFields, readPlace, setField, setFields, writePlace } from "./fields.js";
import { isFreshVisit, keepDraft, newEntry, savedDraft, setAddress } from "./memory.js";
import { show, showVerdict, shownEditor } from "./regions.js";

const PAUSE = 200; // ms without a keystroke before asking
const RETRY = 3000;
const PATIENCE = 700; // ms before a wait is shown
const SETTLING = 150; // ms without a step before the address follows
const main = document.querySelector("main");
const offline = document.querySelector("#offline");
const working = document.querySelector("#working");
const stopped = document.querySelector("#stopped");
let timer;
let pending;
let placing;
let heldBack;
let settings = {}; // changed, and sent with each request until one is answered

const hasFile = () => pickers.some(({ value }) => value);

function cancel() {
  clearTimeout(timer);
  pending?.abort(); // a late answer must never replace a newer one
  main.removeAttribute("aria-busy");
  working.hidden = stopped.hidden = true;
}

/** What shows is no longer about what is typed. */
const markUnanswered = () => main.classList.add("stale", "unanswered");

/** A busy server says so in the page, and is asked again. Chance keeps a whole room from asking together. */
function retryIfBusy(page, request) {
  if (page.querySelector('[data-code="busy"]')) timer = setTimeout(() => refresh(request), RETRY * (0.5 + Math.random()));
}

async function fetchPage(changes, place, signal) {
  const body = new FormData(form);
  body.delete("before");
  for (const { name } of form.querySelectorAll("#settings [name]")) body.delete(name);
  body.set("edit", body.get("edit") ?? ""); // without it, the server takes any new text for a pasted one
  for (const [name, value] of Object.entries(place)) if (!body.has(name)) body.set(name, value);
  for (const [name, value] of Object.entries({ ...settings, ...changes })) body.set(name, value);
  const response = await fetch(form.getAttribute("action"), { method: "POST", body, signal });
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/**
 * `changes` are fields beyond the form's. `push` makes a step of the browser's history. With `keepsPlace`, the results
 * stay at their step and their page. Resolves to true once the answer is shown.
 */
export async function refresh(request = {}) {
  const { changes = {}, push = false, typing = false, keepsPlace = false } = request;
  if (placing) keepPlace();
  cancel();
  const { signal } = (pending = new AbortController());
  main.setAttribute("aria-busy", "true");
  timer = setTimeout(() => (working.hidden = false), PATIENCE);
  const page = await fetchPage(changes, keepsPlace ? readPlace() : {}, signal).catch(() => null);
  if (signal.aborted) return false;
  cancel();
  const refusal = page?.querySelector("#refusal");
  offline.hidden = Boolean(refusal || page?.querySelector("main.workspace"));
  if (!offline.hidden) {
    markUnanswered();
    timer = setTimeout(() => refresh(request), RETRY);
    return false;
  }
  retryIfBusy(page, { ...request, push: false });
  const hasOpened = hasFile();
  const hasOpenedText = hasOpened && page.querySelector("#word")?.value !== readFields().word;
  if (!page.querySelector('[data-code="busy"]')) for (const picker of pickers) picker.value = "";
  document.querySelector("#refusal")?.remove();
  if (refusal) {
    markUnanswered();
    offline.after(refusal);
    return false;
  }
  if (push) newEntry();
  const hasMoved = readFields().edit === "pasted" && shownEditor(page).id !== shownEditor(document).id;
  const hasLostWord = readFields().edit === "pasted" && Boolean(readFields().word) && page.querySelector("#word")?.value === ""; // the example's
  const hasNewTokens = readFields().edit === "pasted" && ["lexer", shownEditor(page).id].some((name) => page.getElementById(name).value !== readFields()[name]);
  const amends = hasMoved || hasLostWord || hasNewTokens;
  const isSet = Object.keys(settings).length > 0;
  const keepsTyped = typing && !amends && !isSet && !hasOpened;
  if (!page.querySelector('[data-code="busy"]')) settings = {};
  for (const { name, value } of keepsTyped ? [] : page.querySelectorAll(".editor textarea, #word")) setField(name, value);
  fitEditor();
  show(page, { typing });
  const { lang } = page.documentElement;
  setAddress(main.dataset.permalink || `${here().path}?lang=${lang}`);
  keepDraft({ amends, isSet: isSet || hasOpenedText });
  if (lang !== document.documentElement.lang) reload(); // every word of the page changes
  return true;
}

/** The player moves without the server. The address follows after a pause: browsers limit how often it may change. */
export function setPlace(name, value) {
  if ((readPlace()[name] ?? "") === value) return;
  writePlace({ ...readPlace(), [name]: value });
  if (main.dataset.permalink) {
    const { path, query } = partsOf(main.dataset.permalink);
    const fields = new URLSearchParams(query);
    if (value) fields.set(name, value);
    else fields.delete(name);
    document.querySelector("#permalink")?.setAttribute("href", (main.dataset.permalink = `${path}?${fields}`));
  }
  clearTimeout(placing);
  placing = setTimeout(keepPlace, SETTLING);
}

function keepPlace() {
  placing = clearTimeout(placing);
  keepDraft();
  if (main.dataset.permalink) setAddress(main.dataset.permalink);
}

/** The fields that a link sets, or a button that stands for one. */
export function changesOf(link) {
  return link.name ? { [link.name]: link.value } : Object.fromEntries(new URLSearchParams(link.dataset.changes));
}

function follow(event) {
  const link = event.target.closest("[data-changes]");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const changes = changesOf(link);
  const within = main.dataset.within.split(" ");
  event.preventDefault();
  refresh({
    changes,
    push: !link.matches("[data-key], #close, #language *, #borrowed *"),
    keepsPlace: link.hasAttribute("data-keeps-place") || Object.keys(changes).every((name) => within.includes(name)),
  });
}

/** All of a link but its query, which holds the text. */
function identityOf(link) {
  const { path, anchor } = partsOf(link.getAttribute("href"));
  return `${link.textContent} ${path}#${anchor}`;
}

/** Until the answer comes, a link such as the view's own holds the text as it was. Its successor is followed instead. */
function holdBack(event) {
  const link = event.target.closest("main[aria-busy] a[href]:not([data-changes])");
  heldBack?.abort();
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  event.stopPropagation();
  const isSuccessor = (each) => identityOf(each) === identityOf(link) && !each.closest(".stale .results");
  const followSuccessor = () => [link, ...main.querySelectorAll("a[href]")].find((each) => each.isConnected && isSuccessor(each))?.click();
  heldBack = new AbortController();
  document.addEventListener("shown", () => setTimeout(followSuccessor), { once: true, signal: heldBack.signal });
}

async function submit(event) {
  const button = event.submitter;
  if (button?.hasAttribute("formaction")) return; // a download
  event.preventDefault();
  const changes = button?.name ? { [button.name]: button.value } : {};
  const keepsPlace = Boolean(document.activeElement.closest("[data-keeps-place]"));
  const isAnalysis = !button?.name && !keepsPlace;
  const push = Boolean(button?.name || hasFile());
  if ((await refresh({ changes, push, keepsPlace })) && isAnalysis) showVerdict();
}

function type({ target, detail }) {
  if (target.form !== form || target.type === "file" || target.dataset.setting) return;
  heldBack?.abort();
  const keepsPlace = Boolean(detail?.isMove || target.closest("[data-keeps-place]"));
  if (!keepsPlace) writePlace({});
  const picker = form.elements[target.matches(".editor:not(.second) textarea") ? "file" : `${target.name}_file`];
  if (picker) picker.value = ""; // a file that is still on its way would overrule what is typed after it
  const table = target.closest(".paging") && target.closest("[data-name]").dataset.name;
  const changes = table ? { [`${table}.page`]: "", [`${table}.column_page`]: "" } : {};
  cancel();
  keepDraft();
  main.setAttribute("aria-busy", "true");
  const isTyped = target.matches("textarea, input:not([type=checkbox])") && readFields().edit !== "pasted";
  timer = setTimeout(() => refresh({ changes, typing: true, keepsPlace }), isTyped ? PAUSE : 0);
}

/** The server writes a setting into the text, or beside it. */
function changeSetting({ target }) {
  settings[target.name] = target.value;
  refresh({ push: true });
}

/** Puts back a step of the history, or a recent text. */
export function restore({ fields, place = {} }, changes = {}) {
  settings = {};
  setFields(fields);
  writePlace(place);
  fitEditor();
  return refresh({ changes, keepsPlace: true });
}

export function startLive() {
  document.addEventListener("input", type);
  document.addEventListener("click", holdBack, true);
  document.addEventListener("click", follow);
  document.querySelector("#settings").addEventListener("change", changeSetting);
  working.querySelector("button").addEventListener("click", () => {
    cancel();
    markUnanswered();
    stopped.hidden = false;
  });
  retryIfBusy(document, { keepsPlace: true });
  form.addEventListener("submit", submit);
  addEventListener("popstate", ({ state }) => {
    if (!state) return setAddress(location.href); // a link to an anchor made this step
    if (savedDraft()) restore(savedDraft());
    else reload();
  });
  // The person's settings may have changed while the browser kept this page aside.
  addEventListener("pageshow", ({ persisted }) => persisted && refresh({ keepsPlace: true }));
  const [draft, served] = [savedDraft(), readFields()];
  const differs = (name) => (draft.fields[name] ?? "") !== (served[name] ?? "");
  if (draft && Object.keys({ ...draft.fields, ...served }).some(differs)) restore(draft);
  else keepDraft();
  if (isFreshVisit && main.hasAttribute("data-asked")) showVerdict();
}
