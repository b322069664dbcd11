// Copying, also where there is no `navigator.clipboard`, as over plain HTTP, or where it is denied, as in a frame.

export function copyTheOldWay(text, types) {
  const fill = (event) => {
    for (const type of types) event.clipboardData.setData(type, text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const done = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!done) throw new Error("not copied");
}

export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copyTheOldWay(text, ["text/plain"]);
  }
}
