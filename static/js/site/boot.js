// Runs before the first page shows, in any browser however old: hence no module, and no recent syntax.

(function () {
  var root = document.documentElement;
  var start = JSON.parse(document.getElementById("site-settings").textContent).start;

  function stored(storage, key) {
    try {
      return window[storage].getItem(key);
    } catch (denied) {
      return null;
    }
  }

  // As the server chooses: the person's own, else French unless the browser prefers English.
  function language() {
    var chosen = /[?&]lang=(fr|en)\b/.exec(location.href) || /[.&]lang=(fr|en)\b/.exec(stored("localStorage", "syntagme.cookie"));
    var preferred = /(?:^|,)(fr|en)/i.exec(String(navigator.languages || navigator.language));
    return (chosen || preferred || ["", "fr"])[1].toLowerCase();
  }

  // A browser that checks this argument takes it. An older one would post a form without the button that was pressed.
  function takesSubmitter() {
    try {
      new FormData(document.createElement("form"), "no button");
      return false;
    } catch (refused) {
      return true;
    }
  }

  function isRecent() {
    var canTimeOut = window.AbortSignal && AbortSignal.timeout;
    return window.WebAssembly && window.DecompressionStream && document.adoptedStyleSheets && canTimeOut && takesSubmitter();
  }

  var state = location.protocol === "file:" ? "file" : isRecent() ? "loading" : "old";
  var isAsked = location.hash.indexOf("#/") === 0 ? location.hash !== "#" + start : Boolean(location.search);
  // The page that was rendered in advance must not pass for another, nor be typed in if a draft is to replace it.
  var isAnother = isAsked || language() !== root.lang || stored("sessionStorage", "syntagme.draft");
  if (isAsked) document.title = "Syntagme";
  if (isAnother) root.setAttribute("data-waiting", "");
  root.setAttribute("data-site", state);
  root.lang = language();
  root.classList.add("scripted"); // as the page's scripts will, so that nothing moves when they come

  // Until those scripts keep a draft, what is typed must outlast a reload by other means.
  var typed = JSON.parse(stored("sessionStorage", "syntagme.typed") || "{}");
  function markUnanswered() {
    if (document.querySelector(".workspace")) document.querySelector(".workspace").classList.add("stale", "unanswered");
  }
  addEventListener("input", function (event) {
    if (!event.target.matches("textarea[id], #word") || root.hasAttribute("data-awake")) return;
    typed[event.target.id] = event.target.value;
    markUnanswered();
    try {
      sessionStorage.setItem("syntagme.typed", JSON.stringify(typed));
    } catch (denied) {}
  });
  document.addEventListener("readystatechange", function () {
    if (isAnother || document.readyState !== "interactive") return;
    for (var id in typed) {
      if (document.getElementById(id)) document.getElementById(id).value = typed[id];
      markUnanswered();
    }
  });

  // Until the shell is there, a form has nowhere to go, and only a reload can try again.
  var hasShell = function () { return root.hasAttribute("data-shell"); };
  addEventListener("submit", function (event) { if (!hasShell()) event.preventDefault(); });
  addEventListener("click", function (event) {
    if (!hasShell() && event.target.hasAttribute("data-retry")) location.reload();
  });
  addEventListener("error", function (event) {
    if (state === "loading" && event.target.hasAttribute && event.target.hasAttribute("data-shell")) root.setAttribute("data-site", "download");
  }, true);
})();
