// What the build says of this site, and its addresses. An address is the server's, such as `/teach?lang=en`.

export const site = JSON.parse(document.getElementById("site-settings").textContent);

const page = location.origin + location.pathname;
export const ROOT = `${page}#`;

/** The link that opens an address. */
export const linkTo = (address) => ROOT + address;

/** The address on show. A server's link may also have its query before any `#`. */
export function currentAddress() {
  if (location.hash.startsWith("#/")) return location.hash.slice(1);
  return site.isHosted && location.search ? `/${location.search}${location.hash}` : site.start + location.hash;
}

export const withoutAnchor = (address) => address.replace(/#.*/, "");
export const anchorOf = (address) => address.slice(withoutAnchor(address).length + 1);

/** The address that a link, a form or a script means, as seen from `base`; null if it leads out of the site. */
export function addressOf(reference, base = currentAddress()) {
  const own = reference.startsWith(page) ? reference.slice(page.length).replace(/^\?[^#]*(?=#\/)/, "") : reference;
  if (own.startsWith("#/")) return own.slice(1);
  if (own.startsWith("?")) return base.replace(/[?#].*/, "") + own;
  return own === "" || own.startsWith("#") ? withoutAnchor(base) + own : null;
}
