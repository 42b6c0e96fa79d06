// The browser's half of the conversation: applies the server's patches and sends the visitor's actions.
import { Address } from "explorer/address"
import { Channel } from "explorer/channel"
import { showCode } from "explorer/code"
import { listen } from "explorer/controls"
import { adviceOnKeeping, copyText, saveFile, savePicture } from "explorer/files"
import { followEntry } from "explorer/gallery"
import { applyPatch } from "explorer/patch"
import { Plots } from "explorer/plots"
import { playPoses } from "explorer/poses"
import { Regions } from "explorer/regions"
import styles from "explorer/styles"
import { Typesetter } from "explorer/typeset"

const NARROW_PIXELS = 720
const WIDE_PIXELS = 1700
const READING_MS = 50

export function render({ model, view, el }) {
  const root = document.createElement("div")
  root.className = "explorer"
  const toast = document.createElement("div")
  toast.className = "toast"
  toast.setAttribute("role", "status")
  el.append(Object.assign(document.createElement("style"), { textContent: styles }), root, toast)

  // JupyterLab sees only the outermost shadow host, and would take typing for its own shortcuts.
  for (let host = view.el; host; host = host.getRootNode().host) host.dataset.lmSuppressShortcuts = true

  let transmit = (message) => model.send_msg(message)
  const channel = new Channel((message) => transmit(message))
  // A notebook has its libraries already; a page of our own loads them behind the controls.
  let canDraw = !model.owns_page
  let plotly = null
  channel.onStatus = (busy, drawn) => Object.assign(root.dataset, { busy: busy || !canDraw, drawn: drawn && canDraw })
  const plots = new Plots(channel)
  const typesetter = new Typesetter(root, () => channel.isQuiet)
  const regions = new Regions(root, plots)
  const address = model.owns_page ? new Address(channel, plots) : null
  let frame = {}

  function say(text, lasting = false) {
    toast.textContent = text
    clearTimeout(toast.timer)
    if (!lasting) toast.timer = setTimeout(() => (toast.textContent = ""), 2000 + READING_MS * text.length)
  }

  const copy = async (text, what) =>
    say((await copyText(text)) ? `${what} copied` : "The browser did not allow copying")

  async function replacePreview() {
    document.getElementById("arrival").remove()
    Object.assign(window.arrival, { say, onLost: () => (channel.isClosed = true) })
    say("Loading the pictures…", true)
    await window.arrival.loadPlotly()
    if (channel.isClosed) return
    say("")
    canDraw = true
    channel.send("poll")
    window.arrival.loadMathJax().then(() => typesetter.start())
  }

  const effects = {
    camera: ({ cameras }) => plots.get("scene").setCameras(cameras),
    code: (code) => showCode(el, code),
    fault: ({ text }) => say(text),
    notice: ({ text }) => say(text),
    file: async ({ name, type, content }) => {
      const library = address && type === "text/html" ? await window.arrival.plotlyText() : ""
      const slot = '<script id="library">'
      saveFile(name, new Blob([library ? content.replace(slot, () => slot + library) : content], { type }))
      say(adviceOnKeeping(name))
    },
    picture: async (effect) => {
      await plotly
      await savePicture(effect)
      say(adviceOnKeeping(effect.name))
    },
    poses: (effect) => void (canDraw && playPoses(plots.get(effect.plot), effect)),
  }

  channel.onReply = async (reply) => {
    frame = applyPatch(reply.fresh ? {} : frame, reply.patch)
    if (!frame.regions) return (window.arrival?.say ?? say)(reply.effects[0].text, true)
    if (reply.patch.look) {
      Object.assign(el.dataset, frame.look)
      if (address) document.body.style.background = getComputedStyle(el).backgroundColor
    }
    regions.update(frame.regions, frame.live ?? {}, channel)
    if (address) plotly ??= replacePreview()
    followEntry(root)
    typesetter.update()
    address?.update({ ...frame.address, moving: reply.moving })
    for (const effect of reply.effects ?? []) await effects[effect.kind](applyPatch({}, effect))
    if (canDraw) await plots.update(frame.figures ?? {}, reply.moving)
    address?.enableButtons(root)
  }
  model.on("msg:custom", (text) => channel.receive(JSON.parse(text)))
  if (address) {
    window.arrival.onDirectReply = (reply, send) => {
      transmit = send
      channel.receive(reply)
    }
  }

  listen(root, model.owns_page ? document : root, channel, {
    undo: address && (() => address.undo()),
    redo: address && (() => address.redo()),
    "reset-view": () => plots.resetViews(),
    "copy-link": () =>
      copy(address.linkWithCamera(), root.querySelector("#b[aria-invalid]") ? "Link to the last readable B" : "Link"),
    "qr-code": () => channel.send("qr_code", "", address.link()),
    copy: (button) => copy(button.dataset.value, "Root"),
    export: (button) => channel.send("export", button.dataset.value, plots.get("scene").spelledCameras()),
  })

  if (!address) typesetter.start()
  watchDevice(root, (device, isFirst) =>
    isFirst ? channel.send("hello", device, address?.query) : channel.send("device", device),
  )
}

// Figures are made on the server, which has to know the system's theme and how much room there is.
function watchDevice(root, report) {
  const dark = matchMedia("(prefers-color-scheme: dark)")
  let reported = null
  function check() {
    const width = root.clientWidth || innerWidth
    const room = width < NARROW_PIXELS ? "narrow" : width < WIDE_PIXELS ? "" : "wide"
    const device = `${dark.matches ? "dark" : ""} ${room}`
    if (device !== reported) report(device, reported === null)
    reported = device
  }
  check()
  dark.addEventListener("change", check)
  new ResizeObserver(check).observe(root)
}
