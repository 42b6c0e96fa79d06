// The site's large parts: fetched with progress, tried again, and kept for use offline.
import { dataInText, persist } from "explorer/arrival"

const SILENCE_MS = 30_000
const GZIP = "31,139"
const FOR_A_HOME_SCREEN = ["manifest.json", "icon.png"]

const folder = new URL(".", location).href

export class Store {
  #received = {}
  // There is none on plain http, and some frames and private windows deny it.
  #cache = (async () => caches.open(`quatroots ${folder}`))().catch(() => null)

  constructor(parts) {
    this.parts = parts
  }

  // Resolves to these parts as blobs, by name. `onProgress` gets the bytes so far, and in all.
  async get(names, onProgress = () => {}) {
    const sum = (bytesOf) => names.reduce((total, name) => total + bytesOf(name), 0)
    const report = () => onProgress(sum((x) => this.#received[x] ?? 0), sum((x) => this.parts[x].bytes))
    const one = async (name) => {
      const part = this.parts[name]
      const onBytes = (bytes) => {
        this.#received[name] = Math.min(bytes, part.bytes)
        report()
      }
      const download = (failures) => this.#download(part, failures > 0, onBytes)
      const complaint = (error) => `Part of the page did not arrive (${part.name}: ${error.message}).`
      const blob = (await this.#kept(part)) ?? (await persist(download, complaint))
      onBytes(part.bytes)
      return [name, blob]
    }
    return Object.fromEntries(await Promise.all(names.map(one)))
  }

  // Call this once every part has been fetched. The page is stored last and older parts are dropped
  // after it, so whichever page the cache holds, it holds all its parts too.
  async keepForOffline() {
    const cache = await this.#cache
    if (!cache || !navigator.serviceWorker) return
    await navigator.serviceWorker.register("offline.js")
    const names = Object.values(this.parts).map((part) => part.name)
    const page = await this.#pageIfOurs()
    if (!page || !(await Promise.all(names.map((name) => cache.match(name)))).every(Boolean)) return
    await cache.addAll(FOR_A_HOME_SCREEN)
    await cache.put(folder, new Response(page, { headers: { "Content-Type": "text/html; charset=utf-8" } }))
    const wanted = ["", ...names, ...FOR_A_HOME_SCREEN].map((name) => folder + name)
    for (const request of await cache.keys()) if (!wanted.includes(request.url)) await cache.delete(request)
  }

  // The host's page, or null if the site has been rebuilt since this one was made.
  async #pageIfOurs() {
    const page = await (await fetch(location.pathname, { cache: "no-cache" })).text()
    return JSON.stringify(dataInText(page).parts) === JSON.stringify(this.parts) ? page : null
  }

  async #kept(part) {
    try {
      return await unpacked(await (await (await this.#cache).match(part.name)).blob(), part)
    } catch {
      return null
    }
  }

  async #download(part, hasFailed, onBytes) {
    let received
    try {
      received = await fetchWithProgress(part.name, hasFailed, onBytes)
    } catch (error) {
      // A page that the browser had kept can name parts that a rebuilt site no longer has.
      if (error.status === 404 && !(await this.#pageIfOurs().catch(() => true))) location.reload()
      throw error
    }
    const blob = await unpacked(received, part)
    // If the storage is full, the site still runs, only not offline.
    await (await this.#cache)?.put(part.name, new Response(received)).catch(() => {})
    return blob
  }
}

// After a failure the browser's own cache is passed over, since it may hold what was wrong.
async function fetchWithProgress(name, hasFailed, onBytes) {
  const stop = new AbortController()
  let silence
  const expectMore = () => {
    clearTimeout(silence)
    silence = setTimeout(() => stop.abort(), SILENCE_MS)
  }
  try {
    expectMore()
    const response = await fetch(name, { signal: stop.signal, cache: hasFailed ? "reload" : "default" })
    if (!response.ok) throw Object.assign(new Error(`the host answered ${response.status}`), { status: response.status })
    const [reader, chunks] = [response.body.getReader(), []]
    let bytes = 0
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value)
      bytes += read.value.length
      onBytes(bytes)
      expectMore()
    }
    return new Blob(chunks)
  } catch (error) {
    throw error.status ? error : new Error("the connection failed")
  } finally {
    clearTimeout(silence)
  }
}

// gzip has a checksum, so this fails on a spoilt file. A few hosts have the browser unpack it.
async function unpacked(blob, part) {
  const isPacked = new Uint8Array(await blob.slice(0, 2).arrayBuffer()).join() === GZIP
  const stream = isPacked ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob
  const content = await new Response(stream).arrayBuffer().catch(() => null)
  if (content?.byteLength !== part.unpacked) throw new Error("it is not the right file")
  return new Blob([content], { type: "text/javascript" })
}
