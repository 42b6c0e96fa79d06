// The page's handle on one worker with Python in it.

// `listeners` has a function for each name that the worker may post, "died" among them.
export function startPython(source, parts, listeners) {
  const worker = new Worker(source, { type: "module" })
  function stop() {
    worker.onmessage = worker.onerror = null
    worker.terminate()
  }
  function hear([name, ...values]) {
    if (name === "died") stop()
    listeners[name](...values)
  }
  worker.onmessage = ({ data }) => hear(data)
  worker.onerror = (event) => {
    event.preventDefault()
    hear(["died", event.message ?? "the browser did not let its worker start"])
  }
  worker.postMessage(parts)
  return { call: (...message) => worker.postMessage(message), stop }
}
