// Taking things away: downloads and the clipboard.
import { inFull } from "explorer/lathe"

export function saveFile(name, blob) {
  const link = document.createElement("a")
  Object.assign(link, { href: URL.createObjectURL(blob), download: name })
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

// On a plain-http address, as in a classroom, Chrome holds back every other kind of file.
export function adviceOnKeeping(name) {
  if (isSecureContext || /\.(txt|csv|json|png)$/.test(name)) return ""
  return `Your browser may hold ${name} back as insecure, since this address is not https. Choose Keep in its list of downloads.`
}

// The name's extension says whether it is a PNG or an SVG.
export async function savePicture({ name, figure: { data, layout }, frame: [width, height] }) {
  const figure = { data: data.map(inFull), layout }
  if (name.endsWith(".svg")) {
    const svg = await Plotly.toImage(figure, { format: "svg", width, height, imageDataOnly: true })
    return saveFile(name, new Blob([portable(svg)], { type: "image/svg+xml" }))
  }
  const address = await Plotly.toImage(figure, { format: "png", width, height, scale: 2 })
  saveFile(name, await (await fetch(address)).blob())
}

// Mends the two things in Plotly's SVG that only browsers draw as they are meant.
function portable(svg) {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml")
  const halo = { textShadow: "", stroke: "#ffffff", strokeWidth: 3, strokeLinejoin: "round", paintOrder: "stroke" }
  for (const text of picture.querySelectorAll("text")) {
    // The shadow that keeps a name legible over lines becomes an outline under its letters.
    if (text.style.textShadow) Object.assign(text.style, halo)
    // A first line's own dy replaces that of its text. librsvg would add the two.
    if (text.querySelector(":scope > .line[dy]")) text.removeAttribute("dy")
  }
  return new XMLSerializer().serializeToString(picture)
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
