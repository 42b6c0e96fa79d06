// What a click on a plot means. Roots are found by their place on screen, so that one behind a
// translucent surface can be chosen too.

const ROOT_RADIUS = { mouse: 13, touch: 20 }
const LANDING_RADIUS = 8

// The customdata of the roots under the pointer, nearest first and joined by spaces.
export function rootAt(plot, event) {
  const hits = []
  for (const trace of plot._fullData) {
    trace.customdata?.forEach((root, n) => {
      const [x, y] = screenPlace(plot, trace, n)
      hits.push({ root, distance: Math.hypot(x - event.clientX, y - event.clientY) })
    })
  }
  hits.sort((a, b) => a.distance - b.distance)
  const radius = ROOT_RADIUS[event.pointerType] ?? ROOT_RADIUS.touch
  const nearest = hits.filter(({ distance }) => distance < Math.min(radius, hits[0].distance + 2))
  return [...new Set(nearest.map(({ root }) => root))].join(" ")
}

// The number of the scene under the pointer, and the line of sight: the eye and a direction.
export function sightAt(plot, scenes, event) {
  for (const name of scenes) {
    const { glplot, container } = plot._fullLayout[name]._scene
    const box = container.getBoundingClientRect()
    const x = (2 * (event.clientX - box.left)) / box.width - 1
    const y = 1 - (2 * (event.clientY - box.top)) / box.height
    if (Math.abs(x) > 1 || Math.abs(y) > 1) continue
    const { view, projection } = glplot.cameraParams
    const unturned = (vector) => [0, 4, 8].map((at) => vector.reduce((sum, part, n) => sum + part * view[at + n], 0))
    // The axes' ends are half of Plotly's unit from the origin, and one of the server's.
    const eye = unturned([12, 13, 14].map((at) => -2 * view[at]))
    const sight = unturned([x / projection[0], y / projection[5], -1])
    return [name === "scene" ? "0" : "1", [...eye, ...sight].join(" ")]
  }
  return null
}

// "x y tolerance" in the data coordinates of a flat plot.
export function pointAt(plot, event) {
  const { xaxis, yaxis } = plot._fullLayout
  if (!xaxis) return null
  const box = plot.getBoundingClientRect()
  const x = event.clientX - box.left - xaxis._offset
  const y = event.clientY - box.top - yaxis._offset
  if (x < 0 || y < 0 || x > xaxis._length || y > yaxis._length) return null
  const tolerance = Math.abs(xaxis.p2d(LANDING_RADIUS) - xaxis.p2d(0))
  return `${xaxis.p2d(x)} ${yaxis.p2d(y)} ${tolerance}`
}

function screenPlace(plot, trace, n) {
  const { glplot, dataScale, container } = plot._fullLayout[trace.scene]._scene
  const { model, view, projection } = glplot.cameraParams
  const place = [..."xyz"].map((axis, index) => trace[axis][n] * dataScale[index])
  const [x, y, , w] = [model, view, projection].reduce(transform, [...place, 1])
  const box = container.getBoundingClientRect()
  return [box.left + (box.width * (1 + x / w)) / 2, box.top + (box.height * (1 - y / w)) / 2]
}

function transform(vector, matrix) {
  return [0, 1, 2, 3].map((row) => vector.reduce((sum, x, column) => sum + x * matrix[4 * column + row], 0))
}
