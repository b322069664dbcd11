// The states that each sheet has been through in this tab, for undo and redo.

import { isSame } from "./storage.js";

const KEY = "syntagme.sheet-steps"; // {version: 1, id, steps, at}
const VERSION = 1;
const MOST_STEPS = 200;
const RUN = 1000; // ms between two keys of one step

const histories = new Map();
let history = { steps: [], at: -1 };
let run = {};

function showButtons() {
  document.getElementById("undo").disabled = !peek(-1);
  document.getElementById("redo").disabled = !peek(1);
}

/** `typedIn` names the field of a key, which carries on the step of the key before it. */
export function record(fields, typedIn) {
  const { steps, at } = history;
  if (!steps[at] || !isSame(steps[at], fields)) {
    const continues = typedIn && typedIn === run.typedIn && Date.now() - run.time < RUN;
    history.steps = [...steps.slice(0, continues ? at : at + 1), fields].slice(-MOST_STEPS);
    history.at = history.steps.length - 1;
    run = { typedIn, time: Date.now() };
  }
  showButtons();
}

export const peek = (by) => history.steps[history.at + by];

/** The form now shows that step, as these fields. */
export function move(by, fields) {
  history.at += by;
  history.steps[history.at] = fields;
  run = {};
  showButtons();
}

export function turnTo(id, fields) {
  if (!histories.has(id)) histories.set(id, { id, steps: [], at: -1 });
  history = histories.get(id);
  run = {};
  record(fields);
}

/** The steps so far go on under another id. */
export function rename(id) {
  histories.delete(history.id);
  histories.set(id, Object.assign(history, { id }));
}

// The steps outlive the page, as far as the storage holds them.
addEventListener("pagehide", () => {
  const { id, steps, at } = history;
  for (let first = 0; id && first <= at; first += Math.ceil((at - first + 1) / 2)) {
    try {
      return sessionStorage.setItem(KEY, JSON.stringify({ version: VERSION, id, steps: steps.slice(first), at: at - first }));
    } catch {}
  }
});

try {
  const { version, ...saved } = JSON.parse(sessionStorage.getItem(KEY));
  if (version === VERSION) histories.set(saved.id, saved);
} catch {}
