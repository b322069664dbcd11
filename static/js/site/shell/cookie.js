// The server's cookie, kept in the browser's storage: a host must not be sent it, and a frame is seldom allowed one.

const KEY = "syntagme.cookie"; // as the header `Cookie` would be
let unstored = "";

export function cookie() {
  try {
    return unstored || (localStorage.getItem(KEY) ?? "");
  } catch {
    return unstored;
  }
}

/** From the header `Set-Cookie`. The application has a single one. */
export function setCookie(header) {
  [unstored] = header.split(";");
  try {
    localStorage.setItem(KEY, unstored);
    unstored = "";
  } catch {
    // it lasts as long as this tab
  }
}
