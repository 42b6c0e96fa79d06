// Without a graphics card, most of a browser test's time would go into the 3D scene.

// It is drawn with a quarter of its usual pixels.
{
  let plotly
  Object.defineProperty(window, "Plotly", {
    get: () => plotly,
    set: (loaded) => {
      plotly = loaded
      if (!window.keepsPixels) plotly.setPlotConfig({ plotGlPixelRatio: 1 })
    },
  })
}

// It asks for sixty frames a second even while nothing moves. Here a function that keeps asking gets
// ten, and any other request or a press gets a frame at once.
{
  const IDLE_MS = 100
  const [frame, waiting, seen] = [requestAnimationFrame, new Map(), new WeakSet()]
  let [lastId, timer, isAsked, hasIdleFrames] = [0, null, false, true]

  const run = (now) => {
    clearTimeout(timer)
    ;[timer, isAsked] = [null, false]
    for (const [id, then] of [...waiting]) if (waiting.delete(id)) then(now)
  }
  const ask = () => {
    if (!isAsked) frame(run)
    isAsked = true
  }

  window.requestAnimationFrame = (then) => {
    waiting.set(++lastId, then)
    if (!seen.has(then)) ask()
    else if (hasIdleFrames) timer ??= setTimeout(ask, IDLE_MS)
    seen.add(then)
    return lastId
  }
  window.cancelAnimationFrame = (id) => waiting.delete(id)
  window.idleFrames = (areWanted) => {
    hasIdleFrames = areWanted
    ask()
  }
  addEventListener("pointerdown", () => run(performance.now()), { capture: true })
}
