// A sheet inside a course. Each answer of the application holds a report, which goes to the platform.

import { reload } from "./address.js";
import { Platform } from "./homework/platform.js";
import { keepSpare, latestRecord } from "./homework/spare.js";
import { enqueue, form, press, send, startForm } from "./practice-form.js";

const TYPING_PAUSE = 2000; // milliseconds before what was typed is committed

const platform = new Platform();
let report;
let timer;
let isTypingQueued = false;

function show(saving) {
  for (const notice of document.querySelectorAll("[data-saving]")) notice.hidden = !notice.dataset.saving.split(" ").includes(saving);
}

function spare() {
  const state = report.values["cmi.suspend_data"];
  if (state) keepSpare(platform, report.record, state);
}

function commit(isBlind = document.hidden) {
  clearTimeout(timer);
  if (!report || platform.obstacle) return;
  if (isBlind) platform.saveBlindly(report.values);
  else show(platform.save(report.values) ? "saved" : "refused");
  spare();
}

function receive(latest, delay) {
  report = latest;
  document.querySelector("#score").textContent = report.score;
  if (platform.obstacle) return;
  document.querySelector("#cut").hidden = !report.isCut;
  spare();
  if (!platform.holds(report.values) && document.querySelector('[data-saving="refused"]').hidden) show("waiting");
  clearTimeout(timer);
  timer = setTimeout(() => commit(), delay); // a commit may block the page: let it be drawn first
}

/** At once, since a page that is being left cannot wait for the application. */
function keepTyping() {
  if (isTypingQueued) return;
  isTypingQueued = true;
  enqueue(async () => {
    isTypingQueued = false;
    const answer = await fetch(form().dataset.keep, { method: "POST", body: new URLSearchParams(new FormData(form())) }).catch(() => null);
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
enqueue(async () => {
  const opening = { student: platform.student, recorded: platform.score, record: await latestRecord(platform) };
  for (const [name, value] of Object.entries(opening)) form().elements[name].value = value;
  await send(opening);
  for (const button of form().querySelectorAll("button")) button.disabled = false; // if that failed, each tries again
});
