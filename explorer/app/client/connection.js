// Part of the first response: loads the libraries, connects, and mends a lost connection.
// The address holds the state, so once the page has been shown the cure is a reload.

const RETRY_MS = 1500
const LONGEST_RETRY_MS = 15_000

const dataIn = (page) => JSON.parse(page.getElementById("arrival-data").textContent)
const { core, plotly, mathjax, token } = dataIn(document)
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

// The screen takes over `say`, `onLost` and `onDirectReply`.
const arrival = {
  say: (text) => {
    document.getElementById("arrival-status").textContent = text
  },
  onLost: () => {},
  onDirectReply: () => {},
  loadPlotly: () => load(plotly),
  plotlyText: async () => (await fetch(plotly)).text(),
  loadMathJax: () => load(mathjax),
}
window.arrival = arrival

// Waits grow and are spread out, so that a whole class does not knock at once.
async function persist(attempt, complaint) {
  for (let failures = 0; ; failures++) {
    try {
      const result = await attempt(failures)
      if (failures) arrival.say("Loading…")
      return result
    } catch {
      arrival.say(`${complaint} Trying again…`, true)
      await pause(Math.min(RETRY_MS * 1.5 ** failures, LONGEST_RETRY_MS) * (0.5 + Math.random()))
    }
  }
}

function load(src) {
  const attempt = () =>
    new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }))
    })
  return persist(attempt, "Part of the page did not arrive.")
}

// A token expires, and a slow download can outlast it.
async function freshToken() {
  const response = await fetch(location.pathname)
  return dataIn(new DOMParser().parseFromString(await response.text(), "text/html")).token
}

// Bokeh's own embedding hides a failure, and repeats the link in the socket's address.
async function connect(failures) {
  const { ClientConnection } = Bokeh.require("client/connection")
  const address = `${location.origin.replace("http", "ws")}${location.pathname.replace(/\/$/, "")}/ws`
  const connection = new ClientConnection(address, failures ? await freshToken() : token)
  const session = await connection.connect()
  connection.socket.addEventListener("close", reloadWhenBack)
  share(connection.socket)
  return { session, connection }
}

// Frames that begin with ~ are the conversation's own: see serving/screen.py.
function share(socket) {
  const toBokeh = socket.onmessage
  const send = (message) => socket.send(`~${JSON.stringify(message)}`)
  socket.onmessage = (event) =>
    event.data[0] === "~" ? arrival.onDirectReply(JSON.parse(event.data.slice(1)), send) : toBokeh.call(socket, event)
}

let leftAt = -Infinity
let isLost = false

async function reloadWhenBack() {
  if (isLost) return
  isLost = true
  arrival.onLost()
  arrival.say("The connection is lost. B and your finds are kept in the address. Reconnecting…", true)
  // A socket may close as the visitor leaves, and a reload would call them back.
  if (performance.now() - leftAt < RETRY_MS) await pause(4 * RETRY_MS)
  // A static file: asking for the page itself would start a session each time.
  const probe = () => fetch("./static/js/bokeh.min.js", { method: "HEAD", cache: "no-store" }).catch(() => null)
  do await pause(RETRY_MS)
  while (!(await probe())?.ok)
  location.reload()
}

// Reloading would fail in the same way, for ever.
function giveUp(error) {
  arrival.say(`The page could not be drawn: ${error?.message ?? error}. Reinstall the explorer, or try another browser.`, true)
}

async function arrive() {
  if (window.origin === "null") return arrival.say("To run in a sandboxed frame, the explorer needs allow-same-origin.")
  for (const src of core) await load(src)
  const { session, connection } = await persist(connect, "The server did not accept the connection.")
  // Panel does not pass on an error in our own modules.
  const untilShown = (event) => document.getElementById("arrival") && giveUp(event.error ?? event.reason)
  for (const type of ["error", "unhandledrejection"]) window.addEventListener(type, untilShown)
  const { add_document_standalone } = Bokeh.require("embed/standalone")
  await add_document_standalone(session.document, document.getElementById("screen")).catch((error) =>
    connection.socket?.readyState === WebSocket.OPEN ? giveUp(error) : reloadWhenBack(),
  )
}

window.addEventListener("beforeunload", () => {
  leftAt = performance.now()
})
// A page from the back/forward cache has no socket.
window.addEventListener("pageshow", ({ persisted }) => persisted && location.reload())
arrive()
