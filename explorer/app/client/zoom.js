// Zooms and pans the plane by wheel, mouse, two fingers and keys. The server draws each new window.
import { axesOf } from "explorer/handles"

// The x axis of each panel. Where B has a scale of its own, its axis has a number that is 4 higher.
const AXES = ["x", "x2", "x3", "x4"]
const panelOf = (axis) => (Number(axis.slice(1) || 1) - 1) % AXES.length
const KEY_ZOOMS = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }
const KEY_PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }
const KEY_PIXELS = 40
const WHEEL_PIXELS_TO_DOUBLE = 240
const PIXELS_A_LINE = 30
const CLICK_PIXELS = 4

export class Zoom {
  isStreamed = true
  // The window last asked for. While the server has yet to draw it, further moves add to it.
  #asked = null
  #fingers = null

  // The layer covers the plot. It is never redrawn, so a touch on it outlasts a redraw.
  constructor(plot, layer, channel) {
    Object.assign(this, { plot, layer, channel })
    layer.addEventListener("wheel", (event) => this.#turnWheel(event), { passive: false })
    layer.addEventListener("pointerdown", (event) => this.#panByMouse(event))
    for (const type of ["touchstart", "touchmove", "touchend", "touchcancel"]) {
      layer.addEventListener(type, (event) => this.#pinch(event), { passive: false })
    }
    plot.addEventListener("keydown", (event) => layer.isConnected && this.#press(event))
  }

  get #panels() {
    return AXES.flatMap((name, panel) => (this.plot.layout[`xaxis${name.slice(1)}`] ? [panel] : []))
  }

  #axes(panel) {
    return axesOf(this.plot, AXES[panel])
  }

  #pixelsOf({ clientX, clientY }) {
    const box = this.layer.getBoundingClientRect()
    return [clientX - box.left, clientY - box.top]
  }

  #panelAt(pixels) {
    const holds = (axis, n) => pixels[n] >= axis._offset && pixels[n] <= axis._offset + axis._length
    return this.#panels.find((panel) => this.#axes(panel).every(holds)) ?? 0
  }

  // Magnifies a panel's plane, so that what was at the pixels `from` comes to lie at `to`.
  #change(panel, magnification, from, to = from) {
    const axes = this.#axes(panel)
    const drawn = {
      middle: axes.map(({ range }) => range[0] / 2 + range[1] / 2),
      pixel: (axes[0].range[1] - axes[0].range[0]) / axes[0]._length,
    }
    const isAhead = this.#asked?.panel === panel && (this.channel.underWay !== null || this.channel.awaits(this))
    const old = isAhead ? this.#asked : drawn
    const pixel = old.pixel / magnification
    const middle = axes.map((axis, n) => {
      const fromMiddle = (pixels) => (pixels[n] - axis._offset - axis._length / 2) * (n ? -1 : 1)
      return old.middle[n] + fromMiddle(from) * old.pixel - fromMiddle(to) * pixel
    })
    this.#asked = { panel, middle, pixel }
    const halfWidth = (pixel * Math.min(...axes.map((axis) => axis._length))) / 2
    this.channel.send("zoom", `${panel}`, `${middle.join(" ")} ${halfWidth}`, this)
  }

  // Where there is a page to scroll, the wheel zooms only with Ctrl or once the plane has the focus.
  #turnWheel(event) {
    const page = document.documentElement
    const fillsWindow = this.plot.closest("[data-home=page]") && window.self === window.top && page.scrollHeight <= page.clientHeight
    if (!(fillsWindow || event.ctrlKey || this.plot.matches(":focus-within"))) return
    event.preventDefault()
    // A pinch on a trackpad arrives as small turns of the wheel with Ctrl.
    const pixels = event.deltaY * (event.deltaMode ? PIXELS_A_LINE : event.ctrlKey ? 3 : 1)
    const doublings = Math.max(-1, Math.min(1, -pixels / WHEEL_PIXELS_TO_DOUBLE))
    const at = this.#pixelsOf(event)
    if (doublings) this.#change(this.#panelAt(at), 2 ** doublings, at)
  }

  #panByMouse(down) {
    if (down.button !== 0 || down.pointerType === "touch" || down.target !== this.layer) return
    const start = this.#pixelsOf(down)
    const panel = this.#panelAt(start)
    const listening = new AbortController()
    let last = start
    const pan = (event) => {
      const at = this.#pixelsOf(event)
      if (last === start && Math.hypot(at[0] - start[0], at[1] - start[1]) < CLICK_PIXELS) return
      this.#change(panel, 1, last, at)
      last = at
    }
    this.layer.setPointerCapture(down.pointerId)
    this.layer.addEventListener("pointermove", pan, listening)
    this.layer.addEventListener("lostpointercapture", () => listening.abort(), listening)
  }

  // One finger is left to the browser, which scrolls the page with it.
  #pinch(event) {
    const touches = [...event.touches].map((touch) => this.#pixelsOf(touch))
    const last = this.#fingers
    this.#fingers = null
    if (touches.length !== 2) return
    if (event.cancelable) event.preventDefault()
    const [[x, y], [u, v]] = touches
    const middle = [(x + u) / 2, (y + v) / 2]
    const spread = Math.max(Math.hypot(x - u, y - v), 1)
    this.#fingers = { middle, spread, panel: last?.panel ?? this.#panelAt(middle) }
    if (last && event.type === "touchmove") this.#change(last.panel, spread / last.spread, last.middle, middle)
  }

  // A mark that has the focus is zoomed in on, and keeps the arrow keys for itself.
  #press(event) {
    const { handle } = event.target
    const pan = !handle && KEY_PANS[event.key]
    const magnification = KEY_ZOOMS[event.key]
    if (event.altKey || event.ctrlKey || event.metaKey || !(pan || magnification || event.key === "0")) return
    event.preventDefault()
    if (event.key === "0") return this.channel.send("refit")
    for (const panel of handle ? [panelOf(handle.axis)] : this.#panels) {
      const from = handle?.at ?? this.#axes(panel).map((axis) => axis._offset + axis._length / 2)
      const to = from.map((pixels, n) => pixels + (pan ? pan[n] * KEY_PIXELS : 0))
      this.#change(panel, magnification ?? 1, from, to)
    }
  }
}
