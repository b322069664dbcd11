// Practice pages: post the form without leaving the page, and keep the student's work in the browser.

import { prepareKeys, startKeys } from "./practice-keys.js";
import { draftOf, forget, keep, showProgress } from "./practice-progress.js";

const form = () => document.querySelector("#practice");
let queue = Promise.resolve();

async function send(fields) {
  const old = form();
  old.setAttribute("aria-busy", "true");
  const answer = await fetch(old.action, { method: "POST", body: new URLSearchParams(fields) })
    .then((response) => response.text())
    .catch(() => "");
  const fresh = new DOMParser().parseFromString(answer, "text/html").querySelector("#practice");
  old.removeAttribute("aria-busy");
  document.querySelector("#offline").hidden = Boolean(fresh);
  if (!fresh) return false;
  for (const { id, open } of old.querySelectorAll("details#aid")) fresh.querySelector(`#${id}`)?.toggleAttribute("open", open);
  old.replaceWith(fresh);
  settle();
  keep(fresh);
  return true;
}

function settle() {
  prepareKeys();
  const steps = document.querySelector(".so-far .scroll");
  if (steps) steps.scrollTop = steps.scrollHeight;
  const tab = document.querySelector(".questions [aria-current]");
  if (tab) tab.parentNode.scrollLeft = tab.offsetLeft - 60;
}

async function press(action) {
  const typing = document.activeElement.matches(".answer input") && document.activeElement.name;
  if (!(await send([...new FormData(form()), ["do", action]]))) return;
  const statement = document.querySelector("#statement");
  const isNewQuestion = /^(go|restart)/.test(action);
  const same = [...form().querySelectorAll(".question :is(button, input):enabled")].find((each) =>
    typing && !form().querySelector("#feedback > .good") ? each.name === typing : each.value === action && action !== "check",
  );
  (isNewQuestion ? statement : (same ?? form().querySelector(".buttons .primary") ?? statement)).focus({ preventScroll: true });
  const news = isNewQuestion ? statement : document.querySelector(action === "show" ? "#correction" : "#feedback:has(*)");
  news?.scrollIntoView({ block: "nearest" });
  document.querySelector("#spoken").textContent = isNewQuestion ? "" : (news?.textContent ?? "");
}

function startExercise() {
  startKeys();
  settle();
  document.addEventListener("input", () => keep(form()));
  document.addEventListener("submit", (event) => {
    if (event.submitter?.name !== "do") return;
    event.preventDefault();
    const action = event.submitter.value;
    queue = queue.then(() => press(action)); // quick taps each build on the answer to the one before
  });
  const draft = "fresh" in form().dataset && draftOf(form());
  if (form().action !== location.href) history.replaceState(null, "", form().action);
  if (draft) queue = send(draft);
}

document.documentElement.classList.add("scripted");
if (form()) startExercise();
else addEventListener("pageshow", showProgress);
showProgress();
document.querySelector("#forget")?.addEventListener("click", ({ target }) => {
  if (!confirm(target.dataset.confirm)) return;
  forget();
  location.reload();
});
