// A player on one screen: the arrangement of its console, drawing and table that shows the most of them, and largest.

import { activePlayer } from "../player.js";
import { isConcealing, main, results } from "./outline.js";
import { floor, setSize } from "./scale.js";

const LAYOUTS = ["over", "under", "beside"]; // see the style sheet
const SIZES = [1, 1.125, 1.25, 1.5];
const LARGEST_LABEL = 2.25;
const LINES_OF_CODE = 14; // enough to show a function: a listing follows the step
const WITHOUT_GRAMMAR = 0.72; // what a screen is worth if the grammar had to make room
const WITHOUT_COMPANION = 0.3; // or if the table or the drawing had to
const LARGEST_HIDDEN = 1.25;
const LIKELY_TREE = { width: 20, height: 16 }; // in labels: it stands for a hidden one

const showsGraph = (player) => player.matches(".building") || !player.querySelector(".stage, .table");
const drawingsOf = (player) => [...player.querySelectorAll(showsGraph(player) ? ".graph svg" : ".stage svg")];

const lengthOf = (picture, side, label) =>
  isConcealing() && picture.closest(".stage") ? LIKELY_TREE[side] : picture.viewBox.baseVal[side] / picture.dataset[label];

/** The largest size of label at which each drawing fits the frame that they share, and how much shows at the floor. */
function roomForDrawings(player) {
  const pictures = drawingsOf(player);
  const canvas = pictures.map((each) => each.parentNode).find((each) => each.offsetParent);
  if (!canvas) return { label: LARGEST_LABEL, share: 1 };
  const ratios = (label) =>
    Object.entries({ width: canvas.offsetWidth, height: canvas.offsetHeight }).map(([side, room]) => {
      const most = Math.max(...pictures.map((each) => lengthOf(each, side, label)));
      return Math.max(room - 12, 0) / (most * floor());
    });
  const [across, down] = ratios("smallest").map((ratio) => Math.min(ratio, 1));
  return { label: Math.min(...ratios("largest"), LARGEST_LABEL), share: (across * down) ** 2 };
}

/** How much of the table or the listing shows. A missing column is worse than a missing row. */
function shareOfCompanion(player) {
  const frame = player.querySelector(".stages .scroll");
  if (!frame?.offsetParent) return 1;
  const wanted = Math.min(frame.scrollHeight, frame.matches("pre") ? LINES_OF_CODE * 1.3 * floor() : Infinity);
  const across = Math.min((frame.clientWidth + 1) / frame.scrollWidth, 1);
  return (across < 1 ? across / 4 : 1) * Math.min((frame.clientHeight + 1) / wanted, 1);
}

function arrange(player, { desk, layout, size, wraps, only = "" }) {
  player.dataset.only = only;
  main.dataset.desk = desk;
  player.dataset.layout = layout;
  player.querySelector(".stages > .table")?.setAttribute("data-wrap", wraps ? "formulas" : "sentences");
  setSize(results(), size);
  const { label, share } = roomForDrawings(player);
  const seen = player.offsetHeight < player.scrollHeight - 1 ? 0 : share * shareOfCompanion(player);
  const worth = seen < 1 ? seen / 2 : Math.sqrt(size * Math.min(label, size * 1.5));
  const losses = (desk === "none" ? WITHOUT_GRAMMAR : 1) * (wraps ? 0.9 : 1) * (only ? WITHOUT_COMPANION : 1);
  return { label, isWhole: seen === 1, worth: worth * losses };
}

/** The console is measured at its fullest, and keeps that room: nothing moves from one step to the next. */
function atFullest(player, measure) {
  const lines = [...player.querySelectorAll(".lanes dd, .sentence")];
  for (const line of lines) line.style.minHeight = "";
  if (isConcealing()) activePlayer().writeLikely();
  else activePlayer().writeLongest();
  const found = measure();
  const heights = lines.map((line) => line.getBoundingClientRect().height);
  lines.forEach((line, index) => (line.style.minHeight = `${heights[index]}px`));
  activePlayer().draw();
  return found;
}

const better = (a, b) => (b.worth > a.worth ? b : a);

/** The type grows for as long as everything shows. */
function bestSize(player, choice) {
  let best = { worth: -1 };
  for (const size of SIZES.filter((each) => each <= LARGEST_HIDDEN || !isConcealing())) {
    const found = { ...choice, size, ...arrange(player, { ...choice, size }) };
    best = better(best, found);
    if (!found.isWhole) break;
  }
  return best;
}

/** What keeps the room if two companions cannot share it. A table has a tab of its own; a program is the very subject. */
function mainCompanion(player) {
  if (!player.querySelector(".stage") || !player.querySelector(".stages .scroll")) return undefined;
  return player.querySelector(".listing") ? "listing" : "drawing";
}

/** The table's cells wrap, then the grammar goes, then a companion, only if something would be cut otherwise. */
export function bestLayout(player, desks) {
  const wrappings = player.querySelector(".stages > .table") ? [false, true] : [false];
  const only = mainCompanion(player);
  const attempts = [desks, ["none"]].flatMap((places) => wrappings.map((wraps) => ({ places, wraps })));
  if (only) attempts.push({ places: [...new Set([...desks, "none"])], only });
  return atFullest(player, () => {
    let best = { worth: -1 };
    for (const { places, ...attempt } of attempts) {
      if (best.isWhole) break;
      const layouts = attempt.only ? ["over"] : LAYOUTS;
      const choices = places.flatMap((desk) => layouts.map((layout) => ({ desk, layout, ...attempt })));
      best = choices.map((choice) => bestSize(player, choice)).reduce(better, best);
    }
    return best;
  });
}

export function layOut(player, choice) {
  atFullest(player, () => setSize(results(), Math.max(arrange(player, choice).label, 1), "--label"));
}
