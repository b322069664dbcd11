// What a student types while the server answers. The form that comes back knows nothing of it.

import { growTable } from "./practice-tables.js";

const valuesOf = (form) => new Map(new FormData(form));

/** Call it as a request leaves. What it returns puts into the new form whatever has changed since. */
export function watchTyping(form) {
  const sent = valuesOf(form);
  return (fresh) => {
    const now = valuesOf(form);
    const changed = [...new Set([...sent.keys(), ...now.keys()])].filter((name) => sent.get(name) !== now.get(name));
    const focused = form.contains(document.activeElement) ? document.activeElement : null;
    const { selectionStart, selectionEnd } = focused ?? {};
    form.replaceWith(fresh);
    growTable(fresh, changed);
    const fields = changed.flatMap((name) => put(fresh, name, now.get(name) ?? ""));
    const same = changed.length > 0 && [...fresh.querySelectorAll(".answer [name]")].find(({ name }) => name === focused?.name);
    if (same) same.focus({ preventScroll: true });
    if (same && typeof selectionStart === "number") same.setSelectionRange(selectionStart, selectionEnd);
    return fields;
  };
}

function put(form, name, value) {
  const fields = [...form.elements].filter((field) => field.name === name);
  if (!fields.length) fields.push(form.appendChild(Object.assign(document.createElement("input"), { type: "hidden", name })));
  for (const field of fields) {
    if (["checkbox", "radio"].includes(field.type)) field.checked = field.value === value;
    else field.value = value;
  }
  return fields;
}
