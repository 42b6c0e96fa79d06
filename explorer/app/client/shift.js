// Moves the traces of a flat plot in place, which spares a drag most of the work of Plotly.react.

const MOVABLE = ["x", "y", "text"]

// What a patch has not changed is still the same object, so identity is enough to compare by.
const changedKeys = (old, now) => Object.keys({ ...old, ...now }).filter((key) => old[key] !== now[key])

// Returns false, having done nothing, if more than places and texts differ between the figures.
export function shift(element, drawn, wanted) {
  const hasMoved = (old, now) =>
    old?.type === "scatter" &&
    now &&
    changedKeys(old, now).every((key) => MOVABLE.includes(key) && old[key]?.length === now[key]?.length)
  const moved = changedKeys(drawn.data, wanted.data)
  if (changedKeys(drawn.layout, wanted.layout).some((key) => key !== "meta")) return false
  if (!moved.every((n) => hasMoved(drawn.data[n], wanted.data[n]))) return false
  for (const n of moved) {
    const { x, y, text } = wanted.data[n]
    const points = element.calcdata[n]
    const { trace } = points[0]
    element.data[n] = wanted.data[n]
    Object.assign(trace, { x, y }, text && { text })
    const number = (value) => (Number.isFinite(value) ? value : undefined)
    points.forEach((point, at) => {
      Object.assign(point, { x: number(x[at]), y: number(y[at]) }, text && { tx: text[at] })
    })
    const subplot = element._fullLayout._plots[trace.xaxis + trace.yaxis]
    // With a transition, even of no length, Plotly leaves the other traces alone.
    trace._module.plot(element, subplot, [points], subplot.plot.select(".scatterlayer"), { duration: 0 })
  }
  return true
}
