// Round things arrive as a profile and a frame. This is `in_full` of scenes/space/lathe.py.

const RIBS = 12
const GAP = [Number.NaN, Number.NaN, Number.NaN]
const made = new WeakMap()

export function inFull(trace) {
  if (!trace.lathe) return trace
  if (!made.has(trace)) {
    const { lathe, ...rest } = trace
    const points = pointsOf(lathe)
    const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(points, (point) => point[axis]))
    made.set(trace, { ...rest, x, y, z })
  }
  return made.get(trace)
}

function pointsOf({ frame: [first, second, along, origin], steps, skin, rings, ribs = [] }) {
  function at([radius, height], turn) {
    if (height === null) return GAP
    const [cos, sin] = [Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)]
    return [0, 1, 2].map((n) => radius * (cos * first[n] + sin * second[n]) + height * along[n] + origin[n])
  }
  const circle = (row) => Array.from({ length: steps + 1 }, (_, step) => at(row, step / steps))
  if (skin) return skin.flatMap(circle)
  const meridians = Array.from({ length: RIBS }, (_, rib) => ribs.map((row) => at(row, rib / RIBS)))
  return [...rings.flatMap((row) => [...circle(row), GAP]), ...meridians.flat()]
}
