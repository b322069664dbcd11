// On paper, a table that is wider than the page is cut into bands, which each repeat its first column.

const PAGE = 60; // ems of a band's type between the margins of an A4 or Letter page
const FEW_COLUMNS = 6; // they fit by wrapping

/** The width of each column in ems, once its cells wrap as they do on paper. */
function widthsOf(table) {
  const copy = table.cloneNode(true);
  copy.className = "measured";
  document.body.append(copy);
  const em = parseFloat(getComputedStyle(copy).fontSize);
  const widths = [...copy.rows[0].cells].map((cell) => cell.getBoundingClientRect().width / em);
  copy.remove();
  return widths;
}

/** Like a page of text, each band takes the columns that still fit. */
function bandsOf(widths) {
  const bands = [];
  let used = Infinity;
  for (let column = 1; column < widths.length; column++) {
    if (used + widths[column] > PAGE) {
      bands.push(new Set([0]));
      used = widths[0];
    }
    bands.at(-1).add(column);
    used += widths[column];
  }
  return bands;
}

function only(table, columns) {
  const copy = table.cloneNode(true);
  for (const row of copy.rows) row.replaceChildren(...[...row.cells].filter((_, column) => columns.has(column)));
  return copy;
}

function cut() {
  for (const table of document.querySelectorAll("figure.table .scroll > table")) {
    if (table.rows[0].cells.length <= FEW_COLUMNS) continue;
    const bands = Object.assign(document.createElement("div"), { className: "bands" });
    bands.append(...bandsOf(widthsOf(table)).map((columns) => only(table, columns)));
    table.parentElement.before(bands);
  }
}

function mend() {
  for (const bands of document.querySelectorAll(".bands")) bands.remove();
}

export function startPrinting() {
  window.addEventListener("beforeprint", () => (mend(), cut()));
  window.addEventListener("afterprint", mend);
}
