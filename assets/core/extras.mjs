// Puts in place what a page's `extras` say in Python: text, attributes and Dash props.

import { setProps } from "./dash.mjs";
import { byId, one, setAttributes, until, write } from "./dom.mjs";

/** @param {import("./protocol.mjs").View} view The first. Other parts look for the cards only once. */
export async function addCards({ addedCards }) {
  if (!addedCards.length) return;
  setProps("added-cards", { children: addedCards });
  await until(() => one("#added-cards").childElementCount === addedCards.length);
}

/** @param {{ settings: import("./settings.mjs").Settings }} parts */
export function showExtras({ settings }) {
  /** @type {Map<string, string>} */
  const sent = new Map();

  settings.onView(({ text = {}, attributes = {}, props = {} }) => {
    for (const [id, words] of Object.entries(text)) write(id, words);
    for (const [id, named] of Object.entries(attributes)) setAttributes(byId(id), named);
    for (const [id, named] of Object.entries(props)) {
      const json = JSON.stringify(named);
      // Dash builds children anew even when they are the same, and the focus would be lost.
      if (sent.get(id) !== json) setProps(id, JSON.parse(json));
      sent.set(id, json);
    }
  });
}
