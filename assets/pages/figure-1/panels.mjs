// Choosing a panel of Figure 1 by a click on it, and a panel or a curve by its key.

import { all, delegate } from "../../core/dom.mjs";
import { graphOf } from "../../graphs/cards.mjs";

/** @import { Settings } from "../../core/settings.mjs" */

/** @param {{ settings: Settings }} parts */
export function choosePanels({ settings }) {
  delegate("click", ".panel-card", (card, { target }) => {
    const panel = graphOf(card).slice(-1);
    const isTool = target instanceof Element && target.closest("a, button, .table");
    if (!isTool && settings.wanted("panel") !== panel) settings.edit({ panel });
  });

  document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
    if (ctrlKey || metaKey || altKey || target instanceof HTMLInputElement || all("dialog[open]").length) return;
    all("[aria-keyshortcuts]")
      .find((button) => button.getAttribute("aria-keyshortcuts") === key.toLowerCase())
      ?.click();
  });
}
