// Applies a JSON merge patch (RFC 7386). What the patch leaves alone keeps its identity.

const ARRAYS = { f8: Float64Array, f4: Float32Array, u1: Uint8Array, u2: Uint16Array }

export function applyPatch(target, patch) {
  if (Array.isArray(patch)) {
    if (patch[0] === "~array") return decodeArray(...patch.slice(1))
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

function decodeArray(type, shape, base64) {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let n = 0; n < text.length; n++) bytes[n] = text.charCodeAt(n)
  const values = new ARRAYS[type](bytes.buffer)
  if (shape.length === 1) return values
  const [rows, columns] = shape
  return Array.from({ length: rows }, (_, row) => values.subarray(row * columns, (row + 1) * columns))
}
