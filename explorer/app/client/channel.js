// One command is under way at a time. While it is, a slider's newer value replaces its older one,
// so stale steps are dropped and the scene is never more than two redraws behind.

const REST_MS = 200

export class Channel {
  queue = []
  underWay = null
  pointerIsDown = false
  lastMotion = 0
  lastAsked = null
  isClosed = false
  onReply = async () => {}
  onStatus = () => {}
  onWaiting = () => {}
  #drawing = Promise.resolve()
  #followUp = null
  #timer = null
  #sentAt = 0
  #serial = Math.floor(Math.random() * 2 ** 40)

  constructor(transmit) {
    this.transmit = transmit
  }

  get isQuiet() {
    return performance.now() - this.lastMotion > REST_MS
  }

  // Whether the server has yet to answer for this control.
  awaits(control) {
    return this.queue.some((waiting) => waiting.control === control)
  }

  send(command, key = "", value = "", control = null) {
    const last = this.queue.at(-1)
    if (control?.type === "range" || control?.isStreamed) {
      this.lastMotion = performance.now()
      if (last?.control === control && last.key === key) this.queue.pop()
    }
    this.queue.push({ command, key, value, control })
    if (control) this.lastAsked = this.queue.at(-1)
    this.#next()
  }

  giveUp() {
    this.transmit({ gives_up: true })
  }

  // Nobody answers any more, so what was asked is dropped.
  close() {
    Object.assign(this, { isClosed: true, queue: [], underWay: null })
    this.onWaiting(false)
    this.#next()
  }

  // What was asked while it was closed was meant for a page that is gone.
  open() {
    Object.assign(this, { isClosed: false, queue: [] })
  }

  receive(reply) {
    this.onWaiting(Boolean(reply.is_waiting))
    if (reply.is_waiting) return
    this.#drawing = this.#drawing
      .then(() => this.onReply(reply))
      .catch((error) => console.error(error))
      .then(() => {
        if (reply.serial === this.underWay) this.underWay = null
        this.#followUp = reply.follow_up
        // Rest counts from the drawing, or a slow device would rest between any two key presses.
        if (reply.follow_up?.[2] === "release") this.#sentAt = this.lastMotion = performance.now()
        this.#next()
      })
  }

  #next() {
    clearTimeout(this.#timer)
    const isDrawn = this.underWay === null && !this.queue.length && !this.isClosed
    this.onStatus(!isDrawn || Boolean(this.#followUp), isDrawn)
    if (this.underWay !== null || this.isClosed) return
    if (this.queue.length) {
      const { command, key, value } = this.queue.shift()
      this.underWay = ++this.#serial
      this.transmit({ serial: this.underWay, command, key, value, is_first: !this.#sentAt })
      this.#sentAt = performance.now()
    } else if (this.#followUp) {
      this.#schedule(...this.#followUp)
    }
  }

  // Python keeps no timers: it asks to be called back. So playback ends with its tab.
  #schedule(command, delay, waitsFor) {
    const wait = Math.max(0, this.#sentAt + delay - performance.now())
    this.#timer = setTimeout(() => {
      if (waitsFor === "release" && this.pointerIsDown) {
        this.#sentAt = performance.now()
        this.#schedule(command, delay, waitsFor)
      } else if (waitsFor === "frame") {
        if (delay < REST_MS) this.lastMotion = performance.now()
        // No frame comes in a hidden tab, so playback waits there.
        const lateness = () => `${Math.round(performance.now() - this.#sentAt - delay)}`
        requestAnimationFrame(() => this.underWay === null && this.send(command, "", lateness()))
      } else {
        this.send(command)
      }
    }, wait)
  }
}
