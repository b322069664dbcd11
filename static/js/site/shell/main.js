// The shell of a static site. The site is one document, which lasts, and so does the engine in its worker. The shell
// stands in for the browser and for the network, so that the server's pages and their scripts run as they are.
//
//   navigation   links, forms, Back; with `steps` for the history, and `places` for anchors and scroll
//   pages        swaps a page in; `modules` runs its scripts afresh, and `lifetime` ends them
//   requests     HTTP, with the `cookie`; `pictures` paints the PNG files
//   engine       the worker and its deadline; `lending` shares it with the tabs that this one opens
//   downloads    the site's own files; `updates` watches for a newer build, and `notices` tells the state

const { dataset } = document.documentElement;

function start([{ getEngine }, { startNavigation }, { reloadIfOutdated }]) {
  dataset.shell = "";
  getEngine();
  startNavigation().then(reloadIfOutdated); // by then, what was typed is in a draft
}

// Only where `boot.js` has found that they can run.
if (dataset.site === "loading") {
  Promise.all([import("./lending.js"), import("./navigation.js"), import("./updates.js")]).then(start, () => (dataset.site = "download"));
}
