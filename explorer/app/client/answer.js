// A student's answer is judged only on Check, so its boxes belong to the browser until then. The
// same goes for any other form with data-answer.

export function listenForAnswers(root, channel) {
  let lastBox = null
  const boxesOf = (form) => [...form.querySelectorAll("input")]

  root.addEventListener("focusin", ({ target }) => {
    if (target.matches("[data-answer=try] input")) lastBox = target
  })

  // Enter clicks this button too. A sandboxed frame would get no submit event.
  root.addEventListener("click", (event) => {
    const { form, type } = event.target
    if (type !== "submit" || !form?.dataset.answer) return
    event.preventDefault()
    if (!form.reportValidity()) return
    const texts = boxesOf(form).map((box) => box.value.replaceAll("\t", " "))
    form.sent = texts.join("\t")
    channel.send(form.dataset.answer, texts.length > 1 ? "grid" : "", form.sent)
  })

  // The box keeps the focus, so that a phone's keyboard stays open.
  root.addEventListener("mousedown", (event) => event.target.closest("[data-sign]") && event.preventDefault())

  root.addEventListener("click", ({ target }) => {
    if (!target.dataset.sign) return
    const box = lastBox?.isConnected ? lastBox : boxesOf(target.form)[0]
    box.setRangeText(target.dataset.sign, box.selectionStart, box.selectionEnd, "end")
    box.focus()
  })

  // Empties the boxes after a right answer, unless the student has begun the next.
  return () => {
    const form = root.querySelector("[data-answer=try]")
    if (form && form.sent === boxesOf(form).map((box) => box.value).join("\t")) form.reset()
  }
}
