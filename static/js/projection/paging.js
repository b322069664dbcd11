// The pages of a long table, for a clicker: across its columns, then down its rows.

import { changesOf } from "../live.js";

const [FIRST, PREVIOUS, NEXT, LAST] = [0, 1, 3, 4]; // in a bar of pages

const changesAt = (bar, rank) => (bar.children[rank]?.matches("[data-changes]") ? changesOf(bar.children[rank]) : undefined);

/** The fields that lead to a table's next or previous page, if it has one. */
export function pageTurn(block, direction) {
  const [step, restart] = direction > 0 ? [NEXT, FIRST] : [PREVIOUS, LAST];
  const bars = [...block.querySelectorAll(":scope > .paging nav")];
  const turned = bars.findLastIndex((bar) => changesAt(bar, step));
  if (turned < 0) return undefined;
  return Object.assign({}, ...bars.slice(turned).map((bar, index) => changesAt(bar, index ? restart : step)));
}
