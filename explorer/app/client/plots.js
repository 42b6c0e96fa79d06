// Permanent Plotly plots, one for each name: every new 3D plot would take a WebGL context.
import { copyCamera, spellCameras, turnCamera } from "explorer/camera"
import { Handles } from "explorer/handles"
import { inFull } from "explorer/lathe"
import { pointAt, rootAt, sightAt } from "explorer/picking"
import { shift } from "explorer/shift"
import { webGL } from "explorer/webgl"
import { Zoom } from "explorer/zoom"

const NO_WEBGL =
  "This browser has no WebGL, so the 3D scene cannot be drawn. The list shows every root."
const CLICK_SLOP = 5
const SHARPEN_MS = 400
const COARSE_RATIO = 0.7

const sceneNames = (layout) => Object.keys(layout ?? {}).filter((key) => /^scene\d?$/.test(key))

export class Plots {
  #plots = new Map()
  #reported = ""

  constructor(channel) {
    this.channel = channel
  }

  get(name) {
    if (!this.#plots.has(name)) this.#plots.set(name, new Plot(name, this.channel, () => this.#reportFrames()))
    return this.#plots.get(name)
  }

  async update(figures, isMoving) {
    // Scenes go first, so that the graphics process draws them while the flat plots are worked out.
    const is3D = ([, figure]) => sceneNames(figure.layout).length
    for (const [name, figure] of Object.entries(figures).sort((a, b) => is3D(b) - is3D(a))) {
      const plot = this.get(name)
      if (figure === plot.figure) continue
      plot.figure = figure
      plot.overlay = null
      await plot.draw(isMoving)
    }
  }

  resetViews() {
    for (const plot of this.#plots.values()) plot.setCameras({})
  }

  forgetReport() {
    this.#reported = ""
  }

  // Figures are laid out for their frames, so the server has to know of any other size.
  #reportFrames() {
    const shown = [...this.#plots].filter(([, plot]) => plot.size.every(Boolean))
    const report = [shown.map(([name]) => name).join(), shown.map(([, plot]) => plot.size).join()]
    if (report.join() === this.#reported) return false
    this.#reported = report.join()
    this.channel.send("frames", ...report)
    return true
  }
}

class Plot {
  figure = null
  // While something moves over the figure, this turns its traces into those to draw.
  overlay = null
  #cameras = {}
  #givenCameras = null
  #drawnDefaults = {}
  #drawnSize = ""
  #drawnFigure = null
  #sharpening = null
  #sharpRatio = null
  #pressedAt = 0

  constructor(name, channel, reportFrames) {
    this.reportFrames = reportFrames
    this.element = document.createElement("div")
    this.element.className = "plot"
    this.element.dataset.name = name
    new ResizeObserver(() => this.size.join() !== this.#drawnSize && this.draw()).observe(this.element)
    this.handles = new Handles(this.element, channel)
    this.zoom = new Zoom(this.element, this.handles.layer, channel)
    this.#listenForClicks(name, channel)
    this.element.addEventListener("keydown", (event) => {
      const scenes = sceneNames(this.figure?.layout)
      const turned = scenes.map((scene) => [scene, turnCamera(this.#liveCamera(scene), event.key)])
      if (!turned[0]?.[1]) return
      event.preventDefault()
      this.setCameras(Object.fromEntries(turned))
    })
  }

  // The cameras that the visitor has moved; the others follow the figure's default.
  cameras() {
    if (this.#givenCameras) return this.#givenCameras
    for (const scene of sceneNames(this.element._fullLayout)) {
      const live = this.#liveCamera(scene)
      if (live && spellCameras({ scene: live }) !== this.#drawnDefaults[scene]) this.#cameras[scene] = live
    }
    return this.#cameras
  }

  spelledCameras() {
    return spellCameras(this.cameras())
  }

  setCameras(cameras) {
    this.#givenCameras = cameras
    return this.draw()
  }

  async draw(isMoving = false) {
    const { element, figure } = this
    if (!figure || !element.clientWidth || !element.clientHeight) return
    const scenes = sceneNames(figure.layout)
    if (scenes.length && !webGL().exists) {
      Plotly.purge(element)
      element.innerHTML = `<p class="no-webgl" role="note">${NO_WEBGL}</p>`
      return
    }
    element.querySelector(".no-webgl")?.remove()
    const { meta } = figure.layout
    if (meta?.frame && meta.frame.join() !== this.size.join() && this.reportFrames() && !element._fullLayout) return
    element.tabIndex = scenes.length || meta?.handles ? 0 : -1
    const drawn = this.#drawnFigure
    this.#drawnFigure = figure
    if (meta?.handles && drawn && this.#drawnSize === this.size.join() && shift(element, drawn, figure)) {
      return this.handles.update(meta)
    }
    // uirevision loses the camera when an update arrives mid-drag, so read it from the scene.
    const isOfAnother = drawn && drawn.layout.meta?.subject !== meta?.subject
    this.#cameras = this.#givenCameras ?? (isOfAnother ? {} : this.cameras())
    this.#givenCameras = null
    this.#drawnSize = this.size.join()
    const layout = structuredClone(figure.layout)
    Object.assign(layout, { width: element.clientWidth, height: element.clientHeight })
    for (const scene of scenes) {
      const { camera } = layout[scene]
      this.#drawnDefaults[scene] = spellCameras({ scene: camera })
      layout[scene].camera = copyCamera(this.#cameras[scene] ?? camera)
    }
    const traces = Object.values(figure.data ?? {}).map(inFull)
    if (isMoving) this.#coarsen()
    await Plotly.react(element, this.overlay?.(traces) ?? traces, layout, {
      displayModeBar: false,
      doubleClick: false,
      showTips: false,
    })
    if (meta?.handles) this.handles.update(meta)
    // Each redraw would set the turntable mode anew, which locks the camera for half a second.
    for (const scene of this.#liveScenes) {
      scene.updateFx = () => {}
      scene.glplot?.gl.flush()
    }
    if (isMoving) this.#sharpenLater()
  }

  // Without a graphics card, an eighth of the pixels keep up with a drag. They return at rest.
  #coarsen() {
    if (webGL().isSoftware) this.#setPixelRatio(COARSE_RATIO)
  }

  #sharpenLater() {
    clearTimeout(this.#sharpening)
    this.#sharpening = setTimeout(() => this.#setPixelRatio(null), SHARPEN_MS)
  }

  // With null, the ratio that Plotly had chosen.
  #setPixelRatio(ratio) {
    for (const { glplot } of this.#liveScenes.filter((scene) => scene.glplot)) {
      this.#sharpRatio ??= glplot.pixelRatio
      glplot.pixelRatio = ratio ?? this.#sharpRatio
    }
  }

  get #liveScenes() {
    const layout = this.element._fullLayout
    return sceneNames(layout).map((scene) => layout[scene]._scene)
  }

  get size() {
    return [this.element.clientWidth, this.element.clientHeight]
  }

  #liveCamera(scene) {
    const live = this.element._fullLayout?.[scene]?._scene
    return live?.glplot ? copyCamera(live.getCamera()) : null
  }

  // Plotly's own 3D click fires on mouse-down, so the start of a rotation would choose a root.
  #listenForClicks(name, channel) {
    const release = (down) => (up) => {
      const moved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY)
      if (moved > CLICK_SLOP || down.timeStamp !== this.#pressedAt || !this.element._fullLayout) return
      const { click, aim } = this.element.parentElement.dataset
      const hit = click && (aim === "root" ? rootAt : pointAt)(this.element, up)
      const sight = aim === "root" && sightAt(this.element, sceneNames(this.element._fullLayout), up)
      if (hit) channel.send(click, name, hit)
      else if (sight) channel.send("aim", ...sight)
    }
    const press = (down) => {
      this.#pressedAt = down.timeStamp
      if (down.button === 0) window.addEventListener("pointerup", release(down), { once: true })
    }
    this.element.addEventListener("pointerdown", press, { capture: true })
  }
}
