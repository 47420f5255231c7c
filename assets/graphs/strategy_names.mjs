// Fits the ring of Invasions and the names around it into a plot of a known size. The names are wrapped,
// and the ring gives up as little room for them as it can. Shares and the nodes' sizes play no part,
// so that nothing moves during a drag, or tells a hidden answer.

import { literal, plain } from "./labels.mjs";
import { LINE_HEIGHT, widthOf, wordsOf, wrapped } from "./text.mjs";

/** @import { Figure } from "../core/protocol.mjs" */
/** @import { Area } from "./outlines.mjs" */
/** @import { Font } from "./text.mjs" */
/**
 * @typedef {object} Node
 * @property {string} name
 * @property {number} x From -1 to 1 across the ring.
 * @property {string} position Plotly's `textposition`.
 */

const LONG_SHARE = "8.88 × 10⁻⁸⁸⁸⁸";
const SMALLEST_FONT = 9;
const TALLEST_LABEL = 0.21; // of the plot, which keeps the labels at one side of the ring apart
// The ring's width as a share of the plot's, best first.
const RING_WIDTHS = [0.8, 0.75, 0.7, 0.65, 0.6, 0.55, 0.5, 0.45, 0.4];
const AMPLE_RING = 0.6;

/** @param {Figure} figure */
const nodesOf = ({ data }) => data.find(({ meta }) => meta.kind === "strategies");

/** @param {Figure} figure @param {Area} area */
const needsStrategyNames = (figure, { width, height }) =>
  Boolean(nodesOf(figure)) && figure.layout.meta.namedFor !== `${[width, height]}`;

/** @param {Figure} figure @param {Area} area @returns {Figure} */
function withStrategyNames(figure, area) {
  const trace = nodesOf(figure);
  if (!trace || !needsStrategyNames(figure, area)) return figure;
  const { data, layout } = figure;
  const { names, shares, largest } = layout.meta.nodes;
  const reach = Math.max(...trace.x);
  /** @type {Node[]} */
  const nodes = trace.x.map((x, at) => ({ name: plain(names[at]), x: x / reach, position: trace.textposition[at] }));
  const offset = largest.size / 2 / 0.8 + 2; // Plotly's, from a node's centre to its text
  const { font, ringWidth, lines } = bestFit(nodes, area, offset, { ...layout.font, isBold: true });

  /** @param {string} side */
  function roomAt(side) {
    const counts = lines.filter((_, at) => nodes[at].position.startsWith(side)).map(({ length }) => length);
    return offset + heightOf(Math.max(0, ...counts), font);
  }
  const [low, high] = [Math.min(...trace.y), Math.max(...trace.y)];
  const perPixel = (high - low) / Math.max(area.height - roomAt("top") - roomAt("bottom"), 1);
  const across = (reach * area.width) / ringWidth;
  const up = high > low ? [low - roomAt("bottom") * perPixel, high + roomAt("top") * perPixel] : [low - 1, low + 1];

  const text = lines.map((name, at) => [...name.map((line) => `<b>${literal(line)}</b>`), shares[at]].filter(Boolean));
  const named = { ...trace, text: text.map((each) => each.join("<br>")), textfont: { size: font.size } };
  return {
    data: data.map((each) => (each === trace ? named : each)),
    layout: {
      ...layout,
      xaxis: { ...layout.xaxis, range: [-across, across] },
      yaxis: { ...layout.yaxis, range: up },
      meta: { ...layout.meta, namedFor: `${[area.width, area.height]}` },
    },
  };
}

/** @param {number} lines Of the name, above that of the share. @param {Font} font */
const heightOf = (lines, { size }) => (lines + 1) * LINE_HEIGHT * size;

/**
 * Each name on one line, if that leaves an ample ring. Otherwise whole words come first, then large type, then the ring.
 * @param {Node[]} nodes
 * @param {Area} area
 * @param {number} offset
 * @param {Font} usual
 */
function bestFit(nodes, area, offset, usual) {
  /** @param {number} size @param {number} share */
  function attempt(size, share) {
    const [font, ringWidth] = [{ ...usual, size }, Math.min(share * area.width, 1.2 * area.height)];
    const rooms = nodes.map((node) => roomFor(node, ringWidth, area.width, offset));
    const lines = nodes.map(({ name }, at) => wrapped([name], rooms[at], font));
    return { font, ringWidth, rooms, lines };
  }
  /** @param {ReturnType<typeof attempt>} fit */
  const holdsLabels = ({ font, rooms, lines }) =>
    Math.min(...rooms) >= widthOf(LONG_SHARE, { ...font, isBold: false }) &&
    lines.every(({ length }) => heightOf(length, font) <= TALLEST_LABEL * area.height);
  /** @param {ReturnType<typeof attempt>} fit */
  const keepsWords = ({ font, rooms }) =>
    nodes.every(({ name }, at) => wordsOf(name).every((word) => widthOf(word.trimEnd(), font) <= rooms[at]));

  const unwrapped = RING_WIDTHS.filter((share) => share >= AMPLE_RING)
    .map((share) => attempt(usual.size, share))
    .find((fit) => holdsLabels(fit) && fit.lines.every(({ length }) => length === 1));
  if (unwrapped) return unwrapped;
  for (const mayBreakWords of [false, true]) {
    for (let size = usual.size; size >= SMALLEST_FONT; size -= 1) {
      for (const share of RING_WIDTHS) {
        const fit = attempt(size, share);
        if (holdsLabels(fit) && (mayBreakWords || keepsWords(fit))) return fit;
      }
    }
  }
  return attempt(SMALLEST_FONT, Math.min(...RING_WIDTHS));
}

/**
 * The width that a node's label may take.
 * @param {Node} node
 * @param {number} ringWidth
 * @param {number} plotWidth
 * @param {number} offset
 */
function roomFor({ x, position }, ringWidth, plotWidth, offset) {
  const fromMiddle = (Math.abs(x) * ringWidth) / 2;
  const toEdge = plotWidth / 2 - fromMiddle;
  if (!position.endsWith("center")) return toEdge - offset;
  // A node off the middle has its mirror image beside it.
  return 2 * Math.min(toEdge, x ? fromMiddle - 4 : toEdge);
}

export const STRATEGY_NAMES = { isNeeded: needsStrategyNames, place: withStrategyNames };
