// Any graph as a table of what it shows.

import { onAction, one, setAttributes } from "../core/dom.mjs";
import { cardOf, isTable } from "./cards.mjs";
import { plain } from "./labels.mjs";

/** @import { Figure, Trace } from "../core/protocol.mjs" */
/** @typedef {{ x: boolean, value: boolean }} Powers Which numbers are powers of ten. */

const MOST_ROWS = 260;
const MAP_COLUMNS = 11;

/** @param {{ drawings: import("./drawings.mjs").Drawings }} parts */
export function offerTables({ drawings }) {
  /** @param {string} id @param {Figure} [preview] */
  function fill(id, preview) {
    const holder = one(".table", cardOf(id));
    if (holder.hidden) return;
    const table = tableOf(preview ?? drawings.figure(id));
    holder.replaceChildren(table ?? one(".summary", cardOf(id)).textContent ?? "");
    setAttributes(holder, { tabindex: "0", role: "region", "aria-label": table?.caption?.textContent ?? "Table" });
  }

  onAction("table", async (button) => {
    const { id } = await drawings.drawingBeside(button);
    const holder = one(".table", cardOf(id));
    holder.hidden = !holder.hidden;
    button.setAttribute("aria-expanded", `${!holder.hidden}`);
    fill(id);
    if (!holder.hidden) holder.scrollIntoView({ block: "nearest" });
  });
  drawings.onDrawn(fill);
  drawings.onPreview(({ id, figure }) => isTable(id) && fill(id, figure));
}

/** @param {Figure} figure */
export function tableOf({ data, layout }) {
  const traces = data.filter(({ meta, visible }) => meta.kind !== "chosen" && visible !== false);
  if (!traces.length) return null;
  const isMap = traces[0].type === "heatmap";
  const [across, up] = [layout.xaxis, layout.yaxis].map(({ title }) => plain(title?.text ?? ""));
  /** @type {Powers} */
  const powers = {
    x: layout.meta.columns[0].startsWith("log10_"),
    value: layout.meta.columns.at(-1).startsWith("log10_"),
  };
  /** @type {string[][]} A diagram brings its own. */
  const rows =
    layout.meta.table ?? (isMap ? mapRows(traces[0], `${up} \\ ${across}`, powers) : curveRows(traces, across, powers));
  const table = document.createElement("table");
  table.createCaption().textContent =
    layout.meta.caption ?? (isMap ? traces[0].name : up || "The numbers behind the diagram");
  rows.forEach((texts, row) => {
    const line = table.insertRow();
    texts.forEach((text, column) => {
      const cell = line.appendChild(document.createElement(row && column ? "td" : "th"));
      if (!row || !column) cell.scope = row ? "row" : "col";
      cell.textContent = plain(text);
    });
  });
  return table;
}

/** @param {Trace} map @param {string} corner @param {Powers} powers @returns {string[][]} */
function mapRows({ x, y, z }, corner, powers) {
  const columns = sample(x.length, MAP_COLUMNS);
  const rows = sample(y.length, MAP_COLUMNS).reverse();
  return [
    [corner, ...columns.map((column) => cellText(x[column], powers.x))],
    ...rows.map((row) => [cellText(y[row]), ...columns.map((column) => cellText(z[row][column], powers.value))]),
  ];
}

/** @param {Trace[]} traces @param {string} xTitle @param {Powers} powers @returns {string[][]} */
function curveRows(traces, xTitle, powers) {
  const columns = traces.map(
    ({ x, y, text }) => new Map(x.map((at, i) => [at, text?.[i] || cellText(y[i], powers.value)])),
  );
  const places = [...new Set(traces.flatMap(({ x }) => x))].sort((a, b) => a - b);
  const rows = sample(places.length, MOST_ROWS).map((i) => places[i]);
  return [
    [xTitle, ...traces.map(({ name, meta }) => meta.heading ?? name)],
    ...rows.map((at) => [cellText(at, powers.x), ...columns.map((column) => column.get(at) ?? "–")]),
  ];
}

/**
 * @param {number | null | undefined} value
 * @param {boolean} [isPower] Whether it is the logarithm of the number to show.
 */
function cellText(value, isPower = false) {
  if (value === null || value === undefined) return "–";
  if (!isPower) return String(Number(value.toPrecision(6)));
  if (Math.abs(value) < 300) return String(Number((10 ** value).toPrecision(4))).replace("e+", "e");
  if (Math.abs(value) > 1e11) return `10^(${value.toPrecision(6)})`;
  return `${(10 ** (value - Math.floor(value))).toFixed(3)}e${Math.floor(value)}`;
}

/**
 * At most `most` evenly spaced indices, with both ends.
 * @param {number} length
 * @param {number} most
 */
function sample(length, most) {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, i) => Math.round((i * (length - 1)) / (count - 1 || 1)));
}
