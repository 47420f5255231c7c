// A lesson done as homework: the notice before it begins, the first predictions, and the receipt.

import { element, onAction, one, write } from "../../core/dom.mjs";
import { dayAndTime } from "../../features/live/elements.mjs";
import { isPassing, send } from "../../features/live/requests.mjs";
import { noteBegun } from "./homework_list.mjs";
import { createHomeworkSeat } from "./homework_seat.mjs";

/** @import { Assignment } from "../../core/protocol.mjs" */
/** @import { Settings } from "../../core/settings.mjs" */

const RETRY_MS = 3000;
const OTHER_LESSON =
  "This is not the lesson that was set, or it has changed since. Nothing is handed in. Tell your teacher.";
const NOTICE = `
<dialog id="homework-notice" aria-labelledby="homework-notice-title">
  <h2 id="homework-notice-title" tabindex="-1" autofocus>Homework</h2>
  <p id="homework-dates"></p>
  <p><b>What is collected:</b> your first prediction at each step, whether you met each goal, and which steps you
    asked to be shown. Your teacher sees them under a number and a receipt.</p>
  <p><b>What is not:</b> your name, your address, the time, or any words of yours.</p>
  <p>At the end you get that receipt. If you hand it in, your teacher knows which answers are yours.
    You can stop and come back, in this same browser.</p>
  <div class="row">
    <button class="primary" data-action="beginHomework">Begin</button>
    <button class="plain" data-action="declineHomework">Do the lesson without handing in</button>
    <p id="homework-refusal" class="remark" role="alert"></p>
  </div>
</dialog>`;

/** @param {{ settings: Settings, lessons: import("./steps.mjs").Lessons }} parts */
export function collectHomework({ settings, lessons }) {
  const code = settings.value("homework").toUpperCase();
  const address = `api/v1/classes/${encodeURIComponent(code)}`;
  const seat = createHomeworkSeat({ address, onChange: show, onRefusal: lookUp });
  const steps = Array.from({ length: settings.view().lesson?.steps ?? 0 }, (_, at) => at + 1);
  one("main").insertAdjacentHTML("afterend", NOTICE);
  const notice = /** @type {HTMLDialogElement} */ (one("#homework-notice"));
  const status = element("span", {});
  /** @param {string} text */
  const nextStudentButton = (text) => element("button", { className: "plain", onclick: askForNextStudent }, text);
  const notMe = nextStudentButton("Not you?");
  one("#homework-status").append(status, notMe);
  let askedStep = 0; // a link that opens on somebody's answer must not count as this student's
  let whyNotCollecting = "";
  let isBeginning = false;

  function show() {
    const { receipt, acknowledged } = seat.read();
    const missing = steps.filter((step) => !acknowledged.includes(step));
    const count = `Homework ${code}: ${steps.length - missing.length} of ${steps.length} steps are in.`;
    const unstored = seat.isStored() ? "" : "This browser stores nothing, so finish before you leave the page.";
    const trouble = seat.trouble() || whyNotCollecting || unstored;
    status.textContent = `${receipt && count} ${trouble} `.trimStart();
    notMe.hidden = !receipt;
    one("#homework-status").hidden = !receipt && !trouble;
    one("[data-action=startLessonAgain]").hidden = Boolean(receipt);
    one("#homework-receipt").hidden = !receipt;
    one("#homework-receipt").replaceChildren(...receiptShown(receipt, missing, trouble));
  }

  /** @param {string} receipt @param {number[]} missing @param {string} trouble */
  function receiptShown(receipt, missing, trouble) {
    const other = nextStudentButton("Not you? Begin as another student");
    if (missing.length && !whyNotCollecting) {
      const open = missing.filter((step) => !(step in seat.read().answers));
      const buttons = open.map((step) => element("button", { onclick: () => goTo(step) }, `Do step ${step}`));
      const text = `Your receipt comes once every step is in. ${trouble}`;
      return [element("p", {}, text), element("div", { className: "row" }, ...buttons, other)];
    }
    const done = missing.length ? `for ${steps.length - missing.length} of ${steps.length} steps ` : "";
    return [
      element("p", {}, `Your receipt ${done}is `, element("b", { id: "receipt" }, receipt)),
      element("p", {}, "Hand it in wherever your course takes work."),
      element("div", { className: "row" }, other),
    ];
  }

  /** @param {number} step */
  const goTo = (step) => settings.edit({ step: `${step}` });

  function askForNextStudent() {
    const { receipt } = seat.read();
    if (!confirm(`Begin as another student? This browser will forget the work so far, whose receipt is ${receipt}.`))
      return;
    seat.forget();
    show();
    notice.showModal();
  }

  async function begin() {
    if (isBeginning) return;
    isBeginning = true;
    const refusal = await seat.take();
    isBeginning = false;
    write("homework-refusal", refusal);
    if (refusal) return;
    noteBegun(code, settings.view().lesson?.title ?? "");
    lessons.startAgain();
    notice.close();
  }

  /** The link of the homework opens on step 1, and a student who returns goes on where they left. */
  function resume() {
    const { answers } = seat.read();
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (arrival?.type !== "navigate" || settings.value("step") !== "1" || !(1 in answers)) return;
    const next = steps.find((step) => !(step in answers));
    settings.edit(next ? { step: `${next}` } : { step: `${steps.length}`, recap: "1" });
  }

  /** @returns {Promise<void>} */
  async function lookUp() {
    const reply = await send("GET", address, { secret: seat.read().seat });
    if (isPassing(reply)) return void setTimeout(lookUp, RETRY_MS);
    /** @type {Assignment | undefined} */
    const homework = reply.body.homework;
    if (!homework) whyNotCollecting = `Nothing is handed in. ${reply.error || "This code is a live class's."}`;
    else if (reply.body.closed) whyNotCollecting = "This homework has closed, so nothing more is handed in.";
    else if (homework.fingerprint !== settings.view().lesson?.fingerprint) whyNotCollecting = OTHER_LESSON;
    else {
      const dates = `It is open until ${dayAndTime(homework.closes)}. Its answers are erased on ${dayAndTime(homework.erased)}.`;
      write("homework-dates", dates);
    }
    if (whyNotCollecting) notice.close();
    show();
  }

  settings.onView(({ lesson }) => {
    const step = Number(settings.value("step"));
    if (lesson && !lesson.revealed) askedStep = step;
    else if (lesson && askedStep === step && !whyNotCollecting) seat.answer(step, lesson.answer);
    show();
  });
  onAction("beginHomework", begin);
  onAction("declineHomework", () => notice.close());
  notice.addEventListener("close", () => {
    if (seat.read().seat || whyNotCollecting) return;
    whyNotCollecting = "You have not begun the homework, so nothing is handed in. Reload the page to begin.";
    show();
  });

  write("homework-notice-title", `Homework: ${settings.view().lesson?.title}`);
  if (seat.read().seat) queueMicrotask(resume);
  else notice.showModal();
  lookUp();
}
