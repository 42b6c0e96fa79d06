// Plays the steps of the action. The server has sent every frame, so this only keeps time,
// and moves the thumb of the scrubber along.

const STEP_MS = 1500
const PAUSE_MS = 450
const LONGEST_MS = 12000

// The traces have a row of coordinates for each frame, and `pace` frames make a step.
export async function playSteps(plot, { traces, pace }) {
  const steps = (Math.max(...traces.map((trace) => trace.x.length)) - 1) / pace
  const jumps = matchMedia("(prefers-reduced-motion: reduce)").matches
  const haste = Math.max(1, (steps * (STEP_MS + PAUSE_MS)) / LONGEST_MS)
  let frame = 0
  const overlay = (resting) => [...resting.map(emptied), ...traces.map((trace) => at(trace, frame))]
  plot.overlay = overlay
  const scrubber = plot.element.getRootNode().querySelector("#exponent")
  const start = await new Promise(requestAnimationFrame)
  let drawn = null
  // A new figure, or Play pressed again, takes the overlay away.
  for (let now = start; plot.overlay === overlay; ) {
    const time = (now - start) * haste
    const done = Math.floor(time / (STEP_MS + PAUSE_MS))
    const share = Math.max(0, (time % (STEP_MS + PAUSE_MS)) - PAUSE_MS) / STEP_MS
    // However slow the machine, the last pose is drawn before the end.
    if (drawn === steps * pace && done + share > steps) break
    frame = pace * Math.min(steps, done + (jumps ? 0 : share))
    if (frame !== drawn) {
      if (scrubber) scrubber.value = (scrubber.max * frame) / (steps * pace)
      await plot.draw(true)
      drawn = frame
    }
    now = await new Promise(requestAnimationFrame)
  }
  if (plot.overlay !== overlay) return
  plot.overlay = null
  if (scrubber) scrubber.value = scrubber.defaultValue
  await plot.draw()
}

// The poses at rest stay as outlines, for the moving figure to fill.
function emptied(trace) {
  if (trace.fill) return { ...trace, fill: "none" }
  return trace.name.endsWith(" faces") ? { ...trace, visible: false } : trace
}

function at(trace, frame) {
  const last = trace.x.length - 1
  const [before, after] = [Math.floor(frame), Math.ceil(frame)].map((n) => Math.min(n, last))
  const between = (rows) => rows[before].map((x, n) => x + (frame % 1) * (rows[after][n] - x))
  const axes = [..."xyz"].filter((axis) => axis in trace)
  return { ...trace, ...Object.fromEntries(axes.map((axis) => [axis, between(trace[axis])])) }
}
