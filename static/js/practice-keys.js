// The keys under an answer. They write in the current field, so that tapping and typing give the same text.

const MEMBER = /'[^']+'(?=[\s,;]|$)|[^\s,;]+/g;
const EMPTY_SET = "∅";
let current = null;
let wantsKeyboard = !matchMedia("(pointer: coarse)").matches;

const palette = () => document.querySelector(".palette");
const fields = () => [...document.querySelectorAll(".answer :is(input, textarea)[data-row]")];

function entries(field) {
  const text = field.value.trim();
  if (palette().dataset.separator === ", ") return text.replace(/^\{(.*)\}$/, "$1").match(MEMBER) ?? [];
  if (palette().dataset.separator === "/") return text.split(/\s*[,;/|]\s*/).filter(Boolean);
  return text.split(" | ").filter(Boolean);
}

const reductions = (field) => entries(field).filter((entry) => /^r\d/i.test(entry));

function fit(field) {
  if (field.closest(".grid")) field.size = Math.max(field.value.length, field.closest(".lr") ? 2 : 4);
}

function select(field) {
  current?.removeAttribute("data-current");
  current = field;
  const target = palette().querySelector(".target");
  if (!target) return;
  field.setAttribute("data-current", "");
  const about = field.closest("[data-about]")?.dataset.about;
  target.textContent = field.getAttribute("aria-label") + (about ? `\u2003${about}` : "");
  palette().querySelector("[data-tool=row]")?.toggleAttribute("disabled", !reductions(field).length);
  for (const key of palette().querySelectorAll("[data-key-text]")) {
    key.hidden = Boolean(key.dataset.row) && key.dataset.row !== field.dataset.row;
    if (palette().dataset.separator) key.setAttribute("aria-pressed", entries(field).includes(key.dataset.keyText));
  }
}

function write(text) {
  current.value = text;
  current.dispatchEvent(new Event("input", { bubbles: true }));
}

function press(text) {
  const { separator } = palette().dataset;
  if (separator) {
    const held = entries(current);
    const others = text === EMPTY_SET ? [] : held.filter((each) => each !== text && each !== EMPTY_SET);
    write((held.includes(text) ? others : [...others, text]).join(separator));
  } else if (current.matches("textarea")) {
    current.focus();
    current.setRangeText(text, current.selectionStart, current.selectionEnd, "end");
    current.dispatchEvent(new Event("input", { bubbles: true }));
  } else {
    write(current.value + text);
  }
}

/** On a phone the keyboard stays away until it is asked for. */
function offerKeyboard() {
  for (const field of fields()) if (field.matches("input")) field.inputMode = wantsKeyboard ? "text" : "none";
  palette().querySelector("[data-tool=keyboard]")?.setAttribute("aria-pressed", wantsKeyboard);
}

const TOOLS = {
  erase: () => write(palette().dataset.separator ? "" : current.value.replace(/\S+\s*$/, "")),
  /** Copies the reductions of a cell under every terminal, as LR(0) needs. */
  row() {
    const [origin, copied] = [current, reductions(current)];
    for (const field of origin.closest("tr").querySelectorAll('[data-row="action"]')) {
      select(field);
      write([...new Set([...entries(field), ...copied])].join("/"));
    }
    select(origin);
  },
  next() {
    const all = fields();
    all[(all.indexOf(current) + 1) % all.length].focus();
    current.scrollIntoView({ block: "nearest", inline: "nearest" });
  },
  keyboard() {
    wantsKeyboard = !wantsKeyboard;
    offerKeyboard();
    current.blur();
    current.focus();
  },
};

/** For a form that has just been shown. The keys go to the first field that needs work. */
export function prepareKeys() {
  if (!palette()) return;
  fields().forEach(fit);
  offerKeyboard();
  const wrong = [...document.querySelectorAll(".slot:is(.bad, .info) input")];
  select(wrong.find(({ name }) => name === current?.name) ?? wrong[0] ?? fields()[0]);
}

export function startKeys() {
  document.addEventListener("focusin", ({ target }) => fields().includes(target) && select(target));
  document.addEventListener("input", ({ target }) => {
    const slot = target.closest(".slot");
    if (slot) {
      slot.className = "slot"; // its mark was about the old text
      slot.querySelector(".sign").textContent = "";
      target.removeAttribute("aria-invalid");
    }
    if (!fields().includes(target)) return;
    fit(target);
    select(target);
  });
  // The field keeps the focus while a key is pressed.
  document.addEventListener("mousedown", (event) => event.target.closest(".palette button") && event.preventDefault());
  document.addEventListener("click", ({ target }) => {
    const key = target.closest(".palette button");
    if (key?.dataset.tool) TOOLS[key.dataset.tool]();
    else if (key) press(key.dataset.keyText);
  });
}
