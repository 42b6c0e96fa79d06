// Turns events on controls into actions. A control names its action in data-action, or in
// data-local if the browser does it alone; data-shortcut lists the keys that press a button.

const TYPING_PAUSE_MS = 500

export function listen(root, keyboard, channel, localActions) {
  function submit(control) {
    clearTimeout(control.pause)
    control.isBeingEdited = false
    const { action, key, value, stride } = control.dataset
    let own = control.type === "checkbox" ? (control.checked ? "1" : "") : control.value
    // Under a pointer a slider keeps to round values. Keys step from the value that it has.
    if (stride && channel.pointerIsDown) own = `${+(Math.round(own / stride) * stride).toPrecision(8)}`
    channel.send(action, key, value ?? own, control)
  }

  function press(button) {
    if (button.dataset.local) localActions[button.dataset.local](button)
    else submit(button)
  }

  root.addEventListener("click", ({ target }) => {
    const button = target.closest("button[data-action], button[data-local]")
    if (button && button.getAttribute("aria-disabled") !== "true") press(button)
    for (const menu of root.querySelectorAll("details.menu[open]")) {
      if (button?.dataset.local || !menu.contains(target)) menu.open = false
    }
  })

  root.addEventListener("input", ({ target }) => {
    if (!target.dataset.action) return
    if (target.type !== "text") return submit(target)
    target.isBeingEdited = true
    clearTimeout(target.pause)
    if ("live" in target.dataset) target.pause = setTimeout(() => submit(target), TYPING_PAUSE_MS)
  })

  // A box of one line would turn the rows of a pasted matrix into one list. The server reads ↵.
  root.addEventListener("paste", (event) => {
    const { target } = event
    const text = event.clipboardData.getData("text").trim()
    if (target.type !== "text" || !/[\r\n]/.test(text)) return
    event.preventDefault()
    target.setRangeText(text.replace(/\r\n?|\n/g, "↵"), target.selectionStart, target.selectionEnd, "end")
    target.dispatchEvent(new Event("input", { bubbles: true }))
  })

  // Enter in a form has already pressed its button.
  root.addEventListener("submit", (event) => event.preventDefault())
  root.addEventListener("focusout", ({ target }) => target.isBeingEdited && submit(target))
  root.addEventListener("pointerdown", () => (channel.pointerIsDown = true))
  for (const type of ["pointerup", "pointercancel"]) {
    window.addEventListener(type, () => (channel.pointerIsDown = false))
  }

  keyboard.addEventListener("keydown", (event) => {
    const target = event.composedPath()[0]
    if (event.defaultPrevented || event.altKey) return
    if (event.key === "Escape") {
      const menu = root.querySelector("details.menu[open]")
      menu?.removeAttribute("open")
      menu?.querySelector("summary").focus()
    } else if (target.type === "text") {
      if (event.key === "Enter") submit(target)
    } else if (event.ctrlKey || event.metaKey) {
      const action = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()]
      if (action) localActions[action]()
    } else if (!(event.key.startsWith("Arrow") && target.matches("input[type=range]")) && !target.matches("select")) {
      const button = root.querySelector(`[data-shortcut~="${CSS.escape(event.key)}"]`)
      if (!button) return
      event.preventDefault()
      press(button)
    }
  })
}
