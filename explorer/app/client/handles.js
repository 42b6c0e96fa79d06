// Dragging in the plane. The server lists the marks that can be dragged in layout.meta, and we lay
// an invisible button over each. A button has a focus and a name for screen readers, and it takes a
// touch while a finger anywhere else still scrolls the page.

const LANDING_PIXELS = { mouse: 5, pen: 6, touch: 8, keyboard: 5 }
// Less than the width of a landing zone, so that no key press jumps over one.
const KEY_PIXELS = 8
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }
const TAP_PIXELS = 3

// Plotly's own x and y axes, by the name of the x axis.
export const axesOf = (plot, name) => ["xaxis", "yaxis"].map((axis) => plot._fullLayout[axis + name.slice(1)])

export class Handles {
  isStreamed = true
  #buttons = new Map()
  #gestures = 0
  #keyed = null
  #listening = null

  constructor(plot, channel) {
    this.plot = plot
    this.channel = channel
    this.layer = document.createElement("div")
    this.layer.className = "handles"
    this.layer.addEventListener("pointerdown", (event) => this.#pickUp(event))
    this.layer.addEventListener("keydown", (event) => this.#press(event))
  }

  update({ handles, x, y, invites }) {
    if (this.layer.parentNode !== this.plot) this.plot.append(this.layer)
    const stale = new Set(this.#buttons.keys())
    for (const [n, [name, block, row, isRoot, axis]] of handles.entries()) {
      stale.delete(name)
      const button = this.#buttons.get(name) ?? this.#add(name, isRoot)
      const [xaxis, yaxis] = axesOf(this.plot, axis)
      const at = [xaxis._offset + xaxis.d2p(x[n]), yaxis._offset + yaxis.d2p(y[n])]
      button.handle = { name, block, row, isRoot, axis, at }
      button.style.translate = button.handle.at.map((pixels) => `${pixels.toFixed(1)}px`).join(" ")
      button.classList.toggle("inviting", invites && !isRoot)
    }
    for (const name of stale) {
      const button = this.#buttons.get(name)
      // A root that has merged or vanished under the keys can still be moved back.
      if (button.matches(":focus") && this.#keyed) continue
      button.remove()
      this.#buttons.delete(name)
    }
  }

  #add(name, isRoot) {
    const button = document.createElement("button")
    button.className = "handle"
    button.dataset.name = name
    button.setAttribute("aria-label", `Move ${name} with the arrow keys`)
    button.addEventListener("blur", () => {
      this.#keyed = null
    })
    // B and the eigenvalues come first for the Tab key.
    this.layer.insertBefore(button, isRoot ? null : this.layer.querySelector(".root-handle"))
    button.classList.toggle("root-handle", isRoot)
    this.#buttons.set(name, button)
    return button
  }

  // Sends the place at these pixels, kept inside the handle's own panel, and returns that as pixels.
  #move(gesture, { name, axis: axisName }, pixels, device) {
    const axes = axesOf(this.plot, axisName)
    const inside = axes.map((axis, n) => Math.min(Math.max(pixels[n] - axis._offset, 1), axis._length - 1))
    const [x, y] = axes.map((axis, n) => axis.p2d(inside[n]))
    const tolerance = Math.abs(axes[0].p2d(LANDING_PIXELS[device] ?? LANDING_PIXELS.mouse) - axes[0].p2d(0))
    this.channel.send(this.plot.parentElement.dataset.drag, `${gesture} ${name}`, `${x} ${y} ${tolerance}`, this)
    return axes.map((axis, n) => axis._offset + inside[n])
  }

  #tap({ block, row }) {
    if (row !== null) this.channel.send(this.plot.parentElement.dataset.tap, "", `${block}:${row}`)
  }

  #pickUp(down) {
    // A second finger begins a pinch, which ends the drag of the first.
    this.#listening?.abort()
    if (down.button !== 0 || !down.isPrimary || !down.target.handle) return
    const box = this.layer.getBoundingClientRect()
    const start = [down.clientX - box.left, down.clientY - box.top]
    // Buttons overlap, so the nearest mark is taken, and B if it is as near as a root.
    const distance = ({ at, isRoot }) => Math.hypot(at[0] - start[0], at[1] - start[1]) + (isRoot ? 2 : 0)
    const near = [...this.#buttons.values()].map((button) => button.handle).sort((a, b) => distance(a) - distance(b))
    const [handle] = near
    const gesture = ++this.#gestures
    const listening = new AbortController()
    this.#listening = listening
    const listen = (type, listener) =>
      this.layer.addEventListener(type, (event) => event.pointerId === down.pointerId && listener(event), listening)
    let hasMoved = false
    this.#keyed = null
    this.layer.setPointerCapture(down.pointerId)
    listen("pointermove", (event) => {
      const shift = [event.clientX - down.clientX, event.clientY - down.clientY]
      hasMoved ||= Math.hypot(...shift) > TAP_PIXELS
      if (hasMoved) this.#move(gesture, handle, [handle.at[0] + shift[0], handle.at[1] + shift[1]], down.pointerType)
    })
    listen("pointerup", () => {
      const root = near.find((other) => other.row !== null && distance(other) < distance(handle) + 2 * TAP_PIXELS)
      if (!hasMoved && root) this.#tap(root)
    })
    listen("lostpointercapture", () => listening.abort())
  }

  #press(event) {
    const { handle } = event.target
    if (!handle) return
    if (event.key === "Enter" || event.key === " ") this.#tap(handle)
    const direction = KEYS[event.key]
    if (!direction || event.altKey || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    const scale = axesOf(this.plot, handle.axis).flatMap((axis) => axis.range.map((end) => end.toPrecision(12))).join()
    // Presses add up from where the first began, or a mark could never leave a place that it lands on.
    // They begin afresh if the axes have changed or another control was used in between.
    const isFresh = this.#keyed?.scale !== scale || this.#keyed.sent !== this.channel.lastAsked
    const { gesture, at } = isFresh ? { gesture: ++this.#gestures, at: handle.at } : this.#keyed
    const pixels = at.map((value, n) => value + direction[n] * KEY_PIXELS * (event.shiftKey ? 4 : 1))
    this.#keyed = { gesture, scale, at: this.#move(gesture, handle, pixels, "keyboard"), sent: this.channel.lastAsked }
  }
}
