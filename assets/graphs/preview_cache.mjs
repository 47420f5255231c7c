// The previews along one slider that the server has sent so far, with all other settings fixed.

/** @import { Ask } from "../core/channels.mjs" */
/** @import { Config, Figure, Preview, Texts, PreviewRequest } from "../core/protocol.mjs" */
/** @typedef {ReturnType<typeof createPreviewCache>} PreviewCache */

const FIRST_GUESS_MS = 150;

/** @param {{ ask: Ask, config: Config, slider: string, base: Texts }} parts */
export function createPreviewCache({ ask, config, slider, base }) {
  /** @type {Map<string, Preview>} */
  const previews = new Map();
  const abandoned = new AbortController();
  let isFree = true;
  let roundTrip = FIRST_GUESS_MS;

  return {
    slider,
    base,
    /** @param {string} graph @param {number} position */
    preview: (graph, position) => previews.get(`${graph} ${position}`),
    /** Whether it would take a request. After a refusal it never does: the release will say why. */
    isFree: () => isFree,
    /** How long the last reply took, with any pause that it asked for, in milliseconds. */
    roundTrip: () => roundTrip,
    abandon: () => abandoned.abort(),

    /**
     * @param {PreviewRequest[]} wanted The most useful first.
     * @param {boolean} isDragging False for a guess that a drag is about to begin.
     */
    async fetch(wanted, isDragging) {
      if (!isFree || !wanted.length) return;
      isFree = !isDragging; // a drag does not wait for a guess
      const asked = performance.now();
      const body = {
        page: config.page,
        settings: base,
        slider,
        wanted: wanted.slice(0, config.mostPreviews),
        isDragging,
      };
      const reply = await ask("preview", body, abandoned.signal).catch(() => null);
      if (!reply) return;
      for (const preview of madeWhole(reply.previews)) previews.set(`${preview.graph} ${preview.position}`, preview);
      if (reply.pause) await new Promise((resume) => setTimeout(resume, reply.pause));
      // One reply that a busy page read late must not send the next request far ahead of the thumb.
      roundTrip = Math.min(performance.now() - asked, 1.5 * roundTrip);
      isFree ||= isDragging;
    },
  };
}

/** @param {Preview[]} previews Those of one reply. */
function madeWhole(previews) {
  /** @type {Record<string, Figure>} */
  const latest = {};
  return previews.map((preview) => {
    const [before, { data, layout }] = [latest[preview.graph], preview.figure];
    latest[preview.graph] = preview.isWhole
      ? preview.figure
      : { data: data.map((trace, at) => ({ ...before.data[at], ...trace })), layout: { ...before.layout, ...layout } };
    return { ...preview, figure: latest[preview.graph] };
  });
}
