// What appears together at one press, in which order, and under which name it is remembered.

import { readPlace } from "../fields.js";
import { isContainer, partsOf, results, verdicts } from "./outline.js";

// These tables have the same headings whatever the answer: they are the question, and show blank from the start.
const QUESTIONS = ["sets", "predict", "nullable-rounds", "first-rounds", "follow-rounds", "table", "lr-table", "items"];
const BOARDS = "#hand-form, #hand-tree"; // the lecturer's own work

const isBlank = (cell) => !cell.textContent;
const COUNTS = ":scope > .paging > :not(label), :scope > .callout"; // they tell how many rows there are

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
  if (figure.dataset.reveal !== "cell") groups.at(-1)?.push(...figure.querySelectorAll(COUNTS));
  if (!QUESTIONS.includes(figure.dataset.name)) {
    if (figure.dataset.reveal === "cell" || !groups.length) groups.unshift([]);
    groups[0].push(figure);
  }
  return groups.map((elements) => ({ block: figure, elements }));
}

/** The boxes of an LR automaton. */
export const statesOf = (block) => (block.matches(".graph") ? [...block.querySelectorAll('[data-key^="state:"]:has(rect)')] : []);

/** An arrow comes with the later of the two states that it touches. */
function automatonUnits(figure) {
  const groups = statesOf(figure).map((state) => [state]);
  const boxes = groups.map(([state]) => ["x", "y", "width", "height"].map((name) => Number(state.querySelector(".outline").getAttribute(name))));
  const nearest = ([x, y]) => {
    const gaps = boxes.map(([left, top, width, height]) => Math.hypot(Math.max(left - x, x - left - width, 0), Math.max(top - y, y - top - height, 0)));
    return gaps.indexOf(Math.min(...gaps));
  };
  const firstPoint = (path) => path.match(/-?[\d.]+/g).map(Number);
  for (const arc of figure.querySelectorAll(".arc")) {
    const ends = [arc.querySelector("polygon").getAttribute("points")];
    if (!arc.matches(".entry")) ends.push(arc.querySelector("path").getAttribute("d"));
    groups[Math.max(...ends.map(firstPoint).map(nearest))].push(arc);
  }
  groups[0].push(figure);
  return groups.map((elements) => ({ block: figure, elements }));
}

/** Each unit is `{ block, elements }`. */
export function unitsOf(part) {
  if (part.matches(BOARDS)) return [];
  if (part.matches(".table:not(.bare)")) return tableUnits(part);
  if (statesOf(part).length) return automatonUnits(part);
  const isNested = part.parentNode.closest("#document section") && !part.querySelector(".table");
  if (isContainer(part) && !isNested) return partsOf(part).flatMap(unitsOf);
  return [{ block: part, elements: [part] }];
}

/** The parts of the results, in the order of their revealing: steps, what they lead to, then the sentences that sum it up. */
export function revealingOrder() {
  const parts = partsOf(results());
  const isSteps = (part) => part.matches('[id^="steps"]');
  const takeUntil = (test) => parts.splice(0, Math.max(parts.findIndex(test), 0));
  const summary = takeUntil((part) => !part.matches("p"));
  const outcome = takeUntil(isSteps);
  const isPlayed = parts.some((part) => part.querySelector(".player"));
  const end = parts.findLastIndex((part) => isSteps(part) || part.querySelector(".player")) + 1;
  parts.splice(end, 0, ...outcome);
  parts.splice(isPlayed ? end + outcome.length : parts.length, 0, ...summary, verdicts());
  return parts;
}

/** Texts made distinct by how often each has come before. */
function distinct(texts) {
  const counts = new Map();
  return texts.map((text) => `${text}.${counts.set(text, (counts.get(text) ?? 0) + 1).get(text)}`);
}

/** Rows and columns go by their headings, which a filter does not change. */
function tableNames(figure, name) {
  const rows = [...figure.querySelector("table").rows];
  const page = readPlace()[`${figure.dataset.name}.page`] ?? 1;
  const columns = distinct([...rows[0].cells].map((cell) => cell.textContent));
  const lines = distinct(rows.map((row) => row.cells[0].textContent)).map((line) => `${name}/${page}/${line}`);
  const cells = figure.dataset.reveal === "row" ? [] : rows.flatMap((row, at) => [...row.cells].map((cell, index) => [cell, `${lines[at]}/${columns[index]}`]));
  const counts = [...figure.querySelectorAll(COUNTS)].map((each) => [each, `${name}/count`]);
  return [...rows.map((row, at) => [row, lines[at]]), ...cells, ...counts];
}

/** Names for a block and its elements, which still hold when the server sends it anew. Each begins with its section's. */
export function namesIn(block) {
  const section = block.parentNode.closest("[id]");
  const name = `${section.id}/${block.id || block.dataset.name || [...section.querySelectorAll(block.tagName)].indexOf(block) + block.tagName}`;
  if (block.matches(".table:not(.bare)")) return [[block, name], ...tableNames(block, name)];
  const drawn = statesOf(block).length ? [...block.querySelectorAll(".state, .arc")] : [];
  return [[block, name], ...drawn.map((each, index) => [each, `${name}/${index}`])];
}
