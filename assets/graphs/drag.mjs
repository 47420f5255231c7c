// One drag: on each animation frame, the graphs show the previews that are nearest to the thumb.

import { cardOf } from "./cards.mjs";

/** @import { Boxes } from "../controls/boxes.mjs" */
/** @import { Drawings } from "./drawings.mjs" */
/** @import { PreviewCache } from "./preview_cache.mjs" */
/** @typedef {ReturnType<typeof createDrag>} Drag */

const PAUSED_MS = 120;
const LEAD_PREVIEWS = 20; // for each preview of another graph
const LONGEST_LAG_MS = 400;

/**
 * @param {{ drawings: Drawings, boxes: Boxes }} parts
 * @param {{ slider: string, values: string[], graphs: string[], start: number }} what
 *   The first of the graphs leads.
 */
export function createDrag({ drawings, boxes }, { slider, values, graphs, start }) {
  const [lead, ...followers] = graphs;
  /** The position that each graph shows, and since when. */
  const shown = new Map(graphs.map((graph) => [graph, { position: start, since: 0 }]));
  let trail = [{ position: start, time: performance.now() }];
  let caughtUp = performance.now();
  let drawingTime = 25; // a running mean, in milliseconds

  const now = () => trail[trail.length - 1];
  const isPaused = () => performance.now() - now().time > PAUSED_MS;
  /** @param {string} graph */
  const gap = (graph) => Math.abs((shown.get(graph)?.position ?? start) - now().position);

  /**
   * Draws the preview nearest to the thumb, if that is nearer than the one on show.
   * @param {PreviewCache} cache
   * @param {string} graph
   */
  function advance(cache, graph) {
    const { position } = now();
    const behind = Math.sign((shown.get(graph)?.position ?? start) - position);
    for (let distance = 0; distance < gap(graph); distance++) {
      const preview =
        cache.preview(graph, position + behind * distance) ?? cache.preview(graph, position - behind * distance);
      if (!preview) continue;
      drawings.preview(graph, preview, slider);
      shown.set(graph, { position: preview.position, since: performance.now() });
      return preview;
    }
    return null;
  }

  /** @param {PreviewCache} cache */
  function advanceOneFollower(cache) {
    const waited = (/** @type {string} */ graph) => performance.now() - (shown.get(graph)?.since ?? 0);
    followers
      .filter((graph) => isPaused() || waited(graph) > LEAD_PREVIEWS * drawingTime * followers.length)
      .sort((one, other) => waited(other) - waited(one))
      .some((graph) => advance(cache, graph));
  }

  for (const graph of graphs) cardOf(graph).classList.add("following");

  return {
    slider,
    graphs,
    /** @param {number} position */
    moveTo(position) {
      const time = performance.now();
      const recent = trail.filter((point) => time - point.time < PAUSED_MS);
      trail = [...(recent.length ? recent : [{ ...now(), time: time - PAUSED_MS }]), { position, time }];
    },
    /** @returns {import("./prefetch.mjs").Motion} */
    motion() {
      const { position, time } = now();
      const speed = isPaused() ? 0 : (position - trail[0].position) / Math.max(time - trail[0].time, PAUSED_MS / 3);
      const stride = Math.max(Math.round(Math.abs(speed) * drawingTime), 1);
      return { position, speed, stride, last: values.length - 1 };
    },
    /** @param {PreviewCache | null} cache */
    render(cache) {
      const begun = performance.now();
      const preview = cache && advance(cache, lead);
      if (preview) drawingTime += (performance.now() - begun - drawingTime) / 4;
      if (preview || !gap(lead)) caughtUp = performance.now();
      // The box names the preview on show. If none comes, it names the thumb, and the graph pales.
      const isLagging = performance.now() - caughtUp > LONGEST_LAG_MS;
      if (preview && slider === "N") boxes.showValue("k", `${preview.start}`);
      if (preview || isLagging) boxes.showValue(slider, values[preview?.position ?? now().position]);
      if (cache) advanceOneFollower(cache);
      cardOf(lead).classList.toggle("behind", isLagging);
      for (const graph of followers) cardOf(graph).classList.toggle("behind", isPaused() && gap(graph) > 0);
    },
    end() {
      for (const graph of graphs) cardOf(graph).classList.remove("following", "behind");
    },
  };
}
