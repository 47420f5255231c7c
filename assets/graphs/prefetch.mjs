// Which previews to ask for next: above all, those where the thumb will be when they arrive.

/** @import { PreviewRequest } from "../core/protocol.mjs" */
/** @import { PreviewCache } from "./preview_cache.mjs" */

/**
 * @typedef {object} Motion
 * @property {number} position
 * @property {number} speed In positions a millisecond, and 0 once the drag pauses.
 * @property {number} stride How many positions it passes while one preview is drawn. At least 1.
 * @property {number} last The slider's last position.
 */

const NEAR = 3;
const REACH = 30;
/** A reply is of use from when it arrives until the next one does. In round trips from now: */
const [USED_FROM, USED_UNTIL] = [0.8, 2.3];
const FOLLOWER_STRIDE = 6;

/**
 * @param {PreviewCache} cache
 * @param {string[]} graphs The one that leads, then those that follow.
 * @param {Motion} motion
 * @returns {PreviewRequest[]} Empty if nothing is needed soon, so that a slow drag makes few requests.
 */
export function previewsToFetch(cache, [lead, ...followers], { position, speed, stride, last }) {
  /** @param {number} roundTrips */
  const after = (roundTrips) => Math.min(Math.max(position + speed * cache.roundTrip() * roundTrips, 0), last);
  /**
   * @param {string[]} graphs
   * @param {number[]} positions
   * @param {number} grid Positions are rounded to it, so that a thumb that comes back finds them again.
   */
  const missing = (graphs, positions, grid) =>
    [...new Set(positions.map((at) => grid * Math.round(at / grid)))]
      .flatMap((at) => graphs.map((graph) => /** @type {PreviewRequest} */ ([graph, at])))
      .filter(([graph, at]) => at >= 0 && at <= last && !cache.preview(graph, at));

  const path = missing([lead], coarseToFine(after(USED_FROM), after(USED_UNTIL)), stride);
  const needed = [
    ...path.slice(0, 2),
    ...missing(followers, [after(1.5)], speed ? FOLLOWER_STRIDE : 1),
    ...path.slice(2),
    ...missing([lead], outwards(after(1), NEAR * stride), stride),
  ];
  if (!needed.length && stride === 1) return [];
  // The drag may also turn back, or speed up.
  const optional = [2 * stride, stride].flatMap((grid) => missing([lead], outwards(after(1.5), REACH), grid));
  return [...new Map([...needed, ...optional].map((request) => [`${request}`, request])).values()];
}

/** @param {number} centre @param {number} reach */
const outwards = (centre, reach) =>
  Array.from({ length: 2 * reach + 1 }, (_, i) => centre + (i % 2 ? (i + 1) / 2 : -i / 2));

/**
 * Every position from one to the other, so ordered that any first few are spread evenly.
 * @param {number} from
 * @param {number} to
 */
function coarseToFine(from, to) {
  const count = Math.ceil(Math.abs(to - from)) + 1;
  const positions = new Set([from]);
  for (let step = 2 ** Math.floor(Math.log2(count)); step >= 1; step /= 2) {
    for (let i = 0; i < count; i += step) positions.add(from + Math.sign(to - from) * i);
  }
  return [...positions];
}
