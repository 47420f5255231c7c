// Opens one pair of strategies in Explore, from its arrow or from the two lists.

import { delegate, one, write } from "../../core/dom.mjs";
import { without } from "../../core/settings.mjs";

/** @import { Strategies, Trace } from "../../core/protocol.mjs" */

const REACH = 0.16;

/** @param {string} own @param {string} w */
const rescaling = (own, w) =>
  `This pair opens at w = ${Number(Number(own).toPrecision(3))} in place of ${w}, to keep the chance of its arrow: ` +
  "local update divides by the span of the payoffs, and the pair's is smaller than the whole matrix's.";

/**
 * @param {{ settings: import("../../core/settings.mjs").Settings, graphClicks: import("../../graphs/clicks.mjs").GraphClicks }} parts
 */
export function openPairs({ settings, graphClicks }) {
  const lists = ["#resident", "#mutant"].map((id) => /** @type {HTMLSelectElement} */ (one(id)));

  function updateLink() {
    const { names, cells, pairW } = /** @type {Strategies} */ (settings.view().strategies);
    const [r, m] = lists.map((list) => list.selectedIndex);
    const game = { R: cells[m][m], S: cells[m][r], T: cells[r][m], P: cells[r][r], k: "1" };
    const others = without(settings.texts(), ["matrix", "rounds", "cost", "names", "tab", "trio", "mix"]);
    const query = new URLSearchParams({ ...others, ...game, ...(r !== m && { names: `${names[m]}~${names[r]}` }) });
    const [w, own] = [settings.value("w"), pairW?.[r][m]];
    const isRescaled = own !== undefined && Number(own) !== Number(w);
    if (isRescaled) {
      query.set("w", own);
      query.set("rescaled", "w"); // so that the opened page says so too
    }
    write("pair-note", isRescaled ? rescaling(own, w) : "");
    one("#pair-link").setAttribute("href", `./?${query}`);
  }

  settings.onView(({ strategies }) => {
    lists.forEach((list, side) => {
      const chosen = list.selectedIndex;
      list.replaceChildren(...(strategies?.names ?? []).map((name) => new Option(name)));
      list.selectedIndex = chosen >= 0 && chosen < list.length ? chosen : side;
    });
    updateLink();
  });
  delegate("change", "#resident, #mutant", updateLink);

  graphClicks.add("invasion-graph", (x, y, traces) => {
    const pair = traces[0].type === "heatmap" ? [Math.round(y), Math.round(x)] : nearestArrow(x, y, traces);
    if (!pair || pair[0] === pair[1]) return null;
    for (const [side, list] of lists.entries()) list.selectedIndex = pair[side];
    updateLink();
    one("#pair-link").click();
    return null;
  });
}

/** @param {number} x @param {number} y @param {Trace[]} traces @returns {number[] | undefined} */
function nearestArrow(x, y, traces) {
  /** @param {Trace} arrow */
  function distance({ x: [x0, , x1], y: [y0, , y1] }) {
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy), 0.15), 0.85);
    return Math.hypot(x0 + along * dx - x, y0 + along * dy - y);
  }
  const near = traces.filter((trace) => trace.meta.pair && distance(trace) < REACH);
  return near.sort((a, b) => distance(a) - distance(b))[0]?.meta.pair;
}
