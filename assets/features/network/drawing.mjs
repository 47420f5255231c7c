// The drawing of a network, as components/graphs/network.py makes it: its nodes' sizes, and what lies over it.

import { one } from "../../core/dom.mjs";
import { onRedrawn, PLOT_AREA, plotOf } from "../../core/plotly.mjs";
import { cardOf } from "../../graphs/cards.mjs";

/** @import { Figure, Trace } from "../../core/protocol.mjs" */
/** @import { Drawings } from "../../graphs/drawings.mjs" */
/** @import { Area } from "../../graphs/outlines.mjs" */

export const GRAPH = "network-graph";
const SMALLEST_NODE = 3;
const SMALLEST_WITH_TEXT = 24;

/** @param {Area} area The drawing is square. */
const sideOf = ({ width, height }) => Math.round(Math.min(width, height));

/** Markers have sizes in pixels, and should grow with the drawing. */
export const NODE_SIZES = {
  /** @param {Figure} figure @param {Area} area */
  isNeeded: ({ layout }, area) => layout.meta?.network && layout.meta.network.side !== sideOf(area),
  /** @param {Figure} figure @param {Area} area @returns {Figure} */
  place({ data, layout }, area) {
    if (!layout.meta?.network) return { data, layout };
    const network = { ...layout.meta.network, side: sideOf(area) };
    const size = Math.max(network.nodeShare * network.side, SMALLEST_NODE);
    return { data: data.map((trace) => sized(trace, size)), layout: { ...layout, meta: { ...layout.meta, network } } };
  },
};

/** @param {Trace} trace @param {number} size @returns {Trace} */
function sized(trace, size) {
  if (!trace.marker) return trace;
  const hasText = trace.meta.kind === "nodes" && trace.text;
  const marker = { ...trace.marker, size: trace.meta.kind === "chosen" ? 1.2 * size + 3 : size };
  if (!hasText) return { ...trace, marker };
  const textfont = { ...trace.textfont, size: 0.31 * size };
  return { ...trace, marker, textfont, mode: size < SMALLEST_WITH_TEXT ? "markers" : "markers+text" };
}

/**
 * The nodes as they are drawn now, with x and y as shares of the drawing, from its top left corner.
 * Nothing while the card has only words.
 */
export function drawnNodes() {
  const plot = plotOf(GRAPH);
  const trace = plot?.data.find(({ meta }) => meta.kind === "nodes");
  if (!plot || !trace) return null;
  const [[left, right], [bottom, top]] = [plot.layout.xaxis.range, plot.layout.yaxis.range];
  return {
    x: trace.x.map((x) => (x - left) / (right - left)),
    y: trace.y.map((y) => (top - y) / (top - bottom)),
    /** @type {number} */
    size: trace.marker.size,
    /** @type {string[]} */
    labels: trace.hovertext,
    /** @type {number} The width of a lattice's cell as a share of the drawing, or 0. */
    cell: plot.layout.meta.network.cell / (right - left),
    /** @param {number} x @param {number} y The other way round: from shares to the figure's own units. */
    placeAt: (x, y) => [left + x * (right - left), top - y * (top - bottom)],
  };
}

/**
 * Keeps an element exactly over the drawing.
 * @param {HTMLElement} layer
 * @param {Drawings} drawings
 * @param {() => void} redraw Called whenever the drawing has changed.
 */
export function layOver(layer, drawings, redraw) {
  layer.classList.add("over-network");
  one(".plot", cardOf(GRAPH)).after(layer);

  function follow() {
    const area = plotOf(GRAPH)?.querySelector(PLOT_AREA)?.getBoundingClientRect();
    if (!area) return;
    const { left, top } = cardOf(GRAPH).getBoundingClientRect();
    const [x, y] = [area.left - left - cardOf(GRAPH).clientLeft, area.top - top - cardOf(GRAPH).clientTop];
    Object.assign(layer.style, { left: `${x}px`, top: `${y}px`, width: `${area.width}px`, height: `${area.height}px` });
    redraw();
  }

  /** @type {PlotElement | undefined} */
  let watched;
  drawings.onShown((id) => {
    const plot = id === GRAPH && plotOf(GRAPH);
    if (!plot) return;
    // Measuring in each frame of a drag would slow it.
    if (plot !== watched) onRedrawn(plot, () => cardOf(GRAPH).matches(".following") || follow());
    watched = plot;
    follow();
  });
  // The words above the drawing may take another line.
  new ResizeObserver(follow).observe(cardOf(GRAPH));
}
