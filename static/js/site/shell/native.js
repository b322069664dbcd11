// The browser's own functions, before `lifetime.js` gives pages theirs.

export const listen = window.addEventListener.bind(window);
export const later = window.setTimeout.bind(window);
export const download = window.fetch.bind(window);
