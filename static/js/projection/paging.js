// The pages of a long table, for a clicker: across its columns, then down its rows.

const [FIRST, PREVIOUS, NEXT, LAST] = [0, 1, 3, 4]; // in a bar of pages

function changesOf(link) {
  if (!link?.matches("[data-changes]")) return undefined;
  return link.name ? { [link.name]: link.value } : Object.fromEntries(new URLSearchParams(link.dataset.changes));
}

/** The fields that lead to a table's next or previous page, if it has one. */
export function pageTurn(block, direction) {
  const [step, restart] = direction > 0 ? [NEXT, FIRST] : [PREVIOUS, LAST];
  const bars = [...block.querySelectorAll(":scope > .paging nav")];
  const turned = bars.findLastIndex((bar) => changesOf(bar.children[step]));
  if (turned < 0) return undefined;
  return Object.assign({}, ...bars.slice(turned).map((bar, index) => changesOf(bar.children[index ? restart : step])));
}
