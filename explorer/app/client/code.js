// The link as a QR code that fills the window. A click, Escape or a clicker closes it.
import { warningIfPrivate } from "explorer/reach"

export function showCode(parent, { image, link }) {
  const warning = warningIfPrivate(link)
  const make = (name, properties) => Object.assign(document.createElement(name), properties)
  const dialog = make("dialog", { className: "code", ariaLabel: "QR code of this link" })
  if (warning) dialog.append(make("p", { className: "warning", textContent: warning }))
  dialog.append(
    make("img", { src: image, alt: "QR code" }),
    make("p", { className: "spelled", textContent: link }),
    make("button", { textContent: "Close" }),
  )
  dialog.addEventListener("click", ({ target }) => target.matches("p") || dialog.close())
  // The page's own shortcuts would change the link behind the code. A clicker only closes it.
  dialog.addEventListener("keydown", (event) => {
    event.stopPropagation()
    if (event.key.startsWith("Page")) dialog.close()
  })
  dialog.addEventListener("close", () => dialog.remove())
  parent.append(dialog)
  dialog.showModal()
}
