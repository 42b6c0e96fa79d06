// The MathJax that comes with Bokeh, once both scripts have loaded. Panel's KaTeX drops radical signs.

export async function tex2svgOfBokeh() {
  const provider = Bokeh.require("models/text/providers").default_provider
  if (provider.status !== "loaded") await provider.fetch()
  return provider.MathJax?.tex2svg
}
