// The population as dots: round cooperators and square defectors.

import { one } from "../../core/dom.mjs";

/** @typedef {[number, number]} Point */

const SIDE = 600;
const ROWS = 8; // of a pedigree
export const LARGEST_PEDIGREE = 40; // a larger generation does not fit in one row

/** @param {string} selector */
const colorOf = (selector) => getComputedStyle(one(selector)).color;

/**
 * Clears the canvas, and describes the population that it is about to show.
 * @param {boolean[]} cooperates
 * @param {string[]} names Plurals, the defectors' first.
 * @param {"grid" | "pedigree"} layout A phone gives a pedigree more room.
 */
function freshCanvas(cooperates, names, layout) {
  const canvas = /** @type {HTMLCanvasElement} */ (one("#population"));
  one(".watch").dataset.dots = layout;
  const count = cooperates.filter(Boolean).length;
  canvas.ariaLabel = `The population: ${count} ${names[1]} and ${cooperates.length - count} ${names[0]}`;
  const pen = Object.assign(canvas, { width: SIDE, height: SIDE }).getContext("2d");
  if (!pen) return null;
  const colors = [".key .defector b", ".key .cooperator b"].map(colorOf);

  /** @param {Point} centre @param {number} radius */
  const circle = (centre, radius) => {
    pen.beginPath();
    pen.arc(...centre, radius, 0, 2 * Math.PI);
  };
  /** @param {boolean} isCooperator @param {Point} centre @param {number} cell */
  const dot = (isCooperator, [x, y], cell) => {
    pen.fillStyle = colors[Number(isCooperator)];
    if (!isCooperator) return pen.fillRect(x - 0.27 * cell, y - 0.27 * cell, 0.54 * cell, 0.54 * cell);
    circle([x, y], 0.32 * cell);
    pen.fill();
  };
  return { pen, colors, circle, dot };
}

/**
 * @param {boolean[]} cooperates
 * @param {string[]} names
 * @param {import("../../core/protocol.mjs").Step} [step] Its learner gets a solid ring, and a dashed
 *   line to a dashed ring around the role model.
 */
export function drawDots(cooperates, names, step) {
  const canvas = freshCanvas(cooperates, names, "grid");
  if (!canvas) return;
  const { pen, circle, dot } = canvas;
  const columns = Math.ceil(Math.sqrt(cooperates.length));
  const cell = SIDE / columns;
  const top = (SIDE - cell * Math.ceil(cooperates.length / columns)) / 2;
  /** @param {number} i @returns {Point} */
  const centre = (i) => [cell * ((i % columns) + 0.5), top + cell * (Math.floor(i / columns) + 0.5)];
  for (const [i, isCooperator] of cooperates.entries()) dot(isCooperator, centre(i), cell);
  if (!step) return;

  const [learner, model] = [centre(step[0]), centre(step[1])];
  Object.assign(pen, { strokeStyle: colorOf("main"), lineWidth: 5 });
  circle(learner, Math.max(0.45 * cell, 12));
  pen.stroke();
  pen.setLineDash([10, 10]);
  circle(model, Math.max(0.45 * cell, 12));
  pen.moveTo(...model);
  pen.lineTo(...learner);
  pen.stroke();
}

/**
 * A row for each of the last generations, the newest lowest, and a line from each to its parent.
 * @param {boolean[]} cooperates
 * @param {string[]} names
 * @param {import("./history.mjs").Descent[]} descents
 */
export function drawDescents(cooperates, names, descents) {
  const canvas = freshCanvas(cooperates, names, "pedigree");
  if (!canvas) return;
  const { pen, colors, dot } = canvas;
  const [across, down] = [SIDE / cooperates.length, SIDE / ROWS];
  /** @param {number} row @param {number} i @returns {Point} */
  const centre = (row, i) => [across * (i + 0.5), down * (row + 0.5)];
  pen.lineWidth = 2.5;
  for (const [row, { parents, before }] of descents.entries()) {
    for (const [i, parent] of parents.entries()) {
      pen.strokeStyle = colors[Number(before[parent])];
      pen.beginPath();
      pen.moveTo(...centre(row, parent));
      pen.lineTo(...centre(row + 1, i));
      pen.stroke();
    }
  }
  const cell = Math.min(1.25 * across, 0.7 * down);
  for (const [row, types] of [...descents.map(({ before }) => before), cooperates].entries())
    for (const [i, isCooperator] of types.entries()) dot(isCooperator, centre(row, i), cell);
}
