// Moving through a lesson. The step and the prediction are settings, so each has its own link.

import { all, onAction, one } from "../../core/dom.mjs";
import { connectPad } from "../../features/sketch_pad.mjs";
import { draftsOf } from "./drafts.mjs";
import { connectEstimate } from "./estimate.mjs";
import { keepProgress, topicOf } from "./progress.mjs";
import { showRecap } from "./recap.mjs";

/** @import { Mode } from "../../core/mode.mjs" */
/** @import { Settings } from "../../core/settings.mjs" */
/** @typedef {ReturnType<typeof createLessons>} Lessons */

/** @param {{ settings: Settings, mode: Mode }} parts */
export function createLessons({ settings, mode }) {
  const step = () => Number(settings.value("step"));
  const atRecap = () => settings.value("recap") === "1";
  const place = () => `${step()} ${settings.view().lesson?.revealed} ${atRecap()}`;
  const drafts = draftsOf(topicOf(settings));
  const keepDraft = (/** @type {string} */ text) => drafts.write(step(), text);
  const pad = connectPad({ onChange: keepDraft, onSend: (sketch) => settings.edit({ sketch }) });
  const estimate = connectEstimate({ settings, onChange: keepDraft });
  let placeBefore = place();
  const progress = keepProgress({ settings, drafts });
  showRecap({ settings, progress });

  /** Whether the lesson, once the edits on their way are answered, is still where it was seen. */
  async function staysInPlace() {
    const seen = place();
    await settings.settled();
    return place() === seen;
  }

  async function forward() {
    if (!(await staysInPlace())) return;
    const { lesson } = settings.view();
    if (!lesson?.revealed) settings.edit({ ...lesson?.solution, choice: "0" });
    else settings.edit(lesson.last ? { recap: "1" } : { step: `${step() + 1}` });
  }

  async function back() {
    if (!(await staysInPlace())) return;
    if (atRecap()) settings.edit({ recap: null });
    else if (step() > 1) settings.edit({ step: `${step() - 1}` });
  }

  onAction("forward", forward);
  onAction("back", back);

  function restoreDraft() {
    for (const control of [pad, estimate]) control.restore(drafts.read(step()));
  }
  restoreDraft();

  // Focus follows the reader: to a new question, and past the choices once they are replaced.
  settings.onView(({ lesson }) => {
    if (!lesson || place() === placeBefore) return;
    placeBefore = place();
    const isTrying = lesson.kind === "goal" && all(".controls :focus").length;
    if (!isTrying) one(atRecap() ? "#recap-title" : lesson.revealed ? "#lesson-forward" : "#lesson-title").focus();
    if (atRecap()) return;
    if (lesson.predicted) keepDraft("");
    restoreDraft();
    if (!lesson.revealed) one("#hint").removeAttribute("open");
    if (lesson.revealed && lesson.playsHundred) one("#hundred").click();
  });

  // On a phone the controls come up over the foot of the page just as the answer appears.
  const explanation = one("#lesson-explanation");
  const reveal = () => mode.isNarrow() && explanation.textContent && explanation.scrollIntoView();
  new MutationObserver(reveal).observe(explanation, { childList: true, subtree: true });

  return { forward, back, startAgain: progress.startAgain };
}
