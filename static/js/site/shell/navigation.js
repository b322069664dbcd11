// Does for links, forms, Back and reloads what a browser does between the pages of a server.

import { cookie } from "./cookie.js";
import { pageFiles } from "./downloads.js";
import { openTab, postedByOpener } from "./lending.js";
import { endPage, mayLeave } from "./lifetime.js";
import { later, listen } from "./native.js";
import { confirmLeaving, tellWorking } from "./notices.js";
import { draw, goToAnchor, parse, show, wake } from "./pages.js";
import { blobOf, encoded, send, textOf } from "./requests.js";
import { addressOf, anchorOf, currentAddress, linkTo, site, withoutAnchor } from "./site.js";
import { beginVisit, endVisit, isOfThisVisit, postedHere } from "./steps.js";

const PATIENCE = 700; // ms before a wait is shown, and between two showings of a page that is still coming
let pending;

const isPage = ({ headers }) => headers.get("content-type").startsWith("text/html") && !headers.has("content-disposition");

function save(answer) {
  const [, quoted, bare] = answer.headers.get("content-disposition")?.match(/filename=(?:"([^"]*)"|([^;]*))/) ?? [];
  const name = quoted ?? bare ?? answer.address.replace(/\?.*/, "").split("/").pop();
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blobOf(answer)), download: name });
  link.click();
  later(() => URL.revokeObjectURL(link.href), 60_000);
}

function leave() {
  endPage();
  endVisit();
}

/** Gives the function that enters a page, however many times it is called, unless the navigation has been given up. */
function arrival(how, signal) {
  let [hasArrived, scroll] = [false, undefined];
  return ({ address, posted }) => {
    if (signal.aborted) return false;
    if (hasArrived) return scrollY;
    if (how !== "stay" && !mayLeave() && !confirmLeaving()) return false;
    const isSame = !posted && !postedHere() && address === currentAddress();
    leave();
    [hasArrived, scroll] = [true, beginVisit(how === "push" && isSame ? "replace" : how, address, posted)];
    return scroll;
  };
}

/** `how` is as in `beginVisit`. The page on show lives on until the answer comes, which may be a file. */
async function navigate(address, posted, how) {
  pending?.abort();
  const { signal } = (pending = new AbortController());
  const [arrive, read] = [arrival(how, signal), await pageFiles];
  const timer = later(() => tellWorking(how !== "stay" && !signal.aborted), PATIENCE);
  let shownAt = performance.now();
  const onProgress = (answer) => {
    const isStreamed = !answer.headers.has("content-length");
    if (!isStreamed || !isPage(answer) || performance.now() - shownAt < PATIENCE || arrive(answer) === false) return;
    draw(parse(textOf(answer)), read);
    shownAt = performance.now();
  };
  try {
    const answer = await send(address, posted, { signal, onProgress });
    if (isPage(answer)) await show(parse(textOf(answer)), answer.address, () => arrive(answer));
    else {
      save(answer);
      if (how === "stay") navigate(site.start, undefined, "replace"); // the address of a file leaves nothing on show
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    clearTimeout(timer);
    tellWorking(false);
  }
}

/** The page on show is no longer that of the address, so it must neither write there nor be used. */
function showCurrentStep() {
  leave();
  document.body.inert = !document.documentElement.hasAttribute("data-waiting") && document.documentElement.dataset.site === "ready";
  return navigate(currentAddress(), postedHere(), "stay");
}

function onClick(event) {
  if (event.target.closest("[data-cancel]")) return pending?.abort(), tellWorking(false);
  const link = event.target.closest("a[href]");
  const address = link && addressOf(link.getAttribute("href"));
  if (!address || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  if (link.target === "_blank") return openTab(linkTo(address));
  if (!anchorOf(address) || withoutAnchor(address) !== withoutAnchor(currentAddress())) return navigate(address, undefined, "push");
  history.pushState(null, "", linkTo(address));
  dispatchEvent(new PopStateEvent("popstate"));
  goToAnchor(address);
}

/** A field named `action` or `method` hides the form's property, hence the attributes. */
async function onSubmit(event) {
  if (event.defaultPrevented) return;
  event.preventDefault();
  const { target: form, submitter } = event;
  const setting = (name) => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? "";
  const [address, fields] = [addressOf(setting("action")), new FormData(form, submitter)];
  if (setting("method") !== "post") return navigate(`${address.replace(/[?#].*/, "")}?${new URLSearchParams(fields)}`, undefined, "push");
  const posted = encoded(setting("enctype") === "multipart/form-data" ? fields : new URLSearchParams(fields));
  if (setting("target") === "_blank") return openTab(linkTo(address), await posted);
  navigate(address, await posted, "push");
}

function onStep(event) {
  if (!event.isTrusted) return;
  pending?.abort();
  if (isOfThisVisit(event.state)) return;
  event.stopImmediatePropagation();
  showCurrentStep();
}

/** The page that was rendered in advance, if it is the one that is asked for. */
async function showFirstPage() {
  const { signal } = (pending = new AbortController());
  const arrive = () => arrival("stay", signal)({ address: site.start });
  const { lang, dataset } = document.documentElement;
  if ("waiting" in dataset) await show(parse((await pageFiles)(`/first/${lang}.html`)), site.start, arrive);
  else await wake(arrive);
  // It was made with nobody's settings. A page that comes back from the browser's cache asks for them too.
  if (/=1\.(?!(lang=\w+)?$)/.test(cookie())) dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
}

export function startNavigation() {
  listen("click", onClick);
  listen("submit", onSubmit);
  listen("popstate", onStep);
  listen("reloading", (event) => {
    event.preventDefault();
    showCurrentStep();
  });
  const posted = postedByOpener ?? postedHere();
  return currentAddress() === site.start && !posted ? showFirstPage() : navigate(currentAddress(), posted, "stay");
}
