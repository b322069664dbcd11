// A sheet inside a course. Each answer of the application holds a report, which goes to the platform.

import { reload } from "./address.js";
import { PLACE, Platform } from "./homework/platform.js";
import { fieldsOf, keepSpare, keptSpare } from "./homework/spare.js";
import { joinWindows } from "./homework/windows.js";
import { enqueue, form, press, send, startForm } from "./practice-form.js";

const TYPING_PAUSE = 2000; // milliseconds before what was typed is committed

const platform = new Platform();
const states = new Set([platform.state]); // all that this window's work has gone through
const tell = joinWindows(platform, { stop, take, follow: (values) => platform.follow(values) });
let report;
let timer;
let isTypingQueued = false;
let isFormAhead = false; // it holds typing that the report lacks

const posted = () => new URLSearchParams(new FormData(form()));

function show(saving) {
  for (const notice of document.querySelectorAll("[data-saving]")) notice.hidden = !notice.dataset.saving.split(" ").includes(saving);
}

function showWaiting() {
  if (!platform.obstacle && document.querySelector('[data-saving="refused"]').hidden) show("waiting");
}

function spare() {
  keepSpare(platform, report.record, report.values["cmi.suspend_data"], isFormAhead ? String(posted()) : "");
}

function commit(isBlind = document.hidden) {
  clearTimeout(timer);
  if (!report || platform.obstacle) return;
  if (isBlind) platform.saveBlindly(report.values);
  else if (!platform.save(report.values)) show("refused");
  else show(isFormAhead ? "waiting" : report.values["cmi.suspend_data"] ? "saved" : "");
  tell("follow", report.values);
  spare();
}

function receive(latest, delay) {
  report = latest;
  isFormAhead = isTypingQueued;
  states.add(report.values["cmi.suspend_data"]);
  document.querySelector("#score").textContent = report.score;
  if (platform.obstacle) return;
  document.querySelector("#cut").hidden = !report.isCut;
  spare();
  if (!platform.holds(report.values)) showWaiting();
  clearTimeout(timer);
  timer = setTimeout(() => commit(), delay); // a commit may block the page: let it be drawn first
}

/** A later window was given `state`. If that is out of date, it needs this one's work. */
function stop(state) {
  if (platform.obstacle) return;
  platform.obstacle = "elsewhere";
  show(platform.obstacle);
  document.documentElement.classList.add("stopped");
  enqueue(() => report && states.has(state) && tell("take", { version: 1, over: [state], record: report.record }));
}

function take(spare) {
  enqueue(() => report && spare.record !== report.record && open(report.record, report.values[PLACE], spare));
}

/** If it fails, each button tries again, so the form takes its fields. */
async function open(record, place, spare) {
  const opening = { student: platform.student, recorded: platform.score, record, place, ...fieldsOf(spare) };
  for (const [name, value] of Object.entries(opening)) {
    (form().elements[name] ?? form().appendChild(Object.assign(document.createElement("input"), { type: "hidden", name }))).value = value;
  }
  await send(opening);
  for (const button of form().querySelectorAll('button[value^="exercise"]')) button.disabled = false;
}

/** At once, since a page that is being left cannot wait for the application. */
function keepTyping() {
  isFormAhead = true;
  showWaiting();
  spare();
  if (isTypingQueued) return;
  isTypingQueued = true;
  enqueue(async () => {
    isTypingQueued = false;
    const answer = await fetch(form().dataset.keep, { method: "POST", body: posted() }).catch(() => null);
    if (answer?.ok) receive(await answer.json(), TYPING_PAUSE);
  });
}

async function act(action) {
  const leaves = action.startsWith("exercise");
  form().inert = leaves; // or what is typed meanwhile would land in the next exercise
  await press(action);
  form().inert = false;
  if (leaves) scrollTo(0, 0);
}

startForm(act);
document.addEventListener("answered", () => receive(JSON.parse(form().dataset.report), 0));
document.addEventListener("input", keepTyping);
document.addEventListener("click", ({ target }) => target.closest("a[href^=http]")?.setAttribute("target", "_blank"));
document.addEventListener("toggle", ({ target }) => target.matches(".giving-up[open]") && target.scrollIntoView({ block: "nearest" }), true);
document.querySelector("#retry").addEventListener("click", () => commit());
document.addEventListener("visibilitychange", () => (document.hidden ? commit() : setTimeout(() => commit())));
addEventListener("online", () => commit());
addEventListener("pagehide", ({ isTrusted }) => {
  commit(isTrusted);
  if (isTrusted) platform.finish(); // or else the shell is only showing the page again
});
addEventListener("pageshow", ({ persisted, isTrusted }) => persisted && isTrusted && reload());

document.documentElement.classList.add("scripted");
document.documentElement.classList.toggle("previewing", platform.obstacle === "preview");
show(platform.obstacle);
enqueue(async () => open(platform.state, platform.place, await keptSpare(platform)));
