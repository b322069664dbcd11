// Puts a page in place of the one on show, and runs its scripts.

import { pageFiles } from "./downloads.js";
import { ModuleCopies } from "./modules.js";
import { announce, notices } from "./notices.js";
import { addressOf, anchorOf } from "./site.js";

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

/** So that a link such as `#tabs` can be copied, or opened in another tab. */
function completeLinks() {
  for (const link of document.querySelectorAll('a[href^="?"], a[href^="#"]:not([href^="#/"], .skip)')) {
    link.setAttribute("href", `#${addressOf(link.getAttribute("href"))}`);
  }
}

/** Shows a page without running its scripts. `read` gives the static files. */
export function draw(page, read) {
  const styles = [...addressesIn(page, 'link[rel="stylesheet"]', "href"), "/static/css/site.css"];
  const scripts = [...page.querySelectorAll("script[src]")];
  for (const each of page.querySelectorAll('link[rel="stylesheet"]')) each.remove();
  for (const image of page.querySelectorAll('img[src^="#/"]')) {
    image.src = `data:image/svg+xml,${encodeURIComponent(read(addressOf(image.getAttribute("src"))))}`;
  }
  // The modules of the page that is left can never be collected, nor what they point to. So that is emptied.
  const old = [...document.body.children].filter((each) => each !== notices);
  for (const each of [...old, ...document.head.querySelectorAll('link[rel="stylesheet"], script[src]:not([data-shell]), script[data-src]')]) each.remove();
  for (const part of old.flatMap((each) => [each, ...each.querySelectorAll("[id]")])) part.replaceChildren();
  document.adoptedStyleSheets = styles.map((address) => sheetAt(address, read));
  document.title = page.title;
  root.lang = page.documentElement.lang;
  root.className = page.documentElement.className;
  document.body.className = page.body.className;
  document.body.inert = false;
  document.head.append(...scripts); // for their attributes: a script that was only parsed never runs
  document.body.append(...page.body.childNodes);
  delete root.dataset.waiting;
  completeLinks();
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
    dispatchEvent(new PageTransitionEvent("pageshow"));
  }
  return isOpen;
}

export function goToAnchor(address) {
  document.querySelector("[data-target]")?.removeAttribute("data-target");
  const target = document.getElementById(anchorOf(address));
  if (!target) return;
  for (let fold = target; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  target.toggleAttribute("data-target", true); // `:target`, which the fragment cannot give
  target.scrollIntoView();
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

/** `arrive` makes the step of the history, and gives its scroll; or false, if another page is now wanted. */
export async function show(page, address, arrive) {
  const read = await pageFiles;
  return runScripts(addressesIn(page, "script[src]", "src"), () => {
    const scroll = arrive();
    if (scroll === false) return false;
    draw(page, read);
    scrollTo(0, scroll ?? 0);
    if (scroll === undefined) goToAnchor(address);
    document.querySelector("[autofocus]")?.focus();
    announce(page.title);
    return true;
  });
}

/** The first page is in the document already, and may have been typed in. */
export async function wake(arrive) {
  const isAwake = await runScripts(addressesIn(document, "script[data-src]", "data-src"), () => arrive() !== false);
  if (!isAwake) return;
  completeLinks();
  const isAltered = (field) => (field.type === "checkbox" ? field.checked !== field.defaultChecked : field.value !== (field.options ? (field.querySelector("[selected]") ?? field.options[0])?.value : field.defaultValue));
  for (const field of [...document.querySelectorAll("input, select, textarea")].filter(isAltered)) {
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
