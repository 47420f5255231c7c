// The top bar's Undo and Redo, for all of the draft: its words, its steps and their pictures.

import { wayOf } from "../../controls/undo.mjs";
import { all, onAction, one } from "../../core/dom.mjs";

const WAYS = /** @type {const} */ (["undo", "redo"]);

/** @param {{ settings: import("../../core/settings.mjs").Settings, draft: import("./draft.mjs").Draft }} parts */
export function offerDraftUndo({ settings, draft }) {
  /** @param {"undo" | "redo"} way */
  async function go(way) {
    while (settings.isEditing()) await settings.settled();
    draft.go(way);
  }

  draft.onChange(() => {
    one("#history").hidden = !WAYS.some(draft.can);
    for (const way of WAYS) one(`#${way}`).setAttribute("aria-disabled", `${!draft.can(way)}`);
  });
  for (const way of WAYS) onAction(way, () => go(way));
  document.addEventListener("keydown", (event) => {
    const way = wayOf(event);
    // In a box the keys undo the typing, as everywhere else.
    if (!way || all("dialog[open], :focus:is(textarea, input:not([type=radio], [type=checkbox]))").length) return;
    event.preventDefault();
    go(way);
  });
}
