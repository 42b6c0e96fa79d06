// The browser's half of the conversation: applies Python's patches and sends the visitor's commands.
//
// It knows where it runs only through its host, which has:
//   ownsPage         whether the app fills the tab and keeps its address
//   send(message)    passes a message to the conversation
//   onShown()        is called when the controls first appear
//   loadPlotly()     resolves once there is a global Plotly
//   loadMathJax()    resolves to MathJax's tex2svg
//   plotlyText()     resolves to plotly.js for a saved file, or to "" if Python puts it there
import { Address } from "explorer/address"
import { listenForAnswers } from "explorer/answer"
import { Channel } from "explorer/channel"
import { showCode } from "explorer/code"
import { listen } from "explorer/controls"
import { adviceOnKeeping, copyText, saveFile, savePicture } from "explorer/files"
import { fitAll } from "explorer/fit"
import { followEntry } from "explorer/gallery"
import { Notices } from "explorer/notices"
import { applyPatch } from "explorer/patch"
import { Plots } from "explorer/plots"
import { playPoses } from "explorer/poses"
import { warningIfLimited } from "explorer/reach"
import { Regions } from "explorer/regions"
import { Storage } from "explorer/storage"
import styles from "explorer/styles"
import { Typesetter } from "explorer/typeset"
import { listenForFiles } from "explorer/uploads"

const NARROW_PIXELS = 720
const WIDE_PIXELS = 1700

// Draws the app in `el`, which must lie in a shadow root. Returns what the host may call:
//   receive(reply), say(text, isLasting), and suspend() and resume() for a lost and a new conversation.
export function mount(el, host) {
  const root = document.createElement("div")
  root.className = "explorer"
  el.append(Object.assign(document.createElement("style"), { textContent: styles }), root)

  const channel = new Channel((message) => host.send(message))
  const notices = new Notices(el, () => channel.giveUp())
  const say = (text, isLasting) => notices.say(text, isLasting)
  let canDraw = false
  let plotly = null
  let mathJax = null
  channel.onWaiting = (isWaiting) => notices.showWork(isWaiting)
  channel.onStatus = (busy, drawn) => {
    Object.assign(root.dataset, { busy: busy || !canDraw, drawn: drawn && canDraw })
    if (drawn && canDraw) mathJax ??= host.loadMathJax().then((tex2svg) => typesetter.start(tex2svg))
  }
  const plots = new Plots(channel)
  const typesetter = new Typesetter(root, () => channel.isQuiet, () => fitAll(root, !isMoving))
  const regions = new Regions(root, plots)
  const address = host.ownsPage ? new Address(channel, plots) : null
  const storage = new Storage(channel, offerFile)
  const uploads = listenForFiles(root, channel)
  let frame = {}
  let isMoving = false
  new ResizeObserver(() => fitAll(root, true)).observe(root)

  async function copy(text, what, warning = "") {
    const done = warning ? `${what} copied. ${warning}` : `${what} copied`
    say((await copyText(text)) ? done : "The browser did not allow copying")
  }

  function copyLink(button) {
    const link = address.linkWithCamera(button.dataset.value === "alone")
    copy(link, root.querySelector("#b[aria-invalid]") ? "Link to the last readable B" : "Link", warningIfLimited(link))
  }

  function offerFile(isWork) {
    const text = `This browser's storage is full or switched off, so your ${isWork ? "work" : "lesson"} is not being kept. Save it before you leave.`
    notices.offer(text, "Save the file", () => channel.send(isWork ? "save_work" : "save_lesson"))
  }

  // The controls work at once, then the pictures come, and the typeset formulas last.
  async function loadPictures() {
    host.onShown()
    say("Loading the pictures…", true)
    await host.loadPlotly()
    canDraw = true
    if (channel.isClosed) return
    say("")
    channel.send("poll")
  }

  const effects = {
    accepted: listenForAnswers(root, channel),
    camera: ({ cameras }) => plots.get("scene").setCameras(cameras),
    code: (code) => showCode(el, code),
    fault: ({ text }) => say(text),
    next_file: () => void uploads.sendNext(),
    notice: ({ text }) => say(text),
    file: async ({ name, type, content }) => {
      const library = type === "text/html" ? await host.plotlyText() : ""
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
    await buttonsReleased()
    isMoving = reply.moving
    frame = applyPatch(reply.fresh ? {} : frame, reply.patch)
    if (!frame.regions) return say(reply.effects[0].text, true)
    if (reply.patch.look) {
      Object.assign(el.dataset, frame.look)
      if (address) document.body.style.background = getComputedStyle(el).backgroundColor
    }
    regions.update(frame.regions, frame.live ?? {}, channel)
    plotly ??= loadPictures()
    followEntry(root)
    typesetter.update()
    fitAll(root, !isMoving)
    address?.update({ ...frame.address, moving: reply.moving })
    if (!isMoving || reply.fresh || reply.patch.stored) storage.update(frame.stored ?? {}, reply.fresh)
    for (const effect of reply.effects ?? []) await effects[effect.kind](applyPatch({}, effect))
    if (canDraw) await plots.update(frame.figures ?? {}, reply.moving)
    address?.enableButtons(root)
  }

  const buttonsReleased = listen(root, host.ownsPage ? document : root, channel, {
    undo: address && (() => address.undo()),
    redo: address && (() => address.redo()),
    "reset-view": () => {
      plots.resetViews()
      channel.send("refit")
    },
    "copy-link": copyLink,
    "copy-lesson": () => copy(address.lessonLink(), "Link", warningIfLimited(address.lessonLink())),
    "with-cameras": ({ dataset }) => channel.send(dataset.value, dataset.key, plots.get("scene").spelledCameras()),
    forget: (button) => storage.forget(button.dataset.value ?? ""),
    "stop-marking": () => {
      uploads.stop()
      channel.send("stop_marking")
    },
    "qr-code": (button) => channel.send("qr_code", "", address.link(button.dataset.value === "alone")),
    copy: (button) => copy(button.dataset.value, "Root"),
    export: (button) => channel.send("export", button.dataset.value, plots.get("scene").spelledCameras()),
  })

  const device = watchDevice(root, (changed) => channel.send("device", changed))
  const greet = () => channel.send("hello", device(), address?.shownQuery)
  greet()
  return {
    receive: (reply) => channel.receive(reply),
    say,
    suspend: () => channel.close(),
    resume() {
      plots.forgetReport()
      channel.open()
      greet()
    },
  }
}

// Python makes the figures, so it has to know the system's theme and how much room there is.
// Returns a function that describes them.
function watchDevice(root, onChange) {
  const dark = matchMedia("(prefers-color-scheme: dark)")
  function describe() {
    const width = root.clientWidth || innerWidth
    const room = width < NARROW_PIXELS ? "narrow" : width < WIDE_PIXELS ? "" : "wide"
    return `${dark.matches ? "dark" : ""} ${room}`
  }
  let known = describe()
  function check() {
    if (describe() === known) return
    known = describe()
    onChange(known)
  }
  dark.addEventListener("change", check)
  new ResizeObserver(check).observe(root)
  return describe
}
