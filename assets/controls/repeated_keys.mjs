// In a lesson or a class one key goes on from stage to stage, so a held or bouncing one must count once.

import { all } from "../core/dom.mjs";

const BOUNCE_MS = 200;
const PRESSING = ["Enter", " "];
const TURNING = ["ArrowLeft", "ArrowRight", "PageUp", "PageDown"];
const OPENING = ["c", "C", "."];

/**
 * Call it before the keys of a class and of the presenter listen.
 * @param {{ settings: import("../core/settings.mjs").Settings, mode: import("../core/mode.mjs").Mode }} parts
 */
export function ignoreRepeatedKeys({ settings, mode }) {
  let last = { key: "", timeStamp: 0 };

  /** @param {KeyboardEvent} event */
  function isCommand({ key, target }) {
    if (!(target instanceof Element)) return false;
    if (PRESSING.includes(key)) return target.matches("#class, :is(.lesson, .recap, #board, #end-dialog) button");
    if (target.matches("input, select, textarea, [role=slider]") && !key.startsWith("Page")) return false;
    const isOnBoard = all("#board[open]").length > 0;
    if (OPENING.includes(key)) return isOnBoard || mode.isPresenting();
    return TURNING.includes(key) && (isOnBoard || (mode.isPresenting() && Boolean(settings.value("lesson"))));
  }

  /** @param {KeyboardEvent} event */
  function handle(event) {
    const { key, timeStamp, repeat } = event;
    const isRepeated = repeat || (key === last.key && timeStamp - last.timeStamp < BOUNCE_MS);
    if (!isRepeated) last = { key, timeStamp };
    else if (isCommand(event)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  addEventListener("keydown", handle, { capture: true });
}
