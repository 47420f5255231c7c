// The names in a figure whose places depend on the size of its plot.

import { needsCurveNames, withCurveNames } from "./curve_names.mjs";

/** @import { Figure } from "../core/protocol.mjs" */
/** @import { Area } from "./outlines.mjs" */

/** @typedef {{ isNeeded: (figure: Figure, area: Area) => unknown, place: (figure: Figure, area: Area) => Figure }} Placer */

/** @type {Placer[]} */
const placers = [{ isNeeded: needsCurveNames, place: withCurveNames }];

/** @param {Placer} placer For names that only some pages have. */
export const addNamePlacer = (placer) => void placers.push(placer);

/** @param {Figure} figure @param {Area} area */
export const needsNames = (figure, area) => placers.some(({ isNeeded }) => isNeeded(figure, area));

/** @param {Figure} figure @param {Area} area The rectangle between the axes. */
export const withNames = (figure, area) => placers.reduce((named, { place }) => place(named, area), figure);

/**
 * For a picture that is drawn once, so that its plot cannot be measured first.
 * @param {Figure} figure With a width, a height and margins.
 */
export function withNamesOnPaper(figure) {
  const { width, height, margin } = figure.layout;
  return withNames(figure, { width: width - margin.l - margin.r, height: height - margin.t - margin.b });
}
