// What a click on a plot means. Roots are found by their place on screen, so that one behind a
// translucent surface can be chosen too.

const ROOT_RADIUS = 20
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
  const nearest = hits.filter(({ distance }) => distance < Math.min(ROOT_RADIUS, hits[0].distance + 2))
  return [...new Set(nearest.map(({ root }) => root))].join(" ")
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
  const layout = plot._fullLayout
  if (!trace.scene) {
    const box = plot.getBoundingClientRect()
    const [xaxis, yaxis] = [trace.xaxis, trace.yaxis].map((id) => layout[id.replace(/^./, "$&axis")])
    return [box.left + xaxis._offset + xaxis.d2p(trace.x[n]), box.top + yaxis._offset + yaxis.d2p(trace.y[n])]
  }
  const { glplot, dataScale, container } = layout[trace.scene]._scene
  const { model, view, projection } = glplot.cameraParams
  const place = [..."xyz"].map((axis, index) => trace[axis][n] * dataScale[index])
  const [x, y, , w] = [model, view, projection].reduce(transform, [...place, 1])
  const box = container.getBoundingClientRect()
  return [box.left + (box.width * (1 + x / w)) / 2, box.top + (box.height * (1 - y / w)) / 2]
}

function transform(vector, matrix) {
  return [0, 1, 2, 3].map((row) => vector.reduce((sum, x, column) => sum + x * matrix[4 * column + row], 0))
}
