// From any other page, the link to Lessons leads back to the step or the recap that this tab has left.

import { all } from "../core/dom.mjs";
import { lessonFragment } from "../core/fragment.mjs";
import { without } from "../core/settings.mjs";
import { storedAs } from "../core/storage.mjs";

/** @param {{ config: import("../core/protocol.mjs").Config, settings: import("../core/settings.mjs").Settings }} parts */
export function keepBookmark({ config, settings }) {
  const bookmark = storedAs("sessionStorage", "bookmark");
  settings.onView(({ lesson }) => {
    if (config.page === "lessons") {
      const query = new URLSearchParams(without(settings.texts(), config.preferences));
      bookmark.write(lesson ? `${query}${lessonFragment}` : null);
    } else {
      const [search, hash = ""] = (bookmark.read() ?? "").split("#");
      for (const link of all("nav [data-page=lessons]")) Object.assign(link, { search, hash });
    }
  });
}
