// The table of a student's first predictions, beside the model's answers.

import { one } from "../../core/dom.mjs";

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
    one("#recap-table").replaceChildren(...[["Question", "You", "The model"], ...rows].map(rowOf));
  });
}

/** @param {string[]} texts @param {number} place */
function rowOf(texts, place) {
  const row = document.createElement("tr");
  row.append(...texts.map((text) => Object.assign(document.createElement(place ? "td" : "th"), { textContent: text })));
  return row;
}
