// Part of the first response: loads the libraries, connects, and mends a lost connection.
// The address holds the state, so once the page has been shown the cure is a reload.

const PROBE_MS = 1500

// `arrival` is the module client/arrival.js, which cannot be imported by name so early.
export async function arrive(arrival) {
  const { dataIn, dataInText, pause, persist, say } = arrival
  const { core, plotly, mathjax, token } = dataIn(document)
  let screen = null
  let leftAt = -Infinity
  let isLost = false

  const load = (src) => persist(() => arrival.runScript(src), () => "Part of the page did not arrive.")

  // A token expires, and a slow download can outlast it.
  const freshToken = async () => dataInText(await (await fetch(location.pathname)).text()).token

  // Bokeh's own embedding hides a failure, and repeats the link in the socket's address.
  async function connect(failures) {
    const { ClientConnection } = Bokeh.require("client/connection")
    const address = `${location.origin.replace("http", "ws")}${location.pathname.replace(/\/$/, "")}/ws`
    const connection = new ClientConnection(address, failures ? await freshToken() : token)
    const session = await connection.connect()
    connection.socket.addEventListener("close", reloadWhenBack)
    return { session, socket: connection.socket }
  }

  // The first message goes through Panel. Its reply, and all that follows, are frames that begin
  // with ~ on Bokeh's socket: see component.py.
  function mountOn(socket, throughPanel, mount) {
    const host = {
      ownsPage: true,
      send: throughPanel.send,
      onShown: () => arrival.giveWayTo(screen),
      loadPlotly: () => load(plotly),
      loadMathJax: () => load(mathjax).then(throughPanel.loadMathJax),
      plotlyText: async () => (await fetch(plotly)).text(),
    }
    const toBokeh = socket.onmessage
    const send = (message) => socket.send(`~${JSON.stringify(message)}`)
    socket.onmessage = (event) => {
      if (event.data[0] !== "~") return toBokeh.call(socket, event)
      host.send = send
      screen.receive(JSON.parse(event.data.slice(1)))
    }
    screen = mount(host)
    return screen
  }

  async function reloadWhenBack() {
    if (isLost) return
    isLost = true
    screen?.suspend()
    say("The connection is lost. B and your finds are kept in the address. Reconnecting…")
    // A socket may close as the visitor leaves, and a reload would call them back.
    if (performance.now() - leftAt < PROBE_MS) await pause(4 * PROBE_MS)
    // A static file: asking for the page itself would start a session each time.
    const probe = () => fetch("./static/js/bokeh.min.js", { method: "HEAD", cache: "no-store" }).catch(() => null)
    do await pause(PROBE_MS)
    while (!(await probe())?.ok)
    location.reload()
  }

  // Reloading would fail in the same way, for ever.
  const giveUp = (error) =>
    say(`The page could not be drawn: ${error?.message ?? error}. Reinstall the explorer, or try another browser.`)

  if (window.origin === "null") return say("To run in a sandboxed frame, the explorer needs allow-same-origin.")
  window.addEventListener("beforeunload", () => {
    leftAt = performance.now()
  })
  // A page from the back/forward cache has no socket.
  window.addEventListener("pageshow", ({ persisted }) => persisted && location.reload())

  for (const src of core) await load(src)
  const { session, socket } = await persist(connect, () => "The server did not accept the connection.")
  // Panel renders client/component.js, which has no other way to reach this module.
  window.mountOnServer = (throughPanel, mount) => mountOn(socket, throughPanel, mount)
  // Panel does not pass on an error in our own modules.
  const untilShown = (event) => arrival.isArriving() && giveUp(event.error ?? event.reason)
  for (const type of ["error", "unhandledrejection"]) window.addEventListener(type, untilShown)
  const { add_document_standalone } = Bokeh.require("embed/standalone")
  await add_document_standalone(session.document, document.getElementById("screen")).catch((error) =>
    socket.readyState === WebSocket.OPEN ? giveUp(error) : reloadWhenBack(),
  )
}
