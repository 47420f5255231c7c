// Puts a class on the board: how to join, the question, the count, and the graph of the answers.

import { all, one, write } from "../../../core/dom.mjs";
import { redraw } from "../../../core/plotly.mjs";
import { tableOf } from "../../../graphs/table.mjs";
import { element, gameShown, paragraphs } from "../elements.mjs";
import { BOARD } from "./markup.mjs";

/** @import { ApplyTheme } from "../../../graphs/theme.mjs" */
/** @import { Board } from "../../../core/protocol.mjs" */

// Without a question on the board, the stage says what the page offers to ask.
/** @typedef {"idle" | "step" | "picture" | "open" | "closed" | "revealed"} Stage */

/** @param {string} name */
function loadStyles(name) {
  const href = new URL(`../../../styles/live/${name}.css`, import.meta.url).href;
  const link = document.head.appendChild(element("link", { rel: "stylesheet", href }));
  return new Promise((resolve) => Object.assign(link, { onload: resolve, onerror: resolve }));
}

/** @param {{ applyTheme: ApplyTheme }} parts */
export function createScreen({ applyTheme }) {
  const styled = Promise.all(["game", "board"].map(loadStyles));
  one("main").insertAdjacentHTML("afterend", BOARD);
  const dialog = /** @type {HTMLDialogElement} */ (one("#board"));
  /** @type {Board | null} */
  let shown = null;
  let place = "";

  function draw() {
    const figure = shown?.drawing?.figure;
    if (!figure || !one("#class-graph").clientWidth) return;
    const { data, layout } = applyTheme(figure);
    const { clientWidth: width, clientHeight: height } = one("#class-graph");
    const plot = /** @type {PlotElement} */ (one("#class-graph > div"));
    redraw(plot, { data, layout: { ...layout, width, height, dragmode: false } }, { displayModeBar: false });
  }
  new ResizeObserver(draw).observe(one("#class-graph"));

  /** @param {Board} board @param {Stage} stage */
  function showStage({ question, again, text, choices, game, result, drawing }, stage) {
    const isAsked = ["open", "closed", "revealed"].includes(stage);
    dialog.dataset.stage = stage;
    for (const part of all("[data-when]", dialog)) part.hidden = !part.dataset.when?.split(" ").includes(stage);
    write("board-title", isAsked ? `Question ${question}${again ? ": once more" : ""}` : "Join the class");
    one("#board-text").replaceChildren(...paragraphs(text));
    one("#board-choices").replaceChildren(...choices.map((choice) => element("li", {}, choice)));
    one("#board-game").replaceChildren(...(game ? gameShown(game) : []));
    one("#board-explanation").replaceChildren(...paragraphs(result?.explanation ?? ""));
    one("#board-table").replaceChildren((drawing && tableOf(drawing.figure)) ?? "");
    write("class-graph-summary", drawing?.summary ?? "");
    showTable(false);
    draw();
    // The button in focus may just have gone.
    if (dialog.open) one("#board-title").focus();
  }

  /** @param {boolean} isShown In place of the graph. */
  function showTable(isShown) {
    one("#board-table").hidden = !isShown;
    one("#class-graph").hidden = isShown;
    one("[value=table]", dialog).setAttribute("aria-expanded", `${isShown}`);
  }

  return {
    dialog,
    draw,
    toggleTable: () => showTable(Boolean(one("#board-table").hidden)),
    async open() {
      await styled;
      if (!dialog.open) dialog.showModal();
    },
    /** @param {Board} board @param {Stage} stage @param {string} code */
    show(board, stage, code) {
      const { joined, answered, question } = board;
      shown = board;
      for (const each of all(".board-code")) each.textContent = code;
      write("class", `Class ${code}`);
      write("board-count", stage === "open" ? `${answered} of ${joined} answered` : `${joined} joined`);
      if (place !== `${code} ${question} ${stage}`) showStage(board, stage);
      place = `${code} ${question} ${stage}`;
    },
    /** @param {{ link: string, qr: string, isLocal: boolean }} invitation */
    invite({ link, qr, isLocal }) {
      write("board-address", link.replace(/^http:\/\/|\/\w+$/g, ""));
      Object.assign(one("#board-qr"), { src: qr, hidden: !qr });
      one("#board-local").hidden = !isLocal;
    },
  };
}
