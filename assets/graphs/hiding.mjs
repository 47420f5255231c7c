// Hide curve. styles/hiding.css hides what is drawn; this takes out what else would tell the answer.

/** @import { Figure, Trace } from "../core/protocol.mjs" */

/** An axis of one of these is fitted to the results, so its numbers give them away. */
const FITTED_COLUMN = /^log10_|^chance_over_drift$/;
const NODE_SIZE = 30;

/** @param {Figure} figure @returns {Figure} */
export function asQuestion({ data, layout }) {
  const [xaxis, yaxis] = [layout.xaxis, layout.yaxis].map((axis, at) => {
    const isFitted = !axis?.range || FITTED_COLUMN.test(layout.meta?.columns[at] ?? "");
    return isFitted ? { ...axis, showticklabels: false, showgrid: false, zeroline: false, ticks: "" } : axis;
  });
  const question = { ...layout, xaxis, yaxis };
  // A legend of many strategies lists those that do best.
  if (data.some(({ meta, showlegend }) => meta.kind === "share" && !showlegend)) {
    Object.assign(question, { showlegend: false });
  }
  if (layout.meta?.network) return { data: data.map(uncoloured), layout: question };
  if (layout.meta?.isTriangle) {
    return { data: data.filter(({ meta }) => ["guide", "chosen"].includes(meta.kind)), layout: question };
  }
  const nodes = data.find(({ meta }) => meta.kind === "strategies");
  return nodes ? namesAlone(nodes, question) : { data, layout: question };
}

/** @param {Trace} trace Of a network, whose nodes stay to be pointed at. @returns {Trace} */
function uncoloured(trace) {
  if (trace.meta.kind !== "nodes") return trace;
  const marker = { ...trace.marker, color: trace.marker.line.color, showscale: false };
  const hovertext = trace.hovertext.map((/** @type {string} */ text) => text.split("<br>")[0]);
  return { ...trace, mode: "markers", text: undefined, marker, hovertext };
}

/** @param {Trace} nodes A node's size is its share. @param {Figure["layout"]} layout @returns {Figure} */
function namesAlone(nodes, layout) {
  const meta = { ...layout.meta, nodes: { ...layout.meta.nodes, shares: [] } };
  const marker = { ...nodes.marker, size: NODE_SIZE };
  return { data: [{ ...nodes, text: meta.nodes.names, marker }], layout: { ...layout, meta } };
}
