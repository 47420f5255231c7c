// The teacher's buttons for homework. The rest loads only once it is wanted.

import { onAction } from "../core/dom.mjs";
import { reloadPage } from "../core/retry.mjs";
import { storedAs } from "../core/storage.mjs";

/** @import { Parts } from "../main.mjs" */
/** @typedef {{ link: string, title: string }} LessonToSet */

/** @param {Parts} parts @param {() => Promise<LessonToSet>} lesson It throws the reason if there is none. */
export function offerHomework(parts, lesson) {
  /** @type {Promise<ReturnType<typeof import("./live/homework/teacher.mjs").createHomework>> | undefined} */
  let loaded;
  function load() {
    loaded ??= import("./live/homework/teacher.mjs").then(({ createHomework }) => createHomework(parts), reloadPage);
    return loaded;
  }

  onAction("setHomework", () =>
    lesson().then(
      async (chosen) => (await load()).offerToSet(chosen),
      (error) => parts.notify("input", error.message),
    ),
  );
  onAction("homeworkList", async () => (await load()).showList());
  const shownBefore = storedAs("sessionStorage", `homework on show ${parts.config.page}`).read();
  if (shownBefore?.code) load().then(({ showResults }) => showResults(shownBefore.code));
}
