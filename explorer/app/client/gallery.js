// Brings a newly opened entry into the gallery's sight. Only the grid scrolls, never the page.

export function followEntry(root) {
  const grid = root.querySelector("#entries")
  const tile = grid?.querySelector("[aria-current]")
  if (!grid || grid.followed === tile?.dataset.value) return
  grid.followed = tile?.dataset.value
  if (!tile) return
  const [outer, inner] = [grid, tile].map((element) => element.getBoundingClientRect())
  const top = outer.top + grid.querySelector("h3").offsetHeight
  // A tile that was pressed stays under the pointer, even if it is partly hidden.
  if (tile.matches(":focus") && inner.bottom > top && inner.top < outer.bottom) return
  grid.scrollTop += Math.min(inner.top - top, Math.max(inner.bottom - outer.bottom, 0))
}
