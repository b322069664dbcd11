// Hidden results. What is hidden takes no room, so that the page depends only on what has been revealed.

import { containersOf, isContainer, main, mark, partsOf, results, unmark, verdicts } from "./outline.js";

// These tables have the same headings whatever the answer: they are the question, and show blank from the start.
const QUESTIONS = ["sets", "predict", "nullable-rounds", "first-rounds", "follow-rounds", "table", "lr-table", "items"];
const BOARDS = "#hand-form, #hand-tree"; // the lecturer's own work

let units = []; // each { block, elements }: what appears together
let history = []; // the units revealed, in that order
let revealed = new Set();

const isBlank = (cell) => !cell.textContent;

/** An empty cell comes with the next that is not: a clicker would seem to miss a beat. */
function cellGroups(cells) {
  const groups = [[]];
  const last = cells.findLast((cell) => !isBlank(cell));
  for (const cell of cells) {
    groups.at(-1).push(cell);
    if (!isBlank(cell) && cell !== last) groups.push([]);
  }
  return groups.filter((group) => group.length);
}

/** How many rows or columns there are is often an answer: those that are revealed whole appear only then. */
function tableGroups(figure) {
  const { name, reveal } = figure.dataset;
  const table = figure.querySelector("table");
  const rows = [...table.tBodies[0].rows];
  const columns = (lines) => [...table.rows[0].cells].slice(1).map((_, index) => lines.map((line) => line.cells[index + 1]));
  if (reveal === "row") return rows.map((row) => [row]);
  if (reveal === "column") return columns([...table.rows]);
  const cells = name === "sets" ? columns(rows) : rows.map((row) => [...row.cells].slice(1)); // every FIRST before any FOLLOW
  figure.style.setProperty("--columns", table.rows[0].cells.length - 1);
  return cellGroups(cells.flat());
}

function tableUnits(figure) {
  const groups = tableGroups(figure);
  if (figure.dataset.reveal !== "cell") groups.at(-1)?.push(...figure.querySelectorAll(":scope > :is(.paging, .callout)")); // they count the rows
  if (!QUESTIONS.includes(figure.dataset.name)) {
    if (figure.dataset.reveal === "cell" || !groups.length) groups.unshift([]);
    groups[0].push(figure);
  }
  return groups.map((elements) => ({ block: figure, elements }));
}

function unitsOf(part) {
  if (part.matches(BOARDS)) return [];
  if (part.matches(".table:not(.bare)")) return tableUnits(part);
  const isNested = part.parentNode.closest("#document section") && !part.querySelector(".table");
  if (isContainer(part) && !isNested && !part.matches("details")) return partsOf(part).flatMap(unitsOf);
  return [{ block: part, elements: [part] }];
}

/** The parts of the results, in the order of their revealing: the sentences that sum them up follow the player, or all. */
export function revealingOrder() {
  const parts = partsOf(results());
  const summary = parts.splice(0, Math.max(parts.findIndex((each) => !each.matches("p")), 0));
  parts.splice(parts.findIndex((part) => part.querySelector(".player")) + 1 || parts.length, 0, ...summary, verdicts());
  return parts;
}

/** A cell's text gets an element of its own, which a style sheet can take out of the layout. */
function wrap(cell) {
  if (cell.firstChild?.className === "content") return;
  const content = Object.assign(document.createElement("span"), { className: "content" });
  content.append(...cell.childNodes);
  cell.append(content);
}

function apply() {
  unmark("concealed");
  unmark("veiled");
  for (const each of units.flatMap(({ elements }) => elements).filter((each) => !revealed.has(each))) {
    const keepsItsPlace = each.matches('[data-reveal="cell"] td');
    if (keepsItsPlace) wrap(each);
    each.classList.add(keepsItsPlace ? "veiled" : "concealed");
  }
  const containers = new Set([results(), verdicts(), ...units.flatMap(({ block }) => containersOf(block))]);
  const isEmpty = (part) => (containers.has(part) ? partsOf(part).every(isEmpty) : part.matches(".concealed"));
  mark([...containers].filter(isEmpty), "concealed");
  // Until they bear this class, fresh results are hidden whole: no answer can flash before this script has run.
  if (main.matches(".concealing")) mark([...results().children, ...verdicts().children], "sorted");
  main.toggleAttribute("data-revealing", history.length > 0);
}

/** Hides what the page asks to hide. With `keep`, what has been revealed stays so. */
export function conceal(keep) {
  units = main.matches(".concealing") ? revealingOrder().flatMap(unitsOf) : [];
  if (!keep) [history, revealed] = [[], new Set()];
  apply();
}

export const hiddenUnits = () => units.filter(({ elements }) => elements.some((each) => !revealed.has(each)));
export const lastRevealed = () => history.at(-1);

export function reveal({ block, elements }) {
  const unit = { block, elements: elements.filter((each) => !revealed.has(each)) };
  history.push(unit);
  for (const each of unit.elements) revealed.add(each);
  apply();
  return unit;
}

export function hideLast() {
  for (const each of history.pop().elements) revealed.delete(each);
  apply();
}
