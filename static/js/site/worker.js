// The engine's worker: Pyodide, Viz.js and the application. It is given all its files, and never uses the network.

import { split, unpack } from "./shell/archive.js";
import { capHeap } from "./heap.js";
import { guardStack } from "./stack.js";

const HOME = "/syntagme";
let answer;

const load = (source) => import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));

function install(FS, files) {
  const folders = new Set();
  for (const [path, content] of files) {
    const folder = `${HOME}/${path}`.replace(/\/[^/]*$/, "");
    if (!folders.has(folder)) FS.mkdirTree(folder);
    folders.add(folder);
    FS.writeFile(`${HOME}/${path}`, content, { canOwn: true });
  }
}

async function opened(archives) {
  try {
    return new Map((await Promise.all(archives.map(unpack))).flatMap((files) => [...files]));
  } catch (error) {
    throw Object.assign(new Error(error), { isDamaged: true });
  }
}

function inflated(pyodide, xz) {
  const bytes = pyodide.runPython("import lzma; lambda xz: lzma.decompress(xz.to_bytes())")(xz);
  const files = split(bytes.toJs());
  bytes.destroy();
  return files;
}

async function start({ held, config }) {
  const [files, pages] = await Promise.all([opened([held.runtime, held.python]), opened([held.pages])]);
  // Pyodide fetches its files, and wants a media type for its WebAssembly that a host may not know.
  const headers = { "Content-Type": "application/wasm" };
  globalThis.fetch = async (address) => new Response(files.get(String(address).split("/").pop()), { headers });
  const [{ loadPyodide }, core, { instance }] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs", "viz.js"].map((name) => load(files.get(name))));
  const drawing = instance();
  const pyodide = await loadPyodide({
    indexURL: `${location.origin}/`,
    createPyodideModule: core.default,
    env: { PYTHONPATH: HOME, PYTHONDONTWRITEBYTECODE: "1" },
    fsInit: (FS) => install(FS, pages),
  });
  guardStack(pyodide);
  capHeap(pyodide);
  install(pyodide.FS, inflated(pyodide, files.get("application.xz")));
  files.clear();
  const viz = await drawing;
  pyodide.registerJsModule("syntagme_worker", {
    draw: (source, format, engine) => viz.render(source, { format, engine }).output,
    held: (name) => new FileReaderSync().readAsArrayBuffer(held[name]),
  });
  pyodide.runPython("import importlib; importlib.invalidate_caches()"); // the files were not there as Python started
  pyodide.runPython("import gc; gc.disable(); from app.web.site import engine; gc.enable()"); // imports leave no garbage
  answer = pyodide.runPython("engine.start")(JSON.stringify(config));
}

function respond({ asked, body }) {
  const parts = answer(JSON.stringify(asked), body);
  try {
    for (const part of parts) {
      if (typeof part === "string") postMessage({ head: JSON.parse(part) });
      else {
        postMessage({ chunk: part.toJs() });
        part.destroy();
      }
    }
  } finally {
    parts.destroy();
  }
}

addEventListener("message", async ({ data }) => {
  try {
    await (data.asked ? respond : start)(data);
    postMessage({ isDone: true });
  } catch (error) {
    postMessage({ failure: error.isDamaged ? "download" : error.type === "MemoryError" ? "memory" : "crashed", detail: String(error) });
  }
});
