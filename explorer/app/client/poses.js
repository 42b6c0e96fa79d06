// Plays the action: the F pauses at each pose, and then moves to the next. The server has sent
// every frame, so this only keeps time and moves the thumb of the slider for t along.

const MOVE_MS = 1500
const PAUSE_MS = 450
// With many poses, everything is sped up to end within this time.
const LONGEST_MS = 12000

// The traces have a row of coordinates for each frame.
export async function playPoses(plot, { traces, frames_per_pose: framesPerPose }) {
  const moves = (Math.max(...traces.map((trace) => trace.x.length)) - 1) / framesPerPose
  const jumps = matchMedia("(prefers-reduced-motion: reduce)").matches
  const speed = Math.max(1, (moves * (MOVE_MS + PAUSE_MS)) / LONGEST_MS)
  let frame = 0
  const overlay = (resting) => [...resting.map(unfilled), ...traces.map((x) => atFrame(x, frame))]
  plot.overlay = overlay
  const slider = plot.element.getRootNode().querySelector("#exponent")
  const start = await new Promise(requestAnimationFrame)
  let drawn = null
  // A new figure, or Play pressed again, replaces the overlay and so ends this loop.
  for (let now = start; plot.overlay === overlay; ) {
    const time = (now - start) * speed
    const done = Math.floor(time / (MOVE_MS + PAUSE_MS))
    const fraction = Math.max(0, (time % (MOVE_MS + PAUSE_MS)) - PAUSE_MS) / MOVE_MS
    // However slow the machine, the last pose is drawn before the end.
    if (drawn === moves * framesPerPose && done + fraction > moves) break
    frame = framesPerPose * Math.min(moves, done + (jumps ? 0 : fraction))
    if (frame !== drawn) {
      if (slider) slider.value = (slider.max * frame) / (moves * framesPerPose)
      await plot.draw(true)
      drawn = frame
    }
    now = await new Promise(requestAnimationFrame)
  }
  if (plot.overlay !== overlay) return
  plot.overlay = null
  if (slider) slider.value = slider.defaultValue
  await plot.draw()
}

// The poses at rest are drawn as outlines, so that only the moving F is filled.
function unfilled(trace) {
  if (trace.fill) return { ...trace, fill: "none" }
  return trace.name.endsWith(" faces") ? { ...trace, visible: false } : trace
}

// The trace at a frame that need not be a whole number, interpolated between its two neighbours.
function atFrame(trace, frame) {
  const last = trace.x.length - 1
  const [before, after] = [Math.floor(frame), Math.ceil(frame)].map((n) => Math.min(n, last))
  const between = (rows) => rows[before].map((x, n) => x + (frame % 1) * (rows[after][n] - x))
  const axes = [..."xyz"].filter((axis) => axis in trace)
  return { ...trace, ...Object.fromEntries(axes.map((axis) => [axis, between(trace[axis])])) }
}
