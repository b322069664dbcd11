// Practice pages: keep the student's work in the browser.

import { reload } from "./address.js";
import { enqueue, form, press, send, startForm } from "./practice-form.js";
import { draftOf, filledFields, forget, keep, remember, showProgress } from "./practice-progress.js";

let known; // the draft that this tab last read or wrote, as JSON
let isWarned = false;

const isAnswer = (name) => /^q\d/.test(name);
const isBehind = () => JSON.stringify(draftOf(form())) !== known && Boolean(draftOf(form()));

/** The stored draft, under the answers that were changed here since this tab last saw it. */
function merged() {
  const [saved, now] = [new Map(JSON.parse(known ?? "[]")), new Map(filledFields(form()))];
  const names = [...saved.keys(), ...now.keys()].filter((name) => isAnswer(name) && saved.get(name) !== now.get(name));
  const place = names.length ? [["at", now.get("at")]] : [];
  const fields = new Map([...draftOf(form()), ...place, ...names.map((name) => [name, now.get(name)])]);
  return [...fields].filter(([, value]) => value);
}

/** A draft that this tab has not shown yet, such as another tab's, is added to and not overwritten. */
function save() {
  const wasBehind = isBehind();
  if (!keep(form(), wasBehind ? merged() : filledFields(form())) && !isWarned) {
    document.querySelector("#unsaved").hidden = false;
    isWarned = true;
  }
  if (!wasBehind) known = JSON.stringify(draftOf(form()));
}

/** Shows the stored draft, if it is newer than this page. */
async function catchUp() {
  if (!isBehind()) return true;
  const notice = document.querySelector("#restoring");
  notice.hidden = false;
  const typed = await send(merged(), () => (known = JSON.stringify(draftOf(form()))));
  notice.hidden = true;
  return Boolean(typed);
}

function startExercise() {
  startForm((action) => press(action, catchUp));
  document.addEventListener("answered", save);
  document.addEventListener("input", save);
  document.querySelector("#unsaved button").addEventListener("click", ({ target }) => (target.parentNode.hidden = true));
  // A page that was posted is the latest, unless it left before this script could bring back the draft's answers.
  const shown = new Map(filledFields(form()));
  const lacksAnswers = draftOf(form())?.some(([name]) => isAnswer(name) && !shown.has(name));
  if (!("fresh" in form().dataset) && !lacksAnswers) known = JSON.stringify(draftOf(form()));
  history.replaceState(null, "", form().action); // or a reload would post old answers again
  const refresh = () => enqueue(catchUp);
  addEventListener("focus", refresh);
  addEventListener("pageshow", ({ persisted }) => persisted && refresh());
  if (!("fresh" in form().dataset)) save();
  refresh();
}

document.documentElement.classList.add("scripted");
if (form()) startExercise();
else addEventListener("pageshow", showProgress);
showProgress();
const listed = document.querySelector('[data-listed-as]:not([data-listed-as=""])');
if (listed) remember(listed);
document.querySelector("#forget")?.addEventListener("click", ({ target }) => {
  if (!confirm(target.dataset.confirm)) return;
  forget();
  reload();
});
