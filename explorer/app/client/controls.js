// Turns events on controls into commands. A control names its command in data-command, or in
// data-local if the browser does it alone; data-shortcut lists the keys that press a button.
import { guardSliders } from "explorer/touch"

const TYPING_PAUSE_MS = 500

const isBox = (control) => control.type === "text" || control.type === "textarea"

// Returns a function whose promise waits while a button is held down. A redraw must wait that long,
// since it could move the button away, and the click would be lost.
export function listen(root, keyboard, channel, localCommands) {
  let release = () => {}
  let released = null

  function submit(control, isByPointer = channel.pointerIsDown) {
    clearTimeout(control.pause)
    control.isBeingEdited = false
    const { command, key, value, stride } = control.dataset
    let own = control.type === "checkbox" ? (control.checked ? "1" : "") : control.value
    // Under a pointer a slider keeps to round values. Keys step from the value that it has.
    if (stride && isByPointer) own = `${+(Math.round(own / stride) * stride).toPrecision(8)}`
    channel.send(command, key, value ?? own, control)
  }

  const isHeldBack = guardSliders(root, (slider) => submit(slider, true))

  // In a box, the browser's own undo is for typing that the server has not taken. All else is ours.
  const undoesTyping = (box) => !localCommands.undo || box.isBeingEdited || box.matches("[aria-invalid], [data-answer] :not(:placeholder-shown)")

  function press(button) {
    if (button.dataset.local) localCommands[button.dataset.local](button)
    else submit(button)
  }

  root.addEventListener("click", ({ target }) => {
    const button = target.closest("button[data-command], button[data-local]")
    if (button && button.getAttribute("aria-disabled") !== "true") press(button)
    for (const menu of root.querySelectorAll("details.menu[open]")) {
      if (button?.parentElement.matches(".sheet") || button?.dataset.local || !menu.contains(target)) menu.open = false
    }
  })

  root.addEventListener("input", ({ target, inputType }) => {
    if (!target.dataset.command || isHeldBack(target)) return
    if (!isBox(target)) return submit(target)
    if (inputType?.startsWith("history") && !undoesTyping(target)) {
      // The browser keeps one history for all boxes, and has gone back into one that is done with.
      target.value = target.defaultValue
      return
    }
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
  root.addEventListener("focusout", ({ target }) => isBox(target) && target.isBeingEdited && submit(target))
  root.addEventListener("pointerdown", ({ target, button }) => {
    channel.pointerIsDown = true
    release()
    if (button === 0 && target.closest("button:not(.handle), summary")) released = new Promise((resolve) => (release = resolve))
  })
  for (const type of ["pointerup", "pointercancel", "contextmenu", "blur"]) {
    window.addEventListener(type, () => {
      channel.pointerIsDown = false
      setTimeout(release) // After the click, which follows at once.
    })
  }

  keyboard.addEventListener("keydown", (event) => {
    const target = event.composedPath()[0]
    if (event.defaultPrevented || event.altKey || !event.key) return
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key
    const isInBox = isBox(target)
    if (key === "Escape") {
      const menu = root.querySelector("details.menu[open]")
      menu?.removeAttribute("open")
      menu?.querySelector("summary").focus()
    } else if (event.ctrlKey || event.metaKey) {
      const command = localCommands[{ z: event.shiftKey ? "redo" : "undo", y: "redo" }[key]]
      if (!command || (isInBox && undoesTyping(target))) return
      event.preventDefault()
      command()
    } else if (isInBox && key === "Enter") {
      if (target.type === "textarea" && !event.isComposing) event.preventDefault()
      if (target.dataset.command) submit(target)
    } else if (key.startsWith("Page") || !target.matches(takersOf(key))) {
      // A clicker sends Page Up and Page Down, which must work wherever the focus was left.
      const button = root.querySelector(`[data-shortcut~="${CSS.escape(key)}"]`)
      if (!button) return
      event.preventDefault()
      if (isInBox && target.isBeingEdited) submit(target)
      press(button)
    }
  })

  return () => released
}

// The controls that have their own use for a key.
const takersOf = (key) => `select, textarea, input${key.startsWith("Arrow") ? ":not([type=checkbox])" : "[type=text]"}`
