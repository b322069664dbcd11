// Loads the drawing editor once a subject that can be drawn is on show.

const mounted = new WeakSet();

async function mount() {
  const root = document.querySelector(".drawing:has(.drawing-parts):has(.editor:not([hidden]))");
  if (!root || mounted.has(root)) return;
  mounted.add(root);
  (await import("./drawing/workspace.js")).mountInWorkspace(root);
}

export function startDrawn() {
  mount();
  document.addEventListener("shown", mount);
}
