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
    made.set(trace, { ...rest, x, y, z, ...(lathe.skin && triangles(lathe)) })
  }
  return made.get(trace)
}

const chunks = (items, size) =>
  Array.from({ length: items.length / size }, (_, n) => items.slice(n * size, (n + 1) * size))

function pointsOf({ frame, segments, sheets, skin, rings, ribs }) {
  const [first, second, along, origin] = chunks(frame, 3)
  function at([radius, height], turn) {
    const [cos, sin] = [Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)]
    return [0, 1, 2].map((n) => radius * (cos * first[n] + sin * second[n]) + height * along[n] + origin[n])
  }
  const circle = (row) => Array.from({ length: segments + 1 }, (_, segment) => at(row, segment / segments))
  if (skin) return chunks(skin, 2).flatMap(circle)
  const meridians = (rows) => Array.from({ length: RIBS }, (_, rib) => rows.map((row) => at(row, rib / RIBS)))
  const profiles = sheets ? chunks(chunks(ribs, 2), ribs.length / 2 / sheets) : []
  return [...chunks(rings, 2).map(circle), ...profiles.flatMap(meridians)].flatMap((curve) => [...curve, GAP])
}

function triangles({ segments, sheets, skin }) {
  const rows = skin.length / 2
  const corners = []
  for (let row = 0; row < rows; row++) {
    const endsSheet = (row + 1) % (rows / sheets) === 0
    for (let segment = 0; segment < segments && !endsSheet; segment++) corners.push(row * (segments + 1) + segment)
  }
  const both = (first, second) => Uint16Array.from([first, second].flatMap((by) => corners.map((n) => n + by)))
  return { i: both(0, 0), j: both(1, segments + 2), k: both(segments + 2, segments + 1) }
}
