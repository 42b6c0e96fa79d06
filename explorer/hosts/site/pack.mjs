// Runs packing.py in Pyodide. Node.js starts in the folder that build.py has prepared.
import process from "node:process"
import { pathToFileURL } from "node:url"

try {
  const { loadPyodide } = await import(pathToFileURL("pyodide/pyodide.mjs"))
  const env = {
    PYTHONHASHSEED: "0", // The same sources then give the same files, which visitors keep.
    PYTHONNODEBUGRANGES: "1", // Byte code is much smaller without the columns for tracebacks.
    PYTHONDONTWRITEBYTECODE: "1",
  }
  const pyodide = await loadPyodide({ env })
  pyodide.mountNodeFS("/work", process.cwd())
  pyodide.pyimport("sys").path.append("/work/packages")
  pyodide.pyimport("explorer.hosts.site.packing").pack(pyodide.pyimport("pathlib").Path("/work"))
} catch (error) {
  // Node.js would print a whole line of Pyodide's minified source.
  console.error(error.message)
  process.exit(1)
}
