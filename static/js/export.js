// The Export menus download by themselves. This adds copying, closes them, and keeps their settings as results change.

import { copyTheOldWay } from "./clipboard.js";
import { toPng } from "./png.js";
import { startPrinting } from "./print.js";

const settings = new Map();
const form = () => document.getElementById("export");

async function fetchFile(source) {
  const body = new FormData(form());
  body.set("fragment", "1");
  const response = await fetch(source.formAction, { method: "POST", body });
  const text = await response.text();
  if (response.ok) return text;
  const refusal = new DOMParser().parseFromString(text, "text/html").querySelector("#refusal");
  throw new Error("refused", { cause: refusal?.textContent.trim() });
}

const hasClipboard = () => Boolean(navigator.clipboard && window.ClipboardItem);

async function copy(source) {
  const kind = source.dataset.copy;
  const types = { text: ["text/plain"], html: ["text/html", "text/plain"], image: ["image/png"] }[kind];
  const file = fetchFile(source);
  if (!hasClipboard()) {
    copyTheOldWay(await file, types);
    return file;
  }
  const isForDark = source.closest(".menu").querySelector('[name$=".palette"]')?.value === "dark";
  const ground = isForDark ? "transparent" : "white"; // some programs paste transparency as black
  const content = async (type) => (kind === "image" ? toPng(await file, ground) : new Blob([await file], { type }));
  // Safari wants the clipboard asked for during the click, with its content still to come.
  const written = navigator.clipboard.write([new ClipboardItem(Object.fromEntries(types.map((type) => [type, content(type)])))]);
  const otherwise = async (error) => (kind === "image" ? Promise.reject(error) : copyTheOldWay(await file, types));
  await Promise.all([file, written.catch(otherwise)]);
  return file;
}

/** A LaTeX fragment names its packages in a first comment, and may say in a second how it will come out. */
const adviceIn = (file) => file.match(/^% \\usepackage.*\n% (.*)/)?.[1] ?? "";

function copyButton(source, status) {
  const { copy: asText, copyImage, copied, failed } = form().dataset;
  const label = source.dataset.copy === "image" ? copyImage : asText;
  const button = Object.assign(document.createElement("button"), { type: "button", className: "copy", textContent: label });
  button.setAttribute("aria-label", `${label} (${source.textContent})`);
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    status.textContent = "";
    try {
      status.textContent = adviceIn(await copy(source));
      status.className = "advice";
      button.textContent = copied;
      setTimeout(() => (button.textContent = label), 1500);
    } catch (error) {
      status.textContent = error.cause ?? failed;
      status.className = "";
    }
    status.scrollIntoView({ block: "nearest" });
  });
  return button;
}

function equip(menu) {
  if (menu.querySelector('[role="status"]')) return;
  const status = document.createElement("div");
  status.setAttribute("role", "status");
  menu.append(status);
  for (const source of menu.querySelectorAll("[data-copy]")) {
    if (source.dataset.copy !== "image" || hasClipboard()) source.after(copyButton(source, status));
  }
}

function opened(details) {
  const menu = details.querySelector(".menu");
  equip(menu);
  menu.style.translate = "";
  const edge = Math.max(details.closest(".results, .desk, main").getBoundingClientRect().left, 0) + 8;
  menu.style.translate = `${Math.max(edge - menu.getBoundingClientRect().left, 0)}px`;
  menu.scrollIntoView({ block: "nearest" });
}

function closeAll(except) {
  for (const each of document.querySelectorAll(".export[open]")) each.open = each === except;
}

function restore() {
  for (const field of document.querySelectorAll(".export [name]")) {
    if (settings.has(field.name)) Object.assign(field, settings.get(field.name));
  }
}

export function startExport() {
  document.addEventListener("toggle", ({ target }) => target.matches(".export[open]") && opened(target), true);
  document.addEventListener("click", ({ target }) => closeAll(target.closest(".export")));
  document.addEventListener("focusin", ({ target }) => closeAll(target.closest(".export")));
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    document.activeElement.closest(".export[open]")?.querySelector("summary").focus();
    closeAll();
  });
  document.addEventListener("change", ({ target }) => {
    if (!target.closest(".export")) return;
    settings.set(target.name, { value: target.value, checked: target.checked });
    restore(); // a table may be shown twice
  });
  document.addEventListener("shown", restore);
  startPrinting();
}
