// Figures as images for a slide, with a title and with the settings in a caption.

import { toImage } from "../core/plotly.mjs";
import { literal, plain } from "./labels.mjs";
import { withNamesOnPaper } from "./names.mjs";
import { LINE_HEIGHT, widthOf, wrapped } from "./text.mjs";
import { restyled, withColouredSymbols } from "./theme.mjs";

/** @import { Figure, Trace } from "../core/protocol.mjs" */

const SCALES = { size: 1.4, width: 1.3 };
const HEIGHT = 720;
const FONT = "Arial, Helvetica, sans-serif";
const MARGIN = { l: 100, r: 40, t: 115, b: 140 };
const CAPTION = { size: 17, family: FONT };
const CAPTION_LINES = 2; // more make the image taller
const TITLE = { size: 26, family: FONT };

/**
 * On the page the curve that the sliders act on is thicker. On paper nothing is chosen.
 * @param {Trace[]} traces
 */
export function forPaper(traces) {
  const width = Math.min(...traces.filter(({ meta }) => meta.symbol).map(({ line }) => line.width));
  return withColouredSymbols(traces).map((trace) =>
    trace.meta.symbol ? { ...trace, line: { ...trace.line, width } } : trace,
  );
}

/**
 * Resolves with a data URL.
 * @param {Figure} figure
 * @param {{ title: string, caption: string, format: string, width: number }} options
 */
export function imageOf(figure, { title, caption, format, width }) {
  /** @type {Figure} */
  const { data, layout } = restyled(figure, {}, SCALES);
  // Long labels push the plot to the right, and the caption goes with it.
  const labels = (layout.yaxis?.ticktext ?? []).map((/** @type {string} */ text) => plain(`${text}`));
  const tickFont = { size: layout.yaxis?.tickfont?.size ?? layout.font.size, family: FONT };
  const left = Math.max(MARGIN.l, ...labels.map((/** @type {string} */ text) => widthOf(text, tickFont) + 60));
  const lines = captionLines(caption, width - left - 2 * MARGIN.r);
  const extra = Math.ceil(Math.max(lines.length - CAPTION_LINES, 0) * LINE_HEIGHT * CAPTION.size);
  const height = HEIGHT + extra;
  const below = { xref: "paper", x: 0, xanchor: "left", yref: "paper", y: 0, yanchor: "top", yshift: -78 };
  const note = { text: lines.join("<br>"), font: CAPTION, align: "left", showarrow: false, ...below };
  const size = TITLE.size * Math.min((width - 2 * MARGIN.r) / widthOf(plain(title), TITLE), 1);
  Object.assign(layout, {
    // With a margin of its own, the title stays above a legend of several rows.
    title: { text: title, x: 0.5, y: 0.97, yref: "container", automargin: true, font: { size } },
    font: { ...layout.font, family: FONT },
    margin: { ...MARGIN, l: left, b: MARGIN.b + extra },
    width,
    height,
    annotations: [...(layout.annotations ?? []), note],
    paper_bgcolor: "white",
    plot_bgcolor: "white",
  });
  // Above the plot, the long names of pins would wrap into the title.
  if (data.some(({ meta }) => meta.kind === "pinned")) {
    Object.assign(layout, { showlegend: true, legend: { font: { size: 15 } } });
    const letters = Math.max(...data.filter(({ meta }) => meta.kind === "pinned").map(({ name }) => name.length));
    layout.margin.r = Math.min(90 + 8 * letters, width / 2); // its room, so that the plot's size is known
  }
  const named = withNamesOnPaper({ data: forPaper(data), layout });
  return toImage(named, { format, scale: format === "png" ? 1.5 : 1, width, height });
}

/** @param {string} caption Its lines end after a whole setting or sentence, where they can. @param {number} width */
const captionLines = (caption, width) =>
  caption
    .split("<br>")
    .flatMap((line) => wrapped(plain(line).match(/.*?[;.] |.+/g) ?? [], width, CAPTION))
    .map(literal);

/**
 * Three figures as one.
 * @param {{ figure: Figure, heading: string }[]} panels
 */
export function sideBySide(panels) {
  /** @type {Figure} */
  const whole = { data: [], layout: { font: panels[0].figure.layout.font, annotations: [] } };
  panels.forEach(({ figure: { data, layout }, heading }, place) => {
    const n = place ? place + 1 : "";
    const [left, width] = [place * 0.35, 0.3];
    whole.data.push(...data.map((trace) => ({ ...trace, xaxis: `x${n}`, yaxis: `y${n}`, legend: `legend${n}` })));
    Object.assign(whole.layout, {
      [`xaxis${n}`]: { ...layout.xaxis, domain: [left, left + width], anchor: `y${n}` },
      [`yaxis${n}`]: { ...layout.yaxis, anchor: `x${n}`, ...(place ? { title: { text: "" } } : {}) },
      [`legend${n}`]: { ...layout.legend, x: left + layout.legend.x * width, xanchor: layout.legend.xanchor ?? "left" },
    });
    const above = { xref: "paper", x: left + width / 2, xanchor: "center", yref: "paper", y: 1.015, yanchor: "bottom" };
    whole.layout.annotations.push({ text: heading, showarrow: false, ...above });
  });
  return whole;
}
