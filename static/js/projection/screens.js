// Deals the results out to screens, and shows one of them at the largest size that fits.

import { resetZoom } from "../zoom.js";
import { cropToRevealed, uncrop } from "./frames.js";
import { blocksOf, containersOf, isConcealing, isContainer, main, mark, partsOf, results, unmark, verdicts } from "./outline.js";
import { drawingPieces, linePieces, tablePieces } from "./pieces.js";
import { bestLayout, layOut } from "./player-layout.js";
import { desk, deskPlaces, fitDeskAlone, floor, largest, measureDrawings, overflows, setSize, sizes } from "./scale.js";
import { revealingOrder, statesOf } from "./units.js";

const COMFORTABLE = 1.25; // parts share a screen down to this size
const SNUG = 1.125; // down to this one, for a few more lines
const MOST_LARGE_PIECES = 6; // past this, fewer screens are worth smaller type
const LEAD_IN = 0.35; // of the height: less than this is not worth a screen
const LABELS = [1, 1.125, 1.25, 1.5, 1.75, 2, 2.5]; // the sizes tried for the labels of a drawing
const SCREEN_MARKS = ["framed", "map", "scrolling", "sparse"];

let desks = []; // where the grammar can stand

const controls = () => document.querySelector("#controls");
const isShown = (part) => !part.closest(".concealed");
const blocksShown = (part) => blocksOf(part).filter(isShown);
const isPlayer = (block) => block.matches(".player");
const isTable = (block) => block.matches(".table");
const canvasOf = (blocks) => blocks.map((block) => block.querySelector(":scope > .canvas")).findLast(Boolean);

/** A screen is its `blocks`. A piece of a block also has its `size`, and elements to go `without`, or a `frame` for a drawing. */
function display({ blocks, without = [], frame, isMap, isSparse }) {
  const kept = new Set(blocks.flatMap((block) => [block, ...containersOf(block)]));
  const absent = (part) => (!kept.has(part) ? [part] : isContainer(part) ? partsOf(part).flatMap(absent) : []);
  const wanted = new Set([...[verdicts(), ...partsOf(results()), ...typedControls()].flatMap(absent), ...without]);
  for (const each of main.querySelectorAll(".elsewhere")) if (!wanted.delete(each)) each.classList.remove("elsewhere");
  mark(wanted, "elsewhere");
  resetZoom();
  for (const name of SCREEN_MARKS) unmark(name);
  if (isSparse) {
    const figure = blocks.find(isTable);
    figure.classList.add("sparse");
    figure.dataset.note = document.querySelector("#pager").dataset.sparse;
  }
  if (!frame) return;
  const canvas = canvasOf(blocks);
  canvas.classList.add("framed", ...(isMap ? ["map"] : []));
  canvas.style.setProperty("--height", `${frame.height}px`);
}

/** A list of words or a second grammar is part of the question. Smaller controls stay in the lecturer's bar. */
const typedControls = () => (controls().querySelector("textarea") ? [controls()] : []);

function scale(place, size, label = size) {
  main.dataset.desk = place;
  for (const region of [verdicts(), results()]) setSize(region, size);
  setSize(results(), label, "--label");
}

const figures = () => results().querySelectorAll("figure:not(.elsewhere, details:not([open]) *)");
export const isWhole = () => ![main, results(), ...figures()].some(overflows);

function fits(...scaling) {
  scale(...scaling);
  return isWhole();
}

function holds(blocks, size, places = desks) {
  display({ blocks });
  return places.some((place) => fits(place, size));
}

/** The room on a screen, as the pieces need to know it. */
const view = {
  width: () => results().clientWidth,
  excess: () => ({ width: results().scrollWidth - results().clientWidth - 1, height: contentHeight() - results().clientHeight }),
};

function contentHeight() {
  const last = [...results().children].findLast((each) => each.offsetParent);
  return last ? last.getBoundingClientRect().bottom - results().getBoundingClientRect().top + results().scrollTop : 0;
}

function isLeadIn({ blocks, isClosed }) {
  if (isClosed || blocks.some((block) => block.matches("figure"))) return false;
  return holds(blocks, 1) && contentHeight() + verdicts().offsetHeight < LEAD_IN * innerHeight;
}

const isNarrowEnough = (place, size) => fits(place, size) || view.excess().width <= 0;

/** A wide table breaks its sentences; failing that its formulas, if that saves screens. */
function wrapIfWide(figure) {
  display({ blocks: [figure] });
  delete figure.dataset.wrap;
  if (isNarrowEnough(desks[0], COMFORTABLE)) return;
  figure.dataset.wrap = "sentences";
  if (isNarrowEnough(desks.at(-1), 1)) return;
  const screensAcross = () => (isNarrowEnough("none", 1) ? 1 : Math.ceil(results().scrollWidth / view.width()));
  const unbroken = screensAcross();
  figure.dataset.wrap = "formulas";
  if (screensAcross() >= Math.max(unbroken, 2)) figure.dataset.wrap = "sentences";
}

