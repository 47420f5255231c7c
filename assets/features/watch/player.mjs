// Play, pause and step through one population's history.

import { all, onAction, one, write } from "../../core/dom.mjs";
import { cardOf } from "../../graphs/cards.mjs";
import { saveTable } from "../saving.mjs";
import { drawDescents, drawDots, LARGEST_PEDIGREE } from "./dots.mjs";
import { openHistory } from "./history.mjs";
import { tellMeeting, tellTime } from "./narration.mjs";

/** @import { Figure } from "../../core/protocol.mjs" */
/** @import { History } from "./history.mjs" */

const GRAPH = "trajectory-graph";
const REDRAW_MS = 120;
const FASTEST_TOLD = 10; // steps a second

/** @param {import("../../main.mjs").Parts} parts */
export function connectPlayer({ ask, settings, mode, drawings, downloads }) {
  /** @type {History | null} */
  let history = null;
  let aborter = new AbortController();
  let key = "";
  let speed = 20;
  let nextFrame = 0; // 0 while paused
  let drawnAt = 0;

  function settingsKey() {
    const { pin, sliders, mutation } = settings.view();
    const mutating = settings.value("mutate") === "1" && mutation;
    return `${pin} ${sliders.k[0]} ${settings.value("seed")} ${settings.value("names")} ${mutating}`;
  }

  /** @param {Error} error */
  function fail({ name, message }) {
    if (name === "AbortError") return null;
    history = null;
    pause();
    write("watch-story", message);
    write("watch-clock", "");
    drawDots([], ["", ""]);
    return null;
  }

  async function restart() {
    aborter.abort();
    [history, aborter, key] = [null, new AbortController(), settingsKey()];
    pause();
    const opened = await openHistory(ask, settings.texts(), aborter.signal).catch(fail);
    if (!opened) return;
    history = opened;
    write("watch-story", "Press Play, or take one step at a time.");
    show();
  }

  function show() {
    if (!history) return;
    const { cooperates, words } = history;
    const { last, descents } = history.state();
    const isTold = !nextFrame || speed < FASTEST_TOLD;
    if (history.inGenerations && cooperates.length <= LARGEST_PEDIGREE) drawDescents(cooperates, words.many, descents);
    else drawDots(cooperates, words.many, isTold ? last?.step : undefined);
    if (nextFrame && performance.now() - drawnAt < REDRAW_MS) return;
    write("watch-clock", tellTime(history));
    one("#watch-clock").title = `Seed ${history.seed}`;
    if (last) write("watch-story", isTold ? tellMeeting(last, words) : "");
    if (descents.length) write("watch-story", isTold ? descents[descents.length - 1].story : "");
    if (nextFrame) drawings.drawQuickly(GRAPH);
    else drawings.draw(GRAPH);
    drawnAt = performance.now();
  }

  function pause() {
    cancelAnimationFrame(nextFrame);
    nextFrame = 0;
    write("play", "Play");
    show();
  }

  /** @param {History} playing */
  function play(playing) {
    let [before, due] = [performance.now(), 1];
    write("play", "Pause");
    cancelAnimationFrame(nextFrame);
    nextFrame = requestAnimationFrame(function tick(now) {
      // A hidden tab must not save up steps for its return.
      due = Math.min(due + (Math.max(now - before, 0) * speed) / 1000, 1 + speed / 4);
      before = now;
      const willStep = due >= 1 && playing.hasSteps();
      for (; due >= 1 && playing.hasSteps(); due--) playing.takeStep();
      if (playing.state().isOver || !cardOf(GRAPH).offsetParent) return pause();
      playing.stockUp().catch(fail);
      if (willStep) show();
      nextFrame = requestAnimationFrame(tick);
    });
  }

  /** A history for the settings in force that has steps to come, or null if there can be none. */
  async function ready() {
    await settings.settled();
    if (!history || history.state().isOver) await restart();
    return history?.state().isOver ? null : history;
  }

  onAction("restart", restart);
  onAction("play", async () => {
    if (nextFrame) return pause();
    const playing = await ready();
    if (playing) play(playing);
  });
  onAction("step", async () => {
    const stepping = await ready();
    if (stepping && !stepping.hasSteps()) await stepping.stockUp().catch(fail);
    stepping?.takeStep();
    pause();
  });
  onAction("speed", (button) => {
    speed = Number(button.value);
    for (const each of all("[data-action=speed]")) each.setAttribute("aria-pressed", `${each === button}`);
  });

  drawings.addLayer((id, figure) =>
    id === GRAPH && history && figure.data.length ? withPath(figure, history) : figure,
  );
  drawings.onReceived((id) => id === GRAPH && key !== settingsKey() && restart());
  mode.onChange(show);
  downloads.addCaption(GRAPH, () => `seed ${history?.seed ?? "not drawn yet"}`);
  // Only the browser holds the path that it has played.
  downloads.addOwnTable(GRAPH, ({ data: [{ x, y }] }) => {
    const text = ["generations,cooperators", ...x.map((at, i) => `${at},${y[i]}`), ""].join("\r\n");
    const hasCommas = settings.value("decimal") === "comma";
    saveTable(hasCommas ? text.replaceAll(",", ";").replaceAll(".", ",") : text, "trajectory.csv");
  });
}

/** @param {Figure} figure @param {History} history @returns {Figure} */
function withPath({ data: [start, ...others], layout }, history) {
  const { generations, steps } = history.state();
  const range = [0, 5 * 2 ** Math.max(0, Math.ceil(Math.log2(generations / 5)))];
  return {
    data: [{ ...start, ...history.path(), mode: steps ? "lines" : "markers" }, ...others],
    layout: { ...layout, xaxis: { ...layout.xaxis, range } },
  };
}
