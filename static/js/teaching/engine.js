// While a server prepares its first SCORM package: ask how it goes, then download.

const PAUSE = 1000;
const [engine, download] = ["engine", "download"].map((id) => document.getElementById(id));

async function follow() {
  const answer = await fetch(engine.dataset.address).then((response) => response.text()).catch(() => "");
  const latest = new DOMParser().parseFromString(answer, "text/html").getElementById("engine");
  if (!latest || latest.dataset.state === "running") return setTimeout(follow, PAUSE);
  engine.replaceChildren(...latest.childNodes);
  download.disabled = false;
  if (latest.dataset.state === "ready") download.click();
}

if (engine.dataset.state === "running") {
  download.disabled = true;
  setTimeout(follow, PAUSE / 4);
}
