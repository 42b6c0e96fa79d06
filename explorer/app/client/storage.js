// Keeps lessons and work in the browser between visits. storage.py is the other half.

const PREFIX = "explorer kept "

export class Storage {
  // By key, the text that this tab last found there or put there.
  #seen = new Map()
  #hasWarned = new Set()

  // `onFailure` learns whether it was a student's work or a lesson that could not be kept.
  constructor(channel, onFailure) {
    this.channel = channel
    this.onFailure = onFailure
  }

  // A new conversation has seen nothing yet.
  update(wanted, isFresh) {
    if (isFresh) this.#seen.clear()
    // Until Python has had what was found, its own text would replace that.
    if (this.channel.awaits(this)) return
    for (const [key, text] of Object.entries(wanted)) {
      const found = read(key)
      if (found !== (this.#seen.get(key) ?? "")) {
        this.#seen.set(key, found)
        this.channel.send("recall", key, found, this)
      } else if (text !== found) {
        this.#write(key, text)
      }
    }
  }

  // `kind` is "work", or empty for lessons too.
  forget(kind) {
    const what = kind ? "work on lessons" : "lessons and work"
    if (!confirm(`Remove all ${what} from this browser? Saved files are not touched.`)) return
    try {
      for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX + kind)) localStorage.removeItem(key)
    } catch {}
    for (const key of this.#seen.keys()) if (key.startsWith(kind)) this.#seen.delete(key)
    this.channel.send("forget", "", kind, this)
  }

  #write(key, text) {
    try {
      if (text) localStorage.setItem(PREFIX + key, text)
      else localStorage.removeItem(PREFIX + key)
      this.#seen.set(key, text)
      this.#hasWarned.delete(key)
    } catch {
      if (!this.#hasWarned.has(key)) this.onFailure(key.startsWith("work"))
      this.#hasWarned.add(key)
    }
  }
}

// Some frames and settings deny storage altogether.
function read(key) {
  try {
    return localStorage.getItem(PREFIX + key) ?? ""
  } catch {
    return ""
  }
}
