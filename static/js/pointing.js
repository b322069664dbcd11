// Pointing at a cell marks the rule and the members of sets behind it. A tap or the keyboard does the same.

let asked = null; // the link whose explanation is open

export const askedLink = () => asked;

export function light(attribute, keys) {
  for (const each of document.querySelectorAll(`[${attribute}]`)) each.removeAttribute(attribute);
  const selector = keys.map((key) => `[data-key="${CSS.escape(key)}"]`).join();
  const found = selector ? [...document.querySelectorAll(selector)] : [];
  for (const each of found) each.setAttribute(attribute, "");
  return found;
}

function point(link) {
  link ??= asked;
  light("data-pointed", link ? [link.dataset.key, ...(link.dataset.points?.split(" ") ?? [])] : []);
}

export function startPointing() {
  for (const name of ["pointerover", "focusin"]) {
    document.addEventListener(name, ({ target }) => point(target.closest?.("[data-points]")));
  }
  document.addEventListener("click", ({ target }) => {
    const drawn = target.closest("#parting .state"); // it stands for the link that has its key
    if (drawn) return document.querySelector(`a[data-key="${drawn.dataset.key}"]`)?.click();
    const link = target.closest("[data-changes]:not(#close)");
    if (link) asked = link.hasAttribute("data-key") ? link : null;
  });
  document.addEventListener("shown", () => {
    const panel = document.querySelector(".why");
    if (panel) {
      panel.focus({ preventScroll: true });
      if (asked?.isConnected) keepClear(asked, panel);
    } else {
      if (document.activeElement === document.body) asked?.focus({ preventScroll: true });
      asked = null;
    }
    point(null);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && document.querySelector("#close")?.click());
}

/** The explanation must not cover what was clicked. */
function keepClear(link, panel) {
  const hidden = link.getBoundingClientRect().bottom + 16 - panel.getBoundingClientRect().top;
  if (hidden > 0) scrollBy(0, hidden);
}
