// Each view's HTML is merged into what is on screen, so focus, scrolling and a held slider survive.

export class Regions {
  #hosts = new Map()
  #shown = {}

  constructor(root, plots) {
    this.root = root
    this.plots = plots
    this.#hosts.set("root", root)
  }

  update(markup, live, channel) {
    const regions = Object.fromEntries(Object.entries(markup).map(([name, html]) => [name, filled(html, live[name])]))
    for (const [name, html] of Object.entries(regions)) {
      if (html === this.#shown[name]) continue
      const template = document.createElement("template")
      template.innerHTML = html
      mergeChildren(this.#host(name), template.content)
    }
    this.#shown = regions
    this.#fillSlots(this.root)
    for (const control of this.root.querySelectorAll("input:not([data-answer] *, [type=file]), textarea, select")) {
      if (!control.isBeingEdited && !channel.awaits(control)) showServerValue(control)
    }
  }

  #host(name) {
    if (!this.#hosts.has(name)) {
      const host = document.createElement("div")
      host.className = "region"
      this.#hosts.set(name, host)
    }
    return this.#hosts.get(name)
  }

  #fillSlots(parent) {
    for (const slot of parent.querySelectorAll("[data-region], [data-plot]")) {
      const { region, plot } = slot.dataset
      const content = region ? this.#host(region) : this.plots.get(plot).element
      if (slot.firstChild === content) continue
      slot.replaceChildren(content)
      if (region) this.#fillSlots(content)
    }
  }
}

// Markup comes once, with gaps for the texts that change as B moves. They stay text.
function filled(markup, live) {
  if (!live) return markup
  return markup.replace(/<~(\w+) (\d*)>/g, (_, name, place) =>
    (place ? live[name][place] : live[name]).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`),
  )
}

function showServerValue(control) {
  if (control.type === "checkbox") {
    control.checked = control.hasAttribute("checked")
    return
  }
  const source = control.tagName === "SELECT" ? control.querySelector("[selected]") : control
  const value = source?.getAttribute("value") ?? ""
  if (control.value !== value) control.value = value
}

// Nodes are the same node if these agree; the contents of slots and formulas are not the server's.
function identity(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeName
  const { region, plot, tex } = node.dataset
  return [node.nodeName, node.id, node.getAttribute("type"), region, plot, tex ?? "-"].join("|")
}

function mergeChildren(current, wanted) {
  const targets = [...wanted.childNodes]
  const wantedIdentities = targets.map(identity)
  let cursor = current.firstChild
  const dropCursor = () => {
    const stale = cursor
    cursor = cursor.nextSibling
    stale.remove()
  }
  targets.forEach((target, index) => {
    while (cursor && !wantedIdentities.includes(identity(cursor), index)) dropCursor()
    // Never move a node: that would take the focus from it. Drop what stands before it instead.
    if (target.id && [...current.children].some((child) => child.id === target.id)) {
      while (cursor && cursor.id !== target.id) dropCursor()
    }
    if (cursor && identity(cursor) === wantedIdentities[index]) {
      mergeNode(cursor, target)
      cursor = cursor.nextSibling
    } else {
      current.insertBefore(target, cursor)
    }
  })
  while (cursor) dropCursor()
}

function mergeNode(current, wanted) {
  if (current.nodeType !== Node.ELEMENT_NODE) {
    if (current.nodeValue !== wanted.nodeValue) current.nodeValue = wanted.nodeValue
    return
  }
  if (current.dataset.tex) return
  for (const { name } of [...current.attributes]) {
    // Whether a menu is open, and the size of fitted type, are the browser's to say.
    const isOwn = name === "open" || (name === "style" && "fit" in current.dataset)
    if (!wanted.hasAttribute(name) && !isOwn) current.removeAttribute(name)
  }
  for (const { name, value } of wanted.attributes) {
    if (current.getAttribute(name) !== value) current.setAttribute(name, value)
  }
  if (!current.matches("[data-region], [data-plot]")) mergeChildren(current, wanted)
}
