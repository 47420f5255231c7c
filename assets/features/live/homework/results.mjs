// Puts one homework on the board: how to join, its steps with the most missed first, and one step's answers.

import { element, one, write } from "../../../core/dom.mjs";
import { dayAndTime, gameShown, paragraphs } from "../elements.mjs";
import { createAnswers, showInvitation } from "../projector.mjs";

/** @import { Mode } from "../../../core/mode.mjs" */
/** @import { Config, HomeworkSummary, Invitation, StepCount } from "../../../core/protocol.mjs" */

/** @param {{ config: Config, mode: Mode }} parts @param {(step: number) => void} onChoose */
export function createResults(parts, onChoose) {
  const answers = createAnswers(one("#homework-board"), parts);

  /** @param {StepCount} count @param {boolean} isChosen */
  function stepButton({ step, text, reached, missed }, isChosen) {
    const share = reached ? `${reached - missed} right, of ${reached} who got here` : "Nobody got here yet";
    const lines = [element("b", {}, `Step ${step}`), element("span", {}, share), element("small", {}, text)];
    const onclick = () => onChoose(step);
    return element("button", { id: `homework-step-${step}`, ariaPressed: `${isChosen}`, onclick }, ...lines);
  }

  return {
    toggleTable: answers.toggleTable,
    /** @param {HomeworkSummary} summary @param {string} pane invite, receipts or step */
    show({ title, isOpen, closes, erased, begun, finished, byMissed, shown, receipts }, pane) {
      write("homework-title", title);
      write("homework-counts", `${begun} begun, ${finished} finished`);
      const until = isOpen ? `Open until ${dayAndTime(closes)}.` : "It has closed.";
      write("homework-open", `${until} The answers are erased on ${dayAndTime(erased)}.`);
      one("#homework-board [value=close]").hidden = !isOpen;
      for (const each of ["invite", "receipts"])
        one(`[value=${each}]`).setAttribute("aria-pressed", `${pane === each}`);
      one("#homework-join").hidden = pane !== "invite";
      one("#homework-receipts").hidden = pane !== "receipts";
      one("#homework-step").hidden = pane !== "step";
      one("#homework-receipts").replaceChildren(pane === "receipts" ? receiptTable(receipts, byMissed.length) : "");

      const focused = document.activeElement?.id ?? "";
      const buttons = byMissed.map((each) => stepButton(each, pane === "step" && each.step === shown.step));
      one("#homework-steps").replaceChildren(...buttons);
      buttons.find(({ id }) => id === focused)?.focus();

      one("#homework-text").replaceChildren(...paragraphs(shown.text));
      one("#homework-game").replaceChildren(...(shown.game ? gameShown(shown.game) : []));
      one("#homework-explanation").replaceChildren(...paragraphs(shown.explanation));
      write("homework-step-counts", shown.counts);
      answers.show(shown.drawing);
    },
    /** @param {string} code @param {Invitation} invitation */
    invite(code, invitation) {
      write("homework-code", code);
      write("share-homework", invitation.link);
      write("homework-copied", "");
      showInvitation("homework", invitation);
    },
  };
}

/** @param {HomeworkSummary["receipts"]} receipts @param {number} steps */
function receiptTable(receipts, steps) {
  /** @param {"th" | "td"} cell @param {(string | number)[]} texts */
  const row = (cell, texts) => element("tr", {}, ...texts.map((text) => element(cell, {}, `${text}`)));
  const head = row("th", ["Receipt", `Steps done, of ${steps}`, "Right at first"]);
  return element("table", {}, head, ...receipts.map((each) => row("td", each)));
}
