// Plays the frames that app/views/saved_film.py has recorded. The plots are the page's own, so the camera
// stays where the viewer has turned it while the film plays.
import { applyPatch } from "explorer/patch"
import { Plots } from "explorer/plots"

// Any longer was a hidden tab or a stall, after which the film should not leap to its end.
const LONGEST_LAG_MS = 1500

const byId = (id) => document.getElementById(id)
const [playButton, scrubber] = [byId("play"), byId("scrubber")]
const marks = document.querySelectorAll(".crossing")

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))
  return new Response(text).json()
}

const recording = await unpack(byId("recording").textContent)
const frames = []
for (const patch of recording.patches) frames.push(applyPatch(frames.at(-1), patch))
const last = frames.length - 1

// There is no server to tell of clicks and sizes.
const plots = new Plots({ send() {} })
let current = 0
let isPlaying = false
let isDrawing = false
let timer = null

// A formula may have no B at a stop. Then the next frame stands in, or at the end the last one.
function frameAt(stop) {
  const found = frames.findIndex((frame) => frame.stop >= stop)
  return found < 0 ? last : found
}

// If drawing cannot keep up with the scrubber, only the newest frame asked for is drawn next.
async function show(number) {
  current = number
  if (isDrawing) return
  isDrawing = true
  document.body.ariaBusy = "true"
  try {
    for (let drawn = null; drawn !== current; ) {
      drawn = current
      const { stop, words, figures } = frames[drawn]
      for (const [id, text] of Object.entries(words)) byId(id).textContent = text
      scrubber.ariaValueText = words.time
      for (const mark of marks) mark.ariaCurrent = Number(mark.value) === stop ? "true" : null
      await plots.update(figures, isPlaying)
    }
  } finally {
    isDrawing = false
    document.body.ariaBusy = "false"
  }
}

function setPlaying(value) {
  isPlaying = value
  playButton.textContent = value ? "Pause" : "Play"
  clearTimeout(timer)
}

// Shows a frame and sets the timer for the next. `due` is the time at which it should have begun.
// A slow machine drops frames to keep to the clock, but never a crossing, which gets its full time.
function playFrom(number, due) {
  const now = performance.now()
  let [next, start] = [number, Math.max(due, now - LONGEST_LAG_MS)]
  while (next < last && !frames[next].is_crossing && start + frames[next].milliseconds < now) {
    start += frames[next++].milliseconds
  }
  const end = (frames[next].is_crossing ? now : start) + frames[next].milliseconds
  if (next === last) setPlaying(false)
  else timer = setTimeout(() => playFrom(next + 1, end), end - now)
  scrubber.value = frames[next].stop
  show(next)
}

function playOrPause() {
  setPlaying(!isPlaying)
  if (isPlaying) playFrom(current === last ? 0 : current, performance.now())
}

function seek(stop) {
  setPlaying(false)
  scrubber.value = stop
  return show(frameAt(stop))
}

// Names were placed for one size in pixels, so a picture is scaled as a whole and not laid out anew.
for (const holder of document.querySelectorAll("[data-plot]")) {
  const room = holder.parentElement
  holder.append(plots.get(holder.dataset.plot).element)
  new ResizeObserver(() => {
    const scale = Math.min(room.clientWidth / holder.offsetWidth, room.clientHeight / holder.offsetHeight)
    holder.style.transform = `translate(-50%, -50%) scale(${scale})`
  }).observe(room)
}

playButton.addEventListener("click", playOrPause)
scrubber.addEventListener("input", () => seek(Number(scrubber.value)))
for (const mark of marks) mark.addEventListener("click", () => seek(Number(mark.value)))
document.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
  if (key === "p" && !(ctrlKey || metaKey || altKey)) playOrPause()
})

plots.get("scene").setCameras(recording.cameras)
await seek(recording.opening_stop)
