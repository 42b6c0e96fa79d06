// The service worker, which opens the page when there is no network.
//
// It only reads the cache. client/store.js fills that, and keeps a page only with all of its parts.
// The network is asked first, so a rebuilt site replaces the old one at the next visit.

const PATIENCE_MS = 4000

const folder = new URL(".", location).href
const KEPT_AS = { "": folder, "index.html": folder, "manifest.json": "manifest.json", "icon.png": "icon.png" }

async function freshOrKept(address, key) {
  const kept = await caches.match(key, { cacheName: `quatroots ${folder}` })
  const fresh = fetch(address, { cache: "no-cache", redirect: "manual" })
  if (!kept) return fresh
  const tooLate = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))
  const response = await Promise.race([fresh, tooLate]).catch(() => null)
  return response && response.status < 500 ? response : kept
}

addEventListener("install", () => self.skipWaiting())

addEventListener("fetch", (event) => {
  // Without the link's fields, which the host does not need and might find too long.
  const [address] = event.request.url.split(/[?#]/)
  const name = address.startsWith(folder) && address.slice(folder.length)
  // A page's own request for itself is to learn what the host has now.
  const isCheck = KEPT_AS[name] === folder && event.request.mode !== "navigate"
  if (Object.hasOwn(KEPT_AS, name) && !isCheck) event.respondWith(freshOrKept(address, KEPT_AS[name]))
})
