// Words stand in boxes of a fixed size, so that nothing shifts as they change. An element with
// data-fit gets smaller type until it fits its parent. What is too long even then scrolls.

const SMALLEST_PIXELS = 11
const HALVINGS = 5

const overflows = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1

// While B moves the type only shrinks, or it would flicker between sizes.
export function fitAll(root, mayGrow) {
  for (const content of root.querySelectorAll("[data-fit]")) {
    const box = content.parentElement
    const resize = (share) => content.style.setProperty("--fit", share)
    if (mayGrow) content.style.removeProperty("--fit")
    if (!box.clientHeight || getComputedStyle(box).overflowY === "visible" || !overflows(box)) continue
    let tooLarge = Number(content.style.getPropertyValue("--fit") || 1)
    let fits = Math.min(SMALLEST_PIXELS / Number.parseFloat(getComputedStyle(box).fontSize), tooLarge)
    for (let n = 0; n < HALVINGS; n++) {
      const middle = (fits + tooLarge) / 2
      resize(middle)
      if (overflows(box)) tooLarge = middle
      else fits = middle
    }
    resize(fits)
    if (overflows(box)) box.tabIndex = 0
  }
}
