// Puts a page in place of the one on show, and runs its scripts.

import { pageFiles } from "./downloads.js";
import { ModuleCopies } from "./modules.js";
import { announce, notices } from "./notices.js";
import { goToAnchor, markTarget, returnTo } from "./places.js";
import { addressOf } from "./site.js";

const STYLES = 'link[rel="stylesheet"][href^="#/"]';
const OF_THE_PAGE = 'link[rel="stylesheet"], script[src]:not([data-shell]), script[data-src]'; // in the head
const root = document.documentElement;
const sheets = new Map();
let copies;

export const parse = (html) => new DOMParser().parseFromString(html, "text/html");

const addressesIn = (page, selector, name) => [...page.querySelectorAll(selector)].map((each) => addressOf(each.getAttribute(name)));

function sheetAt(address, read) {
  if (!sheets.has(address)) {
    sheets.set(address, new CSSStyleSheet());
    sheets.get(address).replaceSync(read(address));
  }
  return sheets.get(address);
}

/** Takes out the links to style sheets, which a browser could not follow, and gives those sheets. */
function takeSheets(within, read) {
  const addresses = addressesIn(within, STYLES, "href");
  for (const link of within.querySelectorAll(STYLES)) link.remove();
  return addresses.map((address) => sheetAt(address, read));
}

// A part that a page swaps in, such as the drawing editor, may bring its own.
pageFiles.then((read) => {
  new MutationObserver(() => {
    const brought = takeSheets(document.body, read).filter((sheet) => !document.adoptedStyleSheets.includes(sheet));
    if (brought.length) document.adoptedStyleSheets = [...document.adoptedStyleSheets, ...brought];
  }).observe(document.body, { childList: true, subtree: true });
});

const parts = () => [...document.body.children].filter((each) => each !== notices);

/** The page on show has ended, and must not be used while the next one comes. */
export function freeze() {
  for (const part of parts()) part.inert = true;
}

/** Shows a page without running its scripts. `read` gives the static files. */
export function draw(page, read) {
  const styles = [...takeSheets(page, read), sheetAt("/static/css/site.css", read)];
  const scripts = [...page.querySelectorAll("script[src]")];
  for (const each of page.querySelectorAll("noscript")) each.remove();
  for (const image of page.querySelectorAll('img[src^="#/"]')) {
    image.src = `data:image/svg+xml,${encodeURIComponent(read(addressOf(image.getAttribute("src"))))}`;
  }
  // The modules of the page that is left can never be collected, nor what they point to. So that is emptied.
  const old = parts();
  for (const each of [...old, ...document.head.querySelectorAll(OF_THE_PAGE)]) each.remove();
  for (const part of old.flatMap((each) => [each, ...each.querySelectorAll("[id]")])) part.replaceChildren();
  document.adoptedStyleSheets = styles;
  document.title = page.title;
  root.lang = page.documentElement.lang;
  root.className = page.documentElement.className;
  document.body.className = page.body.className;
  document.head.append(...scripts); // for their attributes: a script that was only parsed never runs
  document.body.append(...page.body.childNodes);
  delete root.dataset.waiting;
}

/**
 * Loads the scripts, then calls `before` and runs them in one go, so that no click can come in between.
 * Resolves to false, and runs none, if `before` does.
 */
async function runScripts(addresses, before) {
  const own = new ModuleCopies(await pageFiles);
  const gate = own.add("gate", "if (!window.syntagmeGates.get(import.meta.url)()) throw null;");
  const imports = [gate, ...addresses.map((address) => own.of(address))].map((copy) => `import "${copy}";`);
  let isOpen = false;
  (window.syntagmeGates ??= new Map()).set(gate, () => (isOpen = before()));
  await import(own.add("page", imports.join("\n"))).catch((error) => error && reportError(error));
  window.syntagmeGates.delete(gate);
  if (!isOpen) own.release();
  else {
    copies?.release();
    copies = own;
    root.dataset.awake = ""; // for `boot.js`
    dispatchEvent(new PageTransitionEvent("pageshow"));
  }
  return isOpen;
}

/** `arrive` makes the step of the history, and gives the place where it was left; or false, if another page is now wanted. */
export async function show(page, address, arrive) {
  const read = await pageFiles;
  let place;
  const isShown = await runScripts(addressesIn(page, "script[src]", "src"), () => {
    if ((place = arrive()) === false) return false;
    draw(page, read);
    scrollTo(0, place?.scroll ?? 0);
    document.querySelector("[autofocus]")?.focus({ preventScroll: Boolean(place) });
    (place ? markTarget : goToAnchor)(address);
    announce(page.title);
    return true;
  });
  if (isShown && place) returnTo(place); // again, since the scripts may have added to the page
}

function isAltered(field) {
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  if (field.options) return field.value !== (field.querySelector("[selected]") ?? field.options[0])?.value;
  return field.value !== field.defaultValue;
}

/** The first page is in the document already. Its scripts are told what was typed or chosen before they came. */
export async function wake(arrive) {
  let place;
  const isAwake = await runScripts(addressesIn(document, "script[data-src]", "data-src"), () => (place = arrive()) !== false);
  if (!isAwake) return;
  if (place && !scrollY) returnTo(place);
  for (const field of [...document.querySelectorAll("input, select, textarea")].filter(isAltered)) {
    for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  }
}
