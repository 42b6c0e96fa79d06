// Brings a newly opened entry or step into sight in its list. Only the list scrolls, never the page.

export function followEntry(root) {
  const list = root.querySelector("#entries, #steps")
  const tile = list?.querySelector("[aria-current]")
  if (!list || list.followed === tile?.dataset.value) return
  list.followed = tile?.dataset.value
  if (!tile) return
  const [outer, inner] = [list, tile].map((element) => element.getBoundingClientRect())
  const top = outer.top + (list.querySelector("h3")?.offsetHeight ?? 0)
  // A tile that was pressed stays under the pointer, even if it is partly hidden.
  if (tile.matches(":focus") && inner.bottom > top && inner.top < outer.bottom) return
  list.scrollTop += Math.min(inner.top - top, Math.max(inner.bottom - outer.bottom, 0))
}
