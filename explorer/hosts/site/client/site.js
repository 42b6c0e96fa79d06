// The static site as the screen's host: fetches Python, starts it, and starts it again if it dies.
import { dataIn, giveWayTo, runScript, say } from "explorer/arrival"
import { tex2svgOfBokeh } from "explorer/bokeh_mathjax"
import { Helper } from "explorer/helper"
import { startPython } from "explorer/python"
import { mount } from "explorer/screen"
import { Store } from "explorer/store"

const PYTHON_PARTS = ["wasm", "libraries", "stdlib", "explorer", "glue", "loader", "lock"]
// Long work goes to the helper, so a conversation that is silent for this long is dead.
const SILENCE_MS = 60_000
const MOST_REVIVALS = 5

const run = (script) => runScript(URL.createObjectURL(script))
const megabytes = (bytes) => (bytes / 1e6).toFixed(1)

function showProgress(bytes, total) {
  Object.assign(document.getElementById("arrival-progress"), { value: bytes, max: total })
  document.getElementById("arrival-bytes").textContent = `${megabytes(bytes)} of ${megabytes(total)} MB`
}

function sayWhyNot(cause, kind) {
  document.getElementById("arrival-meter")?.remove()
  if (kind === "CompileError") say("This browser's WebAssembly is too old for the explorer. Update the browser, or try another.")
  else say(`Python cannot go on with this link (${cause}). Close other tabs to free memory, and reload.`)
}

// Python with the conversation, and its helper. `onDeath` also learns whether it had ever replied.
function converse(start, onReply, onDeath) {
  let [isReady, hasReplied, silence] = [false, false, null]
  const helper = new Helper(start, (id, outcome) => python.call("finish", id, outcome))
  function died(...cause) {
    clearTimeout(silence)
    python.stop()
    helper.stop()
    onDeath(hasReplied, ...cause)
  }
  function expectReply() {
    clearTimeout(silence)
    if (isReady) silence = setTimeout(() => died("it did not answer"), SILENCE_MS)
  }
  const python = start({
    ready() {
      isReady = true
      expectReply()
    },
    reply(text) {
      clearTimeout(silence)
      const reply = JSON.parse(text)
      hasReplied ||= !reply.is_waiting
      onReply(reply)
    },
    start: (...job) => helper.start(...job),
    cancel: (id) => helper.cancel(id),
    died,
  })
  function send(message) {
    if (!message.gives_up) expectReply()
    python.call("take", JSON.stringify(message))
  }
  return { send, helper }
}

export async function arrive() {
  const { parts, worker } = dataIn(document)
  const store = new Store(parts)
  const pythonParts = await store.get(PYTHON_PARTS, showProgress)
  say("Starting Python…")
  document.getElementById("arrival-progress").removeAttribute("value")

  const source = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }))
  const start = (listeners) => startPython(source, pythonParts, listeners)
  const begin = () => converse(start, receive, revive)
  let conversation = begin()
  let [isReviving, revivals] = [false, 0]

  function receive(reply) {
    if (isReviving) screen.say("Python had stopped. It is back, with the same B.")
    isReviving = false
    screen.receive(reply)
  }

  // One that dies before its first reply would do so again.
  function revive(hasReplied, ...cause) {
    screen.suspend()
    if (!hasReplied || ++revivals > MOST_REVIVALS) return sayWhyNot(...cause)
    say("Python has stopped. Starting it again…")
    isReviving = true
    conversation = begin()
    screen.resume()
  }

  // The pictures' script is fetched while Python starts, and the rest once there is a picture.
  const plotly = store.get(["plotly"]).then((got) => got.plotly)
  const hasPlotly = plotly.then(run)
  async function loadMathJax() {
    const { bokeh, mathjax } = await store.get(["bokeh", "mathjax"])
    await run(bokeh)
    await run(mathjax)
    // Offline this fails, and what was kept at an earlier visit stays.
    store.keepForOffline().catch(() => {})
    conversation.helper.wake()
    return tex2svgOfBokeh()
  }

  const el = Object.assign(document.createElement("div"), { className: "screen" })
  document.getElementById("screen").attachShadow({ mode: "open" }).append(el)
  const screen = mount(el, {
    ownsPage: true,
    send: (message) => conversation.send(message),
    onShown: () => giveWayTo(screen),
    loadPlotly: () => hasPlotly,
    loadMathJax,
    plotlyText: async () => (await plotly).text(),
  })
}
