// Does for links, forms, Back and reloads what a browser does between the pages of a server.

import { cookie } from "./cookie.js";
import { pageFiles } from "./downloads.js";
import { openTab, postedByOpener } from "./lending.js";
import { endPage, mayLeave } from "./lifetime.js";
import { later, listen } from "./native.js";
import { confirmLeaving, tellWorking } from "./notices.js";
import { draw, freeze, parse, show, wake } from "./pages.js";
import { goToAnchor, markTarget } from "./places.js";
import { blobOf, encoded, send, textOf } from "./requests.js";
import { addressOf, anchorOf, currentAddress, linkTo, site, withoutAnchor } from "./site.js";
import { addStep, beginVisit, endVisit, followStep, isOfThisVisit, postedHere } from "./steps.js";

const PATIENCE = 700; // ms before a wait is shown, and between two showings of a page that is still coming
const root = document.documentElement;
const written = new WeakMap(); // the anchor of a link that has been completed
let pending;
let waking; // a promise, while the first page is on show without its scripts. A click is made again once they have run

const isPage = ({ headers }) => headers.get("content-type").startsWith("text/html") && !headers.has("content-disposition");

function save(answer) {
  const [, quoted, bare] = answer.headers.get("content-disposition")?.match(/filename=(?:"([^"]*)"|([^;]*))/) ?? [];
  const name = quoted ?? bare ?? answer.address.replace(/\?.*/, "").split("/").pop();
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blobOf(answer)), download: name });
  link.click();
  later(() => URL.revokeObjectURL(link.href), 60_000);
}

const leaveFullScreen = () => document.fullscreenElement && document.exitFullscreen();

function leave() {
  endPage();
  endVisit();
}

/** Runs a navigation, which takes the place of any other. `task` is given the signal that it has been given up. */
async function undertake(task) {
  pending?.abort();
  const own = (pending = new AbortController());
  let timer;
  // The engine's start has a notice of its own, and does not count.
  const wait = () => (timer = later(root.dataset.site === "ready" ? () => tellWorking(true) : wait, PATIENCE));
  wait();
  root.toggleAttribute("data-navigating", true);
  own.signal.addEventListener("abort", () => {
    clearTimeout(timer);
    tellWorking(false);
    root.removeAttribute("data-navigating");
  });
  try {
    await task(own.signal);
  } catch (error) {
    if (!own.signal.aborted) throw error;
  } finally {
    own.abort();
  }
}

/** Gives the function that enters a page, however many times it is called, unless the navigation has been given up. */
function arrival(how, signal) {
  let [hasArrived, place] = [false, undefined];
  return ({ address, posted }) => {
    if (!hasArrived && !signal.aborted && how === "push" && !mayLeave() && !confirmLeaving()) pending.abort();
    if (signal.aborted) return false;
    if (hasArrived) return scrollY ? { scroll: scrollY } : place; // one may have read on while the rest was coming
    const isSame = !posted && !postedHere() && address === currentAddress();
    leave();
    if (how === "push") leaveFullScreen();
    [hasArrived, place] = [true, beginVisit(how === "push" && isSame ? "replace" : how, address, posted)];
    scrollTo(0, 0);
    return place;
  };
}

/**
 * The page on show lives on until the answer comes, which may be a file.
 * `posted` may be a promise, and `how` is as in `beginVisit`.
 */
function navigate(address, posted, how) {
  return undertake(async (signal) => {
    const [arrive, read] = [arrival(how, signal), await pageFiles];
    let shownAt = performance.now();
    const onProgress = (answer) => {
      const isStreamed = !answer.headers.has("content-length");
      if (!isStreamed || !isPage(answer) || performance.now() - shownAt < PATIENCE || arrive(answer) === false) return;
      draw(parse(textOf(answer)), read);
      shownAt = performance.now();
    };
    const answer = await send(address, await posted, { signal, onProgress });
    if (isPage(answer)) return show(parse(textOf(answer)), answer.address, () => arrive(answer));
    save(answer);
    if (!signal.aborted) stop();
  });
}

