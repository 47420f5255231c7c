// Keys on a slider. A key that is held down is a drag, and letting go of it is the release.

import { dataOf, delegate } from "../core/dom.mjs";

/** @import { DragState } from "./drag_state.mjs" */
/** @import { Sliders } from "./sliders.mjs" */

const THUMB = "[data-slider] [role=slider]";
const LEAP = 10;
/** @type {Record<string, number>} */
const STRIDES = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: LEAP,
  PageDown: -LEAP,
  End: Infinity,
  Home: -Infinity,
};

/** @param {{ dragState: DragState, sliders: Sliders }} parts */
export function slideByKeys({ dragState, sliders }) {
  let isDown = false;

  /** @param {HTMLElement} thumb @param {KeyboardEvent} event */
  function pressed(thumb, event) {
    if (!(event.key in STRIDES)) return;
    event.stopPropagation();
    if (event.altKey || event.ctrlKey || event.metaKey) return; // those are the browser's
    event.preventDefault();
    const name = dataOf(thumb, "slider");
    const stride = STRIDES[event.key] * (event.shiftKey ? LEAP : 1);
    const from = dragState.position() ?? sliders.position(name);
    // A typed value may lie past the end, and must not be pulled back by a step outwards.
    if (from === (stride > 0 ? sliders.values(name).length - 1 : 0)) return;
    if (!dragState.slider()) {
      isDown = true;
      dragState.start(name);
    }
    dragState.move((stride > 0 ? Math.floor(from) : Math.ceil(from)) + stride);
  }

  function lifted() {
    if (isDown) dragState.release();
    isDown = false;
  }

  delegate("keydown", THUMB, pressed, { capture: true });
  delegate("keyup", THUMB, (_, { key }) => key in STRIDES && lifted());
  delegate("focusout", THUMB, lifted);
}
