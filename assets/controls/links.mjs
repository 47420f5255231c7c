// Following a link: all that was typed goes along, and so do the preferences.

import { delegate } from "../core/dom.mjs";

/** @import { Address } from "../core/address.mjs" */
/** @import { Settings } from "../core/settings.mjs" */

/** @param {{ settings: Settings, address: Address }} parts */
export function connectLinks({ settings, address }) {
  delegate("click", "#page a[href]", (link, event) => {
    if (!(link instanceof HTMLAnchorElement)) return;
    if (settings.isEditing() && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      // The link does not hold the newest settings yet.
      event.preventDefault();
      settings.settled().then(() => link.click());
      return;
    }
    address.recordNow(); // for Back
    const query = new URLSearchParams(link.search);
    for (const name of settings.preferences) if (name in settings.texts()) query.set(name, settings.value(name));
    link.search = `${query}`;
  });
}
