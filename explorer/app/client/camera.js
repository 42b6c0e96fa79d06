// Cameras as data: copied, spelled for a link, and turned by the keyboard.

const PARTS = ["eye", "center", "up"]
const TURN = Math.PI / 18
const KEYS = {
  ArrowLeft: [TURN, 0, 1],
  ArrowRight: [-TURN, 0, 1],
  ArrowUp: [0, -TURN, 1],
  ArrowDown: [0, TURN, 1],
  "+": [0, 0, 0.9],
  "-": [0, 0, 1 / 0.9],
}

export function copyCamera(camera) {
  return Object.fromEntries(PARTS.map((part) => [part, { ...camera[part] }]))
}

// Nine numbers for each scene, with ";" between scenes.
export function spellCameras({ scene, scene2 }) {
  const spell = (camera) =>
    camera ? PARTS.flatMap((part) => [..."xyz"].map((axis) => +camera[part][axis].toFixed(3))) : ""
  return spell(scene) + (scene2 ? `;${spell(scene2)}` : "")
}

export function turnCamera(camera, key) {
  if (!camera || !KEYS[key]) return null
  const [around, up, zoom] = KEYS[key]
  const { center } = camera
  const [x, y, z] = [..."xyz"].map((axis) => camera.eye[axis] - center[axis])
  const distance = zoom * Math.hypot(x, y, z)
  const bearing = Math.atan2(y, x) + around
  const height = Math.max(-1.5, Math.min(1.5, Math.atan2(z, Math.hypot(x, y)) + up))
  const ring = distance * Math.cos(height)
  const eye = {
    x: center.x + ring * Math.cos(bearing),
    y: center.y + ring * Math.sin(bearing),
    z: center.z + distance * Math.sin(height),
  }
  return { ...camera, eye }
}
