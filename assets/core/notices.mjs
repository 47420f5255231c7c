// The message at the top of the page. Each source of trouble has one line in it.

import { delegate, write } from "./dom.mjs";
import { UNREACHABLE, whenReachable } from "./reachable.mjs";

/** @typedef {(source: string | symbol, text: string) => void} Notify Empty text clears the line. */

/** @returns {Notify} */
export function createNotices() {
  /** @type {Map<string | symbol, string>} */
  const lines = new Map();
  const show = () => write("message", [...new Set(lines.values())].join("\n"));

  delegate("click", "#message", () => {
    lines.clear();
    show();
  });

  /** @type {Notify} */
  function notify(source, text) {
    if (text) lines.set(source, text);
    else if (!lines.delete(source)) return; // which leaves alone what reload.mjs has written
    show();
    // Its source may never ask again, and so never learn that the server is back.
    if (text.startsWith(UNREACHABLE)) whenReachable().then(() => lines.get(source) === text && notify(source, ""));
  }

  return notify;
}
