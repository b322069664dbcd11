// Hidden results. What is hidden takes no room, so that the page depends only on what has been revealed.

import { containersOf, isConcealing, main, mark, partsOf, results, unmark, verdicts } from "./outline.js";
import { namesIn, revealingOrder, unitsOf } from "./units.js";

const SHARED = ["sets", "predict"]; // sections that several tabs show

let units = [];
let names = new Map(); // of the units' elements
let presses = []; // the names that each press has revealed; some may be on another page of a table
let revealed = new Set();

const isHidden = (element) => !revealed.has(names.get(element));

/** A cell's text gets an element of its own, which a style sheet can take out of the layout. */
function wrap(cell) {
  if (cell.firstChild?.className === "content") return;
  const content = Object.assign(document.createElement("span"), { className: "content" });
  content.append(...cell.childNodes);
  cell.append(content);
}

function apply() {
  revealed = new Set(presses.flat());
  unmark("concealed");
  unmark("veiled");
  for (const each of units.flatMap(({ elements }) => elements).filter(isHidden)) {
    const keepsItsPlace = each.matches('[data-reveal="cell"] td');
    if (keepsItsPlace) wrap(each);
    each.classList.add(keepsItsPlace ? "veiled" : "concealed");
  }
  const containers = new Set([results(), verdicts(), ...units.flatMap(({ block }) => containersOf(block))]);
  const isEmpty = (part) => (containers.has(part) ? partsOf(part).every(isEmpty) : part.matches(".concealed"));
  mark([...containers].filter(isEmpty), "concealed");
  // Until they bear this class, fresh results are hidden whole: no answer can flash before this script has run.
  if (isConcealing()) mark([...results().children, ...verdicts().children], "sorted");
  main.toggleAttribute("data-revealing", Boolean(lastRevealed()));
}

/** A hidden section takes no room, so it need not be folded: it is revealed like any other. */
function unfold() {
  for (const section of results().querySelectorAll(isConcealing() ? "details[id]:not([open])" : "details.unfolded")) {
    section.open = section.classList.toggle("unfolded", isConcealing());
  }
}

/** Hides what the page asks to hide, but for what earlier presses have revealed. */
export function conceal(earlier) {
  unfold();
  units = isConcealing() ? revealingOrder().flatMap(unitsOf) : [];
  names = new Map([...new Set(units.map(({ block }) => block))].flatMap(namesIn));
  presses = isConcealing() ? [...earlier] : [];
  apply();
}

export const hiddenUnits = () => units.filter(({ elements }) => elements.some(isHidden));
export const pressesSoFar = () => presses;

/** The presses that hold in the other tabs too: those of a shared section, once it is whole. */
export function sharedPresses() {
  const whole = SHARED.filter((id) => !hiddenUnits().some(({ block }) => names.get(block).startsWith(`${id}/`)));
  return presses.filter(([name]) => whole.includes(name.split("/")[0]));
}

/** What the latest press has revealed of this page. */
export function lastRevealed() {
  const present = new Set(names.values());
  const press = presses.findLast(([name]) => present.has(name));
  const isOfPress = (element) => press.includes(names.get(element));
  const unit = press && units.find(({ elements }) => elements.some(isOfPress));
  return unit && { block: unit.block, elements: unit.elements.filter(isOfPress), press };
}

/** Returns those of the elements that were hidden. */
export function reveal(elements) {
  const fresh = elements.filter(isHidden);
  presses.push(fresh.map((each) => names.get(each)));
  apply();
  return fresh;
}

export function hideLast() {
  presses.splice(presses.indexOf(lastRevealed().press), 1);
  apply();
}
