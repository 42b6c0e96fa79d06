// Sends the files that a visitor opens, one at a time. Python asks for each after the first.

// One more than any file may have, so that Python can refuse a large one without being sent it all.
const MOST_BYTES = 1_000_001

const inBase64 = (blob) =>
  new Promise((resolve) => {
    const reader = new FileReader()
    reader.onloadend = () => resolve(reader.result?.split(",")[1] ?? "")
    reader.readAsDataURL(blob)
  })

export function listenForFiles(root, channel) {
  let command = ""
  let waiting = []

  async function sendNext() {
    const [file, own] = [waiting.shift(), command]
    if (!file) return
    const content = await inBase64(file.slice(0, MOST_BYTES))
    channel.send(own, `${waiting.length} ${file.name}`, content)
  }

  root.addEventListener("input", ({ target }) => {
    if (!target.dataset.upload) return
    command = target.dataset.upload
    waiting = [...target.files]
    target.value = "" // So that the same file can be opened again once it is mended.
    target.closest("details")?.removeAttribute("open")
    sendNext()
  })

  return { sendNext, stop: () => waiting.splice(0) }
}
