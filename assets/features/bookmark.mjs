// From any other page, the link to Lessons leads back to the step or the recap that this tab has left.

import { all } from "../core/dom.mjs";
import { without } from "../core/settings.mjs";
import { storedAs } from "../core/storage.mjs";

/** @param {{ config: import("../core/protocol.mjs").Config, settings: import("../core/settings.mjs").Settings }} parts */
export function keepBookmark({ config, settings }) {
  const bookmark = storedAs("sessionStorage", "bookmark");
  settings.onView(({ lesson }) => {
    if (config.page === "lessons") {
      bookmark.write(lesson ? `${new URLSearchParams(without(settings.texts(), config.preferences))}` : null);
    } else {
      for (const link of all("nav [data-page=lessons]")) Object.assign(link, { search: bookmark.read() ?? "" });
    }
  });
}
