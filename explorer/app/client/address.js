// The address bar holds the state, and the browser's history is the undo stack.

// Safari throws after 100 history changes in a short time.
const REWRITE_MS = 350
const RETRY_MS = 1000
// Many web servers refuse a query of a few kB. What follows # is never sent to them.
const LONGEST_QUERY = 2000

const withFields = (query) => location.pathname + (query.length > LONGEST_QUERY ? "#" : "?") + query

export class Address {
  #shown = null
  #timer = null
  #writtenAt = 0
  #isEmbedded = window.self !== window.top

  constructor(channel, plots) {
    this.channel = channel
    this.scene = plots.get("scene")
    window.addEventListener("popstate", () => this.#revisit())
    window.addEventListener("pagehide", () => this.#remember("cameras", this.scene.cameras()))
    if (!history.state) this.#remember("last step", 0)
    const cameras = this.#recall("cameras")
    const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload"
    if (isReload && cameras) this.scene.setCameras(cameras)
  }

  // The fields after ? and after #, as typed. A server's own copy has spaces in place of "+".
  get query() {
    return [location.search.slice(1), location.hash.slice(1)].filter(Boolean).join("&")
  }

  // While B moves, the address bar lags behind these.
  get shownQuery() {
    return this.#shown?.query || this.query
  }

  update(given) {
    const previous = this.#shown
    if (this.channel.awaits(this)) return
    const address = { ...given, query: given.query && [given.query, given.lesson].filter(Boolean).join("&") }
    this.#shown = address
    if (!address.query || (address.query === previous?.query && address.moving === previous.moving)) return
    if (address.title) document.title = address.title
    const isSameGesture = previous?.moving && address.starts === previous.starts
    const isNewStep = previous && address.step !== previous.step && !isSameGesture
    if (isNewStep && !this.#isEmbedded) {
      clearTimeout(this.#timer)
      if (previous.moving) this.#rewrite(previous)
      this.#write("pushState", this.#step + 1, address.query)
      this.#remember("last step", this.#step)
    } else {
      const wait = address.moving ? this.#writtenAt + REWRITE_MS - performance.now() : 0
      clearTimeout(this.#timer)
      if (wait > 0) this.#timer = setTimeout(() => this.#rewrite(), wait)
      else this.#rewrite()
    }
  }

  undo() {
    if (this.#step > 0) history.back()
  }

  redo() {
    if (this.#step < this.#recall("last step")) history.forward()
  }

  enableButtons(root) {
    const possible = { undo: this.#step > 0, redo: this.#step < this.#recall("last step") }
    for (const [name, isPossible] of Object.entries(possible)) {
      root.querySelector(`[data-local=${name}]`)?.setAttribute("aria-disabled", !isPossible)
    }
  }

  // A link that `isAlone` is for students: without finds, claims or Present. In a lesson, it names
  // only the step.
  link(isAlone = false) {
    const isInLesson = /(^|&)step=/.test(this.shownQuery)
    const isShared = (field) => (isInLesson ? /^(step|lesson)=/.test(field) : !/^(found=|claim=|mode=projector)/.test(field))
    return location.origin + withFields(this.shownQuery.split("&").filter((field) => !isAlone || isShared(field)).join("&"))
  }

  lessonLink() {
    return location.origin + withFields(this.#shown.lesson)
  }

  linkWithCamera(isAlone) {
    const cameras = this.scene.spelledCameras()
    return this.link(isAlone) + (cameras && `&camera=${cameras}`)
  }

  get #step() {
    return history.state?.step ?? 0
  }

  #revisit() {
    clearTimeout(this.#timer)
    this.#shown = null
    this.channel.send("revisit", "", this.query, this)
  }

  #rewrite({ query } = this.#shown) {
    this.#write("replaceState", this.#step, query)
  }

  // A browser that refuses costs a step of undo; the address catches up when it relents.
  #write(method, step, query) {
    this.#writtenAt = performance.now()
    clearTimeout(this.#timer)
    try {
      history[method]({ step }, "", withFields(query))
    } catch {
      this.#timer = setTimeout(() => this.#shown?.query && this.#rewrite(), RETRY_MS)
    }
  }

  // Storage is denied in some frames; then the camera and redo do not outlast a reload.
  #remember(key, value) {
    try {
      sessionStorage.setItem(`explorer ${key}`, JSON.stringify(value))
    } catch {}
  }

  #recall(key) {
    try {
      return JSON.parse(sessionStorage.getItem(`explorer ${key}`))
    } catch {
      return null
    }
  }
}
