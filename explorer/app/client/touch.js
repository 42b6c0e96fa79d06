// A finger on a slider may mean to scroll the page, and browsers move the slider before they know.
// So its value is held back until the finger goes sideways or is lifted, and is dropped on a scroll.

const SLOP_PIXELS = 8

// Returns a function that says whether a slider's present value is being held back.
export function guardSliders(root, submit) {
  let touch = null
  const on = (type, listener) => root.addEventListener(type, listener, { capture: true, passive: true })

  on("touchstart", ({ target, touches: [finger] }) => {
    touch = target.type === "range" ? { slider: target, finger, before: target.value, way: "" } : null
    if (touch) target.isBeingEdited = true
  })

  on("touchmove", ({ touches: [finger] }) => {
    if (!touch || touch.way) return
    const [across, down] = ["screenX", "screenY"].map((axis) => Math.abs(finger[axis] - touch.finger[axis]))
    if (Math.max(across, down) < SLOP_PIXELS) return
    touch.way = across > down ? "slide" : "scroll"
    if (touch.way === "scroll") touch.slider.value = touch.before
    else touch.slider.isBeingEdited = false
  })

  for (const type of ["touchend", "touchcancel"]) {
    on(type, () => {
      if (!touch) return
      const { slider, before, way } = touch
      touch = null
      slider.isBeingEdited = false
      if (way === "scroll" || (type === "touchcancel" && !way)) slider.value = slider.defaultValue
      else if (slider.value !== before) submit(slider)
    })
  }

  return (slider) => touch?.slider === slider && touch.way !== "slide"
}
