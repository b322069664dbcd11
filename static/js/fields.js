// The workspace's state is its form: these read it, and set it.

export const form = document.querySelector("#workspace");

const holders = () => [...form.elements].filter((each) => each.name && !["file", "submit"].includes(each.type));

export function readFields() {
  const filled = holders().filter((each) => each.type !== "checkbox" || each.checked);
  return Object.fromEntries(filled.map((each) => [each.name, each.value]));
}

export function setField(name, value) {
  let holder = holders().find((each) => each.name === name);
  if (!holder) {
    holder = Object.assign(document.createElement("input"), { type: "hidden", name });
    document.querySelector("#kept").append(holder);
  }
  if (holder.type === "checkbox") holder.checked = Boolean(value);
  else if (holder.value !== value) holder.value = value;
}

export function setFields(fields) {
  for (const name of Object.keys({ ...readFields(), ...fields })) setField(name, fields[name] ?? "");
}

/** The text that the fields are about. They name their subject unless it is a grammar. */
export const textOf = (fields) => fields[fields.subject || "grammar"] ?? "";
