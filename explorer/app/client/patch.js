// Applies a patch from app/patches.py. What the patch leaves alone keeps its identity.

const ARRAYS = new Map(Object.entries({ "~f8": Float64Array, "~f4": Float32Array, "~u1": Uint8Array, "~u2": Uint16Array }))

export function applyPatch(target, patch) {
  if (Array.isArray(patch)) {
    if (ARRAYS.has(patch[0])) return decodeArray(...patch)
    if (patch[0] === "~items") return byPlace(target, patch)
    return patch.map((item) => applyPatch(undefined, item))
  }
  if (patch === null || typeof patch !== "object") return patch
  const result = target?.constructor === Object ? { ...target } : {}
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete result[key]
    else result[key] = applyPatch(result[key], value)
  }
  return result
}

// After the tag come the new length, and then places with their changes.
function byPlace(old, patch) {
  const items = old.slice(0, patch[1])
  for (let n = 2; n < patch.length; n += 2) items[patch[n]] = applyPatch(items[patch[n]], patch[n + 1])
  return items
}

function decodeArray(type, base64, columns) {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let n = 0; n < text.length; n++) bytes[n] = text.charCodeAt(n)
  const values = new (ARRAYS.get(type))(bytes.buffer)
  if (!columns) return type === "~f8" ? Array.from(values) : values
  return Array.from({ length: values.length / columns }, (_, row) => values.subarray(row * columns, (row + 1) * columns))
}
