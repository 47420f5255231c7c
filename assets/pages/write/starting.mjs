// Where a draft comes from: nothing, a copy, a file, a link, an earlier draft, or a picture on another page.

import { element, onAction, one } from "../../core/dom.mjs";
import { forgetHandoff, waitingHandoff } from "../../features/editor_handoff.mjs";

/** @import { Card } from "../../core/protocol.mjs" */

const MOST_FILE_BYTES = 250_000;

/**
 * @param {Pick<import("../../main.mjs").Parts, "ask" | "notify"> & { draft: import("./draft.mjs").Draft,
 *   checker: import("./checker.mjs").Checker }} parts
 */
export function offerStarts({ ask, notify, draft, checker }) {
  /** @param {object} lesson Where the server finds it. */
  async function open(lesson) {
    try {
      const { text, cards, problems } = await ask("draft", { lesson });
      draft.startAnother({ text, cards, edited: "text", step: 1 });
      // Once it is text, nothing tells that its encoding was a guess.
      notify("opening", problems.find(({ message }) => message.includes("encoding is a guess"))?.onCard ?? "");
    } catch (error) {
      notify("opening", /** @type {Error} */ (error).message);
    }
  }

  /** @param {File} file */
  async function openFile(file) {
    if (!file.size) return notify("opening", `${file.name} is empty.`);
    if (file.size > MOST_FILE_BYTES) return notify("opening", `${file.name} is too large for a lesson.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    await open({ file: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) });
  }

  /** @param {Card} step In a lesson that is still blank, it is the first step. */
  async function addStep(step) {
    if (!draft.content().cards) await checker.latest();
    const isBlank = draft.isBlank();
    draft.editCards((cards) => {
      if (isBlank) cards.pop();
      return cards.push(step) - 1;
    });
    document.getElementById(`card-${draft.content().step}-question`)?.focus();
  }

  function listDrafts() {
    const buttons = Object.entries(draft.titles()).map(([id, title]) => {
      const button = element(
        "button",
        { value: id, ariaPressed: `${id === draft.id()}` },
        title.trim() || "Without a title",
      );
      button.dataset.action = "openDraft";
      return button;
    });
    const remove = element("button", { hidden: draft.isBlank() }, "Delete this draft…");
    remove.dataset.action = "removeDraft";
    const none = element("p", { className: "quiet", hidden: buttons.length > 0 }, "None yet.");
    one("#drafts").replaceChildren(...buttons.reverse(), none, remove);
  }

  const picker = element("input", { id: "lesson-file", type: "file", accept: ".lesson,.txt,text/plain", hidden: true });
  picker.onchange = async () => {
    if (picker.files?.[0]) await openFile(picker.files[0]);
    picker.value = "";
  };
  one("#lesson-editor").append(picker);
  onAction("startEmpty", () => draft.startAnother());
  onAction("startFromCopy", ({ value }) => open({ name: value }));
  onAction("startFromFile", () => picker.click());
  onAction("openDraft", ({ value }) => draft.open(value));
  onAction("removeDraft", () => confirm("Delete this draft from this browser, for good?") && draft.remove());
  onAction("menu", listDrafts);

  return {
    open,
    async takeHandoff() {
      const { copy, step } = waitingHandoff();
      if (copy) await open(copy);
      if (step) await addStep(step);
      forgetHandoff();
    },
  };
}
