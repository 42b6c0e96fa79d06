// Taking things away: downloads and the clipboard.
import { inFull } from "explorer/lathe"

export function saveFile(name, blob) {
  const link = document.createElement("a")
  Object.assign(link, { href: URL.createObjectURL(blob), download: name })
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

export async function savePicture({ name, figure: { data, layout }, frame: [width, height] }) {
  const figure = { data: data.map(inFull), layout }
  const address = await Plotly.toImage(figure, { format: "png", width, height, scale: 2 })
  saveFile(name, await (await fetch(address)).blob())
}

export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    // A class served over plain http has no clipboard API.
    const area = document.createElement("textarea")
    area.value = text
    area.style.cssText = "position: fixed; top: 0; opacity: 0"
    document.body.append(area)
    area.select()
    const isCopied = document.execCommand("copy")
    area.remove()
    return isCopied
  }
}
