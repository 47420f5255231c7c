// The frames along one slider that the server has sent so far, with all other settings fixed.

/** @import { Ask } from "../core/channels.mjs" */
/** @import { Config, Figure, Frame, Texts, Wish } from "../core/protocol.mjs" */
/** @typedef {ReturnType<typeof createTrack>} Track */

const FIRST_GUESS_MS = 150;

/** @param {{ ask: Ask, config: Config, slider: string, base: Texts }} parts */
export function createTrack({ ask, config, slider, base }) {
  /** @type {Map<string, Frame>} */
  const frames = new Map();
  const abandoned = new AbortController();
  let isFree = true;
  let roundTrip = FIRST_GUESS_MS;

  return {
    slider,
    base,
    /** @param {string} graph @param {number} position */
    frame: (graph, position) => frames.get(`${graph} ${position}`),
    /** Whether it would take a request. After a refusal it never does: the release will say why. */
    isFree: () => isFree,
    /** How long the last reply took, with any pause that it asked for, in milliseconds. */
    roundTrip: () => roundTrip,
    abandon: () => abandoned.abort(),

    /**
     * @param {Wish[]} wanted The most useful first.
     * @param {boolean} held False for a guess that a drag is about to begin.
     */
    async fetch(wanted, held) {
      if (!isFree || !wanted.length) return;
      isFree = !held; // a drag does not wait for a guess
      const asked = performance.now();
      const body = { page: config.page, settings: base, slider, wanted: wanted.slice(0, config.mostFrames), held };
      const reply = await ask("preview", body, abandoned.signal).catch(() => null);
      if (!reply) return;
      for (const frame of madeWhole(reply.frames)) frames.set(`${frame.graph} ${frame.position}`, frame);
      if (reply.pause) await new Promise((resume) => setTimeout(resume, reply.pause));
      // One reply that a busy page read late must not send the next request far ahead of the hand.
      roundTrip = Math.min(performance.now() - asked, 1.5 * roundTrip);
      isFree ||= held;
    },
  };
}

/** @param {Frame[]} frames Those of one reply. */
function madeWhole(frames) {
  /** @type {Record<string, Figure>} */
  const latest = {};
  return frames.map((frame) => {
    const [before, { data, layout }] = [latest[frame.graph], frame.figure];
    latest[frame.graph] = frame.isWhole
      ? frame.figure
      : { data: data.map((trace, at) => ({ ...before.data[at], ...trace })), layout: { ...before.layout, ...layout } };
    return { ...frame, figure: latest[frame.graph] };
  });
}
