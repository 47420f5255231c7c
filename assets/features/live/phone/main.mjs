// The entry of /join. It follows the teacher by polling, and holds no connection open.

import { delegate, input, one, write } from "../../../core/dom.mjs";
import { draftsOf } from "../../../pages/lessons/drafts.mjs";
import { isPassing, keepPolling, send } from "../requests.mjs";
import { createSheet } from "./answer_form.mjs";
import { createPlay } from "./play.mjs";
import { showResult } from "./result.mjs";
import { createSeat } from "./seat.mjs";

/** @import { Reply } from "../requests.mjs" */
/** @import { Asked } from "../../../core/protocol.mjs" */

const POLL_MS = 1300;
const main = one("main");
const { home, code } = main.dataset;

delegate("submit", "#code-form", (_, event) => {
  event.preventDefault();
  const typed = input("#input-code").value.replace(/[^\p{L}\p{N}]/gu, "");
  if (typed) location.assign(`${home}join/${encodeURIComponent(typed.toUpperCase())}`);
  else write("message", "Type the code that your teacher gave you.");
});
if (code) follow(`${home}api/v1/classes/${code}`);

/** @param {string} address */
function follow(address) {
  /** @type {Asked | null} */
  let shown = null;
  let tag = "";
  let isLive = false;
  const drafts = draftsOf(address);
  const sheet = createSheet({ drafts, onAnswer: (value) => shown && seat.answer(shown.question, value) });
  const seat = createSeat({ address, onDelivery: showDelivery });
  const play = createPlay({ seat });

  function showDelivery() {
    if (shown?.kind === "play") play.showDelivery();
    else if (shown && !shown.closed) sheet.showDelivery(seat.given(shown.question));
  }

  /** @param {Asked} asked As `show`, for a round of a play. */
  async function showRound(asked) {
    const own = await seat.own(asked.question);
    if (!own) return false;
    shown = asked;
    main.dataset.state = "playing";
    play.show(asked, own);
    return true;
  }

  /** @param {Asked} asked Resolves with whether all of it could be shown. */
  async function show(asked) {
    if (asked.kind === "play") return showRound(asked);
    const { question, closed, revealed } = asked;
    const counted = closed && question ? await seat.counted(question) : { value: null, remark: "" };
    if (!counted) return false;
    const isNew = question !== shown?.question;
    shown = asked;
    main.dataset.state = question ? (revealed ? "revealed" : "asking") : "waiting";
    if (!question) return true;
    if (isNew) {
      sheet.pose(asked, seat.given(question));
      one("#lesson-title").focus();
    }
    sheet.lock(closed);
    if (closed) sheet.showCounted(counted.value, seat.given(question) !== null);
    else if (isNew) sheet.showDelivery(seat.given(question));
    showResult(asked, counted.remark);
    return true;
  }

  /** @param {Reply} reply Says whether to go on. */
  function report(reply) {
    if (isPassing(reply)) {
      write("message", `${reply.error} Trying again…`);
      return true;
    }
    const hasEnded = reply.status === 404 && shown !== null;
    write("message", hasEnded ? "This class has ended." : reply.error);
    seat.forget();
    drafts.forget();
    sheet.lock(true);
    if (!shown?.revealed) main.dataset.state = "code";
    return false;
  }

  /** Homework is done on its lesson's page, which says what is collected before it takes a seat. */
  async function lookBeforeJoining() {
    const reply = await send("GET", address);
    if (!reply.ok) return report(reply);
    isLive = !reply.body.homework;
    if (isLive) return poll();
    location.replace(home + reply.body.homework.link.replace("?", `?homework=${code}&`));
    return false;
  }

  /** @returns {Promise<boolean>} */
  async function poll() {
    if (!isLive && !seat.secret()) return lookBeforeJoining();
    const refusal = await seat.take();
    if (refusal) return report(refusal);
    seat.deliver();
    const reply = await send("GET", address, { secret: seat.secret(), tag });
    if (!reply.ok && reply.status !== 304) return report(reply);
    write("message", "");
    if (reply.ok && (await show(reply.body))) tag = reply.tag;
    return true;
  }

  keepPolling(() => poll().finally(() => main.setAttribute("aria-busy", "false")), POLL_MS);
}
