// Practice pages: post the form without leaving the page, and keep the student's work in the browser.

import { reload } from "./address.js";
import { prepareKeys, startKeys } from "./practice-keys.js";
import { draftOf, filledFields, forget, keep, remember, showProgress } from "./practice-progress.js";
import { mountDrawings, startTables } from "./practice-tables.js";
import { watchTyping } from "./practice-typing.js";

const form = () => document.querySelector("#practice");
let queue = Promise.resolve();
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

function sayFailure(answer) {
  const notice = document.querySelector("#offline");
  notice.querySelector(".cause").textContent = answer.querySelector("#refusal .sign + span")?.textContent ?? notice.dataset.silent;
  notice.hidden = Boolean(answer.querySelector("#practice"));
}

/** Gives the fields that were typed in meanwhile, or null if the server did not answer. */
async function send(fields, isCatchingUp = false) {
  const old = form();
  const swapIn = watchTyping(old);
  old.setAttribute("aria-busy", "true");
  const answer = await fetch(old.action, { method: "POST", body: new URLSearchParams(fields) })
    .then((response) => response.text())
    .catch(() => "");
  const page = new DOMParser().parseFromString(answer, "text/html");
  const fresh = page.querySelector("#practice");
  old.removeAttribute("aria-busy");
  sayFailure(page);
  if (!fresh) return null;
  for (const { id, open } of old.querySelectorAll("details#own-table")) fresh.querySelector(`#${id}`)?.toggleAttribute("open", open);
  const scrolled = [...old.querySelectorAll(".answer .scroll")].map(({ scrollLeft }) => scrollLeft);
  const isSameQuestion = old.elements.at.value === fresh.elements.at.value;
  const typed = swapIn(fresh);
  if (isSameQuestion) fresh.querySelectorAll(".answer .scroll").forEach((box, index) => (box.scrollLeft = scrolled[index] ?? 0));
  if (isCatchingUp) known = JSON.stringify(draftOf(fresh));
  settle();
  for (const field of typed) field.dispatchEvent(new Event("input", { bubbles: true }));
  save();
  return typed;
}

/** Shows the stored draft, if it is newer than this page. */
async function catchUp() {
  if (!isBehind()) return true;
  const notice = document.querySelector("#restoring");
  notice.hidden = false;
  const typed = await send(merged(), true);
  notice.hidden = true;
  return Boolean(typed);
}

function settle() {
  prepareKeys();
  mountDrawings();
  const steps = document.querySelector(".so-far .scroll");
  if (steps) steps.scrollTop = steps.scrollHeight;
  const tab = document.querySelector(".questions [aria-current]");
  if (tab) tab.parentNode.scrollLeft = tab.offsetLeft - 60;
}

async function press(action) {
  const typing = document.activeElement.matches(".answer input") && document.activeElement.name;
  const typed = (await catchUp()) && (await send([...new FormData(form()), ["do", action]]));
  if (!typed) return;
  const statement = document.querySelector("#statement");
  const isNewQuestion = /^(go|restart|restore|release|own|model)/.test(action);
  const same = [...form().querySelectorAll(".question :is(button, input):enabled")].find((each) =>
    typing && !form().querySelector("#feedback > .good") ? each.name === typing : each.value === action && action !== "check",
  );
  const chosen = form().querySelector(".answer [autofocus]");
  const news = isNewQuestion ? statement : document.querySelector(action === "show" ? "#correction" : "#feedback:has(*)");
  if (isNewQuestion || !typed.length) {
    (isNewQuestion ? statement : (chosen ?? same ?? form().querySelector(".buttons .primary") ?? statement)).focus({ preventScroll: true });
    ((action === "restart" && form().querySelector(".restarted")) || (news ?? chosen))?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
  document.querySelector("#spoken").textContent = isNewQuestion ? "" : (news?.textContent ?? "");
}

function startExercise() {
  startKeys();
  startTables();
  settle();
  document.addEventListener("input", save);
  document.addEventListener("submit", (event) => {
    if (event.submitter?.name !== "do") return;
    event.preventDefault();
    const action = event.submitter.value;
    queue = queue.then(() => press(action)); // quick taps each build on the answer to the one before
  });
  document.querySelector("#unsaved button").addEventListener("click", ({ target }) => (target.parentNode.hidden = true));
  // A page that was posted is the latest, unless it left before this script could bring back the draft's answers.
  const shown = new Map(filledFields(form()));
  const lacksAnswers = draftOf(form())?.some(([name]) => isAnswer(name) && !shown.has(name));
  if (!("fresh" in form().dataset) && !lacksAnswers) known = JSON.stringify(draftOf(form()));
  history.replaceState(null, "", form().action); // or a reload would post old answers again
  const refresh = () => (queue = queue.then(catchUp));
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
