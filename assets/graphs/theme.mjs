// Figures come from Python in the light theme, at a laptop's size. This fits them to the mode.

import { asQuestion } from "./hiding.mjs";

/** @import { Mode } from "../core/mode.mjs" */
/** @import { Config, Figure, Trace } from "../core/protocol.mjs" */
/** @typedef {(figure: Figure) => Figure} ApplyTheme */

const PRESENTING = { size: 1.45, width: 1.7 };
const NARROW = { size: 0.82 };
const CLEAR = "rgba(0,0,0,0)";
const DATA = ["x", "y", "z", "text", "width", "table", "hovertext", "customdata"];

/**
 * A deep copy, with colours swapped and with sizes and line widths scaled.
 * @param {any} part
 * @param {Record<string, string>} colors
 * @param {Record<string, number>} scales
 * @param {string} [key]
 * @returns {any}
 */
export function restyled(part, colors, scales, key = "") {
  if (typeof part === "string") return key.endsWith("color") ? (colors[part] ?? part) : part;
  if (typeof part === "number") return part * (scales[key] ?? 1);
  if (part === null || typeof part !== "object") return part;
  if (Array.isArray(part)) return DATA.includes(key) ? part : part.map((item) => restyled(item, colors, scales, key));
  return Object.fromEntries(Object.entries(part).map(([name, item]) => [name, restyled(item, colors, scales, name)]));
}

/**
 * Plotly writes a legend in one colour, so a symbol in a curve's name takes its line's here.
 * @param {Trace[]} traces
 * @returns {Trace[]}
 */
export const withColouredSymbols = (traces) =>
  traces.map((trace) => {
    const { symbol } = trace.meta;
    if (!symbol) return trace;
    return { ...trace, name: trace.name.replace(symbol, `<span style="color:${trace.line.color}">${symbol}</span>`) };
  });

/**
 * @param {{ config: Config, mode: Mode }} parts
 * @returns {ApplyTheme}
 */
export function createTheme({ config, mode }) {
  const family = getComputedStyle(document.body).fontFamily;

  return (figure) => {
    const scales = mode.isNarrow() ? NARROW : mode.isPresenting() ? PRESENTING : {};
    const shown = mode.isHiding() ? asQuestion(figure) : figure;
    const { data, layout } = restyled(shown, mode.isDark() ? config.darkColors : {}, scales);
    layout.font = { ...layout.font, family };
    if (mode.isNarrow() && layout.xaxis?.title) {
      layout.margin = { ...layout.margin, l: 44, r: Math.max(layout.margin?.r - 10 || 0, 8), b: 36 };
      if (layout.legend?.orientation === "h") layout.legend.maxheight = 0.4; // of the plot; pins scroll
    }
    // A finger on the graph should scroll the page, and not zoom.
    const dragmode = mode.isTouch() ? false : "zoom";
    return {
      data: withColouredSymbols(data),
      layout: { ...layout, autosize: true, dragmode, paper_bgcolor: CLEAR, plot_bgcolor: CLEAR },
    };
  };
}
