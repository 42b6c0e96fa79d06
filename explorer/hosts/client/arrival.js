// The first page, which a server or a site shows until the screen replaces it.

const RETRY_MS = 1500
const LONGEST_RETRY_MS = 15_000

let screen = null

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

export const dataIn = (page) => JSON.parse(page.getElementById("arrival-data").textContent)

export const dataInText = (text) => dataIn(new DOMParser().parseFromString(text, "text/html"))

export const isArriving = () => !screen

export function say(text) {
  if (screen) screen.say(text, true)
  else document.getElementById("arrival-status").textContent = text
}

export function giveWayTo(shown) {
  document.getElementById("arrival").remove()
  screen = shown
}

// Waits grow and are spread out, so that a whole class does not knock at once.
export async function persist(attempt, complaint) {
  for (let failures = 0; ; failures++) {
    try {
      const result = await attempt(failures)
      if (failures) say(screen ? "" : "Loading…")
      return result
    } catch (error) {
      say(`${complaint(error)} Trying again…`)
      await pause(Math.min(RETRY_MS * 1.5 ** failures, LONGEST_RETRY_MS) * (0.5 + Math.random()))
    }
  }
}

export const runScript = (src) =>
  new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }))
  })
