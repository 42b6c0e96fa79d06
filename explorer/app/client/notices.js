// What the page says at its foot: a passing message, a warning, and the offer to give up long work.

const READING_MS = 50
const PATIENCE_MS = 1000

const make = (name, properties) => Object.assign(document.createElement(name), properties)

export class Notices {
  #toast = make("div", { className: "toast" })
  #working = make("div", { className: "working" })
  #offer = make("div", { className: "offer" })
  #fading = null
  #patience = null

  constructor(parent, giveUp) {
    this.giveUp = giveUp
    for (const part of [this.#toast, this.#working, this.#offer]) part.setAttribute("role", "status")
    parent.append(this.#toast, this.#working, this.#offer)
  }

  say(text, isLasting = false) {
    this.#toast.textContent = text
    clearTimeout(this.#fading)
    if (!isLasting) this.#fading = setTimeout(() => this.say("", true), 2000 + READING_MS * text.length)
  }

  // A warning that stays until one of its buttons is pressed.
  offer(text, label, accept) {
    const close = () => this.#offer.replaceChildren()
    const buttons = [label, "Close"].map((textContent) => make("button", { textContent, onclick: close }))
    buttons[0].addEventListener("click", accept)
    this.#offer.replaceChildren(text, ...buttons)
  }

  // Most work is done before anyone could want to give it up, so the offer comes after a while.
  showWork(isWorking) {
    if (isWorking) {
      const offer = () => this.#working.append("Working…", make("button", { textContent: "Give up", onclick: this.giveUp }))
      this.#patience ??= setTimeout(offer, PATIENCE_MS)
    } else if (this.#patience !== null) {
      clearTimeout(this.#patience)
      this.#patience = null
      this.#working.replaceChildren()
    }
  }
}
