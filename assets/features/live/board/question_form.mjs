// The form in which the teacher types a question. What is typed stays in this tab until it is asked.

import { all, input, one, write } from "../../../core/dom.mjs";
import { createMemory } from "../../../core/memory.mjs";

/** @typedef {{ text: string, choices: string[], answer: number | null, picture: string }} TypedQuestion */

const NUMBERS = [1, 2, 3, 4, 5, 6];

/** @param {number} number */
const choiceRow = (number) => `<div class="row typed-choice">
  <input id="typed-choice-${number}" aria-label="Choice ${number}" placeholder="Choice ${number}" autocomplete="off">
  <label><input type="radio" name="typed-answer" value="${number}" aria-label="Choice ${number} is right"> Right</label>
</div>`;

const FORM = `
<dialog id="question-dialog" aria-labelledby="question-title">
  <h2 id="question-title">Ask your own question</h2>
  <textarea id="typed-text" rows="3" aria-label="The question" placeholder="The question" autofocus></textarea>
  <div class="typed-choices">${NUMBERS.map(choiceRow).join("")}</div>
  <div class="row spread">
    <label id="typed-picture-label">The picture on screen
      <select id="typed-picture">
        <option value="shown">stays beside it</option>
        <option value="hidden">stays, with its curves hidden until the reveal</option>
        <option value="">is left out</option>
      </select></label>
    <label><input type="radio" name="typed-answer" value="0"> No right answer</label>
  </div>
  <div class="row">
    <button class="primary" data-action="board" value="askTyped">Ask</button>
    <button class="plain" data-action="board" value="cancelTyped">Cancel</button>
    <p id="typed-trouble" class="remark" role="alert"></p>
  </div>
</dialog>`;

export function createQuestionForm() {
  one("main").insertAdjacentHTML("afterend", FORM);
  const dialog = /** @type {HTMLDialogElement} */ (one("#question-dialog"));
  const empty = { text: "", choices: /** @type {string[]} */ ([]), answer: 0, picture: "shown" };
  const memory = createMemory("typed question", empty, "sessionStorage");
  const boxes = NUMBERS.map((number) => input(`#typed-choice-${number}`));

  /** One empty box follows the last that is filled. */
  function showBoxes() {
    const lastFilled = boxes.findLastIndex((box) => box.value.trim());
    for (const [at, row] of all(".typed-choice").entries()) row.hidden = at > Math.max(lastFilled + 1, 1);
  }

  dialog.addEventListener("input", () => {
    memory.change({
      text: input("#typed-text").value,
      choices: boxes.map((box) => box.value),
      answer: Number(input("[name=typed-answer]:checked").value),
      picture: input("#typed-picture").value,
    });
    showBoxes();
  });
  // Enter goes on to the next box, and asks from a choice that is empty or the last.
  dialog.addEventListener("keydown", (event) => {
    const inOrder = [input("#typed-text"), ...boxes];
    const at = inOrder.indexOf(/** @type {HTMLInputElement} */ (event.target));
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || at < 0) return;
    event.preventDefault();
    if (event.repeat) return;
    if (at === 0 || (inOrder[at].value.trim() && inOrder[at + 1])) inOrder[at + 1].focus();
    else one("[value=askTyped]").click();
  });

  return {
    dialog,
    forget: memory.forget,
    /** @param {boolean} isPictureOnScreen */
    open(isPictureOnScreen) {
      const { text, choices, answer, picture } = memory.read();
      input("#typed-text").value = text;
      for (const [at, box] of boxes.entries()) box.value = choices[at] ?? "";
      input(`[name=typed-answer][value="${answer}"]`).checked = true;
      input("#typed-picture").value = picture;
      one("#typed-picture-label").hidden = !isPictureOnScreen;
      write("typed-trouble", "");
      showBoxes();
      dialog.showModal();
    },
    /** @returns {TypedQuestion} Without the choices that were left empty. */
    read() {
      const { text, choices, answer, picture } = memory.read();
      const filled = NUMBERS.filter((number) => choices[number - 1]?.trim());
      if (answer && !filled.includes(answer)) throw new Error(`Choice ${answer} is marked as right, but it is empty.`);
      return {
        text,
        choices: filled.map((number) => choices[number - 1]),
        answer: answer ? filled.indexOf(answer) + 1 : null,
        picture: one("#typed-picture-label").hidden ? "" : picture,
      };
    },
  };
}
