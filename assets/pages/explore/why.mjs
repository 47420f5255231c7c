// The words "earn more" in the main sentence open the graph of what each type earns.

import { dataOf, delegate, one } from "../../core/dom.mjs";

/** @param {{ settings: import("../../core/settings.mjs").Settings }} parts */
export function offerWhy({ settings }) {
  /** @type {string[]} */
  const openers = JSON.parse(dataOf(one("#why"), "opened-by"));

  async function open() {
    settings.edit({ why: "1" });
    await settings.settled();
    one("#payoffs-graph-card").scrollIntoView({ block: "nearest" });
  }

  delegate("click", "#fixation-graph-summary .term", (term) => {
    if (!openers.includes(term.textContent)) return;
    open();
    setTimeout(() => term.blur()); // its tip would be left behind, since the page moves
  });
}
