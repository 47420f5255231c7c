// Undo and redo. Whatever changed the settings, they are kept as the server last gave them.

import { all, delegate, onAction, one } from "../core/dom.mjs";
import { differences, without } from "../core/settings.mjs";

/** @import { Texts } from "../core/protocol.mjs" */
/** @typedef {"undo" | "redo"} Way */

/** Looking elsewhere is nothing to undo, but an undo returns to where the change was made. */
const LOOKING = ["tab", "panel", "curve", "formulas"];
/** Each step of a lesson starts afresh, and Back returns to the one before. */
const PLACE = ["lesson", "step", "recap"];
const MOST_KEPT = 200;
const WAYS = /** @type {const} */ (["undo", "redo"]);

/** @param {{ settings: import("../core/settings.mjs").Settings }} parts */
export function offerUndo({ settings }) {
  // An undo must not end a presentation, or give away a hidden curve.
  const untouched = [...settings.preferences, "hide"];
  /** @type {Record<Way, Texts[]>} Where each way leads, with the nearest last. */
  let kept = { undo: [], redo: [] };
  let now = settings.texts();
  /** @type {Way | null} */
  let underWay = null;
  let isTyping = false;

  /** @param {Way} way */
  async function go(way) {
    while (settings.isEditing()) await settings.settled();
    const target = kept[way].at(-1);
    if (!target) return;
    const staying = Object.entries(now).filter(([name]) => untouched.includes(name));
    underWay = way;
    settings.restore({ ...without(target, untouched), ...Object.fromEntries(staying) });
  }

  /** @param {string[]} changed */
  function remember(changed) {
    if (changed.some((name) => PLACE.includes(name))) kept = { undo: [], redo: [] };
    else if (changed.some((name) => !untouched.includes(name) && !LOOKING.includes(name))) {
      kept = { undo: [...kept.undo, now].slice(-MOST_KEPT), redo: [] };
    }
  }

  settings.onView(({ errors }) => {
    if (!underWay) remember(differences(now, settings.texts()));
    else if (!errors.request) {
      kept[underWay].pop();
      kept[underWay === "undo" ? "redo" : "undo"].push(now);
    }
    [now, underWay] = [settings.texts(), null];
    // The two come together and keep the focus, so that one can be pressed again and again.
    one("#history").hidden = WAYS.every((way) => !kept[way].length);
    for (const way of WAYS) one(`#${way}`).setAttribute("aria-disabled", `${!kept[way].length}`);
  });

  for (const way of WAYS) onAction(way, () => go(way));

  // Until a box's text is sent, the keys undo the typing, as everywhere else.
  delegate("input", "input", () => (isTyping = true));
  delegate("focusout", "input", () => (isTyping = false));
  delegate("keydown", "input", (_, { key }) => (isTyping &&= key !== "Enter"));
  document.addEventListener("keydown", (event) => {
    const way = wayOf(event);
    if (!way || isTyping || all("dialog[open], textarea:focus").length) return;
    event.preventDefault();
    go(way);
  });
}

/** @param {KeyboardEvent} event @returns {Way | null} */
export function wayOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }) {
  if (altKey || !(ctrlKey || metaKey)) return null;
  // A Greek or Cyrillic keyboard has no Z, so there the key's place counts.
  const letter = (/^[a-z]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" && ctrlKey ? "redo" : null;
}
