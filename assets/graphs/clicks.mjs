// Clicks on a graph that change the settings: a start, a game, a curve, or which curves show.

import { GRAPH } from "../core/dash.mjs";
import { dataOf, delegate, one } from "../core/dom.mjs";
import { onLegendClick, PLOT_AREA, plotOf } from "../core/plotly.mjs";
import { graphOf } from "./cards.mjs";

/** @import { Changes, Trace } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @typedef {(x: number, y: number, traces: Trace[]) => Changes | null} Pick */
/** @typedef {ReturnType<typeof createGraphClicks>} GraphClicks */

const DOUBLE_CLICK_MS = 300;
const SWIPE_PX = 10;
const CURVE_REACH = 0.07;

/** @param {number[]} values @param {number} to */
const nearest = (values, to) => values.reduce((a, b) => (Math.abs(b - to) < Math.abs(a - to) ? b : a));

/** @param {{ settings: Settings }} parts */
export function createGraphClicks({ settings }) {
  /** @type {Record<string, Pick>} */
  const picks = {
    "fixation-graph": (x) => {
      const N = Number(settings.value("N"));
      const k = settings.value("across") === "share" ? x * N : x;
      return { k: `${Math.min(Math.max(Math.round(k), 0), N)}` };
    },
    "map-graph": (T, S, [map]) => ({ ...asFourPayoffs(), T: `${nearest(map.x, T)}`, S: `${nearest(map.y, S)}` }),
    "figure-1": curveAt,
  };
  /** @type {PointerEvent | null} What counts, because a tap makes two clicks, one with no position. */
  let press = null;
  let pending = 0;

  /** @param {HTMLElement} _ @param {PointerEvent} event */
  function pressed(_, event) {
    press = pending ? null : event; // a double click only zooms out
    clearTimeout(pending);
    pending = 0;
  }

  /** @param {PointerEvent} event Plotly makes a click of a swipe too. */
  function moved({ type, clientX, clientY }) {
    const hasLeft = press && Math.hypot(clientX - press.clientX, clientY - press.clientY) > SWIPE_PX;
    if (hasLeft || type === "pointercancel") press = null;
  }

  /** @param {HTMLElement} area Plotly's own click needs a hover first, so it misses a tap. */
  function clicked(area) {
    const [pick, plot] = [picks[familyOf(graphOf(area))], plotOf(graphOf(area))];
    if (!press || !pick || !plot?.data.length) return;
    const { left, bottom, width, height } = area.getBoundingClientRect();
    const x = along(plot.layout.xaxis.range, (press.clientX - left) / width);
    const y = along(plot.layout.yaxis.range, (bottom - press.clientY) / height);
    const changes = pick(x, y, plot.data);
    press = null;
    pending = setTimeout(() => {
      pending = 0;
      if (changes) settings.edit(changes);
    }, DOUBLE_CLICK_MS);
  }

  const capture = { capture: true };
  delegate("pointerdown", PLOT_AREA, pressed, capture);
  document.addEventListener("pointermove", moved, capture);
  document.addEventListener("pointercancel", moved, capture);
  delegate("click", PLOT_AREA, clicked);

  const listening = new WeakSet();
  delegate("pointerover", `#fixation-graph, .panel-card ${GRAPH}`, (graph) => {
    const plot = plotOf(graph.id);
    if (!plot || listening.has(plot)) return;
    listening.add(plot);
    // The link must bring the picture back, so only settings hide a curve.
    onLegendClick(plot, (clicked, traces) => {
      const curve = curvesOf(traces).indexOf(clicked) + 1;
      if (graph.id !== "fixation-graph" && curve) settings.edit({ curve: `${curve}` });
    });
  });

  return {
    /** @param {string} graph @param {Pick} pick */
    add(graph, pick) {
      picks[graph] = pick;
    },
  };
}

/** @returns {Changes} A named game has no S and T to set, until it is turned into its payoffs. */
const asFourPayoffs = () => JSON.parse(dataOf(one("#edit-matrix"), "set"));

/** @param {number[]} range @param {number} share */
const along = ([from, to], share) => from + (to - from) * share;

/** @param {Trace[]} traces A panel's three curves come first, after any pale bands under them. */
const curvesOf = (traces) => traces.filter(({ opacity }) => !opacity).slice(0, 3);

/** @param {string} graph */
const familyOf = (graph) => graph.replace(/-[abc]$/, "");

/** @type {Pick} The curve of a panel that passes nearest, if any passes near. */
function curveAt(k, chance, traces) {
  const distances = curvesOf(traces).map(({ x, y }) => {
    const N = x[x.length - 1];
    return Math.min(...x.map((at, i) => Math.hypot((at - k) / N, y[i] - chance)));
  });
  const least = Math.min(...distances);
  return least < CURVE_REACH ? { curve: `${distances.indexOf(least) + 1}` } : null;
}
