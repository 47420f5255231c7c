// The presenter's keys in a class. A clicker sends Page Down and Page Up, and to blank the screen a full stop.

import { all } from "../../../core/dom.mjs";

const FORWARD = ["ArrowRight", "PageDown"];
const BACK = ":is([value=again], [value=back])";
/** @type {Record<string, string>} By key, the buttons of the board that it presses if they show. */
const ON_THE_BOARD = {
  ArrowRight: ".primary",
  PageDown: ".primary",
  ArrowLeft: BACK,
  PageUp: BACK,
  1: "[value=sketch]",
  2: "[value=estimate]",
  t: "[value=type]",
  g: "[value=play]",
  s: "[value=standing]",
  e: "[value=endPlay]",
  c: "[value=leave]",
  ".": "[value=leave]",
};

/**
 * @param {object} parts
 * @param {() => boolean} parts.isPresentingClass
 * @param {() => boolean} parts.isStepWaiting Whether the step on screen is still to be asked.
 * @param {() => unknown} parts.askStep
 * @param {() => unknown} parts.open
 */
export function classKeys({ isPresentingClass, isStepWaiting, askStep, open }) {
  /** @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
  function actionOf({ key, target }) {
    const dialogs = all("dialog[open]").map(({ id }) => id);
    const isInControl = target instanceof Element && target.matches("input, select, textarea, [role=slider]");
    if (`${dialogs}` === "board") {
      if (isInControl && !key.startsWith("Page")) return undefined;
      const selector = ON_THE_BOARD[key.length === 1 ? key.toLowerCase() : key];
      return selector ? () => all(`#board ${selector}:not([hidden])`)[0]?.click() : undefined;
    }
    if (dialogs.length || !isPresentingClass() || (isInControl && key !== "PageDown")) return undefined;
    if (key === ".") return open;
    return FORWARD.includes(key) && isStepWaiting() ? askStep : undefined;
  }

  return (/** @type {KeyboardEvent} */ event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!event.repeat) action(); // a button held down must not run through the stages
  };
}
