// The simplex: which three strategies it shows, the click that picks a start, and playing a run.

import { all, delegate } from "../../core/dom.mjs";

/** @import { Trace } from "../../core/protocol.mjs" */
/** @import { Parts } from "../../main.mjs" */

const GRAPH = "winner-graph";
const HEIGHT = Math.sqrt(3) / 2;
const NEAR_AN_EDGE = 0.06;
const RUN_MS = 5000;
const REST_OF_ORBIT_MS = 2000;

/** @param {Parts} parts */
export function connectSimplex(parts) {
  chooseTrio(parts);
  pickStart(parts);
  playRuns(parts);
}

/** @param {Parts} parts */
function chooseTrio({ settings }) {
  const lists = /** @type {HTMLSelectElement[]} */ (all("#trio select"));
  const inForce = () => settings.value("trio").split("_").map(Number);

  settings.onView(({ strategies }) => {
    lists.forEach((list, corner) => {
      list.replaceChildren(...(strategies?.names ?? []).map((name) => new Option(name)));
      list.selectedIndex = inForce()[corner] - 1;
    });
  });
  delegate("change", "#trio select", (changed) => {
    const corner = lists.indexOf(/** @type {HTMLSelectElement} */ (changed));
    const [old, chosen] = [inForce()[corner], lists[corner].selectedIndex + 1];
    // One that has a corner already swaps it.
    const trio = inForce().map((number, at) => (at === corner ? chosen : number === chosen ? old : number));
    settings.edit({ trio: trio.join("_") });
  });
}

/** @param {Parts} parts */
function pickStart({ settings, graphClicks }) {
  graphClicks.add(GRAPH, (x, y) => {
    const [N, third] = [Number(settings.value("N")), y / HEIGHT];
    const shares = [1 - x - third / 2, x - third / 2, third];
    if (Math.min(...shares) < -Math.max(NEAR_AN_EDGE, 0.5 / N)) return null;
    const counts = shares.map((share) => Math.min(Math.max(Math.round(N * share), 0), N));
    counts[counts.indexOf(Math.max(...counts))] += N - counts[0] - counts[1] - counts[2];
    return { mix: counts.join("_") };
  });
}

/** @param {Trace} trace In generations. */
const lengthOf = (trace) => trace.meta.generations ?? 0;

/** @param {Parts} parts */
function playRuns({ settings, drawings }) {
  let generation = Infinity;
  let isWanted = false;
  let frame = 0;

  /** @param {Trace} trace */
  function soFar(trace) {
    if (lengthOf(trace) <= generation) return trace;
    const points = 1 + Math.floor((trace.x.length * generation) / lengthOf(trace));
    return { ...trace, x: trace.x.slice(0, points), y: trace.y.slice(0, points) };
  }

  /** @param {number} runEnd @param {number} orbitEnd In generations. */
  function play(runEnd, orbitEnd) {
    const began = performance.now();
    const tick = () => {
      const elapsed = performance.now() - began;
      const afterwards = Math.max(elapsed - RUN_MS, 0) / REST_OF_ORBIT_MS;
      generation = runEnd * Math.min(elapsed / RUN_MS, 1) + (orbitEnd - runEnd) * afterwards;
      if (afterwards >= 1) generation = Infinity;
      else frame = requestAnimationFrame(tick);
      drawings.drawQuickly(GRAPH);
    };
    generation = 0;
    frame = requestAnimationFrame(tick);
  }

  drawings.addLayer((id, figure) => (id === GRAPH ? { ...figure, data: figure.data.map(soFar) } : figure));
  settings.onEdit((changes) => {
    isWanted = ("sample" in changes || "mix" in changes) && !matchMedia("(prefers-reduced-motion)").matches;
    cancelAnimationFrame(frame);
    generation = Infinity;
  });
  drawings.onReceived((id) => {
    if (id !== GRAPH || !isWanted || !drawings.isCurrent(id)) return;
    isWanted = false;
    const [orbit, run] = drawings.figure(id).data.filter(({ meta }) => "generations" in meta);
    if (run) play(lengthOf(run), lengthOf(orbit));
  });
}
