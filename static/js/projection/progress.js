// How far a lecture has gone, kept for each step of the browser's history.

import { readFields, readPlace } from "../fields.js";
import { load, store } from "../memory.js";
import { pressesSoFar, sharedPresses } from "./conceal.js";
import { results } from "./outline.js";

// Fields that show the same results otherwise, or settle a conflict in them.
const INCIDENTAL = /^(project|conceal|why|step|lang|tied|dormant|settle|lr_settle)$|\.(filter|page|column_page)$/;

let shown = {}; // the step of the history that is on show, with its text and its question

const asked = (fields) => JSON.stringify(Object.entries(fields).filter(([name, value]) => value && !INCIDENTAL.test(name)).sort());
const keyOf = (entry) => `syntagme.lecture.${entry}`;

/** Where fresh results start: as they were left at this step of the history, or as the last ones were if they answer the same question. */
export function resume() {
  const before = shown;
  const text = asked(readFields("text"));
  shown = { entry: history.state?.id, text, question: text + asked({ ...readFields("view"), ...readPlace() }) };
  const saved = shown.entry !== before.entry && load("sessionStorage", keyOf(shown.entry));
  if (saved?.question === shown.question) {
    for (const section of results().querySelectorAll("details[id]")) section.open = saved.opened.includes(section.id);
    return { presses: saved.presses, screen: saved.screen };
  }
  if (shown.question === before.question) return { presses: pressesSoFar(), isSameQuestion: true };
  return { presses: shown.text === before.text ? sharedPresses() : [] };
}

export function keepProgress(screen) {
  const opened = [...results().querySelectorAll("details[id][open]:not(.unfolded)")].map(({ id }) => id);
  store("sessionStorage", keyOf(shown.entry), { question: shown.question, presses: pressesSoFar(), screen, opened });
}
