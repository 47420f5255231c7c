// The pad on which a student draws the curve that they expect.

import { delegate, onAction, one, setAttributes } from "../core/dom.mjs";

const LAST = 20; // as SKETCH_POINTS in components/settings/parser.py, less one
const KEY_STEP = 5;
const DRAWING = `<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
  <path class="pad-grid" d="M25 0V100M50 0V100M75 0V100M0 25H100M0 50H100M0 75H100"/>
  <path class="pad-drift" d="M0 100L100 0"/><polyline/></svg><i></i>`;

/** @param {number} value @param {number} low @param {number} high */
const within = (value, low, high) => Math.min(Math.max(Math.round(value), low), high);

/**
 * Both listeners get the sketch as a link spells it.
 * @param {{ onChange: (sketch: string) => void, onSend: (sketch: string) => void }} listeners
 */
export function connectPad({ onChange, onSend }) {
  const pad = Object.assign(one("#pad"), { innerHTML: DRAWING });
  /** @type {number[]} In percent. The two ends stay where they must be. */
  let heights = [];
  let at = LAST / 2;

  function show() {
    one("polyline", pad).setAttribute("points", heights.map((y, i) => `${(100 * i) / LAST},${100 - y}`).join(" "));
    Object.assign(one("i", pad).style, { left: `${(100 * at) / LAST}%`, bottom: `${heights[at]}%` });
    const spoken = `${heights[at]}% chance from ${(100 * at) / LAST}% of the population`;
    setAttributes(pad, { "aria-valuenow": `${heights[at]}`, "aria-valuetext": spoken });
  }

  /** @param {string} sketch Anything that is not one clears the pad. */
  function restore(sketch) {
    heights = sketch.split("_").map(Number);
    if (heights.length !== LAST + 1) heights = Array.from({ length: LAST + 1 }, (_, i) => (100 * i) / LAST);
    show();
  }

  /** @param {HTMLElement} _ @param {PointerEvent} event */
  function draw(_, { type, clientX, clientY, pointerId }) {
    if (type === "pointerdown") pad.setPointerCapture(pointerId);
    if (!pad.hasPointerCapture(pointerId)) return;
    const { left, bottom, width, height } = pad.getBoundingClientRect();
    const to = within((LAST * (clientX - left)) / width, 1, LAST - 1);
    const y = within((100 * (bottom - clientY)) / height, 0, 100);
    // A quick hand skips points, and they are filled in on a line.
    const [from, fromY] = type === "pointerdown" ? [to, y] : [at, heights[at]];
    for (let i = Math.min(from, to); i <= Math.max(from, to); i++) {
      heights[i] = to === from ? y : Math.round(fromY + ((y - fromY) * (i - from)) / (to - from));
    }
    at = to;
    show();
    onChange(heights.join("_"));
  }

  delegate("pointerdown", "#pad", draw);
  delegate("pointermove", "#pad", draw);
  delegate("keydown", "#pad", (_, event) => {
    const [across, up] =
      { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    if (across === undefined || up === undefined) return;
    event.preventDefault();
    at = within(at + across, 1, LAST - 1);
    heights[at] = within(heights[at] + KEY_STEP * up, 0, 100);
    show();
    onChange(heights.join("_"));
  });
  onAction("sketched", () => onSend(heights.join("_")));
  restore("");

  return { restore };
}
