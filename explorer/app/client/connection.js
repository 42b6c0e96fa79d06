// The address holds the state, so the cure for a dropped connection is a reload.

const RETRY_MS = 1500

export function watchConnection(bokehDocument, channel, say) {
  // A static file: asking for the page itself would start a session each time.
  const probe = document.querySelector("script[src*='bokeh']")?.src ?? location.href
  async function reloadWhenBack() {
    const response = await fetch(probe, { method: "HEAD", cache: "no-store" }).catch(() => null)
    if (response?.ok) location.reload()
    else setTimeout(reloadWhenBack, RETRY_MS)
  }
  bokehDocument.on_event("connection_lost", () => {
    if (channel.isClosed) return
    channel.isClosed = true
    say("The connection is lost. Your work is in the address; reconnecting…", true)
    setTimeout(reloadWhenBack, RETRY_MS)
  })
}
