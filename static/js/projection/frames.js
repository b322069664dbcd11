// What shows of a drawing or a table that its frame cannot hold, or that is still being revealed.

import { respace, restoreSpacing } from "./growing-tree.js";
import { isConcealing, mark, results, unmark } from "./outline.js";
import { floor } from "./scale.js";

const MARGIN = 8; // around a cropped drawing, in its own units

function setView(picture, view) {
  picture.setAttribute("viewBox", view);
  const { width, height } = picture.viewBox.baseVal;
  picture.style.aspectRatio = `${width} / ${height}`;
  for (const label of ["smallest", "largest"]) picture.style.setProperty(`--in-${label}`, width / picture.dataset[label]);
}

/** The room that a drawing keeps for what is hidden would tell how much there is. */
export function cropToRevealed(picture) {
  const { x, y, width, height } = picture.getBBox();
  picture.dataset.whole ??= picture.getAttribute("viewBox");
  setView(picture, [x - MARGIN, y - MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].join(" "));
}

export function uncrop() {
  for (const picture of results().querySelectorAll("svg[data-whole]")) {
    setView(picture, picture.dataset.whole);
    restoreSpacing(picture);
    picture.style.removeProperty("--label");
    delete picture.dataset.whole;
  }
}

/** A hidden player's tree shrinks as it grows, down to the floor. */
export function fitGrowingTree(player) {
  const picture = isConcealing() && player.querySelector(".stage:not([hidden]) svg");
  if (!picture || !picture.parentNode.offsetWidth) return;
  respace(picture);
  cropToRevealed(picture);
  const [{ width, height }, { offsetWidth, offsetHeight }] = [picture.viewBox.baseVal, picture.parentNode];
  const fitting = Math.min((offsetWidth - 2) / width, (offsetHeight - 2) / height) * picture.dataset.largest;
  picture.style.setProperty("--label", `${Math.min(fitting, 1.5 * floor())}px`);
}

const crosses = (element, frame, low, high) => {
  const box = element.getBoundingClientRect();
  return box[low] < frame[low] - 2 || box[high] > frame[high] + 2;
};

/** The headings of a table stay in place, and the other cells pass under them. */
function cutCells(table, frame) {
  const [head, ...rows] = table.rows;
  const corner = head.cells[0].getBoundingClientRect();
  const inner = { left: corner.right, top: corner.bottom, right: frame.right, bottom: frame.bottom };
  const columns = [...head.cells].slice(1).filter((cell) => crosses(cell, inner, "left", "right"));
  const cells = columns.flatMap(({ cellIndex }) => [head, ...rows].map((row) => row.cells[cellIndex]));
  return [...rows.filter((row) => crosses(row, inner, "top", "bottom")), ...cells];
}

/** A frame tells on which sides there is more, and leaves out the labels, rows and columns that it would cut. */
export function markWindows() {
  const frames = [...results().querySelectorAll(".stages :is(.canvas, .scroll), .canvas.framed")].filter((each) => each.offsetParent);
  const found = frames.map((frame) => {
    const { scrollLeft: left, scrollTop: top } = frame;
    const beyond = { left, top, right: frame.scrollWidth - frame.clientWidth - left, bottom: frame.scrollHeight - frame.clientHeight - top };
    const sides = Object.keys(beyond).filter((side) => beyond[side] > 2);
    if (!sides.length) return { frame, sides, cut: [] };
    const [box, table] = [frame.getBoundingClientRect(), frame.querySelector("table")];
    const isCut = (each) => crosses(each, box, "left", "right") || crosses(each, box, "top", "bottom");
    const cut = table ? cutCells(table, box) : [...frame.querySelectorAll("text, code > span")].filter(isCut);
    return { frame, sides, cut: cut.filter((each) => !each.closest("[data-lit]:not(g), .current") && !each.querySelector("[data-lit]")) };
  });
  unmark("cut");
  for (const each of results().querySelectorAll("[data-more]")) delete each.dataset.more;
  for (const { frame, sides, cut } of found) {
    if (sides.length) frame.dataset.more = sides.join(" ");
    mark(cut, "cut");
  }
}