function piecesAt(block, introduction, place, size) {
  const excessOf = (blocks) => {
    display({ blocks });
    scale(place, size);
    return view.excess().height;
  };
  const leadIn = excessOf([...introduction, block]) - excessOf([block]);
  const lines = [...block.querySelectorAll(":scope > li, :scope > pre > code > span")];
  lines.forEach((line, index) => line.matches("ol > li") && (line.value = index + 1));
  let pieces = [{}]; // a paragraph longer than a screen scrolls
  if (block.matches(".table")) pieces = tablePieces(block, view, leadIn);
  else if (block.querySelector(":scope > .canvas")) pieces = drawingPieces(block, view, leadIn);
  else if (lines.length) pieces = linePieces(lines.map((line) => [line]), view.excess().height);
  return pieces.map((piece) => ({ ...piece, blocks: [block], places: [place], size, isClosed: true }));
}

function cut(block, screens) {
  const introduction = screens.length && isLeadIn(screens.at(-1)) ? screens.at(-1).blocks : [];
  display({ blocks: [block] });
  const [roomy, tight] = [COMFORTABLE, 1].map((size) => desks.find((each) => isNarrowEnough(each, size)));
  const isDrawing = canvasOf([block]);
  scale(tight ?? "none", 1);
  const isFlat = isDrawing && view.excess().height < -LEAD_IN * innerHeight; // it has room to grow
  const place = isFlat ? (tight ?? "none") : !isDrawing && roomy;
  let pieces = place ? piecesAt(block, introduction, place, COMFORTABLE) : [];
  if (pieces.length < (isFlat ? 1 : 2) || pieces.length > MOST_LARGE_PIECES || pieces[0].scrolls) {
    pieces = piecesAt(block, introduction, tight ?? "none", 1);
  }
  if (introduction.length && pieces[0].takesLeadIn) pieces[0].blocks.unshift(...screens.pop().blocks);
  screens.push(...pieces);
}

/** A player takes along the few lines that introduce it, unless they cost it too much. */
function playerScreen(player, screens) {
  const screenOf = (blocks) => {
    display({ blocks });
    return { blocks, player, layout: bestLayout(player, desks), isClosed: true };
  };
  const [last, alone] = [screens.at(-1), screenOf([player])];
  if (!last || !isLeadIn(last)) return alone;
  const joined = screenOf([...last.blocks, player]);
  if (joined.layout.worth < Math.min(alone.layout.worth * 0.9, 1)) return alone;
  screens.pop();
  return joined;
}

/** The layout of a player leaves room for its verdict only once that is revealed: it would tell the end from the first step. */
function joinPlayer(screen, lines) {
  if (!isConcealing()) return false;
  const blocks = [...screen.blocks, ...lines];
  display({ blocks });
  const layout = bestLayout(screen.player, desks);
  if (layout.worth <= screen.layout.worth / 2) return false;
  Object.assign(screen, { blocks, layout });
  return true;
}

function joinPiece(screen, lines) {
  const blocks = [...screen.blocks, ...lines];
  display({ ...screen, blocks });
  const size = [screen.size ?? 1, 1].find((each) => fits(screen.places[0], each));
  if (size) Object.assign(screen, { blocks, size });
  return Boolean(size);
}

/** A map shrinks to make room. A drawing that filled its screen gets one. */
function joinMap(figure, lines, screens) {
  const map = screens.findLast((screen) => screen.isMap && screen.blocks.includes(figure));
  if (map && !isLeadIn({ blocks: [...map.blocks.filter((block) => block !== figure), ...lines] })) return false;
  if (map) map.blocks.push(...lines);
  else screens.push({ blocks: [figure, ...lines], frame: { height: innerHeight }, isMap: true, size: 1, isClosed: true });
  return true;
}

/** A caption or a verdict stays with what it is about. Returns false if it finds no room there. */
function annotate(lines, screens) {
  const last = screens.at(-1);
  if (!last || !lines.every((block) => block.matches("p")) || !isLeadIn({ blocks: lines })) return false;
  if (last.player) return joinPlayer(last, lines);
  const canvas = canvasOf(last.blocks);
  if (canvas) return joinMap(canvas.parentNode, lines, screens);
  return Boolean(last.isClosed) && joinPiece(last, lines);
}

/** Two trees are compared on one screen, even small. A table need not shrink for its neighbours. */
const isDivisible = (part) => part.querySelector(".table") && part.querySelectorAll("figure, :scope > section").length > 1;

