// The form of an exercise: it is posted without leaving the page, and the one that comes back takes its place.

import { prepareKeys, startKeys } from "./practice-keys.js";
import { mountDrawings, startTables } from "./practice-tables.js";
import { watchTyping } from "./practice-typing.js";

export const form = () => document.querySelector("#practice");
let queue = Promise.resolve();

/** Quick taps each build on the answer to the one before. */
export const enqueue = (task) => (queue = queue.then(task));

function sayFailure(answer) {
  const notice = document.querySelector("#offline");
  notice.querySelector(".cause").textContent = answer.querySelector("#refusal .sign + span")?.textContent ?? notice.dataset.silent;
  notice.hidden = Boolean(answer.querySelector("#practice"));
}

/** Gives the fields that were typed in meanwhile, or null if the server did not answer. Else the document hears "answered". */
export async function send(fields, onSwap = () => {}) {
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
  const isSameQuestion = ["exercise", "at"].every((name) => old.elements[name]?.value === fresh.elements[name]?.value);
  const typed = swapIn(fresh);
  if (isSameQuestion) fresh.querySelectorAll(".answer .scroll").forEach((box, index) => (box.scrollLeft = scrolled[index] ?? 0));
  onSwap();
  settle();
  for (const field of typed) field.dispatchEvent(new Event("input", { bubbles: true }));
  document.dispatchEvent(new Event("answered"));
  return typed;
}

function settle() {
  prepareKeys();
  mountDrawings();
  const steps = document.querySelector(".so-far .scroll");
  if (steps) steps.scrollTop = steps.scrollHeight;
  const tab = document.querySelector(".questions [aria-current]");
  if (tab) tab.parentNode.scrollLeft = tab.offsetLeft - 60;
}

/** `prepare` comes first, and says whether to go on. */
export async function press(action, prepare = () => true) {
  const typing = document.activeElement.matches(".answer input") && document.activeElement.name;
  const typed = (await prepare()) && (await send([...new FormData(form()), ["do", action]]));
  if (!typed) return;
  const statement = document.querySelector("#statement");
  const isNewQuestion = /^(go|exercise|restart|restore|release|own|model)/.test(action);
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

/** `act` is given the value of each button that is pressed. */
export function startForm(act) {
  startKeys();
  startTables();
  settle();
  document.addEventListener("submit", (event) => {
    if (event.submitter?.name !== "do") return;
    event.preventDefault();
    const action = event.submitter.value;
    enqueue(() => act(action));
  });
}
