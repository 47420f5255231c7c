// A graph that has been zoomed into shows the way out. A double click takes it too.

import { all, delegate, onAction, one } from "../core/dom.mjs";
import { onDoubleClick, onZoom, plotOf } from "../core/plotly.mjs";
import { cardOf, graphOf } from "./cards.mjs";

/** @param {{ drawings: import("./drawings.mjs").Drawings }} parts */
export function offerZoomOut({ drawings }) {
  const watched = new WeakSet();

  /** @param {string} id @param {PlotElement} plot */
  function watch(id, plot) {
    const button = Object.assign(document.createElement("button"), { textContent: "Zoom out", hidden: true });
    const holder = Object.assign(document.createElement("div"), { className: "zoom-out" });
    button.dataset.action = "zoomOut";
    holder.append(button);
    one(".plot-row, div.plot", cardOf(id)).before(holder);
    onZoom(plot, (isZoomed) => {
      button.hidden = !isZoomed;
    });
    onDoubleClick(plot, () => {
      if (!button.hidden) drawings.zoomOut();
    });
    watched.add(plot);
  }

  delegate("pointerover", "[data-graph] div.plot", (element) => {
    const plot = plotOf(graphOf(element));
    if (plot && !watched.has(plot)) watch(graphOf(element), plot);
  });
  onAction("zoomOut", (button) => {
    all("button:not([hidden], [data-action=zoomOut])", cardOf(graphOf(button)))[0]?.focus(); // this one is about to go
    drawings.zoomOut();
  });
  onAction("reset", drawings.zoomOut);
}