/** Puts a part on the last screen if it fits there, or else on a new one, or else deals out its own parts. */
function deal(part, screens) {
  const blocks = blocksShown(part);
  const last = screens.at(-1);
  const joins = (size) => last && !last.isClosed && holds([...last.blocks, ...blocks], size);
  const dealParts = () => partsOf(part).forEach((each) => deal(each, screens));
  if (!blocks.length) return;
  if (isPlayer(part)) return screens.push(playerScreen(part, screens));
  if (blocks.some(isPlayer)) return dealParts();
  const costsLittle = () => !isContainer(part) && isLeadIn({ blocks }) && (joins(SNUG) || !holds(last.blocks, SNUG));
  if (joins(COMFORTABLE) || (joins(1) && (isLeadIn(last) || costsLittle()))) last.blocks.push(...blocks);
  else if (part.matches("p, #verdicts") && annotate(blocks, screens)) return;
  else if (holds(blocks, isDivisible(part) ? COMFORTABLE : 1)) screens.push({ blocks });
  else if (isContainer(part)) dealParts();
  else if (holds(blocks, 1, ["none"])) screens.push({ blocks, places: ["none"], isClosed: true });
  else cut(part, screens);
}

/** A grammar too long to stand beside the results comes before them: on one screen if columns allow it. */
function grammarScreens() {
  const screen = { blocks: [], places: ["alone"], size: 1, isGrammar: true };
  display(screen);
  main.dataset.desk = "alone";
  if (fitDeskAlone()) return [screen];
  const cells = [...desk.querySelectorAll(".rules > *")];
  const lines = cells.flatMap((cell, index) => (index % 2 ? [] : [[cell, cells[index + 1]]]));
  const pieces = lines.length ? linePieces(lines, desk.scrollHeight - desk.clientHeight + 2 * floor()) : [{}]; // and a line of dots
  return pieces.map((piece) => ({ ...piece, ...screen }));
}

/** The verdicts come first, unless a player is there to reach them. */
function readingOrder() {
  if (isConcealing()) return revealingOrder();
  const parts = partsOf(results());
  parts.splice(parts.findIndex((part) => part.querySelector(".player")) + 1, 0, verdicts());
  return parts;
}

export function dealScreens() {
  display({ blocks: [] });
  uncrop();
  measureDrawings();
  for (const figure of blocksShown(results()).filter((block) => statesOf(block).some((state) => !isShown(state)))) {
    display({ blocks: [figure] });
    cropToRevealed(figure.querySelector(".canvas > svg"));
  }
  display({ blocks: [] });
  const places = deskPlaces();
  desks = places.length ? places : ["none"];
  const screens = typedControls().map((block) => ({ blocks: [block] }));
  blocksShown(results()).filter(isTable).forEach(wrapIfWide);
  for (const part of readingOrder()) deal(part, screens);
  // A tab opens on what its title promises, not on a screen that holds a verdict alone.
  if (screens[0]?.blocks.every((block) => block.matches("#verdicts > *, #document > p"))) screens.push(screens.shift());
  return [...(places.length ? [] : grammarScreens()), ...(screens.length ? screens : [{ blocks: [] }])];
}

export function showScreen(screen) {
  display(screen);
  results().scrollTo(0, 0);
  if (screen.player) return layOut(screen.player, screen.layout);
  const sizeIn = (place) => screen.size ?? largest(sizes(), (size) => fits(place, size)) ?? 0;
  const options = (screen.places ?? desks).map((place) => ({ place, size: sizeIn(place) }));
  // The grammar leaves its first place only if the results need the room.
  const { place, size } = options.find((each) => each.size >= COMFORTABLE) ?? options.reduce((a, b) => (b.size > a.size ? b : a));
  const hasDrawing = !screen.size && screen.blocks.some((block) => block.querySelector(".canvas"));
  scale(place, size || 1, hasDrawing ? largest(LABELS, (label) => fits(place, size || 1, label)) : undefined);
  if (screen.isMap) canvasOf(screen.blocks).style.setProperty("--height", `${screen.frame.height - Math.max(view.excess().height + 2, 0)}px`);
  mark([results(), desk].filter(overflows), "scrolling");
  if (screen.at) canvasOf(screen.blocks).scrollTo(...screen.at);
}

export function clearScreens() {
  for (const name of ["elsewhere", "cut", ...SCREEN_MARKS]) unmark(name);
  uncrop();
  for (const each of main.querySelectorAll("#verdicts, #document, .lanes dd, .sentence")) each.removeAttribute("style");
  delete main.dataset.desk;
  delete main.dataset.why;
}
