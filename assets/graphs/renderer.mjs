// The two ways to put a figure on the page.

import { setProps } from "../core/dash.mjs";
import { until } from "../core/dom.mjs";
import { areaOf, marginsOf, onRedrawn, plotOf, redraw } from "../core/plotly.mjs";
import { needsNames, withNames } from "./names.mjs";

/** @import { Figure } from "../core/protocol.mjs" */
/** @typedef {ReturnType<typeof createRenderer>} Renderer */

const SIDES = ["l", "r", "t", "b"];
const FEW_TICKS = 4;

/** @param {import("./theme.mjs").ApplyTheme} applyTheme */
export function createRenderer(applyTheme) {
  /** @type {Map<string, number>} The number of the latest drawing for each graph. */
  const latest = new Map();
  const watched = new WeakSet();
  let revisions = 0;

  /**
   * Straight to Plotly, for animation: going through dcc.Graph costs as much again.
   * @param {string} id
   * @param {Figure} figure
   * @param {boolean} [mayStretch] The x axis may change with each preview.
   */
  function renderDirectly(id, figure, mayStretch = false) {
    const plot = plotOf(id);
    const { data, layout } = applyTheme(figure);
    latest.set(id, ++revisions);
    if (!plot) return;
    // Margins may only grow. Whenever one changes, Plotly draws twice and the graph jumps.
    const margin = { ...layout.margin };
    for (const side of SIDES) margin[side] = Math.max(margin[side] ?? 0, marginsOf(plot)[side]);
    // Otherwise it would also measure each new tick label, to hide one that sticks out.
    const [xaxis, yaxis] = [layout.xaxis, layout.yaxis].map((axis) => ({ ...axis, ticklabeloverflow: "allow" }));
    // A label in a new place is measured in any case, at about a millisecond each.
    if (mayStretch && `${xaxis.range}` !== `${plot.layout.xaxis?.range}`) xaxis.nticks = FEW_TICKS;
    redraw(plot, named({ data, layout: { ...layout, margin, xaxis, yaxis } }, plot));
  }

  /**
   * Through dcc.Graph. Resolves when it shows, with whether it is still the latest drawing.
   * @param {string} id
   * @param {Figure} figure
   * @param {string} zoomKey A zoom lasts for as long as this stays the same.
   */
  async function render(id, figure, zoomKey) {
    const { data, layout } = applyTheme(figure);
    const revision = ++revisions;
    // The revision also makes Dash draw a figure that it had before a quick one came between.
    const meta = { ...layout.meta, revision };
    latest.set(id, revision);
    setProps(id, { figure: named({ data, layout: { ...layout, meta, uirevision: zoomKey } }, plotOf(id)) });
    await until(() => plotOf(id)?.layout.meta?.revision === revision || latest.get(id) !== revision);
    keepNamesInPlace(plotOf(id));
    return latest.get(id) === revision;
  }

  /** @param {PlotElement | undefined} plot Only once it is drawn is its size known, and that may change. */
  function keepNamesInPlace(plot) {
    if (!plot || watched.has(plot)) return;
    watched.add(plot);
    const mend = () => {
      if (needsNames(plot, areaOf(plot))) redraw(plot, withNames(plot, areaOf(plot)));
    };
    onRedrawn(plot, () => setTimeout(mend)); // once Plotly has finished
    mend();
  }

  return { render, renderDirectly };
}

/** @param {Figure} figure @param {PlotElement | undefined} plot */
const named = (figure, plot) => (plot ? withNames(figure, areaOf(plot)) : figure);
