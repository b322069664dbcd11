// Cuts a block that no screen can hold. A piece says what to leave out of it, or which part of a drawing to show.
// `leadIn` is the height of the few lines that introduce the block: the first piece takes them along if it can.

import { isConcealing } from "./outline.js";
import { floor, largest } from "./scale.js";
import { statesOf } from "./units.js";

const MARGIN = 12; // pixels around the labels in a close-up
const NOTE = 1.6; // lines, to say that columns are left out

const shown = (elements) => [...elements].filter((each) => !each.matches(".concealed"));
const others = (all, kept) => all.filter((each) => !kept.includes(each));

/** Runs of consecutive items, as few as the room allows and as even as they can be. `taken` is lost to the first. */
function runs(items, lengths, room, taken = 0) {
  const cut = (most) => {
    const found = [[]];
    let used = taken;
    items.forEach((item, index) => {
      if (index > 0 && used + lengths[index] > most) {
        found.push([]);
        used = 0;
      }
      found.at(-1).push(item);
      used += lengths[index];
    });
    return found;
  };
  if (isConcealing()) return cut(room); // what has been revealed stays on its screen
  const fewest = cut(room).length;
  const shares = Array.from({ length: 20 }, (_, index) => 1 - index / 40);
  return cut(room * largest(shares, (share) => cut(room * share).length === fewest));
}

/** Runs of rows as long as the columns that they fill still fit. */
function sparseRuns(rows, fits) {
  const found = [];
  for (const row of rows) {
    if (found.length && fits([...found.at(-1), row])) found.at(-1).push(row);
    else found.push([row]);
  }
  return found;
}

/**
 * Columns go in bands and rows in runs. Each piece keeps the headings of both.
 * A row that is being revealed must show whole, so there a wide table leaves out its empty columns first.
 */
export function tablePieces(figure, view, leadIn) {
  const table = figure.querySelector("table");
  const rows = shown(table.tBodies[0].rows);
  const [corner, ...columns] = shown(table.rows[0].cells).map((cell) => cell.cellIndex);
  const widths = [...(rows[0] ?? table.rows[0]).cells].map((cell) => cell.getBoundingClientRect().width);
  const isWide = view.excess().width > 0;
  const isSparse = isWide && isConcealing() && figure.dataset.reveal === "row" && rows.length > 0;
  const bandsOf = (kept) => (isWide ? runs(kept, kept.map((column) => widths[column]), view.width() - widths[corner] - 4) : [kept]);
  const filled = (run) => (isSparse ? columns.filter((column) => run.some((row) => row.cells[column].textContent)) : columns);
  const outside = (band, lines) => others(columns, band).flatMap((column) => lines.map((line) => line.cells[column]));
  const heights = rows.map((row) => row.getBoundingClientRect().height);
  const room = heights.reduce((a, b) => a + b, 0) - view.excess().height - 2 - (isSparse ? NOTE * floor() : 0);
  const scrolls = heights.some((height) => height > room);
  const takesLeadIn = leadIn + (heights[0] ?? 0) <= room;
  const fitsAcross = (run) => bandsOf(filled(run)).length === 1;
  const pieces = runs(rows, heights, room, takesLeadIn ? leadIn : 0)
    .flatMap((run) => (isSparse ? sparseRuns(run, fitsAcross) : [run]))
    .flatMap((run) => bandsOf(filled(run)).map((band) => [...others(rows, run), ...outside(band, [table.rows[0], ...run])]))
    .map((without) => ({ scrolls, takesLeadIn, isSparse, without }));
  return rows.length ? pieces : pieces.slice(0, 1);
}

/** For a list, a listing or a grammar. Each item is the elements of one line. */
export function linePieces(items, excess) {
  const edges = [...items.map(([first]) => first.getBoundingClientRect().top), items.at(-1).at(-1).getBoundingClientRect().bottom];
  const heights = items.map((_, index) => edges[index + 1] - edges[index]);
  return runs(items, heights, edges.at(-1) - edges[0] - excess - 8).map((run) => ({ without: others(items, run).flat() }));
}

const union = (a, b) => ({
  left: Math.min(a.left, b.left), top: Math.min(a.top, b.top), right: Math.max(a.right, b.right), bottom: Math.max(a.bottom, b.bottom),
});

/**
 * The whole drawing as a map, then close-ups that between them show every node whole, from one end to the other.
 * An automaton that is being revealed has one close-up, on its latest state, and its map comes last.
 */
export function drawingPieces(figure, view, leadIn) {
  const picture = figure.querySelector(".canvas > svg");
  const whole = picture.getBoundingClientRect();
  const frame = { width: view.width() - 2, height: whole.height - Math.max(view.excess().height, 0) - 2 };
  const fits = (box) => box.right - box.left <= frame.width - 2 * MARGIN && box.bottom - box.top <= frame.height - 2 * MARGIN;
  const boxOf = (label) => [label.closest(".arc") ? label : label.parentNode, label].map((each) => each.getBoundingClientRect()).find(fits);
  const boxesOf = (labels) => labels.map(boxOf).filter(Boolean);
  const closeUps = (boxes) => {
    const found = [];
    for (const box of boxes) {
      const index = found.findIndex((each) => fits(union(each, box)));
      if (index < 0) found.push(box);
      else found[index] = union(found[index], box);
    }
    return found.map((box) => ({ frame, at: [(box.left + box.right - frame.width) / 2 - whole.left, (box.top + box.bottom - frame.height) / 2 - whole.top] }));
  };
  const map = { frame, isMap: true, takesLeadIn: leadIn < frame.height / 3 };
  const states = isConcealing() ? statesOf(figure) : [];
  if (states.length) {
    const [latest] = closeUps(boxesOf(shown(states).reverse().map((state) => state.querySelector("text"))));
    return shown(states).length < states.length ? [latest] : [latest, map];
  }
  const side = whole.width > frame.width ? "left" : "top";
  return [map, ...closeUps(boxesOf([...picture.querySelectorAll("text")]).sort((a, b) => a[side] - b[side]))];
}
