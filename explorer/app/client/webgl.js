// What this browser's WebGL can do.

let found

export function webGL() {
  if (!found) {
    const context = document.createElement("canvas").getContext("webgl")
    const names = context?.getExtension("WEBGL_debug_renderer_info")
    const renderer = names ? context.getParameter(names.UNMASKED_RENDERER_WEBGL) : ""
    found = { exists: Boolean(context), isSoftware: /swiftshader|llvmpipe|software|basic render/i.test(renderer) }
    context?.getExtension("WEBGL_lose_context")?.loseContext()
  }
  return found
}
