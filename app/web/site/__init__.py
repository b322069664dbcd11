"""Syntagme as static files: the same application, run in the browser by Pyodide. `static/js/site/` is the other half.

Made by `syntagme site`, in this order:

runtime      Pyodide and Viz.js, fetched by `npm` and kept in the `cache`
libraries    the Python libraries that the application imports
bundle       the engine's files, as archives; `compiling` makes their bytecode
licences     the page that credits all of those
shell        the one page of the site, and the files around it
folder       writes them

And in the browser:

engine       answers the shell's requests
"""
