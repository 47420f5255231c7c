// How far a student has come in each lesson. It stays in their browser, and never on the server.

import { all, dataOf, onAction, one } from "../../core/dom.mjs";
import { lessonFragment } from "../../core/fragment.mjs";
import { createMemory } from "../../core/memory.mjs";
import { draftsOf } from "./drafts.mjs";

/** @import { Settings } from "../../core/settings.mjs" */

/**
 * Later releases must read this too: see tests/stored/progress-1.json.
 * @typedef {object} Progress
 * @property {number} step Where to go on; 1 once the lesson is finished.
 * @property {boolean} done Whether it has ever been finished.
 * @property {Record<string, string>} predictions The first for each step.
 */

/** @param {Settings} settings Homework starts afresh, even if the student has done its lesson before. */
export const topicOf = (settings) =>
  settings.value("homework") ? `homework ${settings.value("homework")}` : settings.value("lesson");

/** @param {string} lesson */
function progressIn(lesson) {
  const memory = createMemory(`progress ${lesson}`, /** @type {Partial<Progress>} */ ({}));
  return {
    /** @returns {Progress} */
    read() {
      const { step = 1, done, predictions } = memory.read();
      return { step: Number.isInteger(step) ? step : 1, done: done === true, predictions: { ...predictions } };
    },
    write: memory.change,
    forget: memory.forget,
  };
}

/** @param {{ settings: Settings, drafts: import("./drafts.mjs").Drafts }} parts */
export function keepProgress({ settings, drafts }) {
  const [name, homework] = [settings.value("lesson"), settings.value("homework")];
  const progress = progressIn(topicOf(settings));
  // A link that opens on the answer, as from a class, is not the student passing the question.
  let hasAsked = false;

  settings.onView(({ lesson }) => {
    if (!lesson) return;
    const at = Number(settings.value("step"));
    hasAsked ||= !lesson.revealed;
    if (lesson.revealed && (hasAsked || lesson.predicted)) {
      const { step, done, predictions } = progress.read();
      predictions[at] ??= lesson.predicted;
      progress.write({ step: lesson.last ? 1 : Math.max(step, at + 1), done: done || lesson.last, predictions });
    }
    offerShortcut(at, lesson);
  });

  /** @param {number} at @param {import("../../core/protocol.mjs").LessonState} lesson */
  function offerShortcut(at, { revealed, last }) {
    const { step, done } = progress.read();
    const isAhead = !last && step > at + Number(revealed);
    const link = one("#lesson-resume");
    link.hidden = done ? last && revealed : !isAhead;
    link.textContent = done ? "Your recap" : `Continue at step ${step}`;
    const more = { ...(done && { recap: "1" }), ...(homework && { homework }) };
    link.setAttribute("href", linkTo(name, done ? at : step, more) + lessonFragment);
  }

  function startAgain() {
    progress.forget();
    drafts.forget();
    settings.edit({ step: "1" });
  }

  onAction("startLessonAgain", startAgain);

  markList();
  addEventListener("pageshow", markList); // Back may bring the list as it was left
  onAction("forgetProgress", () => {
    for (const lesson of listed().map((link) => dataOf(link, "name"))) {
      progressIn(lesson).forget();
      draftsOf(lesson).forget();
    }
    listed()[0].focus(); // this button is about to go
    markList();
  });

  return { predictions: () => progress.read().predictions, startAgain };
}

const listed = () => all(".contents a[data-name]");

/** @param {string} lesson @param {number} step @param {Record<string, string>} [more] */
const linkTo = (lesson, step, more) => `lessons?${new URLSearchParams({ lesson, step: String(step), ...more })}`;

function markList() {
  for (const link of listed()) {
    const [lesson, steps] = [dataOf(link, "name"), Number(dataOf(link, "steps"))];
    const { step, done } = progressIn(lesson).read();
    const isBegun = step > 1 && step <= steps; // the lesson may have been shortened since
    const marks = [done && "✓ Done", isBegun && `Continue at step ${step}`];
    one(".progress", link).textContent = marks.filter(Boolean).join(" · ");
    link.setAttribute("href", linkTo(lesson, isBegun ? step : 1));
    one(".to-recap", link.parentElement ?? link).hidden = !done;
  }
  one("#forget").hidden = all(".contents .progress:not(:empty)").length === 0;
}
