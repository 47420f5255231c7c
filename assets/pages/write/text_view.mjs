// The draft as its file. The step under the cursor is the one on show.

import { element } from "../../core/dom.mjs";
import { packedIn } from "../../core/fragment.mjs";

/** @import { Problem } from "../../core/protocol.mjs" */

const WAITING = "The text will show once the server has written it.";
const EMPTY = "Paste a lesson file here, or a link to a lesson.";

/**
 * @param {{ draft: import("./draft.mjs").Draft, checker: import("./checker.mjs").Checker,
 *   openLink: (packed: string) => unknown }} parts
 */
export function createTextView({ draft, checker, openLink }) {
  const box = element("textarea", { id: "lesson-text", spellcheck: false, wrap: "off", ariaLabel: "The lesson file" });
  const list = element("div", { id: "text-problems", className: "problems" });
  /** @type {number[]} */
  let firstLines = [];

  function render() {
    const { text } = draft.content();
    if (box.value !== (text ?? "")) box.value = text ?? "";
    Object.assign(box, { readOnly: text === null, placeholder: text === null ? WAITING : EMPTY });
  }

  function followCursor() {
    const line = box.value.slice(0, box.selectionStart).split("\n").length;
    const step = firstLines.findLastIndex((first) => first <= line);
    if (step > 0 && step !== draft.content().step) draft.select(step);
  }

  /** @param {number} line */
  function goTo(line) {
    const lines = box.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    box.focus();
    box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    box.scrollTop = ((line - 4) * box.scrollHeight) / lines.length;
    followCursor();
  }

  /** @param {Problem} problem */
  function problemShown({ line, message, isMistake }) {
    const link = line ? element("button", { className: "plain", onclick: () => goTo(line) }, `Line ${line}`) : "";
    return element("p", { className: isMistake ? "remark" : "quiet" }, link, message);
  }

  box.addEventListener("input", (event) => {
    const isTyped = event instanceof InputEvent && !event.inputType.includes("Paste");
    draft.editText(box.value, isTyped ? box.id : "");
  });
  box.addEventListener("paste", (event) => {
    const pasted = event.clipboardData?.getData("text").trim() ?? "";
    if (!/^\S*lessons\?/.test(pasted) || !packedIn(pasted)) return;
    event.preventDefault();
    openLink(packedIn(pasted));
  });
  for (const type of ["click", "keyup"]) box.addEventListener(type, followCursor);
  draft.onReplace(render);
  draft.onChange(render);
  checker.onChecked((checked) => {
    if (checked instanceof Error) return;
    firstLines = checked.firstLines;
    list.replaceChildren(...checked.problems.map(problemShown));
    render();
  });
  return {
    holder: element("div", { id: "text-view", className: "card" }, box, list),
    render,
    focus: () => box.focus(),
  };
}
