// The Class button. The teacher's side of a live class loads only once it is wanted.

import { ignoreRepeatedKeys } from "../controls/repeated_keys.mjs";
import { onAction } from "../core/dom.mjs";
import { reloadPage } from "../core/retry.mjs";
import { storedAs } from "../core/storage.mjs";

/** @import { Parts, Teacher } from "./live/board/teacher.mjs" */

/** @param {Parts} parts Call it before the presenter's keys listen, since a class has first call on them. */
export function offerClass(parts) {
  ignoreRepeatedKeys(parts);
  if (!document.getElementById("class")) return;
  /** @type {Teacher | undefined} */
  let teacher;

  async function load() {
    const { createTeacher } = await import("./live/board/teacher.mjs").catch(reloadPage);
    teacher ??= createTeacher(parts);
    return teacher;
  }

  onAction("class", async (button) => {
    if (button.getAttribute("aria-busy") === "true") return;
    button.setAttribute("aria-busy", "true");
    await (await load()).open();
    button.setAttribute("aria-busy", "false");
  });
  addEventListener("keydown", (event) => teacher?.handleKey(event), { capture: true });
  // A picture on a slide or a course page shares this browser's storage, and must stay a picture.
  const isEmbedded = parts.settings.value("embed") === "1" || window.self !== window.top;
  if (!isEmbedded && storedAs("localStorage", "class").read()) load().then(({ resume }) => resume());
}
