// Makes every graph in view follow a dragged slider. A graph needs no code of its own for this.

import { RAIL } from "../core/dash.mjs";
import { all, dataOf, delegate, one, root } from "../core/dom.mjs";
import { plotOf } from "../core/plotly.mjs";
import { cardOf, graphIds, shareInView } from "./cards.mjs";
import { createDrag } from "./drag.mjs";
import { previewsToFetch } from "./prefetch.mjs";
import { createPreviewCache } from "./preview_cache.mjs";

/** @import { Boxes } from "../controls/boxes.mjs" */
/** @import { DragState } from "../controls/drag_state.mjs" */
/** @import { Sliders } from "../controls/sliders.mjs" */
/** @import { Ask } from "../core/channels.mjs" */
/** @import { Mode } from "../core/mode.mjs" */
/** @import { Config } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Drawings } from "./drawings.mjs" */

const HOVER_MS = 80;
const PAUSE_MS = 4;

/**
 * @param {{ config: Config, ask: Ask, settings: Settings, mode: Mode, sliders: Sliders, boxes: Boxes,
 *   dragState: DragState, drawings: Drawings }} parts
 */
export function previewWhileDragging({ config, ask, settings, mode, sliders, boxes, dragState, drawings }) {
  /** @type {import("./preview_cache.mjs").PreviewCache | null} */
  let cache = null;
  /** @type {import("./drag.mjs").Drag | null} */
  let drag = null;
  let nextFrame = 0;
  let pause = 0;
  let hoverTimer = 0;

  function dropCache() {
    cache?.abandon();
    cache = null;
  }

  /** @param {string} slider There is none while another setting is about to change. */
  function cacheFor(slider) {
    if (settings.pending().some((name) => name !== slider)) return null;
    if (cache?.slider !== slider) dropCache();
    cache ??= createPreviewCache({ ask, config, slider, base: settings.texts() });
    return cache;
  }

  /** @param {string} slider Fetches the previews around its thumb. */
  function prepare(slider) {
    const [lead] = movedBy(slider);
    const ready = lead && !drag && cacheFor(slider);
    if (!ready) return;
    const motion = {
      position: Math.round(sliders.position(slider)),
      speed: 0,
      stride: 1,
      last: sliders.values(slider).length - 1,
    };
    ready.fetch(previewsToFetch(ready, [lead], motion), dragState.slider() === slider);
  }

  function tick() {
    if (!drag || dragState.slider() !== drag.slider) return;
    const ready = cacheFor(drag.slider);
    if (ready?.isFree()) ready.fetch(previewsToFetch(ready, drag.graphs, drag.motion()), true);
    drag.render(ready);
    // An animation frame asked for at once would begin before the moves and replies that came meanwhile.
    pause = setTimeout(tickSoon, PAUSE_MS);
  }

  function tickSoon() {
    clearTimeout(pause);
    cancelAnimationFrame(nextFrame);
    nextFrame = requestAnimationFrame(tick);
  }

  /** @param {string} slider */
  function begin(slider) {
    const graphs = movedBy(slider);
    if (!graphs.length) return null;
    // On a phone the controls float over the page, which may have scrolled away from the graph.
    for (const part of mode.isNarrow() ? [".summary", ".plot"] : []) {
      one(part, cardOf(graphs[0])).scrollIntoView({ block: "nearest" });
    }
    return createDrag(
      { drawings, boxes },
      { slider, graphs, values: sliders.values(slider), start: sliders.position(slider) },
    );
  }

  function end() {
    drag?.end();
    drag = null;
  }

  dragState.onStart((slider) => {
    if (drag?.slider !== slider) end();
    prepare(slider);
  });
  dragState.onMove(({ name, position }) => {
    drag ??= begin(name);
    if (!drag) return boxes.showValue(name, sliders.values(name)[position]);
    drag.moveTo(position);
    tickSoon();
  });
  // A tap on a key is over before the next animation frame.
  dragState.onRelease(() => drag?.render(cacheFor(drag.slider)));
  dragState.onIdle(end);

  settings.onEdit((changes) => Object.keys(changes).some((name) => name !== cache?.slider) && dropCache());
  // A smaller N may give up the start, and the previews were drawn with it.
  settings.onView((view) => cache?.slider === "N" && view.settings.k !== cache.base.k && dropCache());

  delegate("pointerover", RAIL, (rail) => {
    clearTimeout(hoverTimer);
    hoverTimer = setTimeout(() => rail.matches(":hover") && prepare(dataOf(rail, "slider")), HOVER_MS);
  });
  delegate("focusin", RAIL, (rail) => {
    if (all(":focus-visible", rail).length) prepare(dataOf(rail, "slider"));
  });
}

/**
 * The graphs in view that a slider moves, or else the first such graph that is not hidden.
 * @param {string} slider
 * @returns {string[]} The one that leads comes first: the main one, or the one most in view.
 */
function movedBy(slider) {
  const role = slider === dataOf(one("main"), "intensity") ? "beta" : slider;
  const moved = graphIds().filter(
    (id) => plotOf(id) && cardOf(id).offsetParent && !dataOf(cardOf(id), "unmoved-by").split(" ").includes(role),
  );
  const covered = Number.parseFloat(getComputedStyle(root).scrollPaddingBottom) || 0; // by floating controls
  /** @param {string} id */
  const rank = (id) =>
    Math.round(4 * shareInView(id, covered)) + (cardOf(id).matches(".lead, [data-chosen]") ? 2.5 : 0);
  const inView = moved.filter((id) => shareInView(id, covered) > 0).sort((one, other) => rank(other) - rank(one));
  return inView.length ? inView : moved.slice(0, 1);
}
