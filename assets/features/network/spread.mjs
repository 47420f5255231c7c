// Play: invasions on the drawing of a network, one after another until one takes over.

import { element, onAction, one, write } from "../../core/dom.mjs";
import { differences } from "../../core/settings.mjs";
import { cardOf } from "../../graphs/cards.mjs";
import { addNamePlacer } from "../../graphs/names.mjs";
import { drawnNodes, GRAPH, layOver, NODE_SIZES } from "./drawing.mjs";

/** @import { Spread } from "../../core/protocol.mjs" */

// COOPERATOR and DEFECTOR in components/graphs/style.py.
const COLOURS = ["#dc9400", "#3d9fdb"];
const MOST_INVASIONS = 20;
const END_MS = 900;
const FRAME_MS = { first: 400, least: 60, shrinking: 0.97 }; // a long invasion gathers speed

/** @param {import("../../main.mjs").Parts} parts */
export function offerSpread({ config, ask, notify, settings, dragState, drawings }) {
  addNamePlacer(NODE_SIZES);
  if (!document.getElementById("spread")) return;
  const canvas = element("canvas", { hidden: true, ariaHidden: "true" });
  /** @type {number[]} The type of each node on show: 1 is the first. */
  let types = [];
  let playing = new AbortController();
  let isPaused = false;
  let state = /** @type {"idle" | "playing" | "ended"} */ ("idle");
  let playedWith = settings.texts();

  function paint() {
    const [nodes, pen] = [drawnNodes(), canvas.getContext("2d")];
    if (canvas.hidden || !nodes || !pen) return;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((pixels) => pixels * devicePixelRatio);
    Object.assign(canvas, { width, height });
    const [radius, cell] = [(nodes.size / 2 + 0.5) * devicePixelRatio, nodes.cell * width];
    types.forEach((type, node) => {
      const [x, y] = [nodes.x[node] * width, nodes.y[node] * height];
      pen.fillStyle = COLOURS[type];
      pen.beginPath();
      if (cell) pen.rect(Math.floor(x - cell / 2), Math.floor(y - cell / 2), Math.ceil(cell), Math.ceil(cell));
      else pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    });
  }

  function showState() {
    canvas.hidden = one("#stop-spread").hidden = state === "idle";
    cardOf(GRAPH).classList.toggle("spreading", state !== "idle");
    write("spread", state === "playing" && !isPaused ? "Pause" : "Play");
    // A screen reader gets the end, and not every frame.
    one("#spread-status").ariaLive = state === "playing" ? "off" : "polite";
  }

  /** @param {number} milliseconds @param {AbortSignal} signal */
  async function wait(milliseconds, signal) {
    do await new Promise((resume) => setTimeout(resume, isPaused ? FRAME_MS.least : milliseconds));
    while (isPaused && !signal.aborted);
    if (signal.aborted) throw new DOMException("Stopped.", "AbortError");
  }

  /** @param {AbortSignal} signal */
  async function play(signal) {
    let [chunk, seed] = [0, playedWith.seed];
    /** @param {Spread} [before] The chunk that it goes on from. */
    function next(before) {
      const placing = before && afterAll(before).join("");
      const body = { settings: { ...playedWith, seed }, chunk: chunk++, placing, steps: before?.steps };
      const reply = ask("spread", body, signal);
      reply.catch(() => {}); // it is awaited only once the frames before it have been shown
      return reply;
    }

    for (let invasion = 1; invasion <= MOST_INVASIONS; invasion++) {
      /** @param {string} told */
      const tell = (told) => write("spread-status", invasion > 1 ? `Invasion ${invasion}. ${told}` : told);
      let spread = await next();
      let pause = Math.max(FRAME_MS.first - spread.placing.length, FRAME_MS.least);
      [seed, types] = [spread.seed, [...spread.placing].map(Number)];
      tell(spread.told);
      paint();
      for (;;) {
        const coming = spread.outcome ? null : next(spread);
        for (const { changed, told } of spread.frames) {
          await wait(pause, signal);
          pause = Math.max(pause * FRAME_MS.shrinking, FRAME_MS.least);
          for (const node of changed) types[node] ^= 1;
          tell(told);
          paint();
        }
        if (!coming) break;
        spread = await coming;
      }
      if (spread.outcome === "won" || !spread.frames.length) return;
      await wait(END_MS, signal);
    }
  }

  function stop() {
    playing.abort();
    if (document.activeElement === one("#stop-spread")) one("#spread").focus();
    [state, isPaused, types] = ["idle", false, []];
    write("spread-status", "");
    showState();
  }

  onAction("spread", async () => {
    if (state === "playing") {
      isPaused = !isPaused;
      return showState();
    }
    await drawings.drawingBeside(cardOf(GRAPH));
    stop();
    notify("spread", "");
    [playing, playedWith, state] = [new AbortController(), settings.texts(), "playing"];
    showState();
    try {
      await play(playing.signal);
      state = "ended";
      showState();
    } catch (error) {
      if (!(error instanceof Error) || error.name === "AbortError") return;
      stop();
      notify("spread", error.message);
    }
  });
  onAction("stopSpread", stop);
  dragState.onStart(stop);
  settings.onView(() => {
    notify("spread", "");
    const changed = differences(playedWith, settings.texts());
    if (changed.some((name) => !config.undrawn.includes(name) || name === "step")) stop();
  });
  layOver(canvas, drawings, paint);
  return { stop };
}

/** @param {Spread} spread */
function afterAll({ placing, frames }) {
  const types = [...placing].map(Number);
  for (const node of frames.flatMap(({ changed }) => changed)) types[node] ^= 1;
  return types;
}
