// The builder works without this. With it, the preview follows the typing and the browser keeps the sheet.

import { fitParameters } from "./teaching/parameters.js";

const STORE = "syntagme-sheet-1";
const PAUSE = 350; // milliseconds without a key

const main = document.querySelector("main");
const form = () => document.getElementById("sheet");
let timer;
let latest = 0; // the number of the last request: the answers to the others are dropped
let acting = false;

document.documentElement.classList.add("scripted");

function typed() {
  return [...new FormData(form())].filter(([name]) => name !== "file" && name !== "before");
}

// A browser may refuse storage, and another version may have left anything there.
function keep() {
  try {
    localStorage.setItem(STORE, JSON.stringify(typed()));
    history.replaceState(null, "", form().getAttribute("action"));
  } catch {}
}

function kept() {
  try {
    const body = new URLSearchParams(JSON.parse(localStorage.getItem(STORE)) ?? []);
    return body.has("sheet_lang") ? body : null;
  } catch {
    return null;
  }
}

async function post(address, body) {
  const number = ++latest;
  const answer = await fetch(address, { method: "POST", body }).then((response) => response.text()).catch(() => "");
  if (number !== latest) return null;
  const page = new DOMParser().parseFromString(answer, "text/html").querySelector("main.teaching");
  document.getElementById("offline").hidden = Boolean(page);
  return page;
}

// Only what the server works out is replaced: the fields stay as they are under the fingers.
async function refresh() {
  const page = await post(form().getAttribute("action"), new URLSearchParams(typed()));
  for (const part of page?.querySelectorAll("[data-live]") ?? []) {
    const old = document.getElementById(part.id);
    if (old && old.innerHTML !== part.innerHTML) old.replaceChildren(...part.childNodes);
  }
}

// The fields are about to be replaced, so they take no key until then.
async function act(address, body, button) {
  if (acting) return;
  clearTimeout(timer);
  acting = main.inert = true;
  const page = await post(address, body);
  acting = main.inert = false;
  if (!page) return;
  const wasOpen = document.getElementById("settings").open;
  const top = scrollY;
  main.replaceChildren(...page.childNodes);
  document.getElementById("settings").open = wasOpen;
  document.getElementById("resume").hidden = !previous;
  scrollTo(0, top);
  const anchor = document.getElementById(new URL(address, location).hash.slice(1));
  const next = document.getElementById(button?.id) ?? anchor?.querySelector("select, input:not([type=hidden]), button");
  next?.focus({ preventScroll: !button?.value.startsWith("add") });
  keep();
}

document.addEventListener("input", ({ target }) => {
  if (target.form !== form() || target.type === "file") return;
  if (target.matches(".question > select")) fitParameters(target);
  keep();
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE);
});

document.addEventListener("change", ({ target }) => {
  if (target.type === "file" && target.files.length) act(form().getAttribute("action"), new FormData(form()));
});

document.addEventListener("submit", (event) => {
  const button = event.submitter;
  const home = new URL(form().getAttribute("action"), location);
  const address = new URL(button?.getAttribute("formaction") ?? home, location);
  if (address.pathname !== home.pathname || button?.hasAttribute("data-leaves")) return;
  event.preventDefault();
  if (!button || button.hidden) return refresh();
  const body = new FormData(form());
  if (button.name) body.set(button.name, button.value);
  act(address, body, button);
});

document.addEventListener("click", async ({ target }) => {
  if (target.id === "resume") {
    const body = previous;
    previous = null;
    act(form().getAttribute("action"), body);
  } else if (target.id === "copy") {
    const link = document.getElementById("link");
    link.select();
    try {
      await navigator.clipboard.writeText(link.value);
      target.textContent = target.dataset.copied;
    } catch {} // the link stays selected
  }
});

// An address that asks for a sheet gets it, and the one that was kept stays one click away.
const asked = new URLSearchParams(location.search);
let previous = "posted" in main.dataset ? null : kept();
if (previous && ![...asked.keys()].some((name) => name !== "lang")) {
  act(form().getAttribute("action"), previous);
  previous = null;
}
document.getElementById("resume").hidden = !previous;
