// Cuts a block that no screen can hold. A piece says what to leave out of it, or which part of a drawing to show.
// `leadIn` is the height of the few lines that introduce the block: the first piece takes them along if it can.

import { main } from "./outline.js";
import { largest } from "./scale.js";

const MARGIN = 12; // pixels around the labels in a close-up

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
  if (main.matches(".concealing")) return cut(room); // what has been revealed stays on its screen
  const fewest = cut(room).length;
  const shares = Array.from({ length: 20 }, (_, index) => 1 - index / 40);
  return cut(room * largest(shares, (share) => cut(room * share).length === fewest));
}

/** Columns go in bands and rows in runs. Each piece keeps the headings of both. */
export function tablePieces(figure, view, leadIn) {
  const table = figure.querySelector("table");
  const rows = shown(table.tBodies[0].rows);
  const [corner, ...columns] = shown(table.rows[0].cells).map((cell) => cell.cellIndex);
  const width = (column) => (rows[0] ?? table.rows[0]).cells[column].getBoundingClientRect().width;
  const isWide = view.excess().width > 0;
  const bands = isWide ? runs(columns, columns.map(width), view.width() - width(corner) - 4) : [columns];
  const outside = (band, lines) => others(columns, band).flatMap((column) => lines.map((line) => line.cells[column]));
  const heights = rows.map((row) => row.getBoundingClientRect().height);
  const room = heights.reduce((a, b) => a + b, 0) - view.excess().height - 2;
  const scrolls = heights.some((height) => height > room);
  const takesLeadIn = leadIn + heights[0] <= room;
  return runs(rows, heights, room, takesLeadIn ? leadIn : 0).flatMap((run) =>
    bands.map((band) => ({ scrolls, takesLeadIn, without: [...others(rows, run), ...outside(band, [table.rows[0], ...run])] })),
  );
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

/** The whole drawing as a map, then close-ups that between them show every node whole, in the order of the nodes. */
export function drawingPieces(figure, view, leadIn) {
  const picture = figure.querySelector(".canvas > svg");
  const whole = picture.getBoundingClientRect();
  const frame = { width: view.width() - 2, height: whole.height - Math.max(view.excess().height, 0) - 2 };
  const fits = (box) => box.right - box.left <= frame.width - 2 * MARGIN && box.bottom - box.top <= frame.height - 2 * MARGIN;
  const boxOf = (label) => [label.parentNode, label].map((each) => each.getBoundingClientRect()).find(fits);
  const labels = [...picture.querySelectorAll("text")];
  const nodesFirst = [...labels.filter((each) => !each.closest(".arc")), ...labels.filter((each) => each.closest(".arc"))];
  let left = nodesFirst.map(boxOf).filter(Boolean);
  const takesLeadIn = leadIn < frame.height / 3;
  const pieces = [{ frame: { height: frame.height - (takesLeadIn ? leadIn : 0) }, isMap: true, takesLeadIn }];
  while (left.length) {
    let box = left[0];
    const later = [];
    for (const each of left) {
      if (fits(union(box, each))) box = union(box, each);
      else later.push(each);
    }
    left = later;
    const at = [(box.left + box.right - frame.width) / 2 - whole.left, (box.top + box.bottom - frame.height) / 2 - whole.top];
    pieces.push({ frame, at });
  }
  return pieces;
}
