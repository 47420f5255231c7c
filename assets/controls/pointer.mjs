// A mouse, a pen or a finger on a slider.

import { RAIL } from "../core/dash.mjs";
import { dataOf, delegate } from "../core/dom.mjs";
import { THUMB_WIDTH, thumbOf } from "./sliders.mjs";

/** @import { DragState } from "./drag_state.mjs" */
/** @import { Sliders } from "./sliders.mjs" */

const TREMBLE_PX = 4;

/** @param {{ dragState: DragState, sliders: Sliders }} parts */
export function slideByPointer({ dragState, sliders }) {
  /** @type {{ pointer: number, x: number, onThumb: boolean, positionAt: (x: number) => number } | null} */
  let press = null;

  /** @param {HTMLElement} rail @param {PointerEvent} event */
  function pressed(rail, event) {
    event.stopPropagation();
    if (press || event.button) return;
    event.preventDefault();
    const name = dataOf(rail, "slider");
    const { left, width } = rail.getBoundingClientRect();
    /** @param {number} x */
    const positionAt = (x) =>
      Math.round(((sliders.values(name).length - 1) * (x - left - THUMB_WIDTH / 2)) / (width - THUMB_WIDTH));
    dragState.release();
    thumbOf(name)?.focus({ preventScroll: true, focusVisible: false });
    rail.setPointerCapture(event.pointerId);
    press = { pointer: event.pointerId, x: event.clientX, onThumb: event.target === thumbOf(name), positionAt };
    dragState.start(name);
    // A finger that lands on the rail may be about to scroll instead.
    if (!press.onThumb && event.pointerType !== "touch") dragState.move(positionAt(press.x));
  }

  /** @param {PointerEvent} event */
  function moved(event) {
    if (event.pointerId !== press?.pointer) return;
    event.stopPropagation();
    const slack = event.pointerType === "touch" ? TREMBLE_PX : 0;
    if (dragState.position() !== null || Math.abs(event.clientX - press.x) > slack)
      dragState.move(press.positionAt(event.clientX));
  }

  /** @param {PointerEvent} event */
  function lifted(event) {
    if (event.pointerId !== press?.pointer) return;
    event.stopPropagation();
    const tapped = event.type === "pointerup" && !press.onThumb && dragState.position() === null;
    if (tapped) dragState.move(press.positionAt(press.x));
    press = null;
    dragState.release();
  }

  const capture = { capture: true };
  delegate("pointerdown", RAIL, pressed, capture);
  document.addEventListener("pointermove", moved, capture);
  document.addEventListener("pointerup", lifted, capture);
  document.addEventListener("pointercancel", lifted, capture);
  // Dash would move the thumb again on the click that ends a drag.
  delegate("click", RAIL, (_, event) => event.stopPropagation(), capture);
}
