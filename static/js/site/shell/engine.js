// The engine: a worker that answers one request at a time, and is ended if it takes too long. As `app/web/load/pool.py`.

import { archive, failedDownload, pageFiles } from "./downloads.js";
import { ModuleCopies } from "./modules.js";
import { later } from "./native.js";
import { failure, tell } from "./notices.js";
import { ROOT, site } from "./site.js";
import { keepForOfflineUse } from "./updates.js";

const GRACE = 2500; // ms of work after which a request that nobody awaits ends the worker; a new one costs about that
const POLL = 100;
const LONGEST_TICK = 2000; // ms. A hidden tab's timers come once a second; a longer gap is a laptop's sleep, not work
const ARCHIVES = ["runtime", "python", "pages"];

let ready; // the promise of a worker that has started
let turn = Promise.resolve();

/**
 * Sends a message, and hands each part of the answer to `onPart`. Resolves to nothing once it is whole, or else to the
 * reason why it never will be. `patience` is asked for one, with the ms since the last part and since the first.
 */
function exchange(worker, message, onPart = () => {}, patience = () => "") {
  let [timer, silent, total, last] = [0, 0, 0, performance.now()];
  return new Promise((resolve) => {
    const watch = () => {
      const tick = Math.min(performance.now() - last, LONGEST_TICK);
      last = performance.now();
      const reason = patience((silent += tick), (total += tick));
      if (reason) resolve(reason);
      else timer = later(watch, POLL);
    };
    timer = later(watch, POLL);
    worker.onerror = () => resolve("crashed");
    worker.onmessage = ({ data }) => {
      silent = 0;
      if (data.detail) console.warn(data.detail);
      if (data.isDone || data.failure) resolve(data.failure);
      else onPart(data);
    };
    worker.postMessage(message);
  }).finally(() => clearTimeout(timer));
}

async function started(anew = false) {
  const held = Object.fromEntries(await Promise.all(ARCHIVES.map(async (name) => [name, await archive(name, anew)])));
  const copies = new ModuleCopies(await pageFiles);
  tell("starting");
  const worker = new Worker(copies.of("/static/js/site/worker.js"), { type: "module" });
  const reason = await exchange(worker, { held, config: { ...site.config, PUBLIC_URL: ROOT } });
  copies.release();
  if (reason) {
    worker.terminate();
    await (reason === "download" ? failedDownload() : failure("crash"));
    return started(reason === "download");
  }
  tell("ready");
  keepForOfflineUse();
  return worker;
}

export const startEngine = () => (ready ??= started());

async function run(request, { onPart, hasLeft }) {
  const worker = await startEngine();
  if (hasLeft()) return "left";
  const { body, ...asked } = request();
  const patience = (silent, total) => {
    if (silent > site.deadline * 1000) return "time";
    return total > GRACE && hasLeft() ? "left" : "";
  };
  const reason = await exchange(worker, { asked, body }, onPart, patience);
  if (reason) {
    worker.terminate();
    const isBroken = asked.refusal && reason !== "left"; // it could not even say why it had failed
    ready = isBroken ? failure("crash").then(() => started()) : started();
  }
  return reason;
}

/** `request` is called when its turn comes, and `hasLeft` tells that nobody awaits the answer. Resolves as `exchange` does. */
export function ask(request, listener) {
  return (turn = turn.then(() => run(request, listener)));
}
