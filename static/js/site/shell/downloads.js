// Gets the site's own files, for as long as it takes.

import { unpack } from "./archive.js";
import { download, later } from "./native.js";
import { failure, tell, tellProgress } from "./notices.js";
import { site } from "./site.js";
import { reloadIfOutdated } from "./updates.js";

const SILENCE = 30_000; // ms without a byte, after which a download has failed
const received = new Map();
const held = new Map();

function count(name, bytes) {
  received.set(name, bytes);
  const sum = (numbers) => numbers.reduce((one, other) => one + other, 0);
  tellProgress(sum([...received.values()]), sum(Object.values(site.archives).map(({ size }) => size)));
}

/** Resolves to a blob, or fails. */
async function attempt(name, cache) {
  const { path, size } = site.archives[name];
  const [stalled, chunks] = [new AbortController(), []];
  let timer = later(() => stalled.abort(), SILENCE);
  try {
    const response = await download(path, { cache, signal: stalled.signal });
    if (!response.ok) throw new Error(`${path}: ${response.status}`);
    const reader = response.body.getReader();
    for (let bytes = 0, part; !(part = await reader.read()).done; count(name, (bytes += part.value.length))) {
      chunks.push(part.value);
      clearTimeout(timer);
      timer = later(() => stalled.abort(), SILENCE);
    }
  } finally {
    clearTimeout(timer);
  }
  const blob = new Blob(chunks);
  if (blob.size !== size) throw new Error(`${path} is not whole`);
  return blob;
}

/** The files may be gone because a newer build has replaced them. */
export async function failedDownload() {
  await reloadIfOutdated();
  await failure("download");
  tell("loading");
}

async function persist(task, cache) {
  try {
    return await task(cache);
  } catch {
    await failedDownload();
    return persist(task, "reload");
  }
}

/** An archive, as a blob. It is downloaded once, unless it is asked for `anew`. */
export function archive(name, anew = false) {
  if (anew || !held.has(name)) held.set(name, persist((cache) => attempt(name, cache), anew ? "reload" : "force-cache"));
  return held.get(name);
}

/** The scripts and the styles of every page, by their address. With them at hand, no click waits for the network. */
export const pageFiles = persist(async (cache) => {
  const files = await unpack(await archive("pages", cache === "reload"));
  return (address) => files.has(address.slice(1)) && new TextDecoder().decode(files.get(address.slice(1)));
}, "force-cache");
