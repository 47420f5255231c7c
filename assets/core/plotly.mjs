// The one module that touches Plotly's global, its class names and its private fields.

import { all } from "./dom.mjs";
import { reloadPage } from "./retry.mjs";

/** @import { Figure } from "./protocol.mjs" */

/** The selector of the rectangle between the axes. */
export const PLOT_AREA = ".nsewdrag";

/** @param {string} id Nothing, until Plotly has drawn there. */
export function plotOf(id) {
  const [plot] = /** @type {PlotElement[]} */ (all(`#${id} .js-plotly-plot`));
  return plot?.layout ? plot : undefined;
}

/** @param {PlotElement} plot In pixels by side, once Plotly has fitted them to the labels. */
export const marginsOf = (plot) => plot._fullLayout._size;

/** @param {PlotElement} plot The rectangle between the axes. */
export const areaOf = ({ _fullLayout: { _size } }) => ({ width: _size.w, height: _size.h });

/** @param {PlotElement} plot @param {() => void} listener Also after a zoom, or a change of size. */
export const onRedrawn = (plot, listener) => void plot.on("plotly_afterplot", listener);

/** @param {PlotElement} plot @param {Figure} figure @param {object} [config] Without one, the plot keeps its own. */
export const redraw = (plot, { data, layout }, config) => window.Plotly.react(plot, data, layout, config);

/** @param {Figure} figure @param {object} options Resolves with a data URL. */
export const toImage = (figure, options) => window.Plotly.toImage(figure, options);

/**
 * Draws a picture that answers no pointer, and that takes whatever size the styles give it.
 * @param {HTMLElement} holder
 * @param {Figure} figure With a width and a height.
 */
export function drawScalable(holder, { data, layout }) {
  window.Plotly.newPlot(holder, data, layout, { staticPlot: true });
  for (const layer of all("svg.main-svg", holder))
    layer.setAttribute("viewBox", `0 0 ${layout.width} ${layout.height}`);
}

/** @param {HTMLElement} holder */
export const erase = (holder) => window.Plotly.purge(holder);

/**
 * In place of Plotly's own hiding and showing.
 * @param {PlotElement} plot
 * @param {(clicked: Figure["data"][number], traces: Figure["data"]) => void} listener
 */
export function onLegendClick(plot, listener) {
  plot.on("plotly_legendclick", ({ data, curveNumber }) => {
    listener(data[curveNumber], data);
    return false;
  });
  plot.on("plotly_legenddoubleclick", () => false);
}

/** @param {PlotElement} plot @param {() => void} listener */
export const onDoubleClick = (plot, listener) => void plot.on("plotly_doubleclick", listener);

/** @param {PlotElement} plot @param {(isZoomed: boolean) => void} listener */
export function onZoom(plot, listener) {
  let zoomedDrawing = "";
  plot.on("plotly_relayout", (changes) => {
    if (Object.keys(changes).some((name) => name.includes("range["))) listener(true);
    zoomedDrawing = plot.layout.uirevision;
  });
  plot.on("plotly_react", () => {
    if (plot.layout.uirevision !== zoomedDrawing) listener(false);
  });
}

/**
 * The document has asked for plotly.js already. Finding nothing in `window.Plotly`, dcc.Graph would
 * fetch it again, and give up for good after 30 seconds. It does wait for a promise there.
 */
export function awaitPlotly() {
  const loaded = new Promise((resolve) => {
    addEventListener("load", () => ("react" in window.Plotly ? resolve(null) : reloadPage()));
  });
  if (!window.Plotly) Object.assign(window, { Plotly: loaded });
}
