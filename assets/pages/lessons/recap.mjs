// The table of a student's first predictions, beside the model's answers.

import { element, one } from "../../core/dom.mjs";
import { packedLesson } from "../../core/fragment.mjs";

/**
 * @param {{ settings: import("../../core/settings.mjs").Settings,
 *   progress: ReturnType<typeof import("./progress.mjs").keepProgress> }} parts
 */
export function showRecap({ settings, progress }) {
  settings.onView(({ lesson }) => {
    if (!lesson) return;
    const rows = lesson.recap.map(({ question, result }, i) => [
      `${i + 1}. ${question}`,
      progress.predictions()[i + 1] || "–",
      result,
    ]);
    // In a lesson by link, the right choice is whichever its author says.
    const heads = ["Question", "You", packedLesson ? "The answer" : "The model"];
    one("#recap-table").replaceChildren(...[heads, ...rows].map(rowOf));
  });
}

/** @param {string[]} texts @param {number} place */
const rowOf = (texts, place) => element("tr", {}, ...texts.map((text) => element(place ? "td" : "th", {}, text)));
