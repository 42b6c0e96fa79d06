// A finger on a slider may mean to scroll the page, and browsers move the slider before they know.
// So its value is held back until the finger goes sideways or is lifted, and is dropped on a scroll.

const SLOP_PIXELS = 8

// Returns a function that says whether a slider's present value is being held back.
export function guardSliders(root, submit) {
  let touch = null
  const on = (type, listener) => root.addEventListener(type, listener, { capture: true, passive: true })

  function end(isLifted) {
    if (!touch) return
    const { slider, before, way } = touch
    touch = null
    slider.isBeingEdited = false
    if (way === "scroll" || !(way || isLifted)) slider.value = slider.defaultValue
    else if (slider.value !== before) submit(slider)
  }

  on("touchstart", ({ target, targetTouches: [finger] }) => {
    end(false)
    if (target.type !== "range") return
    touch = { slider: target, finger, before: target.value, way: "" }
    target.isBeingEdited = true
  })

  on("touchmove", ({ target, targetTouches: [finger] }) => {
    if (touch?.slider !== target || touch.way) return
    const [across, down] = ["screenX", "screenY"].map((axis) => Math.abs(finger[axis] - touch.finger[axis]))
    if (Math.max(across, down) < SLOP_PIXELS) return
    touch.way = across > down ? "slide" : "scroll"
    if (touch.way === "scroll") touch.slider.value = touch.before
    else touch.slider.isBeingEdited = false
  })

  on("touchend", () => end(true))
  on("touchcancel", () => end(false))

  return (slider) => touch?.slider === slider && touch.way !== "slide"
}
