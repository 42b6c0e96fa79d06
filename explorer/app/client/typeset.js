// Formulas arrive as plain text with their LaTeX in data-tex. MathJax is too slow for a drag,
// so they are typeset once B rests.

const SLICE_MS = 12
const CACHE_SIZE = 1500
const MATRIX = /^([^[]*)(\[\[([^,[\]]+), ([^,[\]]+)\], \[([^,[\]]+), ([^,[\]]+)\]\])$/

const span = (className, textContent = "") => Object.assign(document.createElement("span"), { className, textContent })

export class Typesetter {
  #cache = new Map()
  #timer = null
  #tex2svg = null

  constructor(root, isQuiet, onTypeset) {
    this.root = root
    this.isQuiet = isQuiet
    this.onTypeset = onTypeset
  }

  // Once MathJax has loaded. Until then formulas stay plain text.
  start(tex2svg) {
    this.#tex2svg = tex2svg
    this.update()
  }

  update() {
    for (const formula of this.root.querySelectorAll("[data-tex]:not(.typeset, :has(.sketch))")) sketchMatrix(formula)
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.#work(), this.isQuiet() ? 0 : 100)
  }

  #work() {
    if (!this.#tex2svg) return
    if (!this.isQuiet()) return this.update()
    const deadline = performance.now() + SLICE_MS
    for (const formula of this.root.querySelectorAll('[data-tex]:not(.typeset, [data-tex=""])')) {
      const spoken = span("unseen", formula.textContent)
      const pieces = breakIntoTerms(formula.dataset.tex).map((piece) => this.#picture(piece))
      formula.replaceChildren(spoken, ...pieces)
      formula.classList.add("typeset")
      if (performance.now() > deadline) {
        this.update()
        break
      }
    }
    this.onTypeset()
  }

  #picture(tex) {
    if (!this.#cache.has(tex)) {
      if (this.#cache.size > CACHE_SIZE) this.#cache.clear()
      const picture = this.#tex2svg(tex, { display: true }).firstChild
      picture.setAttribute("aria-hidden", "true")
      this.#cache.set(tex, picture)
    }
    return this.#cache.get(tex).cloneNode(true)
  }
}

// A matrix keeps its two rows while it waits, so that the page does not jump when a drag begins.
function sketchMatrix(formula) {
  const [, before, spoken, ...entries] = formula.textContent.match(MATRIX) ?? []
  if (!spoken) return
  const grid = span("sketch")
  grid.ariaHidden = "true"
  for (const entry of entries) grid.appendChild(span("")).dataset.entry = entry.replaceAll("-", "−")
  formula.replaceChildren(before, span("unseen", spoken), grid)
}

// MathJax 3 does not break lines, so a long sum is cut before each outermost sign.
function breakIntoTerms(tex) {
  if (tex.length < 24) return [tex]
  const size = /\\frac|\\sqrt/.test(tex) ? "Big" : "big"
  const pieces = [""]
  let depth = 0
  const tokens = /\\(?:left|right)(?![a-z])\s*(?:\\[a-zA-Z]+|\\?.)|\\[a-zA-Z]+|\\.| [-+=] |./gs
  const mayOpenBrackets = !tex.includes("\\begin")
  const brackets = []
  for (let [token] of tex.matchAll(tokens)) {
    if (/^\\left[^a-z]/.test(token)) {
      const opened = mayOpenBrackets && depth === 0 && token === "\\left("
      brackets.push(opened)
      if (opened) token = `\\${size}l(`
      else depth++
    } else if (/^\\right[^a-z]/.test(token)) {
      if (brackets.pop()) token = token.replace("right", `${size}r`)
      else depth--
    } else if (["{", "(", "\\begin"].includes(token)) depth++
    else if (["}", ")", "\\end"].includes(token)) depth--
    else if (depth === 0 && /^( [-+=] |\\quad)$/.test(token)) pieces.push("{}")
    else if (depth === 0 && token === "/" && pieces.at(-1).endsWith("r)")) pieces.push("")
    pieces[pieces.length - 1] += token
  }
  return pieces
}
