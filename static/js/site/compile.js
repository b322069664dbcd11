// Run by Node.js as a site is built, beside a copy of Pyodide and the folders `application` and `standard`.

import { loadPyodide } from "./pyodide.mjs";
import { instance } from "./viz.mjs";

// Without the columns of each instruction, bytecode is a third smaller. A fixed seed makes the same files each time.
const env = { PYTHONPATH: "/syntagme", PYTHONNODEBUGRANGES: "1", PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0" };
const [pyodide, viz] = await Promise.all([loadPyodide({ env }), instance()]);
pyodide.mountNodeFS("/syntagme", "application");
pyodide.mountNodeFS("/standard", "standard");
pyodide.registerJsModule("syntagme_worker", { draw: (source, format, engine) => viz.render(source, { format, engine }).output });
try {
  pyodide.runPython("import importlib; importlib.invalidate_caches()"); // the folder was not there as Python started
  pyodide.runPython("from app.web.site import compiling; compiling.main('/standard')");
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
