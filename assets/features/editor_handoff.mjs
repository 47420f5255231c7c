// What another page asks of the lesson editor. It is taken once, so a reload does not repeat it.

import { only } from "../core/settings.mjs";
import { storedAs } from "../core/storage.mjs";

/** @typedef {{ step?: import("../core/protocol.mjs").Card, copy?: { name: string } | { packed: string } }} Handoff */

const stored = () => storedAs("sessionStorage", "for the editor");

/** @param {Handoff} handoff @param {import("../core/settings.mjs").Settings} settings */
export function openEditor(handoff, settings) {
  stored().write(handoff);
  const preferences = only(settings.texts(), ["theme", "decimal"]);
  location.assign(`write?${new URLSearchParams(preferences)}`);
}

/** @returns {Handoff} */
export const waitingHandoff = () => stored().read() ?? {};

export const forgetHandoff = () => stored().write(null);
