// A play on the board: its rounds and their timer, and then its result in three graphs.

import { delegate, element, input, one, write } from "../../../core/dom.mjs";
import { createMemory } from "../../../core/memory.mjs";

/** @import { Board, Drawing } from "../../../core/protocol.mjs" */

const TICK_MS = 200;

/** @param {{ onTimeUp: () => void }} parts The time runs only while the board shows a round. */
export function createPlay({ onTimeUp }) {
  // `graph` counts from 0, in the play that ended at the question `endedAt`.
  const memory = createMemory("play", {
    modelPlayers: "",
    modelBeta: "0.5",
    seconds: 0,
    showsStanding: false,
    graph: 0,
    endedAt: 0,
  });
  let timed = { question: 0, since: 0 };

  Object.assign(input("#model-players"), { value: memory.read().modelPlayers });
  Object.assign(input("#model-beta"), { value: memory.read().modelBeta });
  delegate("input", "#model-players, #model-beta", () => {
    memory.change({ modelPlayers: input("#model-players").value, modelBeta: input("#model-beta").value });
  });
  delegate("change", "#round-timer", () => {
    memory.change({ seconds: Number(input("#round-timer").value) });
    timed.since = performance.now();
    one("#board-title").focus(); // or the arrow keys would go on changing it
  });
  setInterval(tick, TICK_MS);

  function tick() {
    const seconds = Number(input("#round-timer").value);
    if (!seconds || !one("#board").matches("[open][data-stage=playing]")) {
      timed.since = performance.now();
      return write("board-countdown", "");
    }
    const left = Math.ceil(seconds - (performance.now() - timed.since) / 1000);
    write("board-countdown", `${Math.max(left, 0)} s`);
    if (left > 0) return;
    timed.since = performance.now(); // if it fails, the round gets its time again
    onTimeUp();
  }

  /** @param {Board} board */
  const graphOf = ({ question }) => (memory.read().endedAt === question ? memory.read().graph : 0);
  /** @param {Board} board */
  const isAtLastGraph = (board) => graphOf(board) + 1 === board.play?.stages.length;

  return {
    isAtLastGraph,
    /** A class needs time to read a new game, and should not see the share unasked. */
    forget: () => memory.change({ graph: 0, endedAt: 0, showsStanding: false, seconds: 0 }),
    modelPlayers() {
      const { modelPlayers, modelBeta } = memory.read();
      return modelPlayers.trim() ? { model_players: modelPlayers, model_beta: modelBeta } : {};
    },
    toggleStanding: () => memory.change({ showsStanding: !memory.read().showsStanding }),
    /** @param {Board} board @param {number} by */
    turn: (board, by) => memory.change({ endedAt: board.question, graph: Math.max(graphOf(board) + by, 0) }),
    /** @param {Board} board @returns {Drawing | null} The one on show, for any kind of question. */
    drawing: (board) => board.play?.stages[graphOf(board)] ?? board.drawing,
    /** @param {Board} board Call it once the stage has been set. */
    show(board) {
      listPlays(board.plays);
      const { play, question, closed } = board;
      if (!play) return;
      const { showsStanding, seconds } = memory.read();
      if (timed.question !== question) timed = { question, since: performance.now() };
      input("#round-timer").value = `${seconds}`;
      write("board-standing", showsStanding ? play.standing || "The share shows once a round is over." : "");
      one("[value=standing]").textContent = showsStanding ? "Hide the share" : "Show the share";
      const plural = play.modelPlayers === 1 ? "" : "s";
      write("board-model-players", play.modelPlayers ? `and ${play.modelPlayers} model player${plural}` : "");
      if (!closed) return;
      one("[value=onwards]").textContent = isAtLastGraph(board) ? "Continue" : "Next graph";
      one("#board [value=back]").hidden ||= graphOf(board) === 0;
      one("#board-explore").hidden ||= !(isAtLastGraph(board) && play.explore);
      one("#board-explore").setAttribute("href", play.explore);
    },
  };
}

/** @param {number[]} plays The question at which each began. */
function listPlays(plays) {
  if (one("#board-plays").dataset.plays === `${plays}`) return;
  one("#board-plays").dataset.plays = `${plays}`;
  const buttons = plays.map((began, at) => {
    const button = element("button", { value: "decisions" }, `Download the decisions of play ${at + 1}`);
    Object.assign(button.dataset, { action: "board", began: `${began}` });
    return button;
  });
  one("#board-plays").replaceChildren(...buttons);
}
