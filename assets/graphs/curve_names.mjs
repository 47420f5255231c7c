// Puts each curve's name beside it, for a plot of a known size. Where the curves lie too close for
// that, the name stands further off and a line points to its curve.

import { gap, gapToCurve, onScreen } from "./outlines.mjs";
import { widthOf } from "./text.mjs";

/** @import { Figure, Trace } from "../core/protocol.mjs" */
/** @import { Area, Box, Curve, Point } from "./outlines.mjs" */
/** @typedef {{ anchor: Point, box: Box, hasPointer: boolean }} Place */

const MARK = "curve name";
// As shares of a curve's stretch, from the middle outwards.
const ANCHORS = [11, 7, 14, 9, 5, 16, 12, 3, 18, 6, 13, 8, 15, 10, 4, 17, 2, 19, 1].map((step) => step / 20);
const CORNERS = [-1, 1].flatMap((down) => [-1, 1].map((right) => ({ right, down })));
const SIDES = [
  ...CORNERS,
  { right: 0, down: -1 },
  { right: 0, down: 1 },
  { right: -1, down: 0 },
  { right: 1, down: 0 },
];
// All in pixels.
const BESIDE = [2, 5];
const POINTING = [16, 30, 50, 80, 120, 170];
const NEARER = 4; // than to any other curve
const CLEAR = 8; // of every curve, for a name with a pointer
const SAME_LINE = 6; // curves that never part by more look like one, and colour tells their names apart
const PADDING = 6;

/** @param {Figure} figure @param {Area} area */
const viewOf = ({ layout }, { width, height }) => `${[width, height, layout.xaxis.range, layout.yaxis.range]}`;

/** @param {Figure} figure @param {Area} area It has names, which were not placed for this size and zoom. */
export const needsCurveNames = (figure, area) =>
  Boolean(figure.layout.meta?.labels) && figure.layout.meta.namedFor !== viewOf(figure, area);

/**
 * @param {Figure} figure Both its axes have a range.
 * @param {Area} area The rectangle between the axes.
 * @returns {Figure}
 */
export function withCurveNames(figure, area) {
  if (!needsCurveNames(figure, area)) return figure;
  const { data, layout } = figure;
  const { curves, symbols, guides, toData } = onScreen(figure, area);
  /** @type {Box[]} */
  const taken = [...symbols];
  const notes = (layout.annotations ?? []).filter((/** @type {{ name?: string }} */ { name }) => name !== MARK);
  for (const own of curves) {
    const label = layout.meta.labels[own.trace.meta.kind];
    if (!label || !own.points.length) continue;
    const size = measured(label, own.trace, layout.font);
    const place =
      findPlace(own, curves, size, area, [...taken, ...guides]) ?? findPlace(own, curves, size, area, taken);
    if (!place) continue;
    taken.push(place.box, ...(place.hasPointer ? pointerOf(place) : []));
    notes.push({ ...annotation(label, own.trace, place), ...toData(place.anchor) });
  }
  const meta = { ...layout.meta, namedFor: viewOf(figure, area) };
  return { data, layout: { ...layout, annotations: notes, meta } };
}

/** @param {string} label @param {Trace} trace @param {{ size: number, family: string }} font @returns {Area} */
function measured(label, trace, { size, family }) {
  return { width: widthOf(label, { size, family, isBold: isBold(trace) }) + PADDING, height: 1.2 * size + PADDING / 2 };
}

/** @param {Trace} trace */
const isBold = (trace) => trace.meta.kind === "exact";

/**
 * @param {Curve} own
 * @param {Curve[]} curves
 * @param {Area} size
 * @param {Area} area
 * @param {Box[]} obstacles
 * @returns {Place | undefined}
 */
function findPlace(own, curves, size, area, obstacles) {
  const anchors = ANCHORS.map((share) => own.points[Math.floor(share * own.points.length)]);
  /** @param {Point} point @param {Curve} curve */
  const distance = (point, curve) => gapToCurve(dot(point), curve, 4 * CLEAR);
  const others = curves.filter((curve) => own.points.some((point) => distance(point, curve) > SAME_LINE));
  /** @param {Box} box */
  const isFree = (box) =>
    box.left >= 0 &&
    box.top >= 0 &&
    box.right <= area.width &&
    box.bottom <= area.height &&
    obstacles.every((obstacle) => gap(box, obstacle) > 1);
  /** @param {Box} box @param {Curve[]} some @param {number} room */
  const keepsOff = (box, some, room) => some.every((curve) => gapToCurve(box, curve, room) >= room);

  for (const place of places(anchors, BESIDE, size, false)) {
    const { box } = place;
    if (!isFree(box) || !keepsOff(box, curves, 1)) continue;
    if (keepsOff(box, others, gapToCurve(box, own, 2 * CLEAR) + NEARER)) return place;
  }
  // A pointer ends where its curve runs alone, or else as nearly so as there is room for.
  /** @param {Point} point */
  const room = (point) => Math.min(CLEAR, ...others.map((curve) => distance(point, curve)));
  const ranked = anchors.map((point) => ({ point, room: room(point) })).sort((a, b) => b.room - a.room);
  for (const { point } of ranked) {
    for (const place of places([point], POINTING, size, true)) {
      if (isFree(place.box) && keepsOff(place.box, curves, CLEAR) && pointerOf(place).every(isFree)) return place;
    }
  }
  return undefined;
}

/**
 * @param {Point[]} anchors
 * @param {number[]} distances
 * @param {Area} size
 * @param {boolean} hasPointer
 * @returns {Generator<Place>}
 */
function* places(anchors, distances, { width, height }, hasPointer) {
  for (const away of distances) {
    for (const anchor of anchors) {
      for (const { right, down } of SIDES) {
        const left = anchor.x + right * (away + width / 2) - width / 2;
        const top = anchor.y + down * (away + height / 2) - height / 2;
        yield { anchor, hasPointer, box: { left, top, right: left + width, bottom: top + height } };
      }
    }
  }
}

/** @param {Point} point @returns {Box} */
const dot = ({ x, y }) => ({ left: x, right: x, top: y, bottom: y });

/** @param {Place} place From the curve to the middle of the name. */
const shiftOf = ({ anchor, box }) => ({
  x: (box.left + box.right) / 2 - anchor.x,
  y: (box.top + box.bottom) / 2 - anchor.y,
});

/** @param {Place} place Dots along the pointer, but for its tip. */
function pointerOf(place) {
  const { x, y } = shiftOf(place);
  const count = Math.ceil(Math.hypot(x, y) / CLEAR);
  const shares = Array.from({ length: count }, (_, step) => (step + 1) / count);
  return shares.map((share) => dot({ x: place.anchor.x + share * x, y: place.anchor.y + share * y }));
}

/** @param {string} label @param {Trace} trace @param {Place} place */
function annotation(label, trace, place) {
  const { x, y } = shiftOf(place);
  const { color } = trace.line;
  const shifted = place.hasPointer
    ? { showarrow: true, ax: x, ay: y, arrowhead: 6, arrowwidth: 1, arrowcolor: color }
    : { showarrow: false, xshift: x, yshift: -y };
  const text = isBold(trace) ? `<b>${label}</b>` : label;
  return { name: MARK, text, font: { color }, xanchor: "center", yanchor: "middle", borderpad: 0, ...shifted };
}
