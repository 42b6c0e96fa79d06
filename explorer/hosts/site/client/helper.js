// The second Python, which does the conversation's long work, one job at a time.
// A job is stopped by ending that Python and starting another.

// Starting Python takes seconds, so a cancelled job may first run on for this long.
const GRACE_MS = 1000

export class Helper {
  #python = null
  #isReady = false
  #waiting = []
  #running = null
  #deadline = null

  // `onFinished` gets a job's id and its outcome, which is "" if it ran out of time or died.
  constructor(startPython, onFinished) {
    this.startPython = startPython
    this.onFinished = onFinished
  }

  wake() {
    this.#python ??= this.startPython({
      ready: () => {
        this.#isReady = true
        this.#next()
      },
      done: (outcome) => this.#finish(outcome),
      died: () => this.#abandon(),
    })
  }

  start(id, job, seconds) {
    this.#waiting.push({ id, job, seconds })
    this.#next()
  }

  cancel(id) {
    this.#waiting = this.#waiting.filter((job) => job.id !== id)
    if (this.#running?.id === id) this.#allow(GRACE_MS)
  }

  stop() {
    clearTimeout(this.#deadline)
    this.#python?.stop()
    this.#python = null
    this.#isReady = false
  }

  #next() {
    if (this.#running || !this.#waiting.length) return
    if (!this.#isReady) return this.wake()
    this.#running = this.#waiting.shift()
    this.#python.call("work", this.#running.job)
    this.#allow(1000 * this.#running.seconds)
  }

  #allow(ms) {
    clearTimeout(this.#deadline)
    this.#deadline = setTimeout(() => this.#abandon(), ms)
  }

  // If Python could not even start, the first job fails, or it would be started again without end.
  #abandon() {
    this.stop()
    this.#running ??= this.#waiting.shift()
    if (this.#running) this.#finish("")
  }

  #finish(outcome) {
    clearTimeout(this.#deadline)
    this.onFinished(this.#running.id, outcome)
    this.#running = null
    this.#next()
  }
}
