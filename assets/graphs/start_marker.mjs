// The marker on the main curve is a second thumb of the slider for k.

import { all, delegate, root } from "../core/dom.mjs";
import { PLOT_AREA, plotOf } from "../core/plotly.mjs";
import { cardOf } from "./cards.mjs";
import { startsInAUnit } from "./starts.mjs";

/** @import { DragState } from "../controls/drag_state.mjs" */
/** @import { Sliders } from "../controls/sliders.mjs" */

const GRAPH = "fixation-graph";
const MOUSE_REACH_PX = 14;
const FINGER_REACH_PX = 24;
const TREMBLE_PX = 3;

/** @param {{ dragState: DragState, sliders: Sliders }} parts */
export function dragStartMarker({ dragState, sliders }) {
  /** @type {{ pointer: number, x: number, offset: number } | null} The offset is from the marker's middle. */
  let press = null;

  /** @param {HTMLElement} graph @param {PointerEvent} event */
  function pressed(graph, event) {
    const marker = markerUnder(event);
    if (!marker || press || event.button) return;
    event.preventDefault(); // so no mouse events follow, with which Plotly would zoom
    event.stopPropagation();
    dragState.release();
    graph.setPointerCapture(event.pointerId);
    press = { pointer: event.pointerId, x: event.clientX, offset: event.clientX - marker.x };
    dragState.start("k");
  }

  /** @param {HTMLElement} _ @param {PointerEvent} event */
  function moved(_, event) {
    cardOf(GRAPH).classList.toggle("on-marker", Boolean(press || markerUnder(event)));
    if (event.pointerId !== press?.pointer) return;
    if (dragState.position() === null && Math.abs(event.clientX - press.x) <= TREMBLE_PX) return;
    const k = plotArea()?.startAt(event.clientX - press.offset) ?? 0;
    const distances = sliders.values("k").map((value) => Math.abs(Number(value) - k));
    dragState.move(distances.indexOf(Math.min(...distances)));
  }

  /** @param {PointerEvent} event */
  function lifted({ pointerId }) {
    if (pointerId !== press?.pointer) return;
    press = null;
    dragState.release();
  }

  /** @param {TouchEvent} event A finger on the marker must not scroll the page. */
  function touched(event) {
    if (!press) return;
    event.preventDefault();
    event.stopPropagation();
  }

  const capture = { capture: true };
  delegate("pointerdown", `#${GRAPH}`, pressed, capture);
  delegate("pointermove", `#${GRAPH}`, moved, capture);
  document.addEventListener("pointerup", lifted, capture);
  document.addEventListener("pointercancel", lifted, capture);
  // On the graph alone, because a listener that may cancel a touch slows down scrolling.
  all(`#${GRAPH}-card div.plot`)[0]?.addEventListener("touchstart", touched, { capture: true, passive: false });
}

/** Between the graph's values and the window's pixels. */
function plotArea() {
  const [plot, [area]] = [plotOf(GRAPH), all(`#${GRAPH} ${PLOT_AREA}`)];
  if (!plot?.layout.xaxis?.range || !area) return null;
  const { left, bottom, width, height } = area.getBoundingClientRect();
  const [[first, last], [low, high]] = [plot.layout.xaxis.range, plot.layout.yaxis.range];
  return {
    /** @param {number} x */
    startAt: (x) => startsInAUnit(plot) * (first + ((last - first) * (x - left)) / width),
    /** @param {number} across @param {number} chance */
    placeOf: (across, chance) => ({
      x: left + (width * (across - first)) / (last - first),
      y: bottom - (height * (chance - low)) / (high - low),
    }),
  };
}

/** @param {PointerEvent} event @returns The marker's middle, if it is in reach and free to move. */
function markerUnder({ clientX, clientY, pointerType }) {
  const marker = plotOf(GRAPH)?.data.find(({ meta }) => meta.kind === "chosen");
  const isFree = root.dataset.hide !== "1" && all("[data-slider=k]:not([inert], [inert] *)").length > 0;
  const middle = marker && isFree && plotArea()?.placeOf(marker.x[0], marker.y[0]);
  const reach = pointerType === "touch" ? FINGER_REACH_PX : MOUSE_REACH_PX;
  return middle && Math.hypot(clientX - middle.x, clientY - middle.y) <= reach ? middle : null;
}
