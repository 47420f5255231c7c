// Puts a class on the board: how to join, the question, the count, and the graph of the answers.

import { all, element, one, write } from "../../../core/dom.mjs";
import { gameShown, paragraphs } from "../elements.mjs";
import { createAnswers, createLargeGraph, loadStyles, showInvitation } from "../projector.mjs";
import { BOARD } from "./markup.mjs";

/** @import { Mode } from "../../../core/mode.mjs" */
/** @import { Board, Config, Figure, Invitation } from "../../../core/protocol.mjs" */

// Without a question on the board, the stage says what the page offers to ask.
/** @typedef {"idle" | "step" | "picture" | "network" | "open" | "closed" | "revealed" | "playing" | "played"} Stage */

/** @param {{ config: Config, mode: Mode }} parts */
export function createScreen(parts) {
  const styled = Promise.all(["game", "board"].map(loadStyles));
  one("main").insertAdjacentHTML("afterend", BOARD);
  const dialog = /** @type {HTMLDialogElement} */ (one("#board"));
  const answers = createAnswers(dialog, parts);
  const drawPicture = createLargeGraph(one("#board-picture"), parts);
  let place = "";

  /** @param {Board} board @param {Stage} stage */
  function showStage(board, stage) {
    const { text, choices, game, result, drawing, isOwn, hasRightAnswer } = board;
    dialog.dataset.stage = stage;
    for (const part of all("[data-when]", dialog)) part.hidden = !part.dataset.when?.split(" ").includes(stage);
    write("board-title", titleOf(board, stage));
    one("#board-text").replaceChildren(...paragraphs(text));
    one("#board-source").hidden = !isOwn;
    one("[value=type]", dialog).hidden ||= !parts.config.takesOwnText;
    one("[value=type]", dialog).classList.toggle("primary", stage === "idle" && parts.config.page !== "lessons");
    one("[value=reveal]", dialog).textContent = hasRightAnswer ? "Reveal" : "Show on the phones";
    one("#board-choices").replaceChildren(...choices.map((choice) => element("li", {}, choice)));
    one("#board-game").replaceChildren(...(game ? gameShown(game) : []));
    one("#board-explanation").replaceChildren(...paragraphs(result?.explanation ?? ""));
    answers.hideTable();
    answers.show(drawing);
    // The button in focus may just have gone.
    if (dialog.open) one("#board-title").focus();
  }

  return {
    dialog,
    /** @param {Figure | undefined} figure That of the page, to stay beside the question. */
    showPicture(figure) {
      one("#board-picture").hidden = !figure;
      drawPicture(figure);
    },
    toggleTable: answers.toggleTable,
    async open() {
      await styled;
      if (!dialog.open) dialog.showModal();
    },
    /** @param {Board} board @param {Stage} stage @param {string} code */
    show(board, stage, code) {
      for (const each of all(".board-code")) each.textContent = code;
      write("class", `Class ${code}`);
      write("board-count", countOf(board, stage));
      const now = `${code} ${board.question} ${stage} ${titleOf(board, stage)}`;
      if (place !== now) showStage(board, stage);
      place = now;
    },
    /** @param {Invitation} invitation */
    invite: (invitation) => showInvitation("board", invitation),
  };
}

/** @param {Board} board @param {Stage} stage */
export function titleOf({ question, again, round, drawing }, stage) {
  if (stage === "playing") return `Round ${round}`;
  if (stage === "played") return Object.fromEntries(drawing?.labels ?? []).title;
  const isAsked = ["open", "closed", "revealed"].includes(stage);
  return isAsked ? `Question ${question}${again ? ": once more" : ""}` : "Join the class";
}

/** @param {Board} board @param {Stage} stage */
function countOf({ joined, answered, play }, stage) {
  if (stage === "playing") return `${answered} of ${play?.expected} have chosen`;
  return stage === "open" ? `${answered} of ${joined} answered` : `${joined} joined`;
}
