// The table of a construction always ends with a free row, so that its length tells nothing. And an automaton is drawn.

const isFilled = (row) => [...row.querySelectorAll("input")].some((field) => (field.type === "checkbox" ? field.checked : field.value));
const following = (number) => Number(number) + 1;

function rowAfter(last) {
  const row = last.cloneNode(true);
  row.cells[0].textContent = following(last.cells[0].textContent);
  for (const field of row.querySelectorAll("input")) {
    field.name = field.name.replace(/(?<=\.t)\d+/, following);
    field.setAttribute("aria-label", field.getAttribute("aria-label").replace(/\d+/, following));
    for (const name of ["aria-invalid", "data-current"]) field.removeAttribute(name);
    if (field.type === "checkbox") field.checked = false;
    else Object.assign(field, { value: "", size: 4 });
    field.parentNode.classList.remove("good", "bad", "warning", "info");
  }
  for (const sign of row.querySelectorAll(".sign")) sign.textContent = "";
  return row;
}

/** With `names`, it also makes the rows that hold these fields. */
export function growTable(form, names = []) {
  const table = form.querySelector(".working.growing");
  if (!table) return;
  const body = table.querySelector("tbody");
  const needed = Math.max(0, ...names.map((name) => following(name.match(/^q\d+\.t(\d+)\./)?.[1] ?? -1)));
  while ((isFilled(body.lastElementChild) || body.rows.length < needed) && body.rows.length < table.dataset.mostRows) {
    body.append(rowAfter(body.lastElementChild));
  }
}

export function startTables() {
  document.addEventListener("input", ({ target }) => {
    if (!target.closest(".working")) return;
    if (target.type === "checkbox") {
      target.parentNode.className = ""; // its mark was about the old answer
      target.removeAttribute("aria-invalid");
    }
    growTable(target.form);
  });
}

export async function mountDrawings() {
  for (const root of document.querySelectorAll(".drawing")) (await import("./drawing/field.js")).mountOnField(root);
}
