// A page's addresses. On a static site they stand in the fragment, as in `#/teach?lang=en`, where `URL` cannot read them.

export function partsOf(address) {
  const [, path, query = "", anchor = ""] = address.match(/^(#?[^?#]*)(?:\?([^#]*))?(?:#(.*))?$/);
  return { path, query, anchor };
}

/** The parts of this page's own address. */
export const here = () => partsOf(location.hash.startsWith("#/") ? location.hash : location.pathname + location.search);

/** A static site takes over, and keeps its engine running. */
export function reload() {
  if (dispatchEvent(new Event("reloading", { cancelable: true }))) location.reload();
}
