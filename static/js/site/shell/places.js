// Where one is in a page. A browser finds an anchor by itself, and on Back it gives the page as it was left.

import { anchorOf } from "./site.js";

const controls = () => [...document.querySelectorAll("main :is(a, button, input, select, textarea, details, summary)")];

function propertyOf(control) {
  if (control.matches("details")) return "open";
  if (control.matches("[type=checkbox], [type=radio]")) return "checked";
  return control.matches("select, textarea, input:not([type=file], [type=hidden])") ? "value" : null;
}

export function placeNow() {
  const all = controls();
  return { scroll: scrollY, focus: all.indexOf(document.activeElement), states: all.map((each) => each[propertyOf(each)]) };
}

/** Controls are known by their rank, so nothing is put back in a page that has changed. */
export function returnTo({ scroll, focus, states }) {
  const all = controls();
  if (states?.length === all.length) {
    all.forEach((each, rank) => propertyOf(each) && (each[propertyOf(each)] = states[rank]));
    all[focus]?.focus({ preventScroll: true });
  }
  scrollTo(0, scroll);
}

/** Stands for `:target`, which the fragment cannot give. */
export function markTarget(address) {
  document.querySelector("[data-target]")?.removeAttribute("data-target");
  const target = document.getElementById(anchorOf(address));
  target?.toggleAttribute("data-target", true);
  return target;
}

export function goToAnchor(address) {
  const target = markTarget(address);
  if (!target) return;
  for (let fold = target; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  target.scrollIntoView();
  const takesFocus = target.tabIndex >= 0 || target.hasAttribute("tabindex");
  if (!takesFocus) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  if (!takesFocus) target.removeAttribute("tabindex"); // it loses the focus, but the next Tab starts from there
}
