// A Web Worker with Python in it. Its first message brings Python's parts as blobs. Each later one,
// like each that it posts, is a name and its arguments: see runtime.py.

const post = (...message) => postMessage(message)

async function start(parts) {
  const address = (name) => URL.createObjectURL(parts[name])
  // Pyodide has no setting for its WebAssembly file, so its request is answered here.
  const fetchOthers = fetch
  globalThis.fetch = async (wanted) =>
    `${wanted}`.endsWith(".wasm")
      ? new Response(parts.wasm, { headers: { "Content-Type": "application/wasm" } })
      : fetchOthers(wanted)
  // If this fails, Pyodide only warns and then waits for ever.
  const instantiate = WebAssembly.instantiateStreaming
  const failure = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...given) => instantiate(...given).catch(reject)
  })

  const { loadPyodide } = await import(address("loader"))
  const loading = loadPyodide({
    indexURL: `${location.origin}/`,
    createPyodideModule: (await import(address("glue"))).default,
    stdLibURL: address("stdlib"),
    lockFileContents: await parts.lock.text(),
  })
  const pyodide = await Promise.race([loading, failure])
  const extractDir = pyodide.pyimport("site").getsitepackages()[0]
  for (const name of ["libraries", "explorer"]) {
    pyodide.unpackArchive(await parts[name].arrayBuffer(), "zip", { extractDir })
  }
  const runtime = pyodide.pyimport("explorer.hosts.site.runtime")
  const visit = runtime.Visit(post)
  globalThis.pyodide = pyodide // For the browser's console, and for tests.
  post("ready")
  return {
    take: (message) => visit.take(message),
    finish: (id, outcome) => visit.finish(id, outcome),
    work: (job) => post("done", runtime.work(job)),
  }
}

let started = null

// Python answers its own faults, so an error that gets here has ended it.
addEventListener("message", async ({ data }) => {
  try {
    if (started) (await started)[data[0]](...data.slice(1))
    else {
      started = start(data)
      await started
    }
  } catch (error) {
    post("died", `${error?.message ?? error}`.trim().split("\n").at(-1), error?.name)
  }
})
