// The browser's end of the Panel component, which hosts the screen in a notebook and on a server.
import { tex2svgOfBokeh } from "explorer/bokeh_mathjax"
import { mount } from "explorer/screen"

export function render({ model, view, el }) {
  // JupyterLab sees only the outermost shadow host, and would take typing for its own shortcuts.
  for (let outer = view.el; outer; outer = outer.getRootNode().host) outer.dataset.lmSuppressShortcuts = true

  // A notebook has its libraries already.
  const notebook = {
    ownsPage: false,
    send: (message) => model.send_msg(message),
    onShown: () => {},
    loadPlotly: async () => {},
    loadMathJax: tex2svgOfBokeh,
    plotlyText: async () => "",
  }
  const screen = model.owns_page ? window.mountOnServer(notebook, (host) => mount(el, host)) : mount(el, notebook)
  model.on("msg:custom", (text) => screen.receive(JSON.parse(text)))
}
