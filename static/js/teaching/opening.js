// Runs before the page shows, unlike a module. It hides a form that a stored sheet may replace, so that nobody types in it.

{
  const { classList } = document.documentElement;
  const PATIENCE = 20_000; // milliseconds, for modules that never come

  let holdsSheets = false;
  try {
    holdsSheets = Object.keys(localStorage).some((key) => /^syntagme[.-]sheet/.test(key));
  } catch {} // the storage is denied

  const givesWay = ["example", "posted"].includes(document.querySelector("script[data-origin]").dataset.origin);
  if (history.state?.sheet || (holdsSheets && givesWay)) {
    classList.add("opening");
    setTimeout(() => classList.remove("opening"), PATIENCE);
    // By now the modules have run, or failed to load.
    addEventListener("DOMContentLoaded", () => classList.contains("scripted") || classList.remove("opening"));
  }
}
