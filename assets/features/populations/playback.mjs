// Plays back one population, or a hundred. The server ran them, and this decides nothing.

import { all, onAction, one, write } from "../../core/dom.mjs";
import { createSignal } from "../../core/signal.mjs";
import { withTraces } from "../../graphs/starts.mjs";

/** @import { Ask } from "../../core/channels.mjs" */
/** @import { Notify } from "../../core/notices.mjs" */
/** @import { Populations } from "../../core/protocol.mjs" */
/** @import { Settings } from "../../core/settings.mjs" */
/** @import { Drawings } from "../../graphs/drawings.mjs" */
/** @typedef {ReturnType<typeof createPlayback>} Playback */

const GRAPH = "fixation-graph";
const FRAME_MS = { 1: 130, 100: 90 };
const MOST_DOTS = 100;

/**
 * @typedef {object} Show
 * @property {1 | 100} count
 * @property {string} key The settings that it belongs to.
 * @property {AbortController} aborter
 * @property {Populations} [reply]
 * @property {boolean} [isSkipped]
 * @property {boolean} [hasLanded]
 */

/** @param {{ ask: Ask, notify: Notify, settings: Settings, drawings: Drawings }} parts */
export function createPlayback({ ask, notify, settings, drawings }) {
  const refused = createSignal();
  const outdated = createSignal();
  /** @type {Show | null} */
  let show = null;
  const keyNow = () => `${settings.view().pin} ${settings.view().sliders.k[0]} ${settings.value("step")}`;

  function close() {
    const hadPoint = show?.hasLanded;
    show?.aborter.abort();
    show = null;
    one("#populations").hidden = true;
    if (hadPoint) drawings.draw(GRAPH);
  }

  /** @param {1 | 100} count */
  async function play(count) {
    await settings.settled();
    close();
    await run({ count, key: keyNow(), aborter: new AbortController() });
  }

  /** At any moment, even before the first frame has come. */
  async function skip() {
    await settings.settled();
    if (!show || show.isSkipped) return;
    show.isSkipped = true;
    if (!show.reply) return;
    show.aborter.abort();
    await run({ ...show, aborter: new AbortController() });
  }

  /** @param {Show} mine */
  async function run(mine) {
    show = mine;
    notify("populations", "");
    const { count, aborter } = mine;
    /** @param {object} options */
    const request = (options) =>
      ask("populations", { settings: settings.texts(), count: `${count}`, ...options }, aborter.signal);
    try {
      mine.reply ??= await request({});
      if (mine.isSkipped && mine.reply.canSkip) {
        write("populations-outcome", "Skipping to the end…");
        mine.reply = await request({ settings: { ...settings.texts(), seed: mine.reply.seed }, skip: true });
      }
    } catch (error) {
      if (!(error instanceof Error) || error.name === "AbortError") return;
      notify("populations", error.message);
      return refused.emit();
    }
    offerSkip(!mine.isSkipped);
    await animate(mine.reply, FRAME_MS[count], Boolean(mine.isSkipped), aborter.signal);
    if (show !== mine) return;
    write("populations-outcome", mine.reply.outcome);
    one("#populations-outcome").title = `Seed ${mine.reply.seed}`;
    offerSkip(mine.reply.canSkip);
    mine.hasLanded = true;
    drawings.draw(GRAPH);
  }

  drawings.addLayer((id, figure) => {
    const point =
      id === GRAPH && show?.hasLanded && show.key === keyNow() && show.reply?.points[settings.value("axis")];
    return point ? withTraces(figure, [point]) : figure;
  });
  settings.onView(() => {
    notify("populations", "");
    if (!show || show.key === keyNow()) return;
    close();
    outdated.emit();
  });
  onAction("closePopulations", () => {
    one("#hundred").focus();
    close();
  });

  return { play, skip, close, onRefused: refused.on, onOutdated: outdated.on };
}

/** @param {boolean} isOffered */
function offerSkip(isOffered) {
  if (!isOffered && document.activeElement === one("#skip")) {
    all("#tour:not([hidden]) #tour-next, #populations-close")[0].focus();
  }
  one("#skip").hidden = !isOffered;
}

/** @param {Populations} reply @param {number} pause @param {boolean} isSkipped @param {AbortSignal} signal */
async function animate({ frames, tallies, N }, pause, isSkipped, signal) {
  const asDots = frames[0].length === 1 && N <= MOST_DOTS;
  const cells = Array.from({ length: asDots ? N : frames[0].length }, () => document.createElement("i"));
  const grid = one("#populations-grid");
  grid.replaceChildren(...cells);
  grid.classList.toggle("dotted", asDots);
  grid.style.setProperty("--side", `${Math.ceil(Math.sqrt(cells.length))}`);
  write("populations-outcome", "");
  one("#populations").hidden = false;
  one("#populations").scrollIntoView({ block: "nearest" });

  const first = isSkipped || matchMedia("(prefers-reduced-motion: reduce)").matches ? frames.length - 1 : 0;
  for (let at = first; at < frames.length && !signal.aborted; at++) {
    cells.forEach((cell, i) => {
      const asDot = i < frames[at][0] ? 1 : 0;
      const share = asDots ? asDot : frames[at][i] / N;
      cell.style.setProperty("--share", `${100 * share}%`);
      cell.className = ["lost", "won"][share] ?? "";
    });
    write("populations-tally", tallies[at]);
    if (!isSkipped) await new Promise((resume) => setTimeout(resume, at ? pause : 600));
  }
}