/** A step whose page never came, such as the address of a file, would leave nothing on show. */
function stop() {
  pending?.abort();
  if (!isOfThisVisit()) navigate(site.start, undefined, "replace");
}

function showCurrentStep() {
  leave();
  freeze();
  return navigate(currentAddress(), postedHere(), "stay");
}

/** So that a link such as `#tabs` can be copied, or opened in another tab. Not in advance: the page's address may change. */
function completeLink({ target }) {
  const link = target.closest?.("a[href]");
  const reference = link && (written.get(link) ?? link.getAttribute("href"));
  if (!/^(\?|#(?!\/))/.test(reference)) return;
  if (reference.startsWith("#")) written.set(link, reference);
  link.setAttribute("href", `#${addressOf(reference)}`);
}

/** Tells the page that it is at another of its steps. */
const tellStep = () => dispatchEvent(new PopStateEvent("popstate", { state: history.state }));

function onClick(event) {
  if (event.target.closest("#site-notices [data-cancel]")) return postedByOpener && "waiting" in root.dataset ? close() : stop();
  completeLink(event);
  const link = event.target.closest("a[href]");
  const address = link && addressOf(link.getAttribute("href"));
  if (!address || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  if (waking) return waking.then(() => link.click());
  if (link.target === "_blank") return openTab(linkTo(address));
  if (!anchorOf(address) || withoutAnchor(address) !== withoutAnchor(currentAddress())) return navigate(address, undefined, "push");
  if (address !== currentAddress()) {
    addStep(linkTo(address));
    tellStep();
  }
  goToAnchor(address);
}

/** A field named `action` or `method` hides the form's property, hence the attributes. */
async function onSubmit(event) {
  if (event.defaultPrevented) return;
  event.preventDefault();
  const { target: form, submitter } = event;
  if (waking) return waking.then(() => form.requestSubmit(submitter));
  const setting = (name) => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? "";
  const [address, fields] = [addressOf(setting("action")), new FormData(form, submitter)];
  if (setting("method") !== "post") return navigate(`${address.replace(/[?#].*/, "")}?${new URLSearchParams(fields)}`, undefined, "push");
  const posted = encoded(setting("enctype") === "multipart/form-data" ? fields : new URLSearchParams(fields));
  if (setting("target") === "_blank") return openTab(linkTo(address), await posted);
  navigate(address, posted, "push");
}

function onStep(event) {
  if (!event.isTrusted) return;
  event.stopImmediatePropagation();
  if (!isOfThisVisit()) {
    leaveFullScreen();
    return showCurrentStep();
  }
  pending?.abort();
  scrollTo(0, followStep() ?? scrollY);
  markTarget(currentAddress());
  tellStep();
}

/** The page that was rendered in advance, if it is the one that is asked for. */
async function showFirstPage(signal) {
  const arrive = () => !signal.aborted && beginVisit("stay", site.start);
  if ("waiting" in root.dataset) await show(parse((await pageFiles)(`/first/${root.lang}.html`)), site.start, arrive);
  else await (waking = wake(arrive).finally(() => (waking = undefined)));
  // It was made with nobody's settings. A page that comes back from the browser's cache asks for them too.
  if (/=1\.(?!(lang=\w+)?$)/.test(cookie())) dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
}

export function startNavigation() {
  for (const type of ["pointerover", "focusin"]) listen(type, completeLink);
  listen("click", onClick);
  listen("submit", onSubmit);
  listen("popstate", onStep);
  listen("reloading", (event) => {
    event.preventDefault();
    showCurrentStep();
  });
  const posted = postedByOpener ?? postedHere();
  return currentAddress() === site.start && !posted ? undertake(showFirstPage) : navigate(currentAddress(), posted, "stay");
}
